//go:build unix

package main

import (
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func (t *terminal) expectDeath(signal syscall.Signal) {
	t.Helper()
	t.expectExit(-1)
	if t.cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != signal {
		t.Errorf("it ended with %v, want %v", t.cmd.ProcessState, signal)
	}
}

// inShellAtTerminal runs a command line in a folder with two programs. Like an interpreter, stubborn
// survives the keys. Like a pager, fragile changes the terminal's mode, but it does not change it back.
func inShellAtTerminal(t *testing.T, line string) *terminal {
	dir := t.TempDir()
	writer := exec.Command("sh", "-c", `echo "$0" >stubborn; echo "$1" >fragile; chmod +x stubborn fragile`,
		// A shell can miss a signal that comes just before it blocks in read, but not one before wait.
		"#!/bin/sh\ntrap 'echo caught' INT QUIT; exec 3<&0; { echo ready; read line <&3; echo \"[$line]\"; } & until wait $!; do :; done",
		// It can also miss one just before exec, so the program that is to be killed gives the cue.
		"#!/bin/sh\nstty -echo -icanon; echo ready >cue; exec tail -f cue")
	writer.Dir = dir // another process writes them, so that no test's fork holds them open
	if err := writer.Run(); err != nil {
		t.Fatal(err)
	}
	return startCommand(t, dir, exec.Command("sh", "-c", line))
}

// watchingMode runs a command, and then says how it ended and whether the terminal is as it was.
func watchingMode(command string) string {
	return `trap : INT QUIT; before=$(stty -g); ` + command + `; status=$?; [ "$before" = "$(stty -g)" ] && echo "restored $status"`
}

func TestCommandGetsTheKeys(t *testing.T) {
	t.Parallel()
	term := inShellAtTerminal(t, "exec nial")
	term.expect(`\n     $`)
	for _, c := range []struct{ line, key, reply string }{
		{"!./stubborn 'a;b' 2>&1", "\x03", ``},
		{"!./stubborn", "\x1c", ``},
		{"!true; ./stubborn; true", "\x1c", ``},
		{"!true; ./stubborn; true", "\x03", `(?s:.*)`}, // shells differ in whether they go on
		{"host './stubborn'; 6 * 7", "\x03", `42\n`},
	} {
		term.press(c.line + "\r")
		term.expect(`ready\n`)
		for range 2 {
			term.press(c.key)
			term.expect(`caught\n`)
		}
		term.enter("still mine", `\[still mine\]\n`+c.reply)
	}

	term.press("WHILE l DO host './fragile' ENDWHILE\r")
	term.expect(`ready\n`)
	term.press("\x03")
	term.expect(`interrupted(?s:.*)\n     $`)
	term.enter("!stty -a | grep -c -e -icanon; true", `0\n`)
}

func TestTerminalIsRestored(t *testing.T) {
	for name, c := range map[string]struct{ command, cue, keys, status string }{
		"Bye":            {`nial`, `\n     $`, "!stty raw -echo\rBye\r", "0"},
		"killed command": {`nial -e "host './fragile'"`, `ready`, "\x03", "130"},
		"password":       {`nial -e "host 'stty -echo'; write 7; WHILE l DO 0 ENDWHILE"`, `7`, "\x03", "130"},
		"quit":           {`nial -e "write 7; WHILE l DO 0 ENDWHILE"`, `7`, "\x1c", "131"},
		"terminated":     {`nial -e "host 'stty -echo; kill \$PPID; exec sleep 60'"`, ``, "", "143"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := inShellAtTerminal(t, watchingMode(c.command))
			term.expect(c.cue)
			term.press(c.keys)
			term.expect(`restored ` + c.status)
		})
	}
}

func TestCtrlCKillsAScript(t *testing.T) {
	for name, work := range map[string]string{
		"working": "write 'ready'; WHILE l DO 0 ENDWHILE",
		"reading": "readscreen 'ready'",
		"waiting": "host 'echo ready; exec sleep 60'; write 'not reached'",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := startIn(t, t.TempDir(), "-e", writesAFile+work)
			term.expect(`ready`)
			term.press("\x03")
			term.expectDeath(syscall.SIGINT)
			term.expectFile("kept", "buffered\n")

			term = inShellAtTerminal(t, `for i in 1 2; do nial -e "`+work+`"; done; exit 0`)
			term.expect(`ready`)
			term.press("\x03")
			term.expectDeath(syscall.SIGINT)
		})
	}
	startIn(t, t.TempDir(), "-e", "_sys_exit 130").expectExit(130)
}

func TestIgnoredInterruptStaysIgnored(t *testing.T) {
	t.Parallel()
	term := inShellAtTerminal(t, `trap '' INT QUIT; TERM=dumb exec nial -e "host 'kill -INT \$\$; echo ready'; 1 + read '? '"`)
	term.expect(`ready\n\? `)
	term.press("\x03\x1c41\r")
	term.expect(`42\n`)
	term.expectExit(0)
}

func checkCompareAtTerminal(t *testing.T, bin string) {
	nial := filepath.Join(bin, "nial")
	screen := inShellAtTerminal(t, watchingMode(nial+" compare"))
	screen.expect(`V4\n     $`)
	screen.press("\x00")
	screen.enter("10\t20", `10 20 +10 20\n`)
	screen.press("host 'echo ready >/dev/tty; exec sleep 60'\r")
	screen.expect(`\nready\n`)
	screen.press("\x03")
	screen.expect(`interrupted\n     $`)
	screen.press("\x04")
	screen.expect(`restored 0`)

	screen = inShellAtTerminal(t, watchingMode(`sh -c 'echo $$; exec `+nial+` compare'`))
	pid := screen.expect(`\d+`)
	screen.expect(`V4\n     $`)
	if err := exec.Command("sh", "-c", "kill "+pid).Run(); err != nil {
		t.Fatal(err)
	}
	screen.expect(`restored 143`)

	screen = startCommand(t, t.TempDir(), exec.Command(nial, "compare", "-e", writesAFile, "-e", "WHILE l DO 0 ENDWHILE"))
	screen.expect(`buffered`)
	screen.press("\x03")
	screen.expectDeath(syscall.SIGINT)
	screen.expectFile("kept", "buffered\n")
}
