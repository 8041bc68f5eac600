package bench

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// describeCores returns a warning if the processor has several kinds of core, because a study's
// speed is then not proportional to its workers. Otherwise it returns "".
func describeCores() string {
	counts := appleCores()
	if counts == nil {
		counts = linuxCores(os.DirFS("/sys/devices/system/cpu"))
	}
	return coresSentence(counts, cpuid.CPU.Has(cpuid.HYBRID_CPU))
}

// coresSentence takes the number of cores of each kind, the fastest first.
func coresSentence(counts []int, hybrid bool) string {
	const consequence = ", so each further worker adds less speed."
	if len(counts) < 2 {
		if hybrid {
			return "This processor has faster and slower cores" + consequence
		}
		return ""
	}
	slower := 0
	for _, count := range counts[1:] {
		slower += count
	}
	return fmt.Sprintf("This processor has %d faster and %d slower cores%s", counts[0], slower, consequence)
}

// linuxCores counts the cores by the capacity that the scheduler gives them.
func linuxCores(cpus fs.FS) (counts []int) {
	files, _ := fs.Glob(cpus, "cpu[0-9]*/cpu_capacity") // the pattern is valid
	byCapacity := map[int]int{}
	for _, file := range files {
		text, _ := fs.ReadFile(cpus, file) // a core that cannot be read is left out
		if capacity, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
			byCapacity[capacity]++
		}
	}
	for _, capacity := range slices.Backward(slices.Sorted(maps.Keys(byCapacity))) {
		counts = append(counts, byCapacity[capacity])
	}
	return counts
}
