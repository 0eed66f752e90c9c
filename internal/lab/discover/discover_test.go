package discover

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
)

// discovered runs a search in this build's model, with the requests going through JSON as they do between builds.
func discovered(names, definitions string, size int) (*Lists, error) {
	job := Job{Names: strings.Fields(names), Size: size, Search: laws.Job{Seed: 1, Cases: 100}}
	job.Search.AddScript("defs", definitions)
	explorer := new(Explorer)
	ask := func(q Request) (Reply, error) {
		var sent Request
		text, err := json.Marshal(q)
		if err = errors.Join(err, json.Unmarshal(text, &sent)); err != nil {
			return Reply{}, err
		}
		return explorer.Answer(sent), nil
	}
	return Run(job, []Build{{sibling.Own(), ask}}, func(string) {})
}

func texts(l list) (texts []string) {
	for _, law := range l.laws {
		texts = append(texts, law.text)
	}
	return texts
}

func TestTheThreeLaws(t *testing.T) {
	var found []string
	for names, size := range map[string]int{"EACH link rows mix": 4, "EACH": 5} {
		lists, err := discovered(names, "", size)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, texts(lists.lists[0])...)
	}
	for law, holds := range map[string]bool{
		"EACH f EACH g A = EACH (f g) A": true,
		"mix rows A = A":                 arrays.V4,
		"link EACH link A = link link A": !arrays.V4,
	} {
		if slices.Contains(found, law) != holds {
			t.Errorf("%s holds: %t, but the list is %q", law, holds, found)
		}
	}
}

func TestALongListKeepsItsMostGeneralLaws(t *testing.T) {
	a, p := leaf(arrayVariable, 0), leaf(operation, 0).on
	f, g := leaf(operationVariable, 0).on, leaf(operationVariable, 1).on
	special, general := law{equation: equation{p(p(p(a))), a}}, law{equation: equation{p(p(f(g(a)))), a}, text: "general"}
	lists := Lists{lists: []list{{laws: append(slices.Repeat([]law{special}, shortList), general)}}}
	lists.shorten()
	if got := lists.lists[0]; len(got.laws) != shortList || got.more != 1 || got.laws[shortList-1].text != "general" {
		t.Errorf("kept %q, and left off %d", texts(got), got.more)
	}
}

func TestWholeLists(t *testing.T) {
	for _, c := range []struct {
		names, definitions string
		size               int
		want               []string
	}{
		{"reverse first last", "", 5, []string{"reverse reverse A = A", "first reverse A = last A"}},
		{"tally single 1", "", 3, []string{"tally single A = 1", "single tally A = tally A"}},
		{"=", "", 3, []string{"A equal B = B equal A"}},
		{"left", "left IS OP X Y { X }", 5, []string{"A left B = A"}},
		{"f", "f IS reverse\n\nA := 3", 5, []string{"f f B = B"}},
		{"TWICE", "TWICE IS TR f OP A { f f A }", 4, []string{"TWICE f A = f f A"}},
		// No sample is a list of four zeros, so only the full search tells this from pass.
		{"odd", "odd IS OP A { IF A = 0 0 0 0 THEN 1 ELSE A ENDIF }", 4, []string{"odd odd A = odd A"}},
	} {
		lists, err := discovered(c.names, c.definitions, c.size)
		if err != nil {
			t.Errorf("%s: %v", c.names, err)
		} else if got := texts(lists.lists[0]); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.names, got, c.want)
		}
	}
}

func TestARunawayIsSetAside(t *testing.T) {
	lists, err := discovered("reverse forever", "forever IS OP A { 1 + forever A }", 3)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	lists.Write(&out)
	if !strings.Contains(out.String(), "reverse reverse A = A") || !strings.Contains(out.String(), ": forever A: ") {
		t.Error(out.String())
	}
}

func TestRefusedNames(t *testing.T) {
	const definitions = "N := 0\n\nbump IS OP A { NONLOCAL N; N := N + 1 }\n\nsay IS OP A { write A; A }\n\nloud IS EACH say"
	for names, want := range map[string]string{
		"rows revrse": "revrse is not defined; did you mean reverse?",
		"random":      "random uses the state of the workspace",
		"host":        "host uses files or other processes",
		"execute":     "execute can run any code",
		"bump":        "bump assigns to the global variable N",
		"loud":        "loud uses say, which uses write, which",
		"INNER":       "INNER takes too many",
		"(1":          "(1 is neither a name nor a constant",
	} {
		_, err := discovered(names, definitions, 2)
		if bad := BadInput(""); !errors.As(err, &bad) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", names, err, want)
		}
	}
}

func TestProofs(t *testing.T) {
	a, b, inside := leaf(arrayVariable, 0), leaf(arrayVariable, 1), leaf(hole, 0)
	p, q, f, g := leaf(operation, 0).on, leaf(operation, 1).on, leaf(operationVariable, 0).on, leaf(operationVariable, 1).on
	each := func(operand, arg *term) *term { return made(term{Kind: transform, N: 2, Operand: operand, Arg: arg}) }
	known := theory{
		{p(p(a)), p(a)},
		{q(pairOf(a, b)), q(pairOf(b, a))},
		{each(f(inside), each(g(inside), a)), each(f(g(inside)), a)},
	}
	for name, c := range map[string]struct {
		equation
		follows bool
	}{
		"an instance":       {equation{q(p(p(q(b)))), q(p(q(b)))}, true},
		"within an operand": {equation{each(p(inside), each(p(q(inside)), a)), each(p(q(inside)), a)}, true},
		"by two laws":       {equation{q(pairOf(p(p(a)), b)), q(pairOf(b, p(a)))}, true},
		"another operation": {equation{q(q(a)), q(a)}, false},
		"another variable":  {equation{p(p(a)), p(b)}, false},
		"another order":     {equation{each(p(inside), each(q(inside), a)), each(q(p(inside)), a)}, false},
	} {
		if known.proves(c.equation) != c.follows {
			t.Errorf("%s: want %t", name, c.follows)
		}
	}
}
