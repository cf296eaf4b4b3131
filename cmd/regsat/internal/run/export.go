package run

import (
	"fmt"
	"slices"
	"strings"

	"regsat/cmd/regsat/internal/smt"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// A Target is a format to export to.
type Target uint8

// The targets.
const (
	MVL Target = iota
	DIMACS
	SMTLIA
	SMTIDL
	SMTBV
)

var (
	targetNames = []string{MVL: "mvl", DIMACS: "dimacs", SMTLIA: "smt-lia", SMTIDL: "smt-idl", SMTBV: "smt-bv"}
	logics      = [...]smt.Logic{SMTLIA: smt.LIA, SMTIDL: smt.IDL, SMTBV: smt.BV}
)

// UnmarshalText accepts the name of a target, in either case.
func (t *Target) UnmarshalText(text []byte) error {
	i := slices.Index(targetNames, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("want one of %s", strings.Join(targetNames, ", "))
	}
	*t = Target(i)
	return nil
}

// Export writes the job's file to Stdout in another format. Of the options it
// heeds Linear and Mapping; MVL keeps the constraints unless Linear is set.
func (job Job) Export(target Target) error {
	p, err := job.read()
	if err != nil {
		return err
	}
	d, err := job.plainDocument(p, "the export")
	if err != nil {
		return err
	}
	s := sourceOf(p, d)
	if err := job.export(d, target, s.name); err != nil {
		return s.restate(err, job.Linear, "export to mvl without --linear, which keeps it as it is")
	}
	if d.Formula.Sense != signed.Satisfy && target != MVL {
		job.warn("%s has no objective, so the export asks for any solution", targetNames[target])
	}
	return nil
}

// sourceOf returns the source of p's document, and of any encoding of it.
func sourceOf(p problem, d *signed.Document) source {
	name, vars := d.Namer(), d.Formula.NumVars()
	return source{p, func(x signed.Var) string {
		if x == signed.Zero || int(x) >= vars {
			return ""
		}
		return name(x)
	}}
}

// export gets a name that is "" for the variables that encoding adds.
func (job Job) export(d *signed.Document, target Target, name func(signed.Var) string) (err error) {
	f, opts := d.Formula, translate.Options{Linear: job.Linear}
	if target >= SMTLIA {
		opts = logics[target].Options(opts)
	}
	if target != MVL || job.Linear != translate.LinearAuto {
		f, err = encode(f, opts)
		if err != nil {
			return err
		}
	}
	switch target {
	case MVL:
		return signed.Write(job.Stdout, f, d.Namer())
	case DIMACS:
		// As a preface, the legend is not written if the formula is refused.
		return solver.WriteDIMACS(&printer{w: job.Stdout, preface: legend(d, "c")}, f, job.Mapping, name)
	}
	if err := smt.Write(job.Stdout, f, logics[target], name); err != nil {
		return err
	}
	_, err = job.Stdout.Write(legend(d, ";"))
	return err
}
