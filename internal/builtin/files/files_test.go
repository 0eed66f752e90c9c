package files

import (
	"bytes"
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// A fixture is a Table in an empty folder.
type fixture struct {
	*testing.T
	*Table
	heap   heap.Heap
	output bytes.Buffer
}

func newFixture(t *testing.T, stdin io.Reader) *fixture {
	t.Chdir(t.TempDir())
	f := &fixture{T: t}
	f.Table = New(stdin, &f.output, &f.output)
	t.Cleanup(func() { f.Close(&f.heap) })
	return f
}

func needsShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a Unix shell")
	}
}

var str, num = arrays.String, arrays.Int

func (f *fixture) call(name string, args ...value) value {
	arg := args[0]
	if len(args) > 1 {
		arg = arrays.List(args...)
	}
	for _, op := range f.Group().Ops {
		if op.Name == name {
			return op.Apply(&f.heap, arg)
		}
	}
	panic("no operation " + name)
}

func (f *fixture) expect(got, want value) {
	f.Helper()
	if !arrays.Equal(got, want) {
		f.Errorf("got %s, want %s", arraytest.Show(got), arraytest.Show(want))
	}
}

func (f *fixture) expectFault(got value, part string) {
	f.Helper()
	if text, _ := got.Text(); got.Kind() != arrays.KindFault || !strings.Contains(text, part) {
		f.Errorf("got %s, want a fault with %q", arraytest.Show(got), part)
	}
}

func (f *fixture) expectInterrupt(name string, args ...value) {
	f.Helper()
	defer time.AfterFunc(30*time.Millisecond, func() { f.heap.SetInterrupted(true) }).Stop()
	defer func() {
		f.heap.SetInterrupted(false)
		if abort, _ := recover().(heap.Abort); !errors.Is(abort.Err, heap.ErrInterrupted) {
			f.Errorf("%s was not interrupted", name)
		}
	}()
	f.call(name, args...)
}

func TestTextIsUTF8AndFieldsAreBytes(t *testing.T) {
	f, name := newFixture(t, nil), str("mon café.txt")
	lines := arrays.List(str("é"), str(""), str(strings.Repeat("€", 3*bufferSize)))
	f.expect(f.call("putfile", name, lines), heap.NoExpr)
	f.expect(f.call("getfile", name), lines)
	f.expect(f.call("readfield", name, num(0), num(3)), str("Ã©\n"))
	f.expect(f.call("readfield", name, num(0), num(1<<60)), heap.EOF)
	f.expect(f.call("writefield", name, num(0), str("ÿ\r")), heap.NoExpr)
	f.expect(f.call("readfile", f.call("open", name, str("r")), num(3)), str("ÿ\r\n"))
	f.expectFault(f.call("writefield", name, num(0), str("€")), "below 256")
}

func TestBadLinesLeaveTheFileAlone(t *testing.T) {
	f := newFixture(t, nil)
	f.call("putfile", str("f"), str("kept"))
	f.expectFault(f.call("putfile", str("f"), arrays.List(str("a"), num(1))), "strings")
	f.expect(f.call("getfile", str("f")), arrays.List(str("kept")))
}

func TestBufferedOutputIsSeenAndFlushed(t *testing.T) {
	f := newFixture(t, nil)
	port := f.call("open", str("f"), str("w"))
	f.call("writefile", port, str("one"))
	f.expect(f.call("filelength", str("f")), num(4))
	f.call("writefile", port, str("two"))
	err := f.Close(&f.heap)
	if data, _ := os.ReadFile("f"); string(data) != "one\ntwo\n" || err != nil {
		t.Errorf("the file holds %q; error %v", data, err)
	}
}

func TestArraysComeBackFromADirectFile(t *testing.T) {
	f, g := newFixture(t, nil), arraytest.New(1)
	numbers := lists.Tabulate(&f.heap, []int{300}, heap.Int, nil)
	values := lists.Map(&f.heap, numbers, func(value) value { return g.Array() })
	port := f.call("open", str("db"), str("d"))
	f.expect(f.call("writearray", port, numbers, values), heap.NoExpr)
	f.expect(f.call("close", port), heap.NoExpr)
	port = f.call("open", str("db"), str("d"))
	f.expect(f.call("readarray", port, numbers), values)
	f.expect(f.call("eraserecord", port, arrays.Ints([]int64{298, 299, 298})), heap.NoExpr)
	f.expect(f.call("filetally", port), num(298))
	f.expectFault(f.call("writearray", port, num(1<<40), num(1)), "below")
}

func TestPipes(t *testing.T) {
	needsShell(t)
	f := newFixture(t, nil)
	from, to := f.call("open", str("echo a; echo b"), str("pr")), f.call("open", str("tr a-z A-Z"), str("pw"))
	f.call("writefile", to, f.call("readfile", from))
	f.expect(f.call("readfile", from), str("b"))
	f.expect(f.call("readfile", from), heap.EOF)
	f.expect(f.call("close", to), heap.NoExpr)
	f.expectFault(f.call("host", str("echo c; exit 3")), "status 3")
	f.expect(str(f.output.String()), str("A\nc\n"))
}

func TestWaitsAreInterruptible(t *testing.T) {
	needsShell(t)
	stdin, typist := io.Pipe()
	f, idle := newFixture(t, stdin), str("exec sleep 60")
	f.expectInterrupt("host", idle)
	from, to := f.call("open", idle, str("pr")), f.call("open", idle, str("pw"))
	f.expectInterrupt("readfile", from)
	f.expectInterrupt("close", from)
	f.expectInterrupt("writefile", to, str(strings.Repeat("x", 1<<21)))
	f.expectInterrupt("close", to)
	f.expectInterrupt("readscreen", str("? "))
	_, _ = io.WriteString(typist, "late\n")
	f.expect(f.call("readfile", num(0)), str("late"))
}

func TestEditPassesTheNameAsAnArgument(t *testing.T) {
	needsShell(t)
	f := newFixture(t, nil)
	t.Setenv("EDITOR", `printf "<%s> " --wait`)
	f.expect(f.Edit(&f.heap, str("-a; echo $HOME")), heap.NoExpr)
	f.expect(str(f.output.String()), str("<--wait> <./-a; echo $HOME> "))
}

type echoConsole struct{}

func (echoConsole) ReadLine(prompt string) (string, error) { return "after " + prompt, nil }
func (echoConsole) ReadKey() (rune, error)                 { return 'k', nil }

func TestConsoleTakesOverStandardInput(t *testing.T) {
	f := newFixture(t, strings.NewReader("éa\r\nb"))
	f.expect(f.readchar(&f.heap), arrays.Char('é'))
	f.expect(f.call("readscreen", str("> ")), str("a"))
	f.SetConsole(echoConsole{})
	f.expect(f.call("readscreen", str("this")), str("after this"))
	f.expect(f.call("readfile", num(0)), str("after "))
	f.expect(f.readchar(&f.heap), arrays.Char('k'))
}

func TestAnyArgumentIsSafeForAnOpenFile(t *testing.T) {
	f, g := newFixture(t, nil), arraytest.New(2)
	ports := []value{num(0), num(1), f.call("open", str("db"), str("d")), f.call("open", str("f"), str("c"))}
	for _, op := range f.Group().Ops {
		for i := 0; i < 500 && op.Effect != prim.Outside && op.Name != "close"; i++ {
			arg := arrays.List([]value{arraytest.OneOf(g, ports...), g.Nested(1), g.Array()}[:1+g.IntN(3)]...)
			before := arraytest.Show(arg)
			if op.Apply(&f.heap, arg); arraytest.Show(arg) != before {
				t.Fatalf("%s changed its argument %s", op.Name, before)
			}
		}
	}
}
