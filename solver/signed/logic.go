package signed

import (
	"fmt"

	"regsat/internal/truth"
)

// A logic is a set of truth values with what only the reader needs of it.
type logic struct {
	*truthSet
	connectives map[string]*connective
	designated  Set // the values that count as true; nil until they are known
}

// A connective is a truth function.
type connective struct {
	arity int

	// define adds the clauses and constraints that make z the result for args.
	define func(p *parser, z Var, args []Var)
}

func (p *parser) addLogic(t *truthSet) *logic {
	l := &logic{truthSet: t, connectives: map[string]*connective{}}
	if p.logics == nil {
		p.logics = map[string]*logic{}
		p.connectiveNames = map[string]bool{"join": true, "meet": true}
	}
	p.logics[t.name] = l
	return l
}

func (p *parser) addConnective(l *logic, name string, c *connective) {
	l.connectives[name] = c
	p.connectiveNames[name] = true
}

// connectiveOf returns a connective of l. The join and the meet of an order are
// tabulated when they are first used.
func (p *parser) connectiveOf(l *logic, name string, at place) *connective {
	if c := l.connectives[name]; c != nil {
		return c
	}
	bound := l.order.Join
	switch name {
	case "join":
	case "meet":
		bound = l.order.Meet
	default:
		p.failAt(at, "%s has no connective %s; define it with a connective statement", excerpt(l.name), excerpt(name))
	}
	p.needBounds(l, name, bound, at)
	p.addConnective(l, name, l.binary(func(x, y int64) int64 { return int64(bound(truth.Value(x), truth.Value(y))) }))
	return l.connectives[name]
}

// maxGrades bounds the values of a logic over fractions, so that a sum of two fits a value.
const maxGrades = MaxValue / 2

// logicDeclaration reads "NAME = LOGIC".
func (p *parser) logicDeclaration() {
	name := p.newSetName()
	kind := string(p.text)
	switch kind {
	case "lukasiewicz", "goedel":
		var size int64
		p.nextToken()
		p.expect('(')
		p.first = true
		p.integer(&size, 2, maxGrades)
		p.close(')')
		p.defineGraded(p.addLogic(&truthSet{name: name, top: size - 1, logic: fmt.Sprintf("%s(%d)", kind, size)}), kind == "goedel")
	case "kleene":
		p.nextToken()
		p.defineEvidential(name, kind, []evidence{against, neither, inFavour}, [][]string{{"false", "unknown", "true"}})
	case "belnap":
		p.nextToken()
		p.defineEvidential(name, kind, []evidence{neither, against, inFavour, against | inFavour},
			[][]string{{"none", "false"}, {"none", "true", "both"}, {"false", "both"}})
	default:
		p.unexpected("lukasiewicz(N), goedel(N), kleene or belnap")
	}
}

// An evidence is a value of Kleene's or Belnap's logic: what has been told of a statement.
type evidence uint8

const (
	neither  evidence = 0
	against  evidence = 1
	inFavour evidence = 2
)

func (e evidence) not() evidence           { return e>>1 | e&against<<1 }
func (e evidence) and(f evidence) evidence { return e&f&inFavour | (e|f)&against }
func (e evidence) or(f evidence) evidence  { return e.not().and(f.not()).not() }

func (e evidence) implies(f evidence) evidence { return e.not().or(f) }
func (e evidence) iff(f evidence) evidence     { return e.implies(f).and(f.implies(e)) }

// defineEvidential declares Kleene's strong logic or Belnap's. The chains give
// the order, and mention the values first in the order of their meanings.
func (p *parser) defineEvidential(name, kind string, meanings []evidence, chains [][]string) {
	var b truth.Builder
	for _, chain := range chains {
		for i := 1; i < len(chain); i++ {
			b.Less(b.Value(chain[i-1]), b.Value(chain[i]))
		}
	}
	l := p.addLogic(newTruthSet(name, b.Build()))
	l.logic = kind

	var numbers [4]int64
	var designated []int64
	for v, e := range meanings {
		numbers[e] = int64(v)
		if e&inFavour != 0 {
			designated = append(designated, int64(v))
		}
	}
	l.designated = Values(designated...)

	var negations []int64
	for _, e := range meanings {
		negations = append(negations, numbers[e.not()])
	}
	p.addConnective(l, "not", l.tabulated(1, negations))
	binary := func(name string, f func(e, f evidence) evidence) {
		p.addConnective(l, name, l.binary(func(x, y int64) int64 { return numbers[f(meanings[x], meanings[y])] }))
	}
	binary("and", evidence.and)
	binary("or", evidence.or)
	binary("implies", evidence.implies)
	binary("iff", evidence.iff)
	if kind == "belnap" {
		binary("otimes", func(e, f evidence) evidence { return e & f })
		binary("oplus", func(e, f evidence) evidence { return e | f })
	}
}

// defineGraded gives l the connectives of Łukasiewicz or of Gödel. They are
// piecewise linear (Hähnle, "Many-valued logic and mixed integer programming"), so
// each takes a few constraints whatever the number of values. Those stand for
// regular clauses, of which a table would have quadratically many.
func (p *parser) defineGraded(l *logic, goedel bool) {
	top := l.top
	l.designated = Range(top, top)
	linear := func(condition Lit, op Op, bound int64, terms ...Term) {
		p.f.Add(&Linear{If: condition, Terms: terms, Op: op, Bound: bound})
	}
	binary := func(define func(z, x, y Var), names ...string) *connective {
		c := &connective{2, func(_ *parser, z Var, args []Var) { define(z, args[0], args[1]) }}
		for _, name := range names {
			p.addConnective(l, name, c)
		}
		return c
	}
	// atMostTop states that z is the lesser of top and offset + the terms.
	atMostTop := func(z Var, offset int64, x, y Term) {
		linear(True(), AtLeast, -offset, x, y, Term{-1, z})
		linear(z.AtMost(top-1), AtMost, -offset, x, y, Term{-1, z})
	}

	binary(func(z, x, y Var) { p.f.Add(&Max{[]View{x.View(), y.View()}, z.View()}) }, "or", "join")
	and := binary(func(z, x, y Var) { p.f.Add(&Max{[]View{x.View().Neg(), y.View().Neg()}, z.View().Neg()}) }, "and", "meet")
	var implies *connective
	if goedel {
		implies = binary(func(z, x, y Var) {
			linear(True(), AtLeast, 0, Term{1, z}, Term{-1, y})
			linear(z.AtMost(top-1), AtMost, 0, Term{1, z}, Term{-1, y})
			linear(z.AtMost(top-1), AtLeast, 1, Term{1, x}, Term{-1, y})
			linear(z.AtLeast(top), AtMost, 0, Term{1, x}, Term{-1, y})
		}, "implies")
		p.addConnective(l, "not", &connective{1, func(p *parser, z Var, args []Var) {
			p.f.AddClause(args[0].AtMost(0), z.AtMost(0))
			p.f.AddClause(args[0].AtLeast(1), z.AtLeast(top))
		}})
	} else {
		implies = binary(func(z, x, y Var) { atMostTop(z, top, Term{-1, x}, Term{1, y}) }, "implies")
		binary(func(z, x, y Var) { atMostTop(z, 0, Term{1, x}, Term{1, y}) }, "oplus")
		binary(func(z, x, y Var) {
			linear(True(), AtMost, top, Term{1, x}, Term{1, y}, Term{-1, z})
			linear(z.AtLeast(1), AtLeast, top, Term{1, x}, Term{1, y}, Term{-1, z})
		}, "otimes")
		p.addConnective(l, "not", &connective{1, func(_ *parser, z Var, args []Var) {
			linear(True(), Equal, top, Term{1, args[0]}, Term{1, z})
		}})
	}
	binary(func(z, x, y Var) {
		forth := p.apply(l, implies, []Var{x, y}, p.infixName(x, "->", y))
		back := p.apply(l, implies, []Var{y, x}, p.infixName(y, "->", x))
		and.define(p, z, []Var{forth, back})
	}, "iff")
}

// designation reads "NAME = VALUES".
func (p *parser) designation() {
	l := p.declaredLogic()
	if p.claimed[l] {
		p.failAt(p.start, "the designated values of %s have been used already; put this statement earlier", excerpt(l.name))
	}
	p.expect('=')
	at := p.here
	l.designated = p.truthValues(l.truthSet)
	if len(l.designated) == 0 {
		p.failAt(at, "at least one value must be designated")
	}
}
