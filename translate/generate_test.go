package translate_test

import (
	"fmt"
	"hash/crc64"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"regsat/flatzinc"
)

// A signature draws the arguments of a relation, without the Boolean of a
// reified or implied form.
type signature func(g *generator) []string

// An argument draws one argument.
type argument func(g *generator) string

var (
	intVar   argument = (*generator).intOperand
	boolVar  argument = (*generator).boolOperand
	intPar   argument = (*generator).intConstant
	boolPar  argument = (*generator).boolConstant
	setPar   argument = (*generator).set
	intVars           = arrayOf(intVar)
	boolVars          = arrayOf(boolVar)
)

type signatureRow struct {
	relations string
	draw      signature
}

// signatures has a row for every relation that can be read. A new relation is
// tested, in all its forms, by adding it here.
var signatures = []signatureRow{
	{"int_eq int_ne int_le int_lt int_ge int_gt int_abs", takes(intVar, intVar)},
	{"int_plus int_times int_div int_mod int_pow int_min int_max", takes(intVar, intVar, intVar)},
	{"int_pow_fixed", takes(intVar, intPar, intVar)},
	{"int_lin_eq int_lin_ne int_lin_le int_lin_lt int_lin_ge int_lin_gt", weightedSum(intVar, intPar)},
	{"bool_lin_eq bool_lin_le", weightedSum(boolVar, intVar)},
	{"array_int_minimum array_int_maximum", takes(intVar, intVars)},
	{"array_int_element", takes(intVar, arrayOf(intPar), intVar)},
	{"array_var_int_element", takes(intVar, intVars, intVar)},
	{"array_bool_element", takes(intVar, arrayOf(boolPar), boolVar)},
	{"array_var_bool_element", takes(intVar, boolVars, boolVar)},
	{"bool2int", takes(boolVar, intVar)},
	{"bool_not bool_eq bool_ne bool_le bool_lt bool_and bool_or bool_xor", takes(boolVar, boolVar)},
	{"bool_clause", takes(boolVars, boolVars)},
	{"array_bool_and array_bool_or array_bool_xor fzn_assume", takes(boolVars)},
}

func signatureOf(p flatzinc.Predicate) signature {
	for _, row := range slices.Concat(signatures, setSignatures, globalSignatures) {
		if slices.Contains(strings.Fields(row.relations), p.Relation()) {
			return row.draw
		}
	}
	return nil
}

func takes(arguments ...argument) signature {
	return func(g *generator) []string {
		var drawn []string
		for _, draw := range arguments {
			drawn = append(drawn, draw(g))
		}
		return drawn
	}
}

func arrayOf(element argument) argument {
	return func(g *generator) string { return g.array(g.length(), element) }
}

func weightedSum(term, bound argument) signature {
	return func(g *generator) []string {
		n := g.length()
		return []string{g.array(n, (*generator).coefficient), g.array(n, term), bound(g)}
	}
}

// A scale says what the numbers of a random model look like.
type scale uint8

const (
	small scale = iota // near zero
	broad              // domains of a dozen values, and so fewer variables
	huge               // also near the limits of 32 and 62 bits
)

var hugeValues = []int64{
	flatzinc.MaxValue, flatzinc.MaxValue - 1, flatzinc.MaxValue - 2, 1 << 61, 1<<61 + 1,
	1 << 56, 1<<56 + 1, 1 << 32, 1 << 31, 1<<31 - 1, 3037000500,
}

// A generator draws a FlatZinc model that is small enough for brute force.
type generator struct {
	t     *rapid.T
	salt  uint64 // makes properties that start from one seed see different models
	scale scale

	ints, bools []string  // the variables that constraints may use
	names       []string  // by variable
	candidates  [][]int64 // by variable: values that include all it takes in solutions
	witness     []int64   // by variable: an assignment that most constraints are made to admit

	sets          []string // declared as constraints come to need them
	setsClosed    bool     // no more are declared
	memberWitness []int64  // by Boolean of those

	declarations, constraints strings.Builder
}

// newGenerator draws the variables of a model.
func newGenerator(t *rapid.T) *generator { return newGeneratorOf(t, 4) }

// newGeneratorOf draws at most so many integers, and as many Booleans.
func newGeneratorOf(t *rapid.T, most int) *generator {
	g := &generator{t: t, salt: saltOf(t)}
	g.scale = oneOf(g, small, small, broad, huge, huge)
	ints := g.between(1, most)
	if g.scale == broad {
		ints = min(ints, 2)
	}
	for range ints {
		g.declareInt()
	}
	for range g.between(1, most) {
		g.declareBool()
	}
	if g.chance(20) {
		n := g.length()
		fmt.Fprintf(&g.declarations, "array [1..%d] of var int: xs :: output_array([1..%d]) = %s;\n", n, n, g.array(n, intVar))
	}
	return g
}

func saltOf(t *rapid.T) uint64 {
	return crc64.Checksum([]byte(t.Name()), crc64.MakeTable(crc64.ECMA)) | 1
}

var entropy = rapid.Uint64()

// between draws by multiplicative hashing, which evens out the bias that rapid
// has towards small numbers, and still shrinks to lo.
func (g *generator) between(lo, hi int) int {
	return lo + int(entropy.Draw(g.t, "entropy")*g.salt>>33)%(hi-lo+1)
}

func (g *generator) chance(percent int) bool { return g.between(0, 19) >= 20-percent/5 }

func oneOf[T any](g *generator, choices ...T) T { return choices[g.between(0, len(choices)-1)] }

func (g *generator) length() int { return oneOf(g, 2, 1, 2, 2, 3, 3, 4, 5, 0) }

func (g *generator) value() int64 {
	switch {
	case g.scale == huge && g.chance(50):
		return oneOf(g, hugeValues...) * oneOf[int64](g, 1, -1)
	case g.scale == broad:
		return int64(g.between(0, 16) - 4)
	}
	return oneOf[int64](g, 0, 1, 0, 1, 2, 2, 3, 4, -1, -2, -3)
}

func (g *generator) coefficient() string {
	if g.chance(60) {
		return oneOf(g, "1", "-1")
	}
	return g.intConstant()
}

func (g *generator) intConstant() string  { return strconv.FormatInt(g.value(), 10) }
func (g *generator) boolConstant() string { return oneOf(g, "false", "true") }

func (g *generator) intOperand() string {
	if g.chance(25) {
		return g.intConstant()
	}
	return oneOf(g, g.ints...)
}

func (g *generator) boolOperand() string {
	if g.chance(10) {
		return g.boolConstant()
	}
	return oneOf(g, g.bools...)
}

func (g *generator) array(n int, element argument) string {
	return "[" + strings.Join(takes(slices.Repeat([]argument{element}, n)...)(g), ",") + "]"
}

// values draws up to n values, in ascending order.
func (g *generator) values(n int) []int64 {
	values := make([]int64, n)
	for i := range values {
		values[i] = g.value()
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func listed(values []int64) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ",")
}

func (g *generator) set() string {
	a, b := g.value(), g.value()
	a, b = min(a, b), max(a, b)
	switch g.between(0, 7) {
	case 0:
		return fmt.Sprintf("%d..infinity", a)
	case 1:
		return fmt.Sprintf("-infinity..%d", a)
	case 2:
		return fmt.Sprintf("-infinity..%d union %d..infinity", a, b)
	case 3, 4:
		return fmt.Sprintf("%d..%d", a, b)
	}
	return "{" + listed(g.values(g.between(0, 6))) + "}"
}

func (g *generator) domain() []int64 {
	size := g.between(1, 4)
	if g.scale == broad {
		size = g.between(2, 12)
	}
	switch {
	case g.chance(20):
		return []int64{0, 1}
	case g.chance(50):
		return g.values(size + 1)
	}
	values := []int64{min(g.value(), flatzinc.MaxValue-int64(size-1))}
	for len(values) < size {
		values = append(values, values[len(values)-1]+1)
	}
	return values
}

func (g *generator) declareInt() {
	values, name := g.domain(), fmt.Sprintf("x%d", len(g.ints))
	domain := "{" + listed(values) + "}"
	switch {
	case g.chance(10):
		g.declare(name, "int", values, "")
		fmt.Fprintf(&g.constraints, "constraint set_in(%s,%s);\n", name, domain)
	case g.chance(10) && g.scale != huge:
		// Only inference can bound this one. It gets no holes, so with huge values
		// a search annotation could have the solver try them all.
		g.declare(name, "int", values, "")
		position := slices.Index(values, g.witness[len(g.witness)-1])
		positions := make([]int64, len(values))
		for i := range positions {
			positions[i] = int64(i + 1)
		}
		g.declare(name+"at", fmt.Sprintf("1..%d", len(values)), positions, "")
		g.witness[len(g.witness)-1] = positions[position]
		fmt.Fprintf(&g.constraints, "constraint array_var_int_element(%sat,[%s],%s);\n", name, listed(values), name)
	case len(g.ints) > 0 && g.chance(10):
		g.declareAlias(name, "int", oneOf(g, g.ints...))
	case g.chance(5):
		fixed := oneOf(g, values...)
		g.declare(name, domain, []int64{fixed}, fmt.Sprintf(" = %d", fixed))
	default:
		g.declare(name, domain, values, "")
	}
	g.ints = append(g.ints, name)
}

func (g *generator) declareBool() {
	name := fmt.Sprintf("b%d", len(g.bools))
	if len(g.bools) > 0 && g.chance(5) {
		g.declareAlias(name, "bool", oneOf(g, g.bools...))
	} else {
		g.declare(name, "bool", []int64{0, 1}, "")
	}
	g.bools = append(g.bools, name)
}

func (g *generator) declare(name, domain string, candidates []int64, assignment string) {
	annotation := oneOf(g, " :: output_var", " :: output_var", " :: var_is_introduced", "")
	fmt.Fprintf(&g.declarations, "var %s: %s%s%s;\n", domain, name, annotation, assignment)
	g.names = append(g.names, name)
	g.candidates = append(g.candidates, candidates)
	g.witness = append(g.witness, oneOf(g, candidates...))
}

func (g *generator) declareAlias(name, domain, other string) {
	i := slices.Index(g.names, other)
	g.declare(name, domain, g.candidates[i], " = "+other)
	g.witness[len(g.witness)-1] = g.witness[i]
}

// constrain adds a constraint. Random ones would soon leave no solution, so it
// mostly draws again until the witness satisfies it.
func (g *generator) constrain(draw func() string) {
	const attempts = 12
	item := "constraint " + draw() + ";\n"
	if g.chance(90) {
		for i := 0; i < attempts && read(g.t, g.declarations.String()+item+"solve satisfy;").Check(slices.Concat(g.witness, g.memberWitness)) != nil; i++ {
			item = "constraint " + draw() + ";\n"
		}
	}
	g.constraints.WriteString(item)
}

func (g *generator) call(p flatzinc.Predicate) string {
	args := signatureOf(p)(g)
	if p.Form() != flatzinc.Plain {
		args = append(args, g.boolOperand())
	}
	return fmt.Sprintf("%v(%s)", p, strings.Join(args, ","))
}

// glue draws one of the constraints that the translator makes into an alias or
// a definition, or one that uses their Booleans in a single direction.
func (g *generator) glue() string {
	x, y := oneOf(g, g.ints...), oneOf(g, g.ints...)
	a, b := oneOf(g, g.bools...), oneOf(g, g.bools...)
	form := oneOf(g, "reif", "imp")
	switch g.between(0, 10) {
	case 0, 1, 2:
		return fmt.Sprintf("int_%s_%s(%s,%d,%s)", oneOf(g, "eq", "ne", "le", "gt"), form, x, g.value(), a)
	case 3:
		return fmt.Sprintf("set_in_%s(%s,%s,%s)", form, x, g.set(), a)
	case 4:
		return fmt.Sprintf("bool2int(%s,%s)", a, x)
	case 5:
		return fmt.Sprintf("bool_%s(%s,%s)", oneOf(g, "not", "eq", "le"), a, b)
	case 6:
		return fmt.Sprintf("int_lin_eq([1,%s],[%s,%s],%d)", oneOf(g, "1", "-1"), x, y, g.value())
	case 7:
		return fmt.Sprintf("bool_lin_le([%d,%d],[%s,%s],%s)", g.value(), g.value(), a, b, x)
	case 8:
		return fmt.Sprintf("bool_%s_%s(%s,%s,%s)", oneOf(g, "eq", "le", "lt"), form, g.boolConstant(), a, b)
	}
	return fmt.Sprintf("bool_clause(%s,%s)", g.array(g.between(1, 2), boolVar), g.array(g.between(0, 1), boolVar))
}

func (g *generator) annotation() string {
	pick := oneOf(g, "input_order", "first_fail", "anti_first_fail", "smallest", "largest", "occurrence",
		"most_constrained", "max_regret", "dom_w_deg", "impact", "random_order", "no_such_choice")
	split := oneOf(g, "indomain", "indomain_min", "indomain_max", "indomain_middle", "indomain_median",
		"indomain_random", "indomain_split", "indomain_reverse_split", "indomain_split_random",
		"indomain_interval", "outdomain_min", "outdomain_max", "outdomain_median", "outdomain_random")
	if len(g.sets) > 0 && g.chance(70) {
		return oneOf(g, fmt.Sprintf("set_search(%s,%s,%s,complete)", setVars(g), pick, split),
			fmt.Sprintf("warm_start(%s,%s)", setVars(g), arrayOf(setPar)(g)))
	}
	switch g.between(0, 7) {
	case 0, 1:
		return fmt.Sprintf("int_search(%s,%s,%s,complete)", intVars(g), pick, split)
	case 2, 3:
		return fmt.Sprintf("bool_search(%s,%s,%s,complete)", boolVars(g), pick, split)
	case 4:
		return fmt.Sprintf("seq_search([%s,%s])", g.annotation(), g.annotation())
	case 5:
		return fmt.Sprintf("warm_start(%s,%s)", intVars(g), arrayOf(intPar)(g))
	case 6:
		return fmt.Sprintf("warm_start_array([warm_start(%s,%s)])", boolVars(g), arrayOf(boolPar)(g))
	}
	return oneOf(g, "restart_none", "restart_linear(1)", "restart_luby(1)", "restart_geometric(1.5,2)")
}

// finish draws the solve item, and returns the model.
func (g *generator) finish() instance {
	solve := "solve"
	if g.chance(30) {
		solve += " :: " + g.annotation()
	}
	if g.chance(25) {
		solve += oneOf(g, " minimize ", " maximize ") + g.intOperand()
	} else {
		solve += " satisfy"
	}
	return instance{g.declarations.String() + g.constraints.String() + solve + ";\n", g.allCandidates()}
}
