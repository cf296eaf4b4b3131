package translate

// WithoutPresolve returns options under which the formula is left as posted.
func (o Options) WithoutPresolve() Options {
	o.skipPresolve = true
	return o
}
