package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
	"regsat/translate/internal/alias"
)

// MiniZinc compiles {x, y, z} into a set of one element for each variable, and
// a chain of unions. On wide domains that is a great many Booleans, of which
// three are true. So where such a set is only counted or asked for an element,
// it gets no Booleans: it is kept as the list of its items, and those are
// compared with each other.

// A listedSet is a set variable whose elements are the values of its items. An
// item is a constant, or the view of a member of the classes.
type listedSet struct {
	flatzinc.SetVariable
	items []signed.View
}

// fillIn sets the Booleans of s, which are all false, from the values of its items.
func (s listedSet) fillIn(values []int64) {
	for _, item := range s.items {
		v := item.Offset
		if item.Var != signed.Zero {
			v = values[item.Var-member(0)]
		}
		if x := s.Member(v); x != flatzinc.NoVar {
			values[x] = 1
		}
	}
}

// worthListing reports whether comparing all pairs of a set's items is much
// cheaper than having its Booleans.
func worthListing(set flatzinc.Expr, items int64) bool {
	const elementsPerItem = 8
	return items <= max(2, int64(len(set.SetVariable().Elements)/elementsPerItem))
}

// A lister finds the sets that can be kept as lists.
type lister struct {
	*translator
	items       map[flatzinc.Expr][]signed.View // nil for a set that is known to have no list
	unions      map[flatzinc.Expr]signed.Origin // the constraint that defines a set
	hasBooleans map[flatzinc.Expr]bool
}

// listSets chooses the sets to keep as lists, and gives their constraints other
// rules. If the output is to be enumerated, the sets in it keep their Booleans.
func (t *translator) listSets(enumerate bool) {
	l := lister{t, map[flatzinc.Expr][]signed.View{}, map[flatzinc.Expr]signed.Origin{}, map[flatzinc.Expr]bool{}}
	l.findDefinitions()
	if len(l.items) == 0 {
		return
	}
	for _, i := range t.pending {
		if set, r := l.ruleOnList(i); r == nil || l.itemsOf(set) == nil {
			l.needBooleansOfAll(t.model.Constraint(int(i)).Args())
		}
	}
	l.needBooleansOfAll(t.model.Solve().Annotations)
	if enumerate {
		for output := range t.model.Outputs() {
			l.needBooleans(output.Value)
		}
	}

	t.listed, t.ownRules = map[flatzinc.Expr]listedSet{}, map[signed.Origin]*rule{}
	for _, i := range t.pending {
		if set, r := l.ruleOnList(i); r != nil && !l.hasBooleans[set] {
			t.listed[set] = listedSet{set.SetVariable(), l.items[set]}
			t.ownRules[i] = r
		}
	}
}

// findDefinitions gives a list to each set of one element that is known to hold
// an integer, and notes the unions.
func (l *lister) findDefinitions() {
	isSingleton, holds := map[flatzinc.Expr]bool{}, map[flatzinc.Expr]flatzinc.Expr{}
	for _, i := range l.pending {
		c := l.model.Constraint(int(i))
		switch c.Predicate().String() {
		case "set_card":
			if size := c.Arg(1); size.Kind() == flatzinc.KindInt && size.Int() == 1 {
				isSingleton[c.Arg(0)] = true
			}
		case "set_in":
			if c.Arg(1).Kind() == flatzinc.KindSetVar {
				holds[c.Arg(1)] = c.Arg(0)
			}
		case "set_union":
			l.unions[c.Arg(2)] = i
		}
	}
	for set, x := range holds {
		if !isSingleton[set] {
			continue
		}
		delete(l.unions, set)
		if x.Kind() == flatzinc.KindVar {
			l.items[set] = []signed.View{member(x.Var()).View()}
		} else {
			l.items[set] = []signed.View{signed.Constant(x.Int())}
		}
	}
}

// itemsOf returns the list of a set variable, or nil.
func (l *lister) itemsOf(set flatzinc.Expr) []signed.View {
	union, isUnion := l.unions[set]
	if items, known := l.items[set]; known || !isUnion {
		return items
	}
	l.items[set] = nil // which also ends a cycle of unions
	var items []signed.View
	for i := range 2 {
		operand := l.model.Constraint(int(union)).Arg(i)
		switch {
		case operand.Kind() == flatzinc.KindSet && worthListing(set, l.findSet(operand.Set()).Size()):
			for v := range l.findSet(operand.Set()).All() {
				items = append(items, signed.Constant(v))
			}
		case operand.Kind() == flatzinc.KindSetVar && l.itemsOf(operand) != nil:
			items = append(items, l.items[operand]...)
		default:
			return nil
		}
	}
	if worthListing(set, int64(len(items))) {
		l.items[set] = items
	}
	return l.items[set]
}

// ruleOnList returns the set variable that constraint i is about, and its rule
// if that set is a list. The rule is nil if there is none.
func (l *lister) ruleOnList(i signed.Origin) (set flatzinc.Expr, r *rule) {
	switch c := l.model.Constraint(int(i)); c.Predicate().Relation() {
	case "set_card":
		set = c.Arg(0)
		r = &listSize
	case "set_in":
		set = c.Arg(1)
		r = &listMember
	case "set_union":
		if union, defined := l.unions[c.Arg(2)]; defined && union == i {
			set = c.Arg(2)
			r = &listUnion
		}
	}
	if set.Kind() != flatzinc.KindSetVar {
		return set, nil
	}
	return set, r
}

// needBooleans records that the sets in e keep their Booleans, and with them
// the sets that they are unions of.
func (l *lister) needBooleans(e flatzinc.Expr) {
	switch e.Kind() {
	case flatzinc.KindArray:
		l.needBooleansOfAll(e.Array())
	case flatzinc.KindCall:
		_, args := e.Call()
		l.needBooleansOfAll(args)
	case flatzinc.KindSetVar:
		if l.hasBooleans[e] {
			return
		}
		l.hasBooleans[e] = true
		if union, ok := l.unions[e]; ok {
			l.needBooleansOfAll(l.model.Constraint(int(union)).Args())
		}
	}
}

func (l *lister) needBooleansOfAll(exprs flatzinc.Array) {
	for _, e := range exprs.All() {
		l.needBooleans(e)
	}
}

// The rules for the constraints on a listed set. All that is left of its
// definition is that the items are possible elements.
var (
	listUnion = rule{narrow: func(t *translator, args flatzinc.Array, _ bool) bool {
		t.restrictItems(args.At(2))
		return true
	}}
	listMember = rule{post: postListMember, narrow: func(t *translator, args flatzinc.Array, _ bool) bool {
		t.restrictItems(args.At(1))
		return false
	}}
	listSize = rule{post: postListSize}
)

// findItems returns the items of a listed set as views over the classes.
func (t *translator) findItems(set flatzinc.Expr) []signed.View {
	items := slices.Clone(t.listed[set].items)
	for i, item := range items {
		items[i] = alias.Compose(item, t.classes.Find(item.Var))
	}
	return items
}

func (t *translator) restrictItems(set flatzinc.Expr) {
	for _, item := range t.findItems(set) {
		t.classes.Restrict(item, t.universe(set))
	}
}

// postAmong posts the relation that x equals one of items, all over the classes.
func (t *translator) postAmong(x signed.View, items []signed.View, when control) {
	matches := make([]signed.Lit, len(items))
	for i, item := range items {
		s := eq.between(t, x, item)
		if l, ok := s.literal(); ok {
			matches[i] = t.lower(l)
		} else {
			matches[i] = t.f.NewBool()
			t.postComparison(s, exactlyIf(matches[i]))
		}
		t.imply(when.fails, matches[i].Not())
	}
	t.imply(when.holds, matches...)
}

func postListMember(t *translator, args flatzinc.Array, when control) {
	t.postAmong(t.find(args.At(0)), t.findItems(args.At(1)), when)
}

// postListSize counts the items that do not repeat an earlier one.
func postListSize(t *translator, args flatzinc.Array, when control) {
	items := t.findItems(args.At(0))
	isNew := make([]signed.Lit, len(items))
	for i, item := range items {
		isNew[i] = t.f.NewBool()
		t.postAmong(item, items[:i], exactlyIf(isNew[i].Not()))
	}
	s := eq.start(&t.lowered)
	for _, l := range isNew {
		s.add(1, l.Var.View())
	}
	s.add(-1, t.view(args.At(1)))
	t.postLowered(s, when)
}
