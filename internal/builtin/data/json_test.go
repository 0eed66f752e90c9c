package data

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

// reference returns the array for a valid text by way of encoding/json, or false if a number is too large.
func reference(h *heap.Heap, d *json.Decoder) (v value, ok bool) {
	token, _ := d.Token()
	switch token := token.(type) {
	case nil:
		return record.Missing, true
	case bool:
		return arrays.Bool(token), true
	case string:
		return arrays.String(token), true
	case json.Number:
		if i, err := token.Int64(); err == nil {
			return arrays.Int(i), true
		}
		x, err := token.Float64()
		return arrays.Real(x), err == nil
	}
	isObject, places := token == json.Delim('{'), map[string]int{}
	var names []string
	var values []value
	for d.More() {
		place := len(values)
		if isObject {
			token, _ := d.Token()
			name := fmt.Sprint(token)
			if earlier, ok := places[name]; ok {
				place = earlier
			} else {
				names, places[name] = append(names, name), place
			}
		}
		if v, ok = reference(h, d); !ok {
			return v, false
		} else if place == len(values) {
			values = append(values, v)
		}
		values[place] = v
	}
	if _, _ = d.Token(); isObject {
		return record.New(h, names, values), true
	}
	return h.List(values...), true
}

// FuzzFromJSON holds that fromjson accepts what encoding/json does, with the same value, and that tojson keeps it.
func FuzzFromJSON(f *testing.F) {
	for _, text := range []string{
		`{"name":"Ada","marks":[1,2.5],"ok":true,"age":null}`, `[[],{},"",[""],{"":false}]`, `{"a":1,"b":{"a":2},"a":3}`,
		`[-0,-0.0,1E+2,1e-400,9223372036854775807,9223372036854775808,-9223372036854775808]`, `1e999`, `01`, `-`, `1.`, `.5`, `+1`,
		`"\"\\\/\b\f\n\r\t\u00e9é日"`, `"\ud83d\ude00\ud83d\u0041\ude00\ud83d"`, `"\u12"`, `"\u+123"`, `"\x"`, `"\`, "\"\t\"",
		" [ 1 ,\r\n\t2 ] ", `[1,]`, `{"a":}`, `{"a" 1}`, `{,}`, `[1 2]`, `nul`, `truer`, "1\x00", "",
		"[\"é\",\n\n\"日\"\n,{\"ü\"\n:\n\"ö\"}]\n", "[1,\n]", "[-\n1]", "\"a\nb\"", "{}\n{}", "[tr\nue]",
		strings.Repeat("[", deepestJSON) + strings.Repeat("]", deepestJSON),
		strings.Repeat("[", deepestJSON+1) + strings.Repeat("]", deepestJSON+1),
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		h := new(heap.Heap)
		if !utf8.ValidString(text) {
			text = string([]rune(text))
		}
		got := fromJSON(h, arrays.String(text))
		byLines := fromJSON(h, linesOf(h, text))
		text = strings.TrimPrefix(text, "\uFEFF")
		want, isValid := value{}, json.Valid([]byte(text))
		if isValid {
			d := json.NewDecoder(strings.NewReader(text))
			d.UseNumber()
			want, isValid = reference(h, d)
		}
		if isValid && !arrays.Equal(byLines, want) || !isValid && placeOf(byLines) != placeOf(got) {
			t.Fatalf("%q gave %s whole, and %s by lines", text, arraytest.Show(got), arraytest.Show(byLines))
		}
		if !isValid {
			if message, _ := got.Text(); got.Kind() != arrays.KindFault || !strings.HasPrefix(message, "?fromjson: line ") {
				t.Fatalf("%q is not JSON, but gave %s", text, arraytest.Show(got))
			}
			return
		}
		if !arrays.Equal(got, want) {
			t.Fatalf("%q gave %s, want %s", text, arraytest.Show(got), arraytest.Show(want))
		}
		checkRoundTrip(t, h, got)
	})
}

func linesOf(h *heap.Heap, text string) value {
	var lines []value
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, arrays.String(line))
	}
	return h.List(lines...)
}

// placeOf returns the line and column that a fault names.
func placeOf(fault value) string {
	message, _ := fault.Text()
	place, _, _ := strings.Cut(strings.TrimPrefix(message, "?fromjson: "), ":")
	return place
}

func TestRepeatedStringsKeepTheirText(t *testing.T) {
	var items []value
	for i := range 5 * cacheSlots {
		items = append(items, arrays.String(strconv.Itoa(i%(2*cacheSlots))), arrays.String("é"), arrays.String("Ã©"))
	}
	h := new(heap.Heap)
	checkRoundTrip(t, h, heap.Share(h.List(items...)))
}

func checkRoundTrip(t *testing.T, h *heap.Heap, v value) {
	t.Helper()
	written := toJSON(h, v)
	text, _ := written.Text()
	if back := fromJSON(h, written); !json.Valid([]byte(text)) || !arrays.Equal(back, v) {
		t.Fatalf("%s was written as %s, and read as %s", arraytest.Show(v), text, arraytest.Show(back))
	}
}

func randomText(g *arraytest.Generator) string {
	var text []rune
	for range g.IntN(5) {
		text = append(text, arraytest.OneOf(g, 'a', 'b', '"', '\\', '/', 'é', '日', '😀', 0x7f, rune(g.IntN(' '))))
	}
	return string(text)
}

func randomDocument(g *arraytest.Generator, h *heap.Heap, depth int) value {
	kinds := 5
	if depth > 0 {
		kinds = 9
	}
	kind := g.IntN(kinds)
	switch kind {
	case 0:
		return arraytest.OneOf(g, record.Missing, arrays.Bool(true), arrays.Bool(false))
	case 1:
		return arrays.Int(int64(g.Uint64()) >> g.IntN(64))
	case 2:
		return arrays.Real(math.Ldexp(g.Float64()-0.5, g.IntN(2100)-1075))
	case 3:
		return arrays.Real(float64(g.IntN(2000)) / 100)
	case 4:
		return arrays.String(randomText(g))
	}
	var names []string
	var values []value
	for i := range g.IntN(5) {
		names, values = append(names, randomText(g)+strconv.Itoa(i)), append(values, randomDocument(g, h, depth-1))
	}
	if kind%2 == 0 {
		return record.New(h, names, values)
	}
	return h.List(values...)
}

func TestFromJSONUndoesToJSON(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	for range 3000 {
		checkRoundTrip(t, h, heap.Share(randomDocument(g, h, 4)))
	}
}

func sales(objects int) []byte {
	text := []byte("[")
	for i := range objects {
		text = fmt.Appendf(text, `{"id":%d,"customer":"c%d","price":%d.%02d,"paid":true,"tags":["a","b"],"note":null},`, i, i%977, i%500, i%100)
	}
	return append(bytes.TrimSuffix(text, []byte(",")), ']')
}

func BenchmarkJSON(b *testing.B) {
	for _, objects := range []int{200_000, 2_000_000} {
		h, text := new(heap.Heap), arrays.String(string(sales(objects)))
		b.Run(fmt.Sprint("from/", objects), func(b *testing.B) {
			b.SetBytes(int64(text.Tally()))
			for b.Loop() {
				fromJSON(h, text)
			}
		})
		b.Run(fmt.Sprint("to/", objects), func(b *testing.B) {
			b.SetBytes(int64(text.Tally()))
			document := fromJSON(h, text)
			for b.Loop() {
				toJSON(h, document)
			}
		})
	}
}
