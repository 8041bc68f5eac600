package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/internal/suggest"
)

// StreamVersion is the version of the random number stream and of the kernels' arithmetic.
// Results are identical bit for bit only within one version.
const StreamVersion = 1

// Kernel names a back end. All back ends give identical results.
type Kernel string

// The back ends. Auto and the empty Kernel select the fastest one that the CPU supports.
const (
	Auto     Kernel = "auto"
	Portable Kernel = "portable"
	AVX2     Kernel = "avx2"
	AVX512   Kernel = "avx512"
	NEON     Kernel = "neon"
)

func init() {
	lane.BackEnds[string(Portable)] = &portable
	for name, kernels := range vectorKernels() {
		lane.BackEnds[string(name)] = kernels
	}
}

// Kernels lists the back ends that this CPU supports, fastest first.
func Kernels() []Kernel {
	return slices.DeleteFunc([]Kernel{AVX512, AVX2, NEON, Portable}, func(k Kernel) bool {
		return lane.BackEnds[string(k)] == nil
	})
}

// ParseKernel finds a back end by name, in any letter case, and resolves Auto.
// It fails if this CPU does not support the back end.
func ParseKernel(name string) (Kernel, error) {
	return parseKernel(name, Kernels())
}

func parseKernel(name string, available []Kernel) (Kernel, error) {
	if name == "" {
		return available[0], nil
	}
	names := []string{string(Auto), string(Portable), string(AVX2), string(AVX512), string(NEON)}
	i, err := suggest.Match("kernel", name, names)
	if err != nil {
		return "", err
	}
	kernel := Kernel(names[i])
	if kernel == Auto {
		return available[0], nil
	}
	if !slices.Contains(available, kernel) {
		names = slices.DeleteFunc(names, func(n string) bool { return !slices.Contains(available, Kernel(n)) })
		return "", fmt.Errorf("this CPU cannot run the %s kernel: choose from auto, %s", kernel, strings.Join(names, ", "))
	}
	return kernel, nil
}

// Lanes is the number of runs that the kernel computes in parallel, or 1 if this CPU does
// not support the kernel.
func (k Kernel) Lanes() int {
	resolved, err := ParseKernel(string(k))
	if err != nil {
		return 1
	}
	return lane.BackEnds[string(resolved)].Lanes
}
