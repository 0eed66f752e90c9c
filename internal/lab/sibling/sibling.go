// Package sibling lets a command use both models of array theory, though a build has only one. It
// finds the other build, starts each as a process, and exchanges lines of JSON with them.
package sibling

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
)

// A Model is a version of array theory.
type Model string

// The models.
const (
	V6 Model = "V6"
	V4 Model = "V4"
)

// Own returns the model of this build.
func Own() Model {
	if arrays.V4 {
		return V4
	}
	return V6
}

// Program returns the usual name of the model's build.
func (m Model) Program() string { return map[Model]string{V6: "nial", V4: "nial4"}[m] }

func (m Model) other() Model { return map[Model]Model{V6: V4, V4: V6}[m] }

// greeting is the first line from a process that serves. Only builds of one release understand each other.
func (m Model) greeting() string { return fmt.Sprintf("nial %s serves %s\n", engine.Version, m) }

// ServeFlag, and then the name of a service, are the arguments with which a build is started.
const ServeFlag = "--serve"

// Missing is the error for a model whose build cannot be found.
type Missing Model

func (m Missing) Error() string {
	tags := map[Model]string{V4: "-tags v4 "}[Model(m)]
	return fmt.Sprintf("the %s build of release %s, %s, is neither beside this program nor on PATH.\n"+
		"To get it, run make in the source folder, or: go build %s-o %[3]s ./cmd/nial",
		string(m), engine.Version, Model(m).Program(), tags)
}

// A Process is a build that answers requests of type Q with replies of type R.
type Process[Q, R any] struct {
	Model    Model
	cmd      *exec.Cmd
	requests io.WriteCloser
	replies  *json.Decoder
	stderr   bytes.Buffer
}

// StartBoth starts a service in V6 and in V4, in that order. If the other build is Missing, it
// returns that error along with the process for this one.
func StartBoth[Q, R any](service string) ([]*Process[Q, R], error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	own, err := start[Q, R](self, Own(), service)
	if err != nil {
		return nil, err
	}
	for _, path := range candidates(self, Own().other()) {
		switch other, err := start[Q, R](path, Own().other(), service); {
		case err == nil && other.Model == V6:
			return []*Process[Q, R]{other, own}, nil
		case err == nil:
			return []*Process[Q, R]{own, other}, nil
		}
	}
	return []*Process[Q, R]{own}, Missing(Own().other())
}

// candidates returns the files that might be a model's build, the likeliest first. Go names either
// build nial unless told otherwise, so both names are tried.
func candidates(self string, m Model) (paths []string) {
	selfInfo, _ := os.Stat(self)
	folders := append([]string{filepath.Dir(self)}, filepath.SplitList(os.Getenv("PATH"))...)
	for _, name := range []string{m.Program(), m.other().Program()} {
		if runtime.GOOS == "windows" {
			name += ".exe"
		}
		for _, folder := range folders {
			path, err := filepath.Abs(filepath.Join(folder, name))
			if info, statErr := os.Stat(path); err == nil && statErr == nil && folder != "" && !os.SameFile(info, selfInfo) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// greetingTime is how long a candidate has to send the greeting. It may never do so, since another implementation of
// Nial can have the same file name.
const greetingTime = 5 * time.Second

func start[Q, R any](path string, m Model, service string) (*Process[Q, R], error) {
	p := &Process[Q, R]{Model: m, cmd: exec.Command(path, ServeFlag, service)}
	p.cmd.Stderr, p.cmd.WaitDelay = &p.stderr, time.Second
	stdout, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if p.requests, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	replies, timer := bufio.NewReader(stdout), time.AfterFunc(greetingTime, func() { _ = stdout.Close() })
	if line, _ := replies.ReadSlice('\n'); !timer.Stop() || string(line) != m.greeting() {
		_ = p.cmd.Process.Kill()
		_ = p.Close()
		return nil, fmt.Errorf("%s did not start as the %s build", path, m)
	}
	p.replies = json.NewDecoder(replies)
	return p, nil
}

// Path returns the file of the build.
func (p *Process[Q, R]) Path() string { return p.cmd.Path }

// Ask sends a request and waits for the reply.
func (p *Process[Q, R]) Ask(request Q) (reply R, err error) {
	if err = json.NewEncoder(p.requests).Encode(request); err == nil {
		err = p.replies.Decode(&reply)
	}
	if err != nil {
		if ended := p.Close(); ended != nil {
			err = ended
		}
		return reply, fmt.Errorf("the %s build stopped: %w", p.Model, err)
	}
	return reply, nil
}

// Signal sends a signal to the process. On Windows that fails, but there the console delivers Ctrl-C to the process
// itself.
func (p *Process[Q, R]) Signal(s os.Signal) { _ = p.cmd.Process.Signal(s) }

// Close ends the process, if it still runs. If the process failed, the error includes the first line of its standard
// error.
func (p *Process[Q, R]) Close() error {
	if p.cmd.ProcessState != nil {
		return nil
	}
	_ = p.requests.Close()
	if err := p.cmd.Wait(); err != nil {
		complaint, _, _ := strings.Cut(p.stderr.String(), "\n")
		return fmt.Errorf("%w %s", err, complaint)
	}
	return nil
}
