package files

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/records"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) openOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "open", Usage: "open Name Mode",
			Help: "Opens a file and gives its number, or a fault. The mode is r to read, w to write, a to append, c to read " +
				"and append, or d for direct access. With pr or pw, Name is a command whose output is read or whose input is written.",
			Example: `F := open "notes "w; writefile F 'one'; close F; getfile "notes`, Result: "['one']",
		},
		Binary: t.open, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "close", Usage: "close F",
			Help:    "Closes file number F, and gives a fault if anything written to it was lost. For a pipe it waits for the command.",
			Example: `close open "notes "w`, Result: "??noexpr",
		},
		Unary: t.close, Effect: prim.Stateful,
	}}
}

func (t *Table) openExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{
			Name: "Filestatus", Usage: "Filestatus",
			Help:    "The number, name and mode of each open file.",
			Example: "first Filestatus", Result: "0 \"stdin `r",
		},
		Eval: t.status, Effect: prim.Stateful,
	}}
}

const (
	reading   = os.O_RDONLY
	writing   = os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	appending = os.O_WRONLY | os.O_CREATE | os.O_APPEND
	talking   = os.O_RDWR | os.O_CREATE | os.O_APPEND
)

func (t *Table) open(h *heap.Heap, nameArg, modeArg value) value {
	name, ok := Name(nameArg)
	if !ok {
		return invalidName(h)
	}
	mode, _ := modeArg.Text()
	mode = strings.ToLower(mode)
	flag, isSequential := map[string]int{"r": reading, "w": writing, "a": appending, "c": talking}[mode]
	if isSequential {
		name = disk.Spelling(name)
	}
	var p *port
	var err error
	switch {
	case slices.Contains([]string{"pr", "prt", "prb", "pw", "pwt", "pwb"}, mode): // text and binary are alike
		p, err = t.openPipe(name, mode[1] == 'w')
	case !isSequential && mode != "d":
		return h.Fault("?invalid_mode")
	case slices.ContainsFunc(t.ports[standardPorts:], func(p *port) bool { return p != nil && p.name == name && p.mode != 'p' }):
		return h.Fault("?file is already open")
	case isSequential:
		p, err = t.openSequential(h, name, flag)
	default:
		p = new(port)
		p.direct, err = records.Open(h, name)
		p.close = func(*heap.Heap) error { return p.direct.Close() }
	}
	if err != nil {
		return failed(h, "open", name, err)
	}
	p.name, p.mode = name, rune(mode[0])
	n := slices.Index(t.ports, nil)
	if n < 0 {
		n, t.ports = len(t.ports), append(t.ports, nil)
	}
	t.ports[n] = p
	return heap.Int(n)
}

func (t *Table) openSequential(h *heap.Heap, name string, flag int) (*port, error) {
	f, err := t.openFile(h, name, flag)
	if err != nil {
		return nil, err
	}
	p := &port{file: f, close: func(*heap.Heap) error { return f.Close() }}
	if flag == reading || flag == talking {
		p.in = t.newInput(f)
	}
	if flag != reading {
		p.out = t.fileOutput(f)
		p.close = func(h *heap.Heap) error { return p.out.finish(h, f) }
	}
	return p, nil
}

// openFile is os.OpenFile, except that it refuses a folder, and the wait for a named pipe can be interrupted.
func (t *Table) openFile(h *heap.Heap, name string, flag int) (*os.File, error) {
	t.FlushFiles()
	switch info, err := os.Stat(name); {
	case err != nil || info.Mode().IsRegular():
		return os.OpenFile(name, flag, 0o666)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	}
	t.Flush()
	var f *os.File // If the wait is interrupted, the garbage collector closes the file.
	opening := start(func() (err error) {
		f, err = os.OpenFile(name, flag, 0o666)
		return err
	})
	if !opening.wait(h) {
		return nil, heap.ErrInterrupted
	}
	return f, opening.err
}

func (t *Table) close(h *heap.Heap, a value) value {
	p, fault := t.portOf(h, a)
	if p == nil {
		return fault
	}
	n, _ := a.Int()
	if n < standardPorts {
		return h.Fault("?cannot close a standard stream")
	}
	t.ports[n] = nil
	return written(h, outcome(h, "write", p.name, p.close(h)))
}

func (t *Table) status(h *heap.Heap) value {
	triples := h.Build(len(t.ports))
	for n, p := range t.ports {
		if p != nil {
			triples.Add(h.List(heap.Int(n), arrays.Phrase(textfile.FromBytes([]byte(p.name))), arrays.Char(p.mode)))
		}
	}
	return triples.List()
}
