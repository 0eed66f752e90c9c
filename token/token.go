// Package token turns Nial text into tokens, each with its position.
package token

import (
	"maps"
	"slices"
)

// Kind is the class of a token. Synonyms, such as OP and OPERATION, have one Kind.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	Name
	Comment // from % up to, but without, the next semicolon

	Bits // l, o, or a run of them
	Int
	Real
	Complex
	Char
	String
	Phrase
	Fault

	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
	Comma
	Semicolon
	Colon
	Gets
	At
	AtPath
	AtAll
	AtSlice
	Cast
	Dot

	Begin
	Case
	Do
	Else
	Elseif
	End
	Endcase
	Endfor
	Endif
	Endrepeat
	Endwhile
	Exit
	Expression
	External
	For
	From
	If
	Is
	Local
	Nonlocal
	Operation
	Repeat
	Then
	Transformer
	Until
	Variable
	While
	With

	// These kinds control the layout of canonical text. Scan never returns them.
	Newline
	Indent
	Outdent
)

var spellings = [...]string{
	EOF: "the end of the text", Name: "a name", Comment: "a comment",
	Bits: "a Boolean", Int: "an integer", Real: "a real", Complex: "a complex number",
	Char: "a character", String: "a string", Phrase: "a phrase", Fault: "a fault",

	LeftParen: "(", RightParen: ")", LeftBracket: "[", RightBracket: "]", LeftBrace: "{", RightBrace: "}",
	Comma: ",", Semicolon: ";", Colon: ":", Gets: ":=",
	At: "@", AtPath: "@@", AtAll: "#", AtSlice: "|", Cast: "!", Dot: ".",

	Begin: "BEGIN", Case: "CASE", Do: "DO", Else: "ELSE", Elseif: "ELSEIF", End: "END",
	Endcase: "ENDCASE", Endfor: "ENDFOR", Endif: "ENDIF", Endrepeat: "ENDREPEAT", Endwhile: "ENDWHILE",
	Exit: "EXIT", Expression: "EXPRESSION", External: "EXTERNAL", For: "FOR", From: "FROM", If: "IF",
	Is: "IS", Local: "LOCAL", Nonlocal: "NONLOCAL", Operation: "OPERATION", Repeat: "REPEAT",
	Then: "THEN", Transformer: "TRANSFORMER", Until: "UNTIL", Variable: "VARIABLE", While: "WHILE", With: "WITH",

	Newline: "a new line", Indent: "an indent", Outdent: "an outdent",
}

// String returns the canonical spelling of a delimiter or reserved word, and describes any other kind.
func (k Kind) String() string {
	if int(k) >= len(spellings) {
		return "an unknown token"
	}
	return spellings[k]
}

// IsLiteral reports whether a token of this kind is a constant.
func (k Kind) IsLiteral() bool { return Bits <= k && k <= Fault }

var reserved = func() map[string]Kind {
	words := map[string]Kind{"OP": Operation, "TR": Transformer, "GETS": Gets}
	for k := Begin; k <= With; k++ {
		words[spellings[k]] = k
	}
	return words
}()

// A Token is one word of a program.
type Token struct {
	Kind Kind
	Text string // as written, but in upper case for a name or reserved word
	Pos  Pos
}

// Reserved returns the reserved words, in alphabetical order.
func Reserved() []string { return slices.Sorted(maps.Keys(reserved)) }
