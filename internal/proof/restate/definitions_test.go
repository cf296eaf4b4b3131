package restate

import (
	"strings"
	"testing"

	"regsat/flatzinc"
)

// The property tests of package translate hold the definitions against brute force.
func TestEveryRelationIsDefined(t *testing.T) {
	known := map[string]bool{}
	for p := range flatzinc.Predicates() {
		known[p.Relation()] = true
		// A proof cannot cover restart rules, and floats are scaled to integers first.
		if definitions[p.Relation()] == nil && !p.OnFloats() && !strings.HasPrefix(p.Relation(), "fzn_on_restart_") {
			t.Errorf("%v has no definition", p)
		}
	}
	for relation := range definitions {
		if !known[relation] {
			t.Errorf("%s is defined, but package flatzinc has no such relation", relation)
		}
	}
}
