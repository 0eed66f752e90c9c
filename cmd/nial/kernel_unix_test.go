//go:build unix

package main

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nial/nial/internal/tools/notebook/jupytertest"
)

// startKernel runs a shell command that starts a kernel on the connection file $0. The channel is closed when that and
// all that it started have ended.
func startKernel(t *testing.T, command string) (*exec.Cmd, *jupytertest.Client, <-chan struct{}) {
	connection, path := jupytertest.NewConnection(t), filepath.Join(t.TempDir(), "connection.json")
	text, _ := json.Marshal(connection)
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-c", command, path)
	cmd.Env, cmd.SysProcAttr = append(os.Environ(), "JPY_PARENT_PID="), &syscall.SysProcAttr{Setpgid: true}
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start the kernel")
	}
	ended := make(chan struct{})
	go func() {
		_, _ = io.Copy(io.Discard, stdout)
		_ = cmd.Wait()
		close(ended)
	}()
	t.Cleanup(func() {
		select {
		case <-ended:
		default:
			_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		}
	})
	return cmd, jupytertest.Connect(t, connection), ended
}

func awaitKernelEnd(t *testing.T, ended <-chan struct{}) {
	t.Helper()
	select {
	case <-ended:
	case <-time.After(jupytertest.Patience):
		t.Fatal("the kernel is still running")
	}
}

const endlessCell = `{"code": "write 1; WHILE l DO 1 ENDWHILE"}`

func TestKernelSurvivesSIGINT(t *testing.T) {
	cmd, client, ended := startKernel(t, `exec nial --serve kernel "$0"`)
	for range 2 {
		client.Await(client.Shell.Send("execute_request", endlessCell), "stream")
		_ = cmd.Process.Signal(os.Interrupt)
		if reply := client.Shell.Receive(); !strings.Contains(string(reply.Content), "interrupted") {
			t.Errorf("the reply is %s", reply.Content)
		}
	}
	_ = cmd.Process.Signal(syscall.SIGTERM)
	awaitKernelEnd(t, ended)
	if status := cmd.ProcessState.ExitCode(); status != statusAfter(syscall.SIGTERM) {
		t.Errorf("the exit status is %d", status)
	}
}

func TestKernelEndsWithItsParent(t *testing.T) {
	parent, client, ended := startKernel(t, `nial --serve kernel "$0" & wait`)
	client.Await(client.Shell.Send("execute_request", endlessCell), "stream")
	_ = parent.Process.Kill()
	awaitKernelEnd(t, ended)
}

func TestKernelEndsWithAJupyterThatIsNotItsParent(t *testing.T) {
	_, client, ended := startKernel(t, `sleep 600 & JPY_PARENT_PID=$! nial --serve kernel "$0" & wait`)
	client.Shell.Send("execute_request", `{"code": "host 'kill $JPY_PARENT_PID'"}`)
	awaitKernelEnd(t, ended)
}
