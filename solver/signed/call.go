package signed

import "slices"

// A transcriber reads the arguments of a call in the .mvl format, or writes
// them. Each call is described once, in these terms, so the two cannot disagree.
// A transcriber supplies the commas, and one that writes changes nothing.
type transcriber interface {
	// open starts a bracket, which is "name(" for the call as a whole.
	open(name string, bracket token)
	close(bracket token)

	// more reports whether another item follows. A writer returns present, and a reader
	// looks at its input.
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

// A call is a constraint that the .mvl format writes as name(operands). That is
// every constraint but Linear and AnyOf, which have a syntax of their own.
type call interface {
	Constraint
	callName() string
}

// A validator is a call whose operands must fit together. The reader refuses it if they do not.
type validator interface{ validate() error }

// transcribeCall reads or writes c, up to its closing bracket.
func transcribeCall(t transcriber, c call) {
	t.open(c.callName(), '(')
	form := callForm{t: t}
	c.operands(&form)
	if form.result != nil {
		t.view(form.result)
	}
}

// A callForm is the walker that hands the operands of a call to a transcriber.
type callForm struct {
	t      transcriber
	result *View // is transcribed after the other operands
}

func (f *callForm) Var(x *Var)          { f.t.variable(x) }
func (f *callForm) View(v *View)        { f.t.view(v) }
func (f *callForm) Views(views *[]View) { listOf(f.t, views, f.t.view) }
func (f *callForm) Lit(l *Lit)          { f.t.lit(l) }
func (f *callForm) Lits(lits *[]Lit)    { listOf(f.t, lits, f.t.lit) }
func (f *callForm) Terms(*[]Term)       { panic("signed: a call has no syntax for terms") }
func (f *callForm) Signs(*[]Sign)       { panic("signed: a call has no syntax for signs") }

func (f *callForm) Tasks(tasks *[]Task) {
	t := f.t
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
