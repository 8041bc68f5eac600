package test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func TestImportsGoInOneDirection(t *testing.T) {
	const module = "github.com/binzoa/binzoa/"
	layers := []string{"internal", "core", "datasets", "pipeline", "cmd", "tools"}
	layer := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		if !strings.HasPrefix(path, module) {
			return -1
		}
		return slices.Index(layers, top)
	}
	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	list.Dir = testenv.Root(t)
	out, err := list.Output()
	if err != nil || !strings.Contains(string(out), module+"core/swarm ") {
		t.Fatalf("go list gave %v and %s", err, out)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			if own := layer(paths[0]); own >= 0 && layer(imported) > own {
				t.Errorf("%s imports %s, which is above it", paths[0], imported)
			}
		}
	}
}
