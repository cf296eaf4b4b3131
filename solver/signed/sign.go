package signed

// A Sign is the general signed literal: Var takes one of Values. It covers the
// intervals and arbitrary sets that a [Lit] cannot express.
type Sign struct {
	Var    Var
	Values Set
}

// Sign returns l as a sign.
func (l Lit) Sign() Sign {
	switch l.Op {
	case AtLeast:
		return Sign{l.Var, Range(l.Value, Infinity)}
	case AtMost:
		return Sign{l.Var, Range(-Infinity, l.Value)}
	case Equal:
		return Sign{l.Var, Range(l.Value, l.Value)}
	}
	return Sign{l.Var, Range(l.Value, l.Value).Complement()}
}
