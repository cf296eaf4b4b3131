package explain

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// These tests read each repair from its text, and judge it by trying every assignment.

func entriesOf(r Repair) (entries []string) {
	for line := range strings.SplitSeq(r.String(), "\n") {
		if entry, isEntry := strings.CutPrefix(line, "  "); isEntry {
			entries = append(entries, entry)
		}
	}
	return entries
}

// A judge knows, for each assignment by its text, the labels of the groups that it breaks.
type judge struct {
	t      *rapid.T
	only   string
	broken map[string][]string
	last   Repair
}

// fewest returns the size of a smallest repair, or -1 if there is none.
func (j *judge) fewest() int {
	fewest := -1
	for _, labels := range j.broken {
		allowed := !slices.ContainsFunc(labels, func(label string) bool { return !strings.Contains(label, j.only) })
		if allowed && (fewest < 0 || len(labels) < fewest) {
			fewest = len(labels)
		}
	}
	return fewest
}

func (j *judge) options() RepairOptions {
	return RepairOptions{Only: j.only, Found: func(r Repair) { j.last = r }}
}

func (j *judge) check(err error) {
	text, fewest := j.last.String(), j.fewest()
	assignments, solved := j.last.Solution()
	if fewest < 0 && err == nil && !solved && strings.HasPrefix(text, "No repair") && !strings.Contains(text, "none is ruled out") {
		return
	}
	broken, known := j.broken[assignments]
	entries := entriesOf(j.last)
	slices.Sort(entries)
	slices.Sort(broken)
	if err != nil || !known || len(entries) != fewest || !slices.Equal(entries, broken) || !strings.Contains(text, "proved smallest") {
		j.t.Fatalf("want %d entries; got %v and\n%s\n%swhich breaks %q", fewest, err, text, assignments, broken)
	}
}

// Among these, some globals have no solution even on their own.
func TestModelRepairsAreSmallest(t *testing.T) {
	const outputs = "array [1..3] of var int: a :: output_array([1..3]) = [x,y,z];\n" +
		"array [1..2] of var bool: b :: output_array([0..1]) = [p,q];\n"
	rapid.Check(t, func(t *rapid.T) {
		j := &judge{t: t, only: rapid.SampledFrom([]string{"", "", "wish"}).Draw(t, "only"), broken: map[string][]string{}}
		var labels []string
		var groups []*flatzinc.Model
		text := declarations + outputs + definitions
		for extra := rapid.IntRange(0, 6).Draw(t, "extra"); extra >= 0; {
			label := fmt.Sprintf("%s %d", rapid.SampledFrom([]string{"wish", "wish", "rule"}).Draw(t, "kind"), len(labels))
			constraints := ""
			for range rapid.IntRange(1, 2).Draw(t, "size") {
				constraints += fmt.Sprintf("constraint %s :: mzn_constraint_name(%q);\n", drawConstraint(t), label)
			}
			text += constraints
			labels = append(labels, label)
			groups = append(groups, read(t, declarations+constraints+satisfy))
			if !solvable(read(t, text+satisfy)) {
				extra--
			}
		}
		eachSolution(read(t, declarations+definitions+satisfy), func(v []int64) bool {
			key := fmt.Sprintf("a = array1d(1..3, [%d, %d, %d]);\nb = array1d(0..1, [%v, %v]);\n", v[0], v[1], v[2], v[3] == 1, v[4] == 1)
			for i, g := range groups {
				if g.Check(v) != nil {
					j.broken[key] = append(j.broken[key], labels[i])
				}
			}
			return true
		})
		// A definition that nothing uses could be given up too, but to no purpose.
		j.check(RepairModel(t.Context(), read(t, text+satisfy), j.options()))
	})
}

func TestFormulaRepairsAreSmallest(t *testing.T) {
	label := func(o signed.Origin) string { return strconv.Itoa(int(o)) }
	spell := func(values []int64) string { return fmt.Sprint(values) }
	rapid.Check(t, func(t *rapid.T) {
		drawn := signedtest.Mixed(t, signedtest.Small)
		f := drawn.Unconstrained()
		all := signedtest.Solutions(f)
		j := &judge{t: t, broken: map[string][]string{}}
		var origin signed.Origin
		note := func(holds func(signed.Assignment) bool) {
			origin++
			f.SetOrigin(origin)
			for _, a := range all {
				if !holds(a) {
					j.broken[spell(a)] = append(j.broken[spell(a)], label(origin))
				}
			}
		}
		addClause := func(lits ...signed.Lit) {
			note(func(a signed.Assignment) bool { return slices.ContainsFunc(lits, a.Holds) })
			f.AddClause(lits...)
		}
		for lits := range drawn.Clauses() {
			addClause(lits...)
		}
		for c := range drawn.Constraints() {
			note(c.Holds)
			f.Add(c)
		}
		for _, a := range all {
			if j.broken[spell(a)] == nil {
				x := signed.Var(rapid.IntRange(1, f.NumVars()-1).Draw(t, "variable"))
				addClause(x.NotEqual(a[x]))
			}
		}
		j.check(RepairFormula(t.Context(), f, label, spell, j.options()))
	})
}

func TestRepairOfSetsAndDeclarations(t *testing.T) {
	m := read(t, `var set of 1..3: s :: output_var; var 0..3: size :: output_var;
		constraint set_card(s,size) :: defines_var(size);
		constraint set_subset(1..2,s) :: mzn_constraint_name("1 and 2");
		constraint set_in(3,s) :: mzn_constraint_name("3");
		constraint set_union(s,{2},1..3) :: mzn_constraint_name("1 and 3");
		constraint int_le(size,1) :: mzn_constraint_name("small");`+satisfy)
	var last Repair
	err := RepairModel(t.Context(), m, RepairOptions{Found: func(r Repair) { last = r }})
	assignments, _ := last.Solution()
	if err != nil || !slices.Equal(entriesOf(last), []string{"small"}) || assignments != "s = 1..3;\nsize = 3;\n" {
		t.Errorf("got %v and\n%v\n%s", err, last, assignments)
	}
}

func TestFloats(t *testing.T) {
	m := read(t, `var 0.0..2.5: x :: output_var; var 0.5..infinity: y; var 1..3: n; var float: z :: var_is_introduced;
		constraint int2float(n,z) :: defines_var(z);
		constraint float_lin_le([1.0,-1.0],[y,x],-2.25) :: mzn_constraint_name("far");
		constraint float_max(z,2.5,x) :: mzn_constraint_name("top");`+satisfy)
	var last Repair
	err := RepairModel(t.Context(), m, RepairOptions{Found: func(r Repair) { last = r }})
	assignments, _ := last.Solution()
	if err != nil || !slices.Equal(entriesOf(last), []string{"far"}) || assignments != "x = 2.5;\n" {
		t.Errorf("got %v and\n%v\n%s", err, last, assignments)
	}
	c, err := Model(t.Context(), m, Options{alwaysIncremental: true})
	if err != nil || !strings.Contains(c.String(), "  far\nIt rests on these domains: x in 0.0..2.5; y in 0.5..infinity.\n") {
		t.Errorf("got %v and\n%v", err, c)
	}
}

// Giving up "large" must not free the term that "small" is about.
func TestRepairKeepsASharedTerm(t *testing.T) {
	for _, test := range [][2]string{
		{":: is_defined_var", "int_abs(x,t) :: defines_var(t)"},
		{":: is_defined_var", "regsat_count_eq([x,x,x],3,t)"},
		{"", "set_card(s,t)"},
	} {
		m := read(t, fmt.Sprintf(`var 3..3: x; var set of 1..3: s; var 2..3: t :: var_is_introduced %s;
			constraint %s :: mzn_constraint_name("large");
			constraint int_le(t,2) :: mzn_constraint_name("small");
			constraint set_subset(1..3,s) :: mzn_constraint_name("full");`, test[0], test[1])+satisfy)
		var last Repair
		err := RepairModel(t.Context(), m, RepairOptions{Only: "large", Found: func(r Repair) { last = r }})
		if err != nil || !last.impossible {
			t.Errorf("%s: got %v and\n%v", test[1], err, last)
		}
	}
}

// Twelve pigeons in four holes: the first repair comes long before its proof.
func TestAStoppedRepairClaimsOnlyItsBound(t *testing.T) {
	const pigeons, fewest = 12, 12
	var text string
	for i := range pigeons {
		text += fmt.Sprintf("var 1..4: x%d;\n", i)
	}
	for i := range pigeons {
		for k := range i {
			text += fmt.Sprintf("constraint int_ne(x%d,x%d);\n", i, k)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last Repair
	err := RepairModel(ctx, read(t, text+satisfy), RepairOptions{Found: func(r Repair) {
		last = r
		if r.entries != nil {
			cancel()
		}
	}})
	if err != nil || len(entriesOf(last)) < fewest || last.least >= fewest || !strings.Contains(last.String(), "may not be smallest") {
		t.Errorf("got %v and\n%v", err, last)
	}
}
