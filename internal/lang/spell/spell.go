// Package spell finds the names that a misspelt one may have been meant for.
package spell

import (
	"cmp"
	"slices"
	"strings"
)

// maxLength is the length beyond which a word is not worth comparing.
const maxLength = 100

// maxDistance is the greatest edit distance at which a long word still counts as close.
const maxDistance = 3

// Nearest returns at most n of the candidates that are close to word, the closest first. Case is ignored.
func Nearest(word string, candidates []string, n int) []string {
	target := []rune(strings.ToUpper(word))
	if len(target) > maxLength {
		return nil
	}
	limit := min((len(target)+1)/3, maxDistance)
	distances := map[string]int{}
	var near []string
	for _, candidate := range candidates {
		letters := []rune(strings.ToUpper(candidate))
		if _, seen := distances[candidate]; seen || max(len(letters)-len(target), len(target)-len(letters)) > limit {
			continue
		}
		if d := distance(target, letters); d <= limit && d < len(letters) {
			distances[candidate] = d
			near = append(near, candidate)
		}
	}
	slices.SortFunc(near, func(a, b string) int { return cmp.Or(distances[a]-distances[b], cmp.Compare(a, b)) })
	return near[:min(n, len(near))]
}

// distance returns the edit distance from a to b: the number of insertions, deletions, substitutions and swaps of
// adjacent letters.
func distance(a, b []rune) int {
	var rows [3][maxLength + maxDistance + 1]int // the last three rows of the table of distances between prefixes
	for i := range len(a) + 1 {
		row, last, beforeLast := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := range len(b) + 1 {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = last[j-1]
			default:
				row[j] = 1 + min(last[j], row[j-1], last[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], 1+beforeLast[j-2])
				}
			}
		}
	}
	return rows[len(a)%3][len(b)]
}

// Libraries is a workspace that knows of names which it could load.
type Libraries interface {
	// LibraryNames returns the library that defines each name, which is in lower case. The caller must not change it.
	LibraryNames() map[string]string
}
