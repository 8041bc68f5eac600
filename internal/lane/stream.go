package lane

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
)

// StreamVectors is the size of the random state, in vectors.
const StreamVectors = 4

// Stream is the random state of one run: Bob Jenkins' small fast generator. It
// needs only 32-bit additions, rotations and exclusive ors, which every back
// end has at full speed.
type Stream [StreamVectors]uint32

// NewStream returns the stream for a key. It hashes the key, so that consecutive seeds and runs
// start at unrelated points of the 128-bit state space.
func NewStream(key []byte) Stream {
	sum := sha256.Sum256(key)
	var s Stream
	for i := range s {
		s[i] = binary.LittleEndian.Uint32(sum[4*i:])
	}
	return s
}

// Next draws 32 bits.
func (s *Stream) Next() uint32 {
	e := s[0] - bits.RotateLeft32(s[1], 27)
	s[0] = s[1] ^ bits.RotateLeft32(s[2], 17)
	s[1] = s[2] + s[3]
	s[2] = s[3] + e
	s[3] = e + s[0]
	return s[3]
}

// Uint64 draws 64 bits, which makes a Stream a source for math/rand/v2.
func (s *Stream) Uint64() uint64 { return uint64(s.Next())<<32 | uint64(s.Next()) }

// IntN draws an integer in [0, n), with a bias of at most n/2^32.
func (s *Stream) IntN(n int) int { return IntN(s.Next(), n) }

// IntN maps 32 random bits to an integer in [0, n). Hot loops call IntN(s.Next(), n), because the
// compiler can inline these two calls separately.
func IntN(draw uint32, n int) int { return int(uint64(draw) * uint64(n) >> 32) }

// Uniform draws a number in [0, 1).
func (s *Stream) Uniform() float64 { return float64(s.Next()) / (1 << 32) }

// Fingerprint hashes the kind and the numbers of a problem.
func Fingerprint(kind string, rows ...[]int64) []byte {
	digest := sha256.New()
	digest.Write([]byte(kind))
	for _, row := range rows {
		encoded := binary.LittleEndian.AppendUint64(make([]byte, 0, 8+8*len(row)), uint64(len(row)))
		for _, number := range row {
			encoded = binary.LittleEndian.AppendUint64(encoded, uint64(number))
		}
		digest.Write(encoded)
	}
	return digest.Sum(nil)
}
