package heap

// ErrAllowance ends work that has allocated more than Allow let it.
const ErrAllowance = LimitError("the work took more memory than was expected")

// Charged returns the bytes that have been charged since the Heap was made.
func (h *Heap) Charged() int { return h.charged }

// Allow makes allocation abort with ErrAllowance some time after so many more bytes, or with 0, never.
func (h *Heap) Allow(bytes int) {
	if h.ceiling = 0; bytes > 0 {
		h.ceiling = h.charged + bytes
	}
}

// HasAllowance reports whether Allow has set a limit.
func (h *Heap) HasAllowance() bool { return h.ceiling > 0 }

// AllowsFewerThan reports whether Allow has set a limit that is nearer than so many bytes.
func (h *Heap) AllowsFewerThan(bytes int) bool { return h.ceiling > 0 && h.ceiling-h.charged < bytes }

// PauseAllowance is for work within a lifted mapping that is just what the plain way would do. Until
// resume is called, nothing counts against the allowance.
func (h *Heap) PauseAllowance() (resume func()) {
	ceiling, charged := h.ceiling, h.charged
	h.ceiling = 0
	return func() {
		if h.ceiling = ceiling; ceiling > 0 {
			h.ceiling += h.charged - charged
		}
	}
}

// Helper returns the Heap with which another core, numbered from 0, does a part of this one's work.
// It has no limit on memory and is never interrupted, so give it short tasks and an allowance, and
// charge this Heap for what they keep.
func (h *Heap) Helper(core int) *Heap {
	for len(h.helpers) <= core {
		h.helpers = append(h.helpers, &Heap{Lifting: Lifting{IsHelper: true}})
	}
	helper := h.helpers[core]
	helper.MostItems, helper.Quiet, helper.Finder = h.MostItems, h.Quiet, nil
	if h.meter != nil && helper.meter == nil {
		helper.Embed(nil)
	}
	return helper
}

// Lifting is the state that package lift keeps in a Heap.
type Lifting struct {
	// Nesting counts the blocks in progress, one within another.
	Nesting int
	// MetLimit turns lifting off for the rest of an action. Otherwise a runaway recursion would be
	// tried, and run into the limit, again at each of its levels.
	MetLimit bool

	// Off turns lifting off, for tests to compare against.
	Off bool
	// IsHelper is set if the Heap belongs to another core.
	IsHelper bool
	// Waits says, for an operand that was lifted in vain, how many more items it is to do the plain way.
	Waits map[uintptr]int
	// Rest is how many mappings of a few items are to go the plain way before one is lifted again.
	Rest int
	// OnPlain, if set, is told why a mapping, or a step of one, was not lifted.
	OnPlain func(reason string)
}

// IsActive reports whether lifted code is running.
func (l *Lifting) IsActive() bool { return l.Nesting > 0 }
