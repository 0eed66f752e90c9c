package kernel

// Size returns the bytes of a T. It is a constant in compiled code.
func Size[T Integer]() int { return size[T]() }
