// Package codec turns values into bytes and back, and reads and writes whole workspace files.
// Direct-access files use the same encoding for their components.
//
// The bytes depend on neither the machine nor the layout of a value, and reals keep every bit. A
// stream is a run of values, and a value is some definitions followed by one item:
//
//	value      = {definition} item
//	definition = a phrase, a fault or an array, which takes the next place in the stream's table
//	item       = any other atom, or a reference to a place in the table
//
// An array is defined once, after its items, however many other arrays contain it. So shared values
// stay small, and the reader never recurses.
//
// A workspace file (see [Image]) is a signature, a version, one stream of values and a checksum. It
// holds source text and no bytecode, so that every later release can read it. docs/formats.md has the
// details of both formats, which no release may change.
package codec

// A tag is the first byte of an item or a definition.
type tag byte

// These tags start an item.
const (
	tagFalse     tag = 0x00
	tagTrue      tag = 0x01
	tagInt       tag = 0x02
	tagReal      tag = 0x03
	tagComplex   tag = 0x04
	tagChar      tag = 0x05
	tagReference tag = 0x06
)

// These tags start a definition. In the definition of an array, the shape follows the tag.
const (
	tagPhrase tag = 0x10
	tagFault  tag = 0x11
	tagEmpty  tag = 0x12
	tagBools  tag = 0x13
	tagInts   tag = 0x14
	tagReals  tag = 0x15
	tagLatin1 tag = 0x16
	tagChars  tag = 0x17
	tagItems  tag = 0x18
)

// chunk is how many bytes go to the writer, or come from the reader, at a time.
const chunk = 64 << 10

// tableEntrySize is about what a place in the table costs the encoder or the decoder, in bytes.
const tableEntrySize = 48
