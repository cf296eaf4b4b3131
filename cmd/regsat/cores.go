package main

import (
	"fmt"
	"math"
	"os"
)

// useChallengeCores gives a parallel search a worker for each core of the MiniZinc
// Challenge, whose -p is the same however many there are. Other programs read NUM_CPUS
// too, so it counts only beside MEMORY_LIMIT, and a bad value is no error.
func (s *settings) useChallengeCores() {
	text := os.Getenv("NUM_CPUS")
	if text == "" || os.Getenv("MEMORY_LIMIT") == "" || s.Workers < 2 || s.Deterministic {
		return
	}
	cores, err := integer(text, 1, math.MaxInt32)
	if err != nil {
		fmt.Fprintf(s.Stderr, "regsat: warning: ignoring NUM_CPUS=%s: %v\n", text, err)
		return
	}
	s.Workers = max(s.Workers, int(cores))
}
