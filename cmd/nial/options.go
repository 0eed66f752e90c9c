package main

import (
	"errors"
	"flag"
	"io"
	"slices"

	"github.com/nial/nial/internal/memory"
)

const usage = `Usage:
  nial                 the prompt, or with piped input, evaluate it
  nial FILE [ARGS]     run a script, stopping at a syntax error
  nial -e TEXT         print the value of TEXT

Options:
  -defs FILE           load FILE.ndf as loaddefs does, going on after a syntax error
  -lws FILE            start with the workspace in FILE.nws
  -i                   go on to the prompt afterwards, with faults triggering
  -memory SIZE         limit the workspace, as in 500M or 4G
  -size N, +size N     accepted for Q'Nial's sake; the workspace grows by itself
  -version             print the release and the model of array theory
  -h                   print this
`

type options struct {
	defs, texts                []string
	script, workspace          string
	memory                     int64
	interactive, help, version bool
}

// prompts reports whether actions are to be read from standard input.
func (o *options) prompts() bool {
	return o.interactive || len(o.defs) == 0 && len(o.texts) == 0 && o.script == ""
}

func parseOptions(args []string) (*options, error) {
	o := new(options)
	flags := flag.NewFlagSet("nial", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	collect := func(list *[]string) func(string) error {
		return func(arg string) error {
			*list = append(*list, arg)
			return nil
		}
	}
	flags.Func("defs", "", collect(&o.defs))
	flags.Func("e", "", collect(&o.texts))
	flags.Func("memory", "", func(size string) (err error) {
		o.memory, err = memory.ParseSize(size)
		return err
	})
	flags.StringVar(&o.workspace, "lws", "", "")
	flags.String("size", "", "")
	flags.BoolVar(&o.interactive, "i", false, "")
	flags.BoolVar(&o.version, "version", false, "")
	for {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			o.help = true
			return o, nil
		} else if err != nil {
			return nil, err
		}
		if flags.Arg(0) != "+size" {
			break
		}
		args = slices.Concat([]string{"-size"}, flags.Args()[1:])
	}
	// After -defs or -e, what is left is for the program.
	if len(o.defs) == 0 && len(o.texts) == 0 {
		o.script = flags.Arg(0)
	}
	return o, nil
}
