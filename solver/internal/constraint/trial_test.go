package constraint

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

var trials = flag.Int("trials", 120, "random instances for each global constraint")

// A trial holds one constraint against brute force, on an instance that is
// large enough for the strong rules to matter.
type trial struct {
	*testing.T
	*cdcl.Engine
	rand    *rand.Rand
	domains []signed.Set // by variable, of those made before posting

	// possible tests the constraint on the variables that have values so far.
	possible func(partial) bool

	// atFixpoint, if not nil, checks that propagation has left nothing undone.
	atFixpoint func()

	solutions []partial
	truth     map[cdcl.Lit]*big.Int // the set of solutions in which a literal holds
}

// A partial gives values to the first few variables.
type partial []int64

func (p partial) has(views ...cdcl.View) bool {
	for _, v := range views {
		if int(v.SVar.Var()) >= len(p) {
			return false
		}
	}
	return true
}

func (p partial) value(v cdcl.View) int64 {
	if v.SVar.Negated() {
		return v.Offset - p[v.SVar.Var()]
	}
	return v.Offset + p[v.SVar.Var()]
}

func (p partial) holds(l cdcl.Lit) bool { return p.value(viewOf(l)) >= l.Bound }

func viewOf(l cdcl.Lit) cdcl.View { return cdcl.View{SVar: l.SVar} }

func constant(k int64) cdcl.View { return cdcl.View{Offset: k} }

// runTrials draws instances with post, which also sets trial.possible.
func runTrials(t *testing.T, post func(*trial)) {
	solvable := 0
	for seed := range uint64(*trials) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			tr := &trial{
				T: t, Engine: cdcl.New(seed, 0), rand: rand.New(rand.NewPCG(seed, 1)),
				domains: []signed.Set{signed.Values(0)}, truth: map[cdcl.Lit]*big.Int{},
			}
			post(tr)
			if !tr.enumerate(make(partial, 1, len(tr.domains))) {
				t.Skip("too many solutions")
			}
			if len(tr.solutions) > 0 {
				solvable++
			}
			tr.run()
		})
	}
	if solvable < *trials/3 {
		t.Errorf("only %d of %d instances have solutions to check against", solvable, *trials)
	}
}

func (t *trial) between(lo, hi int64) int64 { return lo + t.rand.Int64N(hi-lo+1) }

func (t *trial) oneIn(n int) bool { return t.rand.IntN(n) == 0 }

// view returns a view, often shifted or negated, of a new variable.
func (t *trial) view(values signed.Set) cdcl.View {
	v := cdcl.View{SVar: cdcl.Var(len(t.domains)).Signed(), Offset: t.between(-1, 1)}
	sign := int64(1)
	if t.oneIn(3) {
		v.SVar = v.SVar.Neg()
		sign = -1
	}
	var own []int64
	for k := range values.All() {
		own = append(own, sign*(k-v.Offset))
	}
	t.domains = append(t.domains, signed.Values(own...))
	t.NewVarIn(signed.Values(own...))
	return v
}

func (t *trial) enumerate(p partial) bool {
	const maxSolutions = 12000
	if !t.possible(p) {
		return true
	}
	if len(p) == len(t.domains) {
		t.solutions = append(t.solutions, append(partial(nil), p...))
		return len(t.solutions) <= maxSolutions
	}
	for k := range t.domains[len(p)].All() {
		if !t.enumerate(append(p, k)) {
			return false
		}
	}
	return true
}

func (t *trial) solutionsWith(l cdcl.Lit) *big.Int {
	if t.truth[l] == nil {
		set := new(big.Int)
		x, value, isEquality := t.EqualityOf(l.SVar.Var())
		for k := len(t.solutions) - 1; k >= 0; k-- {
			s := t.solutions[k]
			l := l
			if isEquality {
				indicator := partial{0}
				if s[x] == value {
					indicator[0] = 1
				}
				s = indicator
				l.SVar = l.SVar & 1
			}
			if s.holds(l) {
				set.SetBit(set, k, 1)
			}
		}
		t.truth[l] = set
	}
	return t.truth[l]
}

func (t *trial) checkInference(premises []cdcl.Lit, conclusion cdcl.Lit) {
	against := new(big.Int).Set(t.solutionsWith(conclusion.Not()))
	for _, l := range premises {
		if !t.IsTrue(l) {
			t.Fatalf("premise %v of %v is not true", l, conclusion)
		}
		against.And(against, t.solutionsWith(l))
	}
	if against.Sign() != 0 {
		t.Fatalf("%v do not imply %v: %v is a solution", premises, conclusion, t.solutions[against.TrailingZeroBits()])
	}
}

func (t *trial) checkTrail(conflict bool) {
	for premises, conclusion := range t.Inferences(conflict) {
		t.checkInference(premises, conclusion)
	}
}

// Branch checks a fixpoint, and then narrows a random variable a little, or removes a value.
func (t *trial) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	if t.atFixpoint != nil {
		t.atFixpoint()
	}
	for _, x := range t.rand.Perm(e.NumVars()) {
		v := cdcl.Var(x).View()
		if _, _, isEquality := e.EqualityOf(cdcl.Var(x)); isEquality || t.oneIn(2) {
			v = v.Neg()
		}
		if !e.IsFixed(v) {
			return v.AtLeast(t.between(e.Min(v)+1, e.Max(v))), true
		}
	}
	p := make(partial, len(t.domains))
	for x := range p {
		p[x] = e.Min(cdcl.Var(x).View())
	}
	if !t.possible(p) {
		t.Fatalf("%v is accepted", p)
	}
	return cdcl.Lit{}, false
}

func (t *trial) run() {
	if !t.Propagate() {
		t.checkInference(nil, cdcl.False)
		return
	}
	for x := range cdcl.Var(t.NumVars()) {
		t.checkInference(nil, t.MinLit(x.View()))
		t.checkInference(nil, t.MaxLit(x.View()))
	}
	const dives, searches = 20, 10
	for range dives {
		conflict := false
		for l, ok := t.Branch(t.Engine); ok; l, ok = t.Branch(t.Engine) {
			conflict = !t.Try(l)
			if conflict {
				break
			}
		}
		t.checkTrail(conflict)
		t.Reset()
	}

	// A search also backtracks part of the way, which incremental state must survive.
	for range searches {
		if t.Search(&cdcl.Plan{Brancher: t}) == cdcl.Refuted {
			t.checkInference(nil, cdcl.False)
			return
		}
		t.checkTrail(false)
		t.Reset()
	}
}

// wantBounds checks the bounds of v after propagation.
func wantBounds(t *testing.T, e *cdcl.Engine, v cdcl.View, lo, hi int64) {
	t.Helper()
	if !e.Propagate() {
		t.Fatal("propagation fails")
	}
	if e.Min(v) != lo || e.Max(v) != hi {
		t.Errorf("bounds %d..%d, want %d..%d", e.Min(v), e.Max(v), lo, hi)
	}
}

// wantImplied checks that propagation makes l true.
func wantImplied(t *testing.T, e *cdcl.Engine, l cdcl.Lit) {
	t.Helper()
	if ok := e.Propagate(); !ok || !e.IsTrue(l) {
		t.Errorf("%v is not implied; propagation succeeds: %t", l, ok)
	}
}

func wantRefuted(t *testing.T, e *cdcl.Engine) {
	t.Helper()
	if e.Propagate() {
		t.Error("propagation does not fail")
	}
}
