package kernel

import "unsafe"

// isItem reports whether T is an Item. Other types may hold pointers, which must not be moved as bytes.
func isItem[T any]() bool {
	switch any((*T)(nil)).(type) {
	case *int8, *int16, *int32, *int64, *float64, *byte:
		return true
	}
	return false
}

// memory is the bytes of a list whose items hold no pointers.
func memory[T any](a []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(a))), len(a)*int(unsafe.Sizeof(a[0])))
}

// recast reads bytes as arrays of bytes.
func recast[Array any](a []byte) []Array {
	first := (*Array)(unsafe.Pointer(unsafe.SliceData(a)))
	return unsafe.Slice(first, len(a)/int(unsafe.Sizeof(*first)))
}

// everywhere is a word that holds as many copies of x as fit.
func everywhere[T Item](x T) uint64 {
	switch p := unsafe.Pointer(&x); unsafe.Sizeof(x) {
	case 1:
		return uint64(*(*uint8)(p)) * 0x0101010101010101
	case 2:
		return uint64(*(*uint16)(p)) * 0x0001000100010001
	case 4:
		return uint64(*(*uint32)(p)) * 0x0000000100000001
	default:
		return *(*uint64)(p)
	}
}
