package laws

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// The values at which arithmetic, conversion or printing changes its behaviour. Their neighbours are used too.
var (
	edgeInts = []int64{
		math.MaxInt64, math.MinInt64, math.MaxInt64, math.MinInt64, 1 << 62, 1 << 53, 1 << 53, -1 << 53, 1 << 32, 1 << 31, -1 << 31,
		3037000500, // the least whose square overflows
		1 << 16, 256, 128, 64, 0, unicode.MaxRune,
	}
	edgeReals = []float64{
		math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, -math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022,
		0, math.Copysign(0, -1), 1, -1, 0.5, 0x1p52, 0x1p53, -0x1p53, 0x1p63, -0x1p63, 1e-200, 1e200, 1e16, 1e-16, math.Pi, math.Pi / 2,
	}
	// Many of these letters have no other case, or do not come back from it.
	edgeChars   = []rune("\x00\t\n\r \"'`?#%\\\x7f\u0080\u00a0ÿµßİıſǅςẞ\u212a€\u0301中\ufffd😀\U0010ffff")
	edgePhrases = []string{"", " ", "0", "1.5", "l", "?", "?f", "'", "\"", "(", "a;b", "Null", "first"}
	edgeFaults  = []string{"", "?", "f", "?noexpr", "?O", "?I", "?address", "?conform", "?A", "?B", "?L", "?eof", "?two words"}
)

func (g *generator) kind() arrays.Kind {
	if len(g.constants.atoms) > 0 && g.oneIn(8) {
		return oneOf(g, g.constants.atoms...).Kind()
	}
	return inModel(oneOf(g, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindBool, arrays.KindBool,
		arrays.KindReal, arrays.KindReal, arrays.KindComplex, arrays.KindChar, arrays.KindChar, arrays.KindPhrase, arrays.KindFault))
}

func inModel(kind arrays.Kind) arrays.Kind {
	if !model.HasKind(kind) {
		return arrays.KindReal
	}
	return kind
}

// atom returns an atom that is plain, or extreme, or near a constant of the law or an earlier atom of the case.
func (g *generator) atom(kind arrays.Kind) (a value) {
	switch {
	case len(g.recent) > 0 && g.Float64() < g.echo:
		a = g.near(oneOf(g, g.recent...), kind)
	case g.Float64() >= g.wild:
		a = g.plainAtom(kind)
	case len(g.constants.atoms) > 0 && g.oneIn(3):
		a = g.near(oneOf(g, g.constants.atoms...), kind)
	case g.oneIn(2):
		if a = g.edgeAtom(kind); g.oneIn(2) {
			a = g.near(a, kind)
		}
	default:
		a = g.anyAtom(kind)
	}
	if len(g.recent) < 8 {
		g.recent = append(g.recent, a)
	}
	return a
}

func (g *generator) plainAtom(kind arrays.Kind) value {
	switch kind {
	case arrays.KindBool:
		return arrays.Bool(g.oneIn(2))
	case arrays.KindReal:
		return arrays.Real(float64(g.plainInt()) / oneOf(g, 1., 1, 2, 10, 10, 100))
	case arrays.KindComplex:
		return arrays.Complex(oneOf(g, 0, 1, 1i, 3+4i, -0.5-2i))
	case arrays.KindChar:
		if g.span > 5 {
			return arrays.Char(oneOf(g, 'a', 'a', 'A', ' ') + g.Int32N(26))
		}
		return arrays.Char(oneOf(g, 'a', 'a', 'b', 'c', 'z', 'A', 'B', ' ', ' ', '0', '\'', 'é', 'λ'))
	case arrays.KindPhrase:
		return arrays.Phrase(oneOf(g, "p", "q", "P", "ox", "oxen", "two words", ""))
	case arrays.KindFault:
		return arrays.Fault(oneOf(g, "?f", "?g", "?address", "?noexpr", "?O", "?I"))
	}
	return heap.Int(g.plainInt())
}

func (g *generator) plainInt() int {
	if g.oneIn(6) {
		return -g.IntN(g.span)
	}
	return g.IntN(g.span + 1)
}

func (g *generator) edgeAtom(kind arrays.Kind) value {
	switch kind {
	case arrays.KindInt:
		return arrays.Int(oneOf(g, edgeInts...))
	case arrays.KindReal:
		return realAtom(oneOf(g, edgeReals...))
	case arrays.KindChar:
		return arrays.Char(oneOf(g, edgeChars...))
	case arrays.KindPhrase:
		return arrays.Phrase(oneOf(g, edgePhrases...))
	case arrays.KindFault:
		return arrays.Fault(oneOf(g, edgeFaults...))
	}
	return g.anyAtom(kind)
}

// anyAtom can return every atom of a kind. Each order of magnitude is about as likely as the next.
func (g *generator) anyAtom(kind arrays.Kind) value {
	sign := oneOf[int64](g, 1, 1, -1)
	switch kind {
	case arrays.KindInt:
		return arrays.Int(sign * oneOf(g, g.Int64()>>g.IntN(63), g.Int64N(2000), 1<<g.IntN(63)+g.Int64N(3)-1, int64(math.Pow10(g.IntN(19)))))
	case arrays.KindReal:
		return realAtom(float64(sign) * oneOf(g, math.Float64frombits(g.Uint64()), g.Float64(), g.Float64()*math.Pow10(g.IntN(40)-20),
			math.Pow10(g.IntN(50)-25), float64(g.IntN(2000))/oneOf(g, 1., 2, 3, 10, 1000)))
	case arrays.KindComplex:
		re, _ := g.atom(arrays.KindReal).Real()
		im, _ := g.atom(arrays.KindReal).Real()
		return arrays.Complex(complex(re, im))
	case arrays.KindChar:
		return charAtom(g.Int64N(oneOf[int64](g, 128, 128, 256, 0x600, 1<<16, unicode.MaxRune+1)))
	case arrays.KindPhrase:
		return arrays.Phrase(g.text(g.length()))
	case arrays.KindFault:
		return arrays.Fault(oneOf(g, "?", "?", "") + g.text(g.length()))
	}
	return g.plainAtom(kind)
}

func (g *generator) text(length int) string {
	letters, source := make([]rune, min(length, 300)), oneOf(g, g.plainAtom, g.plainAtom, g.anyAtom)
	for i := range letters {
		letters[i], _ = source(arrays.KindChar).Char()
	}
	return string(letters)
}

// realAtom keeps to one NaN, since Nial source cannot tell them apart.
func realAtom(x float64) value {
	if math.IsNaN(x) {
		x = math.NaN()
	}
	return arrays.Real(x)
}

func charAtom(code int64) value {
	if code < 0 || code > unicode.MaxRune || 0xd800 <= code && code <= 0xdfff {
		code = unicode.ReplacementChar
	}
	return arrays.Char(rune(code))
}

// near returns the atom of a kind that corresponds to a, or one of its neighbours.
func (g *generator) near(a value, kind arrays.Kind) value {
	step := oneOf[int64](g, 0, 0, 0, 1, 1, -1, -1, 2, -2)
	x, isNumber := a.Float()
	n, isInt := a.Int()
	text, isText := a.Text()
	if c, ok := a.Char(); ok {
		n, isInt, text, isText = int64(c), true, string(c), true
	} else if !isInt && math.Abs(x) < 0x1p63 {
		n, isInt = int64(x), isNumber
	}
	switch {
	case kind == arrays.KindInt && isInt:
		return arrays.Int(oneOf(g, n, n, n, n, n, n, -n, 2*n, n/2) + step)
	case kind == arrays.KindChar && isInt:
		return charAtom(oneOf(g, n+step, n+step, int64(unicode.SimpleFold(rune(n)))))
	case kind == arrays.KindReal && isNumber:
		s := float64(step)
		return realAtom(oneOf(g, x, x+s, x+s/2, math.Nextafter(x, x+s*math.MaxFloat64), x*(1+s*math.Pow10(-g.IntN(16))), -x))
	case kind == arrays.KindComplex && isNumber:
		return arrays.Complex(complex(x, float64(step)))
	case kind == arrays.KindPhrase || kind == arrays.KindFault:
		if !isText {
			text = oneOf(g, strconv.FormatInt(n, 10), g.text(int(max(0, min(n, 300)+step))))
		}
		text = oneOf(g, text, text, text, text+g.text(1), strings.ToUpper(text))
		if kind == arrays.KindFault {
			return arrays.Fault(text)
		}
		return arrays.Phrase(text)
	}
	return g.plainAtom(kind)
}

// The constants of a law are the likeliest places for it to change from true to false.
type constants struct {
	atoms  []value
	arrays []value // strings and strands
	counts []int   // that can serve as lengths, extents and depths
}

// longestList bounds the length that a constant can ask for.
const longestList = 1 << 17

func (c *constants) add(v value) {
	if !v.IsAtom() {
		c.arrays = append(c.arrays, v)
		for _, item := range v.Items() {
			c.add(item)
		}
		return
	}
	if v.Kind() == arrays.KindBool || slices.ContainsFunc(c.atoms, func(a value) bool { return arrays.Equal(a, v) }) {
		return
	}
	c.atoms = append(c.atoms, v)
	if n, ok := v.Int(); ok && 1 < n && n <= longestList {
		c.counts = append(c.counts, int(n))
	}
}
