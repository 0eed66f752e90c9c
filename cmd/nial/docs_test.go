package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nial/nial/arrays"
)

func TestDocumentationAndSubcommands(t *testing.T) {
	if arrays.V4 {
		t.Skip("this test runs both builds, so once is enough")
	}
	bin := buildBoth(t)
	t.Run("documentation", func(t *testing.T) { checkDocumentation(t, bin) })
	t.Run("subcommands", func(t *testing.T) { checkSubcommands(t, bin) })
	t.Run("partings", func(t *testing.T) { checkPartings(t, bin) })
	t.Run("kernel install", func(t *testing.T) { checkKernelInstall(t, bin) })
	t.Run("jupyter", func(t *testing.T) { checkWithJupyter(t, bin) })
	t.Run("terminal", func(t *testing.T) { checkCompareAtTerminal(t, bin) })
}

// checkDocumentation runs the fenced examples in README.md and docs/, each in an empty folder.
//
// A block marked nial (for both models), nial-v6 or nial-v4 is a transcript: the lines indented by
// five blanks are piped in, and the rest is all that they print. A block marked console is shell
// commands after "$ ", each with all that it prints; there, "$ cat FILE" makes the file that it shows.
// Blanks at the ends of lines do not count.
func checkDocumentation(t *testing.T, bin string) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		for _, b := range fencedBlocks(t, page) {
			programs := map[string][]string{"nial": {"nial", "nial4"}, "nial-v6": {"nial"}, "nial-v4": {"nial4"}}[b.mark]
			for _, program := range programs {
				t.Run(b.place+"/"+program, func(t *testing.T) { runTranscript(t, bin, program, b.lines) })
			}
			if b.mark == "console" {
				t.Run(b.place, func(t *testing.T) { runConsole(t, bin, b.lines) })
			}
		}
	}
}

// buildBoth returns a folder that holds nial and nial4.
func buildBoth(t *testing.T) string {
	bin := t.TempDir()
	for name, tags := range map[string]string{"nial": "", "nial4": "v4"} {
		if out, err := exec.Command("go", "build", "-buildvcs=false", "-pgo=off", "-tags="+tags, "-o", filepath.Join(bin, name), ".").CombinedOutput(); err != nil {
			t.Fatalf("building %s: %v\n%s", name, err, out)
		}
	}
	return bin
}

type fencedBlock struct {
	place, mark string
	lines       []string
}

func fencedBlocks(t *testing.T, page string) (blocks []fencedBlock) {
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	var open *fencedBlock
	for i, line := range strings.Split(string(text), "\n") {
		switch mark, isFence := strings.CutPrefix(line, "```"); {
		case isFence && open == nil:
			open = &fencedBlock{place: fmt.Sprintf("%s:%d", filepath.Base(page), i+1), mark: strings.TrimSpace(mark)}
		case isFence:
			blocks, open = append(blocks, *open), nil
		case open != nil:
			open.lines = append(open.lines, line)
		}
	}
	if open != nil {
		t.Errorf("%s: this block is not closed", open.place)
	}
	return blocks
}

func runTranscript(t *testing.T, bin, program string, lines []string) {
	var input, want string
	for _, line := range lines {
		if typed, ok := strings.CutPrefix(line, "     "); ok {
			input += typed + "\n"
		} else {
			want += line + "\n"
		}
	}
	got, _ := inShell(t, bin, t.TempDir(), program, input)
	expectPrinted(t, input, got, want)
}

func runConsole(t *testing.T, bin string, lines []string) {
	text, ok := strings.CutPrefix(strings.Join(lines, "\n"), "$ ")
	if !ok {
		t.Fatal("a console block starts with a command, after $")
	}
	folder, status := t.TempDir(), 0
	for step := range strings.SplitSeq(text, "\n$ ") {
		command, want, _ := strings.Cut(step, "\n")
		if name, ok := strings.CutPrefix(command, "cat "); ok && !strings.Contains(name, " ") {
			if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(want+"\n"), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		}
		var got string
		got, status = inShell(t, bin, folder, fmt.Sprintf("(exit %d); %s", status, command), "")
		expectPrinted(t, command, got, want)
	}
}

// inShell runs a command with the programs in bin first on its path, and returns all that it printed.
func inShell(t *testing.T, bin, folder, command, input string) (printed string, status int) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "sh", "-c", command)
	cmd.Dir, cmd.Stdin, cmd.WaitDelay = folder, strings.NewReader(input), time.Second
	cmd.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "HOME="+folder)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

func expectPrinted(t *testing.T, input, got, want string) {
	t.Helper()
	trimmed := func(text string) string {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			lines[i] = strings.TrimRight(line, " ")
		}
		return strings.TrimRight(strings.Join(lines, "\n"), "\n")
	}
	if trimmed(got) != trimmed(want) {
		t.Errorf("%s\nprinted:\n%s\nbut the page has:\n%s", input, got, want)
	}
}
