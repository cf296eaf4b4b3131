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
	// An inequality of n terms is written as clauses if they have at most shortLiterals
	// + n×literalsPerTerm literals. That admits inequalities that amount to a clause, a
	// Boolean that implies many others, and a difference over half a dozen values, all
	// in about the memory that the row itself takes.
	shortLiterals   = 12
	literalsPerTerm = 3

	// equalValues is the largest domain over which an equation in two variables
	// becomes value clauses. They carry holes across, which bounds cannot.
	equalValues = 128

	// conditionalValues is the same under a condition. It is lower because
	// reified equations come in thousands, and most are false most of the time.
	conditionalValues = 16

	// unequalValues is the same for a disequation, and applies to its smaller domain.
	// The clauses infer no more than the propagator, but they are woken less often.
	unequalValues = 16
)
