package explain

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// FreeNames adds to some global names those that a text uses and nothing defines. It implements syntax.Globals.
type FreeNames struct {
	syntax.Globals
	roles map[string]syntax.Role
	order []string
}

// FindFreeNames returns the free names of a text that is parsed with the options. A name's role follows from its case
// where it is first used, as in canonical text: Array, operation, TRANSFORMER.
func FindFreeNames(src *token.Source, options syntax.Options) *FreeNames {
	free := &FreeNames{Globals: options.Globals, roles: map[string]syntax.Role{}}
	options.Globals = free
	// Only the parser knows whether a name is being used or introduced, so it is asked until it misses none.
	for {
		_, err := syntax.Parse(src, options)
		var refusal *token.Error
		if !errors.As(err, &refusal) {
			return free
		}
		rest, isUnknown := strings.CutPrefix(refusal.Message, "unknown name ")
		written, _, _ := strings.Cut(rest, ";")
		name := strings.ToUpper(written)
		if !isUnknown || slices.Contains(free.order, name) {
			return free
		}
		free.roles[name], free.order = roleByCase(written), append(free.order, name)
	}
}

func roleByCase(name string) syntax.Role {
	capitals := 0
	for _, c := range name {
		if unicode.IsUpper(c) {
			capitals++
		}
	}
	switch {
	case !unicode.IsUpper([]rune(name)[0]):
		return syntax.Operation
	case capitals > 1 && !strings.ContainsFunc(name, unicode.IsLower):
		return syntax.Transformer
	}
	return syntax.Variable
}

// Lookup implements syntax.Globals.
func (f *FreeNames) Lookup(name string) (syntax.Role, syntax.Origin) {
	if role, ok := f.roles[name]; ok {
		return role, syntax.Program
	}
	return f.Globals.Lookup(name)
}

// occurIn reports whether n has a free name in it.
func (f *FreeNames) occurIn(n syntax.Node) bool {
	if name, ok := n.(*syntax.Name); ok {
		return name.Binding.Scope == nil && slices.Contains(f.order, name.Binding.Name)
	}
	return len(f.order) > 0 && slices.ContainsFunc(syntax.Children(n), f.occurIn)
}

// notes says how the free names were read, which also shows up a misspelling.
func (f *FreeNames) notes() []string {
	var readings []string
	for _, name := range f.order {
		role := f.roles[name]
		noun := map[syntax.Role]string{syntax.Variable: "an array", syntax.Operation: "an operation", syntax.Transformer: "a transformer"}
		readings = append(readings, syntax.Spell(name, role)+" as "+noun[role])
	}
	if readings == nil {
		return nil
	}
	return []string{"Not defined, and so read by their case: " + strings.Join(readings, ", ") + "."}
}
