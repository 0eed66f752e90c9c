package notebook

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/boxes"
)

// The styles are written on each element, because Jupyter removes the style sheets of a notebook that is not yet trusted.
// Text keeps the colour of the page and lines are a middle grey, so that light and dark themes both suit them.
const (
	valueStyle   = "font-family:monospace;line-height:1.4;overflow-x:auto"
	arrayStyle   = "display:inline-block;vertical-align:top;text-align:left;margin:2px;padding:1px 2px;border:1px solid #888;border-radius:4px"
	emptyStyle   = arrayStyle + ";border-style:dashed"
	virtualStyle = "opacity:0.55"
	labelStyle   = "font-size:80%;opacity:0.7;padding:0 4px"
	atomStyle    = "display:inline-block;vertical-align:top;padding:4px 2px;white-space:pre-wrap"
	faultStyle   = atomStyle + ";color:#e0443e;font-weight:bold"
	lineStyle    = "display:table-cell;padding:0 4px;white-space:pre"
	rowStyle     = "display:table-row"
	cellStyle    = "display:table-cell;vertical-align:top;text-align:right;padding:0 4px"
)

// boxesAsHTML draws a value as nested boxes. Its classes keep MathJax from reading the dollar signs of a string.
func boxesAsHTML(b boxes.Box) string {
	var p page
	fmt.Fprintf(&p, `<div class="tex2jax_ignore mathjax_ignore" style="%s">`, valueStyle)
	p.box(b)
	return p.String() + "</div>"
}

// plotAsHTML puts a plot in an image. Some versions of nbconvert empty a bare SVG of its shapes, but leave this alone.
func plotAsHTML(svg string) string {
	return `<img alt="plot" src="data:image/svg+xml;base64,` + base64.StdEncoding.EncodeToString([]byte(svg)) + `">`
}

type page struct {
	strings.Builder
	isFaint bool // within a virtual item, where another must not fade further
}

// element writes a div around what inside writes. Its title may be empty.
func (p *page) element(style, title string, inside func()) {
	fmt.Fprintf(p, `<div style="%s"`, style)
	if title != "" {
		fmt.Fprintf(p, ` title="%s"`, title)
	}
	p.WriteString(">")
	inside()
	p.WriteString("</div>")
}

// text is the only way by which a program's characters reach the page.
func (p *page) text(style, text string) {
	p.element(style, "", func() { p.WriteString(html.EscapeString(text)) })
}

func (p *page) box(b boxes.Box) {
	switch {
	case b.Kind == boxes.Omitted:
		p.text(atomStyle, "…")
	case b.Kind == "fault":
		p.text(faultStyle, *b.Text)
	case b.Kind != boxes.Array:
		p.text(atomStyle, map[boxes.Kind]string{"character": "`", "phrase": `"`}[b.Kind]+*b.Text)
	case slices.Contains(b.Shape, 0):
		p.empty(b)
	case b.Text != nil && !isShortened(b):
		p.text(atomStyle, "'"+strings.ReplaceAll(*b.Text, "'", "''")+"'")
	default:
		p.element(arrayStyle, "", func() { p.array(b) })
	}
}

func (p *page) empty(b boxes.Box) {
	p.element(emptyStyle, "", func() {
		if len(b.Shape) == 1 {
			p.text(labelStyle, "empty")
		} else {
			p.text(labelStyle, joined(b.Shape, "×"))
		}
		if b.Virtual != nil && p.isFaint {
			p.box(*b.Virtual)
		} else if b.Virtual != nil {
			p.isFaint = true
			p.element(virtualStyle, "virtual item", func() { p.box(*b.Virtual) })
			p.isFaint = false
		}
	})
}

// array writes the inside of a box. It has the shape, unless it is a list whose items are all there to be counted.
func (p *page) array(b boxes.Box) {
	if len(b.Shape) != 1 || isShortened(b) {
		p.text(labelStyle, cmp.Or(joined(b.Shape, "×"), "single"))
	}
	switch {
	case b.Text != nil:
		p.text(atomStyle, "'"+strings.ReplaceAll(*b.Text, "'", "''")+"…")
	case len(b.Shape) < 2:
		for _, item := range b.Items {
			p.box(item)
			p.WriteString(" ") // A long list wraps here.
		}
		if isShortened(b) {
			p.text(atomStyle, "…")
		}
	default:
		p.planes(b.Items, b.Shown, b.Shape, nil)
	}
}

// planes writes a table for each address along the leading axes, with that address above it.
func (p *page) planes(items []boxes.Box, shown, shape, address []int) {
	if len(shape) == 2 && len(address) > 0 {
		p.text(labelStyle, joined(address, " ")+" · ·")
	}
	isText := !slices.ContainsFunc(items, func(item boxes.Box) bool { return item.Kind != "character" })
	for i := range shown[0] {
		part := items[i*len(items)/shown[0] : (i+1)*len(items)/shown[0]]
		if len(shape) > 2 {
			p.planes(part, shown[1:], shape[1:], append(address, i))
		} else {
			p.element(rowStyle, "", func() { p.row(part, isText, shown[1] < shape[1]) })
		}
	}
	if shown[0] < shape[0] {
		p.text(labelStyle, "⋮")
	}
}

// row writes one row of a table. That of a table of characters is a line of text.
func (p *page) row(items []boxes.Box, isText, isCut bool) {
	if isText {
		var line strings.Builder
		for _, item := range items {
			line.WriteString(*item.Text)
		}
		p.text(lineStyle, "'"+line.String()+"'")
	} else {
		for _, item := range items {
			p.element(cellStyle, "", func() { p.box(item) })
		}
	}
	if isCut {
		p.text(cellStyle, "…")
	}
}

func isShortened(b boxes.Box) bool { return !slices.Equal(b.Shown, b.Shape) }

func joined(numbers []int, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", separator)
}
