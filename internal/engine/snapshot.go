package engine

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/hashtable"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/builtin/system"
	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

var storedRoles = [...]codec.Role{
	syntax.Expression: codec.Expression, syntax.Operation: codec.Operation, syntax.Transformer: codec.Transformer,
}

// snapshot returns what a workspace file keeps.
func (e *Engine) snapshot() *codec.Image {
	img := new(codec.Image)
	setting := func(name string, v value) { img.Settings = append(img.Settings, codec.Binding{Name: name, Value: v}) }
	setting("diagram", arrays.Bool(e.Style.Diagram))
	setting("decor", arrays.Bool(e.Style.Decor))
	setting("format", arrays.Phrase(e.Style.Format))
	setting("random", arrays.Int(e.random.State()))
	tables, markers := e.tables.Export(e.Heap, e.variableValues()...)
	setting("tables", tables)
	setting("markers", markers)
	setting("breaks", e.debugger.Breaklist(e.Heap))

	var soft []value
	for _, cell := range slices.Concat(e.globals.order, e.changedPredefined()) {
		name := syntax.Spell(cell.Name, cell.Role)
		if cell.Role == syntax.Variable {
			img.Variables = append(img.Variables, codec.Binding{Name: name, Value: cell.Value})
			continue
		}
		role := storedRoles[cell.Role]
		source := name + " IS EXTERNAL " + strings.ToUpper(string(role))
		if cell.Node != nil {
			source = polled(e.Heap).Format(cell.Node)
			for _, used := range e.softNamesTaken(cell.Node) {
				soft = append(soft, e.Heap.List(arrays.Phrase(cell.Name), arrays.Phrase(used)))
			}
		}
		img.Definitions = append(img.Definitions, codec.Definition{Name: name, Role: role, Source: source})
	}
	setting("soft", e.Heap.List(soft...))
	return img
}

// changedPredefined returns the predefined variables that the program has changed. The others are not saved, because
// they describe this computer, and another may load the file.
func (e *Engine) changedPredefined() (cells []*compile.Cell) {
	for _, name := range slices.Sorted(maps.Keys(e.globals.cells)) {
		cell, variable := e.globals.cells[name], e.predefined.names[name].variable
		if variable != nil && !arrays.Equal(cell.Value, variable.Initial(e.Heap)) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// softNamesTaken returns the soft names that d uses in their predefined meanings, and that the program has redefined
// since d was compiled.
func (e *Engine) softNamesTaken(d *syntax.Definition) (names []string) {
	for todo := []syntax.Node{d}; len(todo) > 0; {
		n, name := todo[len(todo)-1], ""
		todo = append(todo[:len(todo)-1], syntax.Children(n)...)
		switch n := n.(type) {
		case *syntax.Self:
			name = "SELF"
		case *syntax.Name:
			if n.Binding.Origin == syntax.Soft {
				name = n.Binding.Name
			}
		}
		if _, origin := e.Lookup(name); origin == syntax.Program && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// restore replaces the workspace by img. If that fails or is cut short, nothing has changed.
func (e *Engine) restore(img *codec.Image) error {
	oldGlobals, done := e.globals, false
	defer func() {
		if !done {
			e.globals = oldGlobals
		}
		clear(e.compiled)
	}()
	e.globals = globals{generation: oldGlobals.generation + 1}

	defaults := picture.DefaultStyle()
	settings := map[string]value{
		"diagram": arrays.Bool(defaults.Diagram), "decor": arrays.Bool(defaults.Decor), "format": arrays.Phrase(defaults.Format),
		"random": arrays.Int(system.NewRandom().State()), "tables": arrays.Null(), "soft": arrays.Null(), "breaks": arrays.Null(),
	}
	for _, setting := range img.Settings {
		settings[setting.Name] = setting.Value
	}
	if err := e.restoreNames(img, settings["soft"]); err != nil {
		return err
	}
	diagram, isDiagram := settings["diagram"].Bool()
	decor, isDecor := settings["decor"].Bool()
	format, isFormat := settings["format"].Text()
	state, isState := settings["random"].Int()
	if !isDiagram || !isDecor || !isFormat || !isState ||
		format != defaults.Format && !picture.ValidFormat(format) || !system.NewRandom().SetState(state) {
		return fmt.Errorf("%w: a setting is out of range", codec.ErrDamaged)
	}
	markers, listed := settings["markers"]
	if !listed {
		markers = hashtable.SharedMarkers(e.Heap, settings["tables"], variableValues(img))
	}
	if err := e.tables.Import(e.Heap, settings["tables"], markers); err != nil {
		return err
	}
	e.Style.Diagram, e.Style.Decor, e.Style.Format = diagram, decor, format
	e.random.SetState(state)
	done = true
	e.debugger.Reset(settings["breaks"])
	return nil
}

func variableValues(img *codec.Image) (values []value) {
	for _, v := range img.Variables {
		values = append(values, v.Value)
	}
	return values
}

// restoreNames gives every name its role before it parses any definition, so the definitions may come in any order.
func (e *Engine) restoreNames(img *codec.Image, soft value) error {
	for _, v := range img.Variables {
		if !e.AssignGlobal(e.Heap, v.Name, v.Value) {
			return fmt.Errorf("its variable %s has a name that is predefined here", v.Name)
		}
	}
	for _, d := range img.Definitions {
		name := strings.ToUpper(d.Name)
		if _, origin := e.Lookup(name); origin == syntax.Program || origin == syntax.Predefined || e.cell(name) != nil {
			return fmt.Errorf("its definition %s has a name that is taken here", d.Name)
		}
		e.introduce(name, syntax.Role(slices.Index(storedRoles[:], d.Role)))
	}
	softIn := map[string][]string{}
	for _, pair := range soft.Items() {
		if pair.Tally() == 2 {
			user, _ := pair.Item(0).Text()
			used, _ := pair.Item(1).Text()
			softIn[user] = append(softIn[user], used)
		}
	}
	for _, d := range img.Definitions {
		switch err := e.redefine(d, softIn[strings.ToUpper(d.Name)]); {
		case err == nil:
		case img.Model != codec.ThisModel():
			return fmt.Errorf("%w, V%d, and %s would change: %w", codec.ErrOtherModel, img.Model, d.Name, err)
		default:
			return fmt.Errorf("its definition %s cannot be read: %w", d.Name, err)
		}
	}
	return nil
}

// redefine installs a stored definition, in which the soft names have their predefined meanings.
func (e *Engine) redefine(d codec.Definition, soft []string) error {
	for _, name := range soft {
		if cell := e.globals.cells[name]; cell != nil {
			delete(e.globals.cells, name)
			defer func() { e.globals.cells[name] = cell }()
		}
	}
	action, err := e.Parse(&token.Source{Name: d.Name, Text: d.Source}, nil, syntax.Options{})
	if err != nil {
		return err
	}
	// Loading a workspace must run no code except Latent, so the text has to be a single definition.
	if !definesOnly(action, strings.ToUpper(d.Name)) {
		return errors.New("it is not one definition")
	}
	fn, err := compile.Action(environment{e}, action, nil)
	if err == nil {
		e.Machine.Run(fn, vm.Context{})
	}
	return err
}

func definesOnly(action *syntax.Action, name string) bool {
	s, ok := action.Body.(*syntax.Sequence)
	if !ok || len(s.Items) != 1 || len(action.Declared) > 0 {
		return false
	}
	d, ok := s.Items[0].(*syntax.Definition)
	return ok && d.Name.Binding.Name == name
}
