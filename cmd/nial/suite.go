package main

import (
	"errors"
	"flag"
	"fmt"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/check"
	"github.com/nial/nial/internal/tools/suite"
	"github.com/nial/nial/internal/value/sysmem"
)

const testUsage = `Usage:
  nial test [PATH...]    run each *_test.ndf below the current folder, or below those given

Each script runs in a fresh workspace. An assert that fails is reported, and the script
goes on. What a script prints is shown only before a failure. A script that passes gets
the warnings of nial check, since a slip may have kept an assertion from being made.

Options:
  --both                 run each script in V6 and in V4

The exit status is 0 if all pass, 1 if any fails, and 2 if there is none to run.
`

func testCommand(flags *flag.FlagSet) func([]string) (int, error) {
	both := flags.Bool("both", false, "")
	return func(roots []string) (status int, err error) {
		paths, err := findTests(roots)
		if err != nil {
			return misused, err
		}
		if !*both {
			limit := sysmem.DefaultLimit()
			sysmem.TuneCollector(limit)
			return runTests(paths, tester{run: func(path string) (suite.Result, error) { return suite.Run(path, limit), nil }})
		}
		builds, err := sibling.StartBoth[string, suite.Result]("test")
		var testers []tester
		for _, build := range builds {
			defer func() { err = errors.Join(err, build.Close()) }()
			testers = append(testers, tester{" in " + string(build.Model), build.Ask})
		}
		if err != nil {
			return misused, err
		}
		return runTests(paths, testers...)
	}
}

func findTests(roots []string) (paths []string, err error) {
	if len(roots) == 0 {
		roots = []string{"."}
	}
	for _, root := range roots {
		found, err := suite.Find(root)
		if err != nil {
			return nil, err
		} else if len(found) == 0 {
			return nil, fmt.Errorf("no file below %s has a name that ends in %s", root, suite.Suffix)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// A tester runs scripts in one model.
type tester struct {
	where string // follows the name of a script
	run   func(path string) (suite.Result, error)
}

func runTests(paths []string, testers ...tester) (status int, err error) {
	for _, path := range paths {
		hasPassed := true
		for _, t := range testers {
			r, err := t.run(path)
			if err != nil {
				return misused, fmt.Errorf("%s: %w", path, err)
			}
			if r.Failures == 0 {
				fmt.Printf("ok    %s%s: %s\n", path, t.where, counted(r.Assertions, "assertion"))
				continue
			}
			fmt.Printf("%sFAIL  %s%s: %s, %s\n", r.Report, path, t.where, counted(r.Assertions, "assertion"), counted(r.Failures, "failure"))
			status, hasPassed = failed, false
		}
		if hasPassed {
			printWarnings(path)
		}
	}
	return status, nil
}

// printWarnings shows the slips in a script that has passed. They may be why it has: assert A = B tests only A, and a comment
// can swallow an assertion.
func printWarnings(path string) {
	analyser := &analysis.Analyser{Workspace: engine.New(engine.Config{MemoryLimit: sysmem.DefaultLimit()})}
	messages, _ := check.Files(analyser, []string{path}, check.Options{}) // The run has read the file.
	for _, m := range messages {
		if m.IsWarning && m.File == path {
			fmt.Println(m)
		}
	}
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
