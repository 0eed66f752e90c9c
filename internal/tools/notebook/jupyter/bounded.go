package jupyter

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
)

// The framing of ZMTP 3, the protocol under ZeroMQ. After a greeting, each frame is a byte of flags, a size, and a body.
const (
	greetingSize = 64
	flagMore     = 1 // the message has another frame
	flagLong     = 2 // the size takes eight bytes, and not one
	flagCommand  = 4
)

const (
	largestMessage = 32 << 20
	frameOverhead  = 64 // what a frame counts for besides its body, so that empty ones cannot pile up
)

// A boundedConn looks at the head of each frame before zmq4 reads it. That library allocates whatever size a frame
// claims, before any signature is checked, and Go cannot recover from an allocation that is too large.
type boundedConn struct {
	net.Conn
	in       *bufio.Reader
	cleared  int  // bytes that may be read before the next frame
	message  int  // the size of the frames so far of the current message
	hasBegun bool // the command that ends the handshake has come
}

func newBoundedConn(conn net.Conn) *boundedConn {
	return &boundedConn{Conn: conn, in: bufio.NewReader(conn), cleared: greetingSize}
}

func (c *boundedConn) Read(into []byte) (int, error) {
	for c.cleared == 0 {
		if err := c.clearFrame(); err != nil {
			return 0, err
		}
	}
	n, err := c.in.Read(into[:min(len(into), c.cleared)])
	c.cleared -= n
	return n, err
}

func (c *boundedConn) clearFrame() error {
	head, err := c.in.Peek(2)
	if err != nil {
		return err
	}
	flags, size := head[0], uint64(head[1])
	if flags&flagLong != 0 {
		if head, err = c.in.Peek(1 + 8); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(head[1:])
	}
	if size > largestMessage || c.message+int(size) > largestMessage {
		return errors.New("the message is too large")
	}
	if flags&flagCommand != 0 && c.hasBegun {
		// Version 3.0, which zmq4 offers, needs no later command, and zmq4 would answer one in the middle of another write.
		_, err := c.in.Discard(len(head) + int(size))
		return err
	}
	c.cleared, c.message, c.hasBegun = len(head)+int(size), c.message+int(size)+frameOverhead, true
	if flags&flagMore == 0 {
		c.message = 0
	}
	return nil
}
