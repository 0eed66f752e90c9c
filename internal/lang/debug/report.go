package debug

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (d *Debugger) profileGroup() prim.Group {
	const session = "g IS OP N { N + 1 }; f IS OP N { g g N }; setprofile l; f 1; setprofile o; "
	return prim.Group{
		Title: "Profiling",
		Ops: []prim.Op{{
			Doc: prim.Doc{Name: "setprofile", Usage: "setprofile Switch",
				Help:    "Starts or stops counting and timing the calls of global definitions, and returns the old setting.",
				Example: "setprofile l; setprofile o", Result: "l"},
			Unary: d.switcher("setprofile", d.setProfile), Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{Name: "profile", Usage: "profile Name",
				Help:    "Writes the calls and the time of each definition to a file, or with '' to the screen.",
				Example: session + "profile ''", Result: "??noexpr"},
			Unary: d.profile, Effect: prim.Outside,
		}},
		Exprs: []prim.Expr{{
			Doc: prim.Doc{Name: "Clearprofile", Usage: "Clearprofile",
				Help: "Forgets the profile that has been gathered.", Example: "Clearprofile", Result: "??noexpr"},
			Eval: d.clearprofile, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{Name: "Profiletable", Usage: "Profiletable",
				Help:    "For each definition in the profile: its name, calls, recursive calls, seconds, and the same for what it calls.",
				Example: session + "EACH (3 take) Profiletable", Result: `["f 1 0,"g 2 0]`},
			Eval: d.profiletable, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{Name: "Profiletree", Usage: "Profiletree",
				Help:    "The profile as a tree of calls from TOPLEVEL. A node is a name, its calls, its seconds, and the nodes that it calls.",
				Example: session + "2 take (3 0 3 0 reach Profiletree)", Result: `"g 2`},
			Eval: d.profiletree, Effect: prim.Stateful,
		}},
	}
}

func (d *Debugger) clearprofile(*heap.Heap) value {
	d.profiler.clear()
	return heap.NoExpr
}

// withProfile returns what use makes of the tree of calls so far.
func (d *Debugger) withProfile(h *heap.Heap, use func(root *callNode) value) value {
	if d.profiler.root == nil {
		return h.Fault("?no profile available")
	}
	d.profiler.settle()
	return use(d.profiler.root)
}

func (d *Debugger) profiletree(h *heap.Heap) value {
	var tree func(name string, n *callNode, depth int) value
	tree = func(name string, n *callNode, depth int) value {
		if depth > heap.MaxDepth {
			heap.Exceed("the tree of calls nests too deep for a value: the limit is %d levels", heap.MaxDepth)
		}
		callees := make([]value, len(n.children))
		for i, child := range n.children {
			callees[i] = tree(child.name.String(), child, depth+2)
		}
		return h.List(arrays.Phrase(name), heap.Int(n.calls), arrays.Real(n.time.Seconds()), h.List(callees...))
	}
	return d.withProfile(h, func(root *callNode) value { return tree("TOPLEVEL", root, 0) })
}

func (d *Debugger) profiletable(h *heap.Heap) value {
	return d.withProfile(h, func(root *callNode) value { return summarise(h, root).value(h) })
}

func (d *Debugger) profile(h *heap.Heap, a value) value {
	name, ok := a.Text()
	if !ok && a.Tally() > 0 {
		return h.Fault("?profile needs a file name, or '' for the screen")
	}
	return d.withProfile(h, func(root *callNode) value {
		lines := report(root, summarise(h, root))
		if len(d.profiler.plain) > 0 {
			lines = slices.Concat(lines, []string{"", "Mappings that go item by item, even without the profiler:"}, d.profiler.plain)
		}
		if name != "" {
			return d.Files.Putfile(h, a, h.Strings(lines))
		}
		d.writeLines(lines)
		return heap.NoExpr
	})
}

// A summary sums up the calls of a definition: all of them, or those from one caller.
type summary struct {
	first            *callNode
	calls, recursive int
	time             time.Duration
	callees          summaries
	running          int // how many of its calls are around the node that is being added
}

// summaries are keyed by upper-case name.
type summaries map[string]*summary

// enter adds n to the summary for its name. The time of a call nested in another call of the same definition is
// counted only once.
func (all summaries) enter(n *callNode, isRecursive bool) *summary {
	s := all[n.name.Name]
	if s == nil {
		s = &summary{first: n, callees: summaries{}}
		all[n.name.Name] = s
	}
	if n.number < s.first.number {
		s.first = n
	}
	if isRecursive {
		s.recursive += n.calls
	} else {
		s.calls += n.calls
	}
	if s.running++; s.running == 1 {
		s.time += n.time
	}
	return s
}

// summarise adds up the tree of calls by definition. It uses an explicit stack, because the tree is as deep as the
// program's recursion was.
func summarise(h *heap.Heap, root *callNode) summaries {
	type visit struct {
		rest        []*callNode // the children still to add
		whole, part *summary    // the summaries that the node was added to: its own, and its entry under its caller
	}
	all, none := summaries{}, new(summary)
	for path := []visit{{root.children, none, none}}; len(path) > 0; {
		h.Poll()
		caller := &path[len(path)-1]
		if len(caller.rest) == 0 {
			caller.whole.running--
			caller.part.running--
			path = path[:len(path)-1]
			continue
		}
		n := caller.rest[0]
		caller.rest = caller.rest[1:]
		isRecursive := caller.whole == all[n.name.Name]
		callee := visit{n.children, all.enter(n, isRecursive), none}
		if caller.whole != none && !isRecursive {
			callee.part = caller.whole.callees.enter(n, false)
		}
		path = append(path, callee)
	}
	return all
}

// inOrder returns the summaries in the order of their first calls.
func (all summaries) inOrder() []*summary {
	return slices.SortedFunc(maps.Values(all), func(a, b *summary) int { return cmp.Compare(a.first.number, b.first.number) })
}

func (all summaries) value(h *heap.Heap) value {
	var entries []value
	for _, s := range all.inOrder() {
		entries = append(entries, h.List(arrays.Phrase(s.first.name.String()),
			heap.Int(s.calls), heap.Int(s.recursive), arrays.Real(s.time.Seconds()), s.callees.value(h)))
	}
	return h.List(entries...)
}

func report(root *callNode, all summaries) []string {
	var inCalls time.Duration
	fromTop := map[string]string{}
	for _, child := range root.children {
		inCalls += child.time
		fromTop[child.name.Name] = "<"
	}
	lines := []string{
		"",
		fmt.Sprintf("Total execution time of profile session: \t%f", root.time.Seconds()),
		fmt.Sprintf("Total execution time in top level calls:  \t%f", inCalls.Seconds()),
		"",
		"op name[.tr arg]                 calls[rec]    time time/call  % time",
	}
	for _, s := range all.inOrder() {
		lines = append(lines, fmt.Sprintf("%s %8.1f%s", s.row(""), percent(s.time, inCalls), fromTop[s.first.name.Name]))
		for _, callee := range s.callees.inOrder() {
			lines = append(lines, fmt.Sprintf("%s %8.2f", callee.row(" "), percent(callee.time, s.time)))
		}
	}
	return lines
}

const nameWidth = 30

// row returns a line of the report, as far as the percentage.
func (s *summary) row(indent string) string {
	name, recursive := indent+s.first.name.String(), ""
	if s.recursive > 0 {
		recursive = fmt.Sprintf("[%5d]", s.recursive)
	}
	dots := strings.Repeat(".", max(nameWidth-len([]rune(name)), 0))
	seconds := s.time.Seconds()
	return fmt.Sprintf("%s%s %4d%7s %7.2f %8.4f", name, dots, s.calls, recursive, seconds, seconds/float64(s.calls))
}

func percent(part, whole time.Duration) float64 { return 100 * float64(part) / float64(max(whole, 1)) }
