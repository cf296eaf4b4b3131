package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"regsat/cmd/regsat/internal/doctor"
	"regsat/msc"
)

func doctorCommand(flags msc.Flags) *cli.Command {
	driver := &cli.StringFlag{Name: "minizinc", Usage: "examine the minizinc at `PATH`, which may be its folder",
		DefaultText: "the one on PATH, or else that of the IDE"}
	return &cli.Command{
		Name:            "doctor",
		Usage:           "check that MiniZinc can run RegSAT, and name the fix if not",
		UsageText:       "regsat doctor [--minizinc PATH]",
		Flags:           []cli.Flag{driver},
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) error {
			path, err := pathFlag(c, driver)
			if err != nil {
				return err
			}
			return doctor.Examine(os.Stdout, path, flags)
		},
	}
}
