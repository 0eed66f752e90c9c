package jupyter

import (
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"
)

// Version is that of the messaging protocol.
const Version = "5.3"

// delimiter is the frame between the route of a message and its signature.
const delimiter = "<IDS|MSG>"

// signedParts is how many frames a signature covers: the header, the parent's header, the metadata and the content.
const signedParts = 4

// A Message has come from a front end, and its signature is good.
type Message struct {
	Type    string
	Content json.RawMessage

	header json.RawMessage // as it came, for the messages whose parent it is
	route  [][]byte        // the frames before the delimiter, which a reply repeats
	sender string          // the identity of the peer
	socket *socket         // that it came by
}

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// A session signs the messages that go out, and checks those that come in.
type session struct {
	id      string
	key     []byte
	newHash func() hash.Hash
	seen    sync.Map // has each good signature as a key, so only a holder of the secret can make it grow
}

func newSession(c Connection) (*session, error) {
	s := &session{id: rand.Text(), key: []byte(c.Key)}
	switch scheme := cmp.Or(c.SignatureScheme, "hmac-sha256"); scheme {
	case "hmac-sha256":
		s.newHash = sha256.New
	case "hmac-sha512":
		s.newHash = sha512.New
	default:
		return nil, fmt.Errorf("the signature scheme is %q, and not hmac-sha256 or hmac-sha512", scheme)
	}
	return s, nil
}

func (s *session) sign(parts [][]byte) []byte {
	if len(s.key) == 0 {
		return nil
	}
	mac := hmac.New(s.newHash, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// encode returns the frames of a message. Its parent may be nil.
func (s *session) encode(route [][]byte, parent *Message, content Content) [][]byte {
	const microseconds = "2006-01-02T15:04:05.000000Z"
	head, _ := json.Marshal(header{rand.Text(), content.MessageType(), s.id, "kernel", time.Now().UTC().Format(microseconds), Version})
	body, err := json.Marshal(content)
	if err != nil {
		panic(err) // No input can cause this, only a Content of the wrong type.
	}
	parts := [][]byte{head, []byte("{}"), []byte("{}"), body}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), s.sign(parts)}, parts)
}

// decode reads nothing of a message until it has checked the signature.
func (s *session) decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+2+signedParts {
		return nil, errors.New("it lacks some of its frames")
	}
	signature, parts := frames[at+1], frames[at+2:][:signedParts]
	if len(s.key) > 0 {
		if !hmac.Equal(signature, s.sign(parts)) {
			return nil, errors.New("its signature is wrong")
		}
		if _, isReplay := s.seen.LoadOrStore(string(signature), true); isReplay {
			return nil, errors.New("it has been sent before")
		}
	}
	var head struct {
		Type string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &head); err != nil || head.Type == "" {
		return nil, errors.New("its header has no msg_type")
	}
	return &Message{Type: head.Type, Content: parts[3], header: parts[0], route: frames[:at]}, nil
}
