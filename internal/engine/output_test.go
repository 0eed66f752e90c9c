package engine

import (
	"strings"
	"testing"
)

type writeLog []string

func (l *writeLog) Write(data []byte) (int, error) {
	*l = append(*l, string(data))
	return len(data), nil
}

func TestOutputIsWrittenInWholeLines(t *testing.T) {
	var writes writeLog
	var want strings.Builder
	e := New(Config{Stdout: &writes})
	for _, width := range []int{7, 1000, 5 * outputBufferSize} {
		for range 1 + 3*outputBufferSize/width {
			for _, piece := range []string{strings.Repeat("x", width), "\n"} {
				_, _ = e.Out.Write([]byte(piece))
				want.WriteString(piece)
			}
		}
	}
	if err := e.Close(); err != nil || strings.Join(writes, "") != want.String() || len(writes) < 5 {
		t.Fatalf("%d writes gave other text; error %v", len(writes), err)
	}
	for i, data := range writes {
		if !strings.HasSuffix(data, "\n") {
			t.Errorf("write %d ends within a line", i)
		}
	}
}
