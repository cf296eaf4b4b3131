package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type element struct{ *signed.Element }

func init() { operand.Bind(&faces, func(c *signed.Element) face { return element{c} }) }

func (c element) state(b *plain.Builder) { b.Add(c.Element) }

func (c element) refuted(d *Domains) bool {
	for i := range d.positions(c.Index, len(c.Array)) {
		if d.meet(c.Array[i], c.Result) {
			return false
		}
	}
	return true
}

// inequalities equate the result with its entry, once the index is fixed.
func (c element) inequalities(d *Domains) []Inequality {
	i, fixed := d.fixed(c.Index)
	if !fixed || i < 0 || i >= int64(len(c.Array)) {
		return nil
	}
	return []Inequality{atMost(c.Array[i], c.Result), atMost(c.Result, c.Array[i])}
}
