package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"regsat/cmd/regsat/internal/run"
)

func exportCommand(s *settings) *cli.Command {
	var target run.Target
	table := append(options{{name: "to", set: named(&target),
		usage: "write the `FORMAT` mvl, dimacs, smt-lia, smt-idl or smt-bv"}}, s.options().only("linear", "mapping")...)
	return &cli.Command{
		Name:            "export",
		Usage:           "write a model or formula to standard output in another format",
		UsageText:       "regsat export --to mvl|dimacs|smt-lia|smt-idl|smt-bv [--mapping M] [--linear E] FILE",
		Flags:           table.cliFlags(),
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) (err error) {
			switch {
			case !c.IsSet("to"):
				return errors.New("export needs --to mvl, dimacs, smt-lia, smt-idl or smt-bv")
			case c.IsSet("mapping") && target != run.DIMACS:
				return errors.New("--mapping needs --to dimacs")
			}
			s.File, err = onlyFile(c.Args().Slice(), compileFirst)
			if err != nil {
				return err
			}
			return withAdvice(s.Export(target), compileFirst)
		},
	}
}
