// Package msc makes RegSAT known to MiniZinc. It embeds the solver
// configuration and the MiniZinc library, and installs them.
package msc

import (
	"embed"
	"encoding/json"
)

//go:embed regsat.msc mznlib
var files embed.FS

const configName = "regsat.msc"

// Flags are the command-line flags that MiniZinc may pass on to the solver.
type Flags struct {
	Standard []string // those of the FlatZinc specification, such as "-a"
	Extra    []ExtraFlag
}

// An ExtraFlag is a flag that the FlatZinc specification does not define.
type ExtraFlag struct {
	Name        string // with its two dashes
	Description string
	Type        string // in MiniZinc's notation, such as "bool" or "opt:a:b"
	Default     string
}

// config is a solver configuration. It has only keys that MiniZinc 2.6.4 knows,
// as one unknown key makes that version reject the file.
type config struct {
	ID             string      `json:"id"`
	Name           string      `json:"name"`
	Version        string      `json:"version"`
	Description    string      `json:"description"`
	Executable     string      `json:"executable"`
	Library        string      `json:"mznlib"`
	LibraryVersion int         `json:"mznlibVersion"`
	Tags           []string    `json:"tags"`
	StandardFlags  []string    `json:"stdFlags,omitempty"`
	ExtraFlags     [][4]string `json:"extraFlags,omitempty"`
}

// Version returns the version of RegSAT, as MiniZinc will report it.
func Version() string { return configure(Flags{}).Version }

// configure returns the embedded configuration with flags added.
func configure(flags Flags) config {
	var c config
	text, err := files.ReadFile(configName)
	if err == nil {
		err = json.Unmarshal(text, &c)
	}
	if err != nil {
		panic("msc: the embedded configuration is broken: " + err.Error())
	}
	c.StandardFlags = flags.Standard
	for _, f := range flags.Extra {
		c.ExtraFlags = append(c.ExtraFlags, [4]string{f.Name, f.Description, f.Type, f.Default})
	}
	return c
}
