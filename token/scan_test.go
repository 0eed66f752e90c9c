package token

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func scanned(t *testing.T, text string, mode Mode) []Token {
	t.Helper()
	tokens, err := Scan(&Source{Text: text}, mode)
	if err != nil || tokens[len(tokens)-1].Kind != EOF {
		t.Fatalf("%q gives %v, %v", text, tokens, err)
	}
	return tokens[:len(tokens)-1]
}

func TestKinds(t *testing.T) {
	for kind, texts := range map[Kind]string{
		Name:         `a Sum _x &y x_1 état λ + - * / < = > ^ ~ \ $ <= >= ~= lot`,
		Bits:         "l o L lolO",
		Int:          "0 -7 007 99999999999999999999",
		Real:         "1. .5 -.5 1.5e3 1e3 1E-3 2.e+1",
		Complex:      "3j4 -1.5J-.5 1e3j2e-1",
		Char:         "`a `` `' `λ",
		String:       "'' 'a' 'it''s' '%;'",
		Phrase:       `" "a "a'b"c "1+:=`,
		Fault:        "? ?a ??a",
		Comment:      "% %'unclosed",
		Gets:         ":= gets",
		Operation:    "op OPERATION",
		Transformer:  "Tr transformer",
		LeftBracket:  "[ <<",
		RightBracket: "] >>",
		AtPath:       "@@",
	} {
		for text := range strings.FieldsSeq(texts) {
			if got := scanned(t, text, ScanComplex); len(got) != 1 || got[0].Kind != kind {
				t.Errorf("%s gives %v, want only %v", text, got, kind)
			}
		}
	}
}

func TestDelimitersAndReservedWordsScanAsTheyAreSpelt(t *testing.T) {
	for kind := LeftParen; kind <= With; kind++ {
		if got := scanned(t, strings.ToLower(kind.String()), 0); !slices.Equal(got, []Token{{kind, kind.String(), 0}}) {
			t.Errorf("%v gives %v", kind, got)
		}
	}
	if words := Reserved(); !slices.IsSorted(words) || len(words) != int(With-Begin)+1+len([]string{"OP", "TR", "GETS"}) {
		t.Errorf("the reserved words are %v", words)
	}
}

func TestWhereTokensEnd(t *testing.T) {
	for _, c := range []struct {
		text string
		mode Mode
		want string
	}{
		{"a-1 - 1", 0, "A¦-1¦-¦1"},
		{"x:=y@@0@1", 0, "X¦:=¦Y¦@@¦0¦@¦1"},
		{"a<=b<c<<d", 0, "A¦<=¦B¦<¦C¦<<¦D"},
		{`("a,"b]?c;"d#`, 0, `(¦"a¦,¦"b¦]¦?c¦;¦"d¦#`},
		{"% a\nb; c", 0, "% a\nb¦;¦C"},
		{"a\tb\u00a0c\u2003d", 0, "A¦B¦C¦D"},
		{"`ab ` c `", 0, "`a¦B¦` ¦C¦` "},
		{"3j4", 0, "3¦J4"},
		{"3jx", ScanComplex, "3¦JX"},
		{"'a\nb' `\n", 0, "'a\nb'¦`\n"},
		{"'a\nb' `\n", JoinLines, "'ab'¦` "},
	} {
		var texts []string
		for _, token := range scanned(t, c.text, c.mode) {
			texts = append(texts, token.Text)
		}
		if got := strings.Join(texts, "¦"); got != c.want {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}

func TestPositionsCountLinesAndCharacters(t *testing.T) {
	src := &Source{Name: "f.ndf", Text: "é := 'λλ' 1\n\n\tb  \n", Lines: 10}
	tokens, _ := Scan(src, 0)
	var got []string
	for _, token := range tokens {
		got = append(got, src.Position(token.Pos).String())
	}
	// The end of the text is placed just after the last token, where something is missing if anything is.
	want := []string{"f.ndf:11:1", "f.ndf:11:3", "f.ndf:11:6", "f.ndf:11:11", "f.ndf:13:2", "f.ndf:13:3"}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if line := src.Position(tokens[4].Pos).Text; line != "\tb  " {
		t.Errorf("the line of b is %q", line)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a 'b''":  "1:3: this string has no closing quote",
		"1\n1.2.": "2:1: this number has two decimal points",
		"2 1e+":   "1:3: this number's exponent has no digits",
		"1j2e":    "1:1: this number's exponent has no digits",
		"‘a’":     "1:1: ‘ (U+2018) is a curly quote; type ' instead",
		"é “a":    `1:3: “ (U+201C) is a curly double quote; type " instead`,
		"3 − 1":   "1:3: − (U+2212) is a Unicode minus sign; type - instead",
		"3 – 1":   "1:3: – (U+2013) is a dash; type - instead",
		"A ← 1":   "1:3: ← (U+2190) is an arrow; type := instead",
		"5 €":     "1:3: the character U+20AC '€' has no meaning outside a string",
		"\x00":    "1:1: the character U+0000 has no meaning outside a string",
	} {
		_, err := Scan(&Source{Text: text}, ScanComplex)
		if failure := new(Error); !errors.As(err, &failure) || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
