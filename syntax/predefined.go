package syntax

import (
	"iter"
	"strings"

	"github.com/nial/nial/arrays"
)

// predefinedNames are the Globals of an empty workspace. This package cannot import the declarations,
// so predefined_table.go lists them, and a test in package engine keeps that list up to date.
type predefinedNames struct{}

// A nameList is the predefined names of one role and origin, with a space before and after each.
type nameList struct {
	role   Role
	origin Origin
	v4Only bool
	names  string
}

func (predefinedNames) Lookup(name string) (role Role, origin Origin) {
	for _, list := range predefinedTable {
		if !strings.Contains(list.names, " "+name+" ") {
			continue
		}
		if list.v4Only && !arrays.V4 {
			return list.role, NeedsV4
		}
		return list.role, list.origin
	}
	return role, Unknown
}

func (predefinedNames) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, list := range predefinedTable {
			for name := range strings.FieldsSeq(list.names) {
				if !yield(name) {
					return
				}
			}
		}
	}
}
