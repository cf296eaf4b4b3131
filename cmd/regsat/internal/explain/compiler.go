package explain

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"regsat/cmd/regsat/internal/supervisor"
	"regsat/flatzinc"
)

// A Compiler is a minizinc command, reduced to what decides the FlatZinc. Its
// other flags are left out, so that running it writes no file and solves nothing.
type Compiler struct {
	program string
	dir     string   // that relative names start from
	args    []string // flags and data files
	models  []string
	data    []string // the data files among args
}

// Flags that decide the FlatZinc, without a value and with one.
var (
	compilerSwitches = []string{
		"-g", "--keep-paths", "-O0", "-O1", "-O2", "--two-pass", "--no-optimize", "--no-optimise",
		"--no-half-reifications", "--no-chain-compression", "--only-range-domains", "--allow-multiple-assignments",
	}
	compilerSettings = []string{
		"--solver", "-d", "--data", "-D", "--cmdline-data", "--cmdline-json-data", "-I", "--search-dir",
		"-G", "--globals-dir", "--mzn-globals-dir", "--stdlib-dir", "--output-mode",
	}
)

// outputSettings are flags whose value could be taken for a model or for data.
var outputSettings = []string{
	"-o", "--output-to-file", "--fzn", "--output-fzn-to-file", "--ozn", "--output-ozn-to-file", "--output-base",
	"--output-paths-to-file", "--output-raw", "--output-non-canonical", "--solution-checker", "--param-file", "--proof",
}

// CompilerOf returns the command of a process, or nil if that is no minizinc or
// the system does not tell. Linux does.
func CompilerOf(pid int) *Compiler {
	process := fmt.Sprintf("/proc/%d/", pid)
	program, err := os.Readlink(process + "exe")
	if err != nil || filepath.Base(program) != "minizinc" {
		return nil
	}
	dir, err := os.Readlink(process + "cwd")
	if err != nil {
		return nil
	}
	line, err := os.ReadFile(process + "cmdline")
	if err != nil {
		return nil
	}
	c := newCompiler(program, dir, strings.Split(string(line), "\x00")[1:])
	if !c.canRereadFiles() {
		return nil
	}
	return c
}

// canRereadFiles reports whether the models and data files are regular files.
// Opening a named pipe for a second time would wait for ever.
func (c *Compiler) canRereadFiles() bool {
	for _, file := range slices.Concat(c.models, c.data) {
		if !filepath.IsAbs(file) {
			file = filepath.Join(c.dir, file)
		}
		info, err := os.Stat(file)
		if err != nil || !info.Mode().IsRegular() {
			return false
		}
	}
	return true
}

func newCompiler(program, dir string, args []string) *Compiler {
	c := &Compiler{program: program, dir: dir}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch extension := filepath.Ext(arg); {
		case slices.Contains(outputSettings, arg) && len(args) > 0:
			args = args[1:]
		case extension == parameterFile:
		case slices.Contains(compilerSettings, arg) && len(args) > 0:
			if !isPlainValue(args[0]) {
				continue
			}
			if arg == "-d" || arg == "--data" {
				c.data = append(c.data, args[0])
			}
			c.args = append(c.args, arg, args[0])
			args = args[1:]
		case slices.Contains(compilerSwitches, arg), hasAttachedValue(arg):
			if file, isData := strings.CutPrefix(arg, "-d"); isData {
				c.data = append(c.data, file)
			}
			c.args = append(c.args, arg)
		case strings.HasPrefix(arg, "-"), strings.HasSuffix(arg, ".mzc.mzn"):
		case extension == ".dzn", extension == ".json":
			c.data = append(c.data, arg)
			c.args = append(c.args, arg)
		case extension == ".mzn":
			if !filepath.IsAbs(arg) {
				arg = filepath.Join(dir, arg)
			}
			c.models = append(c.models, arg)
		}
	}
	return c
}

func (c *Compiler) keepsPaths() bool { return c != nil && slices.Contains(c.args, "--keep-paths") }

// parameterFile is the extension of a file that may hold any flags.
const parameterFile = ".mpc"

// isPlainValue reports whether minizinc cannot take arg for a flag, or for a file of flags.
func isPlainValue(arg string) bool {
	return !strings.HasPrefix(arg, "-") && filepath.Ext(arg) != parameterFile
}

// hasAttachedValue reports whether arg is one of compilerSettings with its value, as in -Dn=3.
func hasAttachedValue(arg string) bool {
	return len(arg) > 2 && slices.Contains(compilerSettings, arg[:2])
}

// piped is the name that paths give to a model on standard input.
const piped = "stdin"

// compile returns the FlatZinc for the command's files, with text in place of
// one of its models. The text is piped, so that a run that is cut short leaves
// nothing behind.
func (c *Compiler) compile(ctx context.Context, model string, text []byte) (*flatzinc.Model, error) {
	out, err := c.run(ctx, model, text, toFlatZinc...)
	if err != nil {
		return nil, err
	}
	return flatzinc.Read(bytes.NewReader(out), piped)
}

// The flags that choose which half of a compilation is printed.
var (
	toFlatZinc    = []string{"--output-fzn-to-stdout", "--no-output-ozn"}
	toOutputModel = []string{"--output-ozn-to-stdout", "--output-fzn-to-file", os.DevNull}
)

// run is compile with further flags, and returns what minizinc prints.
func (c *Compiler) run(ctx context.Context, model string, text []byte, flags ...string) ([]byte, error) {
	args := []string{"--compile", "--input-from-stdin"}
	// With --keep-paths, minizinc would write a .paths file among the user's own.
	args = append(args, "--output-paths-to-file", os.DevNull)
	args = slices.Concat(args, c.args, flags)
	args = append(args, "-I", filepath.Dir(model))
	for _, other := range c.models {
		if other != model {
			args = append(args, other)
		}
	}
	cmd := exec.CommandContext(ctx, c.program, args...)
	cmd.Dir = c.dir
	cmd.Stdin = bytes.NewReader(text)
	defer supervisor.Tie(cmd)()
	return cmd.Output()
}
