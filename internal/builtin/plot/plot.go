// Package plot has the operations that draw data. It reads their arguments, and package chart does the drawing.
package plot

import (
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/format/chart"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

// A Host is the places to which a workspace's plots can go.
type Host struct {
	Out     io.Writer // must record its own errors
	Style   *picture.Style
	Putfile func(h *heap.Heap, name, lines value) value // or a refusal, in a workspace that may use no files
	Show    func(svg string)                            // if it is not nil, it is called in place of drawing on Out
}

// Group returns the operations.
func (host Host) Group() prim.Group {
	op := func(read readFigure, doc prim.Doc) prim.Op {
		doc.Soft, doc.Result = true, "??noexpr"
		return prim.Op{Doc: doc, Effect: prim.Stateful, Unary: func(h *heap.Heap, a value) value { return host.draw(h, doc.Name, read, a) }}
	}
	return prim.Group{Title: "Plots and charts", Ops: []prim.Op{
		op(readLines, prim.Doc{Name: "plot", Usage: "plot Y, X plot Y",
			Help: "Draws numbers, or the named series of a record, as lines against X, which is numbers or labels. An X that is out of order gives a scatter plot. " +
				"In every kind of plot, a text before the data is the title, or a file to write if it ends in .svg: 'sales.svg' plot 'Sales' X Y.",
			Example: "'Squares' plot (tell 9 power 2)"}),
		op(readBars, prim.Doc{Name: "barplot", Usage: "barplot Values, Labels barplot Values",
			Help:    "Draws a bar for each value. A record gives labelled values, or named series whose bars are grouped. For a title or a file, see plot.",
			Example: "['tea','coffee'] barplot 12 30"}),
		op(readHistogram, prim.Doc{Name: "histplot", Usage: "histplot Values, N histplot Values",
			Help:    "Draws how many of the values fall in each of some bins with round edges, or of N equal bins. For a title or a file, see plot.",
			Example: "histplot 1 2 2 3 3 3 4"}),
		op(readHeat, prim.Doc{Name: "heatplot", Usage: "heatplot Table, [Rows,Columns] heatplot Table",
			Help:    "Draws a table of numbers, or a record of columns, as shades or colours. The labels of the rows may also stand alone. For a title or a file, see plot.",
			Example: "heatplot (count 4 OUTER * count 6)"}),
	}}
}

// A readFigure makes one kind of figure from the data in an argument.
type readFigure func(h *heap.Heap, data value) (chart.Figure, error)

func (host Host) draw(h *heap.Heap, name string, read readFigure, a value) value {
	var r request
	if err := r.read(h, read, a); err != nil {
		if passed := (faultArgument{}); errors.As(err, &passed) {
			return passed.fault
		}
		return h.Fault("?" + name + ": " + err.Error())
	}
	h.Poll()
	const usualWidth = 80
	width := host.Style.Width
	switch {
	case r.hasFile:
		return host.Putfile(h, r.file, h.Strings(strings.Split(chart.SVG(r.figure, r.title), "\n")))
	case host.Show != nil:
		host.Show(chart.SVG(r.figure, r.title) + "\n")
		return heap.NoExpr
	case width == 0:
		width = usualWidth
	case width < chart.MinWidth:
		return h.Fault(fmt.Sprintf("?%s: needs a width of at least %d, but setwidth has made it %d", name, chart.MinWidth, width))
	}
	_, _ = io.WriteString(host.Out, strings.Join(chart.Text(r.figure, r.title, width), "\n")+"\n")
	return heap.NoExpr
}

// A request is what an argument asks for.
type request struct {
	figure  chart.Figure
	title   string
	file    value
	hasFile bool
}

// read takes the texts from the front of an argument, and makes the figure of the rest.
func (r *request) read(h *heap.Heap, read readFigure, a value) (err error) {
	for heap.IsList(a) && a.Tally() >= 2 && isText(a.Item(0)) && !isText(a.Item(a.Tally()-1)) {
		if err := r.take(a.Item(0)); err != nil {
			return err
		}
		if a.Tally() == 2 {
			a = a.Item(1)
		} else {
			a = heap.Window(a, 1, a.Tally()-1)
		}
	}
	r.figure, err = read(h, a)
	if left, _, ok := sides(a); err != nil && ok && heap.IsList(left) && left.Tally() == 2 && isFile(left.Item(0)) {
		return fmt.Errorf("%w; with a file, the title goes on the right: 'a.svg' plot 'Title' Y", err)
	}
	return err
}

// take notes a text that stands before the data.
func (r *request) take(v value) error {
	text, _ := record.Name(v)
	switch kind := extension(v); {
	case kind == ".png" || kind == ".pdf" || kind == ".jpg" || kind == ".jpeg" || kind == ".gif":
		return fmt.Errorf("cannot write a %s file; give a name that ends in .svg", kind)
	case isFile(v) && r.hasFile:
		return errors.New("two files are named")
	case isFile(v):
		r.file, r.hasFile = v, true
	case r.title != "":
		return errors.New("two titles are given; a file's name ends in .svg, and labels go in one list")
	default:
		r.title = text
	}
	return nil
}

// isText reports whether v is a phrase, or a string that is not empty. An empty list is data.
func isText(v value) bool {
	_, ok := record.Name(v)
	return ok && v.Tally() > 0 && v.Kind() != arrays.KindChar
}

func isFile(v value) bool { return extension(v) == ".svg" }

func extension(v value) string {
	text, _ := record.Name(v)
	return strings.ToLower(path.Ext(text))
}
