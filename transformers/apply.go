package transformers

import (
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/standalone"
	"github.com/nial/nial/ops"
)

// A Transformer makes a new operation from others. It is immutable.
type Transformer struct{ declared *prim.Transformer }

// Lookup returns the transformer of this package that has a name or alias, in any case, and whether there is one.
func Lookup(name string) (Transformer, bool) {
	for _, group := range declarations() {
		for i := range group.Transformers {
			if t := &group.Transformers[i]; standalone.IsCalled(&t.Doc, name) {
				return Transformer{t}, true
			}
		}
	}
	return Transformer{}, false
}

// Of returns the transform of f. Several operations form an atlas, as in INNER [sum,product].
func (t Transformer) Of(f ops.Operation, more ...ops.Operation) ops.Operation {
	if t.declared == nil {
		return ops.Operation{}
	}
	operand := standalone.Operation(f).Unwrap()
	if len(more) > 0 {
		atlas := &prim.Atlas{Ops: []operation{operand}}
		for _, g := range more {
			atlas.Ops = append(atlas.Ops, standalone.Operation(g).Unwrap())
		}
		operand = atlas
	}
	return ops.Operation(standalone.Wrap(&prim.Transform{T: t.declared, F: operand}, ""))
}

// Help returns the usage, description and example of t.
func (t Transformer) Help() string {
	if t.declared == nil {
		return ""
	}
	return standalone.HelpOf(t.declared.Doc)
}
