package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// The setters here parse the values of the options.

func (s *settings) setLimit(text string) (err error) {
	s.All = true
	s.Limit, err = integer(text, 0, math.MaxInt64)
	return err
}

func (s *settings) setWorkers(text string) error {
	n, err := integer(text, 0, math.MaxInt32)
	s.Workers = int(n)
	return err
}

// setSeed takes a negative seed modulo 2^64, as MiniZinc does when it passes one on.
func (s *settings) setSeed(text string) (err error) {
	s.Seed, err = strconv.ParseUint(text, 10, 64)
	if err == nil {
		return nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return errors.New("want an integer of at most 64 bits")
	}
	s.Seed = uint64(n)
	return nil
}

// setTimeLimit accepts a negative limit, which MiniZinc sends if compiling has
// used up the time. It never sends 0, which to it also means no limit.
func (s *settings) setTimeLimit(text string) error {
	const century = 100 * 365 * 24 * 3600 * 1000 // a Duration holds almost three centuries
	ms, err := integer(text, math.MinInt64, math.MaxInt64)
	s.timeLimit = time.Duration(max(-1, min(ms, century))) * time.Millisecond
	return err
}

func (s *settings) setGap(text string) (err error) {
	s.Gap, err = strconv.ParseFloat(text, 64)
	if err != nil || s.Gap < 0 || math.IsNaN(s.Gap) {
		return errors.New("want a fraction that is not negative, such as 0.05 for 5%")
	}
	return nil
}

func (s *settings) setMemoryLimit(text string) (err error) {
	s.memoryLimit, err = mebibytes(text)
	return err
}

// mebibytes reads a number of MiB, and returns it in bytes.
func mebibytes(text string) (int64, error) {
	n, err := integer(text, 0, math.MaxInt64>>21)
	if err != nil {
		return 0, err
	}
	return n << 20, nil
}

// setNoise stores a noise of 0 as a negative number, because in solver.Options 0 selects the default.
func (s *settings) setNoise(text string) error {
	switch p, err := strconv.ParseFloat(text, 64); {
	case err != nil || p != -1 && !(0 <= p && p <= 1):
		return errors.New("want a probability, from 0 to 1")
	case p == -1:
		s.Noise = 0
	case p == 0:
		s.Noise = -1
	default:
		s.Noise = p
	}
	return nil
}

func (s *settings) setSATSolver(command string) (err error) {
	s.SATSolver, err = splitWords(command)
	return err
}

// splitWords splits a command at white space that is not between single or
// double quotes. Nothing else is special, so a Windows path keeps its backslashes.
func splitWords(command string) (words []string, err error) {
	var quote byte
	inWord := false
	for _, c := range []byte(command) {
		if quote == 0 && strings.IndexByte(" \t\r\n", c) >= 0 {
			inWord = false
			continue
		}
		if !inWord {
			words, inWord = append(words, ""), true
		}
		switch {
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == c:
			quote = 0
		default:
			words[len(words)-1] += string([]byte{c})
		}
	}
	if quote != 0 {
		return nil, errors.New("a quotation mark is never closed")
	}
	return words, nil
}

// named returns the setter of a value that is chosen by name.
func named(v encoding.TextUnmarshaler) func(string) error {
	return func(text string) error { return v.UnmarshalText([]byte(text)) }
}

// count returns the setter of a number that is not negative.
func count(n *int64) func(string) error {
	return func(text string) (err error) {
		*n, err = integer(text, 0, math.MaxInt64)
		return err
	}
}

// verbatim returns the setter of a string.
func verbatim(s *string) func(string) error {
	return func(text string) error {
		*s = text
		return nil
	}
}

func integer(text string, least, most int64) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, errors.New("want an integer")
	case err != nil || n < least || n > most:
		return 0, fmt.Errorf("want an integer from %d to %d", least, most)
	}
	return n, nil
}
