package laws

import (
	"os"
	"strings"
	"testing"

	"github.com/nial/nial/internal/lab/sibling"
)

func TestEquationsThatAreFalseInCornersAreRefuted(t *testing.T) {
	data, err := os.ReadFile("testdata/false.tsv")
	if err != nil {
		t.Fatal(err)
	}
	job := Job{Seed: 1, Cases: 10_000}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Split(line, "\t"); strings.Contains(fields[1], string(sibling.Own())) {
			job.AddLaw(fields[0])
		}
	}
	var missed []string
	for i, v := range verdicts(t, job) {
		if v.Status == Fails {
			expectFailureAtThePrompt(t, job, v)
		} else {
			missed = append(missed, job.Laws[i].Text())
		}
	}
	if len(job.Laws) < 30 || len(missed) > len(job.Laws)/10 {
		t.Errorf("of %d, these were not refuted:\n%s", len(job.Laws), strings.Join(missed, "\n"))
	}
}

func TestConditionsMakeTheirCases(t *testing.T) {
	for _, condition := range []string{
		"C = (A link B)", "I in grid A and (valence A = 3)", "isinteger A and isreal B and ischar C", "shape A = 2 3 4",
		"tally A = 41 and (tally B = 17)", "and EACH isphrase A and (tally A > 9)", "isinteger A and (A mod 1000 = 77)",
	} {
		if v := verdict(t, "("+condition+") => A = A"); v.Status != Holds || v.Cases < 300 || v.Warning != "" {
			t.Errorf("%s: %s on %d cases; %s", condition, v.Status, v.Cases, v.Warning)
		}
	}
}

func TestAVariableThatTheConditionDerivesShrinksWithTheOthers(t *testing.T) {
	v := verdict(t, "A = (B link C) => (tally B < 6) or (tally C < 6)")
	if v.Status != Fails || len(v.Bindings[0].Text) > 80 {
		t.Errorf("%s with %v", v.Status, v.Bindings)
	}
}

func TestAPassOnFewCasesHasAWarning(t *testing.T) {
	job := jobOf("A = [[1]] => A = A")
	job.Cases = 0
	if v := verdicts(t, job)[0]; v.Status != Holds || !strings.HasPrefix(v.note(), "few met the condition") {
		t.Errorf("no warning on %d cases", v.Cases)
	}
}

func TestOneSlowCaseIsSetAside(t *testing.T) {
	const sink = "sink IS OP A { IF A = 1 THEN 1 + sink A ELSE A ENDIF }\n"
	if v := verdict(t, sink+"sink A = A"); v.Status != Holds || v.TooSlow != 1 || v.Bindings != nil {
		t.Errorf("%s, with %d set aside and the bindings %v", v.Status, v.TooSlow, v.Bindings)
	}
	if v := verdict(t, sink+"tally sink A < 9"); v.Status != Fails {
		t.Errorf("the search ended with %s", v.Status)
	}
}

func TestSecondsTakeThePlaceOfCases(t *testing.T) {
	job := jobOf("tally A < 50")
	job.Cases = 0
	if v := verdicts(t, job)[0]; v.Status != Holds {
		t.Errorf("the small cases alone: %s", v.Status)
	}
	if job.Seconds = 60; verdicts(t, job)[0].Status != Fails {
		t.Error("no random case was tried")
	}
}

func TestCoverageCountsTheCasesThatMetTheCondition(t *testing.T) {
	job := jobOf("isreal A => A = A")
	job.Coverage = true
	v := verdicts(t, job)[0]
	for i, want := range []string{"real", "0", "1", "0"} {
		for _, class := range v.Coverage[i].Classes {
			if (class.Name == want) != (class.Cases == v.Cases) || class.Name != want && class.Cases > 0 {
				t.Errorf("%s %s has %d of %d cases", v.Coverage[i].Measure, class.Name, class.Cases, v.Cases)
			}
		}
	}
}

func TestEveryRandomOperationAndTransformerCompiles(t *testing.T) {
	l := newLab(Job{})
	defer l.close()
	g := newGenerator(1, &l.heap)
	for range 2000 {
		text := "{ h IS " + g.transformer().text + " " + g.operation().text + "; 0 }"
		if err := l.within(caseTime, func() { l.evaluate(new(equation), newSide(text), trial{}) }); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	}
}
