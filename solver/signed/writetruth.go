package signed

import "slices"

// FormatSign returns s as a literal of the .mvl format, given the name of its variable.
func (f *Formula) FormatSign(s Sign, name string) string {
	p := printer{f: f, name: func(Var) string { return Quote(name) }}
	p.sign(s)
	return string(p.line)
}

// truthSets declares each set of truth values that a variable ranges over.
func (p *printer) truthSets() {
	declared := map[*truthSet]bool{nil: true}
	for _, t := range p.f.truthSets {
		if declared[t] {
			continue
		}
		declared[t] = true
		if t.logic != "" {
			p.put("logic ").put(Quote(t.name)).put(" = ").put(t.logic).end()
		} else {
			p.order(t)
		}
	}
}

// order lists the values first, so that reading gives them the same numbers.
func (p *printer) order(t *truthSet) {
	p.put("order ").put(Quote(t.name)).put(" = {")
	p.first = true
	for v := range t.top + 1 {
		p.item().put(t.spell(v))
	}
	for v := range t.top + 1 {
		for _, w := range t.covers(v) {
			p.item().put(t.spell(v)).put(" < ").put(t.spell(w))
		}
	}
	p.put("}").end()
}

// truthDomain ends the declaration of the variables from first up to end, which
// have the same truth values and the same domain.
func (p *printer) truthDomain(first, end Var) {
	t, domain := p.f.truthSetOf(first), p.f.Domain(first)
	p.put(Quote(t.name)).end()
	for x := first; x < end && !slices.Equal(domain, t.all()); x++ {
		p.truthSign(Sign{x, domain})
		p.end()
	}
}

func (p *printer) truthSign(s Sign) {
	t := p.f.truthSetOf(s.Var)
	switch values := s.Values.Intersect(t.all()); values.Size() {
	case 0:
		p.put("false")
	case t.top + 1:
		p.put("true")
	default:
		p.put(p.name(s.Var)).put(" ").put(t.spellSign(values))
	}
}

// numeric writes a variable where a number is wanted.
func (p *printer) numeric(x Var) *printer {
	if p.f.Named(x) {
		p.put("#")
	}
	return p.put(p.name(x))
}
