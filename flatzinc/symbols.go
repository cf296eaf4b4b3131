package flatzinc

// symbols maps the names of a model to their values while it is read.
//
// Nearly every name that a compiler emits is X_INTRODUCED_n_, so those are kept
// in a slice by n, where they cost no hashing and no copy of the name.
type symbols struct {
	numbered []operand
	named    map[string]operand
	count    int
}

// numberOf returns n if name is X_INTRODUCED_n_, with n written in the shortest
// way and in at most nine digits. Otherwise it returns -1.
func numberOf(name []byte) int {
	const prefix = "X_INTRODUCED_"
	if len(name) < len(prefix)+2 || string(name[:len(prefix)]) != prefix || name[len(name)-1] != '_' {
		return -1
	}
	digits := name[len(prefix) : len(name)-1]
	if len(digits) > 9 || len(digits) > 1 && digits[0] == '0' {
		return -1
	}
	n := 0
	for _, c := range digits {
		if !isDigit(c) {
			return -1
		}
		n = 10*n + int(c-'0')
	}
	return n
}

func (s *symbols) lookup(name []byte) (value operand, found bool) {
	if n := numberOf(name); uint(n) < uint(len(s.numbered)) && s.numbered[n].tags != 0 {
		return s.numbered[n], true
	}
	value, found = s.named[string(name)]
	return value, found
}

// define adds a name that is not yet known.
func (s *symbols) define(name []byte, value operand) {
	s.count++
	// Compilers leave gaps in the numbers. A name goes to the map if it would
	// make the slice out of all proportion to the model.
	n := numberOf(name)
	if n < 0 || n > 1<<18+16*s.count {
		s.named[string(name)] = value
		return
	}
	if missing := n + 1 - len(s.numbered); missing > 0 {
		s.numbered = append(s.numbered, make([]operand, missing)...)
	}
	s.numbered[n] = value
}
