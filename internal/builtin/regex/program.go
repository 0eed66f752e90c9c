package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/nial/nial/internal/value/heap"
)

// The translator encodes what Go's syntax lacks as named groups. A word boundary is an empty group with
// one of these names. A back-reference is an empty group named by its digit. A large repetition count
// is a group, named by countName, around what it repeats.
const (
	wordStart  = "start"
	wordEnd    = "end"
	wordEdge   = "edge"
	noWordEdge = "noedge"

	countFormat = "from%dbelow%d"
	unbounded   = -1 // the upper limit of a count that has none
)

func countName(least, most int) string { return fmt.Sprintf(countFormat, least, most+1) }

func isReference(name string) bool { return len(name) == 1 }

// A program is the compiled form of a pattern that has such named groups.
type program struct {
	*syntax.Prog
	names      []string // of the program's groups
	userGroups []int    // for each of those that has no name, its number in the user's pattern
	groups     int      // how many the user's pattern has, counting the whole match
	referred   []int    // the user's numbers for the groups that are referred back to
	automaton  *automaton
}

const (
	maxInstructions     = 1 << 22
	bytesPerInstruction = 128 // roughly, with its share of the tree and the automaton
)

func newProgram(h *heap.Heap, translated string) (*program, error) {
	tree, err := syntax.Parse(translated, syntax.Perl)
	if err != nil {
		return nil, err
	}
	p := &program{names: tree.CapNames()}
	for _, name := range p.names {
		if p.userGroups = append(p.userGroups, p.groups); name == "" {
			p.groups++
		} else if group := int(name[0] - '0'); isReference(name) && !slices.Contains(p.referred, group) {
			p.referred = append(p.referred, group)
		}
	}
	size := restoreCounts(tree)
	if size > maxInstructions {
		return nil, errors.New("its counts make it too large")
	}
	h.Charge(bytesPerInstruction * int(size))
	p.Prog, err = syntax.Compile(tree.Simplify())
	return p, err
}

// restoreCounts turns the groups that stand for counts into repetitions, and returns about how many
// instructions the tree will compile to.
func restoreCounts(tree *syntax.Regexp) (size float64) {
	var least, below int
	if tree.Name != "" {
		if _, err := fmt.Sscanf(tree.Name, countFormat, &least, &below); err == nil {
			*tree = syntax.Regexp{Op: syntax.OpRepeat, Min: least, Max: below - 1, Sub: []*syntax.Regexp{tree.Sub[0]}}
		}
	}
	if size = 1; tree.Op == syntax.OpLiteral {
		size = float64(len(tree.Rune))
	}
	for _, sub := range tree.Sub {
		size += restoreCounts(sub)
	}
	if tree.Op == syntax.OpRepeat {
		size *= float64(max(tree.Min, tree.Max, 1))
	}
	return size
}

// find does the work of pattern.find for a pattern that has a program.
func (p *program) find(h *heap.Heap, in subject, from int) []span {
	if len(p.referred) > 0 {
		return p.backtrack(h, in, from)
	}
	if p.automaton == nil {
		p.automaton = &automaton{program: p, visited: make([]uint64, len(p.Inst))}
	}
	return p.automaton.run(h, in, from)
}

// unsetBounds returns a start and an end for each of the user's groups.
func (p *program) unsetBounds() []int { return slices.Repeat([]int{-1}, 2*p.groups) }

// userBound converts the number of a group boundary in the program to its index among the user's
// groups.
func (p *program) userBound(bound int) int { return 2*p.userGroups[bound/2] + bound%2 }

func spansOf(bounds []int) []span {
	spans := make([]span, len(bounds)/2)
	for i := range spans {
		spans[i] = span{bounds[2*i], bounds[2*i+1] - bounds[2*i]}
	}
	return spans
}

// A subject is a text that a program searches.
type subject struct {
	text    value
	options option
}

// char returns character i of the text. Outside the text it returns -1, or a blank if the options say
// that the line continues there.
func (s *subject) char(i int) rune {
	switch {
	case 0 <= i && i < s.text.Tally():
		return charAt(s.text, i)
	case i < 0 && s.options&notLineStart != 0, i >= 0 && s.options&notLineEnd != 0:
		return ' '
	}
	return -1
}

// hasEdge reports whether the named edge of a word lies just before a position.
func (s *subject) hasEdge(name string, at int) bool {
	before, after := isWordChar(s.char(at-1)), isWordChar(s.char(at))
	switch name {
	case wordStart:
		return !before && after
	case wordEnd:
		return before && !after
	case wordEdge:
		return before != after
	}
	return before == after
}
