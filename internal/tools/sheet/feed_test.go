package sheet

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// recordedFeed returns a feed, and a function that returns what it has sent since the last call.
func recordedFeed() (*Feed, func() []string) {
	var sent []string
	f := &Feed{
		OnText: func(s Stream, text string) { sent = append(sent, string(s)+" "+text) },
		OnFull: func() { sent = append(sent, "full") },
	}
	return f, func() (latest []string) {
		f.lock.Lock()
		defer f.lock.Unlock()
		latest, sent = sent, nil
		return latest
	}
}

func TestFeedGathersWholeCharactersInOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f, sent := recordedFeed()
		for _, step := range []struct {
			stream Stream
			pieces []string
			want   []string
		}{
			{Stdout, []string{"a", "b", "€"[:2]}, []string{"stdout ab"}},
			{Stdout, []string{"€"[2:], "é"}, []string{"stdout €é"}},
			{Stdout, []string{"é"[:1]}, nil},
			{Stderr, []string{"c"}, []string{"stdout " + "é"[:1], "stderr c"}},
		} {
			for _, piece := range step.pieces {
				_, _ = io.WriteString(f.Writer(step.stream), piece)
			}
			time.Sleep(2 * textDelay)
			if got := sent(); !slices.Equal(got, step.want) {
				t.Errorf("after %q it sent %q, want %q", step.pieces, got, step.want)
			}
		}
	})
}

func TestFeedIsBounded(t *testing.T) {
	for name, flood := range map[string]func(*Feed){
		"text":    func(f *Feed) { _, _ = io.WriteString(f.Writer(Stdout), strings.Repeat("x", MostText/mostOutputs*2)) },
		"outputs": func(f *Feed) { f.Offer(func() int { return 1 }); f.Offer(func() int { return 1 }) },
		"bytes":   func(f *Feed) { f.Offer(func() int { return mostBytes / 10 }) },
		"streams": func(f *Feed) { _, _ = f.Writer(Stdout).Write(nil); _, _ = f.Writer(Stderr).Write(nil) },
	} {
		f, sent := recordedFeed()
		for range mostOutputs {
			flood(f)
		}
		f.Flush()
		if got := sent(); len(got) == 0 || slices.Index(got, "full") != len(got)-1 {
			t.Errorf("%s: the %d things sent do not end with the one notice", name, len(got))
		}
		var calls []string
		call := func(name string) func() int { return func() int { calls = append(calls, name); return 0 } }
		f.Offer(call("offered"))
		f.Insist(call("insisted"))
		f.Renew()
		f.Offer(call("renewed"))
		if !slices.Equal(calls, []string{"insisted", "renewed"}) {
			t.Errorf("%s: it sent %q", name, calls)
		}
	}
}
