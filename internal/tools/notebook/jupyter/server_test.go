package jupyter_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/nial/nial/internal/tools/notebook/jupyter"
	"github.com/nial/nial/internal/tools/notebook/jupytertest"
)

type note struct{ Text string }

func (note) MessageType() string { return "note" }

func listen(t *testing.T, c jupyter.Connection) *jupyter.Server {
	server, err := jupyter.Listen(c, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

func expectNext(t *testing.T, inbox <-chan *jupyter.Message, messageType string) *jupyter.Message {
	t.Helper()
	select {
	case m := <-inbox:
		if m.Type != messageType {
			t.Fatalf("the next message is %s, want %s", m.Type, messageType)
		}
		return m
	case <-time.After(jupytertest.Patience):
		t.Fatalf("%s did not come", messageType)
		return nil
	}
}

func TestOnlyFreshSignedMessagesGetThrough(t *testing.T) {
	c := jupytertest.NewConnection(t)
	server, shell := listen(t, c), jupytertest.Dial(t, c, c.ShellPort, zmq4.NewDealer, "a")
	first, _ := shell.Frames("first", "{}")
	shell.SendFrames(first...)
	expectNext(t, server.Shell, "first")

	good, id := shell.Frames("good", "{}")
	with := func(frames [][]byte, i int, frame string) [][]byte {
		return slices.Replace(slices.Clone(frames), i, i+1, []byte(frame))
	}
	forged, _ := (&jupytertest.Channel{Key: "another"}).Frames("forged", "{}")
	untyped, _ := shell.Frames("", "{}")
	bad := [][][]byte{first, with(first, 1, strings.ToUpper(string(first[1]))), forged, untyped, with(good, 1, ""), good[1:]}
	for i := range good {
		bad = append(bad, with(good, i, `{"msg_type":"altered"}`), good[:max(i, 1)])
	}
	for _, frames := range bad {
		shell.SendFrames(frames...)
	}
	shell.SendFrames(append(good, []byte("a buffer, which is not signed"))...)
	server.Reply(expectNext(t, server.Shell, "good"), note{"hello"})
	if reply := shell.Receive(); reply.Parent != id || string(reply.Content) != `{"Text":"hello"}` {
		t.Errorf("the reply is %+v", reply)
	}

	control := jupytertest.Dial(t, c, c.ControlPort, zmq4.NewDealer, "b")
	control.SendFrames(first...)
	control.Send("fresh", "{}")
	expectNext(t, server.Control, "fresh")
}

func TestAnEmptyKeyTurnsSigningOff(t *testing.T) {
	c := jupytertest.NewConnection(t)
	c.Key = ""
	server, shell := listen(t, c), jupytertest.Dial(t, c, c.ShellPort, zmq4.NewDealer, "a")
	frames, _ := shell.Frames("plain", "{}")
	frames[1] = nil
	for range 2 {
		shell.SendFrames(frames...)
		server.Reply(expectNext(t, server.Shell, "plain"), note{})
		if signature := shell.ReceiveFrames()[1]; len(signature) > 0 {
			t.Errorf("the reply has the signature %s", signature)
		}
	}
}

func TestAReplyGoesToWhoeverAsked(t *testing.T) {
	c := jupytertest.NewConnection(t)
	server := listen(t, c)
	a, b := jupytertest.Dial(t, c, c.ShellPort, zmq4.NewDealer, "a"), jupytertest.Dial(t, c, c.ShellPort, zmq4.NewDealer, "b")
	idA := a.Send("a", "{}")
	fromA := expectNext(t, server.Shell, "a")
	idB := b.Send("b", "{}")
	server.Reply(expectNext(t, server.Shell, "b"), note{})
	server.Reply(fromA, note{})
	if a.Receive().Parent != idA || b.Receive().Parent != idB {
		t.Error("the replies are crossed")
	}
	if server.Ask(fromA, note{}) {
		t.Error("a front end with no stdin socket was asked for input")
	}
}

func TestHeartbeat(t *testing.T) {
	c := jupytertest.NewConnection(t)
	listen(t, c)
	heart := jupytertest.Dial(t, c, c.HeartbeatPort, zmq4.NewDealer, "a")
	for _, size := range []int{1, 255, 256, 1 << 20} { // The size of a frame has a short form and a long one.
		ping := bytes.Repeat([]byte{'p'}, size)
		heart.SendFrames(nil, ping)
		if echo := heart.ReceiveFrames(); len(echo) != 2 || len(echo[0]) > 0 || !bytes.Equal(echo[1], ping) {
			t.Errorf("the echo of %d bytes is %.20q", size, echo)
		}
	}
}

func TestMalformedBytesEndOnlyTheirConnection(t *testing.T) {
	c := jupytertest.NewConnection(t)
	server := listen(t, c)
	dial := func(port uint16) net.Conn {
		conn, err := net.Dial("unix", fmt.Sprintf("%s-%d", c.IP, port))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = conn.Close() })
		_ = conn.SetDeadline(time.Now().Add(jupytertest.Patience))
		return conn
	}
	greeting := "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)
	command := func(body string) string { return "\x04" + string([]byte{byte(len(body))}) + body }
	ready := func(kind string) string {
		return greeting + command("\x05READY\x0bSocket-Type\x00\x00\x00"+string([]byte{byte(len(kind))})+kind)
	}
	claim := func(size uint64) string { return string(binary.BigEndian.AppendUint64([]byte{2}, size)) }
	random := rand.NewChaCha8([32]byte{})
	for port, kind := range map[uint16]string{c.ShellPort: "DEALER", c.IOPubPort: "SUB", c.HeartbeatPort: "REQ"} {
		dial(port) // It stays silent, and must hold up no other.
		for name, input := range map[string]string{
			"not ZeroMQ":         strings.Repeat("GET / HTTP/1.1\r\n", 8),
			"an empty command":   greeting + command(""),
			"short metadata":     greeting + command("\x05READY\x01"),
			"an old version":     strings.Replace(ready(kind), "\x03", "\x02", 1),
			"another mechanism":  strings.Replace(ready(kind), "NULL\x00", "PLAIN", 1),
			"a value cut short":  greeting + command("\x05READY\x01a\xff\xff\xff\xff"),
			"an unknown type":    ready("KETTLE"),
			"the wrong type":     ready("PUSH"),
			"a huge handshake":   greeting + claim(1<<45),
			"a huge frame":       ready(kind) + claim(1<<45),
			"a negative frame":   ready(kind) + claim(1<<63),
			"an endless message": ready(kind) + strings.Repeat("\x01\x00", 600_000),
		} {
			conn := dial(port)
			_, _ = io.WriteString(conn, input) // The kernel may hang up first.
			if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
				t.Errorf("the peer of a %s is still connected after %s", kind, name)
			}
		}
		for range 50 {
			conn, noise := dial(port), make([]byte, 200)
			_, _ = random.Read(noise)
			for i := range noise {
				noise[i] %= 6 // Small numbers make whole frames.
			}
			_, _ = io.WriteString(conn, ready(kind)+"\x00\x00"+command("\x04PING")+string(noise))
			_ = conn.(*net.UnixConn).CloseWrite()
			_, _ = io.Copy(io.Discard, conn)
		}
	}
	jupytertest.Dial(t, c, c.ShellPort, zmq4.NewDealer, "a").Send("alive", "{}")
	expectNext(t, server.Shell, "alive")
}

func TestABadConnectionIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*jupyter.Connection){
		`the signature scheme is "hmac-md5"`:                    func(c *jupyter.Connection) { c.SignatureScheme = "hmac-md5" },
		`the transport is "udp"`:                                func(c *jupyter.Connection) { c.Transport = "udp" },
		"not an address in numbers":                             func(c *jupyter.Connection) { c.Transport, c.IP = "tcp", "127.0.0" },
		"has no ip":                                             func(c *jupyter.Connection) { c.IP = "" },
		"iopub socket, port 0: the connection file has no port": func(c *jupyter.Connection) { c.IOPubPort = 0 },
		"cannot open the stdin socket":                          func(c *jupyter.Connection) { c.StdinPort = c.ShellPort },
	} {
		c := jupytertest.NewConnection(t)
		folder := filepath.Dir(c.IP)
		spoil(&c)
		if _, err := jupyter.Listen(c, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %s", err, want)
		}
		if left, _ := os.ReadDir(folder); len(left) > 0 {
			t.Errorf("%s: sockets are left open: %v", want, left)
		}
	}
	for text, want := range map[string]string{
		"{": "unexpected end", `{"ip": "127.0.0.1"}`: "it has no key", `{"key": "k", "hb_port": 65536}`: "hb_port",
	} {
		path := filepath.Join(t.TempDir(), "connection.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := jupyter.ReadConnection(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error for %s is %v, want %s", text, err, want)
		}
	}
}

func TestOnlyADeadSocketIsReplaced(t *testing.T) {
	c := jupytertest.NewConnection(t)
	path := fmt.Sprintf("%s-%d", c.IP, c.ShellPort)
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := jupyter.Listen(c, io.Discard); err == nil || os.Remove(path) != nil {
		t.Fatal("a plain file was replaced")
	}
	dead, err := net.ListenUnix("unix", &net.UnixAddr{Name: path})
	if err != nil {
		t.Fatal(err)
	}
	dead.SetUnlinkOnClose(false)
	_ = dead.Close()
	listen(t, c)
}
