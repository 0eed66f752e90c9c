package main

import (
	"crypto/rand"
	"io"
	"net"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func repositoryOf(files map[string]string) fstest.MapFS {
	repository := fstest.MapFS{readme: {Data: []byte("# Nial")}, staticFolder + "/index.html": {Data: []byte("the page")}}
	for name, content := range files {
		repository[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return repository
}

func TestTheRealManualHasNoBrokenLink(t *testing.T) {
	m, err := readManual(os.DirFS("../../../.."))
	if err != nil {
		t.Fatal(err)
	}
	if got := m.pages[1].Name; got != "tutorial" {
		t.Errorf("the page after the overview is %s, not the tutorial", got)
	}
}

func TestTheRealExamplesAreDescribed(t *testing.T) {
	examples, err := readExamples(os.DirFS("../../../.."))
	if err != nil || len(examples) == 0 {
		t.Fatalf("%d examples, %v", len(examples), err)
	}
	for _, e := range examples {
		if len(e.Title) > 50 || e.Summary == "" {
			t.Errorf("%s needs a short title and a summary, and has %q and %q", e.Name, e.Title, e.Summary)
		}
	}
}

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"## V4's `a_b` & c\\*":                 `<h2 id="manual/a/v4s-a_b--c">`,
		"## Same\n## Same":                     `<h2 id="manual/a/same-1">`,
		"## Here\n[x](#here)":                  `<a href="#manual/a/here">x</a>`,
		"[x](b.md#the-part)":                   `<a href="#manual/b/the-part">x</a>`,
		"[x](../README.md)":                    `<a href="#manual/overview">x</a>`,
		"[x](../examples)":                     `<a href="#gallery">x</a>`,
		"[x](../examples/e.v4.ndf)":            `<a href="#gallery/e">x</a>`,
		"see [the *source*](../main.go) there": `<p>see the <em>source</em> there</p>`,
		"[x](https://example.org/a)":           `<a href="https://example.org/a">x</a>`,
		"[x](javascript:alert(1))":             `<a href="">x</a>`,
		"![x](p.png)":                          `<img src="docs/p.png" alt="x">`,
		"| a |\n|--:|\n| `b\\|`<br>c |":        "<td align=\"right\"><code>b|</code><br>\nc</td>",
		"```nial\n<script>\n```":               `<code class="language-nial">&lt;script&gt;`,
		"a <!-- unseen --> b":                  `<p>a  b</p>`,
	} {
		m, err := readManual(repositoryOf(map[string]string{
			"docs/a.md": source, "docs/b.md": "# B\n## The part", "docs/p.png": "", "examples/e.v4.ndf": "", "main.go": "",
		}))
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := m.pages[1].HTML; !strings.Contains(got, want) {
			t.Errorf("%s\ngives %s\nwithout %s", source, got, want)
		}
	}
}

func TestMarkdownThatIsRefused(t *testing.T) {
	for source, want := range map[string]string{
		"[x](gone.md)":                    "docs/a.md: the link to gone.md is broken: there is no docs/gone.md",
		"[x](#gone)":                      "docs/a.md has no such heading",
		"[x](../README.md#gone)":          "README.md has no such heading",
		"![x](https://example.org/p.png)": "is not in the repository",
		"a <b>bold</b> word":              "<b> is raw HTML",
		"<script>\nalert(1)\n</script>":   "is raw HTML",
	} {
		if _, err := readManual(repositoryOf(map[string]string{"docs/a.md": source})); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives the error %v\nwithout %s", source, err, want)
		}
	}
}

func TestExample(t *testing.T) {
	program := "# Two files: one is read,\n# and one\n  written. Run it here.\n\n'out.csv' writecsv readcsv 'in.csv'"
	got, err := readExamples(repositoryOf(map[string]string{
		"examples/copy.v4.ndf": program, "examples/copy.v4.out": "done", "examples/in.csv": "a,b", "examples/other.csv": "c",
	}))
	if err != nil {
		t.Fatal(err)
	}
	want := []example{{
		Name: "copy", Title: "Two files", Summary: "One is read, and one written.", Model: "V4",
		Program: program, Output: "done", Files: map[string]string{"in.csv": "a,b"},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestBuildAndServe(t *testing.T) {
	dir := t.TempDir()
	if _, err := build(repositoryOf(map[string]string{readme: "# Nial\n![](docs/p.png)", "docs/p.png": "pixels"}), dir); err != nil {
		t.Fatal(err)
	}
	for address, want := range map[string]string{"/": "the page", "/manual.json": `"title":"Overview"`, "/examples.json": "[]", "/docs/p.png": "pixels"} {
		response := httptest.NewRecorder()
		siteHandler(dir).ServeHTTP(response, httptest.NewRequest("GET", address, nil))
		if got := response.Body.String(); !strings.Contains(got, want) {
			t.Errorf("%s gives %q, without %q", address, got, want)
		}
	}
}

func TestTheLimitIsOnTheCompressedSize(t *testing.T) {
	noise, _ := io.ReadAll(io.LimitReader(rand.Reader, sizeLimit))
	for _, c := range []struct {
		content []byte
		fits    bool
	}{{make([]byte, sizeLimit), true}, {noise, false}} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "nial.wasm"), c.content, 0o666); err != nil {
			t.Fatal(err)
		}
		if size, err := build(repositoryOf(nil), dir); (err == nil) != c.fits {
			t.Errorf("a site of %d bytes gives the error %v", size, err)
		}
	}
}

func TestListenAvoidsAPortInUse(t *testing.T) {
	first, err := listen(0)
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	taken := first.Addr().(*net.TCPAddr).Port
	second, err := listen(taken)
	if err != nil {
		t.Fatal(err)
	}
	defer second.Close()
	if address := second.Addr().(*net.TCPAddr); address.Port == taken || !address.IP.IsLoopback() {
		t.Errorf("with port %d in use, it listens on %s", taken, address)
	}
}
