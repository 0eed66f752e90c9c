package memory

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
	for resource, field := range map[int]int{unix.RLIMIT_AS: totalPages, unix.RLIMIT_DATA: dataPages} {
		if limit := new(unix.Rlimit); unix.Getrlimit(resource, limit) == nil && limit.Cur != unix.RLIM_INFINITY {
			const arena = 64 << 20 // in steps of which Go takes address space
			least = min(least, max(arena, limit.Cur-min(limit.Cur, mapped(field)+arena)))
		}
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
