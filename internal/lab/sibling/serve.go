package sibling

import (
	"encoding/json"
	"errors"
	"io"
	"sync/atomic"
)

// Serve is the server side of a Process. It answers requests until its input ends. If the input ends while a request
// is being handled, the client has gone, and Serve returns an error at once.
func Serve[Q, R any](in io.Reader, out io.Writer, answer func(Q) R) error {
	if _, err := io.WriteString(out, Own().greeting()); err != nil {
		return err
	}
	var busy atomic.Bool
	for requests := json.NewDecoder(in); ; {
		var request Q
		switch err := requests.Decode(&request); {
		case busy.Swap(true):
			return errors.New("the request was abandoned")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		go func() {
			reply := answer(request)
			busy.Store(false)
			_ = json.NewEncoder(out).Encode(reply) // if the client has gone, the next read fails too
		}()
	}
}
