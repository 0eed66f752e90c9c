package main

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

const readme = "README.md"

// A page is a Markdown file of the repository. The id of each heading is its route, such as manual/models/trimming.
type page struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	HTML  string `json:"html"`

	file    string
	source  []byte
	tree    ast.Node
	anchors map[string]bool
}

type manual struct {
	repository fs.FS
	pages      []*page
	images     map[string][]byte // by their paths, which are the same in the site as in the repository
}

// Cells are aligned by an attribute, because a Content-Security-Policy may refuse a style.
var markdown = goldmark.New(goldmark.WithExtensions(
	extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))))

// readManual renders the README and the pages of docs. It reports every broken link, and any raw HTML.
func readManual(repository fs.FS) (*manual, error) {
	files, err := fs.Glob(repository, "docs/*.md")
	if err != nil {
		return nil, err
	}
	m := &manual{repository: repository, images: map[string][]byte{}}
	for _, file := range append([]string{readme}, files...) {
		source, err := fs.ReadFile(repository, file)
		if err != nil {
			return nil, err
		}
		m.pages = append(m.pages, parsePage(file, source))
	}
	var problems []error
	for _, p := range m.pages {
		problems = append(problems, m.render(p))
	}
	m.followReadme()
	return m, errors.Join(problems...)
}

func parsePage(file string, source []byte) *page {
	p := &page{Name: strings.TrimSuffix(path.Base(file), ".md"), file: file, source: source, anchors: map[string]bool{}}
	if file == readme {
		p.Name = "overview"
	}
	p.tree = markdown.Parser().Parse(text.NewReader(source))
	for _, node := range descendants(p.tree) {
		if heading, ok := node.(*ast.Heading); ok {
			title := p.plainText(heading)
			if p.Title == "" {
				p.Title = title
			}
			heading.SetAttributeString("id", p.route(p.newAnchor(title)))
		}
	}
	return p
}

// descendants lists the nodes first, so that the caller may change the tree as it goes.
func descendants(root ast.Node) (nodes []ast.Node) {
	for child := root.FirstChild(); child != nil; child = child.NextSibling() {
		nodes = append(append(nodes, child), descendants(child)...)
	}
	return nodes
}

var tag = regexp.MustCompile(`<[^>]*>`)

// plainText goes by way of HTML, since it is the renderer that resolves escapes and entities.
func (p *page) plainText(node ast.Node) string {
	var rendered bytes.Buffer
	_ = markdown.Renderer().Render(&rendered, p.source, node) // Writing to memory cannot fail.
	return strings.TrimSpace(html.UnescapeString(tag.ReplaceAllString(rendered.String(), "")))
}

// newAnchor names a heading as GitHub does, so that the same links work there and here.
func (p *page) newAnchor(title string) string {
	base := strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, title)
	anchor := base
	for n := 1; p.anchors[anchor]; n++ {
		anchor = fmt.Sprintf("%s-%d", base, n)
	}
	p.anchors[anchor] = true
	return anchor
}

func (p *page) route(anchor string) string { return path.Join("manual", p.Name, anchor) }

func (m *manual) render(p *page) error {
	var problems []error
	for _, node := range descendants(p.tree) {
		var err error
		switch node := node.(type) {
		case *ast.Link:
			err = m.relink(p, node)
		case *ast.Image:
			err = m.takeImage(p, node)
		case *ast.RawHTML:
			err = replaceHTML(node, string(node.Segments.Value(p.source)))
		case *ast.HTMLBlock:
			err = replaceHTML(node, string(node.Lines().Value(p.source)))
		}
		if err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", p.file, err))
		}
	}
	var rendered strings.Builder
	problems = append(problems, markdown.Renderer().Render(&rendered, p.source, p.tree))
	p.HTML = rendered.String()
	return errors.Join(problems...)
}

// replaceHTML keeps a line break, which a cell of a table can have in no other way, and drops a comment.
func replaceHTML(node ast.Node, raw string) error {
	parent := node.Parent()
	switch {
	case raw == "<br>":
		lineBreak := ast.NewText()
		lineBreak.SetHardLineBreak(true)
		parent.ReplaceChild(parent, node, lineBreak)
	case strings.HasPrefix(raw, "<!--"):
		parent.RemoveChild(parent, node)
	default:
		return fmt.Errorf("%s is raw HTML; put it in backquotes, or a backslash before it", strings.TrimSpace(raw))
	}
	return nil
}

// relink points a link at its route. A link to a file that the site lacks, such as Go source, leaves only its text.
func (m *manual) relink(p *page, link *ast.Link) error {
	target, err := url.Parse(string(link.Destination))
	if err != nil || target.IsAbs() {
		return err
	}
	file := p.file
	if target.Path != "" {
		file = path.Join(path.Dir(p.file), target.Path)
	}
	route, err := m.routeTo(file, target.Fragment)
	if err != nil {
		return fmt.Errorf("the link to %s is broken: %w", link.Destination, err)
	}
	if route != "" {
		link.Destination = []byte("#" + route)
		return nil
	}
	parent := link.Parent()
	for link.HasChildren() {
		parent.InsertBefore(parent, link, link.FirstChild())
	}
	parent.RemoveChild(parent, link)
	return nil
}

func (m *manual) routeTo(file, anchor string) (string, error) {
	if _, err := fs.Stat(m.repository, file); err != nil {
		return "", fmt.Errorf("there is no %s", file)
	}
	for _, p := range m.pages {
		if p.file != file {
			continue
		}
		if anchor != "" && !p.anchors[anchor] {
			return "", fmt.Errorf("%s has no such heading", file)
		}
		return p.route(anchor), nil
	}
	switch {
	case file == "examples":
		return "gallery", nil
	case path.Dir(file) == "examples" && path.Ext(file) == ".ndf":
		name, _ := nameAndModel(file)
		return "gallery/" + name, nil
	case path.Base(file) == "catalogue.laws":
		return "laws/catalogue", nil
	}
	return "", nil
}

func (m *manual) takeImage(p *page, image *ast.Image) error {
	file := path.Join(path.Dir(p.file), string(image.Destination))
	content, err := fs.ReadFile(m.repository, file)
	if err != nil {
		return fmt.Errorf("the image %s is not in the repository", image.Destination)
	}
	m.images[file], image.Destination = content, []byte(file)
	return nil
}

// followReadme gives the pages their order and their short titles from the README's table of pages. A page that it lacks comes last.
func (m *manual) followReadme() {
	rows := regexp.MustCompile(`(?m)^\| \[(.+?)\]\((.+?)\)`).FindAllStringSubmatch(string(m.pages[0].source), -1)
	m.pages[0].Title = "Overview"
	next := 1
	for _, row := range rows {
		if at := slices.IndexFunc(m.pages, func(p *page) bool { return p.file == row[2] }); at >= next {
			m.pages[at].Title = row[1]
			m.pages[next], m.pages[at] = m.pages[at], m.pages[next]
			next++
		}
	}
}
