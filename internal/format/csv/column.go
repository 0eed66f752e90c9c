package csv

import (
	"bytes"
	"fmt"
	"net/netip"
)

// A Type says which field of a Column holds its cells.
type Type uint8

// The types.
const (
	Text Type = iota
	Integers
	Reals
)

// A Column is the cells under one name.
type Column struct {
	Name     string
	Type     Type
	Texts    Texts
	Integers []int64
	Reals    []float64
	Missing  []uint32 // the rows, in order, that have no number
}

// convert reads the cells as numbers with a decimal mark, if they all are.
func (c *Column) convert(m Meter, decimal byte) bool {
	var integers []int64
	var reals []float64
	var missing []uint32
	n, numeric := c.Texts.Len(), false
	for i := range n {
		if i%4096 == 0 {
			m.Poll()
		}
		text := c.Texts.At(i)
		switch x := parseNumber(text, decimal); {
		case x.kind == integer && reals == nil:
			if integers == nil {
				integers = reserve(m, integers, n)[:n]
			}
			integers[i], numeric = x.i, true
		case x.kind >= integer:
			if reals == nil {
				reals = reserve(m, reals, n)[:n]
				for j, whole := range integers {
					reals[j] = float64(whole)
				}
			}
			reals[i], numeric = x.x, true
		case isMissing(text):
			missing, numeric = append(reserve(m, missing, 1), uint32(i)), numeric || showsNumbers(text)
		default:
			return false
		}
	}
	switch {
	case !numeric:
		return false
	case reals != nil:
		c.Type, c.Reals = Reals, reals
	case integers != nil:
		c.Type, c.Integers = Integers, integers
	default:
		c.Type, c.Integers = Integers, reserve(m, integers, n)[:n]
	}
	c.Texts, c.Missing = Texts{}, missing
	return true
}

// allows reports whether every cell is missing or a number with that decimal mark.
func (c *Column) allows(decimal byte) bool {
	for text := range c.Texts.all() {
		if parseNumber(text, decimal).kind < integer && !isMissing(text) {
			return false
		}
	}
	return true
}

func (c *Column) has(mark byte) bool { return bytes.IndexByte(c.Texts.Bytes, mark) >= 0 }

// isAddresses reports whether the cells are like 192.168.100.200, whose points are no thousands marks.
func (c *Column) isAddresses() bool {
	for text := range c.Texts.all() {
		if isMissing(text) {
			continue
		}
		if _, err := netip.ParseAddr(string(text)); err != nil {
			return false
		}
	}
	return true
}

// findNumbers converts the columns of numbers. Each shows its own decimal mark, unless all its marks
// stand before three digits. It then follows the other columns.
func (r *reader) findNumbers() error {
	var doubtful []*column
	var points, commas bool // whether some column shows that decimal mark
	for k := range r.columns {
		switch c := &r.columns[k]; {
		case c.isText:
		case r.Decimal != 0:
			c.convert(r.meter, r.Decimal)
		case !c.has('.') && !c.has(','):
			c.convert(r.meter, '.')
		case c.isAddresses():
		case !c.allows(','):
			points = c.convert(r.meter, '.') || points
		case !c.allows('.'):
			commas = c.convert(r.meter, ',') || commas
		default:
			doubtful = append(doubtful, c)
		}
	}
	// Semicolons are the custom where the comma is the decimal mark. Elsewhere 1.234 is what it seems.
	semicolons := r.separator == ";"
	for _, c := range doubtful {
		switch {
		case points && !commas, !c.has(',') && !semicolons && (points || !commas):
			c.convert(r.meter, '.')
		case commas && !points && (semicolons || !c.has('.')):
			c.convert(r.meter, ',')
		default:
			return r.twoReadings(c)
		}
	}
	return nil
}

func (r *reader) twoReadings(c *column) error {
	row := 0
	for !bytes.ContainsAny(c.Texts.At(row), ".,") {
		row++
	}
	text := c.Texts.At(row)
	return fmt.Errorf("line %d, column %s: %s is ambiguous, and could be %v or %v; give the option decimal, or text",
		r.lines[row], excerpt([]byte(c.Name)), text, parseNumber(text, '.').x, parseNumber(text, ',').x)
}

func (c *Column) removeGuards() {
	if !c.has(guard) {
		return
	}
	if looksNumeric(c.Texts.all(), 1) {
		c.Texts.shorten(func(text []byte) []byte { return bytes.TrimPrefix(text, []byte{guard}) })
	} else {
		c.Texts.shorten(unguarded)
	}
}
