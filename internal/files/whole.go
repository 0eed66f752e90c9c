package files

import (
	"errors"
	"io"

	"github.com/nial/nial/internal/prim"
)

func (t *Table) wholeFileOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "getfile", Usage: "getfile Name",
			Help:    "The lines of a text file, as a list of strings. It may be in UTF-8, UTF-16 or Windows-1252, with any line ends.",
			Example: `putfile "notes ['one','two']; getfile "notes`, Result: "['one','two']",
		},
		Unary: t.getfile, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "putfile", Usage: "putfile Name Lines",
			Help:    "Makes a text file, in UTF-8, of a list of strings. A table among them gives a line for each row.",
			Example: `putfile "notes ['top',2 2 reshape 'abcd']; getfile "notes`, Result: "['top','ab','cd']",
		},
		Binary: t.Putfile, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "appendfile", Usage: "appendfile Name Lines",
			Help:    "Like putfile, but adds the lines to the end of the file.",
			Example: `putfile "notes ['one']; appendfile "notes ['two']; getfile "notes`, Result: "['one','two']",
		},
		Binary: func(h *heap, name, lines value) value { return t.putLines(h, name, lines, appending) },
		Effect: prim.Outside,
	}}
}

func (t *Table) getfile(h *heap, a value) value {
	name, ok := Name(a)
	if !ok {
		return invalidName(h)
	}
	f, err := t.openFile(h, name, reading)
	if err != nil {
		return failed(h, "read", name, err)
	}
	defer f.Close()
	r, lines := t.newInput(f).reader(h), h.Build(0)
	for {
		switch line, err := r.ReadLine(); {
		case err == nil:
			lines.Add(h.String(line))
		case !errors.Is(err, io.EOF):
			return failed(h, "read", name, err)
		case lines.Len() == 0:
			return h.Strings(nil)
		default:
			return lines.List()
		}
	}
}

// Putfile is the operation putfile.
func (t *Table) Putfile(h *heap, name, lines value) value { return t.putLines(h, name, lines, writing) }

func (t *Table) putLines(h *heap, nameArg, lines value, flag int) value {
	name, ok := Name(nameArg)
	if !ok {
		return invalidName(h)
	}
	if chars, ok := asChars(h, lines); ok && lines.Tally() > 0 {
		lines = h.List(chars)
	}
	// Check before opening, so that a mistake does not empty the file.
	for _, line := range lines.Items() {
		if _, ok := asChars(h, line); !ok {
			return h.Fault("?the lines of a file must be strings, phrases or tables of characters")
		}
	}
	f, err := t.openFile(h, name, flag)
	if err != nil {
		return failed(h, "write", name, err)
	}
	defer f.Close()
	out := t.fileOutput(f)
	for _, line := range lines.Items() {
		chars, _ := asChars(h, line)
		out.addRows(h, chars, true)
	}
	return outcome(h, "write", name, out.finish(h, f))
}
