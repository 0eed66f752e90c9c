package heap

import (
	"runtime"
	"runtime/metrics"
	"slices"
	"weak"

	"github.com/nial/nial/internal/value/store"
)

// The command has the process to itself, so it asks Go how much memory is in use. An embedded Heap
// shares the process with its host and with other workspaces, so a meter measures its data instead.
// The meter adds every charge to an upper bound, and only when that passes the limit does it walk
// the values that can still be reached. Garbage therefore never counts, and no collection is needed.

// An Owner knows the values that a workspace can reach.
type Owner interface {
	// Measure adds those values, and any other memory that the workspace keeps, to a census.
	Measure(*store.Census)
	// Step identifies the instruction that the outermost code is at. It is 0 if that code is waiting
	// for a transformer or for some other Go code that has called back into Nial.
	Step() int
}

type meter struct {
	owner    Owner // or nil
	bound    int64 // the bytes at the last census, plus all that were charged since
	granted  int   // the credit that the last audit gave
	audits   int
	building []weak.Pointer[store.Ref] // the lists that long-lived Builders are filling
	hidden   hiddenMemory

	guardsProcess bool
}

// Embed makes MemoryLimit apply to the data of the owner, which may be nil, and not to the whole
// process. The Heap then neither forces collections nor gives advice to the kernel.
func (h *Heap) Embed(owner Owner) { h.meter = &meter{owner: owner} }

// GuardProcess is for an embedded Heap whose limit is half of what the process may use. The Heap then
// also refuses to take the last of the process's memory, since Go cannot recover from running out.
// That is the only case in which it forces a collection.
func (h *Heap) GuardProcess() { h.meter.guardsProcess = true }

// OwnData returns the bytes that the workspace's data takes, if the Heap is embedded.
func (h *Heap) OwnData() (bytes int64, ok bool) {
	if h.meter == nil {
		return 0, false
	}
	return h.census(), true
}

// Adopted notes that the workspace now keeps v, which was made elsewhere.
func (h *Heap) Adopted(v Value) {
	if h.meter != nil && !v.IsAtom() {
		var census store.Census
		census.Add(store.Ref(v))
		h.meter.bound += census.Bytes
	}
}

// Inherit notes that the workspace now keeps the data of another, whose Heap is embedded too.
func (h *Heap) Inherit(other *Heap) { h.meter.bound += other.meter.bound + auditInterval }

// Rest notes that no operation is in progress, so that none has memory of its own.
func (h *Heap) Rest() { h.meter.building, h.meter.hidden = nil, hiddenMemory{} }

// auditOwnData is audit for an embedded Heap.
func (h *Heap) auditOwnData(wanted int64) {
	m, limit := h.meter, h.MemoryLimit
	charged := int64(m.granted - h.credit)
	m.granted = int(min(auditInterval, limit/32))
	h.credit, m.bound, m.audits = m.granted, m.bound+charged, m.audits+1
	h.Poll()
	if m.bound <= limit && m.audits == 1 {
		return // a short run is spared the runtime's figures
	}
	if m.guardsProcess && wanted <= limit && !h.fitsWithGaps(wanted) {
		if runtime.GC(); !h.fitsWithGaps(wanted + limit/16) {
			h.outOfMemory()
		}
	}
	step := 0
	if m.owner != nil {
		step = m.owner.Step()
	}
	if m.hidden.update(step, charged) > limit {
		h.outOfMemory()
	}
	if m.bound <= limit {
		return
	}
	// The margin keeps a workspace that is near its limit from taking a census at every audit.
	if m.bound = h.census(); wanted > limit-limit/16-m.bound {
		h.outOfMemory()
	}
	m.bound += wanted
}

func (h *Heap) census() int64 {
	h.spares, h.Finder = nil, nil // reusing them is not charged, so they must not outlive a census
	var c store.Census
	if h.meter.owner != nil {
		h.meter.owner.Measure(&c)
	}
	for _, v := range h.held {
		c.Add(store.Ref(v))
	}
	for _, pointer := range h.meter.building {
		if list := pointer.Value(); list != nil {
			c.Add(*list)
		}
	}
	return c.Bytes
}

// report lets a census find the list that b is filling, once b has lasted from one audit to another.
func (b *Builder) report() {
	switch m := b.heap.meter; {
	case b.reported != nil:
		*b.reported = b.items
	case b.firstAudit == 0:
		b.firstAudit = m.audits + 1
	case b.firstAudit <= m.audits:
		if len(m.building) == cap(m.building) {
			m.building = slices.DeleteFunc(m.building, func(p weak.Pointer[store.Ref]) bool {
				list := p.Value()
				return list == nil || list.IsAtom()
			})
			m.building = slices.Grow(m.building, len(m.building))
		}
		b.reported = new(b.items)
		m.building = append(m.building, weak.Make(b.reported))
	}
}

// hiddenMemory estimates what a census cannot see: the scratch memory of an operation in progress.
// Its evidence is that Go's live heap grows by much of what is charged, in one collection after
// another, while the program stays at one instruction.
type hiddenMemory struct {
	step    int
	cycle   uint64 // the number of collections at the last look
	live    int64  // the bytes that were live then, or 0 before the first look
	charged int64  // since then
	kept    int64
	streak  int // how many collections in a row have given evidence
}

// update takes note of a charge and returns the estimate.
func (m *hiddenMemory) update(step int, charged int64) int64 {
	if step != 0 && step != m.step {
		*m = hiddenMemory{step: step}
		return 0
	}
	samples := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	cycle, live := samples[0].Value.Uint64(), int64(samples[1].Value.Uint64())
	if cycle != m.cycle || m.live == 0 {
		if growth := live - m.live; m.live != 0 && 4*growth >= m.charged {
			m.kept, m.streak = m.kept+min(growth, m.charged), m.streak+1
		} else {
			m.kept, m.streak = 0, 0
		}
		m.cycle, m.live, m.charged = cycle, live, 0
	}
	if m.charged += charged; m.streak < 2 {
		return 0
	}
	return m.kept
}

// advised returns a new list, after asking for huge pages under it unless the Heap is embedded.
func (h *Heap) advised(list store.Ref) store.Ref {
	if h.meter == nil {
		list.AdviseHuge()
	}
	return list
}
