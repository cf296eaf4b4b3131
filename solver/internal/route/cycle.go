package route

// A cycle is a tour in an array. Every change is a series of flips, which can be undone.
type cycle struct {
	order []Node
	place []int32 // by node: its position in order
	flips []span
	swaps int64 // the work of the flips
}

// A span is some consecutive positions. It may wrap around the end of the array.
type span struct{ first, count int }

func (c *cycle) reset(order []Node) {
	*c = cycle{order: order, place: make([]int32, len(order))}
	for at, i := range order {
		c.place[i] = int32(at)
	}
}

func (c *cycle) after(i Node) Node {
	at := int(c.place[i]) + 1
	if at == len(c.order) {
		at = 0
	}
	return c.order[at]
}

func (c *cycle) before(i Node) Node {
	at := int(c.place[i])
	if at == 0 {
		at = len(c.order)
	}
	return c.order[at-1]
}

// steps returns the number of arcs on the way from one node to another.
func (c *cycle) steps(from, to Node) int {
	steps := int(c.place[to] - c.place[from])
	if steps < 0 {
		steps += len(c.order)
	}
	return steps
}

// reverse turns the path from first to last around, or else the rest of the tour
// if that is shorter. The two results differ only in their direction.
func (c *cycle) reverse(first, last Node) {
	count := c.steps(first, last) + 1
	if 2*count > len(c.order) {
		first = c.after(last)
		count = len(c.order) - count
	}
	c.flip(span{int(c.place[first]), count})
}

// exchange swaps two of the three segments that begin at x, y and z, in that order.
// Any two give the same cycle, so the longest stays in place.
func (c *cycle) exchange(x, y, z Node) {
	for c.steps(z, x) < max(c.steps(x, y), c.steps(y, z)) {
		x, y, z = y, z, x
	}
	left := span{int(c.place[x]), c.steps(x, y)}
	right := span{int(c.place[y]), c.steps(y, z)}
	c.flip(left)
	c.flip(right)
	c.flip(span{left.first, left.count + right.count})
}

func (c *cycle) flip(s span) {
	c.flips = append(c.flips, s)
	c.mirror(s)
}

// undoTo takes back all flips but the first count.
func (c *cycle) undoTo(count int) {
	for i := len(c.flips) - 1; i >= count; i-- {
		c.mirror(c.flips[i])
	}
	c.flips = c.flips[:count]
}

func (c *cycle) mirror(s span) {
	order, place := c.order, c.place
	i := s.first
	j := (s.first + s.count - 1) % len(order)
	for range s.count / 2 {
		order[i], order[j] = order[j], order[i]
		place[order[i]] = int32(i)
		place[order[j]] = int32(j)
		i++
		if i == len(order) {
			i = 0
		}
		if j == 0 {
			j = len(order)
		}
		j--
	}
	c.swaps += int64(s.count/2) + 4
}
