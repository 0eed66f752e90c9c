package lift

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

// transform is Apply for the transformers that have a lifted form. It reports false if theirs does not
// serve for these arguments.
func (r *Run) transform(t *prim.Transform, rows *Rows, args []Batch) (result Batch, ok bool) {
	if args[0].IsSame() && args[len(args)-1].IsSame() && r.CanGoRowByRow(t) {
		one := &Rows{N: 1}
		return Same(r.RowByRow(t, t.T.Name, one, args).Value.Item(0)), true
	}
	switch t.T.ID {
	case id.Each:
		return r.each(t, rows, []Batch{r.Whole(rows, args)}, true)
	case id.EachLeft, id.EachRight, id.EachBoth:
		if pair, ok := r.asPair(args); ok {
			return r.each(t, rows, pair, t.T.ID != id.EachRight, t.T.ID != id.EachLeft)
		}
	case id.EachAll:
		if len(args) == 2 {
			return r.each(t, rows, args, true, true)
		}
	case id.Outer:
		if len(args) == 2 {
			return r.outer(t.F, rows, args[0], args[1])
		}
	case id.Converse:
		if pair, ok := r.asPair(args); ok {
			return r.Apply(t.F, rows, pair[1], pair[0]), true
		}
	case id.Reflex:
		whole := r.Whole(rows, args)
		return r.Apply(t.F, rows, whole, whole), true
	case id.Fork:
		if atlas, ok := r.resolve(t.F).(*prim.Atlas); ok && len(atlas.Ops) >= 2 {
			return r.fork(atlas.Ops, rows, r.Whole(rows, args)), true
		}
	case id.Filter:
		return r.filter(t.F, rows, r.Whole(rows, args))
	case id.ByRows:
		return r.byRows(t.F, rows, r.Whole(rows, args))
	case id.ByColumns:
		return r.byColumns(t.F, rows, r.Whole(rows, args))
	case id.Rank:
		if axes, ok := args[0].Value.Int(); ok && axes == 1 && len(args) == 2 {
			return r.byRows(t.F, rows, args[1])
		}
	case id.Leaf, id.Twig:
		return r.descend(t, rows, r.Whole(rows, args))
	case id.Reduce, id.Accumulate, id.Sort, id.Grade:
		return r.byTraits(t, rows, r.List(r.Whole(rows, args), rows))
	}
	return result, false
}

func (r *Run) fork(branches []operation, rows *Rows, a Batch) Batch {
	switch len(branches) {
	case 0:
		return Same(heap.NoExpr)
	case 1:
		return r.Apply(branches[0], rows, a)
	}
	return r.Branch(rows, r.Apply(branches[0], rows, a),
		func(some *Rows) Batch { return r.Apply(branches[1], some, a) },
		func(others *Rows) Batch { return r.fork(branches[2:], others, a) })
}

// packed returns the values of b as packed segments that have some items.
func (r *Run) packed(b Batch, rows *Rows) (s heap.Segments, ok bool) {
	if s, ok = segmentsOf(r.Heap, b.arguments(), rows.N); !ok || s.Total() == 0 {
		return s, false
	}
	return lists.Packed(r.Heap, s), true
}

// each does one of the EACH family on the items of all the rows. It goes through the items of each
// argument that is mapped, and uses any other whole.
func (r *Run) each(t *prim.Transform, rows *Rows, args []Batch, isMapped ...bool) (Batch, bool) {
	h := r.Heap
	if len(args) == 1 && heap.ColumnCount(args[0].Value) > 0 && !args[0].IsSame() {
		// The fields of records are often of different kinds, and are better kept apart.
		fields, _ := r.Fields(args[0], heap.ColumnCount(args[0].Value))
		for k, field := range fields {
			fields[k] = r.Apply(t.F, rows, field)
		}
		return r.Records(rows, fields), true
	}
	var s *heap.Segments
	inner, items := &Rows{Parent: rows}, slices.Clone(args)
	for i, arg := range args {
		if !isMapped[i] {
			continue
		}
		own, ok := r.packed(arg, rows)
		if !ok || s != nil && !lists.SameLengths(s, &own) || own.Total() > 8*lists.LongestSegment*rows.N && r.CanGoRowByRow(t) {
			return Batch{}, false
		}
		s, items[i] = &own, Batch{own.Items, inner}
	}
	inner.N, inner.within = s.Total(), s
	results := *s
	results.Items = r.inBlocks(t.F, inner, items)
	var hidden value
	done := 0
	h.FillEmpties(&results, func(int) value {
		if done++; done == 1 {
			hidden = r.mapVirtualItems(t.F, rows, args, isMapped, s)
		}
		return h.Void(hidden.Item(done - 1))
	})
	return Batch{h.Ragged(results), rows}, true
}

// inBlocks lists the results of f for the rows of an inner mapping. If they are many it takes some at a
// time, so that a recursion whose rows multiply needs memory for only one block at each level.
func (r *Run) inBlocks(f operation, rows *Rows, args []Batch) value {
	if _, isPrimitive := f.(*prim.Op); isPrimitive || rows.N <= 2*mostRows {
		return r.List(r.Apply(f, rows, args...), rows)
	}
	var parts []value
	for owners := range slices.Chunk(r.index(rows), mostRows) {
		block, some := &Rows{N: len(owners), Parent: rows.Parent, index: owners}, slices.Clone(args)
		for i, arg := range args {
			if arg.Rows == rows {
				some[i] = Batch{heap.Window(arg.Value, len(parts)*mostRows, block.N), block}
			}
		}
		if !r.team.isParallel && !r.team.isWhole {
			r.Heap.Allow(allowance(r.Heap))
		}
		parts = append(parts, r.List(r.Apply(f, block, some...), block))
	}
	// The steps that follow may well take a few times the memory of what they start from.
	before := r.Heap.Charged()
	results := lists.Join(r.Heap, parts)
	if !r.team.isParallel && !r.team.isWhole {
		r.Heap.Allow(allowance(r.Heap) + 8*(r.Heap.Charged()-before))
	}
	return results
}

// mapVirtualItems lists what f gives for the virtual items of the rows whose segments are empty.
func (r *Run) mapVirtualItems(f operation, rows *Rows, args []Batch, isMapped []bool, s *heap.Segments) value {
	empties := &Rows{Parent: rows}
	for i, start := range s.Starts {
		if start == s.Ends[i] {
			empties.index = append(empties.index, int64(i))
		}
	}
	empties.N = len(empties.index)
	items := slices.Clone(args)
	for k, arg := range args {
		if isMapped[k] {
			virtual := r.Heap.Build(empties.N)
			for _, i := range empties.index {
				virtual.Add(heap.First(arg.arguments().At(int(i))))
			}
			items[k] = Batch{virtual.List(), empties}
		}
	}
	return r.List(r.Apply(f, empties, items...), empties)
}

// outer does OUTER f where the lists on each side have one length.
func (r *Run) outer(f operation, rows *Rows, a, b Batch) (Batch, bool) {
	h := r.Heap
	left, ok := r.packed(a, rows)
	if !ok || left.Size == 0 || left.Shape != nil {
		return a, false
	}
	right, ok := r.packed(b, rows)
	if !ok || right.Size == 0 || right.Shape != nil {
		return a, false
	}
	results := heap.Segments{N: rows.N, Size: heap.TallyOf(left.Size, right.Size), Shape: []int{left.Size, right.Size}}
	inner := &Rows{N: heap.TallyOf(rows.N, results.Size), Parent: rows, within: &results}
	extents := []int{rows.N, left.Size, right.Size}
	lefts, _ := lists.Gather(h, left.Items, lists.Lattice(h, 0, extents, []int{left.Size, 1, 0}))
	rights, _ := lists.Gather(h, right.Items, lists.Lattice(h, 0, extents, []int{right.Size, 0, 1}))
	results.Items = r.inBlocks(f, inner, []Batch{{lefts, inner}, {rights, inner}})
	return Batch{h.Ragged(results), rows}, true
}

func (r *Run) filter(f operation, rows *Rows, a Batch) (Batch, bool) {
	h := r.Heap
	s, ok := r.packed(a, rows)
	if !ok {
		return a, false
	}
	inner := &Rows{N: s.Total(), Parent: rows, within: &s}
	mask := h.Narrow(r.inBlocks(f, inner, []Batch{{s.Items, inner}}))
	if !heap.HasBits(mask) {
		return a, false
	}
	kept := compressed(h, &s, heap.BitsOf(mask))
	h.FillEmpties(&kept, func(i int) value { return h.Vacate(a.arguments().At(i)) })
	return Batch{h.Ragged(kept), rows}, true
}

// byRows does BYROWS f on tables of one shape, if f gives atoms or lists of one length.
func (r *Run) byRows(f operation, rows *Rows, a Batch) (Batch, bool) {
	h := r.Heap
	s, ok := r.packed(a, rows)
	if !ok || len(s.Shape) != 2 {
		return a, false
	}
	height := s.Shape[0]
	results := heap.Segments{N: rows.N, Size: height}
	inner := &Rows{N: rows.N * height, Parent: rows, within: &heap.Segments{N: rows.N, Size: height}}
	lines := h.Ragged(heap.Segments{Items: s.Items, N: inner.N, Size: s.Shape[1]})
	if results.Items = r.List(r.Apply(f, inner, Batch{lines, inner}), inner); !heap.IsSimple(results.Items) {
		each, ok := r.packed(Batch{results.Items, inner}, inner)
		if !ok || each.Size == 0 || each.Shape != nil {
			return a, false
		}
		results.Items, results.Size, results.Shape = each.Items, height*each.Size, []int{height, each.Size}
	}
	return Batch{h.Ragged(results), rows}, true
}

// byColumns is byRows between two transposes.
func (r *Run) byColumns(f operation, rows *Rows, a Batch) (Batch, bool) {
	tables, ok := transposed(r.Heap, r.List(a, rows))
	if !ok {
		return a, false
	}
	results, ok := r.byRows(f, rows, Batch{tables, rows})
	if s, _ := heap.AsRagged(results.Value); ok && s.Shape != nil {
		results.Value, ok = transposed(r.Heap, results.Value)
	}
	return results, ok
}

func transposed(h *heap.Heap, tables value) (value, bool) {
	if tables.Item(0).Valence() != 2 {
		return tables, false
	}
	s, ok := lists.SegmentsOf(h, tables)
	if !ok || s.Total() == 0 {
		return tables, false
	}
	s = lists.Packed(h, s)
	height, width := s.Shape[0], s.Shape[1]
	s.Items, s.Shape = rearranged(h, &s, lists.Lattice(h, 1, []int{width, height}, []int{1, width})), []int{width, height}
	return h.Ragged(s), true
}

// descend does LEAF or TWIG on arrays that all have the same depth, one level at a time.
func (r *Run) descend(t *prim.Transform, rows *Rows, a Batch) (Batch, bool) {
	list := r.List(a, rows)
	if heap.IsSimple(list) {
		return r.Apply(t.F, rows, a), true
	}
	s, ok := r.packed(a, rows)
	if !ok || hidesItems(&s) {
		return a, false
	} else if t.T.ID == id.Twig && heap.IsSimple(s.Items) {
		return r.Apply(t.F, rows, a), true
	} else if t.T.ID == id.Twig && (!allHaveItems(&s) || !heap.IsCompact(s.Items)) {
		return a, false
	}
	return r.each(&prim.Transform{T: t.T, F: t}, rows, []Batch{a}, true)
}

// firstEmpty returns the number of the first segment that is empty, or -1.
func firstEmpty(s *heap.Segments) int {
	for i, start := range s.Starts {
		if start == s.Ends[i] {
			return i
		}
	}
	return -1
}

// hidesItems reports whether one of the segments is empty and has a virtual item.
func hidesItems(s *heap.Segments) (hides bool) {
	if i := firstEmpty(s); i >= 0 {
		_, hides = model.VirtualItem(s.Empty(i))
	}
	return hides
}

func allHaveItems(s *heap.Segments) bool { return firstEmpty(s) < 0 }

// byTraits does the transformers that need only to know what their operand is.
func (r *Run) byTraits(t *prim.Transform, rows *Rows, a value) (Batch, bool) {
	h, f := r.Heap, r.resolve(t.F)
	op, ok := f.(*prim.Op)
	if !ok {
		return Batch{}, false
	}
	var results value
	switch {
	case t.T.ID == id.Reduce && op.Pervasion == prim.MultiPervasive && op.IsAssociative():
		results, ok = Reductions(h, op, a)
		return Batch{results, rows}, ok
	case t.T.ID == id.Accumulate:
		results, ok = accumulations(h, op.Reduction, a)
	case t.T.ID == id.Reduce:
		ok = false
	case op.ID == id.Up:
		results, ok = ordered(h, a, t.T.ID == id.Grade, false)
	case op.ID == id.LessOrEqual || op.ID == id.GreaterOrEqual:
		// On integers and characters these agree with up.
		s, isRagged := heap.AsRagged(a)
		if ok = isRagged && heap.IsFlat(s.Items) && heap.LayoutOf(s.Items) != heap.Reals; ok {
			results, ok = ordered(h, a, t.T.ID == id.Grade, op.ID == id.GreaterOrEqual)
		}
	default:
		ok = false
	}
	if !ok {
		return Batch{}, false
	}
	r.lifted += rows.N
	return Batch{withEmpties(h, results, func(i int) value { return t.T.Apply(h, op, a.Item(i)) }), rows}, true
}
