package search

import (
	"cmp"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/signed"
)

// precedences keep part of a schedule by the order of its tasks and not by
// their times, so that the whole can still close up (Godard, Laborie and
// Nuijten, 2005). Where the model has no literal for an order, one is made.
type precedences struct {
	made map[precedence]cdcl.Lit
	kept []constraint.Task
}

// A precedence says that a task ends before another starts.
type precedence struct{ start, duration, next cdcl.View }

// maxPrecedences limits the literals made, as each slows all later propagation a little.
const maxPrecedences = 20000

// keep appends the orders that hold in the best solution between times that are not selected.
func (p *precedences) keep(w *worker, free *selection, out []cdcl.Lit) []cdcl.Lit {
	holds := func(l cdcl.Lit) bool { return w.bestValue(cdcl.View{SVar: l.SVar}) >= l.Bound }
	for _, o := range w.structure.schedule.Orders {
		if !free.has(o.X) && !free.has(o.Y) && holds(o.Lit) {
			out = append(out, o.Lit)
		}
	}
	w.Stats.Work += int64(len(w.structure.schedule.Orders))

	start := func(t constraint.Task) int64 { return w.bestValue(t.Start) }
	end := func(t constraint.Task) int64 { return start(t) + w.bestValue(t.Duration) }
	for _, resource := range w.structure.schedule.Resources {
		p.kept = p.kept[:0]
		for _, t := range resource {
			if !free.has(t.Start.SVar.Var()) && holds(t.Present) && end(t) > start(t) {
				p.kept = append(p.kept, t)
				out = append(out, t.Present)
			}
		}
		slices.SortFunc(p.kept, func(a, b constraint.Task) int { return cmp.Compare(start(a), start(b)) })
		// A task precedes those that start after it and before any of them has
		// ended. The others follow by transitivity.
		for i, t := range p.kept {
			horizon := int64(cdcl.Infinity)
			for _, next := range p.kept[i+1:] {
				w.Stats.Work++
				if start(next) >= horizon {
					break
				}
				if start(next) >= end(t) {
					horizon = min(horizon, end(next))
					out = append(out, p.literal(w, precedence{t.Start, t.Duration, next.Start}, end(t)))
				}
			}
		}
	}
	return out
}

// literal returns one that enforces a precedence or, when no more can be made,
// at least holds the later task back until the given time.
func (p *precedences) literal(w *worker, key precedence, time int64) cdcl.Lit {
	if l, ok := p.made[key]; ok {
		return l
	}
	if len(p.made) == maxPrecedences || w.Proving() {
		return key.next.AtLeast(time)
	}
	if p.made == nil {
		p.made = map[precedence]cdcl.Lit{}
	}
	l := w.NewBool()
	w.AddSum(l, []cdcl.View{key.start, key.duration, key.next.Neg()}, signed.AtMost, 0)
	p.made[key] = l
	return l
}
