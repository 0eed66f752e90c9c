package notebook

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/sheet"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

// outline returns the text of a drawing, with [ ] around a box, ( ) around a row, and ~ ~ around what is faint.
func outline(t *testing.T, page string) string {
	var words, closers []string
	for decoder := xml.NewDecoder(strings.NewReader(page)); ; {
		next, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
		} else if err != nil {
			t.Fatal(err)
		}
		switch next := next.(type) {
		case xml.StartElement:
			if next.Name.Local != "div" {
				t.Fatalf("the drawing has the element %s", next.Name.Local)
			}
			marks := map[string][2]string{arrayStyle: {"[", "]"}, emptyStyle: {"[", "]"}, rowStyle: {"(", ")"}, virtualStyle: {"~", "~"}}[next.Attr[0].Value]
			words, closers = append(words, marks[0]), append(closers, marks[1])
		case xml.EndElement:
			words, closers = append(words, closers[len(closers)-1]), closers[:len(closers)-1]
		case xml.CharData:
			words = append(words, string(next))
		}
	}
}

func TestBoxesAsHTML(t *testing.T) {
	cases := map[string]string{
		"[1, [2.5], 'it''s', `c, single 1 2]":                "[ 1 [ 2.5 ] 'it''s' `c [ single [ 1 2 ] ] ]",
		"['<b>&amp;', phrase '<i>', fault '?</div><p>', `<]": "[ '<b>&amp;' \"<i> ?</div><p> `< ]",
		"2 2 reshape 'a<cd'":                                 "[ 2×2 ( 'a<' ) ( 'cd' ) ]",
		"2 2 reshape count 4":                                "[ 2×2 ( 1 2 ) ( 3 4 ) ]",
		"2 1 1 2 reshape count 4":                            "[ 2×1×1×2 0 0 · · ( 1 2 ) 1 0 · · ( 3 4 ) ]",
		"101 reshape 7":                                      "[ 101 " + strings.Repeat("7 ", 100) + "… ]",
		"1 101 reshape 7":                                    "[ 1×101 ( " + strings.Repeat("7 ", 100) + "… ) ]",
		"101 1 reshape 7":                                    "[ 101×1 " + strings.Repeat("( 7 ) ", 100) + "⋮ ]",
		"2001 reshape `<":                                    "[ 2001 '" + strings.Repeat("<", 2000) + "… ]",
		"[0 reshape [1 2], 0 3 reshape 7]":                   "[ [ empty ] [ 0×3 ] ]",
	}
	if arrays.V4 {
		cases["void void 1"] = "[ empty ~ [ empty 1 ] ~ ]"
		cases["[0 reshape [1 2], 0 3 reshape 7]"] = "[ [ empty ~ [ 1 2 ] ~ ] [ 0×3 ~ 7 ~ ] ]"
	}
	s := sheet.Sheet{Engine: engine.New(engine.Config{})}
	for text, want := range cases {
		var page string
		if err := s.Run(token.Source{Text: text}, func(v heap.Value) { page = boxesAsHTML(sheet.Draw(s.Engine, v).Box) }); err != nil {
			t.Fatal(err)
		}
		if got := outline(t, page); got != want {
			t.Errorf("%s is drawn as\n%s, want\n%s", text, got, want)
		}
	}
}
