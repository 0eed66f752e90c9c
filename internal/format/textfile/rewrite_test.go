package textfile

import (
	"strings"
	"testing"
)

func TestRewrite(t *testing.T) {
	for _, c := range []struct{ name, data, text, want, failure string }{
		{name: "no text"},
		{name: "each line's end", data: "a\r\nb\rc\nd", text: "A\nB\nC\nD", want: "A\r\nB\rC\nD"},
		{name: "a new last line end", data: "a\r\nb", text: "a\nb\n", want: "a\r\nb\r\n"},
		{name: "a mark and a Ctrl-Z", data: "\xef\xbb\xbfé\x1a", text: "É\n", want: "\xef\xbb\xbfÉ\n\x1a"},
		{name: "each line's encoding", data: "é\n\xe9\n", text: "É\nÉ\n", want: "É\n\xc9\n"},
		{name: "UTF-16", data: "\xff\xfea\x00\r\x00\n\x00", text: "A😀\n", want: "\xff\xfeA\x00\x3d\xd8\x00\xde\r\x00\n\x00"},
		{name: "UTF-16 without a mark", data: "\x00a\x00\n", text: " a\n", want: "\x00 \x00a\x00\n"},
		{name: "UTF-32", data: "\x00\x00\xfe\xff\x00\x00\x00a", text: "A\n", want: "\x00\x00\xfe\xff\x00\x00\x00A\x00\x00\x00\n"},
		{name: "damage in a line that stays", data: "\xff\xfe\x00\xd8\n\x00a\x00", text: "\uFFFD\nA", want: "\xff\xfe\x00\xd8\n\x00A\x00"},
		{name: "damage in a line that changes", data: "\xff\xfe\x00\xd8\n\x00", text: " \uFFFD\n", failure: "line 1 is not valid UTF-16"},
		{name: "two encodings in a line", data: "a\néé\xe9", text: "a\n ééé", failure: "line 2 is partly UTF-8"},
		{name: "a letter that is lacking", data: "\x83", text: "Ƒ", failure: "Windows-1252 lacks"},
		{name: "line ends that would merge", data: "a\r \nb", text: "a\n\nb", failure: "would be read differently"},
	} {
		got, err := Rewrite([]byte(c.data), c.text)
		if string(got) != c.want || (err != nil) != (c.failure != "") || err != nil && !strings.Contains(err.Error(), c.failure) {
			t.Errorf("%s: got %q and the error %v, want %q%s", c.name, got, err, c.want, c.failure)
		}
	}
}

func FuzzRewriteKeepsAnUneditedFile(f *testing.F) {
	for _, data := range []string{"a\r\n\xe9\r\x1a", "\xff\xfea\x00\n\x00\x1a\x00", "\x00\x00\xfe\xff\x00\x00\x00a\x1a"} {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, err := Rewrite(data, Decode(data)); err != nil || string(got) != string(data) {
			t.Fatalf("%q became %q, with the error %v", data, got, err)
		}
	})
}
