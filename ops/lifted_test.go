package ops

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheManualGivesTheShareOfLiftedForms(t *testing.T) {
	lifted, all := 0, 0
	for _, group := range Groups() {
		for i := range group.Ops {
			if all++; group.Ops[i].HasLiftedForm() {
				lifted++
			}
		}
	}
	page, err := os.ReadFile("../docs/performance.md")
	if want := fmt.Sprintf("%d of the %d", lifted, all); err != nil || !strings.Contains(string(page), want) {
		t.Errorf("the page does not say %q (%v)", want, err)
	}
}
