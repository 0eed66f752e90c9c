package chart

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// columns returns how many columns of a terminal a text takes, whatever the locale.
func columns(text string) (n int) {
	narrowLocale := runewidth.Condition{StrictEmojiNeutral: true}
	for _, c := range text {
		n += narrowLocale.RuneWidth(c)
	}
	return n
}

// tidy makes a label safe to show, and shortens it to a width. White space becomes blanks. What would steer a
// terminal, turn the rest of the line round, or be illegal in XML becomes the replacement character.
func tidy(label string, width int) string {
	const mostPerColumn = 8 // bounds the characters that have no width
	var kept []rune
	used, beforeEllipsis := 0, 0
	for _, c := range label {
		switch {
		case unicode.IsSpace(c):
			c = ' '
		case unicode.IsControl(c), unicode.Is(unicode.Bidi_Control, c), c == 0xfffe, c == 0xffff:
			c = unicode.ReplacementChar
		}
		if used += columns(string(c)); used > width || len(kept) > mostPerColumn*width {
			return string(kept[:beforeEllipsis]) + "…"
		}
		if kept = append(kept, c); used < width {
			beforeEllipsis = len(kept)
		}
	}
	return string(kept)
}

// tidyAll tidies each label, and returns the width of the widest too.
func tidyAll(labels []string, width int) (tidied []string, widest int) {
	for _, label := range labels {
		label = tidy(label, width)
		tidied, widest = append(tidied, label), max(widest, columns(label))
	}
	return tidied, widest
}

func blanks(n int) string { return strings.Repeat(" ", max(n, 0)) }

func alignRight(text string, width int) string { return blanks(width-columns(text)) + text }

func alignLeft(text string, width int) string { return text + blanks(width-columns(text)) }

// number writes a value for a reader: all of its whole part, and below 10,000 up to six significant digits.
func number(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "n/a"
	case x == 0:
		return "0"
	case size < 1e-4 || size >= 1e15:
		return scientific(rounded(x, 6))
	case size >= 1e4:
		return grouped(strconv.FormatFloat(x, 'f', 0, 64))
	}
	return grouped(strconv.FormatFloat(rounded(x, 6), 'f', -1, 64))
}

// rounded keeps some significant digits of x.
func rounded(x float64, digits int) float64 {
	if y, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64); err == nil {
		return y
	}
	return x
}

func scientific(x float64) string {
	digits, exponent, found := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	if !found || x == 0 {
		return digits
	}
	power, _ := strconv.Atoi(exponent) // FormatFloat wrote it
	return digits + "e" + strconv.Itoa(power)
}

// grouped puts commas between the thousands of a numeral.
func grouped(numeral string) string {
	end := len(numeral)
	if point := strings.IndexByte(numeral, '.'); point >= 0 {
		end = point
	}
	for i := end - 3; i > 0 && numeral[i-1] != '-'; i -= 3 {
		numeral = numeral[:i] + "," + numeral[i:]
	}
	return numeral
}
