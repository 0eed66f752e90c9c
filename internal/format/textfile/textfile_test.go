package textfile

import (
	"encoding/binary"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"
)

func inUTF16(order binary.AppendByteOrder, s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

var samples = []struct{ name, data, want string }{
	{"empty", "", ""},
	{"plain", "a\n\nb\n", "a\n\nb\n"},
	{"no last newline", "a\nb", "a\nb"},
	{"CRLF", "a\r\n\r\nb\r\n", "a\n\nb\n"},
	{"CR", "a\r\rb\r", "a\n\nb\n"},
	{"Ctrl-Z", "a\x1ab\r\n\x1a", "a\x1ab\n"},
	{"UTF-8 mark", "\ufeffcafé\n", "café\n"},
	{"Windows-1252", "caf\xe9 \x80\x93\x94\r\n", "café €“”\n"},
	{"a stray byte", "Zo\xeb in Köln, 5 €", "Zoë in Köln, 5 €"},
	{"a zero byte", "a\x00b\n", "a\x00b\n"},
	{"UTF-16LE mark", inUTF16(binary.LittleEndian, "\ufeff日本 😀\r\nĊ\x1a"), "日本 😀\nĊ"},
	{"UTF-16BE mark", inUTF16(binary.BigEndian, "\ufeff日本 😀\rb"), "日本 😀\nb"},
	{"UTF-16LE", inUTF16(binary.LittleEndian, "sum 1 2"), "sum 1 2"},
	{"UTF-16BE", inUTF16(binary.BigEndian, "\nпривет\n"), "\nпривет\n"},
	{"UTF-32 mark", "\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00", "a\n"},
	{"long lines", strings.Repeat(strings.Repeat("é", 50_000)+"\r\n", 3), strings.Repeat(strings.Repeat("é", 50_000)+"\n", 3)},
}

// trickle gives the head of data at once, as a file does, and the rest a byte at a time.
func trickle(data string) io.Reader {
	head := min(len(data), HeadSize)
	return io.MultiReader(strings.NewReader(data[:head]), iotest.OneByteReader(strings.NewReader(data[head:])))
}

func checkLines(t *testing.T, data, want string) {
	t.Helper()
	r := NewReader(trickle(data))
	for line := range strings.Lines(want) {
		if got, err := r.ReadLine(); err != nil || got != strings.TrimSuffix(line, "\n") {
			t.Fatalf("ReadLine = %.40q, %v; want %.40q", got, err, line)
		}
	}
	if got, err := r.ReadLine(); !errors.Is(err, io.EOF) {
		t.Fatalf("ReadLine at the end = %q, %v", got, err)
	}
}

func TestSamples(t *testing.T) {
	for _, sample := range samples {
		t.Run(sample.name, func(t *testing.T) {
			if got := Decode([]byte(sample.data)); got != sample.want {
				t.Errorf("Decode = %.40q, want %.40q", got, sample.want)
			}
			checkLines(t, sample.data, sample.want)
			var chars []rune
			for r := NewReader(trickle(sample.data)); ; {
				c, err := r.ReadChar()
				if err != nil {
					break
				}
				chars = append(chars, c)
			}
			if string(chars) != sample.want {
				t.Errorf("ReadChar gave %.40q, want %.40q", string(chars), sample.want)
			}
		})
	}
}

func TestFailedReadLosesNothing(t *testing.T) {
	r := NewReader(iotest.TimeoutReader(io.MultiReader(strings.NewReader("first "), strings.NewReader("line\n"))))
	if _, err := r.ReadLine(); !errors.Is(err, iotest.ErrTimeout) {
		t.Fatalf("got %v, want the source's error", err)
	}
	if line, err := r.ReadLine(); line != "first line" || err != nil {
		t.Errorf("got %q, %v", line, err)
	}
}

func TestBytesAreExact(t *testing.T) {
	r := NewReader(iotest.OneByteReader(strings.NewReader("title\r\n\xff\r\n\x1a")))
	line, _ := r.ReadLine()
	if data, err := r.ReadBytes(9); line != "title" || string(data) != "\xff\r\n\x1a" || err != nil {
		t.Errorf("got %q, then %q, %v", line, data, err)
	}
	if _, err := r.ReadBytes(1); !errors.Is(err, io.EOF) {
		t.Errorf("got %v at the end", err)
	}
}

func FuzzReaderAgreesWithDecode(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.data[:min(len(sample.data), 1000)])
	}
	f.Fuzz(func(t *testing.T, data string) {
		want := Decode([]byte(data))
		if !utf8.ValidString(want) || strings.Contains(want, "\r") {
			t.Fatalf("Decode = %q", want)
		}
		checkLines(t, data, want)
	})
}

func TestWindows1252ThatIsPartlyValidUTF8(t *testing.T) {
	checkLines(t, "\x84Fu\xdf\x93", "„Fuß“")
}

func TestEveryByteOfWindows1252ReadsBack(t *testing.T) {
	for b := range 256 {
		data := string([]byte{byte(b)})
		if back, ok := ToWindows1252(FromBytes([]byte(data))); !ok || back != data {
			t.Errorf("%q came back as %q, %v", data, back, ok)
		}
	}
	for _, text := range []string{"λ", "\uFFFD"} {
		if data, ok := ToWindows1252(text); ok {
			t.Errorf("%q was encoded as %q", text, data)
		}
	}
}

// A line decodes alike whole and by characters, also with stray surrogates, marks and a cut-off end.
func TestLinesDecodeAsTheirCharactersDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := []byte{0, 0, 0, 1, 'a', 0x11, 0xd8, 0xdc, 0xfd, 0xfe, 0xff}
	for range 20_000 {
		line := make([]byte, random.IntN(13))
		for i := range line {
			line[i] = parts[random.IntN(len(parts))]
		}
		for _, e := range []encoding{{2, binary.LittleEndian}, {2, binary.BigEndian}, {4, binary.LittleEndian}, {4, binary.BigEndian}} {
			if got, want := e.decode(line), e.decodeByChar(line); got != want {
				t.Fatalf("% x in %v gave %q, want %q", line, e, got, want)
			}
		}
	}
}
