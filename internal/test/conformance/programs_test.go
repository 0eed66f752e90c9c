package conformance

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/store"
)

// An example NAME.ndf prints NAME.out in both models, and NAME.v4.ndf or NAME.v6.ndf in that one.
func TestExamples(t *testing.T) {
	eachFile(t, "../../../examples/*.ndf", func(t *testing.T, path, script string) {
		stem := strings.TrimSuffix(path, ".ndf")
		if only := filepath.Ext(stem); only != "" && only != "."+model {
			t.Skip("it is for the other model")
		}
		want := read(t, stem+".out")
		folder := t.TempDir()
		if err := os.CopyFS(folder, os.DirFS(filepath.Dir(path))); err != nil { // Some read data that lies beside them.
			t.Fatal(err)
		}
		t.Chdir(folder)
		got, messages := run(t, script, false)
		if diff := cmp.Diff(trimmed(want), trimmed(got+messages)); diff != "" {
			t.Errorf("-want +got:\n%s", diff)
		}
	})
}

const workloads = "testdata/*workloads/*/*.ndf"

// checksum returns the number that a workload says it prints. V4 may have one of its own.
func checksum(script string) string {
	if own := regexp.MustCompile(`In V4.* (\d+)`).FindStringSubmatch(script); own != nil && arrays.V4 {
		return own[1]
	}
	return regexp.MustCompile(`Checksum (\d+)`).FindStringSubmatch(script)[1]
}

func TestWorkloads(t *testing.T) {
	if store.Audited {
		t.Skip("an audit makes them take minutes")
	}
	eachFile(t, workloads, func(t *testing.T, _, script string) {
		if got, messages := run(t, script, false); trimmed(got) != checksum(script) {
			t.Errorf("wrong checksum: %s%s", got, messages)
		}
	})
}

// BenchmarkWorkloads times each workload with the short cuts and without them.
func BenchmarkWorkloads(b *testing.B) {
	paths, _ := filepath.Glob(workloads)
	for _, path := range paths {
		script := read(b, path)
		for _, way := range []string{"fast", "plain"} {
			b.Run(strings.TrimSuffix(filepath.Base(path), ".ndf")+"/"+way, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					run(b, script, way == "plain")
				}
			})
		}
	}
}
