package session

import (
	"errors"
	"io/fs"
	"os"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) editOp() prim.Op {
	return prim.Op{
		Doc: prim.Doc{Name: "edit", Usage: "edit Name",
			Help: "Opens a file in the editor that the environment variable EDITOR or VISUAL names, and waits for it. It does not load the file. " +
				"If there is no such file but a definition of that name, it edits the definition, and installs what is saved.",
			Example: `revise IS OP Name { edit Name; loaddefs Name }`},
		Unary: host.edit, Effect: prim.Evaluates,
	}
}

func (host *Host) edit(h *heap.Heap, a value) value {
	if !host.Outside {
		return Refusal(h, "edit")
	}
	if name, ok := files.Path(a); ok {
		// A folder cannot be edited, so it does not hide a definition.
		if info, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) || err == nil && info.IsDir() {
			if text, ok := host.DefinitionText(name); ok {
				return host.editDefinition(h, name, text)
			}
		}
	}
	return host.EditFile(h, a)
}

// editDefinition edits text in a temporary file, and runs that as a script if it has changed. The file is kept
// whenever it holds changes that have not taken effect.
func (host *Host) editDefinition(h *heap.Heap, name, text string) value {
	path, err := writeDraft(text)
	if err != nil {
		return h.Fault("?cannot edit " + name + ": " + err.Error())
	}
	var outcome value
	func() {
		h.Quiet++ // a failure of the editor must not trigger before the file is dealt with
		defer func() { h.Quiet-- }()
		outcome = host.EditFile(h, files.NameString(h, path))
	}()
	failure := ""
	if outcome.Kind() == arrays.KindFault && !heap.IsNoExpr(outcome) {
		failure, _ = outcome.Text()
	}
	if edited, err := os.ReadFile(path); err != nil || string(edited) != text {
		if failure != "" {
			return h.Fault(failure + "; the edited text is in " + path)
		}
		if !host.RunCleanly(path) {
			return h.Fault("?the edited text of " + name + " has an error, and is kept in " + path)
		}
	}
	_ = os.Remove(path) // at worst a temporary file is left
	if failure != "" {
		return h.Fault(failure)
	}
	return heap.NoExpr
}

func writeDraft(text string) (path string, err error) {
	file, err := os.CreateTemp("", "nial-*.ndf")
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(text)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to report
	}
	return file.Name(), err
}
