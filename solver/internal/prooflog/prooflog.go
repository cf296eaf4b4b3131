// Package prooflog writes proofs, in the format of docs/proofs.md.
package prooflog

import (
	"io"
	"math/big"
	"strconv"

	"regsat/solver/signed"
)

// A Source is the number by which a proof cites a clause or a constraint. Those
// of the formula count from 1, the clauses first, and the learnt ones follow.
type Source uint32

// NoSource is what needs no citing: that a variable has one value of its domain.
const NoSource Source = 0

// flushAt is how many bytes are collected for one write.
const flushAt = 1 << 16

// A Log is a proof being written. A statement is begun by one method, given its
// inferences by Step, Add and FromSum, and closed by End.
type Log struct {
	w      io.Writer
	buffer []byte
	err    error

	given, last Source // the last of the formula, and of all
}

// New starts a proof about f, which is primitive.
func New(w io.Writer, f *signed.Formula) *Log {
	l := &Log{w: w, given: Source(f.NumClauses() + f.NumConstraints())}
	l.last = l.given
	l.word("regsat proof 1").int(int64(f.NumVars() - 1)).int(int64(l.given)).End()
	return l
}

// Err returns the first failure to write. The log discards all that follows it.
func (l *Log) Err() error { return l.err }

// Infer begins inferences that hold without any assumption.
func (l *Log) Infer() { l.word("infer") }

// Learn begins a clause, whose inferences lead from its falsity to a contradiction.
func (l *Log) Learn(lits []signed.Lit) Source {
	l.last++
	l.word("learn").int(int64(l.last))
	for _, lit := range lits {
		l.lit(lit)
	}
	l.word(" :")
	return l.last
}

// Step says that lit follows from a source and what is established.
func (l *Log) Step(from Source, lit signed.Lit) { l.int(int64(from)).lit(lit) }

// An Addend is an inequality that follows from a source: the sum of Terms is at
// most Bound. It makes the sum (Scale × sum + Factor × inequality) / Divisor.
type Addend struct {
	Scale, Factor, Divisor *big.Int

	From  Source
	Terms []signed.Term
	Bound *big.Int
}

// Add adds to the sum.
func (l *Log) Add(a Addend) {
	l.word(" add").big(a.Scale).big(a.Factor).big(a.Divisor).int(int64(a.From))
	for _, t := range a.Terms {
		l.int(t.Coef).variable(t.Var)
	}
	l.word(" <=").big(a.Bound)
}

// FromSum says that lit follows from the sum.
func (l *Log) FromSum(lit signed.Lit) { l.word(" sum").lit(lit) }

// End closes a statement.
func (l *Log) End() {
	l.word(" ;\n")
	if len(l.buffer) >= flushAt {
		l.flush()
	}
}

// Forget says that a source, if it is a learnt clause, will not be cited again.
func (l *Log) Forget(s Source) {
	if s > l.given {
		l.word("forget").int(int64(s)).End()
	}
}

// Improve confines the rest of the proof to solutions better than objective.
func (l *Log) Improve(objective int64) { l.word("improve").int(objective).End() }

// Close ends the proof with its claim: that the solution is optimal, that it is
// a solution, or that there is none. If neither argument says anything, the
// proof has no claim.
func (l *Log) Close(exhausted bool, solution signed.Assignment) error {
	switch {
	case solution != nil:
		claim := "satisfiable"
		if exhausted {
			claim = "optimal"
		}
		l.word(claim)
		for _, value := range solution[1:] {
			l.int(value)
		}
		l.End()
	case exhausted:
		l.word("unsatisfiable").End()
	}
	l.flush()
	return l.err
}

func (l *Log) flush() {
	if l.err == nil {
		_, l.err = l.w.Write(l.buffer)
	}
	l.buffer = l.buffer[:0]
}

func (l *Log) word(w string) *Log {
	l.buffer = append(l.buffer, w...)
	return l
}

func (l *Log) int(n int64) *Log {
	l.buffer = strconv.AppendInt(append(l.buffer, ' '), n, 10)
	return l
}

func (l *Log) big(n *big.Int) *Log {
	l.buffer = n.Append(append(l.buffer, ' '), 10)
	return l
}

func (l *Log) variable(x signed.Var) {
	l.buffer = strconv.AppendInt(append(l.buffer, " x"...), int64(x), 10)
}

func (l *Log) lit(lit signed.Lit) {
	l.variable(lit.Var)
	l.buffer = strconv.AppendInt(append(l.buffer, lit.Op.String()...), lit.Value, 10)
}
