package jupyter

import (
	"fmt"
	"io"
	"log"
	"sync"
)

// Content is the body of a message that a kernel sends. It is marshalled as JSON.
type Content interface{ MessageType() string }

// A Server is the sockets of a kernel. It answers the heartbeat itself. Any goroutine may call its methods, which do
// not wait for a front end.
type Server struct {
	Shell, Control, Stdin <-chan *Message

	session      *session
	stdin, iopub *socket
	sockets      []*socket
	closed       chan struct{}
	log          *log.Logger
}

// inboxSize is how many messages may wait on a channel before its socket stops reading.
const inboxSize = 64

// Listen binds the sockets. Each message that is dropped later gets a line in complaints.
func Listen(c Connection, complaints io.Writer) (*Server, error) {
	session, err := newSession(c)
	if err != nil {
		return nil, err
	}
	s := &Server{session: session, closed: make(chan struct{}), log: log.New(complaints, "nial kernel: ", 0)}
	var shell, control *socket
	shell, s.Shell = s.newRouter()
	control, s.Control = s.newRouter()
	s.stdin, s.Stdin = s.newRouter()
	s.iopub = newSocket(publisher, (*peer).subscribe)
	for _, channel := range []struct {
		name   string
		port   uint16
		socket *socket
	}{
		{"shell", c.ShellPort, shell},
		{"control", c.ControlPort, control},
		{"stdin", c.StdinPort, s.stdin},
		{"iopub", c.IOPubPort, s.iopub},
		{"heartbeat", c.HeartbeatPort, newSocket(replier, (*peer).send)},
	} {
		listener, err := c.listen(channel.port)
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("cannot open the %s socket, port %d: %w", channel.name, channel.port, err)
		}
		channel.socket.serve(listener)
		s.sockets = append(s.sockets, channel.socket)
	}
	return s, nil
}

// newRouter returns a socket for requests, and the channel that gets the good ones.
func (s *Server) newRouter() (requests *socket, inbox chan *Message) {
	inbox = make(chan *Message, inboxSize)
	requests = newSocket(router, func(from *peer, frames [][]byte) {
		m, err := s.session.decode(frames)
		if err != nil {
			s.log.Print("a message was dropped, because ", err)
			return
		}
		m.sender, m.socket = from.identity, requests
		select {
		case inbox <- m:
		case <-s.closed:
		}
	})
	return requests, inbox
}

// Reply answers a request, unless its sender has gone.
func (s *Server) Reply(request *Message, content Content) {
	request.socket.sendTo(request.sender, s.session.encode(request.route, request, content))
}

// Ask sends a message to the stdin socket of the front end that made a request, and reports whether it has one.
func (s *Server) Ask(request *Message, content Content) bool {
	return s.stdin.sendTo(request.sender, s.session.encode(request.route, request, content))
}

// Publish tells every front end of something that a request has caused, and returns the size of the content.
func (s *Server) Publish(request *Message, content Content) int {
	frames := s.session.encode([][]byte{[]byte(content.MessageType())}, request, content)
	s.iopub.publish(frames)
	return len(frames[len(frames)-1])
}

// Close gives the messages that are on their way a moment to leave, and closes the sockets.
func (s *Server) Close() {
	close(s.closed)
	var closing sync.WaitGroup
	for _, socket := range s.sockets {
		closing.Go(socket.close)
	}
	closing.Wait()
}
