package main

import "github.com/urfave/cli/v2"

func backboneCommand(s *settings) *cli.Command {
	var estimate bool
	table := append(options{{name: "estimate", on: &estimate,
		usage: "find only the part that forward checking shows, without search"}},
		s.options().only("random-seed", "time-limit")...)
	return &cli.Command{
		Name:            "backbone",
		Usage:           "list the variables that have one value in all solutions, or in all optimal ones",
		UsageText:       "regsat backbone [--estimate] [-r SEED] [-t MS] FILE",
		Flags:           table.cliFlags(),
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) (err error) {
			s.File, err = onlyFile(c.Args().Slice(), compileFirst)
			if err != nil {
				return err
			}
			ctx, cancel := s.context()
			defer cancel()
			return withAdvice(s.Backbone(ctx, estimate), compileFirst)
		},
	}
}
