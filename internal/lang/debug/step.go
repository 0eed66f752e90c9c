package debug

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// A motion is how far a command lets the program run.
type motion uint8

const (
	resume motion = iota // to the next break
	step                 // to the next statement
	next                 // to the next statement that is not in a call from this one
	toend                // to the next statement outside this loop, or if there is none, this call
)

// A command is a word of the break prompt.
type command struct {
	name   string
	motion motion
	values bool // it shows the values of statements
	traces bool // it shows the values of subexpressions
}

const commandHelp = `step     run to the next statement, also in a definition that this one calls
stepin   the same, and show the value of each part
next     run to the next statement of this call
toend    run to the end of the loop, or else of this call
resume   run to the next break
stepv, nextv and toendv also show the value of each statement. A count repeats a
command, as in next 10, and an empty line does the one in brackets. Any other
line is an expression; write \Next for a variable that is spelt like a command.
`

func commandNamed(name string) (command, bool) {
	for _, c := range []command{
		{"step", step, false, false}, {"stepv", step, true, false}, {"stepin", step, false, true},
		{"next", next, false, false}, {"nextv", next, true, false},
		{"toend", toend, false, false}, {"toendv", toend, true, false},
		{"resume", resume, false, false},
	} {
		if strings.EqualFold(c.name, name) {
			return c, true
		}
	}
	return command{}, false
}

// parseCommand reads a command and perhaps a count.
func parseCommand(line string) (c command, count int, ok bool) {
	words := strings.Fields(line)
	if len(words) == 0 || len(words) > 2 {
		return c, 0, false
	}
	if c, ok = commandNamed(words[0]); !ok || len(words) == 1 {
		return c, 1, ok
	}
	count, err := strconv.Atoi(words[1])
	return c, count, err == nil && count > 0
}

// A stepper is the state of a break. A level is a depth in the machine's stack, counting only the calls that report
// events. The zero stepper lets the program run.
type stepper struct {
	command
	repeats int           // how many more stops the command passes without asking
	floor   int           // the level at which the break began, and with which it ends
	level   int           // the level of the last stop, or the lowest level reached since
	loop    *compile.Loop // the loop around the last stop, until the call that stopped ends
	ended   bool          // the call that stopped has ended
	due     bool          // a break has been reached, and the program has yet to stop for it
}

func (s *stepper) active() bool { return s.floor > 0 }

func (s *stepper) entersCalls() bool { return s.motion == step }

func (s *stepper) stopsAt(site *compile.Site, level int) bool {
	switch {
	case s.due || s.motion == step:
		return true
	case s.motion == resume || level > s.level:
		return false
	case s.motion == next || s.ended:
		return true
	}
	for loop := site.Loop; loop != nil; loop = loop.Outer {
		if loop == s.loop {
			return false
		}
	}
	return s.loop != nil
}

// breakAt makes the call at a level stop before its next statement, or at its end.
func (d *Debugger) breakAt(level int) {
	s := &d.stepper
	if !s.active() {
		d.writeBreakBanner()
		s.floor = level
	}
	s.due, s.repeats, s.level = true, 0, level
}

// stepTo is called before a statement runs.
func (d *Debugger) stepTo(site *compile.Site, level int) {
	s := &d.stepper
	if stops := s.stopsAt(site, level); (stops || s.values && level <= s.level) && !d.isInLibrary() {
		if stops && s.repeats == 0 {
			fmt.Fprintln(d.Out, d.place())
		}
		fmt.Fprintln(d.Out, "?..", heading(site.Node))
		if stops {
			d.stop(level, site.Loop)
		}
	}
}

// isInLibrary reports whether the latest call is one that stepping passes over. It stops in a library
// only for a break that was set there.
func (d *Debugger) isInLibrary() bool {
	for call := range d.Machine.Calls() {
		return call.Func().IsInLibrary() && !d.stepper.due && d.stepper.floor != d.Machine.Level()
	}
	return false
}

// place says which definition the latest call is of, and which line it has reached.
func (d *Debugger) place() string {
	for call := range d.Machine.Calls() {
		at := call.Position()
		line := fmt.Sprintf("at %s:%d", at.File, at.Line)
		if at.File == "" {
			line = fmt.Sprintf("at line %d", at.Line)
		}
		if name := call.Func().Name; name != "" {
			return "in " + name + " " + line
		}
		return line
	}
	return ""
}

// stepPast is called with the value of a statement that has finished.
func (d *Debugger) stepPast(v value, level int) {
	if s := &d.stepper; s.values && level <= s.level && !heap.IsNoExpr(v) && !d.isInLibrary() {
		d.Show(v)
	}
}

// stepOut is called when the call at a level is about to return.
func (d *Debugger) stepOut(level int) {
	if s := &d.stepper; s.due && level == s.level {
		d.stop(level, nil)
	}
	d.stepDownTo(level - 1)
}

// stepDownTo is called when all calls above a level have ended.
func (d *Debugger) stepDownTo(level int) {
	switch s := &d.stepper; {
	case !s.active() || level >= s.level:
	case level < s.floor:
		d.move(command{}, 1)
	default:
		s.level, s.loop, s.ended = level, nil, true
	}
}

func (d *Debugger) stop(level int, loop *compile.Loop) {
	s := &d.stepper
	s.due, s.ended, s.level, s.loop = false, false, level, loop
	if s.repeats > 0 {
		s.repeats--
		return
	}
	d.move(d.askCommand())
}

// move starts a command, which is to be done count times.
func (d *Debugger) move(c command, count int) {
	s := &d.stepper
	entered := s.entersCalls()
	if s.command, s.repeats = c, count-1; c.motion == resume {
		*s = stepper{}
	}
	if s.entersCalls() != entered {
		d.Rehook()
	}
}

// heading returns the text of a statement, cut short after two lines.
func heading(n syntax.Node) string {
	lines := strings.SplitN(syntax.Format(n), "\n", 3)
	if len(lines) == 3 {
		lines[2] = "   (...)"
	}
	return strings.Join(lines, "\n    ")
}
