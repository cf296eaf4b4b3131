package relax

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/prooflog"
)

// reasons is the reasoner of a relaxation. It keeps each sum that has set a bound
// until the search backtracks past it. The data of a reason is a place in inferences.
type reasons struct {
	id     cdcl.ReasonerID
	mirror *mirror

	derivations []derivation
	premises    []premise
	inferences  []inference
	kept        []int32 // scratch
}

// A derivation is what is remembered of one sum of rows.
type derivation struct {
	at         cdcl.Pos
	slack      arith.Wide
	start, end int32 // in premises
	inferences int32 // the number made before it
	sorted     bool  // the premises are in order from the latest to the earliest
	addends    []prooflog.Addend
}

type derivationID int32

const noDerivation derivationID = -1

// A premise is the least value of a term of the sum.
type premise struct {
	lit        cdcl.Lit
	coef       int64
	rise       uint64 // above the root, or above the artificial bound
	col        cuts.Col
	cause      cdcl.Pos
	artificial bool // the root has no bound, so the premise can be weakened but not dropped
}

// An inference is a bound on a column, or a conflict.
type inference struct {
	from   derivationID
	col    cuts.Col // or cuts.NoCol
	lit    cdcl.Lit
	coef   int64      // what the excess gains for each step by which lit is weakened
	excess arith.Wide // how far the premises may fall in all, and still imply lit
}

// maxPremises limits the memory of the derivations. Beyond it only conflicts are derived.
const maxPremises = 1 << 21

func (r *reasons) full() bool { return len(r.premises) > maxPremises }

// begin starts a derivation, whose premises the caller then appends.
func (r *reasons) begin(e *cdcl.Engine, slack arith.Wide) derivationID {
	r.dropFrom(e.Now())
	r.derivations = append(r.derivations, derivation{
		at: e.Now(), slack: slack, start: int32(len(r.premises)), inferences: int32(len(r.inferences)),
	})
	return derivationID(len(r.derivations) - 1)
}

func (r *reasons) end(id derivationID, addends []prooflog.Addend) {
	r.derivations[id].end = int32(len(r.premises))
	r.derivations[id].addends = addends
}

func (r *reasons) add(i inference) cdcl.Reason {
	r.inferences = append(r.inferences, i)
	return r.id.Reason(uint32(len(r.inferences) - 1))
}

// conflict returns the reason for a derivation whose slack is negative.
func (r *reasons) conflict(from derivationID) cdcl.Reason {
	excess := arith.Widen(-1).Sub(r.derivations[from].slack)
	return r.add(inference{from: from, col: cuts.NoCol, lit: cdcl.False, excess: excess})
}

// Backtrack implements cdcl.Backtracker.
func (r *reasons) Backtrack(e *cdcl.Engine) {
	r.dropFrom(e.Now())
	r.mirror.backtrack(e.Now())
}

func (r *reasons) dropFrom(now cdcl.Pos) {
	for n := len(r.derivations) - 1; n >= 0 && r.derivations[n].at >= now; n-- {
		r.premises = r.premises[:r.derivations[n].start]
		r.inferences = r.inferences[:r.derivations[n].inferences]
		r.derivations = r.derivations[:n]
	}
}

// Justify implements cdcl.Reasoner.
func (r *reasons) Justify(data uint32) cdcl.Justification {
	return cdcl.Justification{Sum: r.derivations[r.inferences[data].from].addends}
}

// Explain spends the excess on leaving out premises. Those that count for next to
// nothing go first, as rounding makes many. Then the latest go, which leads the
// analysis to earlier levels. What is left weakens the bounds that stay.
func (r *reasons) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, _ cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	inference := &r.inferences[data]
	excess := inference.excess.Add(arith.WideScaled(uint64(inference.lit.Bound-l.Bound), inference.coef))
	premises := r.latestFirst(e, &r.derivations[inference.from])
	e.Stats.Work += int64(len(premises))

	negligible := excess.Float64() / float64(4*len(premises)+1)
	kept := r.kept[:0]
	for i := range premises {
		switch p := &premises[i]; {
		case p.col == inference.col:
		case e.IsGranted(p.lit):
			out = append(out, p.lit) // it costs the nogood nothing
		case float64(p.coef)*float64(p.rise) > negligible || !p.drop(&excess):
			kept = append(kept, int32(i))
		}
	}
	kept = slices.DeleteFunc(kept, func(i int32) bool { return premises[i].drop(&excess) })
	for _, i := range kept {
		out = append(out, premises[i].weakened(&excess))
	}
	r.kept = kept
	return out
}

func (r *reasons) latestFirst(e *cdcl.Engine, d *derivation) []premise {
	premises := r.premises[d.start:d.end]
	if !d.sorted {
		d.sorted = true
		for i := range premises {
			premises[i].cause = e.Cause(premises[i].lit)
		}
		slices.SortFunc(premises, func(p, q premise) int { return cmp.Compare(q.cause, p.cause) })
		e.Stats.Work += 4 * int64(len(premises))
	}
	return premises
}

// drop takes the whole rise of a premise out of the excess, if that can pay for it.
func (p *premise) drop(excess *arith.Wide) bool {
	rest := excess.Sub(arith.WideScaled(p.rise, p.coef))
	if p.artificial || rest.Negative() {
		return false
	}
	*excess = rest
	return true
}

// weakened returns the literal of a premise, lowered as far as the excess pays for.
func (p *premise) weakened(excess *arith.Wide) cdcl.Lit {
	if p.rise <= 1 || excess.Less(arith.Widen(p.coef)) {
		return p.lit
	}
	steps := min(uint64(excess.FloorDiv(p.coef).Saturated()), p.rise)
	*excess = excess.Sub(arith.WideScaled(steps, p.coef))
	return cdcl.Lit{SVar: p.lit.SVar, Bound: p.lit.Bound - int64(steps)}
}
