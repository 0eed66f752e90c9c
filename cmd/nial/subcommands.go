package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/nial/nial/internal/compare"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/laws"
	"github.com/nial/nial/internal/memory"
	"github.com/nial/nial/internal/sibling"
	"github.com/nial/nial/token"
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
	sibling.ServeFlag: {"laws and compare start each build in this way.\n", serveCommand},
}

// runSubcommand runs the subcommand that the arguments start with, if they do.
func runSubcommand(args []string) (status int, ok bool) {
	if len(args) == 0 || subcommands[args[0]].declare == nil {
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

// parseAnywhere takes the options from among the other arguments, of which Nial text may start with a minus sign.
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
	script, err := engine.New(engine.Config{MemoryLimit: memory.DefaultLimit()}).ReadScript(path)
	return script.Text, err
}

const compareUsage = `Usage:
  nial compare -e TEXT   run TEXT in V6 and in V4, and show the results side by side
  nial compare FILE      do so for each action of a script
  nial compare           a prompt that keeps a workspace in each model

A | marks the lines that differ. The exit status is 0 if nothing differs, 1 if
something does, and 2 for trouble.
`

func compareCommand(flags *flag.FlagSet) func([]string) (int, error) {
	texts := listOption(flags, "e")
	return func(files []string) (status int, err error) {
		builds, err := sibling.StartBoth[token.Source, compare.Outcome]("compare")
		for _, build := range builds {
			defer func() { err = errors.Join(err, build.Close()) }()
		}
		if err != nil {
			return misused, err
		}
		go onInterrupt(func() {
			builds[0].Interrupt()
			builds[1].Interrupt()
		})
		session := &compare.Session{V6: builds[0], V4: builds[1], Out: os.Stdout}
		if err = runComparison(session, files, *texts); errors.Is(err, compare.ErrInterrupted) {
			return interrupted, err
		}
		return int(session.Status), err
	}
}

func runComparison(session *compare.Session, files, texts []string) error {
	for _, name := range files {
		path := engine.ScriptPath(name)
		text, err := readScript(path)
		if err == nil {
			err = session.Script(path, text)
		}
		if err != nil || session.Ended {
			return err
		}
	}
	for _, text := range texts {
		if err := session.Script("-e", text); err != nil || session.Ended {
			return err
		}
	}
	switch {
	case len(files)+len(texts) > 0:
		return nil
	case term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd())):
		return compareAtTerminal(session)
	}
	input := bufio.NewReader(os.Stdin)
	return session.Prompt(func(string) (string, error) {
		line, err := input.ReadString('\n')
		if line != "" {
			err = nil
		}
		return strings.TrimRight(line, "\r\n"), err
	}, false)
}

func compareAtTerminal(session *compare.Session) error {
	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetCtrlCAborts(true)
	return session.Prompt(func(prompt string) (string, error) {
		line, err := editor.Prompt(prompt)
		if errors.Is(err, liner.ErrPromptAborted) {
			return "", compare.ErrInterrupted
		} else if line != "" {
			editor.AppendHistory(line)
		}
		return line, err
	}, true)
}

const explainUsage = `Usage:
  nial explain TEXT      show how TEXT is read, rule by rule, without running it

Options:
  --defs FILE            load the definitions that TEXT uses
`

func explainCommand(flags *flag.FlagSet) func([]string) (int, error) {
	defs := listOption(flags, "defs")
	return func(words []string) (int, error) {
		text := strings.Join(words, " ")
		if strings.TrimSpace(text) == "" {
			return misused, errors.New("explain needs some text, as in: nial explain '7 2 4 * count 3'")
		}
		e := engine.New(engine.Config{Stdout: os.Stdout, Stderr: os.Stderr, Outside: true, MemoryLimit: memory.DefaultLimit()})
		for _, name := range *defs {
			if err := load(e, engine.ScriptPath(name), false); err != nil {
				return statusOf(e, err), e.Close()
			}
		}
		return statusOf(e, e.Explain(&token.Source{Name: "explain", Text: text}, nil)), e.Close()
	}
}

// serveCommand is one model's half of laws or compare.
func serveCommand(*flag.FlagSet) func([]string) (int, error) {
	return func(service []string) (int, error) {
		limit := memory.DefaultLimit() / 2
		memory.TuneCollector(limit)
		switch {
		case slices.Equal(service, []string{"laws"}):
			return 0, sibling.Serve(os.Stdin, os.Stdout, laws.Check)
		case slices.Equal(service, []string{"compare"}):
			workspace := compare.NewWorkspace(limit)
			go onInterrupt(workspace.Engine.Interrupt)
			if err := sibling.Serve(os.Stdin, os.Stdout, workspace.Run); err != nil {
				return 0, err
			}
			return 0, workspace.Engine.Close()
		}
		return 0, errors.New("the services are laws and compare")
	}
}
