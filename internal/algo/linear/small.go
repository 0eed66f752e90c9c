package linear

import "math"

// maxSmallOrder is the greatest order of a system that is solved by plain Gaussian elimination rather
// than by LAPACK. That rounds as Q'Nial does, which shows in the picture of a small residual such as
// A ip inverse A. Each product is converted to float64, so that no processor fuses it with the sum.
const maxSmallOrder = 20

// factorSmall replaces a small table by its triangular factors, as factor does a large one.
func factorSmall(a []float64, n int, pivots []int) bool {
	for k := range n {
		best := k
		for i := k + 1; i < n; i++ {
			if math.Abs(a[i*n+k]) > math.Abs(a[best*n+k]) {
				best = i
			}
		}
		if pivots[k] = best; a[best*n+k] == 0 {
			return false
		}
		for j := range n {
			a[k*n+j], a[best*n+j] = a[best*n+j], a[k*n+j]
		}
		for i := k + 1; i < n; i++ {
			a[i*n+k] /= a[k*n+k]
			for j := k + 1; j < n; j++ {
				a[i*n+j] -= float64(a[i*n+k] * a[k*n+j])
			}
		}
	}
	return true
}

// substituteSmall solves, from the factors in a, for the first columns of b, whose rows are stride apart.
func substituteSmall(a []float64, n int, pivots []int, b []float64, columns, stride int) {
	for col := range columns {
		x := b[col:]
		for k, p := range pivots {
			x[k*stride], x[p*stride] = x[p*stride], x[k*stride]
		}
		for i := range n {
			for j := range i {
				x[i*stride] -= float64(a[i*n+j] * x[j*stride])
			}
		}
		for i := n - 1; i >= 0; i-- {
			known := 0.0
			for j := i + 1; j < n; j++ {
				known += float64(a[i*n+j] * x[j*stride])
			}
			x[i*stride] = (x[i*stride] - known) / a[i*n+i]
		}
	}
}
