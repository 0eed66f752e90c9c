// Package linear solves systems of linear equations by LU decomposition with partial pivoting. For a
// large system it drives gonum's LAPACK a panel at a time, so that the work can be interrupted.
package linear

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// panel is how many columns are worked on between polls.
const panel = 64

// worstCondition is the condition number beyond which a solution has hardly a correct digit.
const worstCondition = 1e15

// Solve overwrites the n×m table b with the x for which a x = b, and the n×n table a with its
// factors. It reports false if a is singular, or too nearly so. It calls poll often.
func Solve(a, b []float64, n, m int, poll func()) bool {
	if n == 0 {
		return false
	}
	var routines gonum.Implementation
	work, pivots := make([]float64, 4*n), make([]int, n)
	norm := routines.Dlange(lapack.MaxColumnSum, n, n, a, n, work)
	small := n <= largestByHand
	if small && !factorByHand(a, n, pivots) || !small && !factor(a, n, pivots, poll) {
		return false
	}
	// The test is false for a NaN too.
	if !(routines.Dgecon(lapack.MaxColumnSum, n, a, n, norm, work, make([]int, n))*worstCondition >= 1) {
		return false
	}
	for col := 0; col < m; col += panel {
		poll()
		if width := min(panel, m-col); small {
			substituteByHand(a, n, pivots, b[col:], width, m)
		} else {
			routines.Dgetrs(blas.NoTrans, n, width, a, n, pivots, b[col:], m)
		}
	}
	return true
}

// factor replaces a by its triangular factors, unless it meets a pivot of zero.
func factor(a []float64, n int, pivots []int, poll func()) bool {
	var routines gonum.Implementation
	basic := blas64.Implementation()
	for start := 0; start < n; start += panel {
		poll()
		end := min(start+panel, n)
		width, rest, corner := end-start, n-end, a[start*n+start:]
		if !routines.Dgetf2(n-start, width, corner, n, pivots[start:end]) {
			return false
		}
		for i := start; i < end; i++ {
			pivots[i] += start
		}
		routines.Dlaswp(start, a, n, start, end-1, pivots[:end], 1)
		if rest > 0 {
			right, below := corner[width:], corner[width*n:]
			routines.Dlaswp(rest, a[end:], n, start, end-1, pivots[:end], 1)
			basic.Dtrsm(blas.Left, blas.Lower, blas.NoTrans, blas.Unit, width, rest, 1, corner, n, right, n)
			basic.Dgemm(blas.NoTrans, blas.NoTrans, rest, rest, width, -1, below, n, right, n, 1, below[width:], n)
		}
	}
	return true
}
