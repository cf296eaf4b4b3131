package signed

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"
)

// Write writes f in the .mvl format: the variables, clauses, constraints, goal,
// projection and search advice. [Read] gives back the same variables, with the
// same numbers, and the same solutions. It does not give back the origins.
//
// The version of the format is the earliest that has all that f needs.
//
// The names must be distinct, not empty and in UTF-8; see [Document.Namer].
// The format has no tie-breaks and no restart rules, so f must have none.
func Write(w io.Writer, f *Formula, name func(Var) string) error {
	if f.Sense != Satisfy && len(f.TieBreaks) > 0 || len(f.Search.OnRestart) > 0 {
		return errors.New("the .mvl format has no tie-breaks and no restart rules")
	}
	if f.reals != nil {
		return errors.New("the .mvl format has no continuous variables")
	}
	p := printer{out: bufio.NewWriterSize(w, bufferSize), f: f}
	names := make([]string, f.NumVars())
	names[Zero] = "0"
	p.name = func(x Var) string { return names[x] }
	taken := make(map[string]bool, f.NumVars())
	for x := Zero + 1; int(x) < f.NumVars(); x++ {
		n := name(x)
		if n == "" || taken[n] || !utf8.ValidString(n) {
			return fmt.Errorf("the name %s of variable %d is empty, taken or not in UTF-8", excerpt(n), x)
		}
		taken[n] = true
		names[x] = Quote(n)
	}

	p.put("mvl ").number(int64(versionFor(f))).end()
	p.truthSets()
	p.declarations()
	for lits := range f.Clauses() {
		p.disjunction(len(lits), func(i int) { p.literal(lits[i]) })
	}
	for c := range f.Constraints() {
		switch c := c.(type) {
		case *Linear:
			p.linear(c)
		case *AnyOf:
			p.disjunction(len(c.Signs), func(i int) { p.sign(c.Signs[i]) })
		default:
			p.call(c.(call))
		}
	}
	p.goal()
	p.advice(&f.Search)
	return p.out.Flush()
}

// lineWidth is the column past which a statement goes on in a new line.
const lineWidth = 100

type printer struct {
	out   *bufio.Writer // keeps the first error for Flush; nil if all is to stay in line
	f     *Formula
	name  func(Var) string // quoted
	line  []byte
	first bool // no item has followed the last opening bracket
}

func (p *printer) put(text string) *printer {
	p.line = append(p.line, text...)
	return p
}

func (p *printer) number(k int64) *printer {
	p.line = strconv.AppendInt(p.line, k, 10)
	return p
}

func (p *printer) endLine() {
	p.out.Write(append(p.line, '\n'))
	p.line = p.line[:0]
}

func (p *printer) end() { p.put(";").endLine() }

// space separates two parts of a statement.
func (p *printer) space() *printer {
	if len(p.line) < lineWidth || p.out == nil {
		return p.put(" ")
	}
	p.endLine()
	return p.put("    ")
}

// declarations gives one statement to each run of variables with the same domain.
func (p *printer) declarations() {
	for x := Zero + 1; int(x) < p.f.NumVars(); {
		first, domain, truths := x, p.f.Domain(x), p.f.truthSetOf(x)
		p.put("var ").put(p.name(x))
		for x++; int(x) < p.f.NumVars() && slices.Equal(p.f.Domain(x), domain) && p.f.truthSetOf(x) == truths; x++ {
			p.put(",").space().put(p.name(x))
		}
		p.put(" in ")
		if truths != nil {
			p.truthDomain(first, x)
		} else {
			p.values(domain).end()
		}
	}
}

func (p *printer) disjunction(n int, literal func(int)) {
	if n == 0 {
		p.put("false")
	}
	for i := range n {
		if i > 0 {
			p.space().put("| ")
		}
		literal(i)
	}
	p.end()
}

func (p *printer) literal(l Lit) {
	if l.Var == Zero {
		p.put(strconv.FormatBool(isTrue(l)))
		return
	}
	if p.f.Named(l.Var) {
		p.truthSign(l.Sign())
		return
	}
	// A constant that is out of range cannot be written, so the literal becomes a
	// comparison with the nearest one that is in range.
	op := l.Op.String()
	switch {
	case l.Value > MaxValue:
		op = [...]string{AtLeast: ">", Equal: ">", AtMost: "<=", NotEqual: "<="}[l.Op]
	case l.Value < -MaxValue:
		op = [...]string{AtMost: "<", Equal: "<", AtLeast: ">=", NotEqual: ">="}[l.Op]
	}
	p.put(p.name(l.Var)).put(" ").put(op).put(" ").number(max(-MaxValue, min(l.Value, MaxValue)))
}

func (p *printer) sign(s Sign) {
	if p.f.Named(s.Var) {
		p.truthSign(s)
	} else if lit, ok := asLit(s, p.f.Domain(s.Var)); ok {
		p.literal(lit)
	} else if n := len(s.Values); s.Values[0].Min == -Infinity && s.Values[n-1].Max == Infinity {
		p.put(p.name(s.Var)).put(" not in ").values(s.Values.Complement())
	} else {
		p.put(p.name(s.Var)).put(" in ").values(s.Values)
	}
}

func (p *printer) values(s Set) *printer {
	s = slices.DeleteFunc(slices.Clone(s), func(r Interval) bool { return r.Min > MaxValue || r.Max < -MaxValue })
	if len(s) == 1 && s[0].Min < s[0].Max {
		return p.interval(s[0])
	}
	p.put("{")
	for i, r := range s {
		if i > 0 {
			p.put(",").space()
		}
		p.interval(r)
	}
	return p.put("}")
}

func (p *printer) interval(r Interval) *printer {
	if r.Min < -MaxValue {
		p.put("-inf")
	} else {
		p.number(r.Min)
	}
	if r.Max > MaxValue {
		return p.put("..inf")
	} else if r.Max > r.Min {
		p.put("..").number(r.Max)
	}
	return p
}

func (p *printer) linear(c *Linear) {
	if !isTrue(c.If) {
		p.literal(c.If)
		p.put(" -> ")
	}
	terms := slices.DeleteFunc(slices.Clone(c.Terms), func(t Term) bool { return t.Var == Zero })
	if len(terms) == 0 {
		p.put("0")
	}
	for i, t := range terms {
		switch {
		case i > 0 && t.Coef < 0:
			p.space().put("- ")
		case i > 0:
			p.space().put("+ ")
		case t.Coef < 0:
			p.put("-")
		}
		// A lone variable without its coefficient would be read as a literal.
		if size := max(t.Coef, -t.Coef); size != 1 || len(terms) == 1 {
			p.number(size).put("*")
		}
		p.numeric(t.Var)
	}
	p.put(" ").put(c.Op.String()).put(" ").number(c.Bound).end()
}

func (p *printer) expression(v View) *printer {
	if v.Var == Zero {
		return p.number(v.Offset)
	}
	if v.Negated {
		p.put("-")
	}
	p.numeric(v.Var)
	if v.Offset > 0 {
		p.put(" + ").number(v.Offset)
	} else if v.Offset < 0 {
		p.put(" - ").number(-v.Offset)
	}
	return p
}

func (p *printer) goal() {
	if p.f.Sense != Satisfy {
		p.put([...]string{Minimize: "minimize ", Maximize: "maximize "}[p.f.Sense]).expression(p.f.Objective).end()
	}
	if !p.f.Projected {
		return
	}
	p.put("show")
	separator := ""
	for _, x := range p.f.Shown {
		if x != Zero {
			p.put(separator).space().put(p.name(x))
			separator = ","
		}
	}
	p.end()
}

func (p *printer) advice(s *Search) {
	hints := s.WarmStart
	for i := 0; i <= len(s.Branchings); i++ {
		last := i == len(s.Branchings)
		for ; len(hints) > 0 && (last || hints[0].After <= i); hints = hints[1:] {
			p.adviceCall(&hints[0])
		}
		if !last {
			p.adviceCall(&s.Branchings[i])
		}
	}
	if s.Restart.Kind != RestartUnspecified {
		p.adviceCall(&s.Restart)
	}
	if len(s.Relax) > 0 {
		p.adviceCall((*relaxation)(s))
	}
	for i := range s.Groups {
		p.adviceCall((*group)(&s.Groups[i]))
	}
}

func (p *printer) call(c call) {
	p.first = true
	transcribeCall(p, c)
	p.put(")").end()
}

func (p *printer) adviceCall(a advice) {
	p.first = true
	a.transcribe(p)
	p.put(")").end()
}

// item starts the next item within brackets.
func (p *printer) item() *printer {
	if !p.first {
		p.put(",").space()
	}
	p.first = false
	return p
}

func (p *printer) open(name string, bracket token) {
	p.item().put(name).put(string(rune(bracket)))
	p.first = true
}

func (p *printer) close(bracket token) {
	p.put(string(rune(bracket)))
	p.first = false
}

func (p *printer) more(present bool) bool          { return present }
func (p *printer) variable(x *Var)                 { p.item().numeric(*x) }
func (p *printer) view(v *View)                    { p.item().expression(*v) }
func (p *printer) amount(v *View)                  { p.view(v) }
func (p *printer) lit(l *Lit)                      { p.item().literal(*l) }
func (p *printer) set(s *Set)                      { p.item().values(*s) }
func (p *printer) integer(n *int64, _, _ int64)    { p.item().number(*n) }
func (p *printer) factor(x *float64)               { p.item().put(strconv.FormatFloat(*x, 'f', -1, 64)) }
func (p *printer) choice(i *uint8, words []string) { p.item().put(words[*i]) }
