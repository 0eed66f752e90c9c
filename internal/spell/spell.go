// Package spell finds the names that a misspelt one may have been meant for.
package spell

import (
	"cmp"
	"slices"
	"strings"
)

// longest is the length beyond which a word is not worth comparing.
const longest = 100

// Nearest returns at most n of the candidates that are close to word, the closest first. Case is ignored.
func Nearest(word string, candidates []string, n int) []string {
	target := []rune(strings.ToUpper(word))
	if len(target) > longest {
		return nil
	}
	limit := min((len(target)+1)/3, 3)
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

// distance counts the letters to add, drop, change, or swap with a neighbour, to turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
