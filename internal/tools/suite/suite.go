// Package suite finds and runs test scripts, for nial test.
package suite

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/token"
)

// Suffix ends the name of a test script.
const Suffix = "_test.ndf"

// Find returns the test scripts below a folder, in order, other than those in hidden folders. For a file it returns that file.
func Find(root string) ([]string, error) { return disk.FilesBelow(root, Suffix) }

// A Result is what became of one script. It is plain data, so that the other model's build can send it.
type Result struct {
	Assertions int    // how many were made
	Failures   int    // assertions that failed, and errors
	Report     string // the failures, among what the script printed
}

// mostAtOnePlace is how many failures of one assertion, as in a loop, are reported.
const mostAtOnePlace = 5

// Run runs a script in a fresh workspace, with nothing on its standard input.
func Run(path string, memoryLimit int64) (r Result) {
	var printed tail
	e := engine.New(engine.Config{Stdout: &printed, Stderr: &printed, Outside: true, MemoryLimit: memoryLimit, Args: []string{"nial", path}})
	var report strings.Builder
	fail := func(text string) {
		_ = e.Flush() // A tail takes everything.
		report.WriteString(printed.take() + text)
		r.Failures++
	}
	failuresAt := map[token.Position]int{}
	e.OnAssertion = func(failure *engine.Error) {
		if r.Assertions++; failure == nil {
			return
		}
		place := failure.Calls[len(failure.Calls)-1].Position
		switch failuresAt[place]++; {
		case failuresAt[place] <= mostAtOnePlace:
			fail(failure.Report())
		case failuresAt[place] == mostAtOnePlace+1:
			fail(fmt.Sprintf("%s: further failures from here are only counted\n", place))
		default:
			r.Failures++
		}
	}
	script, err := e.ReadScript(path)
	if err == nil {
		_, err = e.Load(script)
	}
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		fail(failure.Report())
	} else if err != nil && !errors.Is(err, engine.Exit(0)) {
		fail(fmt.Sprintf("%s: %v\n", path, err))
	}
	if err := e.Close(); err != nil {
		fail(fmt.Sprintf("%s: %v\n", path, err))
	} else if e.Failed {
		fail("") // The engine has printed the cause, such as a syntax error in a script that this one loads.
	}
	r.Report = report.String()
	return r
}

// A tail keeps the end of what is written to it, which is what tells most about a failure that follows.
type tail struct {
	text  []byte
	isCut bool
}

const tailSize = 16 << 10

func (t *tail) Write(data []byte) (int, error) {
	if t.text = append(t.text, data...); len(t.text) > 2*tailSize {
		t.text, t.isCut = append(t.text[:0], t.text[len(t.text)-tailSize:]...), true
	}
	return len(data), nil
}

// take returns the whole lines that were kept, and forgets them.
func (t *tail) take() string {
	text := string(t.text)
	if _, whole, _ := strings.Cut(text, "\n"); t.isCut {
		text = "...\n" + whole
	}
	if *t = (tail{}); text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	return text
}
