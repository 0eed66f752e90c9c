package records

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/nial/nial/internal/value/heap"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, root string) *File {
	t.Helper()
	f, err := Open(new(heap.Heap), root)
	must(t, err)
	t.Cleanup(func() { f.log.Close() })
	return f
}

func put(f *File, n int, text string) error {
	return f.Write(new(heap.Heap), Strings, []Component{{n, []byte(text)}})
}

// contents returns every component, with "!" for one that is damaged.
func contents(t testing.TB, f *File) (texts []string) {
	t.Helper()
	for {
		data, err := f.Read(new(heap.Heap), len(texts))
		switch {
		case errors.Is(err, io.EOF):
			return texts
		case errors.Is(err, ErrDamaged):
			data = []byte("!")
		default:
			must(t, err)
		}
		texts = append(texts, string(data))
	}
}

func check(t testing.TB, f *File, want ...string) {
	t.Helper()
	if got := contents(t, f); !slices.Equal(got, want) {
		t.Fatalf("the file holds %.20q, want %.20q", got, want)
	}
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

// lay makes a direct-access file of the two parts.
func lay(t testing.TB, root string, log, index []byte) string {
	t.Helper()
	must(t, errors.Join(os.WriteFile(root+".rec", log, 0o666), os.WriteFile(root+".ndx", index, 0o666)))
	return root
}

func scratch(t testing.TB) string { return filepath.Join(t.TempDir(), "db") }

// fixture returns files that the first release wrote, and that never change.
func fixture(t testing.TB) (log, index []byte, holds []string) {
	return readFile(t, "testdata/version1.rec"), readFile(t, "testdata/version1.ndx"), []string{"rewritten", "", "café", "", "last"}
}

func TestVersion1StillOpens(t *testing.T) {
	log, index, holds := fixture(t)
	if _, ok := parseIndex(index); !ok {
		t.Error("the index is not understood")
	}
	check(t, open(t, lay(t, scratch(t), log, index)), holds...)
	check(t, open(t, lay(t, scratch(t), log, nil)), holds...)
}

func TestAgreesWithASlice(t *testing.T) {
	root, r := scratch(t), rand.New(rand.NewPCG(1, 2))
	f := open(t, root)
	var model []string
	for step := range 1500 {
		switch n := r.IntN(12); {
		case step%100 == 49:
			must(t, f.Close())
			f = open(t, root)
		case step%100 == 99:
			f.log.Close() // as a kill would
			f = open(t, root)
		case n < len(model) && r.IntN(2) == 0:
			must(t, f.Erase(new(heap.Heap), n))
			model[n] = ""
			for last := n == len(model)-1; last && len(model) > 0 && model[len(model)-1] == ""; {
				model = model[:len(model)-1]
			}
		default:
			model = append(model, make([]string, max(0, n+1-len(model)))...)
			model[n] = strings.Repeat(string(rune('a'+step%26)), r.IntN(4)*1000)
			must(t, put(f, n, model[n]))
		}
		check(t, f, model...)
	}
	if f.end > 2*leastWaste {
		t.Errorf("the log has grown to %d bytes", f.end)
	}
}

func TestUnfinishedWriteLosesNothingEarlier(t *testing.T) {
	log, index, holds := fixture(t)
	root := lay(t, scratch(t), log, index)
	must(t, put(open(t, root), 0, "never finished"))
	longer := readFile(t, root+".rec")
	tails := [][]byte{make([]byte, 100), bytes.Repeat([]byte("Rubbish"), 20)}
	for n := len(log); n < len(longer); n++ {
		tails = append(tails, longer[len(log):n])
	}
	root = scratch(t)
	for _, tail := range tails {
		f := open(t, lay(t, root, slices.Concat(log, tail), index))
		check(t, f, holds...)
		must(t, put(f, 5, "x"))
		f.log.Close()
		check(t, open(t, root), append(holds, "x")...)
	}
}

func TestDamageIsNeverMisread(t *testing.T) {
	log, index, holds := fixture(t)
	root := scratch(t)
	for i := range len(log) + len(index) {
		both := slices.Concat(log, index)
		both[i] ^= 1 << (i % 8)
		for _, damaged := range [][]byte{both[:len(log)], log[:min(i, len(log))]} {
			f, err := Open(new(heap.Heap), lay(t, root, damaged, both[len(log):]))
			if err != nil {
				if !errors.Is(err, ErrDamaged) || i >= headerSize {
					t.Fatalf("damage at byte %d: error %v", i, err)
				}
				continue
			}
			if got := contents(t, f); !slices.EqualFunc(got, holds, func(a, b string) bool { return a == b || a == "!" }) {
				t.Fatalf("damage at byte %d: the file holds %q", i, got)
			}
			must(t, f.Close())
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	log, _, _ := fixture(t)
	newer, holed := slices.Clone(log), slices.Clone(log)
	newer[len(logSignature)]++
	holed[headerSize+1]++
	for want, log := range map[error][]byte{ErrNewer: newer, ErrDamaged: holed, ErrForeign: []byte("abcde")} {
		if _, err := Open(new(heap.Heap), lay(t, scratch(t), log, make([]byte, 48))); !errors.Is(err, want) {
			t.Errorf("error %v, want %v", err, want)
		}
	}
}

func TestOnlyOneWriter(t *testing.T) {
	root := scratch(t)
	first, second := open(t, root), open(t, root)
	must(t, put(first, 0, "first"))
	during := put(second, 0, "second")
	must(t, first.Close())
	if after := put(second, 0, "second"); !errors.Is(during, ErrBusy) || !errors.Is(after, ErrBusy) {
		t.Errorf("errors %v and %v", during, after)
	}
	check(t, open(t, root), "first")
}

func TestFieldsOfAnotherProgram(t *testing.T) {
	root := scratch(t)
	f := open(t, root)
	must(t, errors.Join(put(f, 0, "x"), put(f, 1, "xx"), f.Close(), os.WriteFile(root+".rec", []byte("1223445"), 0o666)))
	f = open(t, root)
	check(t, f, "1", "22", "3", "44", "5")
	if put(f, 0, "x") == nil {
		t.Error("the other program's file was written")
	}
}

func FuzzOpen(f *testing.F) {
	log, index, _ := fixture(f)
	f.Add(log, index)
	f.Add(log, []byte(nil))
	f.Add([]byte("some other file"), index)
	root := scratch(f)
	f.Fuzz(func(t *testing.T, log, index []byte) {
		if end := len(index) - checksumSize; end > 0 { // a true checksum lets the fuzzer in
			index = littleEndian.AppendUint32(slices.Clone(index[:end]), crc32.ChecksumIEEE(index[:end]))
		}
		h := new(heap.Heap)
		file, err := Open(h, lay(t, root, log, index))
		if err != nil {
			return
		}
		defer file.log.Close()
		for n := range 20 {
			_, _ = file.Read(h, n)
		}
		_ = file.Erase(h, file.Tally()-1)
		if put(file, 1, "new") == nil {
			if data, err := file.Read(h, 1); string(data) != "new" {
				t.Errorf("read back %q, %v", data, err)
			}
		}
	})
}

func TestCreatingAtOnceLosesNoRecord(t *testing.T) {
	for range 30 {
		root := scratch(t)
		var results [4]error
		var writers sync.WaitGroup
		for n := range results {
			writers.Go(func() {
				f, err := Open(new(heap.Heap), root)
				if err == nil {
					err = errors.Join(put(f, n, "kept"), f.Close())
				}
				results[n] = err
			})
		}
		writers.Wait()
		got := contents(t, open(t, root))
		for n, err := range results {
			if kept := n < len(got) && got[n] == "kept"; kept != (err == nil) || err != nil && !errors.Is(err, ErrBusy) {
				t.Fatalf("writer %d got error %v, and the file holds %q", n, err, got)
			}
		}
	}
}

func TestRefusedWriterKeepsNobodyOut(t *testing.T) {
	root := scratch(t)
	stale, writer := open(t, root), open(t, root)
	must(t, errors.Join(put(writer, 0, "a"), writer.Close()))
	if err := put(stale, 0, "b"); !errors.Is(err, ErrBusy) {
		t.Fatalf("error %v", err)
	}
	must(t, put(open(t, root), 1, "c"))
}
