package constraint

import "regsat/solver/internal/cdcl"

// A journal keeps the notes behind a propagator's lazy reasons, where 32 bits
// are too few. A note is dropped once the trail has shrunk to where it was made.
type journal[Note any] []journalEntry[Note]

type journalEntry[Note any] struct {
	made cdcl.Pos
	note Note
}

// reason returns a lazy reason whose data leads back to note. It must be used
// before the next is asked for.
func (j *journal[Note]) reason(e *cdcl.Engine, note Note) cdcl.Reason {
	n := len(*j)
	for n > 0 && (*j)[n-1].made >= e.Now() {
		n--
	}
	*j = append((*j)[:n], journalEntry[Note]{e.Now(), note})
	return e.Lazily(uint32(n))
}

func (j journal[Note]) note(data uint32) Note { return j[data].note }
