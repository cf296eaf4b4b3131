package classic

import (
	"context"
	"slices"
	"time"

	"regsat/internal/operand"
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/tractable"
	"regsat/solver/signed"
)

func noteClass(config Config, class string) {
	if class != "" && config.Note != nil {
		config.Note("the formula is " + class + ", a class that is decided in polynomial time")
	}
}

// A shortcut decides a formula of a polynomial class without search. It builds the
// engine that searches only for an enumeration.
type shortcut struct {
	formula clausal.Formula
	build   func(*clausal.Formula) clausal.Engine
	search  clausal.Engine
}

var _ clausal.Assumer = (*shortcut)(nil)

// newShortcut returns just what build does if f is in no class.
func newShortcut(f *clausal.Formula, build func(*clausal.Formula) clausal.Engine) clausal.Engine {
	if tractable.Class(f) == "" {
		return build(f)
	}
	return &shortcut{formula: clausal.Formula{Sizes: f.Sizes, Clauses: slices.Clip(f.Clauses), Orders: f.Orders}, build: build}
}

func (s *shortcut) Solve(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	if s.search != nil {
		return s.search.Solve(ctx)
	}
	if ctx.Err() != nil {
		return clausal.Unknown, nil, nil
	}
	_, verdict, m := tractable.Decide(&s.formula)
	return verdict, m, nil
}

// SolveAssuming lets an optimisation bisect. Each call reads the whole formula, so taking
// the values of the objective one by one would be quadratic. It leaves no
// trace of l, since an engine that it builds is dropped again.
func (s *shortcut) SolveAssuming(ctx context.Context, l clausal.Lit) (clausal.Verdict, clausal.Model, error) {
	once := shortcut{formula: s.formula, build: s.build}
	once.Add(clausal.Clause{l})
	return once.Solve(ctx)
}

// Add keeps to the shortcut for a bound, which leaves the class only if values are
// partially ordered. It leaves an enumeration to the engine, which need not read
// all its clauses again for each solution.
func (s *shortcut) Add(c clausal.Clause) {
	before := s.formula
	before.Clauses = slices.Clip(before.Clauses)
	s.formula.Clauses = append(s.formula.Clauses, c)
	if s.search == nil {
		if len(c) == 1 && (s.formula.Orders == nil || tractable.Class(&s.formula) != "") {
			return
		}
		s.search = s.build(&before)
	}
	s.search.Add(c)
}

func (s *shortcut) Stats() clausal.Stats {
	if s.search == nil {
		return clausal.Stats{}
	}
	return s.search.Stats()
}

// DecideTractable solves f without search if it is in a polynomial class and any
// one solution will do. Otherwise it reports false, having at most noted the class.
// Of config it reads only All, Free and Note.
func DecideTractable(ctx context.Context, f *signed.Formula, config Config, yield func(Solution) bool) (Result, bool) {
	advised := !config.Free && len(f.Search.Branchings)+len(f.Search.WarmStart) > 0
	decides := f.Sense == signed.Satisfy && !config.All && !advised
	if !decides && config.Note == nil || !mayBeTractable(f) {
		return Result{}, false
	}
	start := time.Now()
	ranks, err := clausal.Convert(ctx, f)
	if err != nil {
		return Result{}, false
	}
	result := Result{Status: Unsatisfiable, Bound: -signed.Infinity, Stats: Stats{Variables: f.NumVars(), LoadTime: time.Since(start)}}
	class, verdict, m := tractable.Decide(&ranks.Formula)
	noteClass(config, class)
	if class == "" || !decides {
		return Result{}, false
	}
	if verdict == clausal.Satisfiable {
		result.Status = Satisfiable
		yield(Solution{Values: ranks.Assignment(m), Bound: result.Bound, Stats: result.Stats})
	}
	return result, true
}

// mayBeTractable spares most formulas their conversion. It allocates nothing,
// and stops at the first constraint or clause that rules out every class.
func mayBeTractable(f *signed.Formula) bool {
	for c := range f.Constraints() {
		if _, ok := c.(*signed.AnyOf); !ok {
			return false
		}
	}
	for x := range signed.Var(f.NumVars()) {
		if operand.OrderOf(f, x) != nil {
			return true // the numbers of its values say nothing of the lattice classes
		}
	}
	horn, binary := true, true
	for lits := range f.Clauses() {
		var spans, positive int
		for _, l := range lits {
			b := f.Bounds(l.Var.View())
			holdsAt := func(v int64) bool { return signed.Assignment{v}.Holds(signed.Lit{Op: l.Op, Value: l.Value}) }
			spans++
			if holdsAt(b.Max) && !holdsAt(b.Min) {
				positive++
			} else if inner := b.Min < l.Value && l.Value < b.Max; inner && l.Op == signed.NotEqual {
				spans++
				positive++
			} else if inner && l.Op == signed.Equal {
				horn = false
			}
		}
		horn = horn && positive <= 1
		binary = binary && spans <= 2
		if !horn && !binary {
			return false
		}
	}
	return true
}
