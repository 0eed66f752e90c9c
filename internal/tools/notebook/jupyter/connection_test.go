package jupyter

import (
	"net"
	"testing"
)

func TestTCPBindsOnlyTheGivenAddress(t *testing.T) {
	probe, err := net.Listen("tcp4", "127.0.0.1:0")
	if err != nil {
		t.Skip("there is no loopback:", err)
	}
	want := probe.Addr().(*net.TCPAddr).AddrPort()
	_ = probe.Close()
	listener, err := Connection{Transport: "tcp", IP: "127.0.0.1"}.listen(want.Port())
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	if got := listener.Addr().String(); got != want.String() {
		t.Errorf("it listens on %s, want %s", got, want)
	}
}
