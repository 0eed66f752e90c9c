package ops

import "github.com/nial/nial/internal/prim"

// structuralGroups are the operations that measure, select and arrange items, whatever those are.
var structuralGroups = []prim.Group{
	measuring, predicates, constructing, reshaping, generating, selecting, taking, masking, inserting,
	rearranging, nesting, searching, sorting, eliding,
}
