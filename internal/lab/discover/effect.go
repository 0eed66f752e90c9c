package discover

import (
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// effect says what a name does besides making a value from its argument, or returns "". Such a name is refused: it
// would be applied to many thousands of arbitrary arrays, and its results would be no ground for an equation.
func (g glossary) effect(name string, visited map[string]bool) string {
	if definition := g.defined[name]; definition != nil && !visited[name] {
		visited[name] = true
		return g.effectWithin(definition.Body, visited)
	}
	switch g.predefined[name].Name {
	case "string", "phrase", "fault", "display", "picture", "sketch", "diagram", "positions":
		return "" // these only read settings, which nothing in a search can change
	}
	return map[prim.Effect]string{
		prim.Stateful:  "uses the state of the workspace",
		prim.Outside:   "uses files or other processes",
		prim.Evaluates: "can run any code",
	}[g.predefined[name].effect]
}

func (g glossary) effectWithin(n syntax.Node, visited map[string]bool) string {
	for _, target := range assigned(n) {
		if target.Binding.Scope == nil {
			return "assigns to the global variable " + syntax.Spell(target.Binding.Name, syntax.Variable)
		}
	}
	if name, ok := n.(*syntax.Name); ok && name.Binding.Scope == nil {
		if effect := g.effect(name.Binding.Name, visited); effect != "" {
			return "uses " + syntax.Spell(name.Binding.Name, name.Binding.Role) + ", which " + effect
		}
	}
	for _, child := range syntax.Children(n) {
		if effect := g.effectWithin(child, visited); effect != "" {
			return effect
		}
	}
	return ""
}

// assigned returns the variables that a node itself assigns to.
func assigned(n syntax.Node) []*syntax.Name {
	switch n := n.(type) {
	case *syntax.Assignment:
		return n.Variables
	case *syntax.Update:
		return []*syntax.Name{n.Target.Variable}
	case *syntax.For:
		return []*syntax.Name{n.Variable}
	}
	return nil
}
