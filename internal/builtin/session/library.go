package session

import (
	"fmt"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) libraryGroup() prim.Group {
	return prim.Group{
		Title: "Libraries",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "library", Usage: "library Name, library Name Echo",
				Help: "Like loaddefs, for a file in the folders of Libpath, or else of Deflibpath, or else built in: " +
					"csv, labeltable, numbers, queues, sets, statistics or text.",
				Example: `library "numbers; execute '12 gcd 18'`, Result: "6"},
				Unary: host.library, Effect: prim.Evaluates},
		},
		Vars: []prim.Var{
			{Doc: prim.Doc{Name: "Libpath", Usage: "Libpath := Folders",
				Help:    "The folder, or list of folders, in which library looks first.",
				Example: "Libpath := ['mine','../ours']", Result: "['mine','../ours']"},
				Initial: func(*heap.Heap) value { return arrays.Null() }},
			{Doc: prim.Doc{Name: "Deflibpath", Usage: "Deflibpath",
				Help:    "The folder in which library looks after those of Libpath. It starts as niallib in Nialroot.",
				Example: "7 takeright Deflibpath", Result: "'niallib'"},
				Initial: func(h *heap.Heap) value { return files.NameString(h, disk.Join(library.Root(), "niallib")) }, Effect: prim.Outside},
			{Doc: prim.Doc{Name: "Nialroot", Usage: "Nialroot",
				Help:    "The folder that the environment variable NIALROOT names, or else QNial7/Nialroot in the home folder.",
				Example: "isstring Nialroot", Result: "l"},
				Initial: func(h *heap.Heap) value { return files.NameString(h, library.Root()) }, Effect: prim.Outside},
		},
	}
}

func (host *Host) library(h *heap.Heap, a value) value {
	name, echo, ok := nameAndEcho(a)
	if !ok {
		return h.Fault("?library needs a name, and perhaps 0 or 1")
	}
	folders := host.libraryFolders()
	if path, found := library.Find(name, folders); found {
		return host.runFile(h, path, echo)
	}
	if source, found := library.BuiltIn(name); found {
		host.RunLibrary(name, source, echo)
		return heap.NoExpr
	}
	places := append(folders, "the built-in "+strings.Join(library.Names(), ", "))
	return host.loadFault(h, fmt.Errorf("no library %s in %s", name, strings.Join(places, " or ")))
}

// libraryFolders returns where to look, in order. A workspace that is denied files has nowhere.
func (host *Host) libraryFolders() (folders []string) {
	if !host.Outside {
		return nil
	}
	for _, variable := range []string{"Libpath", "Deflibpath"} {
		paths, _ := host.Global(variable)
		if _, isOne := files.Name(paths); isOne {
			paths = arrays.List(paths)
		}
		for _, path := range paths.Items() {
			if folder, ok := files.Name(path); ok {
				folders = append(folders, folder)
			}
		}
	}
	return folders
}
