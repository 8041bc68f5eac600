// Package embedded gives the pipeline the files that are built into the binary.
package embedded

import "io/fs"

// Files has the same layout as the repository. The module's root package sets it in init, because only a
// package at the root can embed these files, and anything that it exported would become public API.
// It never changes afterwards.
var Files fs.FS
