package operand

import (
	"reflect"
	"slices"

	"regsat/solver/signed"
)

// A Mapping copies constraints with other views and literals. The copy shares
// with the original each array in which nothing changes. A long array of views
// that several constraints share is mapped once, and their copies share the image.
type Mapping struct {
	// View must do no more than renumber the bare variables of a Linear or an
	// Indicator, and those of an AnyOf unless Sign is set.
	View func(signed.View) signed.View
	Lit  func(signed.Lit) signed.Lit

	// Sign, if it is set, maps the signs of an AnyOf.
	Sign func(signed.Sign) signed.Sign

	images map[ArrayKey][]signed.View
}

// MinShared is the length from which an array of views is worth a place in a map.
const MinShared = 16

// An ArrayKey identifies an array of views by its place in memory.
type ArrayKey struct {
	first  *signed.View
	length int
}

// KeyOf returns the key of an array that is not empty.
func KeyOf(array []signed.View) ArrayKey { return ArrayKey{&array[0], len(array)} }

// Constraint returns the image of c, and leaves c as it is.
func (m *Mapping) Constraint(c signed.Constraint) signed.Constraint {
	image := copiers[reflect.TypeOf(c)](c)
	walk(image, mapping{m})
	return image
}

// Views returns the image of an array.
func (m *Mapping) Views(array []signed.View) []signed.View {
	if len(array) < MinShared {
		return Mapped(array, m.View)
	}
	image, ok := m.images[KeyOf(array)]
	if !ok {
		if m.images == nil {
			m.images = map[ArrayKey][]signed.View{}
		}
		image = Mapped(array, m.View)
		m.images[KeyOf(array)] = image
	}
	return image
}

// Mapped returns the images of items under f. It copies only if one differs.
func Mapped[T comparable](items []T, f func(T) T) []T {
	first := slices.IndexFunc(items, func(item T) bool { return f(item) != item })
	if first < 0 {
		return items
	}
	images := slices.Clone(items)
	for i := first; i < len(items); i++ {
		images[i] = f(items[i])
	}
	return images
}

// mapping is the walker behind a Mapping. It overwrites the operands of a shallow copy.
type mapping struct{ by *Mapping }

func (w mapping) Var(x *signed.Var)          { *x = w.by.View(x.View()).Var }
func (w mapping) View(v *signed.View)        { *v = w.by.View(*v) }
func (w mapping) Views(views *[]signed.View) { *views = w.by.Views(*views) }
func (w mapping) Lit(l *signed.Lit)          { *l = w.by.Lit(*l) }
func (w mapping) Lits(lits *[]signed.Lit)    { *lits = Mapped(*lits, w.by.Lit) }

func (w mapping) Terms(terms *[]signed.Term) {
	*terms = Mapped(*terms, func(t signed.Term) signed.Term {
		w.Var(&t.Var)
		return t
	})
}

func (w mapping) Signs(signs *[]signed.Sign) {
	images := slices.Clone(*signs)
	for i := range images {
		if w.by.Sign != nil {
			images[i] = w.by.Sign(images[i])
		} else {
			w.Var(&images[i].Var)
		}
	}
	*signs = images
}

func (w mapping) Tasks(tasks *[]signed.Task) {
	*tasks = Mapped(*tasks, func(t signed.Task) signed.Task {
		return signed.Task{Start: w.by.View(t.Start), Duration: w.by.View(t.Duration), Present: w.by.Lit(t.Present)}
	})
}
