package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"
)

// hiddenStatements returns the statements in the head of an if or a switch that
// declare nothing. In `if x = f(); c {`, the assignment outlives the if and is easily overlooked.
func hiddenStatements(file *ast.File) []ast.Stmt {
	var hidden []ast.Stmt
	for node := range ast.Preorder(file) {
		var head ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			head = node.Init
		case *ast.SwitchStmt:
			head = node.Init
		case *ast.TypeSwitchStmt:
			head = node.Init
		}
		assignment, assigns := head.(*ast.AssignStmt)
		if head != nil && !(assigns && assignment.Tok == token.DEFINE) {
			hidden = append(hidden, head)
		}
	}
	return hidden
}

func TestNoStatementIsHidden(t *testing.T) {
	positions := token.NewFileSet()
	for _, file := range parseModule(t, positions, 0) {
		for _, statement := range hiddenStatements(file) {
			t.Errorf("%v: give this statement a line of its own", positions.Position(statement.Pos()))
		}
	}
}

func TestHiddenStatementsAreFound(t *testing.T) {
	for body, want := range map[string]int{
		"if x = f(); c {}":             1,
		"if x++; c {}":                 1,
		"if c {} else if f(); d {}":    1,
		"switch x += 1; x {}":          1,
		"switch f(); y := x.(type) {}": 1,
		"if x := f(); c {}":            0,
		"switch y := x.(type) {}":      0,
		"for x = 0; c; x++ {}":         0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() {"+body+"}", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(hiddenStatements(file)); got != want {
			t.Errorf("%s: found %d, want %d", body, got, want)
		}
	}
}
