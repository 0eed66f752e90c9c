package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/lab/discover"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/notebook"
	"github.com/nial/nial/internal/tools/suite"
	"github.com/nial/nial/internal/value/sysmem"
)

// A subcommand declares its options, and returns what runs it on the other arguments.
type subcommand struct {
	usage   string
	declare func(*flag.FlagSet) func(args []string) (status int, err error)
}

var subcommands = map[string]subcommand{
	"laws":            {lawsUsage, lawsCommand},
	"compare":         {compareUsage, compareCommand},
	"explain":         {explainUsage, explainCommand},
	"kernel":          {kernelUsage, kernelCommand},
	"fmt":             {fmtUsage, fmtCommand},
	"test":            {testUsage, testCommand},
	"lsp":             {lspUsage, lspCommand},
	"check":           {checkUsage, checkCommand},
	sibling.ServeFlag: {"laws, compare and test start each build in this way.\n", serveCommand},
}

// runSubcommand runs the subcommand that the arguments start with, if they do.
func runSubcommand(args []string) (status int, ok bool) {
	if len(args) == 0 || subcommands[args[0]].declare == nil || yieldsToScript(args[0]) {
		return 0, false
	}
	command, flags := subcommands[args[0]], flag.NewFlagSet(args[0], flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	run := command.declare(flags)
	others, err := parseAnywhere(flags, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(command.usage)
		return 0, true
	} else if err != nil {
		err = fmt.Errorf("%w\nnial %s -h lists the options", err, args[0])
	} else {
		status, err = run(others)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "nial:", err)
		return max(status, misused), true
	}
	return status, true
}

// yieldsToScript reports whether a file in the current folder has the name of a subcommand, and is to be run in its place.
// Only the first subcommands never yield, since no script could ever be run by their names.
func yieldsToScript(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir() && !slices.Contains([]string{"laws", "compare", "explain", sibling.ServeFlag}, name)
}

// parseAnywhere parses options wherever they stand among the arguments, and returns the other arguments. Nial text
// may start with a minus sign, so only a dash followed by a word is an option.
func parseAnywhere(flags *flag.FlagSet, args []string) (others []string, err error) {
	for len(args) > 0 {
		name, _, _ := strings.Cut(strings.TrimLeft(args[0], "-"), "=")
		taken := 1
		switch option := flags.Lookup(name); {
		case args[0] == "--":
			return append(others, args[1:]...), nil
		case !strings.HasPrefix(args[0], "-") || name == "" || strings.ContainsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && c != '-' }):
			others = append(others, args[0])
		default:
			if option != nil && option.DefValue != "false" && !strings.Contains(args[0], "=") {
				taken = min(2, len(args))
			}
			if err := flags.Parse(args[:taken]); err != nil {
				return nil, err
			}
		}
		args = args[taken:]
	}
	return others, nil
}

// listOption declares an option that may be given several times.
func listOption(flags *flag.FlagSet, name string) *[]string {
	list := new([]string)
	flags.Func(name, "", func(arg string) error {
		*list = append(*list, arg)
		return nil
	})
	return list
}

// readScript returns the text of a file, in whatever encoding it was saved.
func readScript(path string) (string, error) {
	script, err := engine.New(engine.Config{MemoryLimit: sysmem.DefaultLimit()}).ReadScript(path)
	return script.Text, err
}

// serveCommand is a language server, a Jupyter kernel, or one model's half of laws, compare or test.
func serveCommand(*flag.FlagSet) func([]string) (int, error) {
	return func(service []string) (int, error) {
		if slices.Equal(service, []string{"lsp"}) {
			return serveEditor(), nil
		}
		if len(service) >= 2 && service[0] == notebook.Service { // jupyter run adds its own arguments after the file.
			return serveKernel(service[1])
		}
		limit := sysmem.DefaultLimit() / 2
		sysmem.TuneCollector(limit)
		switch {
		case slices.Equal(service, []string{"laws"}):
			return 0, sibling.Serve(os.Stdin, os.Stdout, laws.Check)
		case slices.Equal(service, []string{"discover"}):
			return 0, sibling.Serve(os.Stdin, os.Stdout, new(discover.Explorer).Answer)
		case slices.Equal(service, []string{"test"}):
			return 0, sibling.Serve(os.Stdin, os.Stdout, func(path string) suite.Result { return suite.Run(path, limit) })
		case slices.Equal(service, []string{"compare"}):
			workspace := compare.NewWorkspace(limit)
			superviseEngine(workspace.Engine, true) // the client decides whether a key ends the run
			if err := sibling.Serve(os.Stdin, os.Stdout, workspace.Answer); err != nil {
				return 0, err
			}
			return 0, workspace.Engine.Close()
		}
		return 0, errors.New("the services are laws, discover, test, compare, lsp and kernel FILE")
	}
}
