//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestPasteKeepsItsText(t *testing.T) {
	term := start(t)
	term.enter("A := 1; B := 2;", ``)
	for paste, reply := range map[string]string{
		"10\t20\t30":                      `10 20 30`,
		"\tA\t\tB\t":                      `1 2`,
		"10\f20\v30\x0040":                `10 20 30 40`,
		"charrep 'a\t\a\x1c\x1b[0m␉\xe9'": `97 9 7 28 27 91 48 109 9225 233`,
		"charrep \x1b[200~'\x03\x04\x7f\x15'\x1b[201~": `3 4 127 21`,
	} {
		term.enter(paste, reply+`\n`)

		// The same goes through the line editor if something was typed first, and again from the history.
		term.press(" ")
		term.expect(`\x1b\[`)
		term.enter(paste, reply+`\n`)
		term.enter("\x1b[A", reply+`\n`)
	}
	term.press("10\t20\t")
	term.expect(`10␉20␉`)
	term.enter("30", `10 20 30\n`)
	term.press("10\t") // which cannot be told from the key
	term.expect(`10 `)
	term.enter("20", `10 20\n`)
	term.press("6\r\x047\r")
	term.expect(`\n6\n(?s:.*)\n7\n     $`)
	term.enter("A", `1\n`)
}

func TestOnlyCtrlDLeaves(t *testing.T) {
	term := start(t)
	term.enter("X := 42;", ``)
	for key := range byte(' ') {
		if !strings.ContainsRune("\x03\x04\n\r\x1a", rune(key)) {
			term.press(string(key) + "\x15X\r")
			term.expect(`\n42\n     $`)
		}
	}
	// The line editor panics at a search that ends after letters of several bytes.
	term.enter("'€€€€€€€€ z';", ``)
	term.enter("\x12z", `(?s:.*)`)
	term.press("charrep Readchar\r\x00")
	term.expect(`\n0\n     $`)

	term.press("setinterrupts o; write 7; WHILE l DO 0 ENDWHILE\r")
	term.expect(`\n7\n`)
	term.press("\x1c")
	term.expect(`interrupted(?s:.*)\n     $`)

	// These are typed ahead, while the terminal is in its usual mode.
	const waits = "!echo go; read line\r"
	term.press(waits)
	term.expect(`\ngo\n`)
	term.press("\r\x00")
	term.enter("X", `42\n`)
	term.press(waits)
	term.expect(`\ngo\n`)
	term.press("\r\x04")
	term.expectExit(0)
}

// Emacs gives a terminal that it calls dumb and that does not echo, and puts blank lines around a region.
func TestParagraphsFromAnEditor(t *testing.T) {
	t.Parallel()
	term := startCommand(t, t.TempDir(), exec.Command("sh", "-c", "stty -echo; TERM=dumb exec nial -b"))
	term.expect(`\n     $`)
	term.press("\nX := 1\t2\n3;\n\n")
	term.expect(`^     $`)
	term.press("\nsum\nX\n\n\n")
	term.expect(`^6\n     $`)
	term.press("X\n")
	term.expect(`^ \.\.\. $`)
	term.press("\n\x04")
	term.expect(`^1 2 3\n`)
	term.expectExit(0)
}
