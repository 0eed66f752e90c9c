package robustness

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// programs has every piece of syntax in it. The last few are for V4.
var programs = []string{
	"7 2 4 * count 3 link -1.5e3 .5 lol `a 'it''s' \"phrase ?fault",
	"A B := [1, [2, , 3]] (2 3 reshape 'abc'); A@0 := B#[0 1, 1 2]; A@@[1, 0] := B|[, 1]; A",
	"f IS OP N { IF N < 2 THEN N ELSEIF N = 2 THEN 1 ELSE f (N - 1) + f (N - 2) ENDIF }; EACH f tell 6",
	"TWICE IS TR f g OP A (f g A); mean IS / [sum, tally]; TWICE [rest, 2 *] mean <<1 2, 3 4>>",
	"S := 0; FOR I WITH count 5 DO WHILE S < I DO S := S + 1; ENDWHILE; IF I = 4 THEN EXIT S ENDIF ENDFOR",
	"N gets 0; REPEAT N := N + 1; % count; UNTIL N >= 3 ENDREPEAT; CASE N FROM 3: `a END \"b: 2 END ELSE 0 ENDCASE",
	"G IS EXTERNAL VARIABLE; E IS BEGIN LOCAL X; NONLOCAL G; h IS pass; X := G := 1; h X END; E E",
	"(OP N { N = 0 : 1; N * self (N - 1) }) 5 TRAIN [first, -, last] (X := ; 3)",
	"eval !(2 + 3) (!sum apply 1 2) (execute 'Y := 4') (CATCH (1 + throw) 2) (deparse parse scan 'pi')",
	"settrigger l; set \"diagram; setformat '%8.2f'; write picture 2 0 3 reshape 1.5; 1 / 0",
	"(2 RANK transpose) (OUTER + [tell 2, tell 3, 1.5 2]) INNER [+, *] 1 2",
	"3j4 * . sum count 3",
	"T IS EACH EACH; U IS [EACH, 2 EACHRIGHT, rest T]; U first [[1 2], Null]",
}

// confined returns a workspace that cannot reach files or processes, and has little memory.
func confined() *engine.Engine {
	return engine.New(engine.Config{MemoryLimit: 128 << 20, CallLimit: 10_000})
}

func causeOf(err error) engine.Cause {
	if failure := new(engine.Error); errors.As(err, &failure) {
		return failure.Cause
	}
	return 0
}

// briefly interrupts work if it takes more than a moment, since a program may rightly run for ever.
func briefly(e *engine.Engine, work func()) {
	fired := make(chan struct{})
	timer := time.AfterFunc(100*time.Millisecond, func() {
		e.Heap.SetInterrupted(true)
		close(fired)
	})
	work()
	if !timer.Stop() {
		<-fired
		e.Heap.SetInterrupted(false)
	}
}

// evaluateBriefly evaluates an action and draws its value. An internal error fails the test.
func evaluateBriefly(t *testing.T, e *engine.Engine, text string) (result arrays.Value, err error) {
	t.Helper()
	briefly(e, func() {
		if result, err = e.Evaluate(&token.Source{Text: text}, vm.Context{}); err == nil {
			err = e.Protect(func() { e.Style.Write(e.Heap, io.Discard, result) })
		}
	})
	if causeOf(err) == engine.Internal {
		t.Fatalf("%v\nin %s", err, text)
	} else if err != nil {
		e.Report(err)
	}
	return result, err
}

// varying matches the names whose results differ from run to run.
var varying = regexp.MustCompile(`(?i)time|status|profile`)

// FuzzCanonicalText holds that canonical text is a fixed point, and has the value of the text that it came from.
func FuzzCanonicalText(f *testing.F) {
	for _, program := range programs {
		f.Add(program)
	}
	parser := confined()
	canonical := func(text string) (string, error) {
		action, err := parser.Parse(&token.Source{Text: text}, nil, syntax.Options{AnyRole: true})
		if err != nil {
			parser.Report(err)
			return "", err
		}
		return syntax.Format(action.Body), nil
	}
	f.Fuzz(func(t *testing.T, text string) {
		once, err := canonical(text)
		if err != nil || !utf8.ValidString(text) {
			return
		}
		if twice, err := canonical(once); err != nil || twice != once {
			t.Fatalf("%q\nbecame %q\nand then %q, %v", text, once, twice, err)
		}
		want, err := evaluateBriefly(t, confined(), text)
		if err != nil || varying.MatchString(text) {
			return
		}
		got, err := evaluateBriefly(t, confined(), once)
		if cause := causeOf(err); cause != engine.Interrupted && cause != engine.Limit && (err != nil || !arrays.Equal(got, want)) {
			t.Fatalf("%q\nhas another value than\n%q (error %v)", once, text, err)
		}
	})
}

// FuzzEvaluate holds that no text leads to an internal error, and that the workspace works afterwards.
// Mutation seldom hits on a name, so a control character and the byte after it stand for a predefined one.
func FuzzEvaluate(f *testing.F) {
	for _, program := range programs {
		f.Add(program)
	}
	f.Add("A := 2 3 reshape 1 2.5 `a; \x01a A \x02b \x01c tell 3")
	f.Add("\x01d [0 2 reshape 1, -1 9223372036854775807] \x02e \x01f 'text' \"word")
	f.Add("\x01g \x02h [\x01i, \x02j] lol (1 (2 3) Null)")
	var names []string
	for _, g := range confined().Groups() {
		for _, op := range g.Ops {
			names = append(names, op.Name)
		}
		for _, transformer := range g.Transformers {
			names = append(names, transformer.Name)
		}
		for _, expr := range g.Exprs {
			names = append(names, expr.Name)
		}
	}
	f.Fuzz(func(t *testing.T, coded string) {
		var text strings.Builder
		for i := 0; i < len(coded); i++ {
			if c := coded[i]; c < '\t' && i+1 < len(coded) {
				i++
				text.WriteString(" " + names[(int(c)<<8|int(coded[i]))%len(names)] + " ")
			} else {
				text.WriteByte(c)
			}
		}
		e := confined()
		for action := range strings.SplitSeq(text.String(), "\n\n") {
			if _, err := evaluateBriefly(t, e, action); causeOf(err) == engine.Interrupted {
				break
			}
		}
		if got, err := e.Evaluate(&token.Source{Text: "sum count 4"}, vm.Context{}); err == nil && got != arrays.Int(10) || causeOf(err) == engine.Internal {
			t.Fatalf("after %q, sum count 4 gives %v, %v", text.String(), got, err)
		}
	})
}
