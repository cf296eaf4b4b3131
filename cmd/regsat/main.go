// Regsat solves FlatZinc models and signed formulas by clause learning on
// regular literals, and installs itself as a solver for MiniZinc.
//
// Usage:
//
//	regsat [flags] FILE
//	regsat export --to FORMAT [flags] FILE
//	regsat generate FAMILY [flags]
//	regsat backbone [flags] FILE
//	regsat verify FILE PROOF
//	regsat install | uninstall [--dir DIR]
//	regsat doctor [--minizinc PATH]
//	regsat help [COMMAND] | version
//
// Run regsat help for the flags.
package main

import (
	"fmt"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"regsat/cmd/regsat/internal/run"
	"regsat/msc"
)

func main() {
	s := settings{Job: run.Job{Start: time.Now(), Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}}
	app := newApp(&s)
	if err := app.Run(flagsFirst(app, wordsAsFlags(os.Args))); err != nil {
		fmt.Fprintln(os.Stderr, "regsat:", err)
		os.Exit(1)
	}
}

func newApp(s *settings) *cli.App {
	// The library's own version flag would claim -v.
	version := &cli.BoolFlag{Name: "version", Usage: "print the version", DisableDefaultText: true}
	return &cli.App{
		Name:  "regsat",
		Usage: "solve FlatZinc models and signed formulas by clause learning on regular literals",
		UsageText: "regsat [flags] FILE          FILE is .fzn, .fzn.json, .mvl or .cnf, plain or as .gz, .bz2 or .xz; - is standard input\n" +
			"regsat install [--dir DIR]   then: minizinc --solver regsat model.mzn data.dzn\n" +
			"regsat help [COMMAND]\n" +
			"regsat version",
		Flags:           append(s.options().cliFlags(), version),
		Commands:        append(setupCommands(s.options()), exportCommand(s), generateCommand(s), backboneCommand(s), verifyCommand(s)),
		HideHelpCommand: true,
		OnUsageError:    usageError,
		ExitErrHandler:  func(*cli.Context, error) {}, // main reports every error
		Action: func(c *cli.Context) error {
			if version.Get(c) {
				_, err := fmt.Println("RegSAT", msc.Version())
				return err
			}
			if err := s.check(c); err != nil {
				return err
			}
			return solve(s, c.Args().Slice())
		},
	}
}

// usageError replaces the page of help that would otherwise bury the cause.
func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w (see %s --help)", err, c.Command.HelpName)
}
