package pipe

import (
	"fmt"

	"github.com/binzoa/binzoa/internal/lane"
)

// A sampler turns a position into bits with the kernel of the built-in algorithms. It always divides the
// coordinates among as many random streams as the widest kernel has lanes, so every kernel gives the same
// bits.
type sampler struct {
	kernels *lane.Kernels
	// parts each fill the kernel's lanes, with neighbouring streams.
	parts []lane.Binarise
}

func newSampler(kernels *lane.Kernels, dimension int, seed uint64) *sampler {
	lanes := kernels.Lanes
	depth := (dimension + lane.MaxLanes - 1) / lane.MaxLanes
	s := &sampler{kernels: kernels, parts: make([]lane.Binarise, lane.MaxLanes/lanes)}
	for i := range s.parts {
		part := &s.parts[i]
		part.Members = 1
		part.Items = depth
		part.Positions = lane.Make[float32](depth * lanes)
		part.Parents = lane.Make[uint32](lane.Words(depth) * lanes)
		part.Bits = lane.Make[uint32](lane.Words(depth) * lanes)
		part.Stream = lane.Make[uint32](lane.StreamVectors * lanes)
		for l := range lanes {
			for w, word := range lane.NewStream(fmt.Appendf(nil, "%d %d", seed, i*lanes+l)) {
				part.Stream[w*lanes+l] = word
			}
		}
	}
	return s
}

// sample sets each bit to whether u < T(x) for its coordinate.
func (s *sampler) sample(bits []bool, position []float32, curve lane.Curve) {
	lanes := s.kernels.Lanes
	for i := range s.parts {
		part := &s.parts[i]
		for item, first := 0, i*lanes; first < len(bits); item, first = item+1, first+lane.MaxLanes {
			copy(part.Positions[item*lanes:][:lanes], position[first:])
		}
		part.Curve = curve
		s.kernels.Binarise[curve.Form](part)
		for item, first := 0, i*lanes; first < len(bits); item, first = item+1, first+lane.MaxLanes {
			words := part.Bits[item/32*lanes:]
			for l := range min(lanes, len(bits)-first) {
				bits[first+l] = words[l]>>(item%32)&1 == 1
			}
		}
	}
}
