package constraint

import (
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

func TestAcyclicIsDomainConsistent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGraphDraw(t)
		d.f.Add(&signed.Acyclic{Graph: d.graph(6, 12)})
		d.checkConsistent(t)
	})
}

func TestAcyclicExplainsLongerCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGraphDraw(t)
		d.f.Add(&signed.Acyclic{Graph: d.graph(6, 9)})
		checkExplanations(t, d.f)
	})
}
