package compile

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
	"github.com/nial/nial/syntax"
)

// WriteListing writes the code of fn as text, and then that of each Func that is written within it.
func WriteListing(w io.Writer, fn *Func) {
	l := lister{out: tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), numbers: map[*Func]int{}}
	l.label(fn)
	for i := 0; i < len(l.queue); i++ { // listing one may add others
		l.function(l.queue[i])
	}
	_ = l.out.Flush() // the caller's writer keeps its own error
}

type lister struct {
	out     *tabwriter.Writer
	queue   []*Func
	numbers map[*Func]int
}

// label returns the name by which the listing refers to fn, and makes sure that fn gets listed.
func (l *lister) label(fn *Func) string {
	if _, ok := l.numbers[fn]; !ok {
		l.numbers[fn], l.queue = len(l.queue), append(l.queue, fn)
	}
	return "code" + strconv.Itoa(l.numbers[fn])
}

func (l *lister) function(fn *Func) {
	if l.numbers[fn] > 0 {
		fmt.Fprintln(l.out)
	}
	fmt.Fprintf(l.out, "%s: parameters %d, variables %d, registers %d\n",
		strings.TrimSpace(l.label(fn)+" "+fn.Name), fn.Params, fn.Variables, fn.Registers)
	for pc := range fn.Code {
		in := &fn.Code[pc]
		var operands []string
		for _, operand := range opcodes[in.Op].operands {
			operands = append(operands, l.operand(fn, in, operand))
		}
		line := fmt.Sprintf("%4d\t%s\t%s", pc, in.Op, strings.Join(operands, ", "))
		if notes := notesOn(fn, pc); len(notes) > 0 {
			line += "  ; " + strings.Join(notes, ", ")
		}
		fmt.Fprintln(l.out, line)
	}
}

func (l *lister) operand(fn *Func, in *Instr, operand field) string {
	switch operand {
	case regA:
		return register(in.A)
	case regB:
		return register(in.B)
	case regC:
		return register(in.C)
	case rowBC:
		row := make([]string, in.C)
		for i := range row {
			row[i] = register(in.B + Reg(i))
		}
		return "[" + strings.Join(row, " ") + "]"
	case indexB:
		if in.Notation == AtPair {
			return "@[" + register(in.B) + " " + register(in.B+1) + "]"
		}
		return [...]string{At: "@", AtPath: "@@", AtAll: "#", AtSlice: "|"}[in.Notation] + register(in.B)
	case integerK, positionK:
		return strconv.FormatInt(in.K, 10)
	case placeKD:
		return l.place(fn, in)
	case constantD:
		return describe(fn.Constants[in.D])
	case targetD:
		return "to " + strconv.Itoa(int(in.D))
	case applicationD:
		return l.recipe(fn, fn.Applications[in.D].Operand)
	case expressionD:
		return fn.Exprs[in.D].Name
	case definitionD:
		return fn.Definitions[in.D].Cell.Name + " = " + l.meaning(fn, &fn.Definitions[in.D].Meaning)
	case outcomeSet:
		return "if " + [...]string{"never", "<", "=", "<=", ">", "~=", ">=", "always"}[in.Outcomes]
	case hookEvent:
		return "event " + strconv.Itoa(int(in.Event))
	}
	return ""
}

func register(r Reg) string { return "r" + strconv.Itoa(int(r)) }

func (l *lister) place(fn *Func, in *Instr) string {
	if p := in.Place(); in.Op == Call {
		return l.cell(fn, fn.Cells[p.Index], p.Hops)
	}
	return variableAt(fn, in.Place())
}

// variableAt gives a global variable its name, and a local one its register with a ^ for each link.
func variableAt(fn *Func, p Place) string {
	if p.Hops == Global {
		return fn.Cells[p.Index].Name
	}
	return strings.Repeat("^", p.Hops) + register(Reg(p.Index))
}

// cell gives a global definition its name. A local one, or a form, is listed too.
func (l *lister) cell(fn *Func, cell *Cell, hops int) string {
	if hops == Global || cell.Func == nil && cell.Name != "" {
		return cell.Name
	}
	return l.meaning(fn, &cell.Meaning)
}

func (l *lister) meaning(fn *Func, m *Meaning) string {
	if m.Func != nil {
		return l.label(m.Func)
	}
	return l.recipe(fn, m.Operand)
}

func (l *lister) recipe(fn *Func, o Operand) string {
	switch o := o.(type) {
	case *Ready:
		return describeOperation(o.Op)
	case *Scoped:
		return o.Op.Name
	case *Defined:
		if o.Cell.Func == nil && o.Cell.Name == "" && o.Cell.Role == syntax.Operation && o.Hops > 0 {
			return "self"
		}
		return l.cell(fn, o.Cell, o.Hops)
	case *Parameter:
		return "operand" + strconv.Itoa(o.Index)
	case *Observed:
		return l.recipe(fn, o.F)
	case *Composition:
		return "(" + l.recipe(fn, o.F) + " " + l.recipe(fn, o.G) + ")"
	case *Curried:
		if o.Variable != nil {
			return "(" + variableAt(fn, *o.Variable) + " " + l.recipe(fn, o.F) + ")"
		}
		return "(" + describe(o.Left) + " " + l.recipe(fn, o.F) + ")"
	case *Atlas:
		items := make([]string, len(o.Items))
		for i, item := range o.Items {
			items[i] = l.recipe(fn, item)
		}
		return "[" + strings.Join(items, ",") + "]"
	case *Transform:
		if o.Predefined != nil {
			return "(" + o.Predefined.Name + " " + l.recipe(fn, o.F) + ")"
		}
		return "(" + cmp.Or(o.Defined.Cell.Name, "TR") + " " + l.recipe(fn, o.F) + ")"
	}
	return "nothing"
}

func describeOperation(f prim.Operation) string {
	switch f := f.(type) {
	case *prim.Op:
		return f.Name
	case *prim.Composition:
		return "(" + describeOperation(f.F) + " " + describeOperation(f.G) + ")"
	case *prim.Curried:
		return "(" + describe(f.Left) + " " + describeOperation(f.F) + ")"
	case *prim.Transform:
		return "(" + f.T.Name + " " + describeOperation(f.F) + ")"
	case *prim.Atlas:
		items := make([]string, len(f.Ops))
		for i, item := range f.Ops {
			items[i] = describeOperation(item)
		}
		return "[" + strings.Join(items, ",") + "]"
	}
	return "nothing"
}

// describe returns a short text for a constant.
func describe(v value) string {
	const longest = 8
	if text, ok := v.Text(); ok && v.Tally() > 0 && len(text) <= 4*longest {
		switch v.Kind() {
		case arrays.KindFault:
			return "?" + text
		case arrays.KindPhrase:
			return `"` + text
		case arrays.KindChar:
			return "`" + text
		}
		return "'" + text + "'"
	}
	if i, ok := v.Int(); ok {
		return strconv.FormatInt(i, 10)
	} else if x, ok := v.Real(); ok {
		return fmt.Sprintf("%#g", x)
	} else if truth, ok := v.Bool(); ok {
		return map[bool]string{false: "o", true: "l"}[truth]
	} else if z, ok := v.Complex(); ok {
		return fmt.Sprint(z)
	}
	if v.Valence() != 1 || v.Tally() > longest || store.Ref(v).Depth() > 2 {
		return fmt.Sprint("an array of shape ", v.Shape())
	}
	var items []string
	for _, item := range v.Items() {
		items = append(items, describe(item))
	}
	return "[" + strings.Join(items, ",") + "]"
}

// notesOn returns what the operands of an instruction leave unsaid.
func notesOn(fn *Func, pc int) (notes []string) {
	in := &fn.Code[pc]
	if in.Prim != nil {
		notes = append(notes, in.Prim.Name)
	}
	for _, flag := range []struct {
		Flags
		note string
	}{{ToVariable, "to a variable"}, {Holding, "held"}, {SpentB, "spends B"}, {SpentC, "spends C"}, {Wanted, "gives " + register(in.A)}, {Replacing, "replacing"}} {
		if in.Flags&flag.Flags != 0 {
			notes = append(notes, flag.note)
		}
	}
	if quick := fn.Quick[pc].Op; quick == CallInlined {
		notes = append(notes, "inlined")
	} else if quick != in.Op {
		notes = append(notes, "merged with the next")
	}
	if in.Op == Test {
		notes = append(notes, "if "+strconv.FormatBool(in.Flags&IfTrue != 0))
	}
	if target, ok := fn.NotBoolean[pc]; ok {
		notes = append(notes, "to "+strconv.Itoa(target)+" if no Boolean")
	}
	return notes
}
