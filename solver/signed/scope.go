package signed

import "iter"

// Scopes yields the variables of each clause, and then of each constraint. A
// variable may come twice, and Zero is left out. The slice is reused.
func (f *Formula) Scopes() iter.Seq[[]Var] {
	return func(yield func([]Var) bool) {
		var s scope
		for lits := range f.Clauses() {
			s = s[:0]
			s.Lits(&lits)
			if !yield(s) {
				return
			}
		}
		for _, c := range f.constraints {
			s = s[:0]
			c.operands(&s)
			if !yield(s) {
				return
			}
		}
	}
}

// A scope is the walker that collects variables.
type scope []Var

func (s *scope) add(x Var) {
	if x != Zero {
		*s = append(*s, x)
	}
}

func (s *scope) Var(x *Var)   { s.add(*x) }
func (s *scope) View(v *View) { s.add(v.Var) }
func (s *scope) Lit(l *Lit)   { s.add(l.Var) }

func (s *scope) Views(views *[]View) {
	for _, v := range *views {
		s.add(v.Var)
	}
}

func (s *scope) Lits(lits *[]Lit) {
	for _, l := range *lits {
		s.add(l.Var)
	}
}

func (s *scope) Terms(terms *[]Term) {
	for _, t := range *terms {
		s.add(t.Var)
	}
}

func (s *scope) Signs(signs *[]Sign) {
	for _, sign := range *signs {
		s.add(sign.Var)
	}
}

func (s *scope) Tasks(tasks *[]Task) {
	for _, t := range *tasks {
		s.add(t.Start.Var)
		s.add(t.Duration.Var)
		s.add(t.Present.Var)
	}
}
