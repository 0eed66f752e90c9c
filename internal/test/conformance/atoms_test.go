package conformance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/test/arraytest"
)

// The machine's short cuts for atoms agree with the operations, on every pair of atoms near an edge.
func TestShortCutsOnAtoms(t *testing.T) {
	const atoms = "0, 1, 2, -1, -7, 9007199254740993, 4611686018427387904, 9223372036854775807, (-9223372036854775807 - 1), " +
		"0., -0., 1., 2.5, 9007199254740992., 1e999, (1e999 - 1e999), l, o, `a, `B, `b, `é, \"p , (phrase 'p'), \"q , ??p , ??O , [1], Null"
	for _, op := range strings.Fields("+ - * / quotient mod max min and or < <= > >= = ~= match mate") {
		program := fmt.Sprintf(`f IS OP A B { [A %[1]s B, A %[1]s 2, A %[1]s -1, 3 %[1]s B, %[1]s [A, B, A], empty A, atomic A, last B,
			(IF A %[1]s B THEN 1 ELSE 0 ENDIF), (IF not (A %[1]s 1) THEN 1 ELSE 0 ENDIF)] }; REFLEX (OUTER f) [%[2]s]`, op, atoms)
		want, err := evaluate(program, true)
		got, fastErr := evaluate(program, false)
		if err != nil || fastErr != nil {
			t.Fatal(err, fastErr)
		}
		for i, item := range want.Items() {
			if !arrays.Equal(got.Item(i), item) {
				t.Errorf("%s on pair %d gives %s, want %s", op, i, arraytest.Show(got.Item(i)), arraytest.Show(item))
			}
		}
	}
}
