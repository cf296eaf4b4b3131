package run

import (
	"time"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// finalStats returns the standard statistics of FlatZinc. Those that only the
// solver knows are left out if it has not returned.
func (r *report) finalStats() []flatzinc.Stat {
	total := time.Since(r.start)
	init := total
	switch {
	case r.result != nil:
		init = r.began.Sub(r.start) + r.result.Stats.LoadTime
	case r.problem != nil:
		init = r.began.Sub(r.start) + r.last.stats.LoadTime
	}

	stats := append(r.objectiveStats(), flatzinc.IntStat("solutions", r.solutions))
	if r.result != nil {
		s := r.result.Stats
		stats = append(stats,
			flatzinc.IntStat("variables", int64(s.Variables)),
			flatzinc.IntStat("propagators", int64(s.Propagators)),
			flatzinc.IntStat("nodes", s.Decisions),
			flatzinc.IntStat("failures", s.Conflicts),
			flatzinc.IntStat("restarts", s.Restarts),
			flatzinc.IntStat("propagations", s.Invocations),
			flatzinc.IntStat("nogoods", s.Learnt),
			flatzinc.IntStat("backjumps", s.Backjumps),
			flatzinc.IntStat("peakDepth", int64(s.PeakDepth)))
		if r.simulated {
			stats = append(stats, flatzinc.IntStat("simulatedWork", s.SlowestWork))
		}
	}
	if kB, ok := peakMemory(); ok {
		stats = append(stats, flatzinc.FloatStat("peakMem", float64(kB*10/1024)/10))
	}
	return append(stats, seconds("initTime", init), seconds("solveTime", total-init))
}

// objectiveStats returns whichever of the objective and its bound are known.
func (r *report) objectiveStats() []flatzinc.Stat {
	var stats []flatzinc.Stat
	if r.optimising() && r.solutions > 0 {
		stats = append(stats, objectiveStat(r.problem, r.last))
	}
	if r.optimising() && finite(r.bound) {
		stats = append(stats, r.problem.gauge().boundStat(r.bound))
	}
	return stats
}

func finite(bound int64) bool { return -signed.Infinity < bound && bound < signed.Infinity }

func seconds(name string, d time.Duration) flatzinc.Stat {
	return flatzinc.FloatStat(name, float64(d.Milliseconds())/1000)
}
