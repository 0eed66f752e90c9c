package jupyter

import (
	"cmp"
	"errors"
	"net/netip"
	"os"

	"golang.org/x/sys/unix"
)

// On Linux the sockets are opened without package net. With it, go install would link the whole command to the C library,
// which makes every start a third slower, and takes address space that a run under ulimit -v does not have.

type systemListener struct {
	file *os.File // which Go's poller watches
	path string   // of an ipc socket, to be removed at the end
}

func listenTCP(at netip.AddrPort) (listener, error) {
	if at.Addr().Is4() {
		return listenAt(unix.AF_INET, &unix.SockaddrInet4{Addr: at.Addr().As4(), Port: int(at.Port())}, "")
	}
	return listenAt(unix.AF_INET6, &unix.SockaddrInet6{Addr: at.Addr().As16(), Port: int(at.Port())}, "")
}

func listenIPC(path string) (listener, error) {
	return listenAt(unix.AF_UNIX, &unix.SockaddrUnix{Name: path}, path)
}

func newDescriptor(family int) (int, error) {
	return unix.Socket(family, unix.SOCK_STREAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
}

func listenAt(family int, address unix.Sockaddr, path string) (listener, error) {
	fd, err := newDescriptor(family)
	if err != nil {
		return nil, err
	}
	turnOn := func(level, option int) { err = cmp.Or(err, unix.SetsockoptInt(fd, level, option, 1)) }
	if family != unix.AF_UNIX {
		turnOn(unix.SOL_SOCKET, unix.SO_REUSEADDR) // A restart uses the same ports.
		turnOn(unix.IPPROTO_TCP, unix.TCP_NODELAY) // Connections inherit this.
	}
	if family == unix.AF_INET6 {
		turnOn(unix.IPPROTO_IPV6, unix.IPV6_V6ONLY)
	}
	if err == nil {
		err = unix.Bind(fd, address)
	}
	if err == nil {
		err = unix.Listen(fd, unix.SOMAXCONN)
	}
	if err != nil {
		_ = unix.Close(fd)
		return nil, err
	}
	return systemListener{os.NewFile(uintptr(fd), "listener"), path}, nil
}

func (l systemListener) accept() (conn, error) {
	raw, err := l.file.SyscallConn()
	if err != nil {
		return nil, err
	}
	var accepted int
	waitErr := raw.Read(func(fd uintptr) (isDone bool) {
		accepted, _, err = unix.Accept4(int(fd), unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC)
		return !errors.Is(err, unix.EAGAIN)
	})
	if err := cmp.Or(waitErr, err); err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(accepted), "connection"), nil
}

func (l systemListener) Close() error {
	if l.path != "" {
		_ = os.Remove(l.path) // The front end may have done so.
	}
	return l.file.Close()
}

// isAbandoned reports whether nothing listens at an ipc socket.
func isAbandoned(path string) bool {
	fd, err := newDescriptor(unix.AF_UNIX)
	if err != nil {
		return false
	}
	defer unix.Close(fd)
	return errors.Is(unix.Connect(fd, &unix.SockaddrUnix{Name: path}), unix.ECONNREFUSED)
}
