package sysmem

import (
	"os"
	"reflect"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

// Go takes address space for its heap in whole arenas, and never gives it back. Unless it was built
// not to, it starts the heap at a random place in the first arena and leaves the part below unused.
const arena = 64 << 20

// heapRoom returns how far the heap can grow before it meets ulimit -v, if that is set.
func heapRoom() (bytes uint64, limited bool) {
	spare, limited := spareUnder(unix.RLIMIT_AS, totalPages)
	if !limited {
		return 0, false
	}
	// The runtime's own records of the heap take address space outside the arenas.
	spare -= min(spare, 4<<20+spare/16)
	top := uint64(reflect.ValueOf(new([64]byte)).Pointer())
	return arena - top%arena + spare/arena*arena, true
}

// leastRoom is enough for the runtime and a small workspace.
const leastRoom = 24 << 20

// EnsureRoom starts the program afresh if ulimit -v leaves the heap only the end of its first arena,
// since the next start will fall elsewhere. Call it before the program has had any effect.
func EnsureRoom() {
	const counter, mostStarts = "NIAL_STARTS", 20
	starts, _ := strconv.Atoi(os.Getenv(counter))
	_ = os.Unsetenv(counter) // cannot fail on Linux
	if room, limited := heapRoom(); !limited || room >= leastRoom || starts >= mostStarts {
		return
	}
	// After a failure the program makes do with the room that it has.
	if program, err := os.Executable(); err == nil {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), counter+"="+strconv.Itoa(starts+1)))
	}
}
