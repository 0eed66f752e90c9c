package laws

import (
	"math"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// A steering changes a case so that a formula is likelier to be true, or false. It works back from
// the value that is wanted to the variables, and it only guesses: the case is tested afterwards like
// any other, so a wrong guess costs nothing but time. Its methods must run within a limit.
type steering struct {
	*generator
	lab *lab
	q   *equation
	t   trial
}

func (s steering) valueOf(f *formula) value {
	if f.variable >= 0 {
		return s.t.arrays[f.variable]
	}
	return s.lab.evaluate(s.q, f.side, s.t)
}

// aim tries to give a formula a truth value, unless it has it already.
func (s steering) aim(f *formula, want bool) {
	if f == nil || !f.isFree {
		return
	}
	first := f
	if len(f.arguments) > 0 {
		first = f.arguments[0]
	}
	isJoin, wantsAll := f.operation == "AND" || f.operation == "OR", (f.operation == "AND") == want
	switch {
	case f.operation == "NOT":
		s.aim(first, !want)
	case isJoin && len(f.arguments) > 1 && wantsAll:
		for _, part := range f.arguments {
			s.aim(part, want)
		}
	case arrays.Equal(s.valueOf(f), arrays.Bool(want)):
	case isJoin && len(f.arguments) > 1:
		s.aim(oneOf(s.generator, f.arguments...), want)
	case isJoin:
		s.aim(first, want)
	case len(f.arguments) == 2:
		s.relate(f.operation, first, f.arguments[1], want)
	case len(f.arguments) == 1 && want:
		s.satisfy(f.operation, first)
	case len(f.arguments) == 1:
		s.put(first, s.array())
	default:
		s.put(f, arrays.Bool(want))
	}
}

// predicateKinds gives the types of the atoms that meet each predicate.
var predicateKinds = map[string][]arrays.Kind{
	"ISBOOLEAN": {arrays.KindBool}, "ISINTEGER": {arrays.KindInt}, "ISREAL": {arrays.KindReal}, "ISCOMPLEX": {arrays.KindComplex},
	"ISCHAR": {arrays.KindChar}, "ISPHRASE": {arrays.KindPhrase}, "ISFAULT": {arrays.KindFault}, "ATOMIC": atomKinds,
	"NUMERIC": {arrays.KindBool, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindReal, arrays.KindReal, arrays.KindReal, arrays.KindComplex},
}

func (s steering) satisfy(predicate string, f *formula) {
	if a, ok := s.meeting(predicate, s.valueOf(f)); ok {
		s.put(f, a)
	}
}

// meeting returns an array that meets a predicate, and where it can be is like old.
func (s steering) meeting(predicate string, old value) (a value, ok bool) {
	if kinds := predicateKinds[predicate]; kinds != nil {
		return s.atom(inModel(oneOf(s.generator, kinds...))), true
	}
	shape := old.Shape()
	if old.IsAtom() {
		shape = []int{s.length()}
	}
	if inner, ok := strings.CutPrefix(predicate, "EACH "); ok {
		return s.arranged(shape, func() value {
			item, _ := s.meeting(strings.Trim(inner, "( )"), s.nested(1))
			return item
		}), true
	}
	switch predicate {
	case "ISSTRING":
		return s.arranged([]int{oneOf(s.generator, old.Tally(), s.extent())}, func() value { return s.atom(arrays.KindChar) }), true
	case "EMPTY":
		shape = oneOf(s.generator, append(shape, 0)[:max(len(shape), 1)], s.anyShape())
		if len(shape) > 0 {
			shape[s.IntN(len(shape))] = 0
		}
		return s.filled(shape, 1+s.IntN(3)), true
	case "SIMPLE":
		return s.filled(shape, 1), true
	case "EQUAL":
		return s.cycled(shape, []value{heap.First(old)}), true
	case "DIVERSE":
		return s.heap.Shaped(s.heap.IntList(s.Perm(heap.TallyOf(shape...))), shape), true
	}
	return old, false
}

// The signs of left minus right that each comparison allows.
var comparisons = map[string][]int{
	"=": {0}, "EQUAL": {0}, "MATCH": {0}, "MATE": {0}, "~=": {-1, 1}, "UNEQUAL": {-1, 1},
	"<": {-1}, "LT": {-1}, "<=": {-1, 0}, "LTE": {-1, 0}, ">": {1}, "GT": {1}, ">=": {0, 1}, "GTE": {0, 1},
}

// relate changes one of two formulas to suit the other.
func (s steering) relate(relation string, left, right *formula, want bool) {
	changesLeft := left.isFree && (!right.isFree || s.oneIn(2))
	if (left.variable >= 0) != (right.variable >= 0) && !s.oneIn(4) {
		changesLeft = left.variable >= 0
	}
	changing, fixed, direction := left, right, 1
	if !changesLeft {
		changing, fixed, direction = right, left, -1
	}
	other := s.valueOf(fixed)
	if allowed := comparisons[relation]; allowed != nil {
		signs := slices.DeleteFunc([]int{-1, 0, 1}, func(sign int) bool { return slices.Contains(allowed, sign) != want })
		sign := oneOf(s.generator, signs...) * direction
		if truth, ok := other.Bool(); ok && changing.variable < 0 {
			s.aim(changing, truth == (sign == 0))
		} else {
			s.put(changing, s.beyond(other, sign, s.valueOf(changing)))
		}
		return
	}
	isMember := relation == "IN" && want || relation == "NOTIN" && !want
	member := func() value { return other.Item(s.IntN(other.Tally())) }
	switch old := s.valueOf(changing); {
	case isMember && changesLeft && other.Tally() > 0:
		s.put(left, member())
	case isMember && !changesLeft && old.Tally() > 0:
		s.put(right, s.with(old, s.IntN(old.Tally()), other))
	case relation == "ALLIN" && want && changesLeft && other.Tally() > 0:
		s.put(left, s.arranged(old.Shape(), member))
	case (relation == "ALLIN" || relation == "LIKE") && want:
		items := itemsOf(other)
		s.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		s.put(changing, s.heap.List(items...))
	default:
		s.put(changing, s.related(other))
	}
}

// beyond returns a itself, or something above or below it. A number takes the type of old, which it is to replace.
func (s steering) beyond(a value, sign int, old value) value {
	distance := sign * oneOf(s.generator, 1, 1, 1+s.IntN(4), 1+s.IntN(s.span), 1+s.length())
	x, isNumber := a.Float()
	if isNumber && old.Kind() == arrays.KindReal {
		d := float64(distance)
		return realAtom(oneOf(s.generator, x+d, x+d*s.Float64(), x+d*math.Abs(x), math.Nextafter(x, x+d*math.MaxFloat64)))
	}
	if n, ok := a.Int(); ok {
		return arrays.Int(n + int64(distance))
	}
	if c, ok := a.Char(); ok {
		return charAtom(int64(c) + int64(distance))
	}
	if isNumber && old.Kind() == arrays.KindInt && math.Abs(x) < 0x1p63 && !s.oneIn(4) {
		return arrays.Int(int64(x) + int64(distance))
	}
	if sign == 0 {
		return a
	}
	return s.changed(a)
}

// put changes the variables in a formula so that it may have a value.
func (s steering) put(f *formula, want value) {
	switch {
	case f.variable >= 0:
		s.t.arrays[f.variable] = want
	case !f.isFree:
	case f.operation == listing && want.Tally() == len(f.arguments):
		for i, item := range f.arguments {
			s.put(item, want.Item(i))
		}
	case len(f.arguments) == 1:
		s.put(f.arguments[0], s.preimage(f.operation, want, s.valueOf(f.arguments[0])))
	case len(f.arguments) == 2:
		s.putPair(f.operation, f.arguments[0], f.arguments[1], want)
	}
}

// preimage returns an array for which an operation may give a value, and where it can be is like old.
func (s steering) preimage(operation string, want, old value) value {
	n, isInt := want.Int()
	isCount, tally := isInt && 0 <= n && n <= longestList && s.affords(int(n)), old.Tally()
	if inner, ok := strings.CutPrefix(operation, "EACH "); ok {
		if want.IsAtom() && tally > 0 {
			at := s.IntN(tally)
			return s.with(old, at, s.preimage(inner, want, old.Item(at)))
		}
		return lists.Map(s.heap, want, func(item value) value { return s.preimage(inner, item, s.nested(1)) })
	}
	switch operation {
	case "TALLY":
		if isCount {
			return s.reshaped(old, s.factors(int(n), max(old.Valence(), 1)))
		}
	case "SHAPE":
		if shape, ok := asShape(want); ok && s.affords(int(volume(shape))) {
			return s.reshaped(old, shape)
		}
	case "VALENCE":
		if isCount && n <= mostAxes {
			return s.reshaped(old, oneOf(s.generator, s.shapeWith(int(n)), s.factors(tally, int(n))))
		}
	case "DEPTH":
		if isCount && n <= 300 {
			return s.deep(int(n))
		}
	case "FIRST", "SECOND", "THIRD", "LAST", "MAX", "MIN":
		at := slices.Index([]string{"FIRST", "SECOND", "THIRD"}, operation)
		if operation == "LAST" {
			at = tally - 1
		} else if at < 0 {
			at = s.IntN(max(tally, 1))
		}
		return s.with(old, at, want)
	case "SUM":
		if items, ok := old.Ints(); ok && isInt && tally > 0 {
			for _, item := range items[1:] {
				n -= item
			}
			return s.with(old, 0, arrays.Int(n))
		}
	case "CHARREP":
		return charAtom(n)
	case "STRING":
		if old.Kind() == arrays.KindPhrase || old.Kind() == arrays.KindFault {
			text, ok := want.Text()
			if !ok {
				text = s.text(want.Tally())
			}
			return s.near(arrays.Phrase(text), old.Kind())
		}
	case "REVERSE":
		return lists.Tabulate(s.heap, want.Shape(), func(i int) value { return want.Item(want.Tally() - 1 - i) }, func() value { return heap.First(want) })
	case "LIST", "CONTENT", "LINK", "CULL", "SORTUP", "ABS", "FLOOR", "CEILING", listing:
		if want.Tally() == tally && tally > 1 {
			return s.cycled(old.Shape(), itemsOf(want))
		}
		return want
	default:
		return oneOf(s.generator, want, old, s.changed(old))
	}
	return old
}

// factors returns a shape with a tally and a valence.
func (s steering) factors(tally, valence int) []int {
	shape := s.extents(valence, 1)
	for factor := 2; valence > 0 && tally > 1; {
		if tally%factor != 0 {
			factor++
			continue
		}
		shape[s.IntN(valence)] *= factor
		tally /= factor
	}
	if tally == 0 && valence > 0 {
		shape = s.shapeWith(valence)
		shape[s.IntN(valence)] = 0
	}
	return shape
}

// putPair is put for an operation between two formulas.
func (s steering) putPair(operation string, left, right *formula, want value) {
	changesLeft := left.isFree && (!right.isFree || s.oneIn(2))
	changing, fixed := left, right
	if !changesLeft {
		changing, fixed = right, left
	}
	other, old := s.valueOf(fixed), s.valueOf(changing)
	n, wantsInt := want.Int()
	k, hasInt := other.Int()
	switch isInts := wantsInt && hasInt; {
	case isInts && (operation == "+" || operation == "PLUS"):
		want = arrays.Int(n - k)
	case isInts && (operation == "-" || operation == "MINUS") && changesLeft:
		want = arrays.Int(n + k)
	case isInts && (operation == "-" || operation == "MINUS"):
		want = arrays.Int(k - n)
	case isInts && operation == "*" && left.text == right.text:
		want = arrays.Int(int64(math.Sqrt(math.Abs(float64(n)))))
	case isInts && operation == "*" && k != 0:
		want = arrays.Int(n / k)
	case isInts && operation == "MOD" && changesLeft:
		was, _ := old.Int()
		want = arrays.Int(n + k*(was/max(k, 1)+s.Int64N(2)))
	case hasInt && operation == "PICK" && !changesLeft:
		want = s.with(old, int(k), want)
	case operation == "TAKE" && !changesLeft:
		want = s.heap.List(append(itemsOf(want), itemsOf(old)[min(want.Tally(), old.Tally()):]...)...)
	case operation == "LINK":
		items, at := itemsOf(want), s.IntN(want.Tally()+1)
		s.put(left, s.heap.List(items[:at]...))
		changing, want = right, s.heap.List(items[at:]...)
	}
	s.put(changing, want)
}
