package files

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/nial/nial/internal/value/heap"
)

// grace is how long an interrupted command has to end by itself.
const grace = 200 * time.Millisecond

// underlyingFile returns the file that w writes to, directly or through a buffer. If there is none it
// returns w.
func underlyingFile(w io.Writer) io.Writer {
	if stream, ok := w.(Stream); ok && stream.File() != nil {
		return stream.File()
	}
	return w
}

// connect gives cmd the workspace's standard streams.
func (t *Table) connect(cmd *exec.Cmd) *exec.Cmd {
	if t.NoCommands {
		cmd.Err = errors.New("this workspace may not run commands") // which Start returns
	}
	t.Flush()
	if f, ok := t.stdin.(*os.File); ok {
		cmd.Stdin = f
	}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = underlyingFile(t.stdout), underlyingFile(t.stderr), grace
	return cmd
}

// await waits for cmd, which has started. If h is interrupted first, it ends the command.
func await(h *heap.Heap, cmd *exec.Cmd) error {
	running := start(cmd.Wait)
	if !running.wait(h) {
		// Either signal fails only if the command has ended, or the system has no such signal.
		if _ = cmd.Process.Signal(os.Interrupt); !running.endsWithin(grace) {
			_ = cmd.Process.Kill()
			<-running.done
		}
	}
	switch {
	case h.Interrupted():
		return heap.ErrInterrupted
	case errors.Is(running.err, exec.ErrWaitDelay): // it left something running in the background
		return nil
	}
	return running.err
}

// openPipe starts a command, and returns a port on its input or on its output.
func (t *Table) openPipe(line string, toInput bool) (*port, error) {
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	cmd, p := t.connect(shellCommand(line)), new(port)
	if toInput {
		cmd.Stdin, p.out = theirs, t.fileOutput(ours)
	} else {
		theirs, ours = ours, theirs
		cmd.Stdout, p.in = theirs, t.newInput(ours)
	}
	defer theirs.Close()
	deliverOut, deliverErr := bufferUntilDone(&cmd.Stdout), bufferUntilDone(&cmd.Stderr)
	if err := cmd.Start(); err != nil {
		ours.Close()
		return nil, err
	}
	p.close = func(h *heap.Heap) error {
		t.Flush()
		ours.Close()
		if !toInput && t.closing {
			go cmd.Wait() //nolint:errcheck // nobody wants the rest of its output
			return nil
		}
		if err := await(h, cmd); errors.Is(err, heap.ErrInterrupted) {
			return err
		}
		return errors.Join(deliverOut(), deliverErr())
	}
	return p, nil
}

// bufferUntilDone keeps a command that runs concurrently with the workspace from using one of the
// workspace's writers that is not a file. It collects the output instead, and returns a function that
// delivers it.
func bufferUntilDone(w *io.Writer) (deliver func() error) {
	to, held := *w, new(bytes.Buffer)
	if _, isFile := to.(*os.File); !isFile {
		*w = held
	}
	return func() error {
		_, err := held.WriteTo(to)
		return err
	}
}
