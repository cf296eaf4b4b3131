package encode

// Limits on memory. A literal takes 16 bytes.
const (
	// eagerLiterals is the most that Eager writes for one formula: 512 MiB.
	eagerLiterals = 1 << 25

	// autoLiterals is what Auto may spend on encodings that are larger than
	// their constraints. The thresholds below bound each of those, but a model
	// can have a million; once this is spent, the rest go to propagators.
	autoLiterals = 1 << 23
)

// Linear constraints.
const (
	// An inequality of n terms is written as clauses if they have at most
	// shortLiterals + n×literalsPerTerm literals. That admits clauses in
	// disguise, a Boolean that implies many others, and a difference over half
	// a dozen values, all in about the memory that the row itself takes.
	shortLiterals   = 12
	literalsPerTerm = 3

	// equalValues is the largest domain over which an equation in two variables
	// becomes value clauses. They carry holes across, which bounds cannot.
	equalValues = 128

	// conditionalValues is the same under a condition. It is lower because
	// reified equations come in thousands, and most are false most of the time.
	conditionalValues = 16

	// unequalValues is the same for a disequation, and applies to its smaller
	// domain. The clauses infer no more than the propagator; they only wake less.
	unequalValues = 16
)

// Boolean constraints.
const (
	// pairwiseLits is the longest at-most-one that becomes a binary clause for
	// each pair. Up to here those are no more than the 2n of the general encoding.
	pairwiseLits = 5

	// parityLits is the longest exclusive or that becomes its 2^(n-1) clauses.
	// It must be at least 3, for longer ones to be cut into such pieces.
	parityLits = 4
)

// Functions: Element, Max and Arithmetic.
const (
	// resultValues is the most values for which the result of a table is tied to
	// its argument by value literals. Beyond it regular literals serve, which
	// cost the solver nothing but do not see holes in the result.
	resultValues = 128

	// elementSupports is the most pairs of a position and a value for which an
	// Element over variables gets a Boolean for each pair, which removes every
	// position and value that has no support. A result of two values always does.
	elementSupports = 128

	// maxLiterals is the largest Max that becomes clauses, at three literals for
	// each argument and value. A result of two values always does.
	maxLiterals = 120

	// wideValues is the size of result beyond which Element and Max become
	// conditional differences. A cycle through their propagators could tighten
	// such a domain one value at a time; the difference graph fails at once.
	wideValues = 1 << 20

	// unaryValues is the largest domain over which a function of one variable,
	// such as a square or a remainder by a constant, is tabulated.
	unaryValues = 256

	// binaryPairs is the most pairs of operands for which an operation on two
	// variables is tabulated, at one value literal for each pair.
	binaryPairs = 64
)

// Scheduling.
const (
	// orderedTasks is the most tasks for which a Disjunctive gets a Boolean for
	// the order of each pair. Orders make far better decisions and nogoods than
	// start times do, but their number is quadratic.
	orderedTasks = 64

	// edgeFindingTasks is the fewest tasks for which the Disjunctive is kept
	// beside its orders. With fewer, reasoning on sets adds little to pairs.
	edgeFindingTasks = 5
)
