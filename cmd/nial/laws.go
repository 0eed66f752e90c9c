package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
)

const lawsUsage = `Usage:
  nial laws              check the built-in catalogue in V6 and in V4
  nial laws 'EQUATION'   check LEFT = RIGHT or a predicate, with an optional CONDITION => before it
  nial laws FILE         check the equations in a file, which may also hold definitions
  nial laws --agree 'EXPRESSION'
                         check that an expression has the same value in both models

Names that are not defined are variables: A and Xs are arrays, f and g operations.
A law may also equate operations (mix rows = pass), be P <=> Q, or be a derivation, A = B = C.

Options:
  --defs FILE            load definitions first
  --cases N              try N random cases after the small ones (10000; for the catalogue 300)
  --seconds S            try random cases for S seconds on each law, in place of a number of them
  --coverage             show the types, valences, tallies and depths of the cases that met the condition
  --seed N               choose other random cases (1)
  --only TEXT            check only the laws whose topic, name or equation has TEXT
  --theory FILE          redefine predefined names (_link is the original link), and show what changes
  --discover 'NAMES'     find the laws among some operations and transformers, in place of checking any
  --size N               with --discover, try all terms of up to N names, and list every law found
  --json                 print one object a line, for each law and model

The exit status is 0 if your equations hold in both models, 1 if not, and 2 for bad input.
`

type lawsOptions struct {
	defs  *[]string
	only  string
	seed  int64
	cases int // or -1
	json  bool

	seconds  float64
	coverage bool

	theory *[]string
	agree  bool
}

func lawsCommand(flags *flag.FlagSet) func([]string) (int, error) {
	o := lawsOptions{defs: listOption(flags, "defs"), cases: -1}
	flags.StringVar(&o.only, "only", "", "")
	o.theory = listOption(flags, "theory")
	flags.BoolVar(&o.agree, "agree", false, "")
	flags.Int64Var(&o.seed, "seed", 1, "")
	flags.BoolVar(&o.json, "json", false, "")
	flags.Func("cases", "", func(text string) (err error) {
		if o.cases, err = strconv.Atoi(text); err != nil || o.cases < 0 {
			return errors.New("want a whole number, 0 or more")
		}
		return nil
	})
	flags.BoolVar(&o.coverage, "coverage", false, "")
	flags.Func("seconds", "", func(text string) (err error) {
		if o.seconds, err = strconv.ParseFloat(text, 64); err != nil || !(o.seconds > 0 && o.seconds <= 1e6) {
			return errors.New("want a number above 0, and at most a million")
		}
		return nil
	})
	return withDiscovery(flags, &o, o.run)
}

func (o *lawsOptions) run(args []string) (int, error) {
	job, err := o.job(args)
	if err != nil {
		return misused, err
	}
	builds, missing := sibling.StartBoth[laws.Job, laws.Result]("laws")
	if len(builds) == 0 {
		return misused, missing
	}
	models := make([]laws.Checker, len(builds))
	for i, build := range builds {
		models[i] = laws.Checker{Model: build.Model, Check: build.Ask}
	}
	report, err := laws.Run(job, models)
	for _, build := range builds {
		err = errors.Join(err, build.Close())
	}
	if bad := laws.BadInput(""); errors.As(err, &bad) {
		fmt.Fprint(os.Stderr, bad)
		return misused, nil
	} else if err != nil {
		return misused, errors.Join(err, missing)
	}
	if err := o.write(report, len(args) > 0); err != nil {
		return misused, err
	}
	if missing != nil {
		fmt.Fprintf(os.Stderr, "nial: only %s was checked: %v\n", sibling.Own(), missing)
	}
	if len(args) > 0 && !report.AllHold() {
		return failed, nil
	}
	return 0, nil
}

func (o *lawsOptions) job(args []string) (laws.Job, error) {
	job := laws.Job{Seed: uint64(o.seed), Cases: laws.OwnCases, Rescue: len(args) > 0 && !o.json}
	job.Seconds, job.Coverage = o.seconds, o.coverage
	if o.seconds > 0 && o.cases >= 0 {
		return job, errors.New("--seconds and --cases both set the budget; give one of them")
	}
	if job.Agree = o.agree; o.agree && len(args) == 0 {
		return job, errors.New("--agree needs an expression, or a file of them")
	}
	for _, name := range *o.theory {
		text, err := readScript(name)
		if err != nil {
			return job, err
		}
		if err := job.AddTheory(name, text, len(args) == 0); err != nil {
			return job, err
		}
	}
	for _, name := range *o.defs {
		path := engine.ScriptPath(name)
		text, err := readScript(path)
		if err != nil {
			return job, err
		}
		job.AddScript(path, text)
	}
	for _, arg := range args {
		if isWord := !strings.ContainsAny(arg, "./"); !isFileName(arg) || o.agree && isWord && !exists(arg) {
			job.AddLaw(arg)
			continue
		}
		text, err := readScript(arg)
		if err != nil {
			return job, err
		}
		job.AddFile(arg, text)
	}
	if len(args) == 0 {
		job.AddCatalogue(o.only)
		job.Cases = laws.CatalogueCases
	}
	if o.cases >= 0 {
		job.Cases = o.cases
	}
	job.KeepOnly(o.only)
	switch {
	case len(job.Laws) == 0 && len(args) > 0 && len(job.Lemmas) > 0:
		return job, fmt.Errorf("no law in %s has %q", args[0], o.only)
	case len(job.Laws) == 0 && len(args) > 0:
		return job, fmt.Errorf("there is no equation in %s", args[0])
	case len(job.Laws) == 0:
		return job, fmt.Errorf("no law in the catalogue has %q", o.only)
	}
	return job, nil
}

// isFileName reports whether an argument names a file, or looks more like a file's name than a law.
func isFileName(arg string) bool {
	return exists(arg) || regexp.MustCompile(`^[^\s=<>]*(/|\.)\pL[\w-]*$|^\p{Ll}[\w-]+$`).MatchString(arg)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (o *lawsOptions) write(report laws.Report, detailed bool) error {
	out := bufio.NewWriter(os.Stdout)
	if o.json {
		return errors.Join(report.WriteJSON(out), out.Flush())
	}
	if len(*o.theory) > 0 && !detailed {
		report.Changes().WriteTable(out)
	} else {
		report.WriteTable(out)
	}
	if detailed {
		report.WriteDetails(out)
	}
	report.WriteChanges(out)
	report.WriteCoverage(out)
	return out.Flush()
}
