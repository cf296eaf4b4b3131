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
)

const (
	// The fractions of the memory limit at which the solver is first asked to
	// free memory, and at which the job is stopped. The rest is for printing.
	nearLimit = 0.7
	atLimit   = 0.95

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

	alarm   int64 // the use at which it acts next
	waiting int   // polls, until what has been shed is collected
}

func newMemoryGuard(limit int64) *memoryGuard {
	return &memoryGuard{limit: limit, used: memoryInUse, collect: debug.FreeOSMemory, shed: make(chan struct{}, 1)}
}

// watch polls until ctx is done, or calls stop at the limit.
func (g *memoryGuard) watch(ctx context.Context, stop func(error)) {
	ticker := time.NewTicker(memoryPoll)
	defer ticker.Stop()
	for g.poll() {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
	stop(fmt.Errorf("the memory limit of %d MiB has been reached", g.limit>>20))
}

// poll reports whether the job may go on. The alarm stays a third of the way from
// the use to the limit, so a problem that is large but steady is left in peace.
func (g *memoryGuard) poll() bool {
	near, full := int64(nearLimit*float64(g.limit)), int64(atLimit*float64(g.limit))
	alarmAt := func(used int64) int64 { return max(near, used+(full-used)/3) }
	if g.waiting--; g.waiting == 0 {
		g.collect()
	}
	used := g.used()
	if g.alarm = max(near, min(g.alarm, alarmAt(used))); used < g.alarm {
		return true
	}
	g.collect()
	if used = g.used(); used >= g.alarm {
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
