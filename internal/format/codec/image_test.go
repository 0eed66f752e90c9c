package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// sample is what the files in testdata hold. They were written by the first release and never change.
func sample(model Model) *Image {
	h, text := new(heap.Heap), arrays.String("café €")
	return &Image{
		Model:    model,
		Settings: []Binding{{"diagram", arrays.Bool(true)}, {"format", arrays.Phrase("%.3f")}},
		Variables: []Binding{
			{"Atoms", h.List(arrays.Bool(true), arrays.Int(math.MinInt64), arrays.Real(0.1), arrays.Char('x'), arrays.Phrase("ph"), arrays.Fault("?f"))},
			{"Flat", h.List(arrays.Bools([]bool{true, false}), arrays.Reals([]float64{1.5, math.Inf(1)}), arrays.String("abc"))},
			{"Table", h.Shaped(arrays.Ints([]int64{1, 2, 3, 4, 5, 6}), []int{2, 3})},
			{"Shared", h.List(text, h.Single(text), h.Shaped(arrays.Null(), []int{0, 2}))},
		},
		Definitions: []Definition{
			{"double", Operation, "double IS OP N {\n  % twice N;\n  2 * N }"},
			{"TWICE", Transformer, "TWICE IS TR f (f f)"},
			{"Answer", Expression, "Answer IS double 21"},
		},
	}
}

func sampleWithVirtualItems() *Image {
	img := sample(4)
	img.Variables = append(img.Variables,
		Binding{"Hidden", arrays.Void(arrays.Ints([]int64{1, 2}))}, Binding{"Z", arrays.Complex(3 + 4i)})
	return img
}

func checkFile(t *testing.T, path string, want *Image) {
	t.Helper()
	got, err := Load(new(heap.Heap), path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(arrays.Equal)); diff != "" {
		t.Errorf("%s differs:\n%s", path, diff)
	}
}

func saveSample(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "w.nws")
	if err := Save(new(heap.Heap), path, sample(0)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSaveAndLoad(t *testing.T) { checkFile(t, saveSample(t), sample(ThisModel())) }

func TestVersion1StillOpens(t *testing.T) {
	checkFile(t, "testdata/version1-v6.nws", sample(6))
	checkFile(t, "testdata/version1-v4.nws", sample(4))
	const virtual = "testdata/version1-v4-virtual.nws"
	if arrays.V4 {
		checkFile(t, virtual, sampleWithVirtualItems())
	} else if _, err := Load(new(heap.Heap), virtual); !errors.Is(err, ErrOtherModel) || !strings.Contains(err.Error(), "Hidden") {
		t.Errorf("error %v, want one that names Hidden", err)
	}
}

func readBytes(data []byte) (*Image, error) {
	return readImage(new(heap.Heap), bytes.NewReader(data), int64(len(data)))
}

func fixture(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/version1-v6.nws")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func sealed(version uint32, body []byte) []byte {
	data := append(binary.LittleEndian.AppendUint32([]byte(signature), version), body...)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

func TestAnyDamageIsRefused(t *testing.T) {
	data := fixture(t)
	for i := range data {
		flipped := slices.Clone(data)
		flipped[i] ^= 1 << (i % 8)
		for _, damaged := range [][]byte{flipped, data[:i]} {
			if _, err := readBytes(damaged); err == nil || !strings.Contains(err.Error(), "damaged") {
				t.Fatalf("damage at byte %d: error %v", i, err)
			}
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for want, data := range map[error][]byte{
		ErrNewer:        sealed(version+1, nil),
		ErrDamaged:      sealed(version, []byte{2, 12, 2}),
		ErrQNial:        bytes.Repeat(binary.LittleEndian.AppendUint64(nil, 10_000), 20),
		ErrNotWorkspace: []byte("double IS OP N { 2 * N }\n"),
	} {
		if _, err := readBytes(data); !errors.Is(err, want) {
			t.Errorf("error %v, want %v", err, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	data := fixture(f)
	f.Add(data[headerSize : len(data)-checksumSize])
	f.Fuzz(func(t *testing.T, body []byte) {
		_, _ = readBytes(body)
		img, err := readBytes(sealed(version, body)) // a true checksum lets the fuzzer in
		if err != nil {
			return
		}
		var again bytes.Buffer
		if err := writeImage(new(heap.Heap), &again, img); err != nil {
			t.Fatal(err)
		}
		if _, err := readBytes(again.Bytes()); err != nil {
			t.Errorf("what was loaded and saved does not load: %v", err)
		}
	})
}
