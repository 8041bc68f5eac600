package lane

import "syscall"

// useHugePages requests huge pages, which some Linux systems give only on request. Each phase reads
// a large population sequentially, and the CPU's prefetcher stalls at every page boundary.
func useHugePages(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // a failure affects only speed
}
