package jupyter

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
)

// This file is the part of ZMTP 3.0, the protocol under ZeroMQ, that a kernel needs: the handshake without encryption, and
// messages of frames. The libraries for it import package net, which the command must not; see listen_linux.go. The tests
// hold it to two of them, go-zeromq and the libzmq in Jupyter's own client.

// A kind is a type of ZeroMQ socket.
type kind string

const (
	router    kind = "ROUTER"
	publisher kind = "PUB"
	replier   kind = "REP"
)

// partners returns the kinds that may connect to k.
func (k kind) partners() []string {
	return map[kind][]string{router: {"DEALER", "REQ", "ROUTER"}, publisher: {"SUB", "XSUB"}, replier: {"REQ", "DEALER"}}[k]
}

// A greeting has a signature, a version and a mechanism of security, at these offsets.
const (
	signatureEnd = 9
	versionAt    = 10
	mechanismAt  = 12
	greetingSize = 64
	noSecurity   = "NULL\x00"
)

// A frame is a byte of these flags, a size, and a body.
const (
	flagMore    = 1 // the message has another frame
	flagLong    = 2 // the size takes eight bytes, and not one
	flagCommand = 4
)

// Frames are read before any signature can be checked, so what they claim must not be trusted.
const (
	largestMessage = 32 << 20
	frameOverhead  = 64 // what a frame counts for besides its body, so that empty ones cannot pile up
)

// ready starts the command that ends a handshake. Properties follow, each a name and a value with their lengths before them.
const ready = "\x05READY"

var errProtocol = errors.New("the peer does not keep to ZMTP 3")

// shakeHands begins a connection to a socket of some kind, and returns the identity that the peer asks for, if any.
func shakeHands(in *bufio.Reader, out io.Writer, own kind) (identity string, err error) {
	greeting := make([]byte, greetingSize)
	greeting[0], greeting[signatureEnd], greeting[versionAt] = 0xff, 0x7f, 3
	copy(greeting[mechanismAt:], noSecurity)
	if _, err := out.Write(greeting); err != nil {
		return "", err
	}
	if _, err := io.ReadFull(in, greeting); err != nil {
		return "", err
	}
	if greeting[0] != 0xff || greeting[signatureEnd] != 0x7f || greeting[versionAt] < 3 || !bytes.HasPrefix(greeting[mechanismAt:], []byte(noSecurity)) {
		return "", errProtocol
	}
	command := binary.BigEndian.AppendUint32([]byte(ready+"\x0bSocket-Type"), uint32(len(own)))
	if _, err := out.Write(appendFrame(nil, flagCommand, append(command, own...))); err != nil {
		return "", err
	}
	flags, command, err := readFrame(in, largestMessage)
	if err != nil {
		return "", err
	}
	properties := propertiesOf(command)
	if flags&flagCommand == 0 || !slices.Contains(own.partners(), properties["socket-type"]) {
		return "", errProtocol
	}
	return properties["identity"], nil
}

// propertiesOf returns those of a READY command, by their names in lower case. It returns nil for anything else.
func propertiesOf(command []byte) map[string]string {
	rest, ok := bytes.CutPrefix(command, []byte(ready))
	if !ok {
		return nil
	}
	properties := map[string]string{}
	for len(rest) > 0 {
		nameEnd := 1 + int(rest[0])
		if len(rest) < nameEnd+4 {
			return nil
		}
		size, after := uint64(binary.BigEndian.Uint32(rest[nameEnd:])), rest[nameEnd+4:]
		if size > uint64(len(after)) {
			return nil
		}
		properties[strings.ToLower(string(rest[1:nameEnd]))], rest = string(after[:size]), after[size:]
	}
	return properties
}

// readMessage returns at least one frame. It passes over commands, since version 3.0 needs none after the handshake.
func readMessage(in *bufio.Reader) (frames [][]byte, err error) {
	for room := largestMessage; ; {
		flags, body, err := readFrame(in, room)
		if err != nil {
			return nil, err
		}
		if flags&flagCommand != 0 {
			continue
		}
		frames, room = append(frames, body), room-len(body)-frameOverhead
		if flags&flagMore == 0 {
			return frames, nil
		}
	}
}

func readFrame(in *bufio.Reader, room int) (flags byte, body []byte, err error) {
	if flags, err = in.ReadByte(); err != nil {
		return 0, nil, err
	}
	var sizeBytes [8]byte
	given := sizeBytes[7:]
	if flags&flagLong != 0 {
		given = sizeBytes[:]
	}
	if _, err := io.ReadFull(in, given); err != nil {
		return 0, nil, err
	}
	size := binary.BigEndian.Uint64(sizeBytes[:])
	if room < 0 || size > uint64(room) {
		return 0, nil, errors.New("the message is too large")
	}
	body = make([]byte, size)
	_, err = io.ReadFull(in, body)
	return flags, body, err
}

func writeMessage(out io.Writer, frames [][]byte) error {
	var data []byte
	for _, frame := range frames[:len(frames)-1] {
		data = appendFrame(data, flagMore, frame)
	}
	_, err := out.Write(appendFrame(data, 0, frames[len(frames)-1]))
	return err
}

func appendFrame(data []byte, flags byte, body []byte) []byte {
	if len(body) > 0xff {
		data = binary.BigEndian.AppendUint64(append(data, flags|flagLong), uint64(len(body)))
	} else {
		data = append(data, flags, byte(len(body)))
	}
	return append(data, body...)
}
