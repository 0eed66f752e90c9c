package model

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// A new difference between the models belongs in this package, as a named rule. The few other places
// that ask for the model name it, parse its syntax, or store its values.
func TestFewOtherPlacesAskForTheModel(t *testing.T) {
	const most = 15
	root := filepath.Join("..", "..", "..")
	own := filepath.Join(root, "internal", "algo", "model")
	files := token.NewFileSet()
	var places []string
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || filepath.Dir(path) == own {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if selector, ok := node.(*ast.SelectorExpr); ok && selector.Sel.Name == "V4" {
				if from, ok := selector.X.(*ast.Ident); ok && from.Name == "arrays" {
					places = append(places, files.Position(node.Pos()).String())
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(places) == 0 || len(places) > most {
		t.Errorf("%d places ask for arrays.V4, want 1 to %d:\n%s", len(places), most, strings.Join(places, "\n"))
	}
}
