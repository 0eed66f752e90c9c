package main

import (
	"encoding/binary"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// itemSizes are the numbers of bytes that an item may have.
var itemSizes = []int{1, 2, 4, 8}

// A sized holds the forms of an instruction for items of 1, 2, 4 and 8 bytes.
type sized [4]func(...Op)

func (forms sized) of(size int) func(...Op) { return forms[log2(size)] }

func log2(n int) int { return bits.TrailingZeros(uint(n)) }

var (
	sizedAdd       = sized{VPADDB, VPADDW, VPADDD, VPADDQ}
	sizedBroadcast = sized{VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ}
	sizedMove      = sized{VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64}
)

// spread puts the low bytes of a register into every item of a vector.
func (s isa) spread(word Register, size int) VecVirtual {
	v := s.register()
	VMOVQ(word, v.AsX())
	sizedBroadcast.of(size)(v.AsX(), v)
	return v
}

func (s isa) spreadConstant(x int64, size int) VecVirtual {
	r := GP64()
	MOVQ(U64(x), r)
	return s.spread(r, size)
}

func integer(name string) Register { return Load(Param(name), GP64()) }

// byteTable defines a read-only table of n bytes, a multiple of 8.
func byteTable(name string, n int, item func(i int) int) Mem {
	words := make([]uint64, n/8)
	for i := range words {
		var word [8]byte
		for j := range word {
			word[j] = byte(item(8*i + j))
		}
		words[i] = binary.LittleEndian.Uint64(word[:])
	}
	return data(name, words...)
}

// succeedIfZero ends a routine whose result is the zero flag.
func succeedIfZero() {
	ok := GP8()
	SETEQ(ok)
	Store(ok, ReturnIndex(0))
	finish()
}
