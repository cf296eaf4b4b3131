package cuts

// Lifted cover inequalities. A cover of a knapsack is a set of items that do not all
// fit, so at most all but one are taken. The other items are lifted into that
// inequality at once by the superadditive function of Letchford and Souli, "On lifted
// cover inequalities: a new lifting procedure with unusual properties" (2019), which
// also accepts a cover that is not minimal. A general integer counts as so many
// copies of a 0/1 item: all of them are in the cover, or none.

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
)

// maxCopies is the greatest span of a column that may be in a cover.
const maxCopies = 32

// A knapsack says that Σ weight·y ≤ capacity, where each y is a column measured from
// the bound at which its term is least.
type knapsack struct {
	items    []item
	capacity int64

	// The cover is packed[:size], where packed lists the items that may be in it.
	packed []item
	size   int

	// Cutting the heavy items of the cover down to the level room/heavy makes the cover
	// weigh just the capacity. The rest are light, and steps has room plus the running
	// sums of their weights, the heaviest first.
	heavy, room int64
	steps       []int64
	isLight     []bool // by the position of an item
}

type item struct {
	position     int // in knapsack.items
	col          Col
	weight       int64
	origin, sign int64 // y = sign × (col - origin)
	copies       int64 // the upper bound of y, or Infinity
	missing      float64
}

// load makes the knapsack of one side of a row: the upper for sign 1, the lower for -1.
// It reports whether the side exists and the numbers are small enough.
func (k *knapsack) load(row Row, sign int64, p *Point) bool {
	side := row.Hi
	if sign < 0 {
		side = -row.Lo
	}
	if side == Infinity {
		return false
	}
	capacity := arith.Widen(side)
	k.items = k.items[:0]
	for _, t := range row.Terms {
		t.Coef *= sign
		origin, ok := p.leastAt(t)
		if !ok || !arith.InRange(t.Coef) {
			return false
		}
		capacity = capacity.Sub(arith.WideProduct(t.Coef, origin))
		if copies := p.span(t.Col); copies > 0 {
			weight := arith.Abs(t.Coef)
			k.items = append(k.items, item{len(k.items), t.Col, weight, origin, t.Coef / weight, copies, 0})
		}
	}
	k.capacity = capacity.Saturated()
	return 0 <= k.capacity && k.capacity <= farthest
}

// Covers looks for lifted cover inequalities, until it has spent about the given work.
func (s *Separator) Covers(work int64) {
	deadline := s.deadline(work)
	s.indexRows()
	for _, row := range s.index.order {
		if s.Work >= deadline {
			return
		}
		for _, sign := range [...]int64{1, -1} {
			s.charge(3 * len(s.rows[row].Terms))
			if s.knapsack.load(s.rows[row], sign, s.point) {
				s.coverKnapsack()
			}
		}
	}
}

// coverOrders are the orders in which items are tried for a cover: by what they lack
// of their upper bound for their weight, by what they lack, and by the weight that they add.
var coverOrders = [...]func(a, b item) int{
	func(a, b item) int {
		return cmp.Compare(a.missing/float64(a.weight*a.copies), b.missing/float64(b.weight*b.copies))
	},
	func(a, b item) int {
		return cmp.Or(cmp.Compare(a.missing, b.missing), cmp.Compare(b.weight, a.weight))
	},
	func(a, b item) int {
		return cmp.Compare(float64(b.weight)*(float64(b.copies)-b.missing), float64(a.weight)*(float64(a.copies)-a.missing))
	},
}

func (s *Separator) coverKnapsack() {
	k := &s.knapsack
	k.packed = k.packed[:0]
	isUniform := true
	for _, y := range k.items {
		isUniform = isUniform && y.weight == k.items[0].weight
		value := float64(float64(y.sign) * (s.point.Value[y.col] - float64(y.origin)))
		if value > tolerance && y.copies <= maxCopies && y.weight <= farthest/maxCopies {
			y.missing = max(0, float64(y.copies)-value)
			k.packed = append(k.packed, y)
		}
	}
	if len(k.items) == 0 || isUniform && k.capacity%k.items[0].weight == 0 {
		return // The row only counts, and implies all its covers.
	}
	for _, order := range coverOrders {
		s.charge(20 * len(k.packed))
		slices.SortFunc(k.packed, order)
		excess := k.fill()
		if excess <= 0 {
			return
		}
		s.offerCover()
		if k.minimize(excess) {
			s.offerCover()
		}
	}
}

// fill makes the cover the shortest prefix that does not fit, and returns by how much.
func (k *knapsack) fill() int64 {
	excess := -k.capacity
	for k.size = 0; k.size < len(k.packed) && excess <= 0; k.size++ {
		excess += k.packed[k.size].weight * k.packed[k.size].copies
	}
	return excess
}

// minimize takes items out of the cover while it stays one, first those that lack
// most. It reports whether it took any.
func (k *knapsack) minimize(excess int64) bool {
	before := k.size
	slices.SortFunc(k.packed[:k.size], coverOrders[1])
	for i := k.size - 1; i >= 0; i-- {
		if weight := k.packed[i].weight * k.packed[i].copies; weight < excess {
			excess -= weight
			k.size--
			k.packed[i], k.packed[k.size] = k.packed[k.size], k.packed[i]
		}
	}
	return k.size < before
}

// level divides the cover into light and heavy items, and returns the number of its copies.
func (k *knapsack) level() int64 {
	cover := k.packed[:k.size]
	slices.SortFunc(cover, func(a, b item) int { return cmp.Compare(a.weight, b.weight) })
	var total int64
	for _, y := range cover {
		total += y.copies
	}
	k.isLight = filled(k.isLight, len(k.items), false)
	k.heavy = total
	k.room = k.capacity
	light := 0
	for ; cover[light].weight <= k.room/k.heavy; light++ {
		y := cover[light]
		k.isLight[y.position] = true
		k.heavy -= y.copies
		k.room -= y.weight * y.copies
	}
	k.steps = append(k.steps[:0], k.room)
	for _, y := range slices.Backward(cover[:light]) {
		for range y.copies {
			k.steps = append(k.steps, k.steps[len(k.steps)-1]+y.weight)
		}
	}
	return total
}

// lift returns twice the coefficient of an item that is not light. The coefficient is
// the number of the heaviest levelled items that together weigh less than it, and a
// half more if it weighs just as much as some, but not all, of the heavy ones.
func (k *knapsack) lift(weight int64) int64 {
	if weight > k.room {
		lighter, _ := slices.BinarySearch(k.steps, weight)
		return 2 * (k.heavy - 1 + int64(lighter))
	}
	levels, rest := arith.WideProduct(weight, k.heavy).DivMod(k.room)
	switch {
	case rest > 0:
		return 2 * int64(levels)
	case int64(levels) < k.heavy:
		return 2*int64(levels) - 1
	}
	return 2*int64(levels) - 2
}

// offerCover offers the lifted inequality of the cover, doubled.
func (s *Separator) offerCover() {
	k := &s.knapsack
	s.charge(10*k.size + 4*len(k.items))
	s.cut.addRight(2, k.level()-1)
	for _, y := range k.items {
		coef := int64(2)
		if !k.isLight[y.position] {
			coef = k.lift(y.weight)
		}
		if coef != 0 {
			s.cut.add(y.col, y.sign*coef)
			s.cut.addRight(y.sign*coef, y.origin)
		}
	}
	s.offer()
}
