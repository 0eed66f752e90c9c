package regex

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestMatches(t *testing.T) {
	h := new(heap.Heap)
	for _, c := range []struct {
		source, text string
		options      option
		want         string
	}{
		{`a+|b`, "aa a+|b", 0, "[{3 4}]"},
		{`\(ab\)*c`, "xababc", 0, "[{1 5} {3 2}]"},
		{`*a^$b`, "*a^$b", 0, "[{0 5}]"},
		{`o\{,2\}d\|x`, "wood", 0, "[{1 3}]"},
		{`in|int|integer`, "an integer", extended, "[{3 7}]"},
		{`a*?b)`, "aab)", extended, "[{0 4}]"},
		{`(x)?(a)`, "a", extended, "[{0 1} {-1 0} {0 1}]"},
		{`[]\[:digit:]-]+`, `a]\1-`, extended, "[{1 4}]"},
		{`É.`, "日本é語", ignoreCase, "[{2 2}]"},
		{`a.b`, "a\nb", 0, "[{0 3}]"},
		{`a[^x]b`, "a\nb", newline, "[]"},
		{`^a`, "a\na", newline | notLineStart, "[{2 1}]"},
		{`a$|b*`, "a", extended | notLineEnd, "[{0 0}]"},
		{`\<a\w`, "bab ac", 0, "[{4 2}]"},
		{`(a`, "", extended, "a group is not closed"},
		{`[a`, "", 0, "a bracket is not closed"},
		{`[z-a]`, "", 0, "invalid character class range"},
		{`+a`, "", extended, "a repetition follows nothing"},
		{`\(a*\)b\1`, "aabA", ignoreCase, "[{1 3} {1 1}]"},
		{`(a*)*\1b`, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", extended, "[]"},
		{`.\>`, " ab c", 0, "[{2 1}]"},
		{`[[:alpha:]]+`, "1 cre\u0300me 2", extended, "[{2 6}]"},
		{`[^[:print:]]`, "naïve\u00a0café 👩\u200d🔬\u0085", extended, "[{14 1}]"},
		{`[[:upper:]][[:lower:]]+`, "à Élèves", extended, "[{2 6}]"},
		{`[[:upper:]]+`, "1éÉ", extended | ignoreCase, "[{1 2}]"},
		{`[[:punct:]]+`, "é«€$…»", extended, "[{1 5}]"},
		{`\S\s[[:blank:]]`, "é\u2028\u3000", 0, "[{0 3}]"},
		{`[[:digit:]]`, "٣3", 0, "[{1 1}]"},
		{`\W\w+`, "été 日本_٣!", extended, "[{3 5}]"},
		{`\bve\b`, "naïve ve", 0, "[{6 2}]"},
		{`\<é.*é\>`, "bébé été étés", 0, "[{5 3}]"},
		{`f\B`, "f café", 0, "[{4 1}]"},
		{`(σ)\1\1`, "Σσς", extended | ignoreCase, "[{0 3} {0 1}]"},
		{`([a-z]{1,63}\.){1,127}(x)`, "ab.c.x", extended, "[{0 6} {3 2} {5 1}]"},
		{`^\(a\{40\}\)\{30,\}\1`, strings.Repeat("a", 1250), 0, "[{0 1240} {1160 40}]"},
		{`^(a{40}){30}`, strings.Repeat("a", 1199), extended, "[]"},
		{`^a{2,1500}`, strings.Repeat("a", 1600), extended, "[{0 1500}]"},
		{`a{2,1}`, "", extended, "invalid repeat count"},
		{`a{99999999999999999999}`, "", extended, "a count in braces is above 32767"},
		{`a{999}{999}{999}{999}{999}{999}{999}{999}`, "", extended, "its counts make it too large"},
		{`\(a\1\)`, "", 0, "a back-reference comes before the end of its group"},
	} {
		p, err := compile(h, c.source, c.options)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(p.find(h, h.String(c.text), 0, c.options))
		}
		if got != c.want {
			t.Errorf("%s in %q: got %s, want %s", c.source, c.text, got, c.want)
		}
	}
}

func TestEveryWayOfMatchingAgrees(t *testing.T) {
	h, r := new(heap.Heap), rand.New(rand.NewPCG(1, 2))
	word := func(parts string) (text string) {
		choices := strings.Split(parts, " ")
		for range 1 + r.IntN(7) {
			text += choices[r.IntN(len(choices))]
		}
		return text
	}
	for range 6000 {
		source := word(`a a b é . * + ? | ( ) [ ] ^ $ \ {1} {,2} \b \B \< \> \w (a|ab) (b*)`)
		text := h.String(word("a a b b é - \n"))
		options, from := option(r.IntN(64)), r.IntN(2)
		p, err := compile(h, source, options)
		if err != nil {
			continue
		}
		own, _ := newProgram(h, p.translated)
		fast, read := p.find(h, text, from, options), p.find(h, lists.Boxed(h, text), from, options)
		inStep, plain := own.find(h, subject{text, options}, from), own.backtrack(h, subject{text, options}, from)
		if !slices.Equal(fast, read) || !slices.Equal(fast, inStep) || !slices.Equal(fast, plain) {
			t.Fatalf("%s in %s: %v, %v, %v and %v", source, arraytest.Show(text), fast, read, inStep, plain)
		}
	}
}

func TestClassesAreThoseOfPOSIXWithinASCII(t *testing.T) {
	for name := range strings.FieldsSeq("alnum alpha blank cntrl digit graph lower print punct space upper xdigit") {
		ours, posix := regexp.MustCompile("["+namedClass(name)+"]"), regexp.MustCompile("[[:"+name+":]]")
		for c := range rune(128) {
			if ours.MatchString(string(c)) != posix.MatchString(string(c)) {
				t.Errorf("%s differs at %q", name, c)
			}
		}
	}
}

func TestEdgesAndClassAgreeOnWords(t *testing.T) {
	class := regexp.MustCompile("[" + wordChars + "]")
	for c := range rune(1 << 16) {
		if class.MatchString(string(c)) != isWordChar(c) {
			t.Errorf("they differ at %q", c)
		}
	}
}

func TestEditing(t *testing.T) {
	h, s := new(heap.Heap), new(Slots)
	texts := func(items ...string) value { return h.Strings(items) }
	for i, c := range [][2]value{
		{s.substitute(h, texts("a(n)", `<\1&\&>`, "banana")), h.String("b<nan&>ana")},
		{s.substitute(h, texts("A*", "-", "baac", "gi")), h.String("-b-c-")},
		{s.substitute(h, texts("^a", "", "aaa", "g")), h.String("aa")},
		{s.substitute(h, texts("x", "y", "abc")), h.String("abc")},
		{s.search(h, h.String("x"), h.String("abc")), h.List(arrays.Bool(false))},
		{splitAtChars(h, texts(" .,", "The quick, fox.")), texts("The", "quick", "", "fox")},
		{splitAtChars(h, lists.Append(h, texts(" ", "a b c"), heap.Int(2))), texts("a", "b c")},
		{translateChars(h, texts("abc", "def", "hello able cats")), h.String("hello dele fdts")},
		{translateChars(h, texts(" ", "_", "lot of    loving", "s")), h.String("lot_of_loving")},
		{translateChars(h, texts("xz", "", "extraneous zeal", "d")), h.String("etraneous eal")},
		{translateChars(h, texts("xz", "b", "extraneous zeal", "c")), h.String("bxbbbbbbbbbzbbb")},
		{split(h, h.String("abc"), h.List(h.IntList([]int{2, 1}), h.IntList([]int{0, 1}))), arrays.Fault("?ranges")},
	} {
		if !arrays.Equal(c[0], c[1]) {
			t.Errorf("case %d: got %s, want %s", i, arraytest.Show(c[0]), arraytest.Show(c[1]))
		}
	}
}
