// Package linear solves systems of linear equations by LU decomposition with partial pivoting. For a
// large system it drives gonum's LAPACK a panel at a time, so that the work can be interrupted.
package linear

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// panel is how many columns are worked on between polls.
const panel = 64

const (
	// worstCondition is the condition number beyond which a solution has hardly a correct digit.
	worstCondition = 1e15
	// fairCondition is the condition number up to which half the digits are correct, and no scaling is tried.
	fairCondition = 1e8
	// leastGain is how many times smaller a scaling must make the condition number to be used.
	leastGain = 16
)

// Solve overwrites the n×m table b with the x for which a x = b, and uses scratch, which is as long
// as the n×n table a. It reports false if a is singular, or too nearly so even with its rows and
// columns brought to one scale. It calls poll often.
func Solve(a, scratch, b []float64, n, m int, poll func()) bool {
	if n == 0 {
		return false
	}
	d := decomposition{n: n, factors: scratch, pivots: make([]int, n), poll: poll}
	var best scaling
	condition, holdsBest := d.decompose(a, best), true
	for _, columnsFirst := range []bool{true, false} {
		if condition <= fairCondition {
			break
		}
		s, ok := balance(a, n, columnsFirst, poll)
		if !ok {
			return false
		}
		if s.canHelp() {
			scaled := d.decompose(a, s)
			if holdsBest = scaled*leastGain < condition; holdsBest {
				best, condition = s, scaled
			}
		}
	}
	if condition > worstCondition {
		return false
	}
	if !holdsBest {
		d.decompose(a, best)
	}
	for col := 0; col < m; col += panel {
		poll()
		part := blas64.General{Rows: n, Cols: min(panel, m-col), Stride: m, Data: b[col:]}
		if best.rows == nil {
			d.substitute(part)
		} else {
			d.substituteScaled(a, best, part)
		}
	}
	return true
}

// A decomposition holds the triangular factors of an n×n table.
type decomposition struct {
	n       int
	factors []float64
	pivots  []int
	poll    func()
}

// decompose factors the scaled table, and returns an estimate of its condition number, which is
// infinite if there are no factors.
func (d *decomposition) decompose(a []float64, s scaling) (condition float64) {
	var routines gonum.Implementation
	n, work := d.n, make([]float64, 4*d.n)
	s.apply(d.factors, a)
	norm := routines.Dlange(lapack.MaxColumnSum, n, n, d.factors, n, work)
	small := n <= maxSmallOrder
	if small && !factorSmall(d.factors, n, d.pivots) || !small && !factor(d.factors, n, d.pivots, d.poll) {
		return math.Inf(1)
	}
	// The test is false for a NaN too.
	if reciprocal := routines.Dgecon(lapack.MaxColumnSum, n, d.factors, n, norm, work, make([]int, n)); reciprocal > 0 {
		return 1 / reciprocal
	}
	return math.Inf(1)
}

// substitute solves for each column of b.
func (d *decomposition) substitute(b blas64.General) {
	if d.n <= maxSmallOrder {
		substituteSmall(d.factors, d.n, d.pivots, b.Data, b.Cols, b.Stride)
	} else {
		gonum.Implementation{}.Dgetrs(blas.NoTrans, d.n, b.Cols, d.factors, d.n, d.pivots, b.Data, b.Stride)
	}
}

// substituteScaled is substitute for the factors of a under a scaling. That can leave some unknowns
// far smaller than others, with few correct digits, so it solves once more for the residual.
func (d *decomposition) substituteScaled(a []float64, s scaling, b blas64.General) {
	solve := func(b blas64.General) {
		scaleRows(b, s.rows)
		d.substitute(b)
		scaleRows(b, s.columns)
	}
	residual := blas64.General{Rows: d.n, Cols: b.Cols, Stride: b.Cols, Data: make([]float64, d.n*b.Cols)}
	for i := range d.n {
		copy(rowOf(residual, i), rowOf(b, i))
	}
	solve(b)
	blas64.Gemm(blas.NoTrans, blas.NoTrans, -1, blas64.General{Rows: d.n, Cols: d.n, Stride: d.n, Data: a}, b, 1, residual)
	solve(residual)
	for i := range d.n {
		for j, correction := range rowOf(residual, i) {
			if math.Abs(correction) <= math.MaxFloat64 { // The residual may have overflowed.
				rowOf(b, i)[j] += correction
			}
		}
	}
}

func rowOf(table blas64.General, i int) []float64 { return table.Data[i*table.Stride:][:table.Cols] }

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
