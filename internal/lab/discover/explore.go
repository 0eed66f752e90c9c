package discover

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nial/nial/internal/lab/laws"
)

// A Request asks one step of an Explorer. Only one of its fields is set.
type Request struct {
	Open     *Job
	Adopt    *signature // the one that both builds are to use, as Open described it
	Begin    int        // start on the terms of this size
	Continue bool       // go on with them for a moment
	Check    *equation
}

// A Reply is the answer to a Request.
type Reply struct {
	BadInput  string
	Signature *signature
	Unknown   string // the complaint about the first name that this model lacks
	TooMany   bool   // the size was not begun
	Waiting   int    // the terms of this size that are still to be tried
	Found     []finding
	SetAside  []string // each a term or an equation that could not be tested, and why
	Verdict   laws.Verdict
}

// A finding is an equation that holds in the model that found it.
type finding struct {
	Equation equation
	Verdict  laws.Verdict
	Implicit bool // it serves in proofs, but is not listed
}

// moment is how long an Explorer works before it reports.
const moment = 200 * time.Millisecond

// An Explorer finds the laws of this build's model. Its zero value is ready for a Request to Open.
type Explorer struct {
	job     Job
	tester  *tester
	terms   enumerator
	waiting []*term
	classes tree
	known   theory
	reply   Reply
}

// Answer does what a Request asks.
func (e *Explorer) Answer(q Request) Reply {
	e.reply = Reply{}
	switch {
	case q.Open != nil:
		if err := e.open(*q.Open); err != nil {
			e.reply.BadInput = "nial: " + err.Error() + "\n"
		}
	case q.Adopt != nil:
		e.tester.Arrays, e.tester.Operations = q.Adopt.Arrays, q.Adopt.Operations
		for n, s := range q.Adopt.Symbols {
			e.tester.Symbols[n].Name = s.Name
		}
		e.tryImplicit()
	case q.Begin > 0:
		waiting, ok := e.terms.terms(q.Begin)
		e.waiting, e.reply.TooMany = waiting, !ok
	case q.Continue:
		// A reply follows each finding, so that where the client stops does not depend on the clock.
		for start := time.Now(); len(e.waiting) > 0 && len(e.reply.Found)+len(e.reply.SetAside) == 0 && time.Since(start) < moment; {
			e.consider(e.waiting[0])
			e.waiting = e.waiting[1:]
		}
	case q.Check != nil:
		e.reply.Verdict = e.check(*q.Check)
	}
	e.reply.Waiting = len(e.waiting)
	return e.reply
}

func (e *Explorer) open(job Job) (err error) {
	if e.reply.BadInput = laws.Check(job.Search).BadInput; e.reply.BadInput != "" {
		return nil
	}
	if e.tester, err = newTester(job.Search); err != nil {
		return err
	}
	names := newGlossary(e.tester.engine)
	s, err := names.signature(job.Names)
	if err != nil {
		return err
	}
	if n := slices.IndexFunc(s.Symbols, func(s symbol) bool { return s.Lacking }); n >= 0 {
		e.reply.Unknown = "nial: " + names.unknown(s.Symbols[n].Name).Error() + "\n"
	}
	e.job, e.tester.signature, e.reply.Signature = job, s, s
	e.terms = enumerator{s, map[int][]*term{}}
	return nil
}

// tryImplicit finds the transformers for which T pass A = A, and T f [A,B] = [f A,f B]. No term has pass or a bare
// pair, and without these laws others would come back in disguise: mix rows A = A as EACH (mix rows) A = A.
func (e *Explorer) tryImplicit() {
	a, b, f := leaf(arrayVariable, 0), leaf(arrayVariable, 1), leaf(operationVariable, 0)
	for n, s := range e.terms.Symbols {
		if s.Kind != transform || !s.Prefix {
			continue
		}
		for _, q := range []equation{
			{made(term{Kind: transform, N: n, Operand: leaf(hole, 0), Arg: a}), a},
			{made(term{Kind: transform, N: n, Operand: f.on(leaf(hole, 0)), Arg: pairOf(a, b)}), pairOf(f.on(a), f.on(b))},
		} {
			if v := e.check(q); v.Status == laws.Holds {
				e.accept(finding{q, v, true})
			}
		}
	}
}

// consider finds a term to be distinct, or the left side of a new law, or else covered by the known laws.
func (e *Explorer) consider(t *term) {
	if e.known.shortens(t) {
		return
	}
	for refuted := (*term)(nil); ; {
		twin, err := e.tester.twin(&e.classes, t)
		if err != nil {
			e.setAside(e.terms.expression(t), err)
			return
		}
		// The same twin comes again if the counterexample is too large for the tester.
		if twin == nil || twin == refuted {
			e.terms.distinct[t.Size] = append(e.terms.distinct[t.Size], t)
			return
		}
		// An equation with A take A on both sides is an accident of that special case, and there are very many.
		if t.repeats() && twin.repeats() || e.known.proves(equation{t, twin}) {
			return
		}
		if refuted = twin; e.tester.refutes(t, twin) {
			continue
		}
		q := equation{t, twin}.tidied()
		switch v := e.check(q); v.Status {
		case laws.Holds:
			e.accept(finding{Equation: q, Verdict: v})
			return
		case laws.Fails:
			if err := e.tester.learn(v.Bindings); err != nil {
				e.setAside(e.terms.text(q), err)
				return
			}
		default:
			e.setAside(e.terms.text(q), errors.New(v.Reason))
			return
		}
	}
}

func (e *Explorer) accept(f finding) {
	e.known, e.reply.Found = append(e.known, f.Equation), append(e.reply.Found, f)
}

func (e *Explorer) setAside(text string, why error) {
	e.reply.SetAside = append(e.reply.SetAside, fmt.Sprintf("%s: %v", text, why))
}

// check puts an equation to the full search of nial laws.
func (e *Explorer) check(q equation) laws.Verdict {
	job := e.job.Search
	job.AddLaw(e.terms.text(q))
	result := laws.Check(job)
	if len(result.Verdicts) == 0 {
		return laws.Verdict{Status: laws.CutOff, Reason: result.BadInput}
	}
	return result.Verdicts[0]
}
