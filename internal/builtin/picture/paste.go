package picture

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

func pasteTables(h *heap.Heap, settings, tables value) value {
	if settings.Tally() != 6 {
		return h.Fault("?left argument of paste must have six items")
	}
	var numbers [4]int
	for i := range numbers {
		n, ok := settings.Item(i).Int()
		if !ok || n < 0 && i < 2 {
			return h.Fault("?spacings of paste must be counts, and its line indicators integers")
		}
		numbers[i] = int(min(n, heap.MaxTally))
	}
	f := frame{rows: spacing{numbers[0], numbers[3] != 0}, columns: spacing{numbers[1], numbers[2] != 0}, corner: '+'}
	if tables.Valence() == 0 && f.rows.ruled && f.columns.ruled {
		f.corner = 'o'
	}
	down, okDown := justifications(h, settings.Item(4), tables.Tally())
	across, okAcross := justifications(h, settings.Item(5), tables.Tally())
	if !okDown || !okAcross {
		return h.Fault("?justification of paste must be one integer, or one for each table")
	}
	for _, item := range tables.Items() {
		if item.Valence() != 2 || !isText(item) {
			return h.Fault("?right argument of paste must be an array of character tables")
		}
	}
	if tables.Tally() == 0 {
		return table(h, pasteNothing(h, f, heap.ShapeOf(tables)))
	}
	var seen memo[block]
	return table(h, paste(h, f, heap.ShapeOf(tables), measureAll(h, tables.Tally(), func(i int) block {
		b := seen.of(tables.Item(i), func(chars value) block { return charTable(h, chars) })
		b.down, b.across = down(i), across(i)
		return b
	})))
}

// pasteNothing returns the frame for an empty array of tables. It has no extent where the array has none.
func pasteNothing(h *heap.Heap, f frame, shape []int) block {
	outer, rows, columns := splitTable(shape)
	if slices.Contains(outer, 0) {
		return line(nil)
	}
	b := newGrid(h, f, rows, columns).block()
	b = block{height: b.height * min(rows, 1), width: b.width * min(columns, 1)}
	return arrange(h, f, outer, func(int) block { return b })
}

// justifications reads one code for all n tables, or one for each. An unknown code counts as 0.
func justifications(h *heap.Heap, v value, n int) (of func(i int) justification, ok bool) {
	codes, ok := h.Integers(v)
	return func(i int) justification {
		if code := codes[i%len(codes)]; code == int64(centred) || code == int64(atEnd) {
			return justification(code)
		}
		return atStart
	}, ok && (len(codes) == 1 || len(codes) == n && n > 0)
}

// positions returns where the cell of each item of v starts in its picture.
func (s *Style) positions(h *heap.Heap, v value) value {
	address := func(y, x int) value { return h.List(heap.Int(y), heap.Int(x)) }
	switch {
	case v.Tally() == 0:
		return h.Like(arrays.Null(), v)
	case v.IsAtom():
		return h.Single(address(0, 0))
	case v.Valence() > 2:
		return h.Fault("?argument of positions must have at most two axes")
	}
	l, left := s.layout(h), 0
	cell := func(i int) block { return l.measure(v.Item(i)) }
	if l.isLine(v) && l.decor && (v.Tally() == 1 || commonKind(v) == arrays.KindChar) {
		l.decor, left = false, 1 // the items stand bare, within quotes or brackets
	}
	g := paste(h, l.frameOf(v), heap.ShapeOf(v), cell).grid
	addresses := h.Build(v.Tally())
	g.eachRow(0, func(_, y int) {
		g.eachColumn(left, func(_, x int) { addresses.Add(address(y, x)) })
	})
	return h.Like(addresses.List(), v)
}
