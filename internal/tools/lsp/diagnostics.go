package lsp

import (
	"maps"
	"slices"
	"sync"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/check"
)

// warningsOf returns a function that finds the warnings when they are first wanted.
func warningsOf(d *analysis.Document) func() []analysis.Finding {
	return sync.OnceValue(func() []analysis.Finding { return check.Warnings(d, check.Options{}) })
}

// refresh brings the analyses up to date, and sends the diagnostics of each file that was touched or for which they differ.
func (s *server) refresh() {
	due := s.touched
	s.touched = map[string]bool{}
	s.update()
	current := s.diagnostics()
	for _, known := range []map[string][]diagnostic{current, s.published} {
		for uri := range known {
			if !slices.Equal(current[uri], s.published[uri]) {
				due[uri] = true
			}
		}
	}
	s.published = current
	for _, uri := range slices.Sorted(maps.Keys(due)) {
		params := diagnosticsParams{URI: uri, Diagnostics: append([]diagnostic{}, current[uri]...)}
		if b := s.buffers[uri]; b != nil {
			params.Version = &b.version
		}
		notify(s.conn, "textDocument/publishDiagnostics", params)
	}
}

// diagnostics returns, by URI, the errors in all the scripts and the warnings in the open ones.
func (p *project) diagnostics() map[string][]diagnostic {
	type entry struct {
		uri string
		diagnostic
	}
	all, seen := map[string][]diagnostic{}, map[entry]bool{}
	for s := range p.scripts {
		uri := p.uriOf(s)
		add := func(findings []analysis.Finding, severity int) {
			for _, f := range findings {
				if e := (entry{uri, diagnostic{s.text.rangeOf(f.Span), severity, "nial", f.Message}}); !seen[e] {
					all[uri], seen[e] = append(all[uri], e.diagnostic), true
				}
			}
		}
		if add(s.Errors, severityError); p.buffers[uri] != nil {
			add(s.warnings(), severityWarning)
		}
	}
	return all
}
