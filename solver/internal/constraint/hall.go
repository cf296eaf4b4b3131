package constraint

import (
	"slices"
	"sort"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// hall makes all-different consistent on bounds. A Hall interval has as many
// values as there are arguments confined to it, so no other argument can enter it.
//
// After López-Ortiz et al. (2003), the arguments are taken by upper bound, and
// each is given the least value that is still free. A run of given values that
// reaches the upper bound is a Hall interval.
type hall struct {
	args   []cdcl.View
	except signed.Set
	budget budget

	// The snapshot is of the arguments on side 0, and of their negations on side 1.
	side         int
	byMin, byMax ordering
	exempt       []bool // by argument: its bounds admit an excepted value

	buckets   []bucket
	bucketOf  []int32  // by argument: the bucket that starts at its lower bound
	intervals ordering // the maximal Hall intervals: last value and first bucket

	journal journal[hallNote]
	members []signed.Interval // this, indices and counts are scratch for explanations
	indices []int32
	counts  []int32
}

// A bucket is the values from one lower bound up to the next. Those that are
// full are joined to the next that is not, in a disjoint-set forest.
type bucket struct {
	floor  int64
	next   int64 // the least value not given out
	parent int32
	first  int32 // at a root, the least bucket of its set
}

// A hallNote says that an argument was raised past a Hall interval.
type hallNote struct {
	signed.Interval
	arg  int32
	side int8
}

func postHall(e *cdcl.Engine, args []cdcl.View, except signed.Set) {
	n := len(args)
	p := &hall{
		args: args, except: except, budget: newBudget(n), byMin: newOrdering(n), byMax: newOrdering(n),
		exempt: make([]bool, n), bucketOf: make([]int32, n), counts: make([]int32, n),
	}
	e.WatchBounds(e.AddPropagator(p, cdcl.Dear), args...)
}

func (p *hall) Propagate(e *cdcl.Engine) bool { return p.budget.run(e, p.prune) }

func (p *hall) prune(e *cdcl.Engine) bool {
	e.Stats.Work += 4 * int64(len(p.args))
	p.read(e)
	if !p.raise(e) {
		return false
	}
	p.mirror()
	return p.raise(e)
}

func (p *hall) read(e *cdcl.Engine) {
	for k := range p.args {
		p.byMin[k].key = e.Min(oriented(p.args[p.byMin[k].index], p.side))
		p.byMax[k].key = e.Max(oriented(p.args[p.byMax[k].index], p.side))
	}
	p.byMin.sort()
	p.byMax.sort()
	if len(p.except) == 0 {
		return
	}
	for i, v := range p.args {
		k := sort.Search(len(p.except), func(k int) bool { return p.except[k].Max >= e.Min(v) })
		p.exempt[i] = k < len(p.except) && p.except[k].Min <= e.Max(v)
	}
}

// mirror turns the snapshot to the other side, where it stays for the next run.
func (p *hall) mirror() {
	p.side = 1 - p.side
	p.byMin, p.byMax = p.byMax, p.byMin
	slices.Reverse(p.byMin)
	slices.Reverse(p.byMax)
	for k := range p.args {
		p.byMin[k].key = -p.byMin[k].key
		p.byMax[k].key = -p.byMax[k].key
	}
}

func (p *hall) emptyBuckets() {
	buckets := p.buckets[:0]
	for k, r := range p.byMin {
		n := int32(len(buckets))
		if k == 0 || r.key != p.byMin[k-1].key {
			buckets = append(buckets, bucket{floor: r.key, next: r.key, parent: n, first: n})
		}
		p.bucketOf[r.index] = int32(len(buckets) - 1)
	}
	p.buckets = append(buckets, bucket{floor: cdcl.Infinity})
}

// vacant returns the first bucket from k on that is not full.
func (p *hall) vacant(k int32) int32 {
	for b := p.buckets; b[k].parent != k; k = b[k].parent {
		b[k].parent = b[b[k].parent].parent
	}
	return k
}

// raise lifts the lower bounds out of the Hall intervals. An argument that finds
// no free value lies within one, and so fails there.
func (p *hall) raise(e *cdcl.Engine) bool {
	p.emptyBuckets()
	buckets := p.buckets
	p.intervals = p.intervals[:0]
	for _, r := range p.byMax {
		i := r.index
		own := p.bucketOf[r.index]
		b := &buckets[own]
		if b.next > b.floor && !p.lift(e, i, own) {
			return false
		}
		if p.exempt[i] {
			continue
		}
		k := p.vacant(own)
		first := buckets[k].first
		buckets[k].next++
		if buckets[k].next == buckets[k+1].floor {
			buckets[k].parent = k + 1
			k = p.vacant(k + 1)
			buckets[k].first = first
		}
		if buckets[k].next > r.key {
			n := len(p.intervals)
			for n > 0 && p.intervals[n-1].index >= first {
				n--
			}
			p.intervals = append(p.intervals[:n], ranked{r.key, first})
		}
	}
	return true
}

// lift raises argument i past the Hall interval that holds its bucket's floor, if any does.
func (p *hall) lift(e *cdcl.Engine, i, own int32) bool {
	k := p.intervals.search(p.buckets[own].floor)
	if k == len(p.intervals) || p.intervals[k].index > own {
		return true
	}
	interval := signed.Interval{Min: p.buckets[p.intervals[k].index].floor, Max: p.intervals[k].key}
	why := p.journal.reason(e, hallNote{interval, i, int8(p.side)})
	return e.Set(oriented(p.args[i], p.side).AtLeast(interval.Max+1), why)
}

// Explain cites a small Hall interval that implies l. It lies within the one that
// the propagator found.
func (p *hall) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	e.Stats.Work += int64(len(p.args))
	note := p.journal.note(data)
	side := int(note.side)
	p.members = p.members[:0]
	p.indices = p.indices[:0]
	for j, v := range p.args {
		v = oriented(v, side)
		if int32(j) != note.arg && e.WasTrue(v.AtLeast(note.Min), at) && e.WasTrue(v.AtMost(note.Max), at) {
			p.members = append(p.members, signed.Interval{Min: e.MinAt(v, at), Max: e.MaxAt(v, at)})
			p.indices = append(p.indices, int32(j))
		}
	}

	v := oriented(p.args[note.arg], side)
	hi := p.shrink(note.Interval, l.Bound+v.Offset-1)
	p.negateMembers()
	lo := -p.shrink(signed.Interval{Min: -hi, Max: -note.Min}, -min(e.MinAt(v, at), hi))
	p.negateMembers()

	wanted := hi - lo + 1
	for k, m := range p.members {
		if wanted > 0 && lo <= m.Min && m.Max <= hi {
			member := oriented(p.args[p.indices[k]], side)
			out = append(out, member.AtLeast(lo), member.AtMost(hi))
			wanted--
		}
	}
	return append(out, v.AtLeast(lo))
}

// shrink returns the least value, from reach on, at which a Hall interval of
// the members can be cut off and still be one.
func (p *hall) shrink(interval signed.Interval, reach int64) int64 {
	counts := p.counts[:interval.Max-interval.Min+1]
	clear(counts)
	for _, m := range p.members {
		if interval.Min <= m.Min && m.Max <= interval.Max {
			counts[m.Max-interval.Min]++
		}
	}
	end := interval.Min
	confined := int64(counts[0])
	for end < reach || confined <= end-interval.Min {
		end++
		confined += int64(counts[end-interval.Min])
	}
	return end
}

func (p *hall) negateMembers() {
	for k, m := range p.members {
		p.members[k] = signed.Interval{Min: -m.Max, Max: -m.Min}
	}
}
