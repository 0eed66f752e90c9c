package help

import "github.com/nial/nial/internal/value/prim"

// notations describes the keywords and glyphs. Help finds each by its name, and by any of the words and symbols
// written in it.
func notations() []Topic {
	return []Topic{
		notationTopic("Constants and lists", []prim.Doc{{
			Name: "number", Aliases: []string{"integer", "real"}, Usage: "42, -7, 2.5, 1e-3",
			Help: "An integer has 64 bits. A real has a point or an exponent. A minus sign that touches the digits is part of the " +
				"number, so subtraction needs a blank after it.",
			Example: "3 -1", Result: "3 -1",
		}, {
			Name: "boolean", Aliases: []string{"l", "o"}, Usage: "l, o, llo",
			Help:    "l is true and o is false. A run of them is a list of Booleans.",
			Example: "sum llol", Result: "3",
		}, {
			Name: "character", Aliases: []string{"`"}, Usage: "`c",
			Help:    "A backquote and the character that follows it.",
			Example: "`a `b", Result: "'ab'",
		}, {
			Name: "quotes", Aliases: []string{"'", "text"}, Usage: "'text'",
			Help:    "A string, which is a list of characters. A quote within it is written twice.",
			Example: "tally 'it''s'", Result: "4",
		}, {
			Name: "phrases", Aliases: []string{`"`}, Usage: `"word`,
			Help:    "A phrase is an atom that holds text, up to a blank or one of ( ) [ ] { } , ; #.",
			Example: `tally "apple`, Result: "1",
		}, {
			Name: "faults", Aliases: []string{"?"}, Usage: "?text",
			Help: "A fault is an atom that stands for an error, and is made of the text after the question mark. Operations give " +
				"faults for arguments that they cannot use. At a terminal a new fault stops the computation, until settrigger o.",
			Example: "isfault ??oops", Result: "l",
		}, {
			Name: "complex", Aliases: []string{"j"}, V4Only: true, Usage: "3j4",
			Help:    "A complex number: two reals joined by j.",
			Example: "abs 3j4", Result: "5.",
		}, {
			Name: "strand", Usage: "A B C",
			Help:    "Two or more arrays side by side form a list. A strand is gathered before any operation is applied.",
			Example: "2 * 1 2 3", Result: "2 4 6",
		}, {
			Name: "brackets", Aliases: []string{"[", "]", "[]", ",", "<<", ">>"}, Usage: "[A, B, C]",
			Help: "A list of any length, whose items may be whole expressions. An item that is left out is ?noexpr. << and >> are " +
				"other spellings of the brackets.",
			Example: "[1 + 1, [3]]", Result: "[2,[3]]",
		}}),
		notationTopic("Forming expressions", []prim.Doc{{
			Name: "juxtaposition", Aliases: []string{"infix", "prefix", "precedence"}, Usage: "f A, A f B",
			Help: "An operation applies to the array on its right, and A f B means f (A B). There is no precedence: an expression " +
				"is read from left to right.",
			Example: "1 + 2 * 3", Result: "9",
		}, {
			Name: "parentheses", Aliases: []string{"(", ")", "()"}, Usage: "(Expression)",
			Help:    "Groups an expression, an operation or a transformer. Unlike a block, it has no names of its own.",
			Example: "1 + (2 * 3)", Result: "7",
		}, {
			Name: "composition", Usage: "f g",
			Help:    "Operations side by side form one operation, which applies the last first: (f g) A is f (g A).",
			Example: "(first rest) 4 5 6", Result: "5",
		}, {
			Name: "currying", Aliases: []string{"curry"}, Usage: "A f",
			Help:    "An array before an operation fixes its left argument: (A f) B is f (A B).",
			Example: "EACH (10 -) 1 2", Result: "9 8",
		}, {
			Name: "atlas", Usage: "[f, g, h]",
			Help:    "A list of operations is an operation: [f, g] A is [f A, g A].",
			Example: "/ [sum, tally] 2 4 9", Result: "5.",
		}, {
			Name: "transform", Usage: "T f",
			Help:    "A transformer before an operation forms a new operation.",
			Example: "EACH reverse [1 2, 3 4]", Result: "[2 1,4 3]",
		}, {
			Name: "galaxy", Aliases: []string{"galaxies"}, V4Only: true, Usage: "[T, U]",
			Help:    "A list of transformers is a transformer: [T, U] f is the atlas [T f, U f].",
			Example: "[REDUCE, ACCUMULATE] + 1 2 3", Result: "[6,1 3 6]",
		}, {
			Name: "dot", Aliases: []string{".", "dots"}, V4Only: true, Usage: ". Expression",
			Help: "A dot opens a parenthesis that closes where the enclosing expression ends: at a comma, a semicolon, a closing " +
				"bracket or a keyword.",
			Example: "2 * . 3 + 4", Result: "14",
		}, {
			Name: "cast", Aliases: []string{"!", "casts"}, Usage: "!Name, !(Expression)",
			Help: "The parse tree of a name or an expression, as an array for eval, apply or deparse. At the prompt a line that " +
				"starts with ! is a shell command, so put a cast there in parentheses.",
			Example: "eval !(2 + 3)", Result: "5",
		}, {
			Name: "sequence", Aliases: []string{";", "semicolon"}, Usage: "A; B; C",
			Help: "Evaluates expressions in turn, and gives the value of the last. After a final semicolon the value is ?noexpr, " +
				"which the prompt does not print.",
			Example: "X := 2; X + 1", Result: "3",
		}, {
			Name: "comment", Aliases: []string{"%"}, Usage: "% text;",
			Help:    "A comment runs from % to the next semicolon, and stands where an expression or a definition could.",
			Example: "% the answer; 42", Result: "42",
		}, {
			Name: "remark", Aliases: []string{"#"}, Usage: "# text",
			Help: "An action that starts with # is not run. In a script it goes on to the next blank line, and at the prompt to the" +
				" end of the line.",
			Example: "# a note",
		}}),
		notationTopic("Variables and indexing", []prim.Doc{{
			Name: ":=", Aliases: []string{"GETS", "assignment"}, Usage: "Name := A, Name1 Name2 := A",
			Help:    "Gives a variable a value, or gives the items of A to several. Name := ; takes the value away.",
			Example: "X Y := 3 4; X * Y", Result: "12",
		}, {
			Name: "@", Aliases: []string{"indexing"}, Usage: "Name@I, Name@I := A",
			Help:    "The item of a variable at an address, as with pick and place. Positions count from 0.",
			Example: "X := 4 5 6; X@0 := 9; X", Result: "9 5 6",
		}, {
			Name: "@@", Usage: "Name@@Path, Name@@Path := A",
			Help:    "The part of a variable at the end of a path of addresses, as with reach and deepplace.",
			Example: "X := [1 2, 3 4]; X@@[1, 0]", Result: "3",
		}, {
			Name: "#", Usage: "Name#Addresses, Name#Addresses := A",
			Help:    "The items of a variable at several addresses, as with choose and placeall.",
			Example: "X := 4 5 6; X#[2, 0]", Result: "6 4",
		}, {
			Name: "|", Usage: "Name|[I, J], Name|[I, J] := A",
			Help: "A slice of a variable, with a position or a list of them for each axis. An item that is left out stands for the " +
				"whole axis.",
			Example: "X := 2 3 reshape count 6; X|[, 1]", Result: "2 5",
		}}),
		notationTopic("Definitions", []prim.Doc{{
			Name: "IS", Aliases: []string{"definition"}, Usage: "Name IS Expression",
			Help: "Names an operation, a transformer, or an expression that is evaluated at each use. Definitions come before the " +
				"expressions of their action or block.",
			Example: "double IS 2 *; double 21", Result: "42",
		}, {
			Name: "OPERATION", Aliases: []string{"OP"}, Usage: "OP A B { Body }, OP A B (Body)",
			Help:    "An operation with parameters. One parameter takes the whole argument, and several take its items.",
			Example: "hypot IS OP A B { sqrt (A * A + (B * B)) }; 3 hypot 4", Result: "5.",
		}, {
			Name: "TRANSFORMER", Aliases: []string{"TR"}, Usage: "TR f g OP A { Body }",
			Help:    "A transformer with parameters that are operations. Several take the items of an atlas.",
			Example: "AGAIN IS TR f OP A { f f A }; AGAIN rest 1 2 3 4", Result: "3 4",
		}, {
			Name: "block", Aliases: []string{"{", "}", "{}", "BEGIN", "END"},
			Usage: "{ LOCAL Names; NONLOCAL Names; Definitions; Expressions }",
			Help: "A scope: what is assigned or defined in it is local. Its value is that of its last expression. BEGIN and END are" +
				" other spellings of the braces.",
			Example: "X := 1; { X := 2 }; X", Result: "1",
		}, {
			Name: "LOCAL", Usage: "{ LOCAL Names; ... }",
			Help:    "Makes variables local to a block, from its start.",
			Example: "{ LOCAL X; X := 2; X + 1 }", Result: "3",
		}, {
			Name: "NONLOCAL", Usage: "{ NONLOCAL Names; ... }",
			Help:    "Lets a block assign to variables outside it.",
			Example: "X := 1; { NONLOCAL X; X := 2 }; X", Result: "2",
		}, {
			Name: "EXTERNAL", Aliases: []string{"EXPRESSION", "VARIABLE"}, Usage: "Name IS EXTERNAL Role",
			Help: "Gives a global name its role, so that definitions can use it before it has a meaning. The role is OPERATION, " +
				"TRANSFORMER, EXPRESSION or VARIABLE.",
			Example: "g IS EXTERNAL OPERATION; f IS g g; g IS 1 +; f 5", Result: "7",
		}, {
			Name: "self", Usage: "self A",
			Help:    "The innermost operation form around it, so that an operation can recurse without a name.",
			Example: "(OP N { N = 0 : 1; N * self (N - 1) }) 5", Result: "120",
		}}),
		notationTopic("Control", []prim.Doc{{
			Name: "IF", Aliases: []string{"THEN", "ELSEIF", "ELSE", "ENDIF"},
			Usage: "IF Test THEN A ELSEIF Test THEN B ELSE C ENDIF",
			Help: "Evaluates the branch after the first test that is l. ELSEIF and ELSE are optional. A test that is not a Boolean " +
				"gives ?L.",
			Example: "IF 2 > 3 THEN 'more' ELSE 'less' ENDIF", Result: "'less'",
		}, {
			Name: "CASE", Aliases: []string{"FROM", "END", "ENDCASE"},
			Usage: "CASE A FROM Constant: B END Constant | Constant: C END ELSE D ENDCASE",
			Help: "Evaluates the first branch with a constant that equals A, or else the ELSE branch. END may also stand for" +
				" ENDCASE, ENDIF, ENDFOR, ENDWHILE and ENDREPEAT.",
			Example: "CASE 2 FROM 1: 'one' END 2 | 3: 'few' END ELSE 'many' ENDCASE", Result: "'few'",
		}, {
			Name: "guard", Aliases: []string{":", "guards"}, Usage: "{ Test : A; Test : B; C }",
			Help: "In a block, ends the block with the value of A if the test is l, and otherwise moves on. If the last guard fails" +
				" too, the value is ?domain. A fault in a test never triggers.",
			Example: "size IS OP N { N < 10 : 'small'; 'large' }; size 3", Result: "'small'",
		}, {
			Name: "FOR", Aliases: []string{"WITH", "DO", "ENDFOR"}, Usage: "FOR Name WITH A DO Body ENDFOR",
			Help:    "Evaluates the body for each item of A in turn.",
			Example: "S := 0; FOR N WITH count 4 DO S := S + N ENDFOR", Result: "10",
		}, {
			Name: "WHILE", Aliases: []string{"DO", "ENDWHILE"}, Usage: "WHILE Test DO Body ENDWHILE",
			Help:    "Evaluates the body for as long as the test is l.",
			Example: "N := 1; WHILE N < 100 DO N := N * 2 ENDWHILE", Result: "128",
		}, {
			Name: "REPEAT", Aliases: []string{"UNTIL", "ENDREPEAT"}, Usage: "REPEAT Body UNTIL Test ENDREPEAT",
			Help:    "Evaluates the body, and again until the test is l.",
			Example: "N := 1; REPEAT N := N * 3 UNTIL N > 50 ENDREPEAT", Result: "81",
		}, {
			Name: "EXIT", Usage: "EXIT A",
			Help:    "Leaves the innermost loop, which takes A as its value. To leave nial, type Bye.",
			Example: "FOR N WITH 3 8 5 DO IF N > 4 THEN EXIT N ENDIF ENDFOR", Result: "8",
		}}),
	}
}

func notationTopic(title string, docs []prim.Doc) Topic {
	topic := Topic{Title: title}
	for _, doc := range docs {
		topic.Entries = append(topic.Entries, Entry{Doc: doc, Notation: true})
	}
	return topic
}
