package token

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Mode is a set of options for Scan.
type Mode uint8

// The options.
const (
	// ScanComplex reads 3j4 as one number, as V4 does, and not as 3 beside the name J4.
	ScanComplex Mode = 1 << iota
	// JoinLines drops the line breaks within a string, as is done in scripts.
	JoinLines
)

// Scan returns the tokens of src, of which the last is EOF. Its error is an *Error.
func Scan(src *Source, mode Mode) ([]Token, error) {
	tokens := make([]Token, 0, len(src.Text)/4+1)
	for t, err := range All(src, mode) {
		if err != nil {
			return nil, err
		}
		tokens = append(tokens, t)
	}
	return tokens, nil
}

// All yields the tokens of src one by one. It ends with EOF, or with an *Error.
func All(src *Source, mode Mode) iter.Seq2[Token, error] {
	return func(yield func(Token, error) bool) {
		s := scanner{src: src, text: src.Text, mode: mode}
		for {
			if t, err := s.scan(); !yield(t, err) || t.Kind == EOF {
				return
			}
		}
	}
}

type scanner struct {
	src       *Source
	text      string
	mode      Mode
	start, at int // of the token being read, and of its next byte
}

// scan returns the next token, which with an error is EOF.
func (s *scanner) scan() (Token, error) {
	end := s.at
	s.skipWhile(unicode.IsSpace)
	if s.at == len(s.text) {
		return Token{Kind: EOF, Pos: Pos(end)}, nil
	}
	s.start = s.at
	kind, err := s.next()
	if err != nil {
		return Token{}, err
	}
	return s.token(kind), nil
}

func (s *scanner) token(kind Kind) Token {
	text := s.text[s.start:s.at]
	switch {
	case kind == Name && strings.Trim(text, "loLO") == "":
		kind = Bits
	case kind == Name:
		text = strings.ToUpper(text)
		if word, ok := reserved[text]; ok {
			kind = word
		}
	case kind == String && s.mode&JoinLines != 0:
		text = strings.ReplaceAll(text, "\n", "")
	case text == "`" || text == "`\n" && s.mode&JoinLines != 0:
		text = "` " // an editor has trimmed the blank
	}
	return Token{kind, text, Pos(s.start)}
}

var delimiters = [...]struct {
	text string
	kind Kind
}{
	{":=", Gets}, {"<<", LeftBracket}, {">>", RightBracket}, {"<=", Name}, {">=", Name}, {"~=", Name},
	{"(", LeftParen}, {")", RightParen}, {"[", LeftBracket}, {"]", RightBracket}, {"{", LeftBrace}, {"}", RightBrace},
	{",", Comma}, {";", Semicolon}, {":", Colon}, {"#", AtAll}, {"|", AtSlice}, {"!", Cast}, {".", Dot},
}

// symbols are the glyphs that are names by themselves.
const symbols = `+-*/<=>^~\$`

func (s *scanner) next() (Kind, error) {
	if startsNumber(s.text[s.at:]) {
		return s.number()
	}
	for _, d := range &delimiters {
		if d.text[0] == s.text[s.at] && strings.HasPrefix(s.text[s.at:], d.text) {
			s.at += len(d.text)
			return d.kind, nil
		}
	}
	switch c := s.take(); {
	case isLetter(c):
		s.skipWhile(func(c rune) bool { return isLetter(c) || isDigit(c) })
		return Name, nil
	case strings.ContainsRune(symbols, c):
		return Name, nil
	case c == '@':
		return s.atSigns(), nil
	case c == '"':
		s.skipWhile(inPhrase)
		return Phrase, nil
	case c == '?':
		s.skipWhile(inPhrase)
		return Fault, nil
	case c == '%':
		s.skipWhile(func(c rune) bool { return c != ';' })
		return Comment, nil
	case c == '`':
		s.take()
		return Char, nil
	case c == '\'':
		return s.string()
	default:
		return EOF, s.error(stray(c))
	}
}

// atSigns distinguishes @ from @@. There may be blanks between the two signs, because canonical text
// puts them there.
func (s *scanner) atSigns() Kind {
	first := s.at
	if s.skipWhile(unicode.IsSpace); s.accept("@") {
		return AtPath
	}
	s.at = first
	return At
}

func (s *scanner) string() (Kind, error) {
	for {
		s.skipWhile(func(c rune) bool { return c != '\'' })
		if !s.accept("'") {
			return EOF, s.error("this string has no closing quote")
		}
		if !s.accept("'") {
			return String, nil
		}
	}
}

func startsNumber(text string) bool {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "-"), ".")
	return text != "" && isDigit(rune(text[0]))
}

func (s *scanner) number() (Kind, error) {
	kind, err := s.real()
	if rest := s.text[s.at:]; err == nil && s.mode&ScanComplex != 0 && rest != "" && startsNumber(rest[1:]) && s.accept("jJ") {
		_, err = s.real()
		kind = Complex
	}
	return kind, err
}

func (s *scanner) real() (Kind, error) {
	kind := Int
	s.accept("-")
	s.skipWhile(isDigit)
	if s.accept(".") {
		kind = Real
		s.skipWhile(isDigit)
		if s.accept(".") {
			return EOF, s.error("this number has two decimal points")
		}
	}
	if s.accept("eE") {
		kind = Real
		s.accept("+-")
		if !s.accept("0123456789") {
			return EOF, s.error("this number's exponent has no digits")
		}
		s.skipWhile(isDigit)
	}
	return kind, nil
}

func (s *scanner) take() rune {
	c, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.at += size
	return c
}

// accept takes the next byte if it is in the set.
func (s *scanner) accept(set string) bool {
	if s.at == len(s.text) || strings.IndexByte(set, s.text[s.at]) < 0 {
		return false
	}
	s.at++
	return true
}

func (s *scanner) skipWhile(wanted func(rune) bool) {
	for s.at < len(s.text) {
		c, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !wanted(c) {
			return
		}
		s.at += size
	}
}

func (s *scanner) error(message string) error {
	return &Error{Position: s.src.Position(Pos(s.start)), Message: message}
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

// isLetter reports whether c is a letter in a name. Names are converted between cases, so the few
// letters that such a conversion would not preserve are excluded.
func isLetter(c rune) bool {
	if c < utf8.RuneSelf {
		return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c == '&'
	}
	upper := unicode.ToUpper(c)
	return unicode.IsLetter(c) && upper >= utf8.RuneSelf && unicode.ToUpper(unicode.ToLower(c)) == upper
}

func inPhrase(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune("()[]{},;#", c) }

// stray returns the error message for a character that starts no token. Most such characters come from
// word processors.
func stray(c rune) string {
	for _, lookalike := range []struct{ glyphs, name, ascii string }{
		{"‘’‚′´", "a curly quote", "'"},
		{"“”„″", "a curly double quote", `"`},
		{"−¯", "a Unicode minus sign", "-"},
		{"–—‐‑", "a dash", "-"},
		{"×", "a multiplication sign", "*"},
		{"÷", "a division sign", "/"},
		{"≤", "a less-or-equal sign", "<="},
		{"≥", "a greater-or-equal sign", ">="},
		{"≠", "a not-equal sign", "~="},
		{"←", "an arrow", ":="},
	} {
		if strings.ContainsRune(lookalike.glyphs, c) {
			return fmt.Sprintf("%c (%U) is %s; type %s instead", c, c, lookalike.name, lookalike.ascii)
		}
	}
	return fmt.Sprintf("the character %#U has no meaning outside a string", c)
}
