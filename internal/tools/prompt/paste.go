package prompt

import (
	"strings"
	"unicode/utf8"
)

// The line editor treats every control character as a key, and acts on it or drops it. So a control character in
// pasted text goes through the editor as a stand-in, which is its Unicode control picture, such as ␉ for a tab. The
// pictures themselves, and DEL, have stand-ins among the Unicode noncharacters.
const (
	firstPicture  = '␀'
	firstReserved = '\uFDD0'
	delStandIn    = '\uFFFE'
	del           = 0x7f
)

func standIn(c rune) rune {
	switch {
	case c < ' ':
		return firstPicture + c
	case c == del:
		return delStandIn
	case firstPicture <= c && c < firstPicture+' ':
		return firstReserved + c - firstPicture
	}
	return c
}

func original(c rune) rune {
	switch {
	case firstPicture <= c && c < firstPicture+' ':
		return c - firstPicture
	case c == delStandIn:
		return del
	case firstReserved <= c && c < firstReserved+' ':
		return firstPicture + c - firstReserved
	}
	return c
}

func toEditor(text string) string   { return strings.Map(standIn, text) }
func fromEditor(text string) string { return strings.Map(original, text) }

// A terminal in bracketed paste mode puts these around a paste.
const (
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// editingKeys are the controls that people press and that text hardly ever holds: Ctrl-A to F, H, N,
// P, R, T, U, W and Y, and Backspace.
const editingKeys = "\x01\x02\x03\x04\x05\x06\x08\x0e\x10\x12\x14\x15\x17\x19\x7f"

// A pasteFilter distinguishes pasted text from typed keys, by looking at the input that arrives together in one
// burst.
type pasteFilter struct {
	bracketed   bool // a paste has started and not ended
	afterReturn bool // a \n that comes next belongs to the last line
}

// filter returns a burst of input with \n for each line end, and stand-ins for the controls that are text.
// A byte that is not UTF-8 is taken for Latin-1, as it is in a file.
func (f *pasteFilter) filter(burst string) string {
	var out strings.Builder
	afterText, pasting := false, false
	for burst != "" {
		if strings.HasPrefix(burst, pasteStart) || strings.HasPrefix(burst, pasteEnd) {
			f.bracketed, burst = strings.HasPrefix(burst, pasteStart), burst[len(pasteStart):]
			continue
		}
		c, size := utf8.DecodeRuneInString(burst)
		if size == 1 {
			c = rune(burst[0])
		}
		burst = burst[size:]
		isText := f.bracketed || c >= ' ' && c != del
		switch {
		case c == '\n' && f.afterReturn:
		case c == '\n' || c == '\r':
			out.WriteByte('\n')
			isText, pasting = true, true
		case isText:
			out.WriteRune(standIn(c))
		case !isPasted(c, burst, afterText, pasting):
			out.WriteRune(c)
		case c == 0: // Ctrl-Space amid text was meant for a blank
			out.WriteByte(' ')
			isText = true
		default:
			out.WriteRune(standIn(c))
			isText, pasting = true, true
		}
		afterText, f.afterReturn = isText, c == '\r'
	}
	return out.String()
}

// isPasted guesses whether a control character was pasted rather than typed. It goes by the rest of the burst, by
// whether text came just before, and by whether the burst is already known to be a paste.
func isPasted(c rune, rest string, afterText, pasting bool) bool {
	switch {
	case strings.ContainsRune(editingKeys, c):
		return false
	case c == '\t': // a user who presses Tab waits for the completion before typing on
		rest = strings.TrimLeft(rest, "\t")
		return pasting || rest != "" && !strings.Contains(editingKeys, rest[:1])
	case c == '\x1b': // a colour escape sequence can only have been pasted
		parameters, ok := strings.CutPrefix(rest, "[")
		return ok && strings.HasPrefix(strings.TrimLeft(parameters, "0123456789;"), "m")
	}
	return afterText && rest != ""
}
