package jupyter

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeTime = 10 * time.Second
	lingerTime    = time.Second // for the last messages to leave
	outboxSize    = 10_000      // messages that may wait for one peer
	mostTopics    = 100
)

// A socket is a ZeroMQ socket that listens. It is built on zmq4's connections, and not on its sockets, because those do
// their work in goroutines of their own: there a malformed handshake would end the process, and a peer that is silent
// or does not read would hold up all the others.
type socket struct {
	kind     zmq4.SocketType
	receive  func(from *peer, frames [][]byte)
	listener net.Listener

	lock    sync.Mutex
	peers   map[string]*peer // by identity; nil once the socket is closed
	writers sync.WaitGroup
}

func newSocket(kind zmq4.SocketType, receive func(*peer, [][]byte)) *socket {
	return &socket{kind: kind, receive: receive, peers: map[string]*peer{}}
}

func (s *socket) serve(listener net.Listener) {
	s.listener = listener
	go func() {
		for {
			switch conn, err := listener.Accept(); {
			case errors.Is(err, net.ErrClosed):
				return
			case err != nil:
				time.Sleep(100 * time.Millisecond) // The process may be out of files for now.
			default:
				go s.attend(conn)
			}
		}
	}()
}

// attend reads from one connection until it ends or breaks the rules.
func (s *socket) attend(conn net.Conn) {
	defer conn.Close()
	link, ok := s.shakeHands(conn)
	if !ok {
		return
	}
	p := &peer{conn: conn, identity: rand.Text(), outbox: make(chan [][]byte, outboxSize), leaving: make(chan struct{})}
	if s.kind == zmq4.Router {
		p.identity = cmp.Or(link.Peer.Meta["Identity"], p.identity)
	}
	if !s.admit(p, link) {
		return
	}
	defer s.dismiss(p)
	for {
		m, err := link.RecvMsg()
		if err != nil {
			return
		}
		s.receive(p, m.Frames)
	}
}

func (s *socket) shakeHands(conn net.Conn) (link *zmq4.Conn, ok bool) {
	defer func() { _ = recover() }() // zmq4 panics at metadata that is cut short, and at an unknown type of socket.
	_ = conn.SetDeadline(time.Now().Add(handshakeTime))
	link, err := zmq4.Open(newBoundedConn(conn), null.Security(), s.kind, nil, true, nil)
	return link, err == nil && conn.SetDeadline(time.Time{}) == nil
}

// admit starts to write to a peer. One that has connected again takes the place of its old connection.
func (s *socket) admit(p *peer, link *zmq4.Conn) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.peers == nil {
		return false
	}
	if old := s.peers[p.identity]; old != nil {
		old.leave()
	}
	s.peers[p.identity] = p
	s.writers.Go(func() { p.write(link) })
	return true
}

func (s *socket) dismiss(p *peer) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.peers[p.identity] == p {
		delete(s.peers, p.identity)
		p.leave()
	}
}

// sendTo reports whether the peer is connected.
func (s *socket) sendTo(identity string, frames [][]byte) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	p := s.peers[identity]
	if p != nil {
		p.send(frames)
	}
	return p != nil
}

// publish sends a message to the peers that have subscribed to the start of its first frame.
func (s *socket) publish(frames [][]byte) {
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, p := range s.peers {
		if p.wants(frames[0]) {
			p.send(frames)
		}
	}
}

func (s *socket) close() {
	_ = s.listener.Close()
	s.lock.Lock()
	for _, p := range s.peers {
		p.leave()
	}
	s.peers = nil
	s.lock.Unlock()
	s.writers.Wait()
}

// A peer is a front end's end of a socket.
type peer struct {
	conn     net.Conn
	identity string
	outbox   chan [][]byte
	leaving  chan struct{}

	lock   sync.Mutex
	topics [][]byte
}

// send drops the message if the peer has stopped reading, as ZeroMQ does.
func (p *peer) send(frames [][]byte) {
	select {
	case p.outbox <- frames:
	default:
	}
}

// leave has the connection closed, once the outbox is empty or the time is up.
func (p *peer) leave() {
	_ = p.conn.SetWriteDeadline(time.Now().Add(lingerTime))
	close(p.leaving)
}

func (p *peer) write(link *zmq4.Conn) {
	defer p.conn.Close()
	for {
		select {
		case frames := <-p.outbox:
			if link.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
				return
			}
		case <-p.leaving:
			if len(p.outbox) == 0 {
				return
			}
		}
	}
}

// subscribe takes a subscriber's message, which is a topic after 1 to subscribe or 0 to cancel.
func (p *peer) subscribe(frames [][]byte) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if topic, ok := bytes.CutPrefix(frames[0], []byte{1}); ok && len(p.topics) < mostTopics {
		p.topics = append(p.topics, topic)
	} else if topic, ok := bytes.CutPrefix(frames[0], []byte{0}); ok {
		p.topics = slices.DeleteFunc(p.topics, func(t []byte) bool { return bytes.Equal(t, topic) })
	}
}

func (p *peer) wants(subject []byte) bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return slices.ContainsFunc(p.topics, func(topic []byte) bool { return bytes.HasPrefix(subject, topic) })
}
