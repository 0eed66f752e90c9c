package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/notebook"
	"github.com/nial/nial/internal/tools/notebook/jupyter"
	"github.com/nial/nial/internal/value/sysmem"
)

const kernelUsage = `Usage:
  nial kernel install    register V6 and V4 with Jupyter, as the kernels nial and nial4

The kernels go in Jupyter's data folder for this user, or in JUPYTER_DATA_DIR if that is set.
Install them again if the programs move.

Options:
  --prefix DIR           install in DIR/share/jupyter instead, as for a virtual environment
`

func kernelCommand(flags *flag.FlagSet) func([]string) (int, error) {
	prefix := ""
	flags.Func("prefix", "", func(folder string) error {
		if prefix = folder; folder == "" {
			return errors.New("want a folder")
		}
		return nil
	})
	return func(args []string) (int, error) {
		if len(args) != 1 || args[0] != "install" {
			return misused, errors.New("the form is: nial kernel install [--prefix DIR]")
		}
		return 0, installKernels(prefix)
	}
}

func installKernels(prefix string) error {
	dataFolder, err := notebook.DataFolder(prefix)
	if err != nil {
		return err
	}
	// A build is known by its greeting, so each is started, though it is asked nothing.
	builds, err := sibling.StartBoth[struct{}, struct{}]("laws")
	missing, isMissing := errors.AsType[sibling.Missing](err)
	if err != nil && !isMissing {
		return err
	}
	for _, build := range builds {
		defer build.Close()
	}
	for _, build := range builds {
		folder, err := notebook.Install(dataFolder, build.Model, build.Path())
		if err != nil {
			return fmt.Errorf("cannot install the %s kernel: %w", build.Model, err)
		}
		fmt.Printf("Installed the %s kernel in %s, to run %s\n", build.Model, folder, build.Path())
	}
	if isMissing {
		fmt.Fprintf(os.Stderr, "nial: the %s kernel is not installed: %v\n", string(missing), missing)
	}
	return nil
}

// serveKernel is what Jupyter starts.
func serveKernel(connectionFile string) (int, error) {
	connection, err := jupyter.ReadConnection(connectionFile)
	if err != nil {
		return misused, err
	}
	limit := sysmem.DefaultLimit()
	kernel, err := notebook.Listen(connection, limit, os.Stderr)
	if err != nil {
		return misused, err
	}
	supervise(kernel, false)
	kernel.EndWithParent()
	sysmem.TuneCollector(limit)
	return kernel.Serve()
}
