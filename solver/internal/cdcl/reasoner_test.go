package cdcl

import "testing"

// atMostK is a reasoner written from the interface alone. It counts the true
// literals as they are notified, and so has to undo its count.
type atMostK struct {
	id       ReasonerID
	lits     []Lit
	k        int
	notified []Lit
}

func (r *atMostK) Notify(e *Engine, i uint32) bool {
	r.notified = append(r.notified, r.lits[i])
	return len(r.notified) <= r.k || e.Fail(r.id.Reason(0))
}

func (r *atMostK) Explain(_ *Engine, _ Lit, _ uint32, _ Pos, out []Lit) []Lit {
	return append(out, r.notified...)
}

func (r *atMostK) Justify(uint32) Justification { return Justification{} }

func (r *atMostK) Backtrack(e *Engine) {
	for len(r.notified) > 0 && !e.IsTrue(r.notified[len(r.notified)-1]) {
		r.notified = r.notified[:len(r.notified)-1]
	}
}

func TestAReasonerJoinsWithItsOwnReasonsAndBacktracking(t *testing.T) {
	e := New(0, 0)
	vars := newVars(e, 6, 0, 1)
	r := &atMostK{k: 2}
	r.id = e.Join(r, Cheap)
	for i, x := range vars {
		r.lits = append(r.lits, x.View().AtLeast(1))
		e.Subscribe(r.id, r.lits[i], uint32(i))
	}
	solutions, _ := enumerate(e, vars, false, &Plan{})
	wantDistinct(t, solutions, 1+6+15)
	if e.Stats.Conflicts == 0 {
		t.Error("the reasoner explained nothing")
	}
}
