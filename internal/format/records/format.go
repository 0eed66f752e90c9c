package records

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"
)

const (
	logSignature   = "\x89NialDR\r\n\x1a\n\x00"
	indexSignature = "\x89NialDX\r\n\x1a\n\x00"
	version        = 1
	headerSize     = 28 // signature, version, identity, checksum
	entrySize      = 25 // kind, number, tally, size, the payload's checksum, checksum
	checksumSize   = 4
)

var (
	littleEndian = binary.LittleEndian
	errUnsigned  = errors.New("no signature")
)

// An identity is a random number that ties an index, and each entry, to one log.
type identity uint64

func appendHeader(out []byte, signature string, id identity) []byte {
	start := len(out)
	out = littleEndian.AppendUint32(append(out, signature...), version)
	out = littleEndian.AppendUint64(out, uint64(id))
	return littleEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}

func parseHeader(data []byte, signature string) (identity, error) {
	if !strings.HasPrefix(signature, string(data[:min(len(data), len(signature))])) {
		return 0, errUnsigned
	}
	if len(data) < headerSize {
		return 0, fmt.Errorf("%w: it is cut short", ErrDamaged)
	}
	whole := hasChecksum(data[:headerSize], 0)
	switch found := littleEndian.Uint32(data[len(signature):]); {
	case found > version && whole:
		return 0, fmt.Errorf("%w: its format is version %d, and this release reads up to %d", ErrNewer, found, version)
	case found > version:
		return 0, fmt.Errorf("%w (format version %d), or else %w", ErrNewer, found, ErrDamaged)
	case !whole || found == 0:
		return 0, fmt.Errorf("%w in its header", ErrDamaged)
	}
	return identityIn(data), nil
}

func identityIn(header []byte) identity { return identity(littleEndian.Uint64(header[16:])) }

// hasChecksum reports whether data ends with the checksum of the rest, exclusive-ored with salt.
func hasChecksum(data []byte, salt uint32) bool {
	end := len(data) - checksumSize
	return crc32.ChecksumIEEE(data[:end])^salt == littleEndian.Uint32(data[end:])
}

// An entry sets one component and the tally. In the log its payload follows it.
type entry struct {
	kind   Kind
	number uint32
	tally  uint32
	size   int64 // 0 leaves the component missing
	sum    uint32
}

// append adds the entry to out. Its checksum is salted with the log's identity, so that the entries of
// another log, stored here as a payload, are never mistaken for entries of this one.
func (e entry) append(out []byte, id identity) []byte {
	start := len(out)
	out = littleEndian.AppendUint32(append(out, byte(e.kind)), e.number)
	out = littleEndian.AppendUint32(out, e.tally)
	out = littleEndian.AppendUint64(out, uint64(e.size))
	out = littleEndian.AppendUint32(out, e.sum)
	return littleEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:])^uint32(id))
}

func parseEntry(data []byte, id identity) (e entry, ok bool) {
	if len(data) < entrySize || Kind(data[0]) != Arrays && Kind(data[0]) != Strings {
		return e, false
	}
	e = entry{
		kind:   Kind(data[0]),
		number: littleEndian.Uint32(data[1:]),
		tally:  littleEndian.Uint32(data[5:]),
		size:   int64(littleEndian.Uint64(data[9:])),
		sum:    littleEndian.Uint32(data[17:]),
	}
	return e, hasChecksum(data[:entrySize], uint32(id)) && (e.size == 0 || e.size > 0 && e.number < e.tally)
}
