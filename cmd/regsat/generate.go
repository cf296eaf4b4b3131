package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"regsat/internal/generate"
	"regsat/solver/signed"
)

func generateCommand(s *settings) *cli.Command {
	var families []*cli.Command
	for _, f := range generate.Families {
		families = append(families, familyCommand(s, f))
	}
	return &cli.Command{
		Name:            "generate",
		Usage:           "write a benchmark formula to standard output, as .mvl",
		UsageText:       "regsat generate FAMILY [flags]   regsat generate FAMILY --help lists the flags",
		Subcommands:     families,
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return errors.New("no family to generate (see regsat generate --help)")
			}
			_, err := generate.Find(c.Args().First())
			return err
		},
	}
}

func familyCommand(s *settings, f *generate.Family) *cli.Command {
	var table options
	given := generate.Args{}
	for _, p := range f.Params {
		table = append(table, option{name: p.Name, usage: p.Usage, byDefault: cmp.Or(p.Rule, decimal(p.Default)),
			set: func(text string) (err error) {
				given[p.Name], err = strconv.ParseFloat(text, 64)
				if err != nil {
					return errors.New("want a number")
				}
				return nil
			}})
	}
	// A script may pass a seed to every family.
	table = append(table, option{name: "seed", set: s.setSeed, byDefault: "0", hidden: !f.Random,
		usage: "make random choices from `SEED`"})

	return &cli.Command{
		Name:            f.Name,
		Usage:           f.Usage,
		UsageText:       "regsat generate " + f.Name + " [flags]",
		Flags:           table.cliFlags(),
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return fmt.Errorf("%s takes only flags, not %q (see %s --help)", f.Name, c.Args().First(), c.Command.HelpName)
			}
			args, err := f.Complete(given)
			if err != nil {
				return err
			}
			d, err := f.Generate(args, s.Seed)
			if err != nil {
				return err
			}
			if _, err := fmt.Fprintln(s.Stdout, "%", recipe(f, args, s.Seed)); err != nil {
				return err
			}
			return signed.Write(s.Stdout, d.Formula, d.Namer())
		},
	}
}

// recipe returns the command that makes a formula again, whatever the defaults.
func recipe(f *generate.Family, args generate.Args, seed uint64) string {
	line := "regsat generate " + f.Name
	for _, p := range f.Params {
		line += " --" + p.Name + " " + decimal(args[p.Name])
	}
	if f.Random {
		line += fmt.Sprint(" --seed ", seed)
	}
	return line
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
