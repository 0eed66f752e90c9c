package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/discover"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
)

// largestTerms bounds --size. Even two operations make too many terms before that.
const largestTerms = 20

// withDiscovery adds --discover and --size to the options of nial laws. Without them, it leaves the work to check.
func withDiscovery(flags *flag.FlagSet, o *lawsOptions, check func([]string) (int, error)) func([]string) (int, error) {
	names, size := listOption(flags, "discover"), 0
	flags.Func("size", "", func(text string) (err error) {
		if size, err = strconv.Atoi(text); err != nil || size < 1 || size > largestTerms {
			return fmt.Errorf("want a whole number from 1 to %d", largestTerms)
		}
		return nil
	})
	return func(args []string) (int, error) {
		switch {
		case len(*names) == 0 && size > 0:
			return misused, errors.New("--size goes with --discover")
		case len(*names) == 0:
			return check(args)
		}
		var err error
		flags.Visit(func(f *flag.Flag) {
			if !slices.Contains([]string{"discover", "size", "defs", "seed", "cases", "json"}, f.Name) {
				err = fmt.Errorf("--%s does not go with --discover", f.Name)
			}
		})
		if err != nil {
			return misused, err
		}
		job, err := o.discoveryJob(*names, args)
		if err != nil {
			return misused, err
		}
		job.Size = size
		return runDiscovery(job, o.json)
	}
}

// discoveryJob gathers the names, and the definitions of --defs and of any files of laws.
func (o *lawsOptions) discoveryJob(names, files []string) (discover.Job, error) {
	job := discover.Job{Search: laws.Job{Seed: uint64(o.seed), Cases: laws.OwnCases}}
	if o.cases >= 0 {
		job.Search.Cases = o.cases
	}
	for _, name := range strings.Fields(strings.ReplaceAll(strings.Join(names, " "), ",", " ")) {
		if !slices.ContainsFunc(job.Names, func(other string) bool { return other == name || engine.IsName(name) && strings.EqualFold(other, name) }) {
			job.Names = append(job.Names, name)
		}
	}
	if len(job.Names) == 0 {
		return job, errors.New("--discover needs some names, as in --discover 'rows mix transpose'")
	}
	for _, name := range *o.defs {
		path := engine.ScriptPath(name)
		text, err := readScript(path)
		if err != nil {
			return job, err
		}
		job.Search.AddScript(path, text)
	}
	for _, path := range files {
		text, err := readScript(path)
		if err != nil {
			return job, fmt.Errorf("%w\nThe names for --discover go in one pair of quotes, and any other argument is a file of definitions", err)
		}
		job.Search.AddFile(path, text)
	}
	job.Search.Laws = nil
	return job, nil
}

func runDiscovery(job discover.Job, asJSON bool) (int, error) {
	processes, missing := sibling.StartBoth[discover.Request, discover.Reply]("discover")
	if len(processes) == 0 {
		return misused, missing
	}
	var builds []discover.Build
	for _, p := range processes {
		builds = append(builds, discover.Build{Model: p.Model, Ask: p.Ask})
	}
	progress := progressLine(os.Stderr)
	lists, err := discover.Run(job, builds, progress)
	progress("")
	for _, p := range processes {
		err = errors.Join(err, p.Close())
	}
	if bad := discover.BadInput(""); errors.As(err, &bad) {
		fmt.Fprint(os.Stderr, bad)
		return misused, nil
	} else if err != nil {
		return misused, err
	}
	out := bufio.NewWriter(os.Stdout)
	if asJSON {
		err = lists.Report().WriteJSON(out)
		lists.WriteGaps(os.Stderr)
	} else {
		lists.Write(out)
	}
	if err = errors.Join(err, out.Flush()); err != nil {
		return misused, err
	}
	if missing != nil {
		fmt.Fprintf(os.Stderr, "nial: only %s was searched: %v\n", sibling.Own(), missing)
	}
	return 0, nil
}

// progressLine returns a function that writes a line over the last one, if the file is a terminal.
func progressLine(f *os.File) func(string) {
	if !term.IsTerminal(int(f.Fd())) {
		return func(string) {}
	}
	shown := 0
	return func(line string) {
		fmt.Fprintf(f, "\r%*s\r%s", shown, "", line)
		shown = len(line)
	}
}
