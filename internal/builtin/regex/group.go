package regex

import (
	"strconv"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Group returns the operations on patterns, which compile them into the Slots, and their options.
func (s *Slots) Group() prim.Group {
	return prim.Group{Title: "Patterns", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "regexp_match", Usage: "regexp_match Pattern Text, or regexp_match Pattern Text Options",
			Help: "The offset and length of the leftmost longest match of a POSIX pattern and of each of its groups, or Null. " +
				"Options is a sum of Pregex variables; without Pregex_extended the syntax is basic. " +
				"Case, word edges and classes follow Unicode, but digit and xdigit are ASCII.",
			Example: "regexp_match '([a-z]+)=([0-9]+)' 'size=120' Pregex_extended", Result: "[0 8,0 4,5 3]"},
		Unary: s.regexpMatch, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "re_compile", Usage: "re_compile Slot Pattern Options",
			Help:    "Compiles a POSIX pattern into a numbered slot, for re_test and re_match. Options is a sum of Pregex variables.",
			Example: "re_compile 0 'a+' Pregex_extended", Result: "l"},
		Unary: s.reCompile, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "re_test", Usage: "re_test Slot Text Options",
			Help:    "Whether the pattern in the slot matches anywhere in the text. The options are Pregex_notbol and Pregex_noteol.",
			Example: "{ re_compile 0 '^a' 0; re_test 0 'abc' 0 }", Result: "l"},
		Unary: s.reTest, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "re_match", Usage: "re_match Slot Text Limit Options",
			Help:    "What regexp_match gives for the pattern in the slot, but no more than Limit pairs.",
			Example: "{ re_compile 0 'an' 0; re_match 0 'banana' 1 0 }", Result: "[1 2]"},
		Unary: s.reMatch, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "re_extract", Usage: "Text re_extract Offset Length",
			Help:    "So many characters of the text from the offset on. A negative offset counts from the end.",
			Example: "'abcdef' re_extract 1 3", Result: "'bcd'"},
		Binary: extract,
	}, {
		Doc: prim.Doc{Name: "re_split", Usage: "Text re_split Ranges",
			Help:    "The pieces of the text around the ranges, which are pairs of an offset and a length, in order.",
			Example: "'a, b' re_split [1 2]", Result: "['a','b']"},
		Binary: split,
	}, {
		Doc: prim.Doc{Name: "re_splice", Usage: "Separator re_splice Pieces",
			Help:    "The list of the pieces with the separator between each two.",
			Example: "link ('+' re_splice ['a','b'])", Result: "'a+b'"},
		Binary: splice,
	}, {
		Doc: prim.Doc{Name: "regexp", Soft: true, Usage: "Pattern regexp Text",
			Help:    "A list of whether an extended pattern matches and, if it does, the text of the match and of each group.",
			Example: "'([a-z]+)=([0-9]+)' regexp 'size=120'", Result: "[l,'size=120','size','120']"},
		Binary: s.search,
	}, {
		Doc: prim.Doc{Name: "regexp_substitute", Soft: true, Usage: "regexp_substitute Pattern New Text, or regexp_substitute Pattern New Text Options",
			Help: `The text with the first match of an extended pattern replaced by New, in which & is the match and \1 to \9 are its groups. ` +
				"The option g replaces every match, and i ignores case.",
			Example: `regexp_substitute 'a(n)' '\1' 'banana' "g`, Result: "'bnna'"},
		Unary: s.substitute,
	}, {
		Doc: prim.Doc{Name: "string_split", Soft: true, Usage: "string_split Separators Text, or string_split Separators Text Limit",
			Help:    "The pieces of the text, each ended by one of the separating characters. At the limit, the last piece is all the rest.",
			Example: "string_split ' .' 'The fox.'", Result: "['The','fox']"},
		Unary: splitAtChars,
	}, {
		Doc: prim.Doc{Name: "string_translate", Soft: true, Usage: "string_translate From To Text, or string_translate From To Text Options",
			Help: "The text with each character of From replaced by the one at its place in To, or the last. The option d deletes " +
				"them instead, c takes the characters that are not in From, and s squeezes each run of a replacement to one.",
			Example: "string_translate ' ' '_' 'a  b c' 's'", Result: "'a_b_c'"},
		Unary: translateChars,
	}}, Vars: []prim.Var{
		number("Pregex_none", 0, "No option: a pattern has the basic syntax, and case matters."),
		number("Pregex_extended", extended, "The option for the extended syntax, in which ( ) { } | + and ? need no backslash."),
		number("Pregex_icase", ignoreCase, "The option to ignore case."),
		number("Pregex_nosub", noGroups, "The option for a pattern that is only tested, and gives no positions."),
		number("Pregex_newline", newline, "The option for ^ and $ to match at every line, and for . and [^x] to stop at its end."),
		number("Pregex_notbol", notLineStart, "The option for a text that does not start a line, so that ^ does not match there."),
		number("Pregex_noteol", notLineEnd, "The option for a text that does not end a line, so that $ does not match there."),
		number("Pregex_defindex", defaultSlot, "The slot in which regexp_match leaves its pattern."),
		number("Pregex_maxmatch", maxSpans, "The most pairs that regexp_match gives."),
	}}
}

func number(name string, n option, help string) prim.Var {
	return prim.Var{
		Doc:     prim.Doc{Name: name, Usage: name, Help: help, Example: name, Result: strconv.Itoa(int(n))},
		Initial: func(*heap.Heap) value { return arrays.Int(int64(n)) },
	}
}
