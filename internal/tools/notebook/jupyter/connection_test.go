package jupyter

import (
	"net"
	"net/netip"
	"runtime"
	"testing"
)

func TestTCPBindsOnlyTheGivenAddress(t *testing.T) {
	for _, ip := range []string{"127.0.0.1", "::1"} {
		t.Run(ip, func(t *testing.T) {
			probe, err := net.Listen("tcp", net.JoinHostPort(ip, "0"))
			if err != nil {
				t.Skip("there is no such loopback:", err)
			}
			at := netip.MustParseAddrPort(probe.Addr().String())
			_ = probe.Close()
			for range 2 { // A restart binds the port that has just been used.
				l, err := Connection{Transport: "tcp", IP: ip}.listen(at.Port())
				if err != nil {
					t.Fatal(err)
				}
				client, err := net.Dial("tcp", at.String())
				if err != nil {
					t.Fatal(err)
				}
				server, err := l.accept()
				if err != nil {
					t.Fatal(err)
				}
				// Linux has all of 127/8, and gives a port at one address only if nobody has it at every address.
				if runtime.GOOS == "linux" && at.Addr().Is4() {
					other, err := Connection{Transport: "tcp", IP: "127.0.0.2"}.listen(at.Port())
					if err != nil {
						t.Fatal("the port is taken at another address too:", err)
					}
					_ = other.Close()
				}
				_, _, _ = server.Close(), client.Close(), l.Close()
			}
		})
	}
}
