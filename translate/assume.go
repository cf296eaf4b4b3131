package translate

// What a model assumes is posted like any other conjunction. A caller
// that wants to do without an assumption omits its constraint.
func init() {
	register([]rule{connect("fzn_assume", list, and)})
}
