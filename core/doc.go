// Package core holds the batch kernels of the search and chooses among their
// back ends: portable Go, NEON, AVX2 and AVX-512.
//
// Each SIMD lane computes one whole run. No kernel mixes lanes, and the number of items
// need not be a multiple of the vector width, so the result of a run cannot depend on that
// width. The portable kernels work on a single lane and serve as the specification. The
// assembly is generated from one description in internal/generate, and matches them bit
// for bit.
package core

//go:generate go run ./internal/generate
