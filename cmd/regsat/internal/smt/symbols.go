package smt

import (
	"fmt"
	"strings"

	"regsat/solver/signed"
)

// reserved are the names that a script cannot declare, even between bars: |and|
// is the same symbol as and. The standard does free quoted reserved words, but
// solvers do not all follow it there.
const reserved = `
	_ as exists forall lambda let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING
	true false not => and or xor = distinct ite
	- + * ** / div mod abs divisible <= < >= > to_real to_int is_int
	concat extract repeat zero_extend sign_extend rotate_left rotate_right
	bvnot bvand bvor bvnand bvnor bvxor bvxnor bvcomp bvneg bvadd bvsub bvmul
	bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr
	bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge
	bvnego bvuaddo bvsaddo bvumulo bvsmulo bvusubo bvssubo bvsdivo
	bv2nat nat2bv ubv_to_int sbv_to_int int_to_bv`

// symbols returns a distinct quoted symbol for each of n variables but Zero. A
// name that is empty, reserved or taken gets "!" and the number of its variable.
// No name keeps a "!" of its own, so that cannot clash; nor can the symbols of
// the mappings, which are "!" and a letter and a number.
func symbols(n int, name func(signed.Var) string) []string {
	taken := map[string]bool{"": true}
	for word := range strings.FieldsSeq(reserved) {
		taken[word] = true
	}
	quoted := make([]string, n)
	for x := signed.Zero + 1; int(x) < n; x++ {
		var s string
		if name != nil {
			s = escape(name(x))
		}
		if taken[s] {
			quoted[x] = fmt.Sprintf("|%s!%d|", s, x)
		} else {
			taken[s], quoted[x] = true, "|"+s+"|"
		}
	}
	return quoted
}

// escape writes as %XX the bytes that cannot stand between bars or would end a
// comment, those that have a use here, and a first one that marks a symbol as
// the solver's.
func escape(name string) string {
	var b strings.Builder
	for i, c := range []byte(name) {
		if c < ' ' || c == 0x7f || strings.IndexByte(`|\%!`, c) >= 0 || i == 0 && (c == '@' || c == '.') {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}
