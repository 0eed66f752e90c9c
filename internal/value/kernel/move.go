package kernel

// Transpose writes the transpose of the rows×cols table src to dst, which must not overlap it.
func Transpose[T any](dst, src []T, rows, cols int) {
	// Reading a band of rows side by side uses each cache line of both tables whole.
	const band = 8
	i := 0
	for ; i+band <= rows && cols > 0; i += band {
		from := src[i*cols : (i+band)*cols]
		for j := range cols {
			to := (*[band]T)(dst[j*rows+i:])
			to[0], to[1], to[2], to[3] = from[j], from[j+cols], from[j+2*cols], from[j+3*cols]
			to[4], to[5], to[6], to[7] = from[j+4*cols], from[j+5*cols], from[j+6*cols], from[j+7*cols]
		}
	}
	if i == rows || cols == 0 {
		return
	}
	for j := range cols {
		for k := i; k < rows; k++ {
			dst[j*rows+k] = src[k*cols+j]
		}
	}
}

// GatherRuns fills dst with runs of src that have one size. Run i starts at item i*size.
func GatherRuns[T Item](dst, src []T, runs []int64, size int) {
	if size == 2 {
		for k, i := range runs {
			*(*[2]T)(dst[2*k:]) = [2]T(src[2*i:])
		}
		return
	}
	for k, i := range runs {
		for j, item := range src[int(i)*size:][:size] {
			dst[k*size+j] = item
		}
	}
}

// Reverse writes src backwards to dst, which has the same length and may be the same slice.
func Reverse[T Item](dst, src []T) {
	src = src[:len(dst)]
	for i, j := 0, len(dst)-1; i <= j; i, j = i+1, j-1 {
		dst[i], dst[j] = src[j], src[i]
	}
}

// Fill sets every item of dst to x.
func Fill[T Item](dst []T, x T) {
	seed := dst[:min(len(dst), 32)]
	for i := range seed {
		seed[i] = x
	}
	for done := len(seed); done < len(dst); {
		done += copy(dst[done:], dst[:min(done, Block)])
	}
}

// Iota fills dst with the integers from start on.
func Iota(dst []int64, start int64) {
	done := 0
	if hasAVX2 && len(dst) >= vectorMin {
		done = len(dst) &^ 7
		iotaAVX2(dst[:done], start)
	}
	for i := done; i < len(dst); i++ {
		dst[i] = start + int64(i)
	}
}
