package files

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/format/csv"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// csvOptions reads the left argument of readcsv or writecsv.
func csvOptions(v value, forWriting bool) (o csv.Options, err error) {
	names, values, ok := namedValues(v)
	if !ok {
		return o, errors.New("the options must be a pair of a name and a value, a list of such pairs, or a record")
	}
	for i, name := range names {
		name = strings.ToLower(name)
		if wanted := setCSVOption(&o, name, values[i], forWriting); wanted != "" {
			return o, fmt.Errorf("the option %s %s", name, wanted)
		}
	}
	return o, nil
}

// namedValues takes apart a record, a pair of a name and a value, or a list of such pairs.
func namedValues(v value) (names []string, values []value, ok bool) {
	if !heap.IsList(v) {
		return record.Fields(v)
	}
	add := func(pair value) bool {
		if !isPair(pair) || pair.Item(0).Kind() == arrays.KindChar {
			return false
		}
		name, ok := record.Name(pair.Item(0))
		if ok {
			names, values = append(names, name), append(values, pair.Item(1))
		}
		return ok
	}
	if add(v) {
		return names, values, true
	}
	for _, pair := range v.Items() {
		if !add(pair) {
			return nil, nil, false
		}
	}
	return names, values, true
}

// setCSVOption sets one option, or else says what is wrong with it.
func setCSVOption(o *csv.Options, name string, v value, forWriting bool) (complaint string) {
	text, isText := record.Name(v)
	switch {
	case name == "separator":
		if chars := []rune(text); len(chars) == 1 && csv.CanSeparate(chars[0]) && chars[0] != 0 {
			o.Separator = chars[0]
		} else if isText && text == "" && !forWriting {
			o.Separator = csv.None
		} else {
			return "must be one character, and no letter, digit, quote or line end"
		}
	case name == "decimal":
		if text != "." && text != "," {
			return "must be a point or a comma"
		}
		o.Decimal = text[0]
	case name == "heading":
		line, ok := v.Int()
		if on, isBool := v.Bool(); isBool {
			if line, ok = 0, true; on {
				line = 1
			}
		}
		if forWriting && (!ok || line < 0 || line > 1) {
			return "must be 1, or 0 for none"
		} else if !ok || line < 0 || line > math.MaxInt32 {
			return "must be the number of a line, from 1, or 0 for none"
		}
		if o.Heading = int(line); line == 0 {
			o.Heading = csv.None
		}
	case name == "guard":
		on, ok := prim.Switch(v)
		if !ok {
			return "must be true or false"
		}
		o.Unguarded = !on
	case forWriting:
		return "is unknown: there are separator, decimal, heading and guard"
	case name != "text":
		return "is unknown: there are separator, decimal, heading, text and guard"
	case v.Kind() == arrays.KindBool:
		o.AllText, _ = v.Bool()
	case text != "" && isText:
		o.Text = append(o.Text, text)
	default:
		for _, item := range v.Items() {
			if text, isText = record.Name(item); !isText {
				return "must be the name of a column, a list of names, or true for all"
			}
			o.Text = append(o.Text, text)
		}
	}
	return ""
}
