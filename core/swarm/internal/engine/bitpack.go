package engine

import (
	"encoding/binary"
	"unsafe"
)

// A bool is a byte that holds 0 or 1. So one multiplication converts between eight bools and eight
// bits.
const (
	eachByte     = 0x0101010101010101
	diagonalBits = 0x8040201008040201 // bit i of each byte i
	gatherBits   = 0x0102040810204080 // moves the low bit of byte i to bit 56+i
)

func bytesOf(bits []bool) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(bits))), len(bits))
}

// unpackBits converts the packed words of one lane to bools in the problem's own order. order is
// lane.Traits.Order.
func unpackBits(bits []bool, words []uint32, lanes int, order []int) {
	rank := 0
	for out := bytesOf(bits); order == nil && rank+8 <= len(bits); rank += 8 {
		eight := uint64(uint8(words[rank>>5*lanes] >> (rank & 31)))
		spread := (eight*eachByte&diagonalBits + 0x7f*eachByte) >> 7 & eachByte
		binary.LittleEndian.PutUint64(out[rank:], spread)
	}
	for ; rank < len(bits); rank++ {
		bits[itemAt(order, rank)] = words[rank>>5*lanes]>>(rank&31)&1 == 1
	}
}

// packBits is the inverse of unpackBits.
func packBits(words []uint32, lanes int, bits []bool, order []int) {
	in := bytesOf(bits)
	for first := 0; first < len(bits); first += 32 {
		var word uint32
		rank, end := first, min(first+32, len(bits))
		for ; order == nil && rank+8 <= end; rank += 8 {
			word |= uint32(binary.LittleEndian.Uint64(in[rank:])*gatherBits>>56) << (rank & 31)
		}
		for ; rank < end; rank++ {
			word |= uint32(in[itemAt(order, rank)]) << (rank & 31)
		}
		words[first>>5*lanes] = word
	}
}

func itemAt(order []int, rank int) int {
	if order == nil {
		return rank
	}
	return order[rank]
}
