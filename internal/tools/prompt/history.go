package prompt

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/nial/nial/internal/format/disk"
)

// A history is the lines of this run and of earlier ones. Each line is appended to the file as it is entered, so
// concurrent runs can share the file and a killed run loses nothing. Errors in reading or writing the file are
// ignored.
type history struct {
	lines  []string
	loaded bool
}

// historyPath returns the file, or "" if none is wanted.
func historyPath() string {
	if path, set := os.LookupEnv("NIAL_HISTORY"); set {
		return path
	}
	if home, err := os.UserHomeDir(); err == nil {
		return filepath.Join(home, ".nial_history")
	}
	return ""
}

// all returns the lines that the editor has room for, the oldest first.
func (h *history) all() []string {
	if !h.loaded {
		h.load()
	}
	return h.lines[max(len(h.lines)-liner.HistoryLimit, 0):]
}

func (h *history) load() {
	h.loaded = true
	path := historyPath()
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return
	}
	data, _ := os.ReadFile(path)
	h.lines = strings.FieldsFunc(string(data), func(c rune) bool { return c == '\n' })
	if len(h.lines) > 2*liner.HistoryLimit {
		// A history that cannot be trimmed is left as it is.
		_ = disk.Replacement{}.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.Join(h.all(), "\n")+"\n")
			return err
		})
	}
}

func (h *history) add(line string) {
	if lines := h.all(); isBlank(line) || len(lines) > 0 && lines[len(lines)-1] == line {
		return
	}
	h.lines = append(h.lines, line)
	if file, err := os.OpenFile(historyPath(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		_, _ = file.WriteString(line + "\n")
		_ = file.Close()
	}
}
