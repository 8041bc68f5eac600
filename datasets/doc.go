// Package datasets finds problem instances by name: the benchmark sets of the
// literature, generated knapsacks, and users' own files.
//
// The benchmark data belongs to its authors and is not part of this module. The
// catalogue holds names, addresses, checksums and optima, and [Load] looks for
// each file in the folder that BINZOA_DATA names, in the cache, and then on the
// network, unless BINZOA_OFFLINE is set.
package datasets
