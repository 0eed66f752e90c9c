package laws

import (
	"os"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
)

// exceptions returns, by name, what the theory says of the laws that do not hold in this model.
func exceptions(t *testing.T) map[string]Status {
	data, err := os.ReadFile("testdata/exceptions.txt")
	if err != nil {
		t.Fatal(err)
	}
	expected := map[string]Status{}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Split(line, "|"); len(fields) == 3 && !strings.HasPrefix(line, "#") {
			status := fields[0]
			if arrays.V4 {
				status = fields[1]
			}
			expected[strings.TrimSpace(fields[2])] = Status(strings.TrimSpace(status))
		}
	}
	return expected
}

func TestTheCatalogueHoldsAndFailsWhereTheTheorySays(t *testing.T) {
	job := Job{Seed: 2013, Cases: 500}
	job.AddCatalogue("")
	if len(job.Laws) < 100 {
		t.Errorf("the catalogue has only %d laws", len(job.Laws))
	}
	expected, seen := exceptions(t), map[string]bool{}
	for i, v := range verdicts(t, job) {
		law := job.Laws[i]
		if law.Name == "" || seen[law.Name] || seen[law.Text()] {
			t.Errorf("%q: %s is unnamed or repeated", law.Name, law.Text())
		}
		seen[law.Name], seen[law.Text()] = true, true
		want, ok := expected[law.Name]
		if delete(expected, law.Name); !ok {
			want = Holds
		}
		if v.Status != want {
			t.Errorf("%s: %s\n%s, want %s", law.Name, law.Text(), strings.Join(v.cell(), "\n"), want)
		}
		if v.Status == Fails {
			expectFailureAtThePrompt(t, job, v)
		}
	}
	for name := range expected {
		t.Errorf("the catalogue has no law named %q", name)
	}
}
