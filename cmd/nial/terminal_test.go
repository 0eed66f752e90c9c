//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// patience only keeps a test that has failed from hanging.
const patience = 30 * time.Second

// A terminal is nial running on a pseudo-terminal.
type terminal struct {
	*testing.T
	cmd    *exec.Cmd
	tty    *os.File
	screen chan string
	unseen string
}

func startIn(t *testing.T, dir string, args ...string) *terminal {
	return startCommand(t, dir, exec.Command("nial", args...))
}

func startCommand(t *testing.T, dir string, cmd *exec.Cmd) *terminal {
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "TERM=xterm", "NIAL_HISTORY="+filepath.Join(dir, ".history"))
	tty, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 60})
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	term := &terminal{T: t, cmd: cmd, tty: tty, screen: make(chan string, 1000)}
	go func() {
		defer close(term.screen)
		for buffer := make([]byte, 4096); ; {
			n, err := tty.Read(buffer)
			if err != nil {
				return
			}
			term.screen <- strings.ReplaceAll(string(buffer[:n]), "\r", "")
		}
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = tty.Close()
	})
	return term
}

// start returns a terminal that shows the first prompt.
func start(t *testing.T) *terminal {
	t.Parallel()
	term := startIn(t, t.TempDir())
	term.expect(`^nial .*help.*\n     $`)
	return term
}

func (t *terminal) press(keys string) {
	t.Helper()
	if _, err := t.tty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

// expect waits for output that matches a pattern, and returns all up to its end.
func (t *terminal) expect(pattern string) (seen string) {
	t.Helper()
	wanted := regexp.MustCompile(pattern)
	for {
		if span := wanted.FindStringIndex(t.unseen); span != nil {
			seen, t.unseen = t.unseen[:span[1]], t.unseen[span[1]:]
			return seen
		}
		select {
		case text, open := <-t.screen:
			if t.unseen += text; open {
				continue
			}
		case <-time.After(patience):
		}
		t.Fatalf("the screen has %q, want %q", t.unseen, pattern)
	}
}

// enter types a line, and waits for the reply and the next prompt.
func (t *terminal) enter(line, reply string) {
	t.Helper()
	t.press(line + "\r")
	t.expect(`\n` + reply + `     $`)
}

func (t *terminal) expectExit(status int) {
	t.Helper()
	defer time.AfterFunc(patience, func() { _ = t.cmd.Process.Kill() }).Stop()
	if _ = t.cmd.Wait(); t.cmd.ProcessState.ExitCode() != status {
		t.Errorf("it ended with %v, want the status %d", t.cmd.ProcessState, status)
	}
}

func (t *terminal) expectFile(name, want string) {
	t.Helper()
	if got, err := os.ReadFile(filepath.Join(t.cmd.Dir, name)); string(got) != want {
		t.Errorf("%s has %q (%v), want %q", name, got, err, want)
	}
}

func TestPromptSurvivesErrors(t *testing.T) {
	term := start(t)
	term.enter("sum count 100", `5050\n`)
	term.enter("]Total", ``)
	term.enter("Totl", `stdin:3:1: unknown name Totl; did you mean Total\?\nTotl\n\^\n`)
	term.enter("Total / 0", `\?div\n`)
	term.enter(`putfile 'bad.ndf' ['nonesuch']; loaddefs "bad`, `bad.ndf:1:1: (?s:.*)`)
	term.enter("Total", `5050\n`)
	term.press("Bye\r")
	term.expectExit(0)
}

func TestUnfinishedActionGoesOn(t *testing.T) {
	term := start(t)
	for _, c := range []struct{ rest, reply string }{
		{"2)\r", `\n3\n`},
		{"\r", `expected \) to close(?s:.*)`},
		{"2\x03", `\^C\n`},
	} {
		term.press("(1 +\r")
		term.expect(`\n \.\.\. $`)
		term.press(c.rest)
		term.expect(c.reply + `     $`)
	}
	term.enter("4", `4\n`)
}

func TestPastedScript(t *testing.T) {
	term := start(t)
	term.press(strings.ReplaceAll(`# A remark runs
to the blank line.

mean IS
	/ [sum, tally]

Data := 1 2 3
	4 5;

twice IS OP A
{	A * 2 }
X := twice
Data;

Text := 'a	b
c';
mean X
charrep second Text
tally Text
`, "\n", "\r"))
	if seen := term.expect(`\n6\.\n.*\n9\n.*\n4\n     $`); strings.Contains(seen, "stdin:") {
		t.Errorf("the paste met an error:\n%s", seen)
	}
}

func TestCtrlCKeepsTheWorkspace(t *testing.T) {
	term := start(t)
	term.press("X := 6 * 7; write X; WHILE l DO 0 ENDWHILE\rX := 0\r")
	term.expect(`\n42\n`)
	term.press("\x03")
	term.expect(`interrupted(?s:.*)\n     $`)
	term.enter("X", `42\n`)
	term.press("\x04")
	term.expectExit(0)
}

func TestEditingAndCompletion(t *testing.T) {
	term := start(t)
	term.enter("Temperature := 20; putfile 'my notes.txt' ['noted']", ``)
	term.press("temper\t")
	term.expect(`Temperature`)
	term.enter(" + 1", `21\n`)
	term.press("first getfile 'my\t")
	term.expect(`notes`)
	term.enter("", `noted\n`)
	term.enter("x2 * 3\x01\x04", `6\n`) // Ctrl-A, and a Ctrl-D that deletes
	term.press("ENDW\t\x15takeri\t")
	term.expect(`takeright`)
}

func TestHistoryOutlastsTheRun(t *testing.T) {
	term := start(t)
	term.enter("6 * 7", `42\n`)
	term.press("\x04")
	term.expectExit(0)

	term = startIn(t, term.cmd.Dir)
	term.expect(`\n     $`)
	term.enter("\x1b[A", `42\n`)
}

func TestOutputFitsTheTerminal(t *testing.T) {
	term := start(t)
	term.enter("70 reshape 'x'", `x{60}\n\nx{10}\n`)
	if err := pty.Setsize(term.tty, &pty.Winsize{Rows: 24, Cols: 100}); err != nil {
		t.Fatal(err)
	}
	term.enter("70 reshape 'y'", `y{70}\n`)
	term.enter("setwidth 50;", ``)
	term.enter("70 reshape 'z'", `z{50}\n\nz{20}\n`)
	term.enter("tell 1000 1000", `(?s:.*)the shape is 1000 1000.*\n`)
	term.enter("writechars 'no end'", `no end\n`)

	startIn(t, term.cmd.Dir, "-e", "count 1000000").expect(`the shape is 1000000`)
}

func TestProgramReadsTheTerminal(t *testing.T) {
	term := start(t)
	term.press("reverse readscreen 'Name? '\r")
	term.expect(`\nName\? $`)
	term.enter("abd\x7fc", `cba\n`)
	term.press("1 + read 'N? '\r")
	term.expect(`\nN\? $`)
	term.enter("2 * 3", `7\n`)
	term.press("charrep Readchar\rA")
	term.expect(`\n65\n     $`)
	term.press("!echo go; read line; echo \"[$line]\"\r")
	term.expect(`\ngo\n`)
	term.enter("for the shell", `\[for the shell\]\n`)
}

func TestLogHasWhatWasTyped(t *testing.T) {
	term := start(t)
	term.enter(`set "log;`, ``)
	term.press("setprompt '> ';\r")
	term.expect(`\n> $`)
	term.press("1 + 1\rBye\r")
	term.expectExit(0)
	term.expectFile("auto.nlg", "     setprompt '> ';\n> 1 + 1\n2\n> Bye\n")
}

const writesAFile = `writefile (open 'kept' "w) 'buffered';`

func TestSignalsFlushFiles(t *testing.T) {
	for name, signal := range map[string]syscall.Signal{"waiting": syscall.SIGHUP, "working": syscall.SIGTERM} {
		t.Run(name, func(t *testing.T) {
			term := start(t)
			term.enter(writesAFile, ``)
			if name == "working" {
				term.press("setinterrupts o; write (6 * 7); WHILE l DO 0 ENDWHILE\r")
				term.expect(`\n42\n`)
			}
			if err := term.cmd.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			term.expectExit(128 + int(signal))
			term.expectFile("kept", "buffered\n")
		})
	}
}

func TestClosedPipeEndsTheRun(t *testing.T) {
	t.Parallel()
	run := &terminal{T: t, cmd: exec.Command("nial", "-e", writesAFile+"WHILE l DO write 1 ENDWHILE")}
	run.cmd.Dir = t.TempDir()
	out, err := run.cmd.StdoutPipe()
	if err == nil {
		err = run.cmd.Start()
	}
	if err == nil {
		_, err = bufio.NewReader(out).ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	_ = out.Close()
	run.expectDeath(syscall.SIGPIPE)
	run.expectFile("kept", "buffered\n")
}
