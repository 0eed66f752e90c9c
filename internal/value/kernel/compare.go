package kernel

// A Relation is one of the six comparisons. A NaN satisfies only NotEqual.
type Relation uint8

// The relations.
const (
	Less Relation = iota
	LessEqual
	Equal
	NotEqual
	GreaterEqual
	Greater
)

// The last argument of a vector comparison, which is XORed into its results.
const (
	plain    = 0
	inverted = 1<<32 - 1
)

// CompareInts packs into dst the n Booleans that say whether a stands in relation r to b.
func CompareInts(r Relation, dst []uint64, a, b []int64, n int) {
	done := 0
	if n >= 64 && vector(n, a, b) {
		done = n >> 6
		switch dst := dst[:done]; r {
		case Less:
			lessIntsAVX2(dst, a, b, plain)
		case LessEqual:
			lessIntsAVX2(dst, b, a, inverted)
		case Equal:
			equalIntsAVX2(dst, a, b, plain)
		case NotEqual:
			equalIntsAVX2(dst, a, b, inverted)
		case GreaterEqual:
			lessIntsAVX2(dst, a, b, inverted)
		case Greater:
			lessIntsAVX2(dst, b, a, plain)
		}
	}
	compare(r, dst, a, b, done, n)
}

// CompareReals is CompareInts for reals.
func CompareReals(r Relation, dst []uint64, a, b []float64, n int) {
	done := 0
	if n >= 64 && vector(n, a, b) {
		done = n >> 6
		switch dst := dst[:done]; r {
		case Less:
			lessRealsAVX2(dst, a, b, plain)
		case LessEqual:
			lessEqualRealsAVX2(dst, a, b, plain)
		case Equal:
			equalRealsAVX2(dst, a, b, plain)
		case NotEqual:
			equalRealsAVX2(dst, a, b, inverted)
		case GreaterEqual:
			lessEqualRealsAVX2(dst, b, a, plain)
		case Greater:
			lessRealsAVX2(dst, b, a, plain)
		}
	}
	compare(r, dst, a, b, done, n)
}

// CompareBytes is CompareInts for bytes, by their codes.
func CompareBytes(r Relation, dst []uint64, a, b []byte, n int) {
	done := 0
	if n >= 64 && vector(n, a, b) {
		done = n >> 6
		switch dst := dst[:done]; r {
		case Less:
			lessEqualBytesAVX2(dst, b, a, inverted)
		case LessEqual:
			lessEqualBytesAVX2(dst, a, b, plain)
		case Equal:
			equalBytesAVX2(dst, a, b, plain)
		case NotEqual:
			equalBytesAVX2(dst, a, b, inverted)
		case GreaterEqual:
			lessEqualBytesAVX2(dst, b, a, plain)
		case Greater:
			lessEqualBytesAVX2(dst, a, b, inverted)
		}
	}
	compare(r, dst, a, b, done, n)
}

// compare fills the words of dst from the given one on.
func compare[T Item](r Relation, dst []uint64, a, b []T, word, n int) {
	switch r {
	case Greater:
		r, a, b = Less, b, a
	case GreaterEqual:
		r, a, b = LessEqual, b, a
	}
	ma, mb := indexMask(a), indexMask(b)
	for ; word < words(n); word++ {
		var w uint64
		first, last := word*64, min(word*64+64, n)-1
		switch r {
		case Less:
			for i := last; i >= first; i-- {
				w = w<<1 | bit(a[i&ma] < b[i&mb])
			}
		case LessEqual:
			for i := last; i >= first; i-- {
				w = w<<1 | bit(a[i&ma] <= b[i&mb])
			}
		case Equal:
			for i := last; i >= first; i-- {
				w = w<<1 | bit(a[i&ma] == b[i&mb])
			}
		default:
			for i := last; i >= first; i-- {
				w = w<<1 | bit(a[i&ma] != b[i&mb])
			}
		}
		dst[word] = w
	}
}
