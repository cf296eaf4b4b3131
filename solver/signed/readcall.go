package signed

import (
	"slices"
	"strconv"
	"strings"
)

// call reads the arguments that follow a name.
func (p *parser) call(name string) {
	p.first = true
	if makeRoom, ok := adviceCalls[name]; ok {
		makeRoom(&p.f.Search).transcribe(p)
		p.close(')')
		return
	}
	definition, ok := calls[name]
	if !ok {
		p.failAt(p.start, "unknown constraint %s", excerpt(name))
	}
	if definition.since > p.version {
		p.failAt(p.start, `the constraint %s needs the header "mvl %d;"`, name, definition.since)
	}
	c := definition.blank()
	transcribeCall(p, c)
	p.close(')')
	if v, ok := c.(validator); ok {
		if err := v.validate(); err != nil {
			p.failAt(p.start, "%v", err)
		}
	}
	p.f.Add(c)
}

// item moves to the next item within brackets, and returns where it starts.
func (p *parser) item() place {
	if !p.first {
		p.expect(',')
	}
	p.first = false
	return p.here
}

func (p *parser) open(_ string, bracket token) {
	p.item()
	p.expect(bracket)
	p.first = true
}

func (p *parser) close(bracket token) {
	p.expect(bracket)
	p.first = false
}

func (p *parser) more(bool) bool { return p.token != ']' && p.token != ')' }

func (p *parser) variable(x *Var) {
	p.item()
	if p.token == tokInt && p.magnitude == 0 {
		p.nextToken()
	} else {
		*x = p.numeric()
	}
}

func (p *parser) view(v *View) { *v, _ = p.placedView() }

func (p *parser) amount(v *View) {
	var at place
	*v, at = p.placedView()
	if p.f.Bounds(*v).Min < 0 {
		p.failAt(at, "a duration, demand or capacity must have no negative value")
	}
}

func (p *parser) placedView() (View, place) {
	at := p.item()
	v, ok := p.sum().view()
	if !ok {
		p.failAt(at, "an argument must be a constant, or x or -x plus a constant")
	}
	return p.inRange(v, at), at
}

func (p *parser) lit(l *Lit) {
	at := p.item()
	*l = p.onlyLit(p.literal(), at)
}

func (p *parser) set(s *Set) {
	p.item()
	*s = p.setOfValues()
}

func (p *parser) integer(n *int64, least, most int64) {
	at := p.item()
	*n = p.signed()
	if *n < least || *n > most {
		p.failAt(at, "want an integer from %d to %d", least, most)
	}
}

func (p *parser) factor(x *float64) {
	p.item()
	value, err := strconv.ParseFloat(string(p.text), 64)
	if p.token != tokInt && p.token != tokFloat || err != nil || value < 1 {
		p.unexpected("a number that is at least 1")
	}
	*x = value
	p.nextToken()
}

func (p *parser) choice(i *uint8, words []string) {
	p.item()
	index := slices.Index(words, string(p.text))
	if index < 0 {
		p.unexpected("one of " + strings.Join(words, ", "))
	}
	*i = uint8(index)
	p.nextToken()
}
