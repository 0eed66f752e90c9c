package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/layout"
	"github.com/nial/nial/token"
)

const fmtUsage = `Usage:
  nial fmt [PATH...]     print scripts with canonical indentation, spacing and case

A folder stands for the .ndf files below it. Without a path, standard input is read.
Line breaks, comments, synonyms and constants stay as they are, and so does the encoding.

Options:
  -w                     rewrite the files whose layout differs, and print nothing
  -l                     print only the names of those files

A script with an error is left alone, and the exit status is then 1.
`

// A formatter is one run of nial fmt.
type formatter struct {
	write, list bool
	analyser    *analysis.Analyser
	status      int
}

func fmtCommand(flags *flag.FlagSet) func([]string) (int, error) {
	var f formatter
	flags.BoolVar(&f.write, "w", false, "")
	flags.BoolVar(&f.list, "l", false, "")
	return func(roots []string) (int, error) {
		f.analyser = analysis.New()
		if len(roots) == 0 {
			if f.write {
				return misused, errors.New("-w needs a file or a folder to rewrite")
			}
			f.report(f.format("stdin", func(string) ([]byte, error) { return io.ReadAll(os.Stdin) }))
		}
		for _, root := range roots {
			paths, err := disk.FilesBelow(disk.Spelling(root), ".ndf")
			if err != nil {
				f.report(err)
			}
			for _, path := range paths {
				f.report(f.format(path, readRegular))
			}
		}
		return f.status, nil
	}
}

// readRegular is os.ReadFile, but refuses a pipe or a device, which might never end.
func readRegular(path string) ([]byte, error) {
	file, _, err := disk.OpenRegular(path, os.O_RDONLY)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}

// format prints, lists or rewrites one script.
func (f *formatter) format(path string, read func(path string) ([]byte, error)) error {
	old, err := read(path)
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", path, disk.Cause(err))
	}
	text, err := layout.Format(f.analyser.Analyse(path, textfile.Decode(old)))
	if err != nil {
		return err
	}
	data, err := textfile.Rewrite(old, text)
	if err != nil {
		return fmt.Errorf("cannot format %s: %w; save it as UTF-8 with one kind of line end", path, err)
	}
	differs := !bytes.Equal(data, old)
	if f.write && differs {
		if err := replaceAtomically(path, data); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, disk.Cause(err))
		}
	}
	if f.list && differs {
		_, err = fmt.Println(path)
	} else if !f.list && !f.write {
		_, err = os.Stdout.Write(data)
	}
	return err
}

func replaceAtomically(path string, data []byte) error {
	return disk.Replacement{Durable: true, Atomic: true}.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// report shows an error, if there is one. One in a script is shown as a run would show it.
func (f *formatter) report(err error) {
	if err == nil {
		return
	}
	f.status = failed
	if failure, ok := errors.AsType[*token.Error](err); ok {
		message := strings.Replace(failure.Message, "run it with nial4", "format it with nial4 fmt", 1)
		fmt.Fprint(os.Stderr, (&engine.Error{Message: message, Position: failure.Position}).Report())
	} else {
		fmt.Fprintln(os.Stderr, "nial:", err)
	}
}
