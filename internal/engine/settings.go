package engine

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (e *Engine) settingsGroup() prim.Group {
	return prim.Group{
		Title: "Settings",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "set", Usage: "set Word",
				Help: "Sets a switch, and returns its old setting. The words are diagram or sketch, decor or nodecor, " +
					"trace or notrace, and log or nolog.",
				Example: `set "sketch`, Result: `"sketch`},
				Unary: e.set, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "settrigger", Usage: "settrigger Switch",
				Help: "Says whether a new fault interrupts the computation, and returns the old setting. " +
					"It starts on at a terminal, and off in a script.",
				Example: "settrigger o", Result: "o"},
				Unary: toggle("settrigger", &e.Trigger), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setmessages", Usage: "setmessages Switch",
				Help:    "Says whether the interpreter announces what it loads and saves, and returns the old setting.",
				Example: "setmessages o", Result: "o"},
				Unary: toggle("setmessages", &e.Messages), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setinterrupts", Usage: "setinterrupts Switch",
				Help:    "Says whether Ctrl-C stops a computation, and returns the old setting.",
				Example: "setinterrupts l", Result: "l"},
				Unary: e.setInterrupts, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setprompt", Usage: "setprompt Text",
				Help:    "Sets the prompt, and returns the old one as a phrase.",
				Example: `setprompt "nial>; setprompt '     '`, Result: `"nial>`},
				Unary: e.setPrompt, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setlogname", Usage: "setlogname Name",
				Help:    `Names the file to which set "log copies input and output, and returns the old name.`,
				Example: `setlogname 'today.log'`, Result: `"auto.nlg`},
				Unary: e.setLogName, Effect: prim.Outside},
		},
	}
}

func toggle(name string, setting *bool) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		on, ok := files.Switch(a)
		if !ok {
			return h.Fault("?" + name + " needs l or o")
		}
		old := *setting
		*setting = on
		return arrays.Bool(old)
	}
}

func (e *Engine) setInterrupts(h *heap.Heap, a value) value {
	allowed := !e.uninterrupt.Load()
	old := toggle("setinterrupts", &allowed)(h, a)
	e.uninterrupt.Store(!allowed)
	return old
}

func (e *Engine) set(h *heap.Heap, a value) value {
	word, _ := a.Text()
	word = strings.ToLower(word)
	logging := e.Out.log != nil
	for _, s := range []struct {
		on, off string
		setting *bool
	}{
		{"diagram", "sketch", &e.Style.Diagram}, {"decor", "nodecor", &e.Style.Decor},
		{"trace", "notrace", &e.Trace}, {"log", "nolog", &logging},
	} {
		if word != s.on && word != s.off {
			continue
		}
		old := s.off
		if *s.setting {
			old = s.on
		}
		*s.setting = word == s.on
		if logging && !e.config.Outside {
			return refusal(h, "the log")
		}
		if err := e.Out.setLogging(logging); err != nil {
			return h.Fault("?cannot keep the log: " + err.Error())
		}
		return arrays.Phrase(old)
	}
	return h.Fault("?set needs one of diagram, sketch, decor, nodecor, trace, notrace, log and nolog")
}

func (e *Engine) setPrompt(h *heap.Heap, a value) value {
	prompt, ok := a.Text()
	if !ok {
		return h.Fault("?setprompt needs a string or a phrase")
	}
	prompt, e.Prompt = e.Prompt, prompt
	return arrays.Phrase(prompt)
}

func (e *Engine) setLogName(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	if !ok {
		return h.Fault("?setlogname needs a file name")
	}
	logging := e.Out.log != nil
	err := e.Out.setLogging(false)
	name, e.Out.logName = e.Out.logName, name
	if err == nil {
		err = e.Out.setLogging(logging)
	}
	if err != nil {
		return h.Fault("?cannot keep the log: " + err.Error())
	}
	return arrays.Phrase(name)
}
