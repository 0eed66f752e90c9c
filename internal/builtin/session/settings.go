package session

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) settingsGroup() prim.Group {
	return prim.Group{
		Title: "Settings",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "set", Usage: "set Word",
				Help: "Sets a switch, and returns its old setting. The words are diagram or sketch, decor or nodecor, " +
					"trace or notrace, and log or nolog.",
				Example: `set "sketch`, Result: `"sketch`},
				Unary: host.set, Effect: prim.Stateful, Traits: prim.Traits{ID: id.Set}},
			{Doc: prim.Doc{Name: "settrigger", Usage: "settrigger Switch",
				Help: "Says whether a new fault interrupts the computation, and returns the old setting. " +
					"It starts on at a terminal, and off in a script.",
				Example: "settrigger o", Result: "o"},
				Unary: toggle("settrigger", host.Trigger), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setmessages", Usage: "setmessages Switch",
				Help:    "Says whether the interpreter announces what it loads and saves, and returns the old setting.",
				Example: "setmessages o", Result: "o"},
				Unary: toggle("setmessages", host.Messages), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setinterrupts", Usage: "setinterrupts Switch",
				Help:    "Says whether Ctrl-C stops a computation, and returns the old setting.",
				Example: "setinterrupts l", Result: "l"},
				Unary: host.setInterrupts, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setprompt", Usage: "setprompt Text",
				Help:    "Sets the prompt, and returns the old one as a phrase.",
				Example: `setprompt "nial>; setprompt '     '`, Result: `"nial>`},
				Unary: host.setPrompt, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "setlogname", Usage: "setlogname Name",
				Help:    `Names the file to which set "log copies input and output, and returns the old name.`,
				Example: `setlogname 'today.log'`, Result: `"auto.nlg`},
				Unary: host.setLogName, Effect: prim.Outside},
		},
	}
}

func toggle(name string, setting *bool) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		on, ok := prim.Switch(a)
		if !ok {
			return h.Fault("?" + name + " needs l or o")
		}
		old := *setting
		*setting = on
		return arrays.Bool(old)
	}
}

func (host *Host) setInterrupts(h *heap.Heap, a value) value {
	allowed := !host.IgnoreInterrupts.Load()
	old := toggle("setinterrupts", &allowed)(h, a)
	host.IgnoreInterrupts.Store(!allowed)
	return old
}

func (host *Host) set(h *heap.Heap, a value) value {
	word, _ := a.Text()
	word = strings.ToLower(word)
	logging := host.Log.IsLogging()
	for _, s := range []struct {
		on, off string
		setting *bool
	}{
		{"diagram", "sketch", &host.Style.Diagram}, {"decor", "nodecor", &host.Style.Decor},
		{"trace", "notrace", host.Trace}, {"log", "nolog", &logging},
	} {
		if word != s.on && word != s.off {
			continue
		}
		old := s.off
		if *s.setting {
			old = s.on
		}
		*s.setting = word == s.on
		if logging && !host.Outside {
			return Refusal(h, "the log")
		}
		if err := host.Log.SetLogging(logging); err != nil {
			return h.Fault("?cannot keep the log: " + err.Error())
		}
		return arrays.Phrase(old)
	}
	return h.Fault("?set needs one of diagram, sketch, decor, nodecor, trace, notrace, log and nolog")
}

func (host *Host) setPrompt(h *heap.Heap, a value) value {
	prompt, ok := a.Text()
	if !ok {
		return h.Fault("?setprompt needs a string or a phrase")
	}
	prompt, *host.Prompt = *host.Prompt, prompt
	return arrays.Phrase(prompt)
}

func (host *Host) setLogName(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	if !ok {
		return h.Fault("?setlogname needs a file name")
	}
	logging := host.Log.IsLogging()
	err := host.Log.SetLogging(false)
	name = host.Log.SetLogName(name)
	if err == nil {
		err = host.Log.SetLogging(logging)
	}
	if err != nil {
		return h.Fault("?cannot keep the log: " + err.Error())
	}
	return arrays.Phrase(name)
}
