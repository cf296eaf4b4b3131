package signed

import "slices"

// A transcriber reads the arguments of a call in the .mvl format, or writes
// them. Each call is described once, in these terms, so the two cannot disagree.
// A transcriber supplies the commas, and one that writes changes nothing.
type transcriber interface {
	// open starts a bracket, which is "name(" for the call as a whole.
	open(name string, bracket token)
	close(bracket token)

	// more reports whether another item follows. Only in writing does it go by present.
	more(present bool) bool

	variable(*Var)
	view(*View)
	amount(*View) // has no negative value
	lit(*Lit)
	set(*Set)
	integer(n *int64, least, most int64)
	factor(*float64)
	choice(i *uint8, words []string)
}

// A call is a constraint or a piece of search advice that is written as name(arguments).
type call interface{ transcribe(transcriber) }

// constraintCalls make the constraint of each name, before its arguments are read.
var constraintCalls = map[string]func() Constraint{
	"all_different": func() Constraint { return new(AllDifferent) },
	"at_most_one":   func() Constraint { return new(AtMostOne) },
	"circuit":       func() Constraint { return new(Circuit) },
	"cumulative":    func() Constraint { return new(Cumulative) },
	"disjunctive":   func() Constraint { return new(Disjunctive) },
	"div":           func() Constraint { return &Arithmetic{Operator: Div} },
	"element":       func() Constraint { return new(Element) },
	"indicator":     func() Constraint { return new(Indicator) },
	"max":           func() Constraint { return new(Max) },
	"mod":           func() Constraint { return &Arithmetic{Operator: Mod} },
	"pow":           func() Constraint { return &Arithmetic{Operator: Pow} },
	"subcircuit":    func() Constraint { return &Circuit{Partial: true} },
	"times":         func() Constraint { return &Arithmetic{Operator: Times} },
	"xor":           func() Constraint { return new(Xor) },
}

// adviceCalls make room in a Search for the advice of each name.
var adviceCalls = map[string]func(*Search) call{
	"branch":  func(s *Search) call { return grow(&s.Branchings) },
	"group":   func(s *Search) call { return (*group)(grow(&s.Groups)) },
	"relax":   func(s *Search) call { s.Relax = nil; return (*relaxation)(s) },
	"restart": func(s *Search) call { s.Restart = Restart{}; return &s.Restart },
	"warm_start": func(s *Search) call {
		s.WarmStart = append(s.WarmStart, Hint{After: len(s.Branchings)})
		return &s.WarmStart[len(s.WarmStart)-1]
	},
}

// grow appends a zero item and returns it.
func grow[T any](items *[]T) *T {
	n := len(*items)
	*items = slices.Grow(*items, 1)[:n+1]
	return &(*items)[n]
}

func listOf[T any](t transcriber, items *[]T, item func(*T)) {
	t.open("", '[')
	for i := 0; t.more(i < len(*items)); i++ {
		if i == len(*items) {
			grow(items)
		}
		item(&(*items)[i])
	}
	t.close(']')
}

func (c *Indicator) transcribe(t transcriber) {
	t.open("indicator", '(')
	t.variable(&c.Var)
	t.lit(&c.Lit)
}

func (c *Xor) transcribe(t transcriber) {
	t.open("xor", '(')
	listOf(t, &c.Lits, t.lit)
}

func (c *AtMostOne) transcribe(t transcriber) {
	t.open("at_most_one", '(')
	listOf(t, &c.Lits, t.lit)
}

func (c *Element) transcribe(t transcriber) {
	t.open("element", '(')
	t.view(&c.Index)
	listOf(t, &c.Array, t.view)
	t.view(&c.Result)
}

func (c *Max) transcribe(t transcriber) {
	t.open("max", '(')
	listOf(t, &c.Args, t.view)
	t.view(&c.Result)
}

func (c *Arithmetic) transcribe(t transcriber) {
	t.open([...]string{Times: "times", Div: "div", Mod: "mod", Pow: "pow"}[c.Operator], '(')
	t.view(&c.X)
	t.view(&c.Y)
	t.view(&c.Result)
}

func (c *AllDifferent) transcribe(t transcriber) {
	t.open("all_different", '(')
	listOf(t, &c.Args, t.view)
	if t.more(len(c.Except) > 0) {
		t.set(&c.Except)
	}
}

func (c *Circuit) transcribe(t transcriber) {
	name := "circuit"
	if c.Partial {
		name = "subcircuit"
	}
	t.open(name, '(')
	listOf(t, &c.Next, t.view)
}

func (c *Disjunctive) transcribe(t transcriber) {
	t.open("disjunctive", '(')
	transcribeTasks(t, &c.Tasks)
}

func (c *Cumulative) transcribe(t transcriber) {
	t.open("cumulative", '(')
	transcribeTasks(t, &c.Tasks)
	listOf(t, &c.Demands, t.amount)
	t.amount(&c.Capacity)
}

func transcribeTasks(t transcriber, tasks *[]Task) {
	listOf(t, tasks, func(task *Task) {
		t.open("", '(')
		t.view(&task.Start)
		t.amount(&task.Duration)
		if t.more(!isTrue(task.Present)) {
			t.lit(&task.Present)
		}
		t.close(')')
	})
}

func isTrue(l Lit) bool { return l.Var == Zero && Assignment{0}.Holds(l) }

var (
	varChoiceWords = []string{
		InputOrder: "input_order", FirstFail: "first_fail", AntiFirstFail: "anti_first_fail",
		Smallest: "smallest", Largest: "largest", Occurrence: "occurrence", MostConstrained: "most_constrained",
		MaxRegret: "max_regret", DomWDeg: "dom_w_deg", Impact: "impact", RandomOrder: "random_order",
	}
	valueChoiceWords = []string{
		InMin: "min", InMax: "max", InMiddle: "middle", InMedian: "median", InRandom: "random",
		InSplit: "split", InReverseSplit: "reverse_split", InSplitRandom: "split_random", InInterval: "interval",
		OutMin: "not_min", OutMax: "not_max", OutMedian: "not_median", OutRandom: "not_random",
	}
	restartWords = []string{
		RestartUnspecified: "default", RestartNone: "none", RestartConstant: "constant",
		RestartLinear: "linear", RestartGeometric: "geometric", RestartLuby: "luby",
	}
)

func (b *Branching) transcribe(t transcriber) {
	t.open("branch", '(')
	listOf(t, &b.Views, t.view)
	t.choice((*uint8)(&b.Pick), varChoiceWords)
	t.choice((*uint8)(&b.Split), valueChoiceWords)
}

// transcribe leaves out After, which the order of the statements gives.
func (h *Hint) transcribe(t transcriber) {
	t.open("warm_start", '(')
	t.view(&h.View)
	t.integer(&h.Value, -MaxValue, MaxValue)
}

func (r *Restart) transcribe(t transcriber) {
	t.open("restart", '(')
	t.choice((*uint8)(&r.Kind), restartWords)
	if r.Kind > RestartNone {
		t.integer(&r.Scale, 1, MaxValue)
	}
	if r.Kind == RestartGeometric {
		t.factor(&r.Base)
	}
}

// A relaxation is the fields Relax and Keep.
type relaxation Search

func (r *relaxation) transcribe(t transcriber) {
	t.open("relax", '(')
	listOf(t, &r.Relax, t.view)
	keep := int64(r.Keep)
	t.integer(&keep, 0, 100)
	if keep != int64(r.Keep) {
		r.Keep = int(keep)
	}
}

type group []Var

func (g *group) transcribe(t transcriber) {
	t.open("group", '(')
	listOf(t, (*[]Var)(g), t.variable)
}
