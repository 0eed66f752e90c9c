package spell

import (
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	names := strings.Fields("reshape rest reverse EACHRIGHT EACHLEFT tell tally take take + a état")
	for word, want := range map[string]string{
		"reshpae":  "reshape", // a swap is one slip
		"RESHAP":   "reshape",
		"eachrite": "EACHRIGHT",
		"tall":     "tally tell",
		"talle":    "tally take", // no more than were asked for
		"tak":      "take",       // and each once
		"tell":     "tell",
		"etat":     "état",
		"b":        "", // one letter is near to no other
		"+-":       "",
		"unheard":  "",
		"":         "",
	} {
		if got := strings.Join(Nearest(word, names, 2), " "); got != want {
			t.Errorf("near to %q: got %q, want %q", word, got, want)
		}
	}
}

func TestAVeryLongWordIsNotCompared(t *testing.T) {
	word := strings.Repeat("a", maxLength+1)
	if got := Nearest(word, []string{word}, 1); got != nil {
		t.Errorf("got %v", got)
	}
}

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{{"", "abc", 3}, {"abc", "abc", 0}, {"abc", "acb", 1}, {"abc", "abd", 1}, {"abc", "ac", 1}, {"kitten", "sitting", 3}} {
		if a, b := []rune(c.a), []rune(c.b); distance(a, b) != c.want || distance(b, a) != c.want {
			t.Errorf("between %q and %q: got %d and %d, want %d", c.a, c.b, distance(a, b), distance(b, a), c.want)
		}
	}
}
