package signed

// An advice is a part of a Search that the .mvl format writes as name(arguments).
type advice interface{ transcribe(transcriber) }

// adviceCalls make room in a Search for the advice of each name.
var adviceCalls = map[string]func(*Search) advice{
	"branch": func(s *Search) advice { return grow(&s.Branchings) },
	"group":  func(s *Search) advice { return (*group)(grow(&s.Groups)) },
	"relax": func(s *Search) advice {
		s.Relax = nil
		return (*relaxation)(s)
	},
	"restart": func(s *Search) advice {
		s.Restart = Restart{}
		return &s.Restart
	},
	"warm_start": func(s *Search) advice {
		s.WarmStart = append(s.WarmStart, Hint{After: len(s.Branchings)})
		return &s.WarmStart[len(s.WarmStart)-1]
	},
}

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
