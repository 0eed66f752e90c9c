package engine

import (
	"github.com/nial/nial/internal/builtin/plot"
	"github.com/nial/nial/internal/builtin/session"
	"github.com/nial/nial/internal/value/heap"
)

func (e *Engine) plotHost() plot.Host {
	host := plot.Host{Out: e.Out, Style: &e.Style, Putfile: e.Files.Putfile}
	if !e.config.Outside {
		host.Putfile = func(h *heap.Heap, _, _ value) value { return session.Refusal(h, "writing a plot to a file") }
	}
	if e.config.OnPlot != nil {
		host.Show = func(svg string) {
			_ = e.Flush() // Output keeps the error, and Close reports it
			e.config.OnPlot(svg)
		}
	}
	return host
}
