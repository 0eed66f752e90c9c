package text

import (
	"bytes"
	"errors"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
)

func numbersIn(h *heap.Heap, texts value) value {
	var numbers []value
	return record.MapTexts(h, "numbersin", texts, func(text []byte) (value, error) {
		numbers = numbers[:0]
		for at := 0; at < len(text); at++ {
			if !isDigit(text[at]) {
				continue
			}
			start, end := numberAround(text, at)
			number, err := parseNumber(text[start:end], endsInMinus(text[:start]))
			if err != nil {
				return number, err
			}
			h.Charge(heap.Values.Size(2))
			numbers, at = append(numbers, number), end
		}
		return h.List(numbers...), nil
	})
}

// numberAround returns the bounds of the unsigned number whose first digit is text[at]. A point belongs to
// it only if a digit follows, so that a number may end a sentence.
func numberAround(text []byte, at int) (start, end int) {
	start, end = at, skipDigits(text, at)
	if before, ok := bytes.CutSuffix(text[:at], []byte(".")); ok && !endsInWord(before) && !bytes.HasSuffix(before, []byte(".")) {
		start--
	} else if end+1 < len(text) && text[end] == '.' && isDigit(text[end+1]) {
		end = skipDigits(text, end+1)
	}
	if end+1 < len(text) && (text[end] == 'e' || text[end] == 'E') {
		exponent := end + 1
		if text[exponent] == '-' || text[exponent] == '+' {
			exponent++
		}
		if past := skipDigits(text, exponent); past > exponent {
			end = past
		}
	}
	return start, end
}

func skipDigits(text []byte, at int) int {
	for at < len(text) && isDigit(text[at]) {
		at++
	}
	return at
}

func endsInWord(text []byte) bool {
	c, _ := utf8.DecodeLastRune(text)
	return unicode.IsLetter(c) || unicode.IsDigit(c)
}

// endsInMinus tells a sign from the hyphen in a range, a date or a name.
func endsInMinus(text []byte) bool {
	c, size := utf8.DecodeLastRune(text)
	return (c == '-' || c == '−') && !endsInWord(text[:len(text)-size])
}

// parseNumber returns an integer if the digits spell one that fits, and otherwise a real.
func parseNumber(digits []byte, isNegative bool) (value, error) {
	sign := ""
	if isNegative {
		sign = "-"
	}
	text := sign + string(digits)
	if skipDigits(digits, 0) == len(digits) {
		if i, err := strconv.ParseInt(text, 10, 64); err == nil {
			return arrays.Int(i), nil
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return value{}, errors.New(record.Quote(text) + " is too large for a real")
	}
	return arrays.Real(x), nil
}
