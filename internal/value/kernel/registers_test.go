package kernel

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// The generator takes the registers that only AVX-512 has once the others run out. An AVX2 routine
// that got one would pass every test on a processor with AVX-512, and crash on any other.
func TestAVX2RoutinesUseOnlyTheirOwnRegisters(t *testing.T) {
	text, err := os.ReadFile("vector_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	wide, checked := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+|K[0-7])\b`), 0
	for _, routine := range strings.Split(string(text), "\nTEXT ·")[1:] {
		if name, body, _ := strings.Cut(routine, "("); strings.HasSuffix(name, "AVX2") {
			if checked++; wide.MatchString(body) {
				t.Errorf("%s uses %s", name, wide.FindString(body))
			}
		}
	}
	if checked == 0 {
		t.Error("found no AVX2 routine")
	}
}
