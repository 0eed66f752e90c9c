package sysmem

import (
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// available returns the least of the machine's memory and the limits on the process, or 0.
func available() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return 0
	}
	least := info.Totalram * uint64(info.Unit)
	if room, limited := heapRoom(); limited {
		least = min(least, usable(room))
	}
	if spare, limited := spareUnder(unix.RLIMIT_DATA, dataPages); limited {
		least = min(least, usable(spare))
	}
	for line := range strings.Lines(readSmall("/proc/self/cgroup")) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			least = groupLimit(least, "/sys/fs/cgroup", fields[2], "memory.max")
		case strings.Contains(fields[1], "memory"):
			least = groupLimit(least, "/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes")
		}
	}
	return int64(least)
}

// usable returns how much of the room under a ulimit to count on. The Go runtime dies at such a limit,
// and both it and the workspace take some memory before the heap notices.
func usable(room uint64) uint64 {
	const unaudited, least = 8 << 20, 4 << 20
	return max(least, room-min(room, unaudited))
}

// spareUnder returns how many more bytes a resource limit allows, given the field of statm that it bounds.
func spareUnder(resource, field int) (bytes uint64, limited bool) {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil || limit.Cur == unix.RLIM_INFINITY {
		return 0, false
	}
	return limit.Cur - min(limit.Cur, mapped(field)), true
}

// Fields of /proc/self/statm.
const totalPages, dataPages = 0, 5

// mapped returns the bytes that the process has mapped already. Go starts by reserving about a gigabyte.
func mapped(field int) uint64 {
	fields := strings.Fields(readSmall("/proc/self/statm"))
	if field >= len(fields) {
		return 0
	}
	pages, _ := strconv.ParseUint(fields[field], 10, 64)
	return pages * uint64(unix.Getpagesize())
}

// groupLimit lowers least to the limit of a control group, and of each group above it.
func groupLimit(least uint64, root, group, file string) uint64 {
	for ; ; group = path.Dir(group) {
		text := readSmall(path.Join(root, group, file))
		if limit, err := strconv.ParseUint(strings.TrimSpace(text), 10, 63); err == nil {
			least = min(least, limit)
		}
		if group == path.Dir(group) {
			return least
		}
	}
}

// readSmall returns the start of one of the kernel's files, or "". Package os would set up its poller
// for such a file, which every run would pay for.
func readSmall(name string) string {
	fd, err := unix.Open(name, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return ""
	}
	defer unix.Close(fd)
	var buffer [4096]byte
	n, _ := unix.Read(fd, buffer[:])
	return string(buffer[:max(n, 0)])
}
