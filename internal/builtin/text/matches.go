package text

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"sync"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
)

const (
	longestPattern = 1 << 16 // in bytes
	mostPatterns   = 16
)

// patterns remembers compiled patterns, since a loop uses the same few again and again.
type patterns struct {
	mutex    sync.Mutex // a pure operation may be applied on several cores
	compiled map[string]*regexp.Regexp
}

func (p *patterns) compile(source string) (*regexp.Regexp, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if pattern, ok := p.compiled[source]; ok {
		return pattern, nil
	}
	if len(source) > longestPattern {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", longestPattern)
	}
	pattern, err := regexp.Compile(source)
	if mistake, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf("%s in the pattern: %s", mistake.Code, record.Quote(mistake.Expr))
	} else if err != nil {
		return nil, err
	}
	if p.compiled == nil || len(p.compiled) == mostPatterns {
		p.compiled = map[string]*regexp.Regexp{}
	}
	p.compiled[source] = pattern
	return pattern, nil
}

func (p *patterns) matches(h *heap.Heap, left, texts value) value {
	source, ok := record.Name(left)
	if !ok {
		return h.Fault("?matches: the pattern must be a string")
	}
	pattern, err := p.compile(source)
	if err != nil {
		return h.Fault("?matches: " + err.Error())
	}
	return record.MapTexts(h, "matches", texts, func(text []byte) (value, error) { return matchesIn(h, pattern, text), nil })
}

func matchesIn(h *heap.Heap, pattern *regexp.Regexp, text []byte) value {
	found := findAll(h, pattern, text)
	if len(found) == 0 {
		return h.Void(matchOf(h, nil, make([]int, 2+2*pattern.NumSubexp())))
	}
	matches := h.Build(len(found))
	for _, bounds := range found {
		matches.Add(matchOf(h, text, bounds))
	}
	return matches.List()
}

// findAll returns the bounds of every match and its groups. Package regexp cannot resume a search, so
// this asks for ever more matches, and charges for them first.
func findAll(h *heap.Heap, pattern *regexp.Regexp, text []byte) [][]int {
	matchSize := 64 + 16*pattern.NumSubexp()
	for most := 1 + (1<<22)/matchSize; ; {
		if found := pattern.FindAllSubmatchIndex(text, most); len(found) < most {
			return found
		}
		most = min(8*most, len(text)+2)
		h.Charge(most * matchSize)
	}
}

// matchOf returns the text of a match, or those of its groups. One that took no part is empty.
func matchOf(h *heap.Heap, text []byte, bounds []int) value {
	if len(bounds) == 2 {
		return record.String(h, text[bounds[0]:bounds[1]])
	}
	groups := h.Build(len(bounds)/2 - 1)
	for i := 2; i < len(bounds); i += 2 {
		if bounds[i] < 0 {
			groups.Add(arrays.String(""))
		} else {
			groups.Add(record.String(h, text[bounds[i]:bounds[i+1]]))
		}
	}
	return groups.List()
}
