package laws

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

func verdicts(t *testing.T, job Job) []Verdict {
	t.Helper()
	result := Check(job)
	if result.BadInput != "" {
		t.Fatal(result.BadInput)
	}
	return result.Verdicts
}

func jobOf(file string) Job {
	job := Job{Seed: 1, Cases: 3000, Rescue: true}
	job.AddFile("test", file)
	return job
}

func verdict(t *testing.T, file string) Verdict {
	t.Helper()
	return verdicts(t, jobOf(file))[0]
}

// expectFailureAtThePrompt pastes a counterexample into a fresh workspace, where it must give the sides that were reported.
func expectFailureAtThePrompt(t *testing.T, job Job, v Verdict) {
	t.Helper()
	e := engine.New(engine.Config{})
	evaluate := func(text string) value {
		result, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		return result
	}
	for _, src := range job.Definitions {
		evaluate(src.Text)
	}
	for _, b := range v.Bindings {
		evaluate(b.definition())
	}
	sides := []value{arrays.Bool(true)}
	for _, side := range v.Sides {
		if sides = append(sides, evaluate(side.Name)); !arrays.Equal(sides[len(sides)-1], evaluate(side.Text)) {
			t.Errorf("with %v, %s is not %s", v.Bindings, side.Name, side.Text)
		}
	}
	if arrays.Equal(sides[len(sides)-2], sides[len(sides)-1]) {
		t.Errorf("%v is no counterexample: the sides are %v", v.Bindings, v.Sides)
	}
}

func TestRareFailuresAreFoundAndShrunk(t *testing.T) {
	for law, want := range map[string]string{
		"tally A < 20":                     "A := " + strings.TrimSpace(strings.Repeat("0 ", 20)),
		"valence A < 6":                    "A := 0 0 0 0 0 0 reshape",
		"isinteger A => A < 37":            "A := 37",
		"not isphrase A":                   `A := "p`,
		"tally A > 6 and (A = B) => B = 0": "A := 0 0 0 0 0 0 0 B := 0 0 0 0 0 0 0",
		"f g A = g f A":                    "A := 0 f IS first g IS solitary",
		"d IS DOWN [atomic, 0 first, pass, 1 + max (0 hitch)]\nd A < 8": "A := [[[[[[[",
	} {
		v := verdict(t, law)
		var got []string
		for _, b := range v.Bindings {
			got = append(got, b.definition())
		}
		if v.Status != Fails || !strings.HasPrefix(strings.Join(got, " "), want) {
			t.Errorf("%s: %s with %q, want %s", law, v.Status, got, want)
		}
		expectFailureAtThePrompt(t, jobOf(law), v)
	}
}

func TestOnlyTheSeedChangesTheSearch(t *testing.T) {
	job := jobOf("simple A => A = A\ntally A < 30")
	first := verdicts(t, job)
	if again := verdicts(t, job); !reflect.DeepEqual(first, again) {
		t.Errorf("one seed gave %v and then %v", first, again)
	}
	if job.Seed++; reflect.DeepEqual(first, verdicts(t, job)) {
		t.Error("another seed gave the same cases")
	}
}

func TestRescuesAreTheWeakestThatWork(t *testing.T) {
	cases := map[string][]string{
		"link A = list A":               {"simple A"},
		"first A hitch rest A = list A": {"not empty A"},
		"shape A reshape B = list B":    nil,
		"tally A - tally B = 0":         {"tally A equal tally B"},
		"tally (A cart B) > 0":          {"(not empty A) and (not empty B)"},
		"A = 5":                         nil,
		"reverse reverse A = A":         nil,
	}
	if arrays.V4 {
		cases["link EACH link A = link link A"] = []string{"simple A", "not empty link link A"}
	}
	for law, want := range cases {
		var got []string
		for _, rescue := range verdict(t, law).Rescues {
			got = append(got, rescue.Condition)
		}
		if len(want) > len(got) || !slices.Equal(got[:len(want)], want) || want == nil && got != nil {
			t.Errorf("%s is rescued by %q, want %q", law, got, want)
		}
	}
}

func TestWhatIsNotAPass(t *testing.T) {
	inV6 := map[bool]Status{false: NeedsV4, true: Holds}[arrays.V4]
	for law, want := range map[string]Status{
		"tally A < 0 => A = A": Vacuous,
		"1 => A = A":           Vacuous,
		"tally A":              Fails,
		"spin IS OP A { WHILE tally A = 2 DO 0 ENDWHILE; A }\nspin A = A": CutOff,
		"sink IS OP A { 1 + sink A }\nsink A = A":                         CutOff,
		"tell 1000000 1000000 1000000 = A":                                CutOff,
		"Bye = A":                                                         CutOff,
		"suit suit A = suit A":                                            inV6,
		"s IS suit; \nt IS s s\nt A = s A":                                inV6,
		"3j4 = 3j4":                                                       inV6,
	} {
		if v := verdict(t, law); v.Status != want {
			t.Errorf("%s: %s (%s), want %s", law, v.Status, v.Reason, want)
		}
	}
}

func TestBadInputSaysWhereItIs(t *testing.T) {
	for law, want := range map[string]string{
		"A = B = C => A":        "test:1:7: an equation has only one =",
		"A => B => C":           "test:1:8: a law has only one =>",
		"A =":                   "test:1:4: an expression is missing",
		"=> A":                  "test:1:1: an expression is missing",
		"name: first = A":       "test:1:7: ",
		"A\n  = 'é' first":      "test:2:9: ",
		"(A = A":                "test:1:7: expected )",
		"A = 'open":             "test:1:5: this string has no closing quote",
		"f F = A":               "test:1:1: F and f are one name",
		"\ng IS frist\ng A = A": "test:2:6: unknown name frist",
		"A = A\nA ≠ B":          "test:2:3: ≠",
	} {
		if got := Check(jobOf(law)).BadInput; !strings.HasPrefix(got, want) {
			t.Errorf("%q: %s, want %s", law, got, want)
		}
	}
}

func TestAFileHoldsDefinitionsAndLaws(t *testing.T) {
	job := jobOf(`# A remark.
twice IS OP A
{ B := A link A;
B }
Two := 2
## Topic
Doubling (it's Law 1.5): tally twice A
    = Two * tally A
'a=b:' = 'a=b:'
empty A =>
empty twice A

IF A = A THEN l ENDIF
{ A = A : l }
(OP x (x + 0)) 1 = first [1, X]`)
	var got []string
	for i, v := range verdicts(t, job) {
		got = append(got, fmt.Sprint(job.Laws[i].Topic, "|", job.Laws[i].Name, "|", job.Laws[i].Text(), "|", v.Status, v.Cases == 1))
	}
	want := []string{
		"Topic|Doubling (it's Law 1.5)|tally twice A = Two * tally A|holdsfalse",
		"Topic||'a=b:' = 'a=b:'|holdstrue",
		"Topic||empty A => empty twice A|holdsfalse",
		"Topic||IF A = A THEN l ENDIF|holdsfalse",
		"Topic||{ A = A : l }|holdsfalse",
		"Topic||(OP x (x + 0)) 1 = first [1, X]|holdsfalse",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}
