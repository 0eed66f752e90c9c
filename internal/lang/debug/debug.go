// Package debug is the debugger and the profiler: breaks and stepping, the prompt at a fault,
// watches, traces and call statistics.
//
// Everything except the fault prompt is driven by events, which only code compiled with hooks reports.
// A Debugger says which hooks each definition and action currently needs, and has the definitions
// recompiled when that changes. So a program that is not being debugged runs at full speed.
package debug

import (
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

type (
	value = heap.Value
)

// A Workspace is what a Debugger needs of the names and the evaluator.
type Workspace interface {
	// Cells returns the program's global names.
	Cells() []*compile.Cell
	// Named returns the cell of the global name of the program that a spells, or else a fault.
	Named(h *heap.Heap, a value) (*compile.Cell, value)
	// CastText returns the text of a cast, and the name of the definition whose local variable it names, if any.
	CastText(a value) (text, definition string, ok bool)
	// OpID returns the identity of the predefined operation with an upper-case name, or 0.
	OpID(name string) id.Op
	// Show prints a value.
	Show(v value)
	// Rehook recompiles the definitions for which the result of Debugger.Hooks has changed.
	Rehook()
	// Execute runs program text in a context. It reports bad syntax, and lets anything else abort.
	Execute(text string, in vm.Context)
	// Answer evaluates a line that was typed at a debug prompt, and prints its value or its error.
	// It aborts only if the line asks to end the computation or the run.
	Answer(line string, in vm.Context)
}

// Files is the input and output that a Debugger needs, besides standard output.
type Files interface {
	// ReadLine shows a prompt and returns the line that is typed.
	ReadLine(h *heap.Heap, prompt string) (string, error)
	// Putfile is the predefined operation that writes lines to a file.
	Putfile(h *heap.Heap, name, lines value) value
}

// Config is the parts of a workspace that a Debugger works on.
type Config struct {
	Workspace
	Heap    *heap.Heap
	Machine *vm.Machine
	Files   Files
	Out     io.Writer
	Trace   *bool // whether actions are traced
}

// A Debugger holds the breaks, watches, traces and profile of one workspace.
type Debugger struct {
	Config
	breaks, traces       map[string]bool // by upper-case name
	watches              []watch
	userCalls, primCalls bool
	stepper              stepper
	profiler             profiler

	// While the debugger runs text of its own, at a prompt or for a watch, it ignores events.
	busy    bool
	watched int // the level of the call whose watch is running, or 0
}

// New returns a Debugger with nothing switched on, and makes it the observer of the machine.
func New(config Config) *Debugger {
	d := &Debugger{Config: config, breaks: map[string]bool{}, traces: map[string]bool{}}
	config.Machine.Observer = d
	return d
}

// Groups returns the predefined names for debugging and for profiling.
func (d *Debugger) Groups() []prim.Group {
	return []prim.Group{{
		Title: "Debugging",
		Ops:   slices.Concat(d.breakOps(), d.watchOps(), d.traceOps()),
		Exprs: slices.Concat(d.breakExprs(), d.watchExprs(), d.stackExprs()),
	}, d.profileGroup()}
}

// Hooks returns what an action, or the body of the global definition owner, has to report.
func (d *Debugger) Hooks(owner string, body syntax.Node) compile.Hooks {
	hooks := d.hooksMentioned(body)
	want := func(wanted bool, more compile.Hooks) {
		if wanted {
			hooks |= more
		}
	}
	want(d.breaks[owner] || d.stepper.entersCalls() || slices.ContainsFunc(d.watches, watch.mayBreak), compile.AllHooks)
	want(d.isTraced(owner), compile.Values)
	want(len(d.watches) > 0, compile.Assignments)
	want(d.primCalls, compile.Primitives)
	want(d.userCalls || d.profiler.on && owner != "", compile.Calls)
	return hooks
}

// hooksMentioned returns the hooks that running n may turn on. They must be compiled in from the start, because code
// cannot be recompiled while it runs.
func (d *Debugger) hooksMentioned(n syntax.Node) (hooks compile.Hooks) {
	switch op := d.identify(n); {
	case op == id.Watch || strings.EqualFold(predefinedName(n), breakName):
		return compile.AllHooks
	case op == id.SeePrimCalls:
		return compile.Primitives
	case op == id.SeeUserCalls:
		return compile.Calls
	}
	if j, ok := n.(*syntax.Juxtaposition); ok && d.identify(j.Left) == id.Set && isWord(j.Right, "trace") {
		return compile.Values
	}
	for _, child := range syntax.Children(n) {
		hooks |= d.hooksMentioned(child)
	}
	return hooks
}

// identify returns the identity of the predefined operation that n names, or 0.
func (d *Debugger) identify(n syntax.Node) id.Op {
	if name := predefinedName(n); name != "" {
		return d.OpID(name)
	}
	return 0
}

// predefinedName returns the upper-case name that n is, if that is predefined, and otherwise "".
func predefinedName(n syntax.Node) string {
	if name, ok := n.(*syntax.Name); ok && name.Binding.Origin != syntax.Program {
		return name.Binding.Name
	}
	return ""
}

func isWord(n syntax.Node, word string) bool {
	constant, ok := n.(*syntax.Constant)
	if !ok {
		return false
	}
	text, _ := constant.Value.Text()
	return strings.EqualFold(text, word)
}

// Observe implements vm.Observer.
func (d *Debugger) Observe(event compile.Event, site *compile.Site, v value) {
	if d.busy {
		return
	}
	level := d.Machine.Level()
	switch event {
	case compile.Entering:
		d.traceEntry(site)
		if isGlobalDefinition(site) {
			d.profiler.enter(d.Heap, site.Defines, level)
			if d.breaks[site.Owner] {
				d.breakAt(level)
			}
		}
	case compile.Leaving:
		d.stepOut(level)
		d.profiler.leave(level - 1)
		d.traceExit(site)
	case compile.Starting:
		d.stepTo(site, level)
	case compile.Finished:
		d.stepPast(v, level)
	case compile.Computed:
		d.traceValue(site, v)
	case compile.Assigned:
		d.watchAssignment(site.Node)
	case compile.Executed:
		d.tracePrimitive(site)
	}
}

func isGlobalDefinition(site *compile.Site) bool {
	return site.Defines != nil && site.Defines.Scope == nil
}

// Unwound implements vm.Observer.
func (d *Debugger) Unwound() {
	level := d.Machine.Level()
	d.profiler.leave(level)
	d.stepDownTo(level)
}

// Forget takes the break and the trace off a global name that is erased.
func (d *Debugger) Forget(name string) {
	delete(d.breaks, name)
	delete(d.traces, name)
}

// Reset clears the breaks, traces and watches after the workspace has been replaced. It then sets the breaks that
// were saved with the new workspace, which are a result of Breaklist.
func (d *Debugger) Reset(breaks value) {
	clear(d.breaks)
	clear(d.traces)
	d.watches = nil
	for _, item := range breaks.Items() {
		if name, ok := item.Text(); ok && name != "" {
			d.breaks[name] = true
		}
	}
	d.Rehook()
}

// unobserved calls run, which evaluates text for the debugger itself. Meanwhile events are ignored and the
// profiler's clock is stopped.
func (d *Debugger) unobserved(run func()) {
	busy := d.busy
	defer func() { d.busy = busy }()
	d.busy = true
	d.profiler.untimed(run)
}

// switcher returns the operation that sets a switch, and gives its old setting.
func (d *Debugger) switcher(name string, set func(on bool) (old bool)) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		on, ok := prim.Switch(a)
		if !ok {
			return h.Fault("?" + name + " needs l or o")
		}
		old := set(on)
		if old != on {
			d.Rehook()
		}
		return arrays.Bool(old)
	}
}

func setter(setting *bool) func(bool) bool {
	return func(on bool) bool {
		old := *setting
		*setting = on
		return old
	}
}

// definitionAndSwitch reads an argument of the form Name or Name Switch. With no switch, on is the opposite of the
// name's setting in flags.
func (d *Debugger) definitionAndSwitch(h *heap.Heap, a value, flags map[string]bool) (cell *compile.Cell, on bool, fault value) {
	var given bool
	if _, isName := a.Text(); !isName && a.Tally() == 2 {
		if on, given = prim.Switch(a.Item(1)); !given {
			return nil, false, h.Fault("?the switch after a name must be l or o")
		}
		a = a.Item(0)
	} else if !isName && a.Tally() == 1 {
		a = a.Item(0)
	}
	switch cell, fault = d.Named(h, a); {
	case cell == nil:
		return nil, false, fault
	case cell.Node == nil:
		return nil, false, h.Fault("?" + syntax.Spell(cell.Name, cell.Role) + " has no definition")
	}
	return cell, on || !given && !flags[cell.Name], fault
}

func (d *Debugger) setFlag(flags map[string]bool, cell *compile.Cell, on bool) (old bool) {
	old, flags[cell.Name] = flags[cell.Name], on
	d.Rehook()
	return old
}
