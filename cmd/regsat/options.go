package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"regsat/cmd/regsat/internal/run"
	"regsat/solver"
	"regsat/translate"
)

// settings are what the flags set.
type settings struct {
	run.Job
	timeLimit   time.Duration // 0 for none
	memoryLimit int64         // in bytes
	cpuProfile  string
}

// An option is a flag of the solving command. It is either a switch, with on,
// or takes a value, with set and a `PLACEHOLDER` in its usage.
type option struct {
	name  string
	short string // only the standard flags of FlatZinc have one
	usage string
	on    *bool
	set   func(string) error

	// An option with a type is offered to MiniZinc as an extra flag, and the IDE
	// shows it under its label.
	mznType, label string
	byDefault      string
	hidden         bool

	engines []solver.Engine // that it applies to, if not all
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
		{name: "encoding", set: named(&s.Encoding),
			mznType: "opt:auto:eager:lazy", byDefault: "auto", label: "When constraints become clauses",
			usage: "the `MODE` in which constraints become clauses: eager (before search), lazy (on demand) or auto (by size)"},
		{name: "linear", set: named(&s.Linear),
			mznType: "opt:auto:direct:order:irredundant:interval", byDefault: "auto", label: "Clauses for linear constraints",
			usage: "the `ENCODING` of a linear constraint that becomes clauses before search: direct, order, irredundant or interval"},
		{name: "engine", set: named(&s.Engine),
			mznType: "opt:cdcl:sat:dp:dpl:walksat:gsat:resolution:local", byDefault: "cdcl", label: "Search engine",
			usage: "search with the `ENGINE` cdcl, sat, dp, dpl, walksat, gsat, resolution or local"},
		{name: "mapping", set: named(&s.Mapping), engines: []solver.Engine{solver.SAT},
			mznType: "opt:HR:S:FL:L:FR:R", byDefault: "HR", label: "Boolean mapping (engine sat)",
			usage: "the `MAPPING` from signed to Boolean clauses: S, FL, L, FR, R or HR"},
		{name: "sat-solver", set: s.setSATSolver, engines: []solver.Engine{solver.SAT},
			mznType: "string", label: "SAT solver command (engine sat)",
			usage: "solve the Boolean clauses with `COMMAND`, such as 'cadical -q', and not with RegSAT's own core"},
		{name: "jw-rule", set: named(&s.Rule), engines: []solver.Engine{solver.DP},
			mznType: "opt:signs:length", byDefault: "signs", label: "Jeroslow-Wang rule (engine dp)",
			usage: "the Jeroslow-Wang `RULE` of the engine dp: weigh a clause by its signs or by its length"},
		{name: "noise", set: s.setNoise, engines: []solver.Engine{solver.WalkSAT, solver.GSAT},
			mznType: "float", byDefault: "-1", label: "Noise (engines walksat and gsat)",
			usage: "the probability `P` of a random step of walksat or gsat; -1 leaves it to the engine"},
		{name: "max-tries", set: count(&s.MaxTries), engines: []solver.Engine{solver.WalkSAT, solver.GSAT},
			mznType: "int", byDefault: "0", label: "Tries (engines walksat and gsat)",
			usage: "let walksat or gsat give up after `N` tries without a new solution; 0 is no limit"},
		{name: "max-changes", set: count(&s.MaxChanges), engines: []solver.Engine{solver.WalkSAT, solver.GSAT},
			mznType: "int", byDefault: "0", label: "Flips a try (engines walksat and gsat)",
			usage: "give each try of walksat or gsat `N` flips; 0 lets the tries grow"},
		{name: "calculus", set: named(&s.Calculus), engines: []solver.Engine{solver.Resolution},
			mznType: "opt:auto:binary:parallel:monosigned:regular:hyper:lattice:unit", byDefault: "auto", label: "Calculus (engine resolution)",
			usage: "the `CALCULUS` of the engine resolution: binary, parallel, monosigned, regular, hyper, lattice or unit"},
		{name: "refutation", on: &s.Refutation, engines: []solver.Engine{solver.Resolution},
			usage: "if the engine resolution finds no solution, print its steps"},
		{name: "deterministic", on: &s.Deterministic, mznType: "bool", byDefault: "false", label: "Repeatable parallel search",
			usage: "make the workers of -p find the same solutions in every run"},
		{name: "gap", set: s.setGap,
			mznType: "float", byDefault: "0", label: "Stop at this relative gap",
			usage: "stop once the objective is within the fraction `F` of its bound, such as 0.05"},
		{name: "memory-limit", set: s.setMemoryLimit,
			mznType: "int", byDefault: "0", label: "Memory limit in MiB",
			usage: "keep within `MIB` mebibytes, and stop if that is not possible; 0 is what MEMORY_LIMIT and the system allow"},
		{name: "proof", set: verbatim(&s.Proof), engines: []solver.Engine{solver.CDCL},
			mznType: "string", label: "Write a proof to this file",
			usage: "write a proof of the verdict to `FILE`, compressed if that ends in .gz"},
		{name: "explain", on: &s.Explain, mznType: "bool", byDefault: "false", label: "Explain unsatisfiability",
			usage: "if there is no solution, print a minimal set of constraints that conflict"},
		{name: "repair", on: &s.Repair, mznType: "bool", byDefault: "false", label: "Repair unsatisfiability",
			usage: "if there is no solution, print a smallest set of constraints to give up, and a solution of the rest"},
		{name: "repair-only", set: verbatim(&s.RepairOnly), mznType: "string", label: "Give up only names with this text",
			usage: "like --repair, but give up only constraints whose names contain `TEXT`"},
		{name: "cpuprofile", set: verbatim(&s.cpuProfile), hidden: true,
			usage: "write a CPU profile to `FILE`"},
	}
}

// check refuses flags that contradict each other, rather than ignore one of them.
func (s *settings) check(c *cli.Context) error {
	for _, o := range s.options() {
		if o.engines == nil || slices.Contains(o.engines, s.Engine) {
			continue
		}
		// The IDE passes every flag in its table, even at the default.
		if c.IsSet(o.name) && c.String(o.name) != o.byDefault {
			var names []string
			for _, e := range o.engines {
				names = append(names, e.String())
			}
			return fmt.Errorf("--%s needs --engine %s", o.name, strings.Join(names, " or "))
		}
	}
	switch {
	case s.Proof != "" && (s.Encoding == translate.Eager || s.Linear != translate.LinearAuto):
		return errors.New("--proof takes no --encoding eager or --linear: a proof cites the constraints as the model states them")
	case s.Gap > 0 && s.Engine == solver.Local:
		return errors.New("--gap needs a bound, and --engine local gives none")
	case s.Encoding != translate.Lazy:
	case s.NeedsClauses():
		return fmt.Errorf("--encoding lazy needs --engine cdcl or local: %v takes only clauses that are written before search", s.Engine)
	case s.Linear != translate.LinearAuto:
		return errors.New("--linear needs --encoding eager or auto: lazy writes no clauses before search")
	}
	return nil
}
