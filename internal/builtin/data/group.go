// Package data holds the names that work on records and missing values, and JSON.
package data

import (
	"io"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

// Group returns the operations. Report writes on out, which must record its own errors.
func Group(out io.Writer) prim.Group {
	return prim.Group{Title: "Records and JSON", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "field", Soft: true, Usage: "Name field Record",
			Help: "The value under a name in a record, which is a table of names and values. Failing an exact match, " +
				"case and outer blanks are ignored. It maps over a list of records.",
			Example: `"age field (2 2 reshape ['Name','Ada','Age',36])`, Result: "36"},
		Binary: field,
	}, pervade.Unary(prim.Doc{Name: "ismissing", Soft: true, Usage: "ismissing A",
		Help:    "Whether each atom is ?missing, which stands for a value that the data lacks.",
		Example: "ismissing [3,??missing]", Result: "ol"},
		func(_ *heap.Heap, a value) value { return arrays.Bool(record.IsMissing(a)) }, nil,
	), {
		Doc: prim.Doc{Name: "fillmissing", Soft: true, Usage: "Default fillmissing A",
			Help:    "A with the default in place of each ?missing, at any depth.",
			Example: "0 fillmissing [3,??missing]", Result: "3 0"},
		Binary: fillMissing,
	}, {
		Doc: prim.Doc{Name: "report", Soft: true, Usage: "report Record, or report Table",
			Help:    "Prints a record of columns, or a table whose first row is its heading, as aligned columns with no boxes.",
			Example: "report (2 2 reshape ['item',['tea','milk'],'price',1.5 12.25])", Result: "??noexpr"},
		Unary: func(h *heap.Heap, a value) value { return report(h, out, a) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "fromjson", Soft: true, Usage: "fromjson Text",
			Help:    "The value of JSON in a string or a list of lines. An object is a record, an array is a list, and null is ?missing.",
			Example: `'marks' field fromjson '{"marks":[1,2.5,null]}'`, Result: "1 2.5 ??missing"},
		Unary: fromJSON,
	}, {
		Doc: prim.Doc{Name: "tojson", Soft: true, Usage: "tojson A",
			Help:    "A as compact JSON, from which fromjson gives it back. A table that is no record is written as the list of its rows.",
			Example: "tojson (2 2 reshape ['name','Ada','marks',1 2.5])", Result: `'{"name":"Ada","marks":[1,2.5]}'`},
		Unary: toJSON,
	}}}
}
