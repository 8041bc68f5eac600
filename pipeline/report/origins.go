package report

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/shadowing"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

// readOrigins tells which names in a folder are a user's own. An unknown origin counts as the user's, with a
// warning, because that neither pools the runs with a built-in's nor describes them with its settings.
func readOrigins(ctx context.Context, dir string, m store.Manifest) (origins map[string]string, warnings []string, err error) {
	origins, err = shadowing.Read(ctx, dir, m, func() []*datasets.Instance {
		instances, _ := study.Instances(ctx, dir, datasets.Options{Offline: true}) // without them, an origin is unknown
		return instances
	})
	for _, name := range slices.Sorted(maps.Keys(origins)) {
		if origins[name] == shadowing.Unknown {
			origins[name] = shadowing.User
			warnings = append(warnings, fmt.Sprintf("%s does not record whether %s is built in or a user's own, and its "+
				"runs could not be repeated to find out. It is shown as a user's own. To record its origin, repeat the "+
				"study with this version of binzoa, which keeps the runs.", dir, name))
		}
	}
	return origins, warnings, err
}
