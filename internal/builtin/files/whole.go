package files

import (
	"errors"
	"io"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) wholeFileOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "getfile", Usage: "getfile Name, or getfile F",
			Help: "The lines of a text file, as a list of strings. It may be in UTF-8, UTF-16 or Windows-1252, with any line ends. " +
				"Of a file number it gives the lines that are left, so getfile 0 is all of standard input.",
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
		Binary: func(h *heap.Heap, name, lines value) value { return written(h, t.putLines(h, name, lines, appending)) },
		Effect: prim.Outside,
	}}
}

// withInput calls read with the input that a file name or a file number stands for, and the file's name.
func (t *Table) withInput(h *heap.Heap, file value, read func(in *input, name string) value) value {
	if file.Kind() == arrays.KindInt {
		p, fault := t.portOf(h, file)
		switch {
		case p == nil:
			return fault
		case p.in == nil:
			return h.Fault("?file is not open for reading lines")
		}
		return read(p.in, p.name)
	}
	name, ok := Path(file)
	if !ok {
		return invalidName(h)
	}
	f, err := t.openFile(h, name, reading)
	if err != nil {
		return failed(h, "read", name, err)
	}
	defer f.Close()
	return read(t.newInput(f), name)
}

func (t *Table) getfile(h *heap.Heap, file value) value {
	return t.withInput(h, file, func(in *input, name string) value { return readLines(h, in, name) })
}

func readLines(h *heap.Heap, in *input, name string) value {
	r, lines := in.reader(h), h.Build(0)
	for {
		switch line, err := r.ReadLine(); {
		case err == nil:
			lines.Add(h.String(line))
		case !errors.Is(err, io.EOF):
			return failed(h, "read", name, err)
		case lines.Len() == 0:
			return h.Strings(nil)
		default:
			return lists.Compacted(h, lines.List())
		}
	}
}

// Putfile is the operation putfile.
func (t *Table) Putfile(h *heap.Heap, name, lines value) value {
	return written(h, t.putLines(h, name, lines, writing))
}

func (t *Table) putLines(h *heap.Heap, nameArg, lines value, flag int) value {
	name, ok := Path(nameArg)
	if !ok {
		return invalidName(h)
	}
	if chars, ok := asChars(h, lines); ok && lines.Tally() > 0 {
		lines = h.List(chars)
	}
	// Check first, so that a mistake adds nothing to the file.
	for _, line := range lines.Items() {
		if _, ok := asChars(h, line); !ok {
			return h.Fault("?the lines of a file must be strings, phrases or tables of characters")
		}
	}
	add := func(out *output) {
		for _, line := range lines.Items() {
			chars, _ := asChars(h, line)
			out.addRows(h, chars, true)
		}
	}
	return t.writeNamed(h, name, flag, add)
}

// writeNamed replaces a file by what add writes, or adds that to it.
func (t *Table) writeNamed(h *heap.Heap, name string, flag int, add func(*output)) value {
	if flag == appending || disk.IsSpecial(name) {
		return outcome(h, "write", name, t.writeThrough(h, name, flag, add))
	}
	return outcome(h, "write", name, t.replace(h, name, add))
}

// writeThrough writes straight to a file, a device or a pipe.
func (t *Table) writeThrough(h *heap.Heap, name string, flag int, add func(*output)) error {
	// Reopening the file that /dev/stdout leads to would truncate it, or overwrite what the stream writes.
	if out := t.standardOutputAt(name); out != nil {
		add(out)
		return out.endWrite(h)
	}
	f, err := t.openFile(h, name, flag)
	if err != nil {
		return err
	}
	defer f.Close()
	out := t.fileOutput(f)
	add(out)
	return out.finish(h, f)
}

// replace gives a file new content, or else leaves it as it was. Unlike save it does not wait for the
// disk, which would take far longer than writing a small file does.
func (t *Table) replace(h *heap.Heap, name string, add func(*output)) error {
	t.FlushFiles()
	if folder := disk.Folder(name); !t.swept[folder] {
		t.swept[folder] = true
		disk.Sweep(folder)
	}
	isOpen := slices.ContainsFunc(t.ports, func(p *port) bool { return p != nil && p.file != nil && disk.IsNamed(p.file, name) })
	return disk.Replacement{InPlace: isOpen}.Write(name, func(w io.Writer) error {
		out := &output{to: w, buffered: true}
		add(out)
		out.flush(h)
		return out.err
	})
}

// standardOutputAt returns standard output or error, if name is a special name of the disk file behind it.
func (t *Table) standardOutputAt(name string) *output {
	for _, p := range t.ports[1:standardPorts] {
		if p.file != nil && disk.IsNamed(p.file, name) && disk.IsSpecial(name) {
			return p.out
		}
	}
	return nil
}
