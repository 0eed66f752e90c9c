package chart

import "strings"

// A terminal gathers the lines of a drawing in text.
type terminal struct {
	width int
	lines []string
}

func (t *terminal) add(line string) {
	t.lines = append(t.lines, tidy(strings.TrimRight(line, " "), t.width))
}

// legend lists names after their symbols, on as many lines as that takes.
func (t *terminal) legend(indent int, symbols []rune, names []string) {
	line := ""
	for i, name := range names {
		entry := string(symbols[i]) + " " + tidy(name, max(t.width-indent-2, 1))
		if line != "" && indent+columns(line+entry) > t.width {
			t.add(blanks(indent) + line)
			line = ""
		}
		line += entry + "   "
	}
	if line != "" {
		t.add(blanks(indent) + line)
	}
}

// ruler draws a horizontal axis of n cells, from a column on, and under it the labels that have room. A vertical
// line comes down to the cell at joint.
func (t *terminal) ruler(indent, n, joint int, ticks []tick, cell func(at float64) int) {
	rule := []rune(strings.Repeat("─", n))
	labels := ""
	for _, tick := range ticks {
		at, width := cell(tick.at), columns(tick.label)
		rule[at] = '┬'
		start := max(0, min(indent+at-width/2, t.width-width))
		if used := columns(labels); used == 0 || start > used {
			labels += blanks(start-used) + tick.label
		}
	}
	switch {
	case rule[joint] == '┬' && joint == 0:
		rule[joint] = '├'
	case rule[joint] == '┬' && joint == n-1:
		rule[joint] = '┤'
	case rule[joint] == '┬':
		rule[joint] = '┼'
	case joint == 0:
		rule[joint] = '└'
	default:
		rule[joint] = '┴'
	}
	t.add(blanks(indent) + string(rule))
	t.add(labels)
}

// A braille is a grid of cells, each of which shows two by four dots, or else a marker.
type braille [][]rune

const (
	dotsAcross, dotsDown = 2, 4
	noDots               = '\u2800'
)

func newBraille(width, height int) braille {
	b := make(braille, height)
	for i := range b {
		b[i] = []rune(blanks(width))
	}
	return b
}

// dot sets a dot, counted from the top left, unless a marker has its cell.
func (b braille) dot(x, y int) {
	bits := [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	cell := &b[y/dotsDown][x/dotsAcross]
	if *cell == ' ' {
		*cell = noDots
	}
	if *cell&^0xff == noDots {
		*cell |= bits[y%dotsDown][x%dotsAcross]
	}
}

func (b braille) mark(x, y int, marker rune) { b[y/dotsDown][x/dotsAcross] = marker }

func (b braille) line(x0, y0, x1, y1 int) {
	steps := max(x1-x0, x0-x1, y1-y0, y0-y1, 1)
	for i := 0; i <= steps; i++ {
		b.dot((x0*(steps-i)+x1*i+steps/2)/steps, (y0*(steps-i)+y1*i+steps/2)/steps)
	}
}
