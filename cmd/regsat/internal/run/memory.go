package run

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"

	"regsat/cmd/regsat/internal/memlimit"
)

const (
	// The fractions of the memory limit at which the solver is first asked to
	// free memory, and at which the job is stopped. The rest is for printing.
	nearLimit = 0.7
	atLimit   = 0.95

	// collectLimit is the fraction that the garbage collector tries to stay below.
	collectLimit = 0.9

	// limitRenewal is how often the limit is adapted to what other processes use.
	limitRenewal = 500 * time.Millisecond

	// fastestGrowth, in bytes a millisecond, tells how long the next look can wait
	// while the limit is far away.
	fastestGrowth = 16 << 20

	// memoryPoll is short enough that little can be allocated between two looks.
	memoryPoll = 5 * time.Millisecond

	// shedPolls is how many of them the solver is given to free memory.
	shedPolls = 40
)

// A memoryGuard keeps a job within a limit.
type memoryGuard struct {
	limit   int64
	used    func() int64
	collect func() // gives garbage back to the system
	shed    chan struct{}

	alarm   int64         // the use at which it acts next
	waiting int           // polls, until what has been shed is collected
	pause   time.Duration // until the next poll
}

func newMemoryGuard() *memoryGuard {
	return &memoryGuard{used: memoryInUse, collect: debug.FreeOSMemory, shed: make(chan struct{}, 1)}
}

// watch polls until ctx is done, or calls stop at the limit.
func (g *memoryGuard) watch(ctx context.Context, budget *memlimit.Budget, stop func(error)) {
	collectorLimit := debug.SetMemoryLimit(-1) // from GOMEMLIMIT
	var limit memlimit.Limit
	var renewed time.Time
	for {
		if time.Since(renewed) > limitRenewal {
			renewed = time.Now()
			limit = budget.Limit()
			if limit.Bytes == 0 {
				return
			}
			g.limit = limit.Bytes
			debug.SetMemoryLimit(min(collectorLimit, int64(collectLimit*float64(g.limit))))
			if limit.Source != "" {
				g.collect = g.collectWithinLimit
			}
		}
		if !g.poll() {
			stop(fmt.Errorf("%v has been reached", limit))
			return
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(g.pause):
		}
	}
}

// collectWithinLimit collects garbage, but stops waiting for that at the limit.
// The job allocates meanwhile, and the system forgives no overshoot.
func (g *memoryGuard) collectWithinLimit() {
	done := make(chan struct{})
	go func() {
		debug.FreeOSMemory()
		close(done)
	}()
	for g.used() < g.limit {
		select {
		case <-done:
			return
		case <-time.After(memoryPoll):
		}
	}
}

// poll reports whether the job may go on. The alarm stays a third of the way from
// the use to the limit, so a problem that is large but steady is left in peace.
func (g *memoryGuard) poll() bool {
	near, full := int64(nearLimit*float64(g.limit)), int64(atLimit*float64(g.limit))
	alarmAt := func(used int64) int64 { return max(near, used+(full-used)/3) }
	g.waiting--
	if g.waiting == 0 {
		g.collect()
	}
	used := g.used()
	g.pause = min(max(memoryPoll, time.Duration((near-used)/fastestGrowth)*time.Millisecond), limitRenewal)
	g.alarm = max(near, min(g.alarm, alarmAt(used)))
	if used < g.alarm {
		return true
	}
	g.collect()
	used = g.used()
	if used >= g.alarm {
		select {
		case g.shed <- struct{}{}:
		default:
		}
		g.waiting = shedPolls
	}
	g.alarm = alarmAt(used)
	return used < full
}

// memoryInUse returns the resident size of the process on Linux, and elsewhere
// what the runtime has taken from the system, which may be more.
func memoryInUse() int64 {
	if kB, ok := processStatus("VmRSS:"); ok {
		return kB << 10
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

// peakMemory returns the peak resident size of the process in kB, on Linux.
// getrusage would not do: its figure starts at the size of the parent process,
// and MiniZinc is often the larger of the two.
func peakMemory() (kB int64, ok bool) { return processStatus("VmHWM:") }

func processStatus(field string) (kB int64, ok bool) {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), field)
	number, _, _ := strings.Cut(rest, "kB")
	kB, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return kB, err == nil
}
