package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/check"
	"github.com/nial/nial/internal/value/sysmem"
)

const checkUsage = `Usage:
  nial check PATH...     report the errors and likely slips in scripts, and run nothing

A folder stands for the .ndf files below it. What a script loads by a constant name,
with loaddefs or library, is checked too.

Options:
  --models               also list what depends on the model, such as A = Null

The exit status is 0 if there is nothing to say, 1 if there is, and 2 if a path cannot be read.
`

func checkCommand(flags *flag.FlagSet) func([]string) (int, error) {
	models := flags.Bool("models", false, "")
	return func(paths []string) (status int, err error) {
		if len(paths) == 0 {
			return misused, errors.New("check needs a script or a folder, as in: nial check main.ndf")
		}
		analyser := &analysis.Analyser{Workspace: engine.New(engine.Config{MemoryLimit: sysmem.DefaultLimit()})}
		messages, err := check.Files(analyser, paths, check.Options{Models: *models})
		out := bufio.NewWriter(os.Stdout)
		for _, m := range messages {
			fmt.Fprintln(out, m)
			status = failed
		}
		return status, errors.Join(err, out.Flush())
	}
}
