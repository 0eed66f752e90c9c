package text

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

// FuzzNumbersIn holds that a text has numbers just if it has digits, and that they read back once they are printed.
func FuzzNumbersIn(f *testing.F) {
	for _, text := range []string{
		"x=-3, y=4.5; 7-9", "", "none", "-.5 1..3 1.2.3 5.", "1e3 2e 3e- 4E-400", "1e999", "é-1 −2", "-0.0",
		"-9223372036854775808 9223372036854775808",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		h := new(heap.Heap)
		numbers := numbersIn(h, arrays.String(text))
		if message, _ := numbers.Text(); strings.HasSuffix(message, "is too large for a real") {
			return
		}
		if !heap.IsList(numbers) || (numbers.Tally() > 0) != strings.ContainsAny(text, "0123456789") {
			t.Fatalf("%q gave %s", text, arraytest.Show(numbers))
		}
		var printed []byte
		for _, number := range numbers.Items() {
			printed, _ = appendPlain(h, printed, number)
			if printed[len(printed)-1] == '.' {
				printed = append(printed, '0') // numbersin takes a final point for the end of a sentence
			}
			printed = append(printed, ' ')
		}
		if back := numbersIn(h, arrays.String(string(printed))); !arrays.Equal(back, numbers) {
			t.Fatalf("%q gave %s, and %q gave %s", text, arraytest.Show(numbers), printed, arraytest.Show(back))
		}
	})
}

// FuzzFormat holds that any format gives a string or a fault, and that %d, %e and %f agree with package fmt.
func FuzzFormat(f *testing.F) {
	for _, template := range []string{
		"%d", "%+08d", "% -6.3d|", "%,d", "%#x", "%10.2f%%", "%-+12.3e", "%010.0f", "%G", "é%5.2s", "%", "%5%", "%日", "%99999d", "%d%d", "",
	} {
		f.Add(template, int64(-1234567), 1234.5678)
		f.Add(template, int64(math.MinInt64), math.Inf(1))
	}
	f.Fuzz(func(t *testing.T, template string, i int64, x float64) {
		h := new(heap.Heap)
		formatted := func(v value) string {
			result := format(h, arrays.String(template), v)
			text, ok := result.Text()
			if !ok || result.Kind() == arrays.KindFault && !strings.HasPrefix(text, "?format: ") {
				t.Fatalf("%q with %s gave %s", template, arraytest.Show(v), arraytest.Show(result))
			}
			return text
		}
		formatted(arrays.String("日本 é"))
		ofInteger, ofReal := formatted(arrays.Int(i)), formatted(arrays.Real(x))

		template = string([]rune(template))
		conversions, _, err := parseFormat(h, nil, template)
		if err != nil || len(conversions) != 1 || strings.ContainsAny(conversions[0].flags, ",#") {
			return
		}
		var got, want string
		switch verb := conversions[0].verb; {
		case verb == 'd' && i != 0: // fmt writes no digit for zero with a precision of 0
			got, want = ofInteger, fmt.Sprintf(template, i)
		case (verb == 'e' || verb == 'f') && x != 0 && math.Abs(x) <= math.MaxFloat64: // fmt gives zero a sign
			got, want = ofReal, fmt.Sprintf(template, x)
		}
		if got != want {
			t.Fatalf("%q gave %q, want %q", template, got, want)
		}
	})
}
