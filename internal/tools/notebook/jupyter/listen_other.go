//go:build !linux

package jupyter

import (
	"net"
	"net/netip"
)

type systemListener struct{ net.Listener }

func listenTCP(at netip.AddrPort) (listener, error) {
	network := "tcp6"
	if at.Addr().Is4() {
		network = "tcp4" // With plain tcp, 0.0.0.0 would take in every IPv6 address too.
	}
	l, err := net.Listen(network, at.String())
	return systemListener{l}, err
}

func listenIPC(path string) (listener, error) {
	l, err := net.Listen("unix", path)
	return systemListener{l}, err
}

func (l systemListener) accept() (conn, error) { return l.Accept() }

// isAbandoned reports whether nothing listens at an ipc socket.
func isAbandoned(path string) bool {
	c, err := net.Dial("unix", path)
	if err == nil {
		_ = c.Close()
	}
	return err != nil
}
