// Package prompt is the loop that reads actions, evaluates them and prints their values.
package prompt

import (
	"errors"
	"io"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/vm"
	"github.com/nial/nial/token"
)

// Show evaluates an action and prints its value, unless that is ?noexpr.
func Show(e *engine.Engine, src *token.Source) error {
	if engine.IsRemark(src.Text) {
		return nil
	}
	result, err := e.Evaluate(src, vm.Context{})
	if err != nil || flat.IsNoExpr(result) {
		return err
	}
	return e.Protect(func() { e.Style.Write(e.Heap, e.Out, result) })
}

// Run evaluates standard input line by line, until it ends or the program ends the run. A line that
// leaves a bracket or a block open goes on in the next.
func Run(e *engine.Engine) error {
	src := &token.Source{Name: "stdin"}
	var unfinished error
	for lines := 1; ; lines++ {
		line, err := e.Files.ReadLine(e.Heap, "")
		if errors.Is(err, io.EOF) {
			return unfinished
		} else if err != nil {
			return err
		}
		src.Text += line
		err = Show(e, src)
		var failure *engine.Error
		switch {
		case errors.As(err, &failure) && failure.Unfinished:
			src.Text, unfinished = src.Text+"\n", err
			continue
		case failure != nil && (failure.Cause == engine.Syntax || failure.Cause == engine.Limit):
			e.Report(err)
			e.Failed = true
		case err != nil:
			return err
		}
		src, unfinished = &token.Source{Name: src.Name, Lines: lines}, nil
	}
}
