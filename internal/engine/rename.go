package engine

// AliasPredefined gives a predefined operation, transformer or expression a second name, and reports whether there is
// one of that name. Both names are in upper case.
func (e *Engine) AliasPredefined(alias, name string) bool {
	b, ok := e.predefined.names[name]
	if !ok || b.variable != nil {
		return false
	}
	e.predefined.names[alias] = b
	return true
}

// FreePredefined takes a predefined name, in upper case, out of the language, so that a program may define it.
func (e *Engine) FreePredefined(name string) {
	delete(e.predefined.names, name)
	clear(e.compiled)
}
