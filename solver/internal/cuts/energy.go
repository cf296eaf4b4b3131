package cuts

// Cuts for a cumulative resource; CP-SAT has both kinds.
//
// Energy: in any window of time, the work that the present tasks must do there is at
// most the capacity times its length (Baptiste, Le Pape and Nuijten, "Satisfiability
// tests and time-bound adjustments for cumulative scheduling problems", 1999).
//
// Completion times: tasks that start at r or later, with energies e that add up to E,
// can do no better than to fill the capacity C from r on. The mean time at which their
// work is done is therefore at least r + E/2C:
//
//	Σ e·(start + duration/2) ≥ r·E + E²/2C.
//
// On a machine, this is the inequality of Queyranne, "Structure of a simple scheduling
// polyhedron" (1993), and as there, the sets worth trying are the prefixes in the order
// of the midpoints. The same holds with time reversed.

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/arith"
)

// A Task uses at least Demand of a resource for at least Duration from Start on, if it is present.
type Task struct {
	Start            Affine
	Duration, Demand int64
	Present          Lit
}

// A Resource says that at no time do the tasks together use more than Capacity.
type Resource struct {
	Tasks    []Task
	Capacity Affine
}

// maxTimes limits the starts of windows that one call tries, and likewise the ends.
const maxTimes = 32

// A job is a task with the bounds of its start.
type job struct {
	Task
	earliest, latest int64
	value            float64 // of the presence for energy, of the midpoint for completion times
}

// Energy offers energy and completion-time cuts of a resource.
func (s *Separator) Energy(r *Resource) {
	s.cutWindows(r)
	s.cutCompletions(r, false)
	s.cutCompletions(r, true)
}

func (t *Task) hasEnergy() bool { return t.Demand > 0 && t.Duration > 0 && t.Duration <= farthest }

// sample sorts times, and keeps at most maxTimes distinct ones, evenly spread.
func (s *Separator) sample(times []int64) []int64 {
	s.charge(10 * len(times))
	slices.Sort(times)
	times = slices.Compact(times)
	if len(times) <= maxTimes {
		return times
	}
	// The extremes always stay, and the rest vary from round to round.
	last := len(times) - 1
	shift := s.random.IntN(last)
	for i := 1; i < maxTimes-1; i++ {
		times[i] = times[(i*last+shift)/(maxTimes-1)]
	}
	times[maxTimes-1] = times[last]
	return times[:maxTimes]
}

// overlap returns the least time that a job spends between from and to.
func (j *job) overlap(from, to int64) int64 {
	return max(0, min(j.Duration, to-from, j.earliest+j.Duration-from, to-j.latest))
}

// cutWindows offers, for each start of a window, the energy cut of the most overloaded end.
func (s *Separator) cutWindows(r *Resource) {
	p := s.point
	if least, ok := p.least(r.Capacity); !ok || least < 0 {
		return // With no task present, nothing need keep the capacity from being negative.
	}
	s.jobs = s.jobs[:0]
	starts, ends := s.times[0][:0], s.times[1][:0]
	isConstant := r.Capacity.Coef == 0
	for _, t := range r.Tasks {
		earliest, hasEarliest := p.least(t.Start)
		latest, hasLatest := p.greatest(t.Start)
		if t.hasEnergy() && hasEarliest && hasLatest {
			s.jobs = append(s.jobs, job{t, earliest, latest, p.truth(t.Present)})
			starts = append(starts, earliest, latest)
			ends = append(ends, earliest+t.Duration, latest+t.Duration)
			isConstant = isConstant && p.isTrue(t.Present)
		}
	}
	s.times = [2][]int64{starts, ends}
	if isConstant {
		return
	}
	ends = s.sample(ends)
	for _, from := range s.sample(starts) {
		bestEnd := from
		bestOverload := minViolation
		for _, to := range ends {
			if to <= from {
				continue
			}
			if overload := s.load(from, to) - p.valueOf(r.Capacity); overload > bestOverload {
				bestEnd = to
				bestOverload = overload
			}
		}
		if bestEnd > from {
			s.offerWindow(r, from, bestEnd)
		}
	}
}

// load returns the least mean use of the resource in a window, at the point.
func (s *Separator) load(from, to int64) float64 {
	s.charge(len(s.jobs))
	energy := 0.0
	for i := range s.jobs {
		j := &s.jobs[i]
		energy += float64(float64(j.overlap(from, to)) * float64(j.Demand) * j.value)
	}
	return energy / float64(to-from)
}

func (s *Separator) offerWindow(r *Resource, from, to int64) {
	for i := range s.jobs {
		j := &s.jobs[i]
		s.cut.addLit(j.Present, s.cut.times(j.overlap(from, to), j.Demand))
	}
	s.cut.addAffine(r.Capacity, from-to)
	s.offer()
}

// cutCompletions offers, for each release time, the completion-time cut of the best prefix.
func (s *Separator) cutCompletions(r *Resource, isReversed bool) {
	p := s.point
	capacity, ok := p.greatest(r.Capacity)
	if !ok || capacity <= 0 {
		return
	}
	s.jobs = s.jobs[:0]
	s.times[0] = s.times[0][:0]
	for _, t := range r.Tasks {
		if !t.hasEnergy() || !p.isTrue(t.Present) || !arith.InRange(t.Start.Offset) {
			continue
		}
		if isReversed {
			t.Start = t.Start.negated()
			t.Start.Offset -= t.Duration
		}
		if earliest, ok := p.least(t.Start); ok {
			s.jobs = append(s.jobs, job{Task: t, earliest: earliest, value: p.valueOf(t.Start) + float64(t.Duration)/2})
			s.times[0] = append(s.times[0], earliest)
		}
	}
	s.charge(30 * len(s.jobs))
	slices.SortFunc(s.jobs, func(a, b job) int { return cmp.Compare(a.value, b.value) })
	for _, release := range s.sample(s.times[0]) {
		if length := s.bestPrefix(release, capacity); length > 0 {
			s.offerCompletions(s.jobs[:length], release, capacity)
		}
	}
}

// bestPrefix returns the length of the prefix of the jobs whose cut is deepest, or 0.
// Jobs that can start before the release are left out of it.
func (s *Separator) bestPrefix(release, capacity int64) int {
	s.charge(3 * len(s.jobs))
	var total, moment, squares float64
	best := 0
	bestEfficacy := minEfficacy
	for i, j := range s.jobs {
		if j.earliest < release {
			continue
		}
		energy := float64(float64(j.Duration) * float64(j.Demand))
		total += energy
		moment += float64(energy * (j.value - float64(release)))
		squares += square(energy)
		efficacy := (square(total)/(2*float64(capacity)) - moment) / math.Sqrt(squares)
		if efficacy > bestEfficacy {
			best = i + 1
			bestEfficacy = efficacy
		}
	}
	return best
}

// offerCompletions offers the inequality at the head of this file, doubled.
func (s *Separator) offerCompletions(jobs []job, release, capacity int64) {
	cut := &s.cut
	var total int64
	for _, j := range jobs {
		if j.earliest < release {
			continue
		}
		energy := cut.times(j.Duration, j.Demand)
		total += energy
		if !arith.InRange(total) {
			cut.clear()
			return
		}
		cut.addAffine(j.Start, cut.times(-2, energy))
		cut.addRight(energy, j.Duration-2*release)
	}
	cut.rhs = cut.rhs.Add(arith.WideProduct(-total, total).FloorDiv(capacity))
	s.offer()
}
