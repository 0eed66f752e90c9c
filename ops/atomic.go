package ops

import "github.com/nial/nial/internal/value/prim"

// atomicGroups are the operations that compute with atoms.
var atomicGroups = []prim.Group{
	arithmeticGroup, magnitudeGroup, scientificGroup, comparisonGroup, extremesGroup, logicGroup,
	atomTypeGroup, bitwiseGroup, rawGroup, linearGroup, constantsGroup,
}
