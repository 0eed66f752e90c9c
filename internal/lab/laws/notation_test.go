package laws

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
)

func quickJob(file string) Job {
	job := Job{Seed: 1, Cases: 100}
	job.AddFile("test", file)
	return job
}

func byModel[T any](v6, v4 T) T {
	if arrays.V4 {
		return v4
	}
	return v6
}

func TestTheFormsOfALaw(t *testing.T) {
	for law, want := range map[string]Status{
		"mix rows = pass":                                  byModel(Fails, Holds),
		"not empty A => mix rows = pass":                   Holds,
		"EACH (f g) = EACH f EACH g":                       Holds,
		"A link = A hitch":                                 Fails,
		"A first = A first rest":                           Holds,
		"A := 5\nfirst = A first":                          Fails,
		"EACH = LEAF":                                      Fails,
		"EACH = TR g (EACH g)":                             Holds,
		"T (f g) = T f T g":                                Fails,
		"T (f pass) = T f":                                 Holds,
		"T f A = f [T, A]":                                 Holds,
		"TRANSFORMER T => T f A = f [A]":                   Fails,
		"TRANSFORMER W => atomic A => W f A = W f first A": Holds,
		"empty A <=> tally A = 0":                          Holds,
		"empty A\n<=> atomic A":                            Fails,
		"atomic A <=> valence A = 0":                       Fails,
		"valence A = 0 <=> atomic A":                       Fails,
		"simple A => valence A = 0 <=> atomic A":           Holds,
		"A = \"p <=> \"p = A":                              Holds,
		"list list A = list A = link solitary A":           Holds,
		"list list A = list A = A":                         Fails,
	} {
		job := quickJob(law)
		v := verdicts(t, job)[0]
		if v.Status != want {
			t.Errorf("%s: %s (%s), want %s", law, v.Status, v.Reason, want)
		}
		if v.Status == Fails {
			expectFailureAtThePrompt(t, job, v)
		}
	}
}

func TestFormsThatAreRefused(t *testing.T) {
	for law, want := range map[string]string{
		"A <=> B <=> C":             "test:1:9: a law has only one <=>",
		"A <=> B => C":              "test:1:9: a condition comes before <=>",
		"A = B = C <=> A":           "test:1:7: an equation has only one =",
		"first = last => A":         "test:1:1: ",
		"first = EACH":              "test:1:1: ",
		"TRANSFORMER EACH => A = A": "test:1:13: EACH already has a meaning",
	} {
		if got := Check(quickJob(law)).BadInput; !strings.HasPrefix(got, want) {
			t.Errorf("%q: %s, want %s", law, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for law, want := range map[string]string{
		"A = B and C":                       "as A = (B and C)",
		"A = B or B = C":                    "as A = (B or B)",
		"simple A and tally A = 1 => A = A": "as (simple A and tally A) = 1",
		"list L = L":                        "L is the truth value l",
		"A hitch O = A":                     "O is the truth value o",
		"T (f g) A = A":                     "T is an array here",
		"A and l = and [A, l]":              "",
		"(A = B) and (B = C) => A = C":      "",
		"A = (B or C)":                      "",
		"T link U = link T U":               "",
	} {
		got := strings.Join(verdicts(t, quickJob(law))[0].Doubts, "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: warned %q, want %q", law, got, want)
		}
	}
}

func justifications(v Verdict) (laws []string) {
	for _, step := range v.Steps {
		laws = append(laws, step.By)
	}
	return laws
}

func TestStepsAreJustified(t *testing.T) {
	for file, want := range map[string][]string{
		"[B, tally mix rows f A] = [B, tally f A] = [B, (tally f) A]": {"Law 2", byJuxtaposition},
		"EACH (mix rows) = EACH pass = EACH (transpose transpose)":    {"", ""},
		"EACH (f mix rows) = EACH f = EACH (f reverse reverse)":       {"Law 2", "Reverse twice"},
		"[mix rows A, mix rows B] = [A, B] = [B, A]":                  {"", ""},
		"atomic B => f first B = f B = f first A":                     {"Atoms hold themselves", ""},
		"f first B = f B = f B":                                       {"", byJuxtaposition},
		"suited IS pass\nlink suited A = link A = link A":             {"", byJuxtaposition},
		"f rest A = f A = A\nMine: rest X = X":                        {"Mine", ""},
	} {
		if got := justifications(verdicts(t, quickJob(file))[0]); !slices.Equal(got, want) {
			t.Errorf("%s: by %q, want %q", file, got, want)
		}
	}
}

func example(t *testing.T, name string) string {
	text, err := os.ReadFile("../../../examples/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheExampleOfDerivations(t *testing.T) {
	for name, want := range map[string]struct {
		broken int
		by     []string
	}{
		"Two widths":        {byModel(1, 2), []string{"Law 2", "", "", "Law 2"}},
		"One mapping":       {byModel(1, 0), []string{"Theorem 4", "Definition of hidden"}},
		"Two mappings":      {byModel(2, 0), []string{"Theorem 3", "Theorem 4", "Definition of hidden", "Theorem 4", "Definition of hidden"}},
		"Inner links first": {0, []string{"EACH of a void", "", "Link of a void", ""}},
		"Outer link first":  {0, []string{"Link of a void", "Constant", "Link of a void", "Void is stable"}},
	} {
		job := quickJob(example(t, "derivations.laws"))
		job.KeepOnly(name)
		if v := verdicts(t, job)[0]; v.brokenStep() != want.broken || !slices.Equal(justifications(v), want.by) {
			t.Errorf("%s breaks at %d, by %q; want %v", name, v.brokenStep(), justifications(v), want)
		}
	}
}

func TestTheExampleOfATheory(t *testing.T) {
	job := Job{Seed: 1, Cases: 100}
	if err := job.AddTheory("theory", example(t, "main-link.theory"), true); err != nil {
		t.Fatal(err)
	}
	job.AddLaw("EACH f link A = link EACH EACH f A")
	job.AddLaw("_link void A = void first A")
	var got []Status
	for _, v := range verdicts(t, job) {
		got = append(got, v.Was, v.Status)
	}
	want := byModel(slices.Repeat([]Status{Holds}, 10), []Status{Fails, Holds, Fails, Holds, Holds, Fails, Holds, Fails, Holds, Holds})
	if !slices.Equal(got, want) {
		t.Errorf("without and with the theory: %q, want %q", got, want)
	}
}
