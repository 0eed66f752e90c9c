// Site finishes the playground's static site, and serves it. The Makefile runs it from the root of the repository.
//
//	site build DIR    adds the page, the examples and the manual to the programs that are already in DIR
//	site serve DIR    serves DIR on the loopback address
package main

import (
	"errors"
	"fmt"
	"os"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "build":
		size, err := build(os.DirFS("."), args[1])
		if err == nil {
			fmt.Printf("%s is %s compressed\n", args[1], megabytes(size))
		}
		return err
	case len(args) == 2 && args[0] == "serve":
		return serve(args[1])
	}
	return errors.New("usage: site build DIR, or site serve DIR")
}
