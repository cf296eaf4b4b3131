package mixed

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// reasons is the reasoner of a program. It keeps each sum that has set a bound until
// the search backtracks past it. The data of a reason is a place in inferences.
type reasons struct {
	id      cdcl.ReasonerID
	goal    goal
	tracker *tracker

	derivations []derivation
	premises    []premise
	inferences  []inference

	multipliers []multiplier // scratch, like the next
	kept        []premise
}

// A derivation says that its premises put a floor under the cost.
type derivation struct {
	at         cdcl.Pos
	floor      float64
	start, end int // in premises
	inferences int // the number made before it
	isSorted   bool
}

type derivationID int32

const noDerivation derivationID = -1

// A premise is a bound on an integer. Each step by which it is weakened takes
// weight off the floor, and after rise steps it holds at the root.
type premise struct {
	lit          cdcl.Lit
	weight, rise float64
	col          simplex.Col
	cause        cdcl.Pos
}

type inferenceKind uint8

const (
	contradiction inferenceKind = iota // the floor is positive, where there is no cost
	costBound
	fixing // of a column, by its reduced cost
)

type inference struct {
	from derivationID
	kind inferenceKind

	// Of a fixing.
	col     simplex.Col
	excess  float64  // how far the floor may fall
	ceiling cdcl.Lit // the upper bound of the cost
}

// caution is the part of an excess that is kept back against rounding.
const caution = 1e-9

// isFull reports whether the derivations take so much memory that only those of conflicts are worth it.
func (r *reasons) isFull() bool { return len(r.premises) > 1<<21 }

// begin starts a derivation, whose premises the caller then appends.
func (r *reasons) begin(e *cdcl.Engine, floor float64) {
	r.forget(e.Now())
	r.derivations = append(r.derivations, derivation{at: e.Now(), floor: floor, start: len(r.premises), inferences: len(r.inferences)})
}

// require adds a premise that can be neither weakened nor dropped.
func (r *reasons) require(l cdcl.Lit) {
	if l != cdcl.True {
		r.premises = append(r.premises, premise{lit: l, weight: math.Inf(1), rise: 1, col: -1})
	}
}

func (r *reasons) end() derivationID {
	last := len(r.derivations) - 1
	r.derivations[last].end = len(r.premises)
	return derivationID(last)
}

func (r *reasons) add(i inference) cdcl.Reason {
	r.inferences = append(r.inferences, i)
	return r.id.Reason(uint32(len(r.inferences) - 1))
}

// fail records that some true literals cannot all hold, and returns false.
func (r *reasons) fail(e *cdcl.Engine, nogood []cdcl.Lit) bool {
	r.begin(e, 0)
	for _, l := range nogood {
		r.require(l)
	}
	return e.Fail(r.add(inference{from: r.end(), kind: contradiction}))
}

// Backtrack implements cdcl.Backtracker.
func (r *reasons) Backtrack(e *cdcl.Engine) {
	r.forget(e.Now())
	r.tracker.rewind(e.Now())
}

func (r *reasons) forget(now cdcl.Pos) {
	first := len(r.derivations)
	for first > 0 && r.derivations[first-1].at >= now {
		first--
	}
	if first < len(r.derivations) {
		r.premises = r.premises[:r.derivations[first].start]
		r.inferences = r.inferences[:r.derivations[first].inferences]
		r.derivations = r.derivations[:first]
	}
}

// Justify implements cdcl.Reasoner. No proof covers continuous variables.
func (r *reasons) Justify(uint32) cdcl.Justification { return cdcl.Justification{} }

// Explain spends the excess of the floor on leaving out premises: first the slight
// ones, then the latest. What is left weakens the bounds that stay.
func (r *reasons) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, _ cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	i := &r.inferences[data]
	d := &r.derivations[i.from]
	excess := d.floor
	switch i.kind {
	case costBound:
		excess -= r.goal.ceiling(l.Bound + r.goal.cost.Offset - 1)
	case fixing:
		excess = i.excess
		out = append(out, i.ceiling)
	}
	excess = min(excess, math.MaxFloat64) * (1 - caution)

	premises := r.latestFirst(e, d)
	slight := excess / float64(4*len(premises)+1)
	kept := r.kept[:0]
	for _, p := range premises {
		switch price := p.weight * p.rise; {
		case i.kind == fixing && p.col == i.col:
		case e.IsGranted(p.lit):
			out = append(out, p.lit)
		case price < slight:
			excess -= price
		default:
			kept = append(kept, p)
		}
	}
	kept = slices.DeleteFunc(kept, func(p premise) bool {
		price := p.weight * p.rise
		if price >= excess {
			return false
		}
		excess -= price
		return true
	})
	for _, p := range kept {
		if steps := min(math.Ceil(excess/p.weight)-1, p.rise-1, farthest); steps > 0 {
			p.lit.Bound -= int64(steps)
			excess -= float64(steps * p.weight)
		}
		out = append(out, p.lit)
	}
	r.kept = kept
	e.Stats.Work += int64(len(premises))
	return out
}

func (r *reasons) latestFirst(e *cdcl.Engine, d *derivation) []premise {
	premises := r.premises[d.start:d.end]
	if d.isSorted {
		return premises
	}
	d.isSorted = true
	for k, p := range premises {
		premises[k].cause = e.Cause(p.lit)
	}
	slices.SortFunc(premises, func(p, q premise) int { return cmp.Compare(q.cause, p.cause) })
	e.Stats.Work += 4 * int64(len(premises))
	return premises
}
