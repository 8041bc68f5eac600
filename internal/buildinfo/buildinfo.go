// Package buildinfo gives the version and the commit of this program.
package buildinfo

import (
	"cmp"
	"runtime/debug"
)

const module = "github.com/binzoa/binzoa"

// The Mage targets set these at link time.
var version, commit string

// Version is the release, or "devel".
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return cmp.Or(version, "devel")
}

// Commit is the revision that was built, or "unknown".
func Commit() string {
	if info, ok := debug.ReadBuildInfo(); ok && commit == "" && info.Main.Path == module {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return setting.Value
			}
		}
	}
	return cmp.Or(commit, "unknown")
}
