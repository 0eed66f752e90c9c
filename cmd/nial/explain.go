package main

import (
	"cmp"
	"errors"
	"flag"
	"os"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/sysmem"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

const explainUsage = `Usage:
  nial explain TEXT      show how TEXT is read, rule by rule, without running it

A name that is not defined is read by its case: Array, operation, TRANSFORMER.

Options:
  --defs FILE            load the definitions that TEXT uses
  --values               go on to evaluate TEXT, and show the value at each step
  --code                 list the bytecode of TEXT instead, or that of the definition that it names
`

func explainCommand(flags *flag.FlagSet) func([]string) (int, error) {
	defs := listOption(flags, "defs")
	code := flags.Bool("code", false, "")
	values := flags.Bool("values", false, "")
	return func(words []string) (int, error) {
		text := strings.Join(words, " ")
		if strings.TrimSpace(text) == "" {
			return misused, errors.New("explain needs some text, as in: nial explain '7 2 4 * count 3'")
		}
		if *code && *values {
			return misused, errors.New("--code runs nothing, so it cannot be used with --values")
		}
		e := engine.New(engine.Config{Stdout: os.Stdout, Stderr: os.Stderr, Outside: true, MemoryLimit: sysmem.DefaultLimit()})
		supervisor := superviseEngine(e, false)
		for _, name := range *defs {
			if err := load(e, engine.ScriptPath(name), false); err != nil {
				return conclude(e, supervisor, err), nil
			}
		}
		src := &token.Source{Name: "explain", Text: text}
		if *code {
			return conclude(e, supervisor, listCode(e, src)), nil
		}
		if *values {
			return conclude(e, supervisor, e.ExplainValues(src)), nil
		}
		return conclude(e, supervisor, e.Explain(src, nil)), nil
	}
}

// listCode prints the bytecode of a text, without running it. For the name of a definition it prints
// the code of that definition, since the text by itself would compile to a mere call.
func listCode(e *engine.Engine, src *token.Source) error {
	for _, cell := range e.Cells() {
		if cell.Func != nil && strings.EqualFold(cell.Name, strings.TrimSpace(src.Text)) {
			compile.WriteListing(e.Out, cell.Func)
			return nil
		}
	}
	var syntaxErr error
	aborted := e.Protect(func() {
		var fn *compile.Func
		if fn, syntaxErr = e.Compile(src, nil, syntax.Options{AnyRole: true}); syntaxErr == nil {
			compile.WriteListing(e.Out, fn)
		}
	})
	return cmp.Or(aborted, syntaxErr)
}
