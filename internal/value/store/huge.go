package store

import "unsafe"

// HugePage is the size in bytes below which memory gains nothing from AdviseHuge.
const HugePage = 2 << 20

// AdviseHuge asks for huge pages under the store of the new array r.
func (r Ref) AdviseHuge() { AdviseHuge(unsafe.Slice((*byte)(r.p.data), r.p.layout.Size(r.Room()))) }
