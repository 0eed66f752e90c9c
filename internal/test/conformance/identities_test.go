package conformance

import (
	"testing"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/id"
)

func TestEachIdentityIsDeclaredOnce(t *testing.T) {
	var operations [id.OpLimit]int
	var transformers [id.TransformerLimit]int
	for _, group := range engine.New(engine.Config{}).Groups() {
		for _, op := range group.Ops {
			operations[op.ID]++
		}
		for _, transformer := range group.Transformers {
			transformers[transformer.ID]++
		}
	}
	for kind, counts := range map[string][]int{"operation": operations[:], "transformer": transformers[:]} {
		for identity := 1; identity < len(counts); identity++ {
			if counts[identity] != 1 {
				t.Errorf("%s %d is declared %d times", kind, identity, counts[identity])
			}
		}
	}
}
