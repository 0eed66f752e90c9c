//go:build unix

package main

import "testing"

// answer types a line at a debug prompt, and waits for the reply, which ends with the next prompt.
func (t *terminal) answer(line, reply string) {
	t.Helper()
	t.press(line + "\r")
	t.expect(`\n` + reply + `$`)
}

func TestFaultOpensTheDebugPrompt(t *testing.T) {
	term := start(t)
	term.enter("f IS OP A B { A / B }; g IS OP X { f X 0 }", ``)
	term.answer("g 3", `-+\n    Fault interruption loop(?s:.*)\n`+
		`stdin:1:17: \?div triggered\n.*\n +\^\n  in f at stdin:1:17\n  in g at stdin:1:36\n  from stdin:2:1\n-+\n>>> `)
	term.answer("A B g:X", `3 0 3\n>>> `)
	term.press("write 7; WHILE l DO 0 ENDWHILE\r")
	term.expect(`\n7\n`)
	term.press("\x03")
	term.expect(`interrupted(?s:.*)\n>>> $`)
	term.answer("A", `3\n>>> `)
	term.answer("(A +", ` \.\.\. `)
	term.answer("1)", `4\n>>> `)
	term.answer("help abs", `(?s:.*)magnitude(?s:.*)>>> `)
	term.enter("", ``)
	term.enter("f 1 2", `0\.5\n`)
	term.answer("g 3", `(?s:.*)>>> `)
	term.press("Bye\r")
	term.expectExit(0)
}

func TestCtrlCEndsStepping(t *testing.T) {
	term := start(t)
	term.enter("spin IS OP N { Break; write N; WHILE N > 0 DO N ENDWHILE }", ``)
	term.answer("spin 7", `(?s:.*)\?\.\. write N\n-->\[stepv\] `)
	term.press("toend\r")
	term.expect(`\n7\n`)
	term.press("\x03")
	term.expect(`interrupted(?s:.*)\n     $`)
	term.answer("spin 0", `-+\n    Break debug loop(?s:.*)-->\[stepv\] `)
	term.enter("resume", `0\n`)
}
