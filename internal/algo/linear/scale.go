package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
)

// A scaling multiplies each row and each column of a square table by a power of two, which causes
// no rounding error. It holds the exponents, and the zero scaling changes nothing.
type scaling struct{ rows, columns []int }

func (s scaling) apply(dst, a []float64) {
	copy(dst, a)
	for i, row := range s.rows {
		for j, column := range s.columns {
			at := i*len(s.columns) + j
			dst[at] = math.Ldexp(a[at], row+column)
		}
	}
}

// canHelp reports whether the scaling could lessen a condition number by leastGain, or takes the
// table away from the ends of the range of reals, where that number cannot be estimated.
func (s scaling) canHelp() bool {
	const extremeExponent = 900
	least, greatest := slices.Min(s.rows)+slices.Min(s.columns), slices.Max(s.rows)+slices.Max(s.columns)
	return math.Ldexp(1, greatest-least) > leastGain || max(-least, greatest) > extremeExponent
}

// scaleRows multiplies the rows of b by the powers of two.
func scaleRows(b blas64.General, exponents []int) {
	for i, exponent := range exponents {
		row := rowOf(b, i)
		for j, x := range row {
			row[j] = math.Ldexp(x, exponent)
		}
	}
}

// balance finds a scaling after which every item is below 1 in size, and each row can be matched
// with a column of its own in which its item is at least a half. Dividing rows and then columns by
// their largest items would be simpler, but fails when both differ in scale and there are zeros.
//
// The exponents are the dual variables of the Hungarian method for that matching. They are not
// unique: these undo any scaling of the columns alone if columnsFirst, and else of the rows alone.
// It reports false if zeros leave no matching, so that the table is singular.
func balance(a []float64, n int, columnsFirst bool, poll func()) (s scaling, ok bool) {
	m := matching{a: a, scaling: scaling{make([]int, n), make([]int, n)}, rowOf: slices.Repeat([]int{unmatched}, n)}
	if columnsFirst {
		largest := make([]float64, n)
		for row := range slices.Chunk(a, n) {
			for j, x := range row {
				largest[j] = max(largest[j], math.Abs(x))
			}
		}
		for j, x := range largest {
			m.columns[j] = -exponentOf(x)
		}
	}
	for row := range n {
		if !m.add(row, poll) {
			return s, false
		}
	}
	return m.scaling, true
}

func exponentOf(x float64) int {
	_, exponent := math.Frexp(x)
	return exponent
}

// A matching pairs a column with each row that has been added. Its scaling balances those rows.
type matching struct {
	scaling
	a     []float64
	rowOf []int // for each column
}

const (
	unmatched   = -1
	unreachable = math.MaxInt
)

// add matches one more row, by the shortest path from it to a free column. A step from a row to a
// column is as long as the number of doublings by which their item falls short of 1.
func (m *matching) add(start int, poll func()) bool {
	n := len(m.rowOf)
	distance, previous, settled := slices.Repeat([]int{unreachable}, n), make([]int, n), make([]bool, n)
	column, length := unmatched, 0
	for row := start; row != unmatched; row = m.rowOf[column] {
		poll()
		nearest := unmatched
		for j, x := range m.a[row*n : (row+1)*n] {
			if settled[j] {
				continue
			}
			if through := length - exponentOf(x) - m.rows[row] - m.columns[j]; x != 0 && through < distance[j] {
				distance[j], previous[j] = through, column
			}
			if nearest == unmatched || distance[j] < distance[nearest] || distance[j] == distance[nearest] && m.rowOf[j] == unmatched {
				nearest = j
			}
		}
		if column, length = nearest, distance[nearest]; length == unreachable {
			return false
		}
		settled[column] = true
	}
	m.rows[start] = length
	for j, row := range m.rowOf {
		if settled[j] && row != unmatched {
			m.rows[row] += length - distance[j]
			m.columns[j] -= length - distance[j]
		}
	}
	for ; previous[column] != unmatched; column = previous[column] {
		m.rowOf[column] = m.rowOf[previous[column]]
	}
	m.rowOf[column] = start
	return true
}
