package engine

import (
	"maps"
	"strings"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/syntax"
)

// LibraryNames implements spell.Libraries.
func (e *Engine) LibraryNames() map[string]string {
	if e.libraryNames == nil {
		e.libraryNames = library.Index()
	}
	return e.libraryNames
}

func (e *Engine) isFromLibrary(name string) bool {
	cell := e.globals.cells[name]
	return cell != nil && cell.Source != nil && strings.HasPrefix(cell.Source.Name, compile.LibraryPrefix)
}

// uncoverSoftNames gives back their predefined meanings to the soft names that the program has taken, until cover is
// called. A built-in library is compiled so, since it must work in a program that has a TRY of its own. The names that
// the library itself defines stay as they are.
func (e *Engine) uncoverSoftNames(file *library.File) (cover func()) {
	taken := map[string]*compile.Cell{}
	for _, cell := range e.globals.order {
		if e.predefined.names[cell.Name].origin() == syntax.Soft && !file.Defines(cell.Name) {
			taken[cell.Name] = cell
			delete(e.globals.cells, cell.Name)
		}
	}
	return func() { maps.Copy(e.globals.cells, taken) }
}
