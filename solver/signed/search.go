package signed

// Search holds a modeller's advice on how to search. It never changes the
// solutions of a formula, only the order in which they are found and, with
// OnRestart, which of them are.
type Search struct {
	// Branchings are followed in order, each until its variables are fixed.
	Branchings []Branching
	Restart    Restart

	// WarmStart gives values to try first.
	WarmStart []Hint

	// Relax asks for large neighbourhood search: after a solution, each restart
	// keeps about Keep percent of these at their values in it.
	Relax []View
	Keep  int

	// Groups are the model's arrays of variables, whose neighbours tend to belong together.
	Groups [][]Var

	// OnRestart, if not empty, lets the formula steer the search, even a free one.
	OnRestart []RestartRule
}

// A Hint suggests a value for a view. It takes its turn after the first After
// branchings.
type Hint struct {
	View  View
	Value int64
	After int
}

// A Branching picks one of Views that is not fixed, and splits its domain.
type Branching struct {
	Views []View
	Pick  VarChoice
	Split ValueChoice
	Sets  *SetChoice // nil unless the views are the elements of sets
}

// A VarChoice picks the variable to branch on. Ties go to the first.
type VarChoice uint8

// The variable choices of MiniZinc.
const (
	InputOrder      VarChoice = iota
	FirstFail                 // fewest values
	AntiFirstFail             // most values
	Smallest                  // least lower bound
	Largest                   // greatest upper bound
	Occurrence                // most constraints
	MostConstrained           // fewest values, then most constraints
	MaxRegret                 // widest gap between the two least values
	DomWDeg                   // fewest values for each conflict taken part in
	Impact                    // most propagation when branched on so far
	RandomOrder
)

// A ValueChoice gives the first branch on a variable; the second is its complement.
type ValueChoice uint8

// The value choices of MiniZinc.
const (
	InMin          ValueChoice = iota // x = its least value
	InMax                             // x = its greatest value
	InMiddle                          // x = the value nearest the mean of its bounds
	InMedian                          // x = its median value, the lower of two
	InRandom                          // x = a random value
	InSplit                           // the lower half of the range
	InReverseSplit                    // the upper half
	InSplitRandom                     // either half
	InInterval                        // the first interval of a domain with holes, else InSplit
	OutMin                            // x != its least value
	OutMax                            // x != its greatest value
	OutMedian                         // x != its median value
	OutRandom                         // x != a random value
)

// A Restart is a schedule of restarts, counted in conflicts.
type Restart struct {
	Kind  RestartKind
	Scale int64
	Base  float64 // of RestartGeometric
}

// A RestartKind gives the length of run number i, counted from 1.
type RestartKind uint8

// The restart schedules of MiniZinc.
const (
	RestartUnspecified RestartKind = iota
	RestartNone
	RestartConstant  // Scale
	RestartLinear    // Scale × i
	RestartGeometric // Scale × Base^(i-1)
	RestartLuby      // Scale × term i of 1, 1, 2, 1, 1, 2, 4, …
)
