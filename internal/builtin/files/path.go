package files

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) pathOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "fullpathname", Usage: "fullpathname Name",
			Help:    "The absolute path of a file or folder, with links followed, or the empty string if there is none.",
			Example: "empty fullpathname 'no such file'", Result: "l",
		},
		Unary: fullpathname, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "filepath", Usage: "filepath Parts, or filepath Name", Soft: true,
			Help: "Joins a list of phrases or strings by the path separator. For a single name it gives the absolute path, " +
				"whether or not there is such a file.",
			Example: "5 takeright filepath 'a/../notes'", Result: "'notes'",
		},
		Unary: filePath, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "makefilepath", Usage: "makefilepath Parts",
			Help:    "Links a list of strings, with the system's path separator between them.",
			Example: "makefilepath 'data' 'notes.txt'",
		},
		Unary: makefilepath,
	}, {
		Doc: prim.Doc{
			Name: "mkdir", Usage: "mkdir Name",
			Help:    "Makes a folder, and says whether that worked.",
			Example: "(mkdir 'box') (mkdir 'box') (rmdir 'box')", Result: "lol",
		},
		Unary: mkdir, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "rmdir", Usage: "rmdir Name",
			Help:    "Removes an empty folder, and says whether that worked.",
			Example: "mkdir 'box'; rmdir 'box'", Result: "l",
		},
		Unary: rmdir, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "rename", Usage: "rename Old New",
			Help:    "Moves a file or folder, replacing any file named New, and says whether that worked.",
			Example: `putfile "draft ['text']; rename "draft "final`, Result: "l",
		},
		Unary: rename, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "getenv", Usage: "getenv Name",
			Help:    "The value of an environment variable, which is empty if it is not set. With an empty name, every name and value.",
			Example: "isstring getenv 'PATH'", Result: "l",
		},
		Unary: getenv, Effect: prim.Outside,
	}}
}

func pathExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{
			Name: "Separator", Usage: "Separator", Soft: true,
			Help:    "The character between the parts of a path.",
			Example: "Separator in '/\\'", Result: "l",
		},
		Eval: func(*heap.Heap) value { return arrays.Char(filepath.Separator) },
	}}
}

func pathVars() []prim.Var {
	return []prim.Var{{
		Doc: prim.Doc{
			Name: "Os_home_directory", Usage: "Os_home_directory",
			Help:    "The path of the user's home folder.",
			Example: "isstring Os_home_directory", Result: "l",
		},
		Initial: func(h *heap.Heap) value {
			home, _ := os.UserHomeDir() // empty if unknown
			return NameString(h, home)
		},
		Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "Os_path_separator", Usage: "Os_path_separator",
			Help:    "The string between the parts of a path.",
			Example: "tally Os_path_separator", Result: "1",
		},
		Initial: func(h *heap.Heap) value { return h.String(string(filepath.Separator)) },
	}}
}

func badArguments(h *heap.Heap) value { return h.Fault("?args") }

func fullpathname(h *heap.Heap, a value) value {
	name, ok := pathOrEmpty(a)
	if !ok {
		return badArguments(h)
	}
	if _, err := os.Stat(name); err != nil {
		return h.String("")
	}
	path, err := disk.Absolute(name)
	if err != nil {
		return failed(h, "find", name, err)
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return NameString(h, path)
}

// filePath is the operation filepath.
func filePath(h *heap.Heap, a value) value {
	name, ok := Path(a)
	if !ok {
		return joinParts(h, a)
	}
	path, err := disk.Absolute(name)
	if err != nil {
		return failed(h, "find", name, err)
	}
	return NameString(h, path)
}

// joinParts returns the path whose parts are strings, phrases or integers.
func joinParts(h *heap.Heap, parts value) value {
	if parts.IsAtom() || parts.Tally() == 0 {
		return invalidName(h)
	}
	var names []string
	for _, part := range parts.Items() {
		name, ok := nameOrEmpty(part)
		if n, isInt := part.Int(); isInt {
			name = strconv.FormatInt(n, 10)
		} else if !ok {
			return invalidName(h)
		}
		h.Charge(len(name))
		names = append(names, name)
	}
	return NameString(h, strings.Join(names, string(filepath.Separator)))
}

func makefilepath(h *heap.Heap, parts value) value {
	path := h.Build(0)
	for i, part := range parts.Items() {
		if i > 0 {
			path.Add(arrays.Char(filepath.Separator))
		}
		path.AddItems(part)
	}
	if path.Len() == 0 {
		return h.String("")
	}
	return lists.Content(h, path.List())
}

func mkdir(h *heap.Heap, a value) value {
	name, ok := pathOrEmpty(a)
	if !ok {
		return badArguments(h)
	}
	return arrays.Bool(os.Mkdir(name, 0o777) == nil)
}

func rmdir(h *heap.Heap, a value) value {
	name, ok := pathOrEmpty(a)
	if !ok {
		return badArguments(h)
	}
	info, err := os.Lstat(name)
	return arrays.Bool(err == nil && info.IsDir() && os.Remove(name) == nil)
}

func rename(h *heap.Heap, a value) value {
	if a.Tally() != 2 {
		return badArguments(h)
	}
	from, isFrom := pathOrEmpty(a.Item(0))
	to, isTo := pathOrEmpty(a.Item(1))
	if !isFrom || !isTo {
		return badArguments(h)
	}
	return arrays.Bool(os.Rename(from, to) == nil)
}

func getenv(h *heap.Heap, a value) value {
	name, ok := nameOrEmpty(a)
	decoded := func(s string) value { return h.String(textfile.FromBytes([]byte(s))) }
	switch {
	case !ok:
		return h.Fault("?the name of an environment variable must be a string or a phrase")
	case name != "":
		return decoded(os.Getenv(name))
	}
	pairs := h.Build(0)
	for _, setting := range os.Environ() {
		name, setting, _ := strings.Cut(setting, "=")
		pairs.Add(h.List(decoded(name), decoded(setting)))
	}
	return pairs.List()
}
