package kernel

// A table that holds a whole tile, 16 bytes wide and 4 to 16 rows high, is transposed a tile at a time by
// AVX2. A long table of 2 to 4 rows or columns is permuted by AVX-512. The rest, and tables of boxed
// values, go an item at a time. Booleans go in blocks of 64 by 64, whose quarters are swapped
// recursively, unless the table is small or thin.

import "unsafe"

const (
	tinyTable  = 32  // the most items for which it is not worth choosing a method
	permuteMin = 512 // the fewest items for which it is worth working out a permutation
)

// Transpose writes the transpose of the rows×cols table src to dst, which must not overlap it.
func Transpose[T any](dst, src []T, rows, cols int) {
	n, itemSize := rows*cols, int(unsafe.Sizeof(src[0]))
	dst, src = dst[:n], src[:n]
	switch {
	case n <= tinyTable:
		transposeRows(dst, src, 0, rows, cols)
	case rows == 1 || cols == 1:
		copy(dst, src)
	case hasVBMI2 && isItem[T]() && n >= permuteMin && min(rows, cols) <= 4:
		transposeThin(memory(dst), memory(src), rows, cols, itemSize)
	case hasAVX2 && isItem[T]() && rows >= tileHeight(itemSize) && cols*itemSize >= 16:
		transposeTiles(memory(dst), memory(src), rows, cols, itemSize)
	default:
		transposeRows(dst, src, transposeBands(dst, src, rows, cols), rows, cols)
	}
}

// transposeRows moves the rows from first on, one after another.
func transposeRows[T any](dst, src []T, first, rows, cols int) {
	for i := first; i < rows; i++ {
		at := i
		for _, x := range src[i*cols:][:cols] {
			dst[at] = x
			at += rows
		}
	}
}

// transposeBands moves bands of rows side by side, to use each cache line of both tables whole. It returns
// how many rows it moved.
func transposeBands[T any](dst, src []T, rows, cols int) (i int) {
	const band = 8
	for ; i+band <= rows; i += band {
		from := src[i*cols : (i+band)*cols]
		for j := range cols {
			to := (*[band]T)(dst[j*rows+i:])
			to[0], to[1], to[2], to[3] = from[j], from[j+cols], from[j+2*cols], from[j+3*cols]
			to[4], to[5], to[6], to[7] = from[j+4*cols], from[j+5*cols], from[j+6*cols], from[j+7*cols]
		}
	}
	return i
}

func tileHeight(itemSize int) int { return min(16, 32/itemSize) }

// transposeTiles goes across bands of rows whose cache lines can all be kept at once. The last tile in
// each direction overlaps the one before.
func transposeTiles(dst, src []byte, rows, cols, itemSize int) {
	const band = 64
	height, width := tileHeight(itemSize), 16/itemSize
	dstStride, srcStride := rows*itemSize, cols*itemSize
	for i := 0; i < rows; {
		i = min(i, rows-height)
		tiles := min(band, rows-i) / height
		for j := 0; j < cols; j += width {
			j = min(j, cols-width)
			switch to, from := dst[j*dstStride+i*itemSize:], src[i*srcStride+j*itemSize:]; itemSize {
			case 1:
				transposeStrip8AVX2(to, from, dstStride, srcStride, tiles)
			case 2:
				transposeStrip16AVX2(to, from, dstStride, srcStride, tiles)
			case 4:
				transposeStrip32AVX2(to, from, dstStride, srcStride, tiles)
			default:
				transposeStrip64AVX2(to, from, dstStride, srcStride, tiles)
			}
		}
		i += tiles * height
	}
}

// transposeThin interleaves 2 to 4 rows, or separates as many columns, of 64 bytes or more each.
func transposeThin(dst, src []byte, rows, cols, itemSize int) {
	const line = 64
	ways, length := min(rows, cols), max(rows, cols)*itemSize
	var order [4 * line]byte
	for way := range ways {
		for at := 0; at < line; at += itemSize {
			to, from := way*line+at, at*ways+way*itemSize
			if rows == ways {
				to, from = from, to
			}
			for b := range itemSize {
				order[to+b] = byte(from + b)
			}
		}
	}
	run := func(at, steps int) {
		if rows == ways {
			permute(ways, dst[at*ways:], src[at:], order[:], line, ways*line, length, line, steps)
		} else {
			permute(ways, dst[at:], src[at*ways:], order[:], length, line, line, ways*line, steps)
		}
	}
	run(0, length/line)
	run(length-line, 1)
}

func permute(ways int, dst, src, order []byte, dstGap, dstStep, srcGap, srcStep, steps int) {
	switch ways {
	case 2:
		permute2AVX512(dst, src, order, dstGap, dstStep, srcGap, srcStep, steps)
	case 3:
		permute3AVX512(dst, src, order, dstGap, dstStep, srcGap, srcStep, steps)
	default:
		permute4AVX512(dst, src, order, dstGap, dstStep, srcGap, srcStep, steps)
	}
}

// TransposeBits is Transpose for Booleans.
func TransposeBits(dst, src []uint64, rows, cols int) {
	n := rows * cols
	clear(dst[:words(n)])
	if min(rows, 64)*min(cols, 64) < 256 {
		var w uint64
		k := 0
		for j := range cols {
			for i := j; i < n; i, k = i+cols, k+1 {
				w = w&-bit(k&63 != 0) | src[i>>6]>>(i&63)&1<<(k&63)
				dst[k>>6] = w
			}
		}
		return
	}
	var block [64]uint64
	for i := 0; i < rows; i += 64 {
		height := min(64, rows-i)
		for j := 0; j < cols; j += 64 {
			width := min(64, cols-j)
			for k := range height {
				block[k] = loadBits(src, (i+k)*cols+j, width)
			}
			clear(block[height:])
			transposeBlock(&block)
			for k, w := range block[:width] {
				at := (j+k)*rows + i
				dst[at>>6] |= w << (at & 63)
				if at&63+height > 64 {
					dst[at>>6+1] |= w >> (-at & 63)
				}
			}
		}
	}
}

// transposeBlock transposes 64 rows of 64 Booleans in place. Each of its two passes keeps eight rows
// in registers while it swaps squares of three sizes.
func transposeBlock(block *[64]uint64) {
	swap := func(upper, lower uint64, side uint, left uint64) (uint64, uint64) {
		differing := (upper>>side ^ lower) & left
		return upper ^ differing<<side, lower ^ differing
	}
	const (
		left32 = 0x00000000ffffffff
		left16 = 0x0000ffff0000ffff
		left8  = 0x00ff00ff00ff00ff
		left4  = 0x0f0f0f0f0f0f0f0f
		left2  = 0x3333333333333333
		left1  = 0x5555555555555555
	)
	for i := range 8 {
		a, b, c, d, e, f, g, h := block[i], block[i+8], block[i+16], block[i+24], block[i+32], block[i+40], block[i+48], block[i+56]
		a, e = swap(a, e, 32, left32)
		b, f = swap(b, f, 32, left32)
		c, g = swap(c, g, 32, left32)
		d, h = swap(d, h, 32, left32)
		a, c = swap(a, c, 16, left16)
		b, d = swap(b, d, 16, left16)
		e, g = swap(e, g, 16, left16)
		f, h = swap(f, h, 16, left16)
		a, b = swap(a, b, 8, left8)
		c, d = swap(c, d, 8, left8)
		e, f = swap(e, f, 8, left8)
		g, h = swap(g, h, 8, left8)
		block[i], block[i+8], block[i+16], block[i+24], block[i+32], block[i+40], block[i+48], block[i+56] = a, b, c, d, e, f, g, h
	}
	for i := 0; i <= 56; i += 8 {
		a, b, c, d, e, f, g, h := block[i], block[i+1], block[i+2], block[i+3], block[i+4], block[i+5], block[i+6], block[i+7]
		a, e = swap(a, e, 4, left4)
		b, f = swap(b, f, 4, left4)
		c, g = swap(c, g, 4, left4)
		d, h = swap(d, h, 4, left4)
		a, c = swap(a, c, 2, left2)
		b, d = swap(b, d, 2, left2)
		e, g = swap(e, g, 2, left2)
		f, h = swap(f, h, 2, left2)
		a, b = swap(a, b, 1, left1)
		c, d = swap(c, d, 1, left1)
		e, f = swap(e, f, 1, left1)
		g, h = swap(g, h, 1, left1)
		block[i], block[i+1], block[i+2], block[i+3], block[i+4], block[i+5], block[i+6], block[i+7] = a, b, c, d, e, f, g, h
	}
}
