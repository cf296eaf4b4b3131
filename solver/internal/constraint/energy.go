package constraint

import "regsat/solver/internal/cdcl"

// energyFinder strengthens a cumulative constraint by time-table edge finding
// (Vilím, 2011), in the quadratic form of Schutt, Feydy and Stuckey (2013). The
// energy of a task is its demand times its duration. A window of time must have
// room for the energy of the profile within it, plus the energy that the tasks
// which start in it cannot spend outside it.
type energyFinder struct {
	resource
	budget budget
	sides  [2]energySide

	// Of the latest snapshot.
	demand  []int64 // by task, the least
	areas   []int64 // by segment: the energy of the profile before it
	movable []movableTask

	overlap []int64 // by task; scratch for explanations
}

type energySide struct {
	*timeline
	profile profile
	byLct   ordering
}

// A movableTask is one that has energy outside the profile.
type movableTask struct {
	est, lst, duration, demand int64

	area    int64 // the energy of the profile before est
	earlier int64 // the most that the movable tasks before this one can add to a window
	task    int32
	present bool

	bound  int64  // the greatest lower bound that has been found for its start
	window period // the window that implies that bound
}

func postEnergyFinder(e *cdcl.Engine, r resource) {
	n := len(r.tasks)
	p := &energyFinder{resource: r, budget: newBudget(n), demand: make([]int64, n), overlap: make([]int64, n)}
	for side, t := range newTimelines(r.tasks) {
		p.sides[side] = energySide{t, newProfile(n), newOrdering(n)}
	}
	id := e.AddPropagator(p, cdcl.Dear)
	e.WatchMin(id, r.capacity.Neg())
	for i, t := range r.tasks {
		t.watch(e, id)
		e.WatchMin(id, r.demands[i])
	}
}

func (p *energyFinder) Propagate(e *cdcl.Engine) bool { return p.budget.run(e, p.prune) }

func (p *energyFinder) prune(e *cdcl.Engine) bool {
	for side := range p.sides {
		s := &p.sides[side]
		if !s.read(e) || len(s.contested) < minStrongSize || !p.readProfile(e, s) {
			return true
		}
		p.listMovable(s)
		if !p.scanWindows(e, s) || !p.delayMovable(e, s) {
			return false
		}
	}
	return true
}

// readProfile builds the profile and its areas. It gives up if energies could
// overflow, or if there is an overload, which the time-table will report.
func (p *energyFinder) readProfile(e *cdcl.Engine, s *energySide) bool {
	e.Stats.Work += 4 * int64(len(p.tasks))
	profile := &s.profile
	profile.setCapacity(e.Max(p.capacity))
	height := profile.capacity
	span := never
	for i := range p.tasks {
		var now part
		if s.rank[i] != uncontested {
			p.demand[i] = e.Min(p.demands[i])
			height = after(height, p.demand[i])
			span = span.union(period{s.est[i], s.lct[i]})
			if s.present[i] {
				now = compulsoryPart(s.lst[i], s.ect[i], p.demand[i])
			}
		}
		profile.place(int32(i), now)
	}
	_, ok := profile.build()
	if !ok || mul(height, span.to-span.from) > maxModerate {
		return false
	}
	p.areas = append(p.areas[:0], 0, 0)
	for k := 1; k+1 < len(profile.free); k++ {
		p.areas = append(p.areas, p.areaBefore(profile, k, profile.times[k+1]))
	}
	return true
}

// areaBefore returns the energy of the profile before a time, which lies in segment k.
func (p *energyFinder) areaBefore(profile *profile, k int, time int64) int64 {
	if k == 0 {
		return 0
	}
	return p.areas[k] + (profile.capacity-profile.free[k])*(time-profile.times[k])
}

func (p *energyFinder) isMovable(s *energySide, i int32) bool {
	return s.rank[i] != uncontested && s.est[i] < s.lst[i] && s.duration[i] > 0 && p.demand[i] > 0
}

// listMovable lists the movable tasks by earliest start.
func (p *energyFinder) listMovable(s *energySide) {
	p.movable = p.movable[:0]
	var earlier int64
	for _, i := range s.contested {
		if !p.isMovable(s, i) {
			continue
		}
		est, loose := s.est[i], s.duration[i]
		p.movable = append(p.movable, movableTask{
			est: est, lst: s.lst[i], duration: s.duration[i], demand: p.demand[i], task: i, present: s.present[i],
			area: p.areaBefore(&s.profile, s.profile.locate(est), est), earlier: earlier, bound: est,
		})
		if s.present[i] {
			loose = min(loose, s.lst[i]-est)
		}
		earlier += loose * p.demand[i]
	}
}

// scanWindows tries as a window's end the latest end of each movable task.
func (p *energyFinder) scanWindows(e *cdcl.Engine, s *energySide) bool {
	s.byLct.sortBy(s.lct)
	started := 0
	previous := int64(-cdcl.Infinity)
	for _, r := range s.byLct {
		if r.key == previous || !p.isMovable(s, r.index) {
			continue
		}
		for started < len(p.movable) && p.movable[started].est < r.key {
			started++
		}
		previous = r.key
		if !p.scanWindowsTo(e, s, r.key, p.movable[:started]) {
			return false
		}
	}
	return true
}

// scanWindowsTo tries the windows with a given end, moving their start back over
// one task after another. It keeps track of the claimant: the task that would need
// the most energy beyond what is already counted for it. A present task needs that
// energy if it starts at its earliest, and an optional one if it runs at all.
func (p *energyFinder) scanWindowsTo(e *cdcl.Engine, s *energySide, end int64, tasks []movableTask) bool {
	least, most := e.Min(p.capacity), s.profile.capacity
	counted := p.areaBefore(&s.profile, s.profile.locate(end), end)
	var claimant *movableTask
	var claim int64
	for k := len(tasks) - 1; k >= 0; k-- {
		e.Stats.Work++
		t := &tasks[k]
		late := max(0, min(t.duration, end-t.lst)) // its time in the window if it starts last
		extra := late
		if t.present {
			early := min(t.duration, end-t.est)
			compulsory := max(0, t.est+early-t.lst)
			counted = counted + t.demand*(late-compulsory)
			extra = early - late
		}
		if t.demand*extra > claim {
			claimant = t
			claim = t.demand * extra
		}

		window, length, energy := period{t.est, end}, end-t.est, counted-t.area
		if least*length-energy >= claim+t.earlier {
			break
		}
		if energy > least*length {
			least = min((energy-1)/length, most) + 1
			p.citeEnergy(s, window, noTask, (least-1)*length+1)
			if !s.conclude(e, p.capacity.AtLeast(least)) {
				return false
			}
		}
		spare := most*length - energy
		if claim > spare {
			claimant.confine(window, spare)
		}
	}
	return true
}

// confine notes that t can take no more than spare, on top of what is counted
// for it, of a window that starts no later than it.
func (t *movableTask) confine(window period, spare int64) {
	bound := t.lst + 1
	if t.present {
		bound = min(window.to, t.lst) - spare/t.demand
	}
	if bound > t.bound {
		t.bound = bound
		t.window = window
	}
}

func (p *energyFinder) delayMovable(e *cdcl.Engine, s *energySide) bool {
	capacity := s.profile.capacity
	for k := range p.movable {
		t := &p.movable[k]
		if t.bound == t.est {
			continue
		}
		overlap := min(t.duration, t.window.to-t.bound+1) // the least, were it to start too soon
		p.citeEnergy(s, t.window, t.task, capacity*(t.window.to-t.window.from)-t.demand*overlap+1)
		s.cite(p.capacity.AtMost(capacity))
		s.cite(p.demands[t.task].AtLeast(t.demand))
		if !s.delay(e, t.task, t.window.from+overlap-t.duration, t.bound) {
			return false
		}
	}
	return true
}

// citeEnergy adds to the reason that the tasks other than skip spend at least
// need in a window. What they spend beyond that goes first to leaving tasks
// out, and then to widening the bounds of the rest.
func (p *energyFinder) citeEnergy(s *energySide, window period, skip int32, need int64) {
	surplus := -need
	for _, j := range s.contested {
		p.overlap[j] = 0
		if j != skip && s.present[j] {
			p.overlap[j] = max(0, min(s.duration[j], window.to-window.from, s.ect[j]-window.from, window.to-s.lst[j]))
			surplus += p.overlap[j] * p.demand[j]
		}
	}
	for _, j := range s.contested {
		energy := p.overlap[j] * p.demand[j]
		if energy <= surplus {
			p.overlap[j] = 0
			surplus -= energy
		}
	}
	for _, j := range s.contested {
		if p.overlap[j] > 0 {
			overlap := p.overlap[j] - surplus/p.demand[j]
			surplus %= p.demand[j]
			s.citeTask(j, window.from+overlap-s.duration[j], window.to-overlap)
			s.cite(p.demands[j].AtLeast(p.demand[j]))
		}
	}
}
