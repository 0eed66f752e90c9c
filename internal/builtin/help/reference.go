package help

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/builtin/session/library"
)

const introduction = `# Reference

Every notation and predefined name, as ` + "`help`" + ` describes it. An example's result is given as ` + "`display`" + ` writes it, and is
the same in V6 and V4. Case does not matter in names. A name marked *soft* is one that Q'Nial lacks: a program may define
or assign it for itself. The built-in libraries come last; their names are known once they are loaded.

This page is generated from the declarations in the source, by ` + "`go test ./cmd/nial -run Reference -update`" + `.

`

// Reference returns the reference page, in Markdown.
func Reference(topics []Topic) string {
	var b strings.Builder
	b.WriteString(introduction)
	b.WriteString("| Topic | Names |\n|---|---|\n")
	for _, topic := range topics {
		var names []string
		for _, e := range topic.Entries {
			names = append(names, code(e.Name))
		}
		fmt.Fprintf(&b, "| [%s](#%s) | %s |\n", topic.Title, anchor(topic.Title), strings.Join(names, " "))
	}
	for _, file := range library.Catalogue() {
		title := libraryTitle(file)
		fmt.Fprintf(&b, "| [%s](#%s) | `%s` |\n", title, anchor(title), strings.Join(publicNames(file), "` `"))
	}
	for _, topic := range topics {
		fmt.Fprintf(&b, "\n## %s\n\n| Name | Usage | Meaning | Example |\n|---|---|---|---|\n", topic.Title)
		for _, e := range topic.Entries {
			b.WriteString(row(e))
		}
	}
	return b.String() + libraryReference()
}

func row(e Entry) string {
	var names []string
	for _, name := range e.Names() {
		names = append(names, code(name))
	}
	kind, example := e.kind(), code(e.Example)
	if e.Soft {
		kind += ", soft"
	}
	if e.Result != "" && e.Result != noValue {
		example += " gives " + code(e.Result)
	}
	return fmt.Sprintf("| %s<br>*%s* | %s | %s | %s |\n", strings.Join(names, " "), kind, code(e.Usage), prose(e.Help), example)
}

// code returns text as code in a table.
func code(text string) string {
	text = strings.ReplaceAll(text, "|", `\|`)
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if fence != "`" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// prose keeps the characters of text from being taken for Markdown.
func prose(text string) string {
	var b strings.Builder
	for _, c := range text {
		if strings.ContainsRune("\\`*_<|[$~", c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}

// anchor returns the name by which a link reaches a heading.
func anchor(title string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == ' ' || c == '-':
			return '-'
		case unicode.IsLetter(c) || unicode.IsDigit(c):
			return unicode.ToLower(c)
		}
		return -1
	}, title)
}
