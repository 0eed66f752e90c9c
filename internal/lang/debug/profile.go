package debug

import (
	"slices"
	"time"

	"github.com/nial/nial/token"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// A profiler gathers the tree of calls of global definitions. It times every call, and samples none.
type profiler struct {
	on   bool
	root *callNode  // nil before the first setprofile
	open []openCall // the root and then the calls in progress, while it is on
	seen int        // nodes made so far

	plain []string // where a mapping was not lifted, and why

	epoch   time.Time
	skipped time.Duration // the time since epoch that was spent at debug prompts and in watches
}

// A callNode sums up the calls of a definition that were reached by one path from the top.
type callNode struct {
	name     *syntax.Binding
	number   int // in the order of first calls
	calls    int
	time     time.Duration // including the time of its callees
	children []*callNode
}

type openCall struct {
	node  *callNode
	level int
	since time.Duration
}

func (p *profiler) now() time.Duration { return time.Since(p.epoch) - p.skipped }

func (p *profiler) untimed(run func()) {
	if !p.on {
		run()
		return
	}
	start := p.now()
	defer func() { p.skipped += p.now() - start }()
	run()
}

// set starts or stops the gathering, and returns the old setting.
func (p *profiler) set(on bool) (old bool) {
	if old = p.on; on == old {
		return old
	}
	p.settle()
	p.on, p.open = on, nil
	if on {
		if p.epoch.IsZero() {
			p.epoch = time.Now()
		}
		if p.root == nil {
			p.root = new(callNode)
		}
		p.open = []openCall{{node: p.root, since: p.now()}}
	}
	return old
}

func (p *profiler) clear() {
	on := p.set(false)
	p.root, p.plain = nil, nil
	p.set(on)
}

// settle adds to each call in progress the time that it has taken so far.
func (p *profiler) settle() {
	now := p.now()
	for i, call := range p.open {
		call.node.time += now - call.since
		p.open[i].since = now
	}
}

func (p *profiler) enter(h *heap.Heap, name *syntax.Binding, level int) {
	if p.on {
		node := p.callee(h, p.open[len(p.open)-1].node, name)
		node.calls++
		p.open = append(p.open, openCall{node, level, p.now()})
	}
}

func (p *profiler) callee(h *heap.Heap, caller *callNode, name *syntax.Binding) *callNode {
	for _, child := range caller.children {
		if child.name.Name == name.Name {
			return child
		}
	}
	h.Charge(128)
	p.seen++
	node := &callNode{name: name, number: p.seen}
	caller.children = append(caller.children, node)
	return node
}

// leave ends the calls above a level.
func (p *profiler) leave(level int) {
	for last := len(p.open) - 1; last > 0 && p.open[last].level > level; last-- {
		call := p.open[last]
		call.node.time += p.now() - call.since
		p.open = p.open[:last]
	}
}

// setProfile starts or stops the profiler, and returns the old setting.
func (d *Debugger) setProfile(on bool) (old bool) {
	if d.Machine.OnPlainMapping(nil); on {
		d.Machine.OnPlainMapping(d.profiler.notePlain)
	}
	return d.profiler.set(on)
}

func (p *profiler) notePlain(at token.Position, reason string) {
	const mostNotes = 200
	if note := at.String() + ": " + reason; len(p.plain) < mostNotes && !slices.Contains(p.plain, note) {
		p.plain = append(p.plain, note)
	}
}
