// Package memlimit finds out how much memory this process can take before the
// system refuses it more, or kills it.
package memlimit

import (
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
)

// A Limit bounds the resident size of the process. The zero Limit is no limit.
type Limit struct {
	Bytes  int64
	Source string // such as "the cgroup", or "" if the user has asked for it
}

func (l Limit) String() string {
	text := fmt.Sprintf("the memory limit of %d MiB", l.Bytes>>20)
	if l.Source != "" {
		text += " (from " + l.Source + ")"
	}
	return text
}

func lower(a, b Limit) Limit {
	if a.Bytes == 0 || b.Bytes != 0 && b.Bytes < a.Bytes {
		return b
	}
	return a
}

const (
	// leastShare is claimed however much others use, so that a small problem is
	// still tried on a crowded machine.
	leastShare = 32 << 20

	// An eighth of the room, and at most mostMargin, is left for what is allocated
	// between two looks, for the kernel, and for MiniZinc to take in a solution.
	marginDivisor = 8
	mostMargin    = 512 << 20
)

// share returns the limit for a process that has so much room.
func share(room int64, source string) Limit {
	return Limit{max(room-min(room/marginDivisor, mostMargin), leastShare), source}
}

// A Budget knows the limits on this process.
type Budget struct {
	root      fs.FS // the file system, for Linux's proc and sys
	own       Limit // the lowest that does not depend on other processes
	asked     bool
	container int64
	starter   int
	cgroups   []cgroup
}

// Options say what is known from outside the system. Sizes are in bytes, and 0 is none.
type Options struct {
	Asked     int64 // by the user, in place of all that is shared with other processes
	Container int64 // for this process and MiniZinc together
	Starter   int   // the process that has started the solver, which may be MiniZinc
}

// New returns the budget of this process. Call it before much is allocated.
func New(opts Options) *Budget {
	b := newBudget(os.DirFS("/"), opts)
	if size := physicalMemory(); size > 0 && !b.asked {
		b.own = lower(b.own, share(size, "the machine"))
	}
	return b
}

func newBudget(root fs.FS, opts Options) *Budget {
	b := &Budget{root: root, asked: opts.Asked > 0, container: opts.Container, starter: opts.Starter}
	b.own = lower(Limit{Bytes: opts.Asked}, mappingLimit(root))
	if !b.asked {
		b.cgroups = cgroupsOf(root)
	}
	return b
}

// Limit returns the lowest limit now. It changes as other processes grow and shrink.
func (b *Budget) Limit() Limit {
	if b.asked {
		return b.own
	}
	limit := lower(b.own, b.containerLimit())
	resident := number(read(b.root, "proc/self/status"), "VmRSS:") << 10
	for _, c := range b.cgroups {
		if room, limited := c.room(b.root); limited {
			limit = lower(limit, share(room+resident, "the cgroup"))
		}
	}
	info := read(b.root, "proc/meminfo")
	if available := number(info, "MemAvailable:"); available > 0 {
		room := (available + number(info, "SwapFree:")) << 10
		limit = lower(limit, share(room+resident, "the machine"))
	}
	return limit
}

// containerLimit leaves MiniZinc its part of the container's memory.
func (b *Budget) containerLimit() Limit {
	const source = "MEMORY_LIMIT"
	whole := Limit{b.container, source}
	if b.container == 0 {
		return Limit{}
	}
	status := read(b.root, fmt.Sprintf("proc/%d/status", b.starter))
	if word(status, "Name:") != "minizinc" {
		return whole
	}
	return lower(whole, share(b.container-number(status, "VmRSS:")<<10, source+", less MiniZinc's part"))
}

// MappingIsLimited reports whether the system may refuse an allocation outright,
// as it does under ulimit -v and ulimit -d.
func MappingIsLimited() bool { return mappingLimit(os.DirFS("/")) != Limit{} }

// mappingLimit returns the limit that ulimit -v and ulimit -d imply. They count
// what is mapped, and the Go runtime starts by mapping up to 1.2 GB that it never fills.
func mappingLimit(root fs.FS) (limit Limit) {
	limits, status := read(root, "proc/self/limits"), read(root, "proc/self/status")
	for _, l := range []struct{ limit, use, source string }{
		{"Max address space", "VmSize:", "ulimit -v"},
		{"Max data size", "VmData:", "ulimit -d"},
	} {
		if size := number(limits, l.limit); size > 0 {
			idle := (number(status, l.use) - number(status, "VmRSS:")) << 10
			limit = lower(limit, share(size-idle, l.source))
		}
	}
	return limit
}

// read returns the text of a file, or "" if the system does not have it.
func read(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name)
	return string(text)
}

// word returns what follows key and a space on the first line that starts so.
func word(text, key string) string {
	for line := range strings.Lines(text) {
		rest, found := strings.CutPrefix(line, key)
		if !found || strings.IndexAny(rest, " \t") != 0 {
			continue
		}
		if words := strings.Fields(rest); len(words) > 0 {
			return words[0]
		}
	}
	return ""
}

// number is like word, and returns 0 for what is no number, such as "unlimited".
func number(text, key string) int64 { return parse(word(text, key)) }

func parse(text string) int64 {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0
	}
	return n
}
