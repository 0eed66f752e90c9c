package kernel

// A small product is three plain loops. A large one is cut into patches of the result, which the
// cores share. A patch is computed slab by slab of the inner axis: each narrow panel of b is
// packed where it stays in the first-level cache, and multiplied by tileRows rows of a at a time,
// with the sums in registers.

const (
	tileRows    = 4
	maxTileCols = 16
	slabDepth   = 128
	patchRows   = 24 * tileRows
	patchCols   = 8 * maxTileCols

	tiledMin    = 1 << 10 // the fewest multiplications for which packing is worthwhile
	parallelMin = 1 << 21 // the fewest multiplications for which using other cores is worthwhile
)

// MatMul sets the n×p table dst to the product of the n×m table a and the m×p table b. Each item
// is the left-to-right sum, from zero, of rounded products. A large product starts goroutines.
func MatMul(dst, a, b []float64, n, m, p int, stop func() bool) {
	dst, a, b = dst[:n*p], a[:n*m], b[:m*p]
	work := float64(len(dst)) * float64(m)
	if work < tiledMin {
		clear(dst)
		if work > 0 {
			(&product{dst, a, b, m, p}).addPlain(interval{0, n}, interval{0, m}, interval{0, p})
		}
		return
	}
	pr := product{dst, a, b, m, p}
	down, across := (n+patchRows-1)/patchRows, (p+patchCols-1)/patchCols
	patch := func(i int) {
		pr.patch(piece(i/across*patchRows, patchRows, n), piece(i%across*patchCols, patchCols, p), stop)
	}
	if work >= parallelMin {
		parallel(down*across, patch)
		return
	}
	for i := range down * across {
		patch(i)
	}
}

// An interval is the positions from start up to, but not including, end.
type interval struct{ start, end int }

// piece is the interval of the given length at start, cut off at limit.
func piece(start, length, limit int) interval { return interval{start, min(start+length, limit)} }

func (v interval) len() int { return v.end - v.start }

// A product holds the tables of MatMul: a has m columns, and b and dst have p.
type product struct {
	dst, a, b []float64
	m, p      int
}

func (pr *product) patch(rows, cols interval, stop func() bool) {
	if stopped(stop) {
		return
	}
	for i := rows.start; i < rows.end; i++ {
		clear(pr.dst[i*pr.p:][cols.start:cols.end])
	}
	tiled := interval{rows.start, rows.end - rows.len()%tileRows}
	width := tileCols()
	var panel [slabDepth * maxTileCols]float64
	for k := 0; k < pr.m && !stopped(stop); k += slabDepth {
		slab := piece(k, slabDepth, pr.m)
		for j := cols.start; j < cols.end && tiled.len() > 0; j += width {
			pr.addPanel(panel[:slab.len()*width], tiled, slab, piece(j, width, cols.end))
		}
		pr.addPlain(interval{tiled.end, rows.end}, slab, cols)
	}
}

// addPlain adds to part of dst the terms that come from a slab of the inner axis.
// Here and in addTile, converting a product to float64 keeps the compiler from fusing it with the sum.
func (pr *product) addPlain(rows, slab, cols interval) {
	for i := rows.start; i < rows.end; i++ {
		sums, factors := pr.dst[i*pr.p:][cols.start:cols.end], pr.a[i*pr.m:][slab.start:slab.end]
		b := pr.b[slab.start*pr.p+cols.start:]
		if len(sums) < 4 {
			for j, sum := range sums {
				for k, x := range factors {
					sum += float64(x * b[k*pr.p+j])
				}
				sums[j] = sum
			}
			continue
		}
		for k, x := range factors {
			for j, y := range b[k*pr.p:][:len(sums)] {
				sums[j] += float64(x * y)
			}
		}
	}
}

// addPanel is addPlain for whole tiles of rows, and for no more columns than a tile has.
func (pr *product) addPanel(panel []float64, rows, slab, cols interval) {
	width, used := tileCols(), cols.len()
	if used < width {
		clear(panel)
	}
	copyTable(panel, width, pr.b[slab.start*pr.p+cols.start:], pr.p, slab.len(), used)
	var edge [tileRows * maxTileCols]float64
	for i := rows.start; i < rows.end; i += tileRows {
		sums, a := pr.dst[i*pr.p+cols.start:], pr.a[i*pr.m+slab.start:]
		if used == width {
			addTile(sums, pr.p, a, pr.m, panel)
			continue
		}
		copyTable(edge[:], width, sums, pr.p, tileRows, used)
		addTile(edge[:], width, a, pr.m, panel)
		copyTable(sums, pr.p, edge[:], width, tileRows, used)
	}
}

func copyTable(dst []float64, dstStride int, src []float64, srcStride, rows, cols int) {
	for i := range rows {
		copy(dst[i*dstStride:][:cols], src[i*srcStride:])
	}
}

// tileCols is the width of the tile that addTile computes: two registers.
func tileCols() int {
	switch {
	case hasAVX512:
		return 16
	case hasAVX2:
		return 8
	}
	return 2
}

// addTile adds the product of tileRows rows of a and a panel to the tile at the start of sums.
func addTile(sums []float64, sumStride int, a []float64, aStride int, panel []float64) {
	switch {
	case hasAVX512:
		addTileAVX512(sums, sumStride, a, aStride, panel)
		return
	case hasAVX2:
		addTileAVX2(sums, sumStride, a, aStride, panel)
		return
	}
	depth := len(panel) / 2
	a0, a1, a2, a3 := a[:depth], a[aStride:][:depth], a[2*aStride:][:depth], a[3*aStride:][:depth]
	r0, r1, r2, r3 := sums, sums[sumStride:], sums[2*sumStride:], sums[3*sumStride:]
	s00, s01, s10, s11, s20, s21, s30, s31 := r0[0], r0[1], r1[0], r1[1], r2[0], r2[1], r3[0], r3[1]
	for k := range a0 {
		y0, y1 := panel[2*k], panel[2*k+1]
		s00, s01 = s00+float64(a0[k]*y0), s01+float64(a0[k]*y1)
		s10, s11 = s10+float64(a1[k]*y0), s11+float64(a1[k]*y1)
		s20, s21 = s20+float64(a2[k]*y0), s21+float64(a2[k]*y1)
		s30, s31 = s30+float64(a3[k]*y0), s31+float64(a3[k]*y1)
	}
	r0[0], r0[1], r1[0], r1[1], r2[0], r2[1], r3[0], r3[1] = s00, s01, s10, s11, s20, s21, s30, s31
}
