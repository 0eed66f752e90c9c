package boxes_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/tools/boxes"
	"github.com/nial/nial/token"
)

func boxOf(t *testing.T, text string) boxes.Box {
	e := engine.New(engine.Config{})
	v, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
	if err != nil {
		t.Fatal(err)
	}
	return boxes.Of(e.Heap, e.Style, v)
}

func TestSmallValuesAreWhole(t *testing.T) {
	virtual := map[bool]string{true: `,virtual:{kind:integer,text:0}`}[arrays.V4]
	for text, want := range map[string]string{
		"2.5":           `{kind:real,text:2.5}`,
		"single 'ab'":   `{kind:array,shape:[],shown:[],items:[{kind:array,text:ab,shape:[2],shown:[2]}]}`,
		"[`a, \"b, l]":  `{kind:array,shape:[3],shown:[3],items:[{kind:character,text:a},{kind:phrase,text:b},{kind:boolean,text:l}]}`,
		"0 2 reshape 0": `{kind:array,shape:[0,2],shown:[0,2],items:[]` + virtual + `}`,
	} {
		data, _ := json.Marshal(boxOf(t, text))
		if got := strings.ReplaceAll(string(data), `"`, ""); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestAShortenedTableShowsItsCorner(t *testing.T) {
	b := boxOf(t, "500 1000 reshape tell 500000")
	if second := *b.Items[b.Shown[1]].Text; b.Shown[0] >= 500 || second != "1000" {
		t.Errorf("%v of it is shown, and the second row starts with %s", b.Shown, second)
	}
}

func TestHugeValuesAreShortened(t *testing.T) {
	for _, text := range []string{
		"tell 1000000", "1000000 reshape 'ab'", "60 FOLD (REFLEX pair) 1", "5000 FOLD solitary 1", "100 100 reshape [100 100 reshape [tell 100]]",
		"(16 reshape 2) reshape 1", "(500 reshape 1) reshape 1", "phrase (1000000 reshape 'a')",
	} {
		if data, _ := json.Marshal(boxOf(t, text)); len(data) > 400_000 {
			t.Errorf("%s takes %d bytes", text, len(data))
		}
	}
}
