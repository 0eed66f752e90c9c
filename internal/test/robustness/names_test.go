package robustness

import (
	"flag"
	"hash/crc32"
	"math"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var rounds = flag.Int("rounds", 150, "how many arguments to give each predefined name")

// operands are what transformers are given: those that have fast paths, atlases of each length, and forms.
var operands = []string{
	"pass", "first", "rest", "tally", "sum", "product", "max", "min", "and", "or", "-", "/", "link", "pair", "up", "<=", ">=", "=",
	"in", "find", "reverse", "tell", "reshape", "take", "pick", "solitary", "empty", "(1 +)", "(OP A (A))", "(OP A B (B A))",
	"[first]", "[+, *]", "[or, and]", "[first, last]", "[max, min]", "[atomic, first, rest]", "[pass, link, reverse]",
	"[empty, pass, first, pair, rest]", "[atomic, pass, pass, link]",
}

// A source makes arguments. Arbitrary arrays seldom get past an operation's checks, so it also makes
// pairs and triples of the things that operations ask for: counts, axes, addresses and text.
type source struct {
	*arraytest.Generator
	heap heap.Heap
}

func (s *source) integer() arrays.Value {
	if s.IntN(4) > 0 {
		return heap.Int(s.IntN(6) - 1)
	}
	return arrays.Int(arraytest.OneOf[int64](s.Generator,
		math.MaxInt64, math.MinInt64, math.MaxInt64-1, math.MinInt64+1, 1<<62, -1<<62, 1<<32, 1<<32+1, 1<<31, -1<<31, 1<<31-1, 63, 64, 65, -64))
}

func (s *source) real() arrays.Value {
	return arrays.Real(arraytest.OneOf(s.Generator, math.NaN(), math.Inf(1), math.Inf(-1), 1<<63, -1<<63, math.MaxFloat64, 5e-324, 2, 0.5))
}

func (s *source) part() arrays.Value {
	switch s.IntN(13) {
	case 0, 1:
		return s.integer()
	case 2, 3:
		return s.Fill([]int{s.IntN(4)}, s.integer)
	case 4:
		return s.Fill(s.Shape(), arraytest.OneOf(s.Generator, s.integer, s.real))
	case 5:
		return s.Fill([]int{s.IntN(3)}, func() arrays.Value { return s.Fill([]int{s.IntN(3)}, s.integer) })
	case 6:
		return arrays.String(arraytest.OneOf(s.Generator, "", "a", "A", "sum", "1 +", "a|(b*)", "%d", "%9.3f", " -1e9 ", "λ\n"))
	case 7:
		return s.Fill([]int{s.IntN(140)}, s.FlatAtoms())
	case 8:
		return s.Rows([]int{60 + s.IntN(30)}, 1+s.IntN(3), 1+s.IntN(5)/4)
	}
	return s.Array()
}

func (s *source) argument() arrays.Value {
	parts := make([]arrays.Value, arraytest.OneOf(s.Generator, 1, 1, 1, 2, 2, 2, 2, 2, 3, 4, 5, 6))
	for i := range parts {
		parts[i] = s.part()
	}
	switch {
	case len(parts) == 1:
		return parts[0]
	case len(parts) == 3 && s.IntN(2) == 0:
		return s.heap.List(s.heap.List(parts[:2]...), parts[2])
	}
	return s.heap.List(parts...)
}

// checkName applies the operations that text makes in two workspaces, one of which gets no flat stores.
func checkName(t *testing.T, name string, rounds int, text func(*source) string) {
	s := &source{Generator: arraytest.New(uint64(crc32.ChecksumIEEE([]byte(name))))}
	flatSide, boxedSide := confined(), confined()
	for range rounds {
		operation, a := text(s), s.argument()
		before := arraytest.Show(a)
		apply := func(e *engine.Engine, a arrays.Value) (result arrays.Value, err error) {
			heap.Share(a) // The machine may reuse the memory of an argument that nothing holds.
			if briefly(e, func() { result, err = e.Apply(operation, a) }); causeOf(err) == engine.Internal {
				t.Fatalf("%s %s: %v", operation, before, err)
			}
			if after := arraytest.Show(a); after != before {
				t.Fatalf("%s changed %s to %s", operation, before, after)
			}
			return result, err
		}
		got, flatErr := apply(flatSide, a)
		want, boxedErr := apply(boxedSide, lists.Boxed(&s.heap, a))
		switch {
		case causeOf(flatErr) == engine.Interrupted || causeOf(boxedErr) == engine.Interrupted:
			t.Logf("%s %s was cut off", operation, before)
		case isOutOfMemory(flatErr) || isOutOfMemory(boxedErr):
			t.Logf("%s %s ran out of memory", operation, before)
		case (flatErr == nil) != (boxedErr == nil) || causeOf(flatErr) != causeOf(boxedErr):
			t.Fatalf("%s %s ends differently in the two layouts\n flat: error %v\nboxed: error %v", operation, before, flatErr, boxedErr)
		case flatErr == nil && !varying.MatchString(name) && !arrays.Equal(got, want):
			t.Fatalf("%s %s\n flat: %s\nboxed: %s", operation, before, arraytest.Show(got), arraytest.Show(want))
		}
	}
}

// isOutOfMemory recognises the one error that may rightly depend on the layout, since layouts differ in size.
func isOutOfMemory(err error) bool {
	return causeOf(err) == engine.Limit && strings.Contains(err.Error(), "out of memory")
}

// No predefined name panics or changes its argument, and none has a result or an error that depends on the layout.
func TestEveryNameOnArbitraryArrays(t *testing.T) {
	for _, g := range confined().Groups() {
		for _, op := range g.Ops {
			if op.Effect != prim.Outside && !strings.HasSuffix(op.Name, "sleep") {
				t.Run(op.Name, func(t *testing.T) { checkName(t, op.Name, *rounds, func(*source) string { return op.Name }) })
			}
		}
		for _, transformer := range g.Transformers {
			t.Run(transformer.Name, func(t *testing.T) {
				checkName(t, transformer.Name, 4**rounds, func(s *source) string {
					return transformer.Name + " " + arraytest.OneOf(s.Generator, operands...)
				})
			})
		}
		for _, expr := range g.Exprs {
			t.Run(expr.Name, func(t *testing.T) { _, _ = evaluateBriefly(t, confined(), expr.Name) })
		}
	}
}
