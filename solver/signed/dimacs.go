package signed

import "io"

// ReadDIMACS reads a Boolean formula in the DIMACS CNF format, as the two-valued
// case of a signed one: variable n is Var(n) over 0..1, and the literals n and -n
// are x >= 1 and x <= 0. The origin of a clause is its number, counted from 0.
//
// Clauses may be laid out over lines in any way, a comment may start wherever a
// number may, and the formula may end with the % of SATLIB. If the header is
// missing or its counts are wrong, the clauses are taken as they stand, with a
// warning. The variables may outnumber the literals by at most 2^20.
//
// The encodings, the errors and the other limits are those of [Read].
func ReadDIMACS(r io.Reader, file string) (*Document, error) {
	var d dimacsReader
	return d.scan(r, file, d.formula)
}

type dimacsReader struct {
	scanner
	number   int64 // the current token, if isNumber
	isNumber bool

	hasHeader     bool
	vars, clauses count // as the header has them
	greatest      count // the variable, where it first occurs
}

// A count is a number in the file.
type count struct {
	n  int64
	at place
}

// nextWord moves to the next run of bytes between white space.
func (d *dimacsReader) nextWord(comment int) {
	d.startToken(comment)
	negative := d.c == '-'
	if negative || d.c == '+' {
		d.take()
	}
	d.isNumber = isDigit(d.c)
	d.number = d.digits()
	if negative {
		d.number = -d.number
	}
	for ; d.c != endOfInput && !isSpace(d.c); d.take() {
		d.isNumber = false
	}
}

func (d *dimacsReader) nextToken() { d.nextWord('c') }

func (d *dimacsReader) formula() {
	d.nextToken()
	d.hasHeader = string(d.text) == "p"
	if d.hasHeader {
		d.header()
	} else if d.isNumber {
		d.warn(d.here, `the header "p cnf VARIABLES CLAUSES" is missing`)
	} else {
		d.unexpected(`the header "p cnf VARIABLES CLAUSES"`)
	}

	var lits []Lit
	for d.isNumber {
		lits = d.clause(lits[:0])
	}
	if string(d.text) == "%" {
		d.nextToken()
		if string(d.text) == "0" {
			d.nextToken()
		}
		if len(d.text) > 0 {
			d.unexpected("the end of the file after %")
		}
	}
	if len(d.text) > 0 {
		d.unexpected("a literal")
	}
	d.declare()
}

func (d *dimacsReader) header() {
	d.nextWord(' ')
	if string(d.text) != "cnf" {
		d.unexpected(`"cnf", the only kind of DIMACS file that RegSAT reads`)
	}
	for _, c := range []*count{&d.vars, &d.clauses} {
		d.nextToken()
		if !d.isNumber || d.number < 0 {
			d.unexpected("the numbers of variables and clauses")
		}
		*c = count{d.number, d.here}
	}
	d.nextToken()
}

// clause adds a clause, and returns the space that it was collected in.
func (d *dimacsReader) clause(lits []Lit) []Lit {
	start := d.here
	for ; d.isNumber && d.number != 0; d.nextToken() {
		x := max(d.number, -d.number)
		if x > d.greatest.n {
			d.greatest = (count{x, d.here})
			if x > maxVars {
				d.fail("the literal %s is out of range: there may be at most %d variables", excerpt(string(d.text)), maxVars)
			}
		}
		if d.number > 0 {
			lits = append(lits, Var(x).AtLeast(1))
		} else {
			lits = append(lits, Var(x).AtMost(0))
		}
	}
	switch {
	case d.isNumber:
		d.nextToken()
	case len(d.text) > 0 && string(d.text) != "%":
		d.unexpected("a literal or 0")
	case d.hasHeader && int64(d.f.NumClauses())+1 < d.clauses.n:
		d.failAt(start, "the file is cut short: it ends within clause %d of %d", d.f.NumClauses()+1, d.clauses.n)
	default:
		d.warn(start, "the last clause does not end with 0")
	}
	d.beginPart(start)
	d.f.AddClause(lits...)
	return lits
}

// declare holds the header against the clauses, and adds the variables. They
// come last because only now is it known how many the size of the file warrants.
func (d *dimacsReader) declare() {
	vars := d.vars
	if d.greatest.n > vars.n {
		vars = d.greatest
		if d.hasHeader {
			d.warn(vars.at, "variable %d is beyond the %d that the header announces", vars.n, d.vars.n)
		}
	}
	if n := int64(d.f.NumClauses()); d.hasHeader && n != d.clauses.n {
		d.warn(d.clauses.at, "the header announces %d clauses, but the file has %d", d.clauses.n, n)
	}
	if most := min(int64(len(d.f.lits))+maxUnused, maxVars); vars.n > most {
		d.failAt(vars.at, "too many variables: a file with %d literals may have at most %d; number them without gaps",
			len(d.f.lits), most)
	}
	boolean := Range(0, 1)
	for range vars.n {
		d.f.NewVar(boolean)
	}
}

func (d *dimacsReader) warn(at place, format string, args ...any) {
	d.doc.Warnings = append(d.doc.Warnings, d.errorAt(at, format, args...))
}
