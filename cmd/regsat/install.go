package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"regsat/cmd/regsat/internal/doctor"
	"regsat/msc"
)

// setupCommands returns the subcommands that look after an installation.
func setupCommands(table options) []*cli.Command {
	flags := table.mscFlags()
	return []*cli.Command{
		folderCommand("install", "copy this program, its library and regsat.msc to where MiniZinc looks",
			func(dir string) error { return install(dir, flags) }),
		folderCommand("uninstall", "remove what install wrote", uninstall),
		doctorCommand(flags),
	}
}

// folderCommand returns a subcommand that acts on a folder of solvers.
func folderCommand(name, usage string, act func(dir string) error) *cli.Command {
	dir := &cli.StringFlag{Name: "dir", Usage: "use `DIR` as the folder of solvers", DefaultText: "where MiniZinc looks"}
	return &cli.Command{
		Name:            name,
		Usage:           usage,
		UsageText:       "regsat " + name + " [--dir DIR]",
		Flags:           []cli.Flag{dir},
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) error {
			folder, err := pathFlag(c, dir)
			switch {
			case err != nil:
				return err
			case folder == "":
				folder, err = msc.DefaultDir()
			default:
				folder, err = filepath.Abs(folder)
			}
			if err == nil {
				err = act(folder)
			}
			if err != nil {
				return fmt.Errorf("cannot %s: %w", name, err)
			}
			return nil
		},
	}
}

// pathFlag returns the value of the only flag of a subcommand, or "" if it is not given.
func pathFlag(c *cli.Context, flag *cli.StringFlag) (string, error) {
	if c.Args().Present() {
		return "", fmt.Errorf("%s takes no argument; did you mean --%s %s?", c.Command.Name, flag.Name, c.Args().First())
	}
	if c.IsSet(flag.Name) && flag.Get(c) == "" {
		return "", errors.New("--" + flag.Name + " is empty")
	}
	return flag.Get(c), nil
}

// install installs the running program into dir.
func install(dir string, flags msc.Flags) error {
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	if err := msc.Install(dir, executable, flags); err != nil {
		return err
	}
	fmt.Printf("Installed RegSAT %s in %s\n", msc.Version(), dir)
	if usual, _ := msc.DefaultDir(); dir != usual {
		fmt.Println("MiniZinc finds it there if that folder is in MZN_SOLVER_PATH.")
	}
	fmt.Printf("Check it with:      %s doctor\n", doctor.Invocation())
	fmt.Println("Solve a model with: minizinc --solver regsat model.mzn data.dzn")
	return nil
}
