//go:build unix

package simplex

// The benchmarks solve generated LPs, and the files *.mps.gz in the folder that SIMPLEX_MPS names:
//
//	SIMPLEX_MPS=folder go test ./internal/simplex -run '^$' -bench .

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// forFiles runs a benchmark on each MPS file.
func forFiles(b *testing.B, run func(*testing.B, *problem)) {
	folder := os.Getenv("SIMPLEX_MPS")
	if folder == "" {
		b.Skip("SIMPLEX_MPS names no folder")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*.mps.gz"))
	if err != nil || len(paths) == 0 {
		b.Fatalf("no file *.mps.gz in %s", folder)
	}
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".mps.gz"), func(b *testing.B) {
			p, err := readMPS(path)
			if err != nil {
				b.Fatal(err)
			}
			run(b, p)
		})
	}
}

// forGenerated runs a benchmark on each generated LP.
func forGenerated(b *testing.B, run func(*testing.B, *problem)) {
	for _, g := range []struct {
		name     string
		generate func() *problem
	}{
		{"assignment-40x400", func() *problem { return assignment(20, 20, 100, newRandom(0)) }},
		{"assignment-600x30000", func() *problem { return assignment(300, 100, 30, newRandom(0)) }},
		{"assignment-50000x200000", func() *problem { return assignment(25_000, 8, 30, newRandom(0)) }},
		{"covering-50x200", func() *problem { return covering(50, 200, 20, 200, newRandom(0)) }},
		{"covering-1000x2000", func() *problem { return covering(1000, 2000, 10, 2000, newRandom(0)) }},
		{"covering-50000x200000", func() *problem { return covering(50_000, 200_000, 12, 60, newRandom(0)) }},
		{"routing-1602x1601", func() *problem { return routing(40, newRandom(0)) }},
	} {
		b.Run(g.name, func(b *testing.B) { run(b, g.generate()) })
	}
}

func BenchmarkSolveFiles(b *testing.B)     { forFiles(b, benchmarkSolve) }
func BenchmarkSolveGenerated(b *testing.B) { forGenerated(b, benchmarkSolve) }
func BenchmarkDiveFiles(b *testing.B)      { forFiles(b, benchmarkDive) }
func BenchmarkDiveGenerated(b *testing.B)  { forGenerated(b, benchmarkDive) }

// benchmarkSolve builds an LP and solves it from the start.
func benchmarkSolve(b *testing.B, p *problem) {
	var lp *LP
	var pivots, work int64
	start := cpuTime()
	for seed := uint64(0); b.Loop(); seed++ {
		lp = p.build(seed)
		if status := lp.Solve(NoLimits()); status != Optimal {
			b.Fatal(status)
		}
		pivots += lp.Pivots()
		work += lp.Work()
	}
	report(b, cpuTime()-start, pivots, work)
	b.ReportMetric(lp.Objective(), "objective")
	p.checkCertificate(b, lp, Optimal)
}

// benchmarkDive solves again after each step of a diver.
func benchmarkDive(b *testing.B, p *problem) {
	d := &diver{p: p, lp: p.build(0), random: newRandom(0)}
	status := d.lp.Solve(NoLimits())
	pivots, work, failures := d.lp.Pivots(), d.lp.Work(), 0
	start := cpuTime()
	for b.Loop() {
		d.step(status)
		status = d.lp.Solve(NoLimits())
		failures += oneIf(status == Failed)
	}
	report(b, cpuTime()-start, d.lp.Pivots()-pivots, d.lp.Work()-work)
	b.ReportMetric(float64(failures), "failures")
	p.checkCertificate(b, d.lp, status)
}

func report(b *testing.B, nanoseconds, pivots, work int64) {
	b.ReportMetric(float64(nanoseconds)/1000/float64(b.N), "cpu-µs/op")
	b.ReportMetric(float64(pivots)/float64(b.N), "pivots/op")
	b.ReportMetric(float64(nanoseconds)/float64(work), "ns/work")
}

// cpuTime returns the user time of the process in nanoseconds, which a busy machine does not inflate.
func cpuTime() int64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return usage.Utime.Nano()
}
