// Package jupyter is a kernel's side of Jupyter's wire protocol: the connection file, the five sockets, and signed
// messages. It knows nothing of what the messages mean.
package jupyter

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/netip"
	"os"
)

// A Connection is what a connection file says: where a kernel is to listen, and how messages are signed.
type Connection struct {
	Transport       string `json:"transport"` // tcp or ipc
	IP              string `json:"ip"`        // for ipc, the start of each socket's path
	ShellPort       uint16 `json:"shell_port"`
	ControlPort     uint16 `json:"control_port"`
	StdinPort       uint16 `json:"stdin_port"`
	IOPubPort       uint16 `json:"iopub_port"`
	HeartbeatPort   uint16 `json:"hb_port"`
	Key             string `json:"key"` // if it is empty, nothing is signed or checked
	SignatureScheme string `json:"signature_scheme"`
}

// ReadConnection reads a connection file.
func ReadConnection(path string) (c Connection, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return c, fmt.Errorf("cannot read the connection file: %w", err)
	}
	var stated struct{ Key *string }
	if err := json.Unmarshal(text, &c); err != nil {
		return c, fmt.Errorf("%s is not a connection file: %w", path, err)
	}
	// Whoever can send a message can run any command, so signing is turned off only on purpose.
	if json.Unmarshal(text, &stated) != nil || stated.Key == nil {
		return c, fmt.Errorf("%s is not a connection file: it has no key", path)
	}
	return c, nil
}

// listen binds one port. It refuses to choose an address or a port that the file leaves out.
func (c Connection) listen(port uint16) (listener, error) {
	switch {
	case c.IP == "":
		return nil, errors.New("the connection file has no ip")
	case port == 0:
		return nil, errors.New("the connection file has no port for it")
	case c.Transport == "ipc":
		path := fmt.Sprintf("%s-%d", c.IP, port)
		if info, err := os.Lstat(path); err == nil && info.Mode().Type() == fs.ModeSocket && isAbandoned(path) {
			_ = os.Remove(path) // A killed kernel left it, and a restart uses the same path.
		}
		return listenIPC(path)
	case c.Transport != "tcp":
		return nil, fmt.Errorf("the transport is %q, and not tcp or ipc", c.Transport)
	}
	ip, err := netip.ParseAddr(cmp.Or(map[string]string{"localhost": "127.0.0.1", "*": "0.0.0.0"}[c.IP], c.IP))
	if err != nil {
		return nil, fmt.Errorf("the ip is %q, and not an address in numbers", c.IP)
	}
	return listenTCP(netip.AddrPortFrom(ip, port))
}
