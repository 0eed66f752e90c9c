// Package help tells users about the language, from the declarations of the predefined names and
// from a list of the notations. The operation help and the reference page are two views of those.
package help

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A Host is what help needs of its workspace.
type Host struct {
	Out     io.Writer
	Style   *picture.Style
	Groups  func() []prim.Group
	Globals syntax.Globals
	// IsFromLibrary reports whether a built-in library gave an upper-case name its present definition.
	IsFromLibrary func(name string) bool
}

// Group returns the declaration of help.
func (host Host) Group() prim.Group {
	return prim.Group{Title: "Help", Ops: []prim.Op{{
		Doc: prim.Doc{
			Name: "help", Usage: `help "name`, Soft: true,
			Help: `Prints the usage, the meaning and an example of a predefined name, a keyword or a notation, ` +
				`and says which library to load for one of theirs. ` +
				`help "index lists them all, and help '' gives an overview.`,
			Example: `help "reshape`, Result: "??noexpr",
		},
		Unary: host.help, Effect: prim.Stateful,
	}}}
}

const overview = `Type an expression to see its value. It is read from left to right, with no
precedence, and arrays that stand side by side form a list.

     sum count 100                5050
     2 3 reshape 'abcdef'         a table of characters
     EACH sum [1 2, 3 4]          3 7
     Scores := 7 9 8;             assigns; after ; no value is printed
     average IS / [sum, tally]    defines an operation
     loaddefs "file               runs the script file.ndf
     library "statistics          loads a library; help index lists them

  help NAME       a name, keyword or notation: help take, help IF, help @
  help WORD       the names that have to do with a word: help file
  help index      all the names, by topic
  explain TEXT    how an expression is read
  ]Name           gives the last value a name
  !command        runs a command in the shell
  Bye or Ctrl-D   leaves

Tab completes a name or a file name, the up arrow brings back a line, and
Ctrl-C stops a computation. An open bracket or block goes on in the next line.
`

func (host Host) help(h *heap.Heap, a heap.Value) heap.Value {
	word, ok := a.Text()
	if !ok && a.Tally() > 0 {
		return h.Fault(`?help needs a phrase or a string, as in help "take`)
	}
	const widest = 100 // longer lines are hard to read
	p := page{width: min(max(cmp.Or(host.Style.Width, widest), 40), widest)}
	switch word, topics := strings.TrimSpace(word), Topics(host.Groups()); {
	case word == "":
		p.WriteString(overview)
	case strings.EqualFold(word, "index"):
		p.index(topics)
	default:
		host.describe(&p, word, topics)
	}
	_, _ = io.WriteString(host.Out, p.String()) // Out keeps the error, and reports it when it is closed
	return heap.NoExpr
}

func (host Host) describe(p *page, word string, topics []Topic) {
	name := strings.ToUpper(word)
	role, origin := host.Globals.Lookup(name)
	if name = syntax.Spell(name, role); origin == syntax.Program && role == syntax.Variable {
		p.paragraph("", name+" is a variable of yours.")
	} else if origin == syntax.Program && host.IsFromLibrary(strings.ToUpper(word)) {
		p.paragraph("", fmt.Sprintf(`%s is loaded from a library, and see "%s shows it.`, name, name))
	} else if origin == syntax.Program {
		p.paragraph("", fmt.Sprintf(`%s is your own %s, and see "%s shows it.`, name, role, name))
	}
	found := false
	for _, topic := range topics {
		for _, entry := range topic.Entries {
			if slices.ContainsFunc(entry.Names(), func(name string) bool { return strings.EqualFold(name, word) }) {
				p.entry(entry, topic)
				found = true
			}
		}
	}
	if found = p.libraryEntries(word) || found; !found && origin != syntax.Program {
		p.suggest(word, topics)
	}
}

// A page is text that is folded to a width.
type page struct {
	strings.Builder
	width int
}

// paragraph writes text after a label, with later lines under its first word.
func (p *page) paragraph(label, text string) {
	p.WriteString(label)
	margin := utf8.RuneCountInString(label)
	column := margin
	for word := range strings.FieldsSeq(text) {
		size := utf8.RuneCountInString(word)
		if column > margin && column+1+size > p.width {
			p.WriteString("\n" + strings.Repeat(" ", margin))
			column = margin
		} else if column > margin {
			p.WriteByte(' ')
			column++
		}
		p.WriteString(word)
		column += size
	}
	p.WriteByte('\n')
}

func (p *page) heading(text string) {
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
	p.paragraph("", text)
}

func (p *page) entry(e Entry, topic Topic) {
	p.heading(fmt.Sprintf("%s: %s (%s)", strings.Join(e.Names(), "  "), e.kind(), topic.Title))
	p.paragraph("  Usage:    ", e.Usage)
	p.paragraph("  Meaning:  ", e.Help)
	p.WriteString("  Example:  " + e.Example + "\n")
	if e.Result != "" && e.Result != noValue {
		p.WriteString("  Gives:    " + e.Result + "\n")
	}
}

func (p *page) index(topics []Topic) {
	for _, topic := range topics {
		var names []string
		for _, entry := range topic.Entries {
			names = append(names, entry.Name)
		}
		p.WriteString(topic.Title + "\n")
		p.paragraph("    ", strings.Join(names, " "))
	}
	p.libraryIndex()
}

// suggest lists the names that are spelt like word, and those whose help mentions it.
func (p *page) suggest(word string, topics []Topic) {
	const most, leastPart = 12, 3
	lower := strings.ToLower(word)
	isRelated := func(name, about string) bool {
		return len(lower) >= leastPart && (strings.Contains(strings.ToLower(name), lower) || strings.Contains(" "+strings.ToLower(about), " "+lower))
	}
	var all, related []string
	for _, topic := range topics {
		for _, entry := range topic.Entries {
			if all = append(all, entry.Names()...); isRelated(entry.Name, entry.Help+" "+topic.Title) {
				related = append(related, entry.Name)
			}
		}
	}
	near := spell.Nearest(word, all, most/2)
	if name := spell.Translate(word); name != "" && !slices.Contains(near, name) {
		near = slices.Insert(near, 0, name)
	}
	related = slices.DeleteFunc(related, func(name string) bool { return slices.Contains(near, name) })
	p.paragraph("", fmt.Sprintf("Nothing is called %s.", word))
	if len(near) > 0 {
		p.paragraph("  Did you mean:  ", strings.Join(near, " "))
	}
	if len(related) > 0 {
		p.paragraph("  See:  ", strings.Join(related[:min(len(related), 2*most)], " "))
	}
	suggested := len(near) + len(related)
	for _, file := range library.Catalogue() {
		names := spell.Nearest(word, publicNames(file), most/2)
		for _, d := range file.Public() {
			if isRelated(d.Name, d.Help+" "+file.Name) && !slices.Contains(names, d.Name) {
				names = append(names, d.Name)
			}
		}
		if suggested += len(names); len(names) > 0 {
			p.paragraph("  After "+loader(file)+" see:  ", strings.Join(names, " "))
		}
	}
	if suggested == 0 {
		p.paragraph("", `help "index lists all the names.`)
	}
}
