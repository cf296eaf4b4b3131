package local

import (
	"math"

	"regsat/internal/arith"
)

// A round is a stretch of an Optimizer's search that starts at the best solution.
// Two kinds take turns, and each round is longer than the last.
//
// A capped round holds the cost below the best, so that the rows which define it are
// violated in its stead. It then only repairs, and a row gains weight while it stays
// violated. That suits a cost with wide plateaus, such as a maximum.
//
// An open round adds the cost to the weighted violation, and cools. Violated rows gain
// weight and all rows lose it while none is violated, so the search keeps to the edge
// of what is allowed. That suits a sum.
type round struct {
	number       int
	length, left int64 // in work
	capped       bool
	interrupted  bool // the best solution has changed in a way that calls for a new round

	price       float64 // a factor on all weights, in units of the cost
	temperature float64
	hot, cold   float64 // the ends of the temperature in an open round

	// The usual size of a change of the cost, by the arithmetic and the geometric mean,
	// and the sums towards the next round's.
	large, small         float64
	changes, sum, logSum float64

	// Weights and temperature change once in each tick.
	ticks    int
	steps    int  // that are left of this tick
	feasible bool // no row was violated at some time in this tick
}

const (
	firstRoundWork = 1e6

	// The temperatures: of a capped round in units of weight, and at the end of an open one in small changes.
	cappedTemperature, coldTemperature = 0.1, 0.02

	// In each tick, the weight of a violated row rises by a step in a capped round and by a factor in an open one.
	weightStep, weightFactor = 0.05, 1.1

	priceFactor = 0.95 // for each tick with a solution
	minWeight   = 0.03
)

// hotTemperatures are those at which the open rounds start in turn, in large changes.
var hotTemperatures = [...]float64{0.5, 0.15, 0.05}

func newRound() round {
	return round{length: firstRoundWork, interrupted: true, price: 1, large: 1, small: 1}
}

// observe notes by how much a chain has changed the cost. A sample is enough.
func (o *Optimizer) observe(change float64) {
	if change != 0 && o.chain.stamp%8 == 0 {
		o.changes++
		o.sum += math.Abs(change)
		_, exponent := math.Frexp(change)
		o.logSum += float64(exponent - 1)
	}
}

func (o *Optimizer) beginRound() {
	r := &o.round
	if !r.interrupted {
		r.length += r.length / 3
		r.capped = !r.capped
		o.barren++
	}
	r.capped = r.capped || !o.solved
	if !r.capped {
		r.number++
	}
	if r.changes > 0 {
		r.large = r.sum / r.changes
		r.small = math.Ldexp(1, int(math.Round(r.logSum/r.changes)))
	}
	*r = round{
		number: r.number, length: r.length, left: r.length, capped: r.capped, price: r.large, large: r.large, small: r.small,
		hot: hotTemperatures[r.number%len(hotTemperatures)] * r.large, cold: coldTemperature * r.small,
	}
	for i := range o.rows {
		o.rows[i].weight = 1
	}
	o.credit -= int64(len(o.rows) + 4*len(o.values))
	o.ceiling = arith.Infinity
	if o.solved && r.capped {
		o.ceiling = o.bestCost - 1
	}
	if o.solved {
		o.moveTo(o.best)
	}
}

// tick adapts the weights, the temperature and the shares of the arms.
func (o *Optimizer) tick() {
	o.steps = 10 + int(math.Sqrt(float64(len(o.movable))))
	o.credit -= int64(len(o.violated))
	o.ticks++
	if o.ticks%8 == 0 {
		o.shareOut()
	}
	if o.capped {
		o.temperature = cappedTemperature * o.price
		for _, id := range o.violated {
			o.rows[id].weight += weightStep
		}
		return
	}

	part := float64(o.left) / float64(o.length)
	o.temperature = o.cold + float64(o.hot*part*part*part*part)
	for _, id := range o.violated {
		o.rows[id].weight = min(o.rows[id].weight*weightFactor, maxWeight)
	}
	if o.feasible {
		o.price *= priceFactor
	}
	o.feasible = len(o.violated) == 0
	const rescale = 100
	if o.price < o.large/rescale {
		for i := range o.rows {
			o.rows[i].weight = max(o.rows[i].weight/rescale, minWeight)
		}
		o.price *= rescale
		o.credit -= int64(len(o.rows))
	}
}
