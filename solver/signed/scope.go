package signed

import "iter"

// Scopes yields the variables of each clause, and then of each constraint. A
// variable may come twice, and Zero is left out. The slice is reused.
func (f *Formula) Scopes() iter.Seq[[]Var] {
	return func(yield func([]Var) bool) {
		var s scope
		for lits := range f.Clauses() {
			s = s[:0]
			s.lits(lits...)
			if !yield(s) {
				return
			}
		}
		for _, c := range f.constraints {
			s = s[:0]
			c.list(&s)
			if !yield(s) {
				return
			}
		}
	}
}

// A scope collects variables.
type scope []Var

func (s *scope) add(x Var) {
	if x != Zero {
		*s = append(*s, x)
	}
}

func (s *scope) lits(lits ...Lit) {
	for _, l := range lits {
		s.add(l.Var)
	}
}

func (s *scope) views(views ...View) {
	for _, v := range views {
		s.add(v.Var)
	}
}

func (s *scope) tasks(tasks []Task) {
	for _, t := range tasks {
		s.views(t.Start, t.Duration)
		s.lits(t.Present)
	}
}

func (c *Linear) list(s *scope) {
	s.lits(c.If)
	for _, t := range c.Terms {
		s.add(t.Var)
	}
}

func (c *Indicator) list(s *scope)    { s.add(c.Var); s.lits(c.Lit) }
func (c *Xor) list(s *scope)          { s.lits(c.Lits...) }
func (c *AtMostOne) list(s *scope)    { s.lits(c.Lits...) }
func (c *Element) list(s *scope)      { s.views(c.Index, c.Result); s.views(c.Array...) }
func (c *Max) list(s *scope)          { s.views(c.Result); s.views(c.Args...) }
func (c *Arithmetic) list(s *scope)   { s.views(c.X, c.Y, c.Result) }
func (c *AllDifferent) list(s *scope) { s.views(c.Args...) }
func (c *Circuit) list(s *scope)      { s.views(c.Next...) }
func (c *Disjunctive) list(s *scope)  { s.tasks(c.Tasks) }
func (c *Cumulative) list(s *scope)   { s.tasks(c.Tasks); s.views(c.Demands...); s.views(c.Capacity) }
