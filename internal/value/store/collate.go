package store

// sequence is the order of the printable ASCII characters, which is Q'Nial's. All others go by code point.
const sequence = "0123456789 _&aAbBcCdDeEfFgGhHiIjJkKlLmMnNoOpPqQrRsStTuUvVwWxXyYzZ-~.,;:()[]{}<>+?!#$%'=^|\\\"/@`*"

var ranks = func() (ranks [128]byte) {
	for c := range ranks {
		ranks[c] = byte(c)
	}
	for i := range len(sequence) {
		ranks[sequence[i]] = byte(' ' + i)
	}
	return ranks
}()

// Collate returns the place of c in the collating sequence. No two characters have the same.
func Collate(c rune) rune {
	if uint32(c) < 128 {
		return rune(ranks[c])
	}
	return c
}
