package signed

// A RestartRule is one part of a search that the formula itself steers, as with
// MiniZinc's on_restart. Such a search is a series of runs. Before each, the rules
// fix their targets, and the constraints on those select what the run may find.
// A run ends with a solution, with a refutation, or when [Search.Restart] says so.
type RestartRule struct {
	Kind   RuleKind
	Target View
	Source View     // of FixToSolution and FixToLastValue
	Range  Interval // of FixToRandom; finite and not empty
}

// A RuleKind says what a [RestartRule] does. A target for which there is no
// value yet is left open.
type RuleKind uint8

// The kinds of rule.
const (
	// FixToStatus gives Target 1 in the first run. Later it gives 2, 3 or 4, for
	// a previous run that was cut short, was refuted, or found a solution.
	FixToStatus RuleKind = iota

	FixToSolution  // the value of Source in the latest solution
	FixToLastValue // the value to which Source was last fixed, in a solution or not
	FixToRandom    // a value drawn uniformly from Range

	// CompleteIf declares the search complete after a run that forces Target to be 1.
	CompleteIf
)
