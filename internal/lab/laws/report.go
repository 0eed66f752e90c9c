package laws

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/nial/nial/internal/format/columns"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/token"
)

// A Report is some laws and what one model or both made of them.
type Report struct {
	Laws    []Law
	Columns []Column
}

// A Column is one model's verdicts, one for each law.
type Column struct {
	Model    sibling.Model
	Verdicts []Verdict
}

// AllHold reports whether every law holds in every model.
func (r Report) AllHold() bool {
	return !slices.ContainsFunc(r.Columns, func(c Column) bool {
		return slices.ContainsFunc(c.Verdicts, func(v Verdict) bool { return v.Status != Holds })
	})
}

// WriteJSON prints one object a line, for each law and model.
func (r Report) WriteJSON(w io.Writer) error {
	type object struct {
		Law            string            `json:"law"`
		Model          sibling.Model     `json:"model"`
		Holds          bool              `json:"holds"`
		Cases          int               `json:"cases"`
		Counterexample map[string]string `json:"counterexample"`
		Name           string            `json:"name,omitempty"`
		Note           string            `json:"note,omitempty"`
		Coverage       []Spread          `json:"coverage,omitempty"`
		Warnings       []string          `json:"warnings,omitempty"`
		Steps          []Step            `json:"steps,omitempty"`
		Was            Status            `json:"was,omitempty"`
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	for i, law := range r.Laws {
		for _, c := range r.Columns {
			v := c.Verdicts[i]
			o := object{Law: law.Text(), Name: law.Name, Model: c.Model, Holds: v.Status == Holds, Cases: v.Cases, Note: v.note(), Coverage: v.Coverage}
			if o.Warnings, o.Steps = v.Doubts, v.Steps; v.hasChanged() {
				o.Was = v.Was
			}
			if v.Status == Fails || v.Status == CutOff {
				o.Counterexample = map[string]string{}
			}
			for _, b := range v.Bindings {
				o.Counterexample[b.Name] = b.Text
			}
			if err := out.Encode(o); err != nil {
				return err
			}
		}
	}
	return nil
}

// note says what the verdict's numbers and bindings do not.
func (v Verdict) note() string {
	switch {
	case v.Status == NeedsV4:
		return v.Reason
	case v.Reason != "":
		return fmt.Sprintf("%s: %s", v.Status, v.Reason)
	case v.Status == Holds:
		return strings.Join(v.caveats(), "; ")
	}
	return ""
}

// WriteTable prints a row for each law, under its topic, and a column for each model.
func (r Report) WriteTable(w io.Writer) {
	var rows []columns.Row
	for i, law := range r.Laws {
		if i == 0 || law.Topic != r.Laws[i-1].Topic {
			heading := columns.Row{{cmp.Or(law.Topic, "Law")}}
			for _, c := range r.Columns {
				heading = append(heading, columns.Cell{string(c.Model)})
			}
			rows = append(rows, nil, heading)
		}
		row := columns.Row{law.cell()}
		for _, c := range r.Columns {
			row = append(row, c.Verdicts[i].cell())
		}
		rows = append(rows, row)
	}
	if len(rows) > 0 {
		columns.Write(w, "", rows[1:]...)
	}
}

// The widths beyond which the table breaks a law, and the details cut a value short.
const (
	lawWidth   = 60
	valueWidth = 72
	valueLines = 40
)

// cell returns the name and the statement, broken where need be after the colon, after => or before =.
func (l Law) cell() columns.Cell {
	text, pieces, start := l.Text(), []string(nil), 0
	outer, _ := outermost(scan(token.Source{Text: text}))
	for _, t := range outer {
		switch at := int(t.Pos); {
		case t.Text == "=" && strings.HasPrefix(text[at:], "=> "):
			pieces, start = []string{text[:at+3]}, at+3
		case strings.HasPrefix(text[at:], "<=>") && len(text)-start > lawWidth-2, t.Text == "=" && len(text)-start > lawWidth-2:
			pieces, start = append(pieces, text[start:at]), at
		}
	}
	pieces = append(pieces, text[start:])
	if l.Name != "" {
		pieces = slices.Insert(pieces, 0, l.Name+": ")
	}
	lines := columns.Cell{pieces[0]}
	for _, piece := range pieces[1:] {
		if last := &lines[len(lines)-1]; len(*last)+len(piece) <= lawWidth {
			*last += piece
		} else {
			lines = append(lines, "  "+piece)
		}
	}
	return lines
}

func (v Verdict) cell() columns.Cell {
	lines := columns.Cell{string(v.Status)}
	switch {
	case v.Status == Holds && v.Cases == 1:
		lines[0] += " (1 case)"
	case v.Status == Holds:
		lines[0] += fmt.Sprintf(" (%d cases)", v.Cases)
	case v.Status == Vacuous:
		lines[0] += ": no case applies"
	}
	for _, caveat := range v.mainCaveats() {
		lines = append(lines, "  "+caveat)
	}
	for i, b := range v.Bindings {
		if i == 0 {
			lines[0] += ": " + clipped(b.definition())[0]
		} else {
			lines = append(lines, strings.Repeat(" ", len(v.Status)+2)+clipped(b.definition())[0])
		}
	}
	if at := v.brokenStep(); at > 0 {
		lines = append(lines, fmt.Sprintf("  at step %d", at))
	}
	if v.hasChanged() {
		lines = append(lines, fmt.Sprintf("  without the theory: %s", v.Was))
	}
	return lines
}

// Summary returns the verdict as the table has it.
func (v Verdict) Summary() string { return strings.Join(v.cell(), "\n") }

// definition returns the action that gives a variable its value.
func (b Binding) definition() string {
	if b.Picture == nil {
		return b.Name + " IS " + b.Text
	}
	return b.Name + " := " + b.Text
}

// WriteDetails explains each verdict that is not a pass.
func (r Report) WriteDetails(w io.Writer) {
	for i, law := range r.Laws {
		for _, doubt := range r.Columns[len(r.Columns)-1].Verdicts[i].Doubts {
			fmt.Fprintf(w, "\n%s\n", doubt)
		}
		r.writeSteps(w, i)
		for _, c := range r.Columns {
			c.Verdicts[i].writeDetails(w, law, c.Model)
		}
	}
}

func (v Verdict) writeDetails(w io.Writer, law Law, model sibling.Model) {
	title := cmp.Or(law.Name, law.Text())
	if at := v.brokenStep(); at > 0 {
		title = fmt.Sprintf("step %d of %s", at, cmp.Or(law.Name, "the derivation"))
	}
	if model == bothModels && v.Status == Fails {
		v.writeDisagreement(w, title)
		return
	}
	switch v.Status {
	case Holds:
		return
	case NeedsV4:
		fmt.Fprintf(w, "\nIn %s, %s cannot be stated: %s.\n", model, title, v.Reason)
	case Vacuous:
		fmt.Fprintf(w, "\nIn %s, %s is untested: %s.\n", model, title, v.Reason)
	case CutOff:
		fmt.Fprintf(w, "\nIn %s, %s is undecided. A case ran away and was cut off: %s.\n", model, title, v.Reason)
	case Fails:
		fmt.Fprintf(w, "\nIn %s, %s fails:\n\n", model, title)
		var names, pictures, texts columns.Row
		for _, b := range slices.Concat(v.Bindings, v.Sides) {
			names = append(names, columns.Cell{b.Name})
			if b.Picture == nil {
				pictures, texts = append(pictures, columns.Cell{b.Text}), append(texts, nil)
			} else {
				pictures, texts = append(pictures, clipped(b.Picture...)), append(texts, clipped(b.Text))
			}
		}
		columns.Write(w, "  ", names, pictures, texts)
	}
	if len(v.Bindings)+len(v.Sides) > 0 {
		if v.Was != "" {
			v.writeRescues(w)
			return // the prompt has the predefined meanings, so it would show something else
		}
		fmt.Fprintf(w, "\nTo see it, paste this at the prompt of %s:\n", model.Program())
	}
	if slices.ContainsFunc(v.Sides, func(side Binding) bool { return strings.Contains(side.Text, "?") }) {
		fmt.Fprintln(w, "     settrigger o;")
	}
	for _, b := range v.Bindings {
		fmt.Fprintf(w, "     %s;\n", b.definition())
	}
	for _, side := range v.Sides {
		fmt.Fprintf(w, "     display (%s)\n", side.Name)
	}
	if len(v.Sides) == 0 && len(v.Bindings) > 0 {
		fmt.Fprintf(w, "and then either side of %s\n", law.Text())
	}
	v.writeRescues(w)
}

func (v Verdict) writeRescues(w io.Writer) {
	for _, rescue := range v.Rescues {
		fmt.Fprintf(w, "The condition %s rescues it, on all %d cases that meet it.\n", rescue.Condition, rescue.Cases)
	}
}

func clipped(lines ...string) (cell columns.Cell) {
	for _, line := range lines[:min(len(lines), valueLines)] {
		cell = append(cell, runewidth.Truncate(line, valueWidth, "..."))
	}
	if len(lines) > valueLines {
		cell = append(cell, "...")
	}
	return cell
}
