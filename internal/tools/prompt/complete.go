package prompt

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// maxCompletions is the number of completions that the line editor lists without asking for confirmation.
const maxCompletions = 100

// indentation is what Tab gives where there is nothing to complete, as after a blank or a number.
const indentation = "  "

// complete splits the text before the cursor into a head and a last word, and returns the head and the possible
// completions of that word.
func complete(e *engine.Engine, text string) (head string, words []string) {
	head = strings.TrimRightFunc(text, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '&' })
	lastWord := strings.LastIndexAny(text, " \t") + 1
	switch quote, phrase := openQuote(text), strings.IndexByte(text[lastWord:], '"'); {
	case quote >= 0:
		head = text[:quote+1]
		words = fileNames(text[len(head):], "'")
	case strings.HasPrefix(strings.TrimSpace(text), "!"):
		head = text[:max(lastWord, strings.IndexByte(text, '!')+1)]
		words = fileNames(text[len(head):], "")
	case phrase >= 0 && endsWith(text[:lastWord+phrase], "library"):
		head = text[:lastWord+phrase+1]
		words = slices.DeleteFunc(library.Names(), func(name string) bool { return !strings.HasPrefix(name, text[len(head):]) })
	case phrase >= 0:
		head = text[:lastWord+phrase+1]
		if words = fileNames(text[len(head):], ""); len(words) == 0 || !takesFile(text[:lastWord+phrase]) {
			words = slices.Concat(names(e, text[len(head):]), words)
		}
	case head == text || unicode.IsDigit(rune(text[len(head)])):
		return text, []string{indentation}
	default:
		if words = names(e, text[len(head):]); len(words) == 0 {
			words = unloadedNames(e, text[len(head):])
		}
	}
	if len(words) > maxCompletions {
		// The editor inserts the prefix that all completions share. Keeping the last one stops the shortened list
		// from sharing a longer prefix than the full list does.
		words = append(words[:maxCompletions-1], words[len(words)-1])
	}
	return head, words
}

// takesFile reports whether text ends with an operation whose phrase is more likely a file than a name.
func takesFile(text string) bool {
	return endsWith(text, "loaddefs", "load", "save", "open", "getfile", "putfile", "edit")
}

// endsWith reports whether the last word of text is one of the names.
func endsWith(text string, names ...string) bool {
	words := strings.Fields(strings.ToLower(text))
	return len(words) > 0 && slices.Contains(names, words[len(words)-1])
}

// openQuote returns where the string starts that text ends in, or -1.
func openQuote(text string) int {
	_, problems := syntax.ScanAll(&token.Source{Text: text})
	if last := len(problems) - 1; last >= 0 && text[problems[last].Start] == '\'' {
		return int(problems[last].Start)
	}
	return -1
}

// names returns the global names and reserved words that start with prefix, in any case.
func names(e *engine.Engine, prefix string) (found []string) {
	upper := strings.ToUpper(prefix)
	for _, name := range slices.Sorted(e.Names()) {
		if role, origin := e.Lookup(name); strings.HasPrefix(name, upper) && origin != syntax.NeedsV4 {
			found = append(found, syntax.Spell(name, role))
		}
	}
	for _, word := range token.Reserved() {
		if strings.HasPrefix(word, upper) {
			found = append(found, word)
		}
	}
	if len(found) < 2 {
		return found
	}
	// The editor replaces the typed word by the common prefix of the completions, in which case matters. If their
	// cases differ they are respelt to match, so that no typed letter is lost.
	if !slices.ContainsFunc(found, func(name string) bool { return !strings.HasPrefix(name, found[0][:len(upper)]) }) {
		return found
	}
	for i, name := range found {
		if found[i] = prefix + strings.ToLower(name[len(upper):]); prefix == upper && len(prefix) > 1 {
			found[i] = strings.ToUpper(name)
		}
	}
	slices.Sort(found)
	return found
}

// unloadedNames returns the names in the built-in libraries that start with prefix, each followed by its library. The
// editor inserts only what all completions share, so a sole name is also given bare, which keeps the note out of the line.
func unloadedNames(e *engine.Engine, prefix string) (found []string) {
	libraries, bare := e.LibraryNames(), ""
	for _, name := range slices.Sorted(maps.Keys(libraries)) {
		if strings.HasPrefix(name, strings.ToLower(prefix)) {
			found, bare = append(found, name+` (library "`+libraries[name]+")"), name
		}
	}
	if len(found) == 1 {
		return []string{bare, found[0]}
	}
	return found
}

// fileNames returns the paths that start with prefix. A folder gets a slash at its end. If the only match is a file,
// it gets closer.
func fileNames(prefix, closer string) (found []string) {
	folder, start := filepath.Split(prefix)
	entries, _ := os.ReadDir(filepath.Join(folder, "."))
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || name[0] == '.' && start == "" {
			continue
		}
		if info, err := os.Stat(folder + name); err == nil && info.IsDir() {
			name += "/"
		}
		found = append(found, folder+name)
	}
	if len(found) == 1 && !strings.HasSuffix(found[0], "/") {
		found[0] += closer
	}
	return found
}
