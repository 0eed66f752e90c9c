//go:build unix

package records

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

const victimVariable = "NIAL_TEST_VICTIM"

// child returns a command that runs the calling test again, on the file root.
func child(t *testing.T, root string) *exec.Cmd {
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), victimVariable+"="+root)
	return cmd
}

func TestKillLosesNoEarlierRecord(t *testing.T) {
	if root := os.Getenv(victimVariable); root != "" {
		for f, n := open(t, root), 1; ; n++ {
			must(t, put(f, n, fmt.Sprint(n)))
			fmt.Println(n)
			must(t, put(f, 0, strings.Repeat("x", leastWaste/4))) // keeps compaction busy
		}
	}
	for _, written := range []int{1, 4, 5, 23} {
		root := scratch(t)
		cmd := child(t, root)
		output, err := cmd.StdoutPipe()
		must(t, errors.Join(err, cmd.Start()))
		lines := bufio.NewScanner(output)
		for range written {
			lines.Scan()
		}
		must(t, cmd.Process.Kill())
		_ = cmd.Wait() // it was killed
		got := contents(t, open(t, root))
		if len(got) <= written || got[0] == "!" {
			t.Fatalf("after %d records the file holds %.10q", written, got)
		}
		for n := 1; n < len(got); n++ {
			if got[n] != fmt.Sprint(n) {
				t.Errorf("record %d is %q", n, got[n])
			}
		}
	}
}

func TestFullDiskLosesNoEarlierRecord(t *testing.T) {
	if root := os.Getenv(victimVariable); root != "" {
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100_000, Max: 100_000}))
		f := open(t, root)
		must(t, put(f, 0, "before"))
		if err := put(f, 0, strings.Repeat("x", 200_000)); !errors.Is(err, syscall.EFBIG) {
			t.Fatalf("error %v", err)
		}
		must(t, put(f, 1, "after"))
		return
	}
	root := scratch(t)
	if output, err := child(t, root).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	check(t, open(t, root), "before", "after")
}
