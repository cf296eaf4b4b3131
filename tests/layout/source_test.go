// Package layout holds the source of the module to its rules: which package may
// import which, and how statements are written.
package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
)

// parseModule parses every Go file of the module, whatever its build tags. The
// keys are the paths of the files from the root of the module.
func parseModule(t *testing.T, positions *token.FileSet, mode parser.Mode) map[string]*ast.File {
	t.Helper()
	root := os.DirFS("../..")
	files := map[string]*ast.File{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && name != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")) {
			return fs.SkipDir
		}
		if entry.IsDir() || path.Ext(name) != ".go" {
			return nil
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		files[name], err = parser.ParseFile(positions, name, text, mode|parser.SkipObjectResolution)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if files["cmd/regsat/main.go"] == nil {
		t.Fatal("the source of the module was not found")
	}
	return files
}
