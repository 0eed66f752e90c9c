package ops

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var constantsGroup = prim.Group{Title: "Constants", Exprs: []prim.Expr{
	constantExpr(arrays.Null(), prim.Doc{
		Name: "Null", Usage: "Null", Help: "The empty list, also written []. In V4 it hides 0.",
		Example: "tally Null", Result: "0",
	}),
	constantExpr(arrays.Real(math.Pi), prim.Doc{
		Name: "Pi", Usage: "Pi", Help: "The ratio of a circle's circumference to its diameter.",
		Example: "floor (100 * Pi)", Result: "314",
	}),
	constantExpr(arrays.Bool(true), prim.Doc{
		Name: "True", Aliases: []string{"Truth"}, Usage: "True", Help: "The Boolean that is also written l.",
		Example: "True", Result: "l",
	}),
	constantExpr(arrays.Bool(false), prim.Doc{
		Name: "False", Aliases: []string{"Falsehood"}, Usage: "False", Help: "The Boolean that is also written o.",
		Example: "False", Result: "o",
	}),
}}

func constantExpr(v value, doc prim.Doc) prim.Expr {
	return prim.Expr{Doc: doc, Eval: func(*heap.Heap) value { return v }}
}
