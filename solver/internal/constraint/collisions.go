package constraint

import (
	"math/bits"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

// collisions is the violation of an AllDifferent: the number of arguments that
// repeat a value. The arguments are hashed by value into buckets. Each bucket is
// a row, so a contested value gains a weight of its own.
type collisions struct {
	args    []signed.View
	except  signed.Set
	first   local.RowID // the row of bucket 0
	factor  uint64
	shift   int
	buckets []valueBucket
	members []member // by argument
}

// A valueBucket lists the arguments whose values have one hash.
type valueBucket struct {
	head    int32
	repeats int32 // the arguments in the list, less their different values
}

// A member is an argument in the list of its bucket, unless its value is excepted.
type member struct {
	value      int64
	prev, next int32
}

// noMember ends a list of members.
const noMember = -1

// addCollisions adds the rows that hold if no two of args share a value outside except.
func addCollisions(m *local.Compiler, args []signed.View, except signed.Set) {
	m.KeepInRange(args...)
	if len(args) < 2 {
		return
	}
	lo, hi := int64(arith.Infinity), int64(-arith.Infinity)
	for _, v := range args {
		lo = min(lo, m.Bounds(v).Min)
		hi = max(hi, m.Bounds(v).Max)
	}
	width := uint64(arith.Sub(hi, lo))
	hashBits := bits.Len64(min(width, 2*uint64(len(args))))
	c := &collisions{
		args:    slices.Clone(args),
		except:  slices.Clone(except),
		factor:  0x9e3779b97f4a7c15, // Fibonacci hashing
		shift:   64 - hashBits,
		buckets: slices.Repeat([]valueBucket{{head: noMember}}, 1<<hashBits),
		members: make([]member, len(args)),
	}
	if width < 1<<hashBits { // the low bits tell all values apart
		c.factor = 1 << c.shift
	}
	c.first = m.AddIncremental(c, c.args, len(c.buckets))
}

func (c *collisions) hash(value int64) local.RowID {
	return local.RowID(uint64(value) * c.factor >> c.shift)
}

// holder returns the first listed argument other than skip that has the value, or noMember.
func (c *collisions) holder(value int64, skip int32) int32 {
	i := c.buckets[c.hash(value)].head
	for i != noMember && (i == skip || c.members[i].value != value) {
		i = c.members[i].next
	}
	return i
}

func (c *collisions) Start(s *local.Search) {
	for i := range c.args {
		c.enter(s, int32(i))
	}
}

func (c *collisions) Update(s *local.Search, operand int) {
	c.leave(s, int32(operand))
	c.enter(s, int32(operand))
	s.Spend(10)
}

// enter lists argument i under its current value.
func (c *collisions) enter(s *local.Search, i int32) {
	value := s.Value(c.args[i])
	hash := c.hash(value)
	bucket := &c.buckets[hash]
	c.members[i] = member{value, noMember, bucket.head}
	if c.except.Contains(value) {
		return
	}
	if bucket.head != noMember {
		c.members[bucket.head].prev = i
	}
	bucket.head = i
	if c.holder(value, i) != noMember {
		bucket.repeats++
		s.Refresh(c.first + hash)
	}
}

// leave undoes enter.
func (c *collisions) leave(s *local.Search, i int32) {
	m := c.members[i]
	if c.except.Contains(m.value) {
		return
	}
	hash := c.hash(m.value)
	bucket := &c.buckets[hash]
	if m.prev == noMember {
		bucket.head = m.next
	} else {
		c.members[m.prev].next = m.next
	}
	if m.next != noMember {
		c.members[m.next].prev = m.prev
	}
	if c.holder(m.value, i) != noMember {
		bucket.repeats--
		s.Refresh(c.first + hash)
	}
}

func (c *collisions) Measure(_ *local.Search, row local.RowID) float64 {
	return float64(c.buckets[row-c.first].repeats)
}

// Offer proposes to move any argument of the bucket that shares its value.
func (c *collisions) Offer(s *local.Search, row local.RowID) {
	for i := c.buckets[row-c.first].head; i != noMember && !s.HasEnoughOffers(); i = c.members[i].next {
		if c.holder(c.members[i].value, i) != noMember {
			s.OfferAny(c.args[i])
		}
	}
}

// Estimate charges an argument for the values that others hold. It goes through
// the values on offer or through the arguments, whichever are fewer.
func (c *collisions) Estimate(s *local.Search, _ local.RowID, operand int) {
	p := s.Profile()
	i := int32(operand)
	v := c.args[i]
	charge := func(value int64) { p.AddRange(v, value, value, s.Weight(c.first+c.hash(value)), 0) }
	width := arith.Sub(p.Within.Max, p.Within.Min)
	if width >= int64(len(c.args)) {
		s.Spend(4 * len(c.args))
		for j, m := range c.members {
			if c.holder(m.value, i) == int32(j) {
				charge(m.value)
			}
		}
		return
	}
	s.Spend(3 * int(width+2))
	for x := p.Within.Min; x <= p.Within.Max; x++ {
		value := v.Offset + local.Direction(v)*x
		if x != p.Current && c.holder(value, i) != noMember {
			charge(value)
		}
	}
	if c.holder(c.members[i].value, i) != noMember {
		charge(c.members[i].value)
	}
}
