// Package layout gives a script its canonical indentation, spacing and case.
package layout

import (
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Format returns the text of a script in the canonical layout. If the script has an error, it returns the first, which is a
// *token.Error.
func Format(d *analysis.Document) (string, error) {
	if len(d.Errors) > 0 {
		first := d.Errors[0]
		return "", &token.Error{Position: d.Source.Position(first.Start), Message: first.Message, NeedsV4: first.NeedsV4}
	}
	var out strings.Builder
	var at token.Pos
	for _, m := range d.Mentions {
		if m.Symbol.Origin != syntax.Unknown {
			out.WriteString(d.Source.Text[at:m.Start] + m.Symbol.String())
			at = m.End
		}
	}
	return out.String() + d.Source.Text[at:], nil
}
