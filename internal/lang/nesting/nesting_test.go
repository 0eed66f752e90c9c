package nesting

import (
	"testing"

	"github.com/nial/nial/token"
)

func TestAPartEndsWithItsLastTokenAndNoSooner(t *testing.T) {
	for _, text := range []string{
		"IF l THEN 1 ELSE 2 END",
		"FOR I WITH 1 DO WHILE o DO REPEAT 1 UNTIL l END END END",
		"CASE 1 FROM END",
		"CASE 1 FROM 1 | 2: 3 END 4: 5 END END",
		"CASE 1 FROM 1: 2 END ELSE 3 END",
		"CASE f:X FROM 1: f:X END ELSE f:X END",
		"CASE 1 FROM 1: IF l THEN 2 ELSE 3 END END 4: { l : 5 } END ENDCASE",
		"CASE 1 FROM 1: CASE 2 FROM 2: 3 END END END END",
		"CASE 1 FROM 1: 2 ENDCASE",
		"BEGIN IF l THEN 1 END END",
		"{ IF l THEN 1 END END",
		"BEGIN [(1)] }",
	} {
		tokens, err := token.Scan(&token.Source{Text: text}, 0)
		if err != nil {
			t.Fatal(err)
		}
		var open Stack
		for i, next := range tokens[:len(tokens)-1] {
			if !open.Take(next.Kind) || (open.Depth() == 0) != (i == len(tokens)-2) {
				t.Errorf("%s: the depth is %d after the token at %d", text, open.Depth(), next.Pos)
			}
		}
	}
}

func TestEndClosesNoBracket(t *testing.T) {
	for _, opener := range []token.Kind{token.LeftParen, token.LeftBracket, token.Name} {
		var open Stack
		if open.Take(opener); open.Take(token.End) {
			t.Errorf("END was in place after %s", opener)
		}
	}
}
