package robustness

import (
	"fmt"
	"testing"

	"github.com/nial/nial/internal/engine"
)

// Each program keeps a small part of a hundred arrays of several megabytes. Keeping them whole would pass the limit.
func TestSmallPiecesDoNotKeepTheirSourcesAlive(t *testing.T) {
	const sources = `table IS OP I (500 1000 reshape I); words IS OP I { T := 400000 reshape 'to be or not '; T@0 := char I; ` + "` " + ` match T cut T }; l`
	for _, piece := range []string{
		"first rows table I", "[I, last rows table I]", "2 take rows table I", "3 7 choose rows table I", "first rows (10 50 1000 reshape I)",
		"first (2 lower (50 100 100 reshape I))", "first words I", "(tell 123077 = 5) sublist words I", "first pack [words I, I]",
		"first (tell 300000 < 5 BYKEY pass tell 300000)",
	} {
		e := engine.New(engine.Config{MemoryLimit: 150 << 20})
		expectTrue(t, e, sources, fmt.Sprintf("piece IS OP I (%s); tally EACH piece tell 100 = 100", piece))
	}
	for _, keep := range []string{"A := A append Row", "A := Row hitch A", "A@I := Row", "A@@[I] := Row", "Store _tset (phrase string I) Row"} {
		e := engine.New(engine.Config{MemoryLimit: 150 << 20})
		expectTrue(t, e, sources, fmt.Sprintf("A := tell 100; Store := _tcreate 8; FOR I WITH tell 100 DO Row := first rows table I; %s; ENDFOR; l", keep))
	}
}
