package cdcl

import "math/bits"

// An atom is something to branch on, with an activity that grows when it takes
// part in a conflict (VSIDS). Each variable has one atom that stands for the
// whole of it. An integer also gets atoms for the thresholds that conflicts
// name: to branch on "starts after 40" is as useful as on any Boolean, while to
// fix the start outright seldom is. In a wide domain, neighbouring thresholds
// share an atom, which remembers the latest.
type atom struct {
	threshold int64
	x         Var
	heapPos   int32  // or parked, or idle
	next      atomID // parked on the same level
	whole     bool   // it stands for x, and not for a threshold
}

type atomID int32

const (
	noAtom atomID = -1

	parked = -1 // decided on a level above the root
	idle   = -2 // new, or decided for good
)

// maxThresholds is the number of atoms among which a domain is divided.
const maxThresholds = 256

// varAtoms leads from a variable to its atoms.
type varAtoms struct {
	whole      atomID
	thresholds int32 // index in order.scales; 0 for none yet, twoValued for never
}

const twoValued = -1

// A scale divides a domain evenly among atoms.
type scale struct {
	base  int64
	first int32 // in order.scaled
	count int32
	shift uint8
}

type heapEntry struct {
	activity float64
	id       atomID
}

type order struct {
	atoms    []atom
	activity []float64   // by atom
	heap     []heapEntry // the atoms not known to be decided, the most active on top
	vars     []varAtoms
	scales   []scale
	scaled   []atomID
	bump     float64
	blurred  bool
}

func (o *order) init(vars int, blurred bool) {
	o.atoms = make([]atom, 0, vars)
	o.activity = make([]float64, 0, vars)
	o.heap = make([]heapEntry, 0, vars)
	o.vars = make([]varAtoms, 0, vars)
	o.scales = make([]scale, 1)
	o.bump, o.blurred = 1, blurred
}

// activityDecay is the weight of a conflict against that of the next.
const activityDecay = 0.95

func (o *order) newAtom(a atom, activity float64) atomID {
	a.heapPos = idle
	o.atoms = append(o.atoms, a)
	o.activity = append(o.activity, activity)
	return atomID(len(o.atoms) - 1)
}

func (e *Engine) addToOrder(x Var, lo, hi int64) {
	// Until conflicts say otherwise, variables are taken in the order made:
	// models declare their decisions before what is derived from them.
	// A seed other than 0 blurs that order.
	o, activity := &e.order, 1e-9/float64(x+1)
	if o.blurred {
		activity *= e.Rand.Float64()
	}
	v := varAtoms{whole: o.newAtom(atom{x: x, whole: true}, activity)}
	if uint64(hi-lo) <= 1 {
		v.thresholds = twoValued
	}
	o.vars = append(o.vars, v)
	o.insert(v.whole)
}

// bumpLit raises the activity of the atom of l.
func (e *Engine) bumpLit(l Lit) {
	o := &e.order
	if l.SVar.Negated() {
		l = l.Not()
	}
	x := l.SVar.Var()
	v := &o.vars[x]
	if v.thresholds == twoValued {
		o.raise(v.whole, o.bump)
		return
	}
	if v.thresholds == 0 {
		v.thresholds = o.addScale(max(e.RootMin(x.View()), -MaxValue), min(e.RootMax(x.View()), MaxValue))
	}
	id := &o.scaled[o.scales[v.thresholds].index(l.Bound)]
	if *id == noAtom {
		*id = o.newAtom(atom{x: x}, 0)
	}
	o.atoms[*id].threshold = l.Bound
	o.raise(*id, o.bump)
	if o.atoms[*id].heapPos == idle {
		o.insert(*id)
	}
}

// index returns the place in order.scaled of the atom for x >= threshold.
func (sc *scale) index(threshold int64) int32 {
	return sc.first + int32(min(uint64(max(threshold-1, sc.base)-sc.base)>>sc.shift, uint64(sc.count-1)))
}

func (e *Engine) activityOf(l Lit) float64 {
	o := &e.order
	if l.SVar.Negated() {
		l = l.Not()
	}
	v := o.vars[l.SVar.Var()]
	if v.thresholds > 0 {
		if id := o.scaled[o.scales[v.thresholds].index(l.Bound)]; id != noAtom {
			return o.activity[id]
		}
	}
	return o.activity[v.whole]
}

func (o *order) addScale(lo, hi int64) int32 {
	span := max(uint64(hi-lo), 1) - 1
	shift := bits.Len64(span / maxThresholds)
	sc := scale{base: lo, first: int32(len(o.scaled)), count: int32(span>>shift) + 1, shift: uint8(shift)}
	for range sc.count {
		o.scaled = append(o.scaled, noAtom)
	}
	o.scales = append(o.scales, sc)
	return int32(len(o.scales) - 1)
}

func (o *order) raise(id atomID, amount float64) {
	o.activity[id] += amount
	if i := o.atoms[id].heapPos; i >= 0 {
		o.siftUp(i, heapEntry{o.activity[id], id})
	}
}

// age makes all past conflicts count for less than the next.
func (o *order) age() {
	const limit = 1e100
	o.bump /= activityDecay
	if o.bump < limit {
		return
	}
	o.bump /= limit
	for i := range o.activity {
		o.activity[i] /= limit
	}
	for i := range o.heap {
		o.heap[i].activity /= limit
	}
}

// pickActive returns a decision on the most active atom that is open, or True
// if all variables are fixed.
func (e *Engine) pickActive() Lit {
	o := &e.order
	for len(o.heap) > 0 {
		id := o.heap[0].id
		a := &o.atoms[id]
		x := a.x.View()
		var decided Level
		if l := x.AtLeast(a.threshold); a.whole {
			if !e.IsFixed(x) {
				return e.towardsPhase(a.x)
			}
			if p := max(e.svars[x.SVar].last, e.svars[x.SVar^1].last); p >= 0 {
				decided = e.trail[p].level
			}
		} else if e.IsTrue(l) {
			decided = e.levelOf(l)
		} else if e.IsFalse(l) {
			decided = e.levelOf(l.Not())
		} else if e.phases.of(a.x) >= l.Bound {
			return l
		} else {
			return l.Not()
		}
		e.Stats.Work += 4
		o.pop()
		if decided > rootLevel {
			o.park(id, &e.levels[decided].parked)
		}
	}
	return True
}

// park sets an atom aside until the level that decided it is undone. So
// backtracking touches only the atoms that left the heap, and not one for every event.
func (o *order) park(id atomID, list *atomID) {
	o.atoms[id].heapPos, o.atoms[id].next = parked, *list
	*list = id
}

func (o *order) unpark(list atomID) {
	for id := list; id != noAtom; id = o.atoms[id].next {
		o.insert(id)
	}
}

func (o *order) insert(id atomID) {
	o.heap = append(o.heap, heapEntry{})
	o.siftUp(int32(len(o.heap)-1), heapEntry{o.activity[id], id})
}

func (o *order) put(i int32, entry heapEntry) {
	o.heap[i] = entry
	o.atoms[entry.id].heapPos = i
}

func (o *order) siftUp(i int32, entry heapEntry) {
	for i > 0 {
		parent := (i - 1) / 2
		if o.heap[parent].activity >= entry.activity {
			break
		}
		o.put(i, o.heap[parent])
		i = parent
	}
	o.put(i, entry)
}

func (o *order) pop() {
	o.atoms[o.heap[0].id].heapPos = idle
	n := int32(len(o.heap) - 1)
	entry := o.heap[n]
	o.heap = o.heap[:n]
	if n == 0 {
		return
	}
	var i int32
	for child := int32(1); child < n; i, child = child, 2*child+1 {
		if child+1 < n && o.heap[child+1].activity > o.heap[child].activity {
			child++
		}
		if entry.activity >= o.heap[child].activity {
			break
		}
		o.put(i, o.heap[child])
	}
	o.put(i, entry)
}
