package library

import (
	"slices"
	"strings"
)

// A File describes a built-in library.
type File struct {
	Name        string
	Summary     string // the remark that it starts with
	Definitions []Definition
}

// A Definition describes a name that a library defines.
type Definition struct {
	Name    string
	Usage   string // the name and its parameters
	Help    string // the first comment in its body
	Private bool   // it only serves the other definitions
}

// Catalogue describes the built-in libraries. It reads them on each call, so that a run which never asks pays nothing.
func Catalogue() (files []File) {
	for _, name := range Names() {
		source, _ := BuiltIn(name)
		files = append(files, Describe(name, source))
	}
	return files
}

// Describe reads the text of a built-in library. It relies on their layout, which a test holds them to: a remark, and
// then one definition to a paragraph, with its parameters in its first line and a comment after them.
func Describe(name, source string) File {
	file := File{Name: name}
	for paragraph := range strings.SplitSeq(source, "\n\n") {
		heading, body, _ := strings.Cut(paragraph, "\n")
		switch words := strings.Fields(strings.NewReplacer("(", " ", "{", " { ").Replace(heading)); {
		case strings.HasPrefix(heading, "#") && file.Summary == "":
			file.Summary = oneLine(strings.ReplaceAll("\n"+paragraph, "\n#", "\n"))
		case len(words) > 1 && words[1] == "IS":
			_, comment, _ := strings.Cut(body, "%")
			comment, _, _ = strings.Cut(comment, ";")
			help := oneLine(comment)
			file.Definitions = append(file.Definitions, Definition{
				Name: words[0], Usage: usage(words), Help: help + ".", Private: help == "" || strings.HasPrefix(help, "For this file only"),
			})
		}
	}
	return file
}

// usage returns the name in the heading of a definition, followed by its parameters.
func usage(heading []string) string {
	start, end := slices.Index(heading, "OP"), slices.Index(heading, "{")
	if start < 0 || end < start {
		return heading[0]
	}
	return heading[0] + " " + strings.Join(heading[start+1:end], " ")
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Public returns the definitions that are meant for users.
func (f File) Public() []Definition {
	return slices.DeleteFunc(slices.Clone(f.Definitions), func(d Definition) bool { return d.Private })
}

// Defines reports whether the library defines a name, which may be in any case.
func (f File) Defines(name string) bool {
	return slices.ContainsFunc(f.Definitions, func(d Definition) bool { return strings.EqualFold(d.Name, name) })
}

// Index returns the library that defines each public name, in lower case.
func Index() map[string]string {
	index := map[string]string{}
	for _, file := range Catalogue() {
		for _, d := range file.Public() {
			index[strings.ToLower(d.Name)] = file.Name
		}
	}
	return index
}
