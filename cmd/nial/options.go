package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nial/nial/internal/value/sysmem"
)

const usage = `Usage:
  nial                 the prompt, or with piped input, evaluate it
  nial FILE [ARGS]     run a script, stopping at a syntax error
  nial -e TEXT         print the value of TEXT
  nial laws [EQUATION] check the laws of array theory, or your own, in V6 and V4
  nial compare [FILE]  run the same actions in V6 and V4, side by side
  nial explain TEXT    show how TEXT is read
  nial fmt FILE...     print scripts in the canonical layout
  nial check FILE...   report their errors and likely slips, and run nothing
  nial test            run each *_test.ndf below the current folder
  nial lsp             serve an editor by the Language Server Protocol
  nial kernel install  register the kernels for Jupyter

Options:
  -defs FILE           load FILE.ndf as loaddefs does, going on after a syntax error
  -lws FILE            start with the workspace in FILE.nws
  -i                   go on to the prompt afterwards, with faults triggering
  -b                   read standard input in paragraphs, each ended by a blank line
  -memory SIZE         limit the workspace, as in 500M or 4G
  -width N             fold pictures at N columns, or with 0 never, as setwidth does
  -size N, +size N     accepted for Q'Nial's sake; the workspace grows by itself
  -version             print the release and the model of array theory
  -h                   print this, or after a command such as laws, its options
`

type options struct {
	defs, texts             []string
	script, workspace       string
	memory                  int64
	width                   *int // nil unless it was given
	interactive, paragraphs bool
	help, version           bool
}

// prompts reports whether actions are to be read from standard input.
func (o *options) prompts() bool {
	return o.interactive || o.paragraphs || len(o.defs) == 0 && len(o.texts) == 0 && o.script == ""
}

// onlyLoads reports whether this is Q'Nial's direct execution, in which faults never trigger.
func (o *options) onlyLoads() bool { return !o.prompts() && len(o.texts) == 0 && o.script == "" }

func parseOptions(args []string) (*options, error) {
	o := new(options)
	for len(args) > 0 && isOption(args[0]) {
		option, value, joined := strings.Cut(args[0], "=")
		args = args[1:]
		name := strings.TrimLeft(option, "+-")
		if option == "--" {
			break
		} else if on := o.switchNamed(name); on != nil && !joined {
			*on = true
			continue
		}
		set := o.setter(name)
		switch {
		case set == nil && joined:
			return nil, fmt.Errorf("unknown option %s=%s", option, value)
		case set == nil:
			return nil, fmt.Errorf("unknown option %s", option)
		case !joined && len(args) == 0:
			return nil, fmt.Errorf("%s needs a value", option)
		case !joined:
			value, args = args[0], args[1:]
		}
		if err := set(value); err != nil {
			return nil, fmt.Errorf("%s %s: %w", option, value, err)
		}
	}
	// After -defs or -e, what is left is for the program.
	if len(args) > 0 && len(o.defs) == 0 && len(o.texts) == 0 {
		o.script = args[0]
	}
	return o, nil
}

func isOption(arg string) bool { return len(arg) > 1 && arg[0] == '-' || arg == "+size" }

// switchNamed returns what an option without a value turns on, or nil.
func (o *options) switchNamed(name string) *bool {
	switch name {
	case "i":
		return &o.interactive
	case "b":
		return &o.paragraphs
	case "h", "help":
		return &o.help
	case "version":
		return &o.version
	}
	return nil
}

// setter returns what takes the value of an option, or nil.
func (o *options) setter(name string) func(string) error {
	switch name {
	case "defs":
		return func(file string) error { o.defs = append(o.defs, file); return nil }
	case "e":
		return func(text string) error { o.texts = append(o.texts, text); return nil }
	case "lws":
		return func(file string) error { o.workspace = file; return nil }
	case "memory":
		return func(size string) (err error) { o.memory, err = sysmem.ParseSize(size); return err }
	case "width":
		return func(columns string) error {
			n, err := strconv.Atoi(columns)
			if o.width = &n; err != nil || n < 0 {
				return errors.New("a width is a number of columns, or 0 for none")
			}
			return nil
		}
	case "size":
		return func(string) error { return nil }
	}
	return nil
}
