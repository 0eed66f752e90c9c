package help

import (
	"slices"

	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A Topic is a section of the index and of the reference page.
type Topic struct {
	Title   string
	Entries []Entry
}

// An Entry describes a predefined name or a notation.
type Entry struct {
	prim.Doc
	Role     syntax.Role // the role of a predefined name
	Notation bool
}

// noValue is the Result of an example that is there for its effect.
const noValue = "??noexpr"

// Names returns the entry's name and its aliases.
func (e Entry) Names() []string { return slices.Concat([]string{e.Name}, e.Aliases) }

func (e Entry) kind() string {
	kind := e.Role.String()
	if e.Notation {
		kind = "notation"
	}
	if e.V4Only {
		kind += ", V4 only"
	}
	return kind
}

// Topics returns the notations, and then the predefined names in the groups.
func Topics(groups []prim.Group) []Topic {
	topics := notations()
	for _, g := range groups {
		topic := Topic{Title: g.Title}
		add := func(doc prim.Doc, role syntax.Role) {
			topic.Entries = append(topic.Entries, Entry{Doc: doc, Role: role})
		}
		for _, op := range g.Ops {
			add(op.Doc, syntax.Operation)
		}
		for _, transformer := range g.Transformers {
			add(transformer.Doc, syntax.Transformer)
		}
		for _, expr := range g.Exprs {
			add(expr.Doc, syntax.Expression)
		}
		for _, variable := range g.Vars {
			add(variable.Doc, syntax.Variable)
		}
		topics = append(topics, topic)
	}
	return topics
}
