package conformance

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"strings"
	"testing"
)

var mustNotFuse = flag.Bool("must-not-fuse", false, "fail, rather than skip TestDigits, if the compiler fuses multiplications with additions")

//go:noinline
func multiplyAdd(x, y, z float64) float64 { return x*y + z }

// compilerFuses reports whether a product goes into a sum without being rounded.
func compilerFuses() bool { return multiplyAdd(1+0x1p-30, 1-0x1p-30, -1) != 0 }

// Real and complex results are the same to the last bit on every processor.
func TestDigits(t *testing.T) {
	if compilerFuses() && !*mustNotFuse {
		t.Skip("this build fuses multiplications with additions, which the Makefile's UNFUSED prevents")
	}
	arguments := read(t, "testdata/digits/arguments.ndf")
	eachFile(t, "testdata/digits/*.tsv", func(t *testing.T, path, text string) {
		if strings.HasSuffix(path, ".v4.tsv") && model != "v4" {
			t.Skip("it is for the other model")
		}
		for line := range strings.Lines(text) {
			expression, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
			output, messages := run(t, arguments+"\nsetwidth 0;\n\nwritescreen display ("+expression+");\n", false)
			if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(output))); got != want {
				t.Errorf("%s has the digest %s, want %s\n%.200s\n%s", expression, got, want, output, messages)
			}
		}
	})
}
