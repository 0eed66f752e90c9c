package codec

import (
	"bytes"
	"encoding/hex"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

func encode(t testing.TB, v arrays.Value) []byte {
	t.Helper()
	var out bytes.Buffer
	e := NewEncoder(new(heap.Heap), &out)
	e.Encode(v)
	if err := e.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func decoderOf(data []byte) *Decoder {
	return NewDecoder(new(heap.Heap), bytes.NewReader(data), int64(len(data)))
}

func roundTrip(t testing.TB, v arrays.Value) (data []byte, back arrays.Value) {
	t.Helper()
	data = encode(t, v)
	d := decoderOf(data)
	back, err := d.Decode()
	if err != nil || d.More() {
		t.Fatalf("decoding %.40x: error %v, more %v", data, err, d.More())
	}
	return data, back
}

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// spellings fixes the bytes of every tag. Stored files depend on them, so a line here never changes.
func spellings() map[string]arrays.Value {
	h, text := new(heap.Heap), arrays.String("ab")
	return map[string]arrays.Value{
		"00":                                   arrays.Bool(false),
		"01":                                   arrays.Bool(true),
		"02 d704":                              arrays.Int(-300),
		"02 ffffffffffffffffff01":              arrays.Int(math.MinInt64),
		"03 9a9999999999b93f":                  arrays.Real(0.1),
		"04 000000000000f03f 00000000000000c0": arrays.Complex(1 - 2i),
		"05 ac41":                              arrays.Char('€'),
		"10 02 c3a9 0600":                      arrays.Phrase("é"),
		"11 02 3f41 0600":                      arrays.Fault("?A"),
		"12 020003 0200 0600":                  h.Shaped(arrays.Null(), []int{0, 3}),
		"13 0103 05 0600":                      arrays.Bools([]bool{true, false, true}),
		"14 020102 02 01 0600":                 h.Shaped(arrays.Ints([]int64{1, -1}), []int{1, 2}),
		"15 0101 000000000000f03f 0600":        arrays.Reals([]float64{1}),
		"16 0102 61e9 0600":                    arrays.String("aé"),
		"17 0102 61 ac41 0600":                 arrays.String("a€"),
		"16 0102 6162 18 00 0600 0600":         h.Single(text),
		"16 0102 6162 18 0103 0600 0202 0600 0600": arrays.List(text, arrays.Int(1), text),
	}
}

func TestSpellings(t *testing.T) {
	for spelling, v := range spellings() {
		want := unhex(t, spelling)
		if data, back := roundTrip(t, v); !bytes.Equal(data, want) || !arrays.Equal(back, v) {
			t.Errorf("%s: wrote %x, or read another value", spelling, data)
		}
		for n := range len(want) {
			if _, err := decoderOf(want[:n]).Decode(); !errors.Is(err, ErrMalformed) {
				t.Errorf("%s cut to %d bytes: error %v", spelling, n, err)
			}
		}
	}
}

func randomValue(h *heap.Heap, r *rand.Rand, depth int) arrays.Value {
	atoms := []func() arrays.Value{
		func() arrays.Value { return arrays.Bool(r.IntN(2) == 0) },
		func() arrays.Value { return arrays.Int(int64(r.Uint64()) >> r.IntN(64)) },
		func() arrays.Value { return arrays.Real(r.NormFloat64()) },
		func() arrays.Value { return arrays.Char(r.Int32N(256)) },
		func() arrays.Value { return arrays.Char(r.Int32N(0x110000) >> r.IntN(20)) },
		func() arrays.Value { return arrays.Phrase("abc"[r.IntN(4):]) },
		func() arrays.Value { return arrays.Fault("abc"[r.IntN(4):]) },
	}
	item := atoms[r.IntN(len(atoms))]
	if depth == 0 {
		return item()
	}
	shape := make([]int, r.IntN(4))
	for i := range shape {
		shape[i] = r.IntN(6)
	}
	if r.IntN(2) == 0 {
		item = func() arrays.Value { return randomValue(h, r, r.IntN(depth)) }
	}
	return lists.Tabulate(h, shape, func(int) arrays.Value { return item() }, item)
}

func TestRandomValuesComeBackFromAnyLayout(t *testing.T) {
	h, r := new(heap.Heap), rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		v := randomValue(h, r, 3)
		data, back := roundTrip(t, v)
		if !arrays.Equal(back, v) || !bytes.Equal(data, encode(t, lists.Boxed(h, v))) {
			t.Fatalf("%x changes, or depends on the layout", data)
		}
	}
}

func TestRealsKeepEveryBit(t *testing.T) {
	for _, bits := range []uint64{1, 1 << 63, 0x7ff0 << 48, 0x7ff8<<48 | 12345} {
		_, back := roundTrip(t, arrays.Reals([]float64{math.Float64frombits(bits)}))
		if x, _ := back.Item(0).Real(); math.Float64bits(x) != bits {
			t.Errorf("%x came back as %x", bits, math.Float64bits(x))
		}
	}
}

func TestSharedAndDeepValuesStaySmall(t *testing.T) {
	h := new(heap.Heap)
	for _, c := range []struct{ levels, copies int }{{60, 2}, {heap.MaxDepth, 1}} {
		v := arrays.Int(7)
		for range c.levels {
			v = h.List([]arrays.Value{v, v}[:c.copies]...)
		}
		if data, back := roundTrip(t, v); len(data) > 8*c.levels || !bytes.Equal(encode(t, back), data) {
			t.Errorf("%d levels take %d bytes, or come back changed", c.levels, len(data))
		}
	}
}

func TestLoss(t *testing.T) {
	for spelling, lostInV6 := range map[string]bool{
		"12 0100 0200 0600":                    false,
		"12 0100 0520 0600":                    true,
		"04 0000000000000000 0000000000000000": true,
	} {
		d := decoderOf(unhex(t, spelling))
		if _, err := d.Decode(); err != nil || (d.Loss() != "") != (lostInV6 && !arrays.V4) {
			t.Errorf("%s: error %v, loss %q", spelling, err, d.Loss())
		}
	}
}

func TestFalseSizesAreNotBelieved(t *testing.T) {
	for _, spelling := range []string{
		"14 01 ffffffff0f 00", "18 02 8080808010 8080808010 00", "10 ffffffffffffffff7f", "14 ffffffff7f",
		"14 0100 0600", "12 0101 00 0600", "13 0101 02 0600", "0600", "05 808044", "02 ffffffffffffffffff02", "07", "19 00 00",
	} {
		if _, err := decoderOf(unhex(t, spelling)).Decode(); !errors.Is(err, ErrMalformed) {
			t.Errorf("%s: error %v", spelling, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for spelling := range spellings() {
		f.Add(unhex(f, spelling))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if v, err := decoderOf(data).Decode(); err == nil {
			if again, back := roundTrip(t, v); !bytes.Equal(encode(t, back), again) {
				t.Errorf("%x is not stable", again)
			}
		}
	})
}

func TestCompactArraysComeBackCompact(t *testing.T) {
	h, numbers := new(heap.Heap), arrays.Ints(make([]int64, 200))
	words := h.Ragged(heap.Segments{Items: arrays.String(strings.Repeat("ab", 200)), N: 200, Size: 2})
	for _, v := range []arrays.Value{words, h.Columns([]arrays.Value{numbers, words})} {
		if _, back := roundTrip(t, v); !arrays.Equal(back, v) || !heap.IsCompact(back) || heap.ColumnCount(back) != heap.ColumnCount(v) {
			t.Errorf("%.60s came back as %.60s, with %d columns", v, back, heap.ColumnCount(back))
		}
	}
}
