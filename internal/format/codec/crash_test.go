//go:build unix

package codec

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

const victimVariable = "NIAL_TEST_VICTIM"

func large() *Image {
	return &Image{Variables: []Binding{{"Large", arrays.Reals(make([]float64, 100_000))}}}
}

// inChild saves the sample, runs the calling test again in another process with the file's path,
// and checks that the file is still whole.
func inChild(t *testing.T, child func(path string)) (folder string, err error) {
	if path := os.Getenv(victimVariable); path != "" {
		child(path)
		t.SkipNow()
	}
	path := saveSample(t)
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), victimVariable+"="+path)
	output, err := cmd.CombinedOutput()
	t.Logf("%s", output)
	checkFile(t, path, sample(ThisModel()))
	return filepath.Dir(path), err
}

// A fatalWriter kills the process after its first large write.
type fatalWriter struct{ io.Writer }

func (w fatalWriter) Write(data []byte) (int, error) {
	n, err := w.Writer.Write(data)
	if n > 1000 {
		err = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	}
	return n, err
}

func TestKillLeavesTheOldFile(t *testing.T) {
	_, err := inChild(t, func(path string) {
		_ = disk.Replace(path, func(w io.Writer) error { return writeImage(new(heap.Heap), fatalWriter{w}, large()) })
	})
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.Exited() {
		t.Errorf("the child was not killed: %v", err)
	}
}

func TestFullDiskLeavesTheOldFile(t *testing.T) {
	folder, err := inChild(t, func(path string) {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100_000, Max: 100_000}); err != nil {
			t.Fatal(err)
		}
		if err := Save(new(heap.Heap), path, large()); !errors.Is(err, syscall.EFBIG) {
			t.Fatalf("error %v", err)
		}
	})
	if names, _ := os.ReadDir(folder); err != nil || len(names) != 1 {
		t.Errorf("the child ended with %v and left %v", err, names)
	}
}
