package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
)

// A stream is a jsonrpc2.ObjectStream that answers a malformed message and goes on, where the package's own would end the
// connection. It reads ahead, so it can tell when the server has caught up with the typing.
type stream struct {
	out    *bufio.Writer
	frames chan frame
	closed chan struct{}
	idle   func() // is called before each wait for a message
}

// A frame is the body of a message, or the reason why there is none.
type frame struct {
	body []byte
	err  error
}

const framesAhead = 64

var errNoLength = errors.New("the header of a message has no valid Content-Length")

func newStream(in io.Reader, out io.Writer, idle func()) *stream {
	s := &stream{bufio.NewWriter(out), make(chan frame, framesAhead), make(chan struct{}), idle}
	go func() {
		for r := bufio.NewReader(in); ; {
			body, err := readFrame(r)
			select {
			case s.frames <- frame{body, err}:
			case <-s.closed:
				return
			}
			if err != nil && !errors.Is(err, errNoLength) {
				return
			}
		}
	}()
	return s
}

func readFrame(r *bufio.Reader) ([]byte, error) {
	length := int64(-1)
	for {
		line, err := r.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if strings.TrimSpace(line) == "" {
			break
		}
		// After a message with a wrong length, the rest of its body comes before the next header on the same line.
		const field = "content-length:"
		if line = strings.ToLower(line); strings.Contains(line, field) {
			if length, err = strconv.ParseInt(strings.TrimSpace(line[strings.LastIndex(line, field)+len(field):]), 10, 32); err != nil {
				length = -1
			}
		}
	}
	if length < 0 {
		return nil, errNoLength
	}
	var body bytes.Buffer // It grows with what comes, and not with what the header claims.
	_, err := io.CopyN(&body, r, length)
	return body.Bytes(), err
}

func (s *stream) ReadObject(message any) error {
	for {
		select {
		case <-s.closed:
			return io.EOF
		default:
		}
		if len(s.frames) == 0 {
			s.idle()
		}
		f, code := <-s.frames, int64(jsonrpc2.CodeParseError)
		if f.err == nil {
			if f.err = json.Unmarshal(f.body, message); f.err == nil {
				return nil
			} else if json.Valid(f.body) {
				code = jsonrpc2.CodeInvalidRequest
			}
		} else if !errors.Is(f.err, errNoLength) {
			return f.err
		}
		if err := s.reject(f, code); err != nil {
			return err
		}
	}
}

// reject answers a frame that is no message. Its id may have to be null, which a jsonrpc2.Response cannot express.
func (s *stream) reject(f frame, code int64) error {
	var request struct{ ID *jsonrpc2.ID }
	if json.Unmarshal(f.body, &request) != nil {
		request.ID = nil
	}
	return s.WriteObject(struct {
		Version string         `json:"jsonrpc"`
		ID      *jsonrpc2.ID   `json:"id"`
		Error   jsonrpc2.Error `json:"error"`
	}{"2.0", request.ID, jsonrpc2.Error{Code: code, Message: f.err.Error()}})
}

func (s *stream) WriteObject(message any) error {
	if err := (jsonrpc2.VSCodeObjectCodec{}).WriteObject(s.out, message); err != nil {
		return err
	}
	return s.out.Flush()
}

func (s *stream) Close() error {
	close(s.closed)
	return nil
}
