//go:build !race

package sysmem_test

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/nial/nial/workspace"
)

// Each program runs in a process of its own, since a limit on address space lasts and a failure is fatal.
func TestFillingALimitedAddressSpaceGivesAnError(t *testing.T) {
	const variable = "NIAL_TEST_FILL"
	if program := os.Getenv(variable); program != "" {
		limitAddressSpace(t, 100<<20)
		_, err := workspace.New(workspace.Options{}).Eval(t.Context(), program)
		if err == nil || !strings.Contains(err.Error(), "out of memory: the workspace") {
			t.Fatalf("got %v", err)
		}
		return
	}
	for _, program := range []string{
		"A := Null; WHILE l DO A := A append tell 1000 ENDWHILE",
		"A := tell 1000; WHILE l DO A := A link A ENDWHILE",
		"f IS OP N { EACH f [N] }; f 1",
		// A few survivors of each size keep much more memory than their own.
		`Kept := Null; FOR N WITH 10 + tell 100000 DO Size := N * 7 mod 300 + 10; Many := floor (1000000 / Size);
			Kept := Kept append (tell Many mod 6 match 0 sublist EACH tell (Many reshape Size)) ENDFOR`,
	} {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), variable+"="+program)
		if output, err := child.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%.300s", program, err, output)
		}
	}
}

// limitAddressSpace lets the process map so many more bytes.
func limitAddressSpace(t *testing.T, more uint64) {
	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip(err)
	}
	pages, err := strconv.ParseUint(strings.Fields(string(statm))[0], 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	bytes := pages*uint64(os.Getpagesize()) + more
	if err := unix.Setrlimit(unix.RLIMIT_AS, &unix.Rlimit{Cur: bytes, Max: bytes}); err != nil {
		t.Skip(err)
	}
}
