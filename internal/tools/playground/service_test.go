package playground

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/tools/sheet"
)

// A page stands in for the browser. Its two services have one model, since a build has only one.
type page struct {
	t                *testing.T
	leader, follower *Service
	lock             sync.Mutex
	seen             []string
	onEvent          func(event)
}

func newPage(t *testing.T, comparing bool) *page {
	p := &page{t: t, onEvent: func(event) {}}
	p.leader, p.follower = NewService(p.receive), NewService(p.receive)
	for _, s := range []*Service{p.leader, p.follower} {
		ask[none](t, s, "reset", resetParams{Fresh: true, Comparing: comparing})
	}
	return p
}

func ask[R, P any](t *testing.T, s *Service, method string, params P) (result R) {
	data, _ := json.Marshal(params)
	reply, err := s.Call(method, data)
	if err == nil {
		err = json.Unmarshal(reply, &result)
	}
	if err != nil {
		t.Errorf("%s: %v", method, err)
	}
	return result
}

func (p *page) receive(data []byte) {
	var e event
	if err := json.Unmarshal(data, &e); err != nil {
		p.t.Error(err)
	}
	p.onEvent(e)
	var summary string
	switch o := e.Output; {
	case e.Type == "ask":
		go func() { ask[none](p.t, p.leader, "reply", ask[string](p.t, p.follower, "answer", e.Text)) }()
		return
	case e.Comparison != nil:
		summary = fmt.Sprint("differs ", e.Comparison.Differs)
	case o == nil:
		summary = e.Type
	case o.Value != nil:
		summary = "value " + o.Value.Picture
	case o.Kind == "error":
		summary = fmt.Sprintf("error %d:%d %s", o.Place.Line, o.Place.Column, o.Message)
	case o.Kind == "plot":
		summary = o.Text[:len("<svg")]
	default:
		summary = o.Kind + " " + o.Text
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	p.seen = append(p.seen, summary)
}

func (p *page) run(text string, atPrompt bool) []string {
	p.seen = nil
	ask[none](p.t, p.leader, "reset", resetParams{})
	ask[none](p.t, p.leader, "run", runParams{text, atPrompt})
	return p.seen
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestAScriptAndThenThePrompt(t *testing.T) {
	p := newPage(t, false)
	expect(t, p.run("# A remark.\n\nA := 2; write A; plot 1 2; A + 1\n\n1 + Nope\n\nA := 9", false),
		"action", "text 2\n", "<svg", "value 3", "action", "error 5:5 unknown name Nope")
	expect(t, p.run("]B", true), "action")
	expect(t, p.run("A B", true), "action", "value 2 3")
	if errors := ask[marks](t, p.leader, "analyse", draft{Text: "A B", AtPrompt: true}).Errors; len(errors) > 0 {
		t.Errorf("the prompt does not know the workspace: %v", errors)
	}
	if errors := ask[marks](t, p.leader, "analyse", draft{Text: "A B"}).Errors; len(errors) != 2 {
		t.Errorf("the editor has the errors %v", errors)
	}
}

func TestAComparison(t *testing.T) {
	p := newPage(t, true)
	expect(t, p.run("write 1; 2", false), "action", "text 1\n", "value 2", "text 1\n", "value 2", "differs false")
	p.follower.workspace.Engine.Style.Format = "%.1f"
	expect(t, p.run("0.25", true), "action", "value 0.25", "value 0.2", "differs true")
}

func TestAFloodIsCutOffAndCanBeStopped(t *testing.T) {
	p := newPage(t, false)
	p.onEvent = func(e event) {
		if e.Type == "notice" {
			go ask[none](t, p.leader, "stop", none{})
		}
	}
	seen := p.run("recover IS OP A { WHILE l DO 1 ENDWHILE }; setinterrupts o; WHILE l DO write 123456789 ENDWHILE", false)
	if last := seen[len(seen)-1]; !strings.HasSuffix(last, "interrupted") || len(strings.Join(seen, "")) > 2*sheet.MostText {
		t.Errorf("%d events end with %.80q", len(seen), last)
	}
	expect(t, p.run("1 + 1", true), "action", "value 2")
}

func TestOffsetsCountUTF16(t *testing.T) {
	s, d := newPage(t, false).leader, draft{Text: "'😀é' tall Nope", At: 10}
	if got := ask[marks](t, s, "analyse", d).Errors; len(got) != 2 || got[1].span != (span{11, 15}) {
		t.Errorf("the errors are %v", got)
	}
	if got := ask[completions](t, s, "complete", d); got.span != (span{6, 10}) || got.Words[0].Text != "tally" {
		t.Errorf("the completions are %v", got)
	}
	if got := ask[hover](t, s, "hover", draft{Text: "'😀' link 1 2", At: 6}); got.span != (span{5, 9}) || got.Reading != "'😀' link (1 2)" {
		t.Errorf("the hover is %v", got)
	}
}

func TestACounterexampleRuns(t *testing.T) {
	p := newPage(t, false)
	v := ask[[]judgement](t, p.leader, "check", checkParams{Text: "mirror IS reverse\nunused IS pass\nmirror A = A"})[0].Verdict
	if v.Status != laws.Fails || v.Bindings[0].Value == nil || strings.Contains(v.Program, "unused") {
		t.Fatalf("the verdict is %+v", v)
	}
	seen := slices.DeleteFunc(p.run(v.Program, false), func(s string) bool { return s == "action" })
	expect(t, seen, "value "+v.Sides[0].Value.Picture, "value "+v.Sides[1].Value.Picture)
}

func TestTheThreeLaws(t *testing.T) {
	s := newPage(t, false).leader
	var indices []int
	for i, l := range ask[[]law](t, s, "catalogue", none{}) {
		if l.Topic == "The three laws" {
			indices = append(indices, i)
		}
	}
	var got []string
	for _, j := range ask[[]judgement](t, s, "check", checkParams{Indices: indices}) {
		got = append(got, string(j.Verdict.Status))
	}
	expect(t, got, map[bool][]string{false: {"holds", "fails", "holds"}, true: {"holds", "holds", "fails"}}[arrays.V4]...)
}
