package compare

import (
	"math/rand/v2"
	"testing"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

// Tracing changes no result, and a model never parts from itself.
func TestATracedRunIsLikeAnyOther(t *testing.T) {
	ops := []string{
		"sum", "max", "pick", "take", "first", "last", "link", "shape", "<=", "and", "reverse", "mix", "pack", "EACH tally", "SORT <=",
		"GRADE >=", "REDUCE +", "ACCUMULATE max", "OUTER *", "EACHBOTH -", "CONVERSE hitch", "INNER [+,*]", "BYROWS sum", "EACH abs",
		"FORK [atomic, pass, rest]", "(OP A { FOR I WITH tell tally A DO A@I := I ENDFOR; A })",
	}
	arrays := []string{"Null", "2", "(3 1 2)", "'ba'", "lol", "[1 2, 3.5]", "(2 2 reshape count 4)", "(count 40)"}
	random := rand.New(rand.NewPCG(14, 0))
	choose := func(from []string) string { return from[random.IntN(len(from))] + " " }
	plain, leader, follower := engine.New(engine.Config{}), NewWorkspace(0), NewWorkspace(0)
	steps := 0
	for range 1000 {
		action := token.Source{Text: choose(ops) + choose(ops) + choose(arrays) + choose(append(arrays, "", "", ""))}
		led := leader.Answer(Request{Action: action})
		followed := follower.Answer(Request{Action: action, Follow: true, Trace: led.Trace})
		want, err := plain.Evaluate(&action, vm.Context{})
		if led.Failed != (err != nil) || err == nil && led.Display != picture.Display(plain.Heap, want) || len(followed.Partings) > 0 {
			t.Fatalf("%s gives %s and the partings %v, want %v (%v)", action.Text, led.Display, followed.Partings, want, err)
		}
		steps += len(led.Trace) / 2
	}
	if steps < 1000 {
		t.Errorf("only %d steps were traced", steps)
	}
}
