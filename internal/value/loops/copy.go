package loops

import "slices"

// Copy returns Loops that share nothing writable with l, which may be nil. Where l uses one Loop
// for two layouts the copy does too, since callers compare them.
func (l *Loops) Copy() *Loops {
	if l == nil {
		return nil
	}
	c := *l
	fields := [...]**Loop{&c.Bits, &c.Ints, &c.Reals, &c.Bytes, &c.Runes, &c.RealsByInts, &c.Unlike}
	var originals [len(fields)]*Loop
	for i, field := range fields {
		originals[i] = *field
		if earlier := slices.Index(originals[:i], *field); earlier >= 0 {
			*field = *fields[earlier]
		} else if *field != nil {
			*field = new(**field)
		}
	}
	return &c
}
