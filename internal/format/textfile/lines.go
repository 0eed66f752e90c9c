package textfile

import "bytes"

// LongestWholeLine is how much of an unfinished line a buffer holds back.
const LongestWholeLine = 16 << 20

// Due returns how many bytes to write out of a buffer that has just grown by added bytes: none until
// it holds size bytes, and then all its complete lines. Writing only complete lines keeps the output of
// processes that append to one file from being mixed within a line.
func Due(buffer []byte, added, size int) int {
	if len(buffer) < size {
		return 0
	}
	searched := len(buffer) - added
	if searched < size {
		searched = 0
	}
	if end := bytes.LastIndexByte(buffer[searched:], '\n'); end >= 0 {
		return searched + end + 1
	}
	if len(buffer) > LongestWholeLine {
		return len(buffer)
	}
	return 0
}
