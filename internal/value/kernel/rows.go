package kernel

import "encoding/binary"

// SumRows sums the columns of a table with n rows into dst, each in the order that SumReals uses. There
// must be at least one row and at most Block columns. A row of length 1 is broadcast. The slice that
// row returns need be valid only until its next call.
func SumRows(dst []float64, n int, row func(i int) []float64, stop func() bool) {
	sumPiece(dst, 0, min(n, Block), row)
	if n <= Block {
		return
	}
	var room [Block]float64
	for start := Block; start < n && !stopped(stop); start += Block {
		sumPiece(room[:len(dst)], start, min(n, start+Block), row)
		AddReals(dst, dst, room[:len(dst)])
	}
}

// sumPiece adds the rows from start to end, no more than Block, in the order that SumReals does.
func sumPiece(dst []float64, start, end int, row func(i int) []float64) {
	next := start + 1
	if end-start > sequentialMax {
		next = start + (end-start)&^(lanes-1)
		sumLanes(dst, start, next, 1, row)
	} else {
		copyRow(dst, row(start))
	}
	for i := next; i < end; i++ {
		AddReals(dst, dst, row(i))
	}
}

// sumLanes adds every stride-th row from start to end, as sumInterleaved does.
func sumLanes(dst []float64, start, end, stride int, row func(i int) []float64) {
	if stride == lanes {
		copyRow(dst, row(start))
		for i := start + stride; i < end; i += stride {
			AddReals(dst, dst, row(i))
		}
		return
	}
	var room [Block]float64
	sumLanes(dst, start, end, 2*stride, row)
	sumLanes(room[:len(dst)], start+stride, end, 2*stride, row)
	AddReals(dst, dst, room[:len(dst)])
}

func copyRow(dst, row []float64) {
	if copy(dst, row) < len(dst) {
		Fill(dst, row[0])
	}
}

// SumRuns divides a into len(dst) runs of equal length, and sets each item of dst to the sum of one
// run. It fails on overflow, and may fail when a sum is close to overflowing.
func SumRuns(dst, a []int64) bool {
	size := len(a) / len(dst)
	var overflow int64
	for i := range dst {
		run := a[i*size:][:size]
		if size >= lanes {
			var fits bool
			if dst[i], fits = SumInts(run); !fits {
				return false
			}
			continue
		}
		var sum int64
		for _, x := range run {
			overflow |= ((sum + x) ^ sum) & ((sum + x) ^ x)
			sum += x
		}
		dst[i] = sum
	}
	return overflow >= 0
}

// spread has, for each byte, the word whose eight bytes are its bits.
var spread = func() (table [256]uint64) {
	for b := 1; b < len(table); b++ {
		table[b] = table[b>>1]<<8 | uint64(b&1)
	}
	return table
}()

// CountRows is SumRows for Booleans. It counts eight columns at a time, in the bytes of a word.
func CountRows(dst []int64, n int, row func(i int) []uint64, stop func() bool) {
	const mostInByte = 255
	var counts [Block]byte
	for start := 0; start < n && !stopped(stop); start += mostInByte {
		var sums [Block / 64][8]uint64
		for i := start; i < min(n, start+mostInByte); i++ {
			for k, w := range row(i) {
				s := &sums[k]
				s[0] += spread[byte(w)]
				s[1] += spread[byte(w>>8)]
				s[2] += spread[byte(w>>16)]
				s[3] += spread[byte(w>>24)]
				s[4] += spread[byte(w>>32)]
				s[5] += spread[byte(w>>40)]
				s[6] += spread[byte(w>>48)]
				s[7] += spread[byte(w>>56)]
			}
		}
		for k := range (len(dst) + 7) / 8 {
			binary.LittleEndian.PutUint64(counts[8*k:], sums[k/8][k%8])
		}
		if start == 0 {
			BytesToInts(dst, counts[:len(dst)])
			continue
		}
		for i := range dst {
			dst[i] += int64(counts[i])
		}
	}
}
