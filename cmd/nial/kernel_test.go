package main

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func checkKernelInstall(t *testing.T, bin string) {
	const (
		clean = `unset JUPYTER_DATA_DIR; `
		v6    = `Installed the V6 kernel in %/kernels/nial, to run /.*/nial\n`
		v4    = `Installed the V4 kernel in %/kernels/nial4, to run /.*/nial4\n`
	)
	in := func(folder, lines string) string { return strings.ReplaceAll(lines, "%", folder) }
	for _, c := range []struct {
		command string
		status  int
		want    string // a pattern for all that is printed
	}{
		{`JUPYTER_DATA_DIR=data nial4 kernel install; cat data/kernels/nial4/kernel.json`, 0,
			in("data", v6+v4) + `(?s).*/nial4",\s+"--serve",\s+"kernel",\s+"\{connection_file}".*"Nial \(V4\)"`},
		{`export JUPYTER_DATA_DIR=data; nial kernel install --prefix env; ls`, 0, in("env/share/jupyter", v6+v4) + `env\n$`},
		{`mkdir here; cp "$(command -v nial4)" here/; PATH= here/nial4 kernel install --prefix .`, 0,
			in("share/jupyter", v4) + `nial: the V6 kernel is not installed: .*neither beside this program nor on PATH`},
		{`touch file; nial kernel install --prefix file`, 2, `nial: cannot install the V6 kernel: .*not a directory`},
		{`nial kernel install --prefix ''`, 2, `nial: .*want a folder`},
		{`nial kernel`, 2, `nial: the form is`},
		{`echo 'write 1' >kernel; nial --serve kernel absent.json`, 2, `nial: cannot read the connection file`},
	} {
		got, status := inShell(t, bin, t.TempDir(), clean+c.command, "")
		if status != c.status || !regexp.MustCompile("^"+c.want).MatchString(got) {
			t.Errorf("%s\nended with status %d, and printed:\n%s", c.command, status, got)
		}
	}
}

// checkWithJupyter installs the kernels, drives them with Jupyter's client, and runs the example notebook in each.
func checkWithJupyter(t *testing.T, bin string) {
	pythons := []string{"/usr/bin/python3", "python3"}
	found := slices.IndexFunc(pythons, func(python string) bool {
		return exec.Command(python, "-c", "import jupyter_client, nbclient, nbformat").Run() == nil
	})
	if found < 0 {
		t.Skip("no Python has jupyter_client and nbclient; .ci/jupyter installs them")
	}
	folder := t.TempDir()
	driver, _ := filepath.Abs("testdata/jupyter/drive.py")
	example, _ := filepath.Abs("../../examples/three-laws.ipynb")
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	for _, args := range [][]string{{filepath.Join(bin, "nial"), "kernel", "install"}, {pythons[found], driver, example}} {
		cmd := exec.CommandContext(ctx, args[0], args[1:]...)
		cmd.Dir, cmd.WaitDelay = folder, 5*time.Second
		cmd.Env = append(os.Environ(), "JUPYTER_DATA_DIR="+folder, "JUPYTER_PATH="+folder, "JUPYTER_RUNTIME_DIR="+folder)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", args, err, out)
		}
	}
	inV6, inV4 := filepath.Join(folder, "nial.ipynb"), filepath.Join(folder, "nial4.ipynb")
	if *update {
		if text, err := os.ReadFile(inV4); err != nil || os.WriteFile(example, text, 0o666) != nil {
			t.Fatal("cannot update the notebook")
		}
	}
	if diff := cmp.Diff(outputsOf(t, example), outputsOf(t, inV4)); diff != "" {
		t.Errorf("the notebook's outputs are stale; go test ./cmd/nial -run Subcommands/jupyter -update rewrites them:\n%s", diff)
	}
	// These are what the notebook's text claims of each model, by the number of the cell.
	for path, claims := range map[string]map[int]string{
		inV6: {1: `V6`, 3: `.*\|0 0`, 4: `.*\|0`, 5: `0 0\|`, 10: `0 [1-9]\d* 0\|<plot>`, 11: `\d{4}\|0 0 0`},
		inV4: {1: `V4`, 3: `.*\|0 3`, 4: `.*\|0 0 0`, 5: `0 0\|`, 10: `0 0 [1-9]\d*\|<plot>`, 11: `\d{4}\|0 0 0`},
	} {
		outputs := outputsOf(t, path)
		for cell, want := range claims {
			var texts []string
			for _, output := range outputs[cell] {
				texts = append(texts, strings.Join(output.Data["text/plain"], ""))
			}
			if got := strings.Join(texts, "|"); !regexp.MustCompile("^" + want + "$").MatchString(got) {
				t.Errorf("in %s, cell %d shows %q, want %s", filepath.Base(path), cell, got, want)
			}
		}
	}
}

type cellOutput struct {
	Type string              `json:"output_type"`
	Data map[string][]string // the lines of each format
}

// outputsOf returns the outputs in a notebook, by the number of the cell.
func outputsOf(t *testing.T, path string) map[int][]cellOutput {
	var notebook struct {
		Cells []struct {
			Number  int `json:"execution_count"`
			Outputs []cellOutput
		}
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &notebook)
	}
	if err != nil {
		t.Fatal(err)
	}
	outputs := map[int][]cellOutput{}
	for _, cell := range notebook.Cells {
		outputs[cell.Number] = cell.Outputs
	}
	return outputs
}

// A package that uses C, as net does, would make a plain go build slow to start, and crash under ulimit -v.
func TestTheCommandNeedsNoCLibrary(t *testing.T) {
	cmd := exec.Command("go", "list", "-deps", "-f", "{{if .CgoFiles}}{{.ImportPath}}{{end}}", ".")
	cmd.Env = append(os.Environ(), "GOOS=linux", "CGO_ENABLED=1")
	if out, err := cmd.Output(); err != nil || len(out) > 0 {
		t.Errorf("these packages use C (%v):\n%s", err, out)
	}
}
