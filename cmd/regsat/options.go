package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"regsat/internal/run"
	"regsat/msc"
)

// settings are what the flags set.
type settings struct {
	run.Job
	timeLimit  time.Duration // 0 for none
	cpuProfile string
}

// An option is a flag of the solving command. It is either a switch, with on,
// or takes a value, with set and a `PLACEHOLDER` in its usage.
type option struct {
	name  string
	short string // only the standard flags of FlatZinc have one
	usage string
	on    *bool
	set   func(string) error

	// An option with a type is offered to MiniZinc as an extra flag.
	mznType, byDefault string
	hidden             bool
}

type options []option

// options returns the one table behind the flags, the help, the solver
// configuration and docs/options.md.
func (s *settings) options() options {
	return options{
		{short: "a", name: "all-solutions", on: &s.All,
			usage: "print all solutions; with an objective, each better one"},
		{short: "i", name: "intermediate", on: &s.Intermediate,
			usage: "print each better solution, not only the best"},
		{short: "n", name: "num-solutions", set: s.setLimit,
			usage: "like -a, but stop after `K` solutions; 0 is no limit"},
		{short: "f", name: "free-search", on: &s.Free,
			usage: "mix the model's search annotations with RegSAT's own search"},
		{short: "p", name: "parallel", set: s.setWorkers,
			usage: "search with `N` workers, each on a thread of its own"},
		{short: "r", name: "random-seed", set: s.setSeed,
			usage: "make random choices from `SEED`"},
		{short: "s", name: "statistics", on: &s.Statistics,
			usage: "print statistics"},
		{short: "t", name: "time-limit", set: s.setTimeLimit,
			usage: "stop `MS` milliseconds after starting; 0 is no limit"},
		{short: "v", name: "verbose", on: &s.Verbose,
			usage: "log progress on standard error"},
		{name: "encoding", set: s.setEncoding, mznType: "opt:auto:eager:lazy", byDefault: "auto",
			usage: "the `MODE` in which constraints become clauses: eager (before search), lazy (on demand) or auto (by size)"},
		{name: "gap", set: s.setGap, mznType: "float", byDefault: "0",
			usage: "stop once the objective is within the fraction `F` of its bound, such as 0.05"},
		{name: "cpuprofile", set: s.setCPUProfile, hidden: true,
			usage: "write a CPU profile to `FILE`"},
	}
}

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
	if s.Seed, err = strconv.ParseUint(text, 10, 64); err == nil {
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
	const century = 100 * 365 * 24 * 3600 * 1000 // a Duration holds three
	ms, err := integer(text, math.MinInt64, math.MaxInt64)
	s.timeLimit = time.Duration(max(-1, min(ms, century))) * time.Millisecond
	return err
}

func (s *settings) setGap(text string) (err error) {
	if s.Gap, err = strconv.ParseFloat(text, 64); err != nil || s.Gap < 0 || math.IsNaN(s.Gap) {
		return errors.New("want a fraction that is not negative, such as 0.05 for 5%")
	}
	return nil
}

func (s *settings) setEncoding(text string) error { return s.Encoding.UnmarshalText([]byte(text)) }

func (s *settings) setCPUProfile(file string) error {
	s.cpuProfile = file
	return nil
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

// A value is a flag.Value. It remembers its text because the library sets the
// other names of a flag from it.
type value struct {
	text string
	set  func(string) error
}

func (v *value) Set(text string) error {
	v.text = text
	return v.set(text)
}

func (v *value) String() string { return v.text }

func (table options) cliFlags() []cli.Flag {
	var flags []cli.Flag
	for _, o := range table {
		name, aliases := o.name, []string(nil)
		if o.short != "" {
			name, aliases = o.short, []string{o.name}
		}
		if o.on != nil {
			flags = append(flags, &cli.BoolFlag{Name: name, Aliases: aliases, Usage: o.usage, Hidden: o.hidden,
				Destination: o.on, DisableDefaultText: true})
		} else {
			flags = append(flags, &cli.GenericFlag{Name: name, Aliases: aliases, Usage: o.usage, Hidden: o.hidden,
				Value: &value{set: o.set}, DefaultText: o.byDefault})
		}
	}
	return flags
}

func (table options) mscFlags() msc.Flags {
	var flags msc.Flags
	for _, o := range table {
		switch {
		case o.short != "":
			flags.Standard = append(flags.Standard, "-"+o.short)
		case o.mznType != "":
			flags.Extra = append(flags.Extra, msc.ExtraFlag{
				Name: "--" + o.name, Description: o.description(), Type: o.mznType, Default: o.byDefault})
		}
	}
	return flags
}

// description returns the usage of o without the marks around its placeholder.
func (o option) description() string { return strings.ReplaceAll(o.usage, "`", "") }

// flagsFirst moves the flags of a command line ahead of its other arguments,
// because the parser stops at the first argument that is not a flag. A line
// that starts with a subcommand is left as it is.
func flagsFirst(app *cli.App, args []string) []string {
	if len(args) < 2 || app.Command(args[1]) != nil {
		return args
	}
	takesValue := func(arg string) bool {
		return slices.ContainsFunc(app.Flags, func(f cli.Flag) bool {
			valued, ok := f.(cli.DocGenerationFlag)
			return ok && valued.TakesValue() && slices.Contains(f.Names(), strings.TrimLeft(arg, "-"))
		})
	}
	flags, operands := []string{args[0]}, []string{"--"}
	for rest := args[1:]; len(rest) > 0; {
		n := 1
		switch arg := rest[0]; {
		case arg == "--":
			return slices.Concat(flags, operands, rest[1:])
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands, rest = append(operands, arg), rest[1:]
			continue
		case takesValue(arg) && len(rest) == 1:
			return append(flags, arg) // the parser reports the missing value
		case takesValue(arg):
			n = 2
		}
		flags, rest = append(flags, rest[:n]...), rest[n:]
	}
	return append(flags, operands...)
}
