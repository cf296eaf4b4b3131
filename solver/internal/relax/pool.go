package relax

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/prooflog"
)

// A row is an inequality or an equation that every solution satisfies.
type row struct {
	cuts.Row
	norm    float64 // Euclidean
	largest float64 // the magnitude of a coefficient
	source  prooflog.Source

	isCut     bool
	isGeneral bool  // a cut that comes from the rows, and not from a constraint
	loaded    bool  // it is in the program
	shared    bool  // other relaxations have been told of it
	entries   int32 // how often it has entered
	lastUsed  int64 // the solve in which it entered, or last had a multiplier
}

func newRow(r cuts.Row, source prooflog.Source) row {
	result := row{Row: r, source: source}
	result.measure()
	return result
}

// measure sets the norm and the largest coefficient.
func (r *row) measure() {
	var squares float64
	r.largest = 0
	for _, t := range r.Terms {
		coef := math.Abs(float64(t.Coef))
		squares += float64(coef * coef) // the conversion forbids a fused multiply-add
		r.largest = max(r.largest, coef)
	}
	r.norm = math.Sqrt(squares)
}

// violation returns the distance of a point from the row, or 0 or less if it is satisfied.
func (r *row) violation(point []float64) float64 {
	var activity float64
	for _, t := range r.Terms {
		activity += float64(float64(t.Coef) * point[t.Col])
	}
	return max(activity-float64(r.Hi), float64(r.Lo)-activity) / r.norm
}

// A pool holds all rows, and knows which are in the program.
type pool struct {
	rows    []*row
	loaded  []*row // by simplex.Row
	size    int    // of all rows, in terms
	cuts    int
	entries []simplex.Entry // scratch, like the next
	ranked  []rankedRow

	exchanged map[uint64]bool // the hashes of recent cuts that were sent or received
}

type rankedRow struct {
	*row
	violation float64
}

const (
	// minViolation is the distance from a row at which a point violates it.
	minViolation = 1e-5

	// minCutViolation is that for a cut to come back within the search.
	minCutViolation = 0.05

	// A round lets this many rows enter, and half as many more as are in the program.
	minBatch = 100

	// A row leaves after it has had no multiplier in this many solves, times the
	// number of times that it has had to enter.
	idleSolves = 50

	// maxCuts is the number of cuts beyond which the longest unused are forgotten.
	maxCuts = 4000
)

// loadViolated adds to the program the rows that its solution violates most, and
// reports whether there were any. A cut must be violated by more than cutThreshold.
func (r *Relaxation) loadViolated(cutThreshold float64) bool {
	p := &r.pool
	ranked := p.ranked[:0]
	for _, row := range p.rows {
		if row.loaded {
			continue
		}
		if v := row.violation(r.point.Value); v > minViolation && (!row.isCut || v > cutThreshold) {
			ranked = append(ranked, rankedRow{row, v})
		}
	}
	p.ranked = ranked
	r.spend(&r.work.scanning, r.scanWork())
	if batch := minBatch + len(p.loaded)/2; len(ranked) > batch {
		slices.SortStableFunc(ranked, func(a, b rankedRow) int { return cmp.Compare(b.violation, a.violation) })
		r.spend(&r.work.scanning, 4*int64(len(ranked)))
		ranked = ranked[:batch]
	}
	for _, violated := range ranked {
		r.load(violated.row)
	}
	return len(ranked) > 0
}

// scanWork is the work of one look at the whole pool.
func (r *Relaxation) scanWork() int64 { return int64(len(r.pool.rows)/3 + r.pool.size/10) }

func (r *Relaxation) load(row *row) {
	p := &r.pool
	p.entries = p.entries[:0]
	for _, t := range row.Terms {
		p.entries = append(p.entries, simplex.Entry{Col: simplex.Col(t.Col), Coef: float64(t.Coef)})
	}
	r.lp.AddRow(p.entries, sideOf(row.Lo), sideOf(row.Hi))
	row.loaded = true
	row.entries++
	row.lastUsed = r.Stats.Solves
	p.loaded = append(p.loaded, row)
	r.solved = false
}

func sideOf(bound int64) float64 {
	if bound == cuts.Infinity || bound == -cuts.Infinity {
		return math.Inf(int(bound / cuts.Infinity))
	}
	return float64(bound)
}

// addCut adds a new row to the pool and to the program.
func (r *Relaxation) addCut(cut cuts.Row, general bool) {
	row := r.addToPool(cut)
	row.isCut = true
	row.isGeneral = general
	r.pool.cuts++
	r.Stats.Cuts++
	r.load(row)
}

func (r *Relaxation) addToPool(valid cuts.Row) *row {
	checkKept(r.e, r.columns, "cut", valid)
	row := newRow(valid, prooflog.NoSource)
	r.pool.rows = append(r.pool.rows, &row)
	r.pool.size += len(row.Terms)
	return &row
}

// unloadIdle takes out of the program the rows that are slack and have not been used for a while.
func (r *Relaxation) unloadIdle(patience int64) {
	p := &r.pool
	idle := 0
	for i, row := range p.loaded {
		if r.Stats.Solves-row.lastUsed > patience*int64(row.entries) && r.lp.RowIsBasic(simplex.Row(i)) {
			row.loaded = false
			idle++
		}
	}
	if idle <= len(p.loaded)/16 { // too few to pay for a new factorisation
		for _, row := range p.loaded {
			row.loaded = true
		}
		return
	}
	r.dropUnloaded()
	if p.cuts > maxCuts {
		r.forgetOldCuts()
	}
}

// dropUnloaded takes out of the program the rows that are no longer marked as loaded.
func (r *Relaxation) dropUnloaded() {
	p := &r.pool
	if !slices.ContainsFunc(p.loaded, func(row *row) bool { return !row.loaded }) {
		return
	}
	r.lp.DeleteRows(func(i simplex.Row) bool { return !p.loaded[i].loaded })
	p.loaded = slices.DeleteFunc(p.loaded, func(row *row) bool { return !row.loaded })
}

// forgetOldCuts drops the older half of the cuts that are not in the program.
func (r *Relaxation) forgetOldCuts() {
	var ages []int64
	for _, row := range r.pool.rows {
		if row.isCut && !row.loaded {
			ages = append(ages, row.lastUsed)
		}
	}
	if len(ages) == 0 {
		return
	}
	slices.Sort(ages)
	r.forget(func(row *row) bool { return !row.loaded && row.lastUsed <= ages[len(ages)/2] })
}

// forget removes some cuts from the pool and the program.
func (r *Relaxation) forget(unwanted func(*row) bool) {
	p := &r.pool
	p.rows = slices.DeleteFunc(p.rows, func(row *row) bool {
		if !row.isCut || !unwanted(row) {
			return false
		}
		r.solved = r.solved && !row.loaded
		row.loaded = false
		p.cuts--
		p.size -= len(row.Terms)
		return true
	})
	r.dropUnloaded()
}
