package ops

import (
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var atomTypeGroup = prim.Group{Title: "Types and characters", Ops: []prim.Op{
	typeOp,
	pervade.Unary(prim.Doc{
		Name: "char", Usage: "char N",
		Help:    "The character whose Unicode code point is the integer N.",
		Example: "char 72 105", Result: "'Hi'",
	}, charAtom, &loops.Loops{Ints: &loops.Loop{Result: heap.Bytes, Run: codesToBytes}}),
	charrepOp,
	caseChange(prim.Doc{
		Name: "toupper", Usage: "toupper S",
		Help:    "The array of characters S with its letters in upper case.",
		Example: "toupper 'Nial 7'", Result: "'NIAL 7'",
	}, unicode.ToUpper, 'a'),
	caseChange(prim.Doc{
		Name: "tolower", Usage: "tolower S",
		Help:    "The array of characters S with its letters in lower case.",
		Example: "tolower 'Nial 7'", Result: "'nial 7'",
	}, unicode.ToLower, 'A'),
}}

var typeOp = pervade.Unary(prim.Doc{
	Name: "type", Usage: "type A",
	Help:    `The atom that stands for the type of A: o, 0, 0., the blank, the phrase "" or the fault ??.`,
	Example: "type l 3 3.5", Result: "o 0 0.",
}, func(_ *heap.Heap, a value) value { return typeAtoms[a.Kind()] }, &loops.Loops{
	Bits:  allFalse,
	Ints:  loops.MapInts(func(dst, _ []int64) bool { clear(dst); return true }),
	Reals: loops.MapReals(func(dst, _ []float64) bool { clear(dst); return true }),
	Runes: &loops.Loop{Result: heap.Bytes, Run: fillBlanks},
}).With(prim.Traits{ID: id.Type})

var charrepOp = pervade.Unary(prim.Doc{
	Name: "charrep", Usage: "charrep C",
	Help:    "The Unicode code point of the character C.",
	Example: "charrep 'Hi'", Result: "72 105",
}, charrepAtom, &loops.Loops{Runes: asInts})

var typeAtoms = [...]value{
	arrays.KindBool:    arrays.Bool(false),
	arrays.KindInt:     arrays.Int(0),
	arrays.KindReal:    arrays.Real(0),
	arrays.KindComplex: arrays.Complex(0),
	arrays.KindChar:    arrays.Char(' '),
	arrays.KindPhrase:  arrays.Phrase(`"`),
	arrays.KindFault:   arrays.Fault("?"),
}

func fillBlanks(_ *loops.Scratch, dst, _, _ loops.Span, n int) bool {
	kernel.Fill(dst.Bytes(nil, n), ' ')
	return true
}

var (
	notIntegerFault   = arrays.Fault("?not an integer")
	notCharacterFault = arrays.Fault("?not a character")
)

func charAtom(h *heap.Heap, a value) value {
	switch code, ok := a.Int(); {
	case !ok:
		return passOrRaise(h, a, notIntegerFault)
	case code < 0 || code > unicode.MaxRune:
		return h.Fault("?not a Unicode code point")
	default:
		return arrays.Char(rune(code))
	}
}

func codesToBytes(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
	var seen int64
	chars := dst.Bytes(nil, n)
	for i, code := range a.Ints(&s[0], n) {
		chars[i], seen = byte(code), seen|code
	}
	// Booleans reach this loop as integers too, but char refuses them.
	return uint64(seen) < 256 && a.Of.Item(0).Kind() == arrays.KindInt
}

func charrepAtom(h *heap.Heap, a value) value {
	if c, ok := a.Char(); ok {
		return arrays.Int(int64(c))
	}
	return passOrRaise(h, a, notCharacterFault)
}

// caseChange declares toupper or tolower. In ASCII it changes the 26 letters from first on.
func caseChange(doc prim.Doc, change func(rune) rune, first byte) prim.Op {
	return prim.Op{Doc: doc, Unary: func(h *heap.Heap, a value) value {
		switch chars, isBytes := heap.AsBytes(a); {
		case a.Tally() == 0:
			return a
		case isBytes:
			if result := h.NewLike(heap.Bytes, a); swapASCII(heap.BytesOf(result), chars, first) {
				return result
			}
		case !holdsOnly(a, arrays.KindChar):
			return h.Fault("?argument of " + doc.Name + " must be characters")
		}
		return lists.Map(h, a, func(item value) value {
			c, _ := item.Char()
			return arrays.Char(change(c))
		})
	}}
}

// swapASCII swaps the case of the 26 letters from first on, and reports whether the text was ASCII.
func swapASCII(dst, text []byte, first byte) bool {
	var seen byte
	for i, c := range text {
		// The subtraction borrows, and so sets the high bits, only for those 26 letters.
		dst[i], seen = c^byte((uint(c-first)-26)>>8)&('a'-'A'), seen|c
	}
	return seen <= unicode.MaxASCII
}
