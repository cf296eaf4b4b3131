package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"regsat/msc"
)

// A value is a flag.Value. It remembers its text because the library sets the
// other names of a flag from it.
type value struct {
	text string
	set  func(string) error
}

func (v *value) Set(text string) error {
	v.text = text
	return v.set(text)
}

func (v *value) String() string { return v.text }

// only returns the options of the given names, for a subcommand.
func (table options) only(names ...string) options {
	return slices.DeleteFunc(slices.Clone(table), func(o option) bool { return !slices.Contains(names, o.name) })
}

func (table options) cliFlags() []cli.Flag {
	var flags []cli.Flag
	for _, o := range table {
		name, aliases := o.name, []string(nil)
		if o.short != "" {
			name, aliases = o.short, []string{o.name}
		}
		if o.on != nil {
			flags = append(flags, &cli.BoolFlag{Name: name, Aliases: aliases, Usage: o.usage, Hidden: o.hidden,
				Destination: o.on, DisableDefaultText: true})
		} else {
			flags = append(flags, &cli.GenericFlag{Name: name, Aliases: aliases, Usage: o.usage, Hidden: o.hidden,
				Value: &value{set: o.set}, DefaultText: o.byDefault})
		}
	}
	return flags
}

func (table options) mscFlags() msc.Flags {
	var flags msc.Flags
	for _, o := range table {
		switch {
		case o.short != "":
			flags.Standard = append(flags.Standard, "-"+o.short)
		case o.mznType != "":
			flags.Extra = append(flags.Extra, msc.ExtraFlag{
				Name: "--" + o.name, Description: o.label, Type: o.mznType, Default: o.byDefault})
		}
	}
	return flags
}

// wordsAsFlags turns the commands help and version into their flags, unless a file
// has that name.
func wordsAsFlags(args []string) []string {
	if len(args) < 2 || args[1] != "help" && args[1] != "version" || !isStrayWord(args[1]) {
		return args
	}
	return slices.Concat(args[:1], args[2:], []string{"--" + args[1]})
}

// attachedNumber matches a short flag with its value, as in -p4.
var attachedNumber = regexp.MustCompile(`^-[a-z]-?\d+$`)

// flagsFirst moves the flags of a command line ahead of the other arguments of
// its command, because the parser stops at the first one that is not a flag.
func flagsFirst(app *cli.App, args []string) []string {
	command, words := &cli.Command{Flags: app.Flags, Subcommands: app.Commands}, 1
	for ; words < len(args) && command.Command(args[words]) != nil; words++ {
		command = command.Command(args[words])
	}
	if words > 1 && len(command.Subcommands) > 0 {
		return args // the next word is wrong, and so the flags cannot be told
	}
	takesValue := func(arg string) bool {
		return slices.ContainsFunc(command.Flags, func(f cli.Flag) bool {
			valued, ok := f.(cli.DocGenerationFlag)
			return ok && valued.TakesValue() && slices.Contains(f.Names(), strings.TrimLeft(arg, "-"))
		})
	}
	var operands []string
	flags := slices.Clone(args[:words])
	for rest := args[words:]; len(rest) > 0; {
		switch arg := rest[0]; {
		case arg == "--":
			operands, rest = append(operands, rest[1:]...), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands, rest = append(operands, arg), rest[1:]
		case attachedNumber.MatchString(arg) && takesValue(arg[:2]):
			flags, rest = append(flags, arg[:2], arg[2:]), rest[1:]
		case !takesValue(arg):
			flags, rest = append(flags, arg), rest[1:]
		case len(rest) == 1:
			return append(flags, arg) // the parser reports the missing value
		default:
			flags, rest = append(flags, rest[:2]...), rest[2:]
		}
	}
	if len(operands) == 0 {
		return flags
	}
	return slices.Concat(flags, []string{"--"}, operands)
}
