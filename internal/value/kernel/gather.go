package kernel

// A table of up to 128 bytes is kept in AVX-512 registers, whatever the widths of its items and of the
// positions. AVX2 shuffles a table of up to 32 bytes by positions of one byte. Larger tables are read
// an item at a time, which is as quick as the gather instructions, except for Booleans: AVX-512
// fetches 16 of those at a time from a table of any size.

import "math"

const (
	registerTable = 128 // the bytes in two AVX-512 registers
	shuffleTable  = 32
)

// Gather sets each item of dst to src[at[i]], and fails on a position outside src.
func Gather[T Item](dst, src []T, at []int64) bool { return gather(dst, src, at) }

// GatherBy is Gather for narrow positions.
func GatherBy[T Item, I Narrow](dst, src []T, at []I) bool { return gather(dst, src, at) }

func gather[T Item, I Integer](dst, src []T, at []I) bool {
	at = at[:len(dst)]
	i, limit := 0, uint(len(src))
	if hasAVX2 && len(dst) >= 32 && len(src) > 0 && len(src)*size[T]() <= registerTable {
		if i = lookUp(dst, src, at); i < 0 {
			return false
		}
	}
	// Moving the slices on gives constant offsets, which compile to half the instructions that an index does.
	for dst, at = dst[i:], at[i:]; len(at) > 8 && len(dst) > 8; dst, at = dst[8:], at[8:] {
		a, b, c, d := uint(at[0]), uint(at[1]), uint(at[2]), uint(at[3])
		if a >= limit || b >= limit || c >= limit || d >= limit {
			return false
		}
		dst[0] = src[a]
		dst[1] = src[b]
		dst[2] = src[c]
		dst[3] = src[d]
		if a, b, c, d = uint(at[4]), uint(at[5]), uint(at[6]), uint(at[7]); a >= limit || b >= limit || c >= limit || d >= limit {
			return false
		}
		dst[4] = src[a]
		dst[5] = src[b]
		dst[6] = src[c]
		dst[7] = src[d]
	}
	for k, j := range at {
		if uint(j) >= limit {
			return false
		}
		dst[k] = src[uint(j)]
	}
	return true
}

// lookUp gathers whole vectors from a small table. It returns how many items it did, or -1 if a
// position is bad.
func lookUp[T Item, I Integer](dst, src []T, at []I) (done int) {
	to, table, by, last, ok := memory(dst), memory(src), memory(at), len(src)-1, true
	if hasVBMI2 {
		done = len(dst) &^ (64/max(size[T](), size[I]()) - 1)
		switch size[T]()<<4 | size[I]() {
		case 0x11:
			ok = lookUp8By8AVX512(to, table, by, done, last)
		case 0x12:
			ok = lookUp8By16AVX512(to, table, by, done, last)
		case 0x14:
			ok = lookUp8By32AVX512(to, table, by, done, last)
		case 0x18:
			ok = lookUp8By64AVX512(to, table, by, done, last)
		case 0x21:
			ok = lookUp16By8AVX512(to, table, by, done, last)
		case 0x22:
			ok = lookUp16By16AVX512(to, table, by, done, last)
		case 0x24:
			ok = lookUp16By32AVX512(to, table, by, done, last)
		case 0x28:
			ok = lookUp16By64AVX512(to, table, by, done, last)
		case 0x41:
			ok = lookUp32By8AVX512(to, table, by, done, last)
		case 0x42:
			ok = lookUp32By16AVX512(to, table, by, done, last)
		case 0x44:
			ok = lookUp32By32AVX512(to, table, by, done, last)
		case 0x48:
			ok = lookUp32By64AVX512(to, table, by, done, last)
		case 0x81:
			ok = lookUp64By8AVX512(to, table, by, done, last)
		case 0x82:
			ok = lookUp64By16AVX512(to, table, by, done, last)
		case 0x84:
			ok = lookUp64By32AVX512(to, table, by, done, last)
		case 0x88:
			ok = lookUp64By64AVX512(to, table, by, done, last)
		}
	} else if size[T]() == 1 && size[I]() == 1 && len(src) <= shuffleTable {
		var padded [shuffleTable]byte
		copy(padded[:], table)
		done = len(dst) &^ 31
		ok = lookUpBytesAVX2(to, padded[:], by, done, last)
	}
	if !ok {
		return -1
	}
	return done
}

// GatherBits sets item i of dst, for each of the positions, to item at[i] of the n Booleans of src.
// It writes whole words, and fails on a position outside src.
func GatherBits[I Integer](dst, src []uint64, n int, at []I) bool {
	done := 0
	if hasVBMI2 && len(at) >= 64 && 0 < n && n <= math.MaxInt32 {
		done = len(at) &^ 63
		to, table, by, ok := memory(dst[:done>>6]), memory(src[:words(n)]), memory(at), false
		switch size[I]() {
		case 1:
			ok = gatherBitsBy8AVX512(to, table, by, done, n-1)
		case 2:
			ok = gatherBitsBy16AVX512(to, table, by, done, n-1)
		case 4:
			ok = gatherBitsBy32AVX512(to, table, by, done, n-1)
		default:
			ok = gatherBitsBy64AVX512(to, table, by, done, n-1)
		}
		if !ok {
			return false
		}
	}
	for ; done < len(at); done += 64 {
		var w uint64
		for i := min(done+64, len(at)) - 1; i >= done; i-- {
			j := uint(at[i])
			if j >= uint(n) {
				return false
			}
			w = w<<1 | bit(src[j>>6]&(1<<(j&63)) != 0)
		}
		dst[done>>6] = w
	}
	return true
}

// PlaceBit sets the Booleans of dst at the positions, which are in range, to b. The first is at bit offset.
func PlaceBit[I Integer](dst []uint64, offset int, at []I, b bool) {
	// Neighbouring positions often share a word, and then each must wait for the last to be stored.
	// Going through the quarters of the list side by side gives the processor four things to do.
	quarter := len(at) / 4
	first, second, third, fourth := at[:quarter], at[quarter:][:quarter], at[2*quarter:][:quarter], at[3*quarter:][:quarter]
	set := func(j I) { i := uint(offset + int(j)); dst[i>>6] |= 1 << (i & 63) }
	unset := func(j I) { i := uint(offset + int(j)); dst[i>>6] &^= 1 << (i & 63) }
	if b {
		for k := range first {
			set(first[k])
			set(second[k])
			set(third[k])
			set(fourth[k])
		}
		for _, j := range at[4*quarter:] {
			set(j)
		}
		return
	}
	for k := range first {
		unset(first[k])
		unset(second[k])
		unset(third[k])
		unset(fourth[k])
	}
	for _, j := range at[4*quarter:] {
		unset(j)
	}
}

// GatherRuns fills dst with runs of src that have one length. Run i starts at item i*length.
func GatherRuns[T Item](dst, src []T, runs []int64, length int) {
	to, from := memory(dst[:len(runs)*length]), memory(src)
	switch n := length * size[T](); n {
	case 2:
		moveRuns[[2]byte](to, from, runs)
	case 3:
		moveRuns[[3]byte](to, from, runs)
	case 4:
		moveRuns[[4]byte](to, from, runs)
	case 6:
		moveRuns[[6]byte](to, from, runs)
	case 8:
		moveRuns[[8]byte](to, from, runs)
	case 12:
		moveRuns[[12]byte](to, from, runs)
	case 16:
		moveRuns[[16]byte](to, from, runs)
	case 24:
		moveRuns[[24]byte](to, from, runs)
	case 32:
		moveRuns[[32]byte](to, from, runs)
	default:
		for k, i := range runs {
			copy(to[k*n:], from[int(i)*n:][:n])
		}
	}
}

// moveRuns moves each run as one array of bytes, for which the compiler needs no loop.
func moveRuns[Run any](dst, src []byte, runs []int64) {
	to, from := recast[Run](dst)[:len(runs)], recast[Run](src)
	for k, i := range runs {
		to[k] = from[i]
	}
}
