package jupyter

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"io"
	"slices"
	"sync"
	"time"
)

const (
	handshakeTime = 10 * time.Second
	lingerTime    = time.Second // for the last messages to leave
	outboxSize    = 10_000      // messages that may wait for one peer
	mostTopics    = 100
)

// A conn is a stream of bytes to one peer.
type conn interface {
	io.ReadWriteCloser
	SetDeadline(time.Time) error
	SetWriteDeadline(time.Time) error
}

type listener interface {
	io.Closer
	accept() (conn, error)
}

// A socket is a ZeroMQ socket that listens. Each peer has one goroutine to read and one to write, so a peer that is silent,
// or does not read, holds up no other.
type socket struct {
	kind     kind
	receive  func(from *peer, frames [][]byte)
	listener listener

	lock    sync.Mutex
	peers   map[string]*peer // by identity; nil once the socket is closed
	writers sync.WaitGroup
}

func newSocket(k kind, receive func(*peer, [][]byte)) *socket {
	return &socket{kind: k, receive: receive, peers: map[string]*peer{}}
}

func (s *socket) serve(l listener) {
	s.listener = l
	go func() {
		for s.isOpen() {
			if c, err := l.accept(); err == nil {
				go s.attend(c)
			} else {
				time.Sleep(100 * time.Millisecond) // The process may be out of files for now.
			}
		}
	}()
}

func (s *socket) isOpen() bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.peers != nil
}

// attend reads from one connection until it ends or breaks the rules.
func (s *socket) attend(c conn) {
	defer c.Close()
	in := bufio.NewReader(c)
	_ = c.SetDeadline(time.Now().Add(handshakeTime))
	identity, err := shakeHands(in, c, s.kind)
	if err != nil || c.SetDeadline(time.Time{}) != nil {
		return
	}
	if identity == "" || s.kind != router {
		identity = rand.Text()
	}
	p := &peer{conn: c, identity: identity, outbox: make(chan [][]byte, outboxSize), leaving: make(chan struct{})}
	if !s.admit(p) {
		return
	}
	defer s.dismiss(p)
	for {
		frames, err := readMessage(in)
		if err != nil {
			return
		}
		s.receive(p, frames)
	}
}

// admit starts to write to a peer. One that has connected again takes the place of its old connection.
func (s *socket) admit(p *peer) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.peers == nil {
		return false
	}
	if old := s.peers[p.identity]; old != nil {
		old.leave()
	}
	s.peers[p.identity] = p
	s.writers.Go(p.write)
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
	conn     conn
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

func (p *peer) write() {
	defer p.conn.Close()
	for {
		select {
		case frames := <-p.outbox:
			if writeMessage(p.conn, frames) != nil {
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
