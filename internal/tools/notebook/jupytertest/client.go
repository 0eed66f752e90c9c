// Package jupytertest is a front end for tests of a kernel. It shares no code with the kernel's side of the protocol.
package jupytertest

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/nial/nial/internal/tools/notebook/jupyter"
)

// Patience is how long a test waits for what should come at once.
const Patience = 30 * time.Second

// NewConnection returns a connection by sockets in a temporary folder, where no other test can want the same port.
func NewConnection(t *testing.T) jupyter.Connection {
	folder, err := os.MkdirTemp("", "k") // The path of a socket must be short, and that of t.TempDir is not.
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return jupyter.Connection{
		Transport: "ipc", IP: filepath.Join(folder, "k"), Key: rand.Text(), SignatureScheme: "hmac-sha256",
		ShellPort: 1, ControlPort: 2, StdinPort: 3, IOPubPort: 4, HeartbeatPort: 5,
	}
}

// A Message is one from the kernel.
type Message struct {
	Type, Parent string
	Content      json.RawMessage
}

// A Channel is one socket of a front end.
type Channel struct {
	Key    string
	t      *testing.T
	socket zmq4.Socket
	inbox  chan [][]byte
}

// Dial connects a socket of a type to a port, as soon as that is open.
func Dial(t *testing.T, c jupyter.Connection, port uint16, newSocket func(context.Context, ...zmq4.Option) zmq4.Socket, identity string) *Channel {
	const retry = 10 * time.Millisecond
	socket := newSocket(t.Context(), zmq4.WithID([]byte(identity)), zmq4.WithDialerRetry(retry), zmq4.WithDialerMaxRetries(int(Patience/retry)))
	t.Cleanup(func() { _ = socket.Close() })
	if err := socket.Dial(fmt.Sprintf("ipc://%s-%d", c.IP, port)); err != nil {
		t.Fatal(err)
	}
	if socket.Type() == zmq4.Sub {
		if err := socket.SetOption(zmq4.OptionSubscribe, ""); err != nil {
			t.Fatal(err)
		}
	}
	ch := &Channel{c.Key, t, socket, make(chan [][]byte, 10_000)}
	go func() {
		for m, err := socket.Recv(); err == nil && t.Context().Err() == nil; m, err = socket.Recv() {
			ch.inbox <- m.Frames
		}
	}()
	return ch
}

func (c *Channel) signature(parts [][]byte) string {
	mac := hmac.New(sha256.New, []byte(c.Key))
	mac.Write(slices.Concat(parts...))
	return hex.EncodeToString(mac.Sum(nil))
}

// Frames returns a message that is signed with Key, and its id. The content is JSON.
func (c *Channel) Frames(messageType, content string) (frames [][]byte, id string) {
	id = rand.Text()
	parts := [][]byte{fmt.Appendf(nil, `{"msg_id":%q,"msg_type":%q}`, id, messageType), []byte("{}"), []byte("{}"), []byte(content)}
	return append([][]byte{[]byte("<IDS|MSG>"), []byte(c.signature(parts))}, parts...), id
}

// Send sends a message, and returns its id.
func (c *Channel) Send(messageType, content string) string {
	frames, id := c.Frames(messageType, content)
	c.SendFrames(frames...)
	return id
}

// SendFrames sends any frames at all.
func (c *Channel) SendFrames(frames ...[]byte) {
	if err := c.socket.Send(zmq4.NewMsgFrom(frames...)); err != nil {
		c.t.Fatal(err)
	}
}

// ReceiveFrames waits for the frames of a message.
func (c *Channel) ReceiveFrames() [][]byte {
	c.t.Helper()
	select {
	case frames := <-c.inbox:
		return frames
	case <-time.After(Patience):
		c.t.Fatal("no message came")
		return nil
	}
}

// Receive waits for a message, which must be well formed and signed.
func (c *Channel) Receive() Message {
	c.t.Helper()
	frames := c.ReceiveFrames()
	frames = frames[max(0, len(frames)-6):]
	if len(frames) < 6 || string(frames[0]) != "<IDS|MSG>" || string(frames[1]) != c.signature(frames[2:]) {
		c.t.Fatalf("this is not a signed message: %q", frames)
	}
	var head, parent struct {
		ID   string `json:"msg_id"`
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(frames[2], &head) != nil || json.Unmarshal(frames[3], &parent) != nil || head.ID == "" {
		c.t.Fatalf("a header is malformed: %q", frames)
	}
	return Message{head.Type, parent.ID, frames[5]}
}

// A Client is a whole front end.
type Client struct{ Shell, Control, Stdin, IOPub *Channel }

// Connect returns a client whose subscription the kernel has taken.
func Connect(t *testing.T, c jupyter.Connection) *Client {
	id := rand.Text()
	client := &Client{
		Dial(t, c, c.ShellPort, zmq4.NewDealer, id), Dial(t, c, c.ControlPort, zmq4.NewDealer, id),
		Dial(t, c, c.StdinPort, zmq4.NewDealer, id), Dial(t, c, c.IOPubPort, zmq4.NewSub, id),
	}
	for start := time.Now(); len(client.IOPub.inbox) == 0; {
		if time.Since(start) > Patience {
			t.Fatal("the kernel publishes nothing")
		}
		client.Shell.Send("kernel_info_request", "{}")
		client.Shell.Receive()
	}
	return client
}

// Outputs returns what a request publishes until it is idle.
func (c *Client) Outputs(id string) (outputs []Message) {
	for {
		if m := c.IOPub.Receive(); m.Parent == id && string(m.Content) == `{"execution_state":"idle"}` {
			return outputs
		} else if m.Parent == id {
			outputs = append(outputs, m)
		}
	}
}

// Await waits for a request to publish a message of a type.
func (c *Client) Await(id, messageType string) Message {
	for {
		if m := c.IOPub.Receive(); m.Parent == id && m.Type == messageType {
			return m
		}
	}
}
