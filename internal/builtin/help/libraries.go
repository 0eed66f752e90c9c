package help

import (
	"fmt"
	"strings"

	"github.com/nial/nial/internal/builtin/session/library"
)

// loader returns the action that loads a library.
func loader(file library.File) string { return `library "` + file.Name }

func publicNames(file library.File) (names []string) {
	for _, d := range file.Public() {
		names = append(names, d.Name)
	}
	return names
}

// libraryEntries describes the built-in libraries that are called word or define it, and reports whether there are any.
func (p *page) libraryEntries(word string) (found bool) {
	for _, file := range library.Catalogue() {
		for _, d := range file.Public() {
			if strings.EqualFold(d.Name, word) {
				p.heading(d.Name + ": operation (library " + file.Name + ")")
				p.paragraph("  Load:     ", loader(file))
				p.paragraph("  Usage:    ", d.Usage)
				p.paragraph("  Meaning:  ", d.Help)
				found = true
			}
		}
		if strings.EqualFold(file.Name, word) {
			p.heading(file.Name + ": library")
			p.paragraph("  Load:     ", loader(file))
			p.paragraph("  Meaning:  ", file.Summary)
			p.paragraph("  Defines:  ", strings.Join(publicNames(file), " "))
			found = true
		}
	}
	return found
}

func (p *page) libraryIndex() {
	for _, file := range library.Catalogue() {
		p.WriteString("After " + loader(file) + "\n")
		p.paragraph("    ", strings.Join(publicNames(file), " "))
	}
}

// libraryReference returns the part of the reference page that describes the built-in libraries.
func libraryReference() string {
	var b strings.Builder
	for _, file := range library.Catalogue() {
		fmt.Fprintf(&b, "\n## %s\n\n%s Load it with %s.\n\n| Name | Usage | Meaning |\n|---|---|---|\n",
			libraryTitle(file), prose(file.Summary), code(loader(file)))
		for _, d := range file.Public() {
			fmt.Fprintf(&b, "| %s | %s | %s |\n", code(d.Name), code(d.Usage), prose(d.Help))
		}
	}
	return b.String()
}

func libraryTitle(file library.File) string { return "Library " + file.Name }
