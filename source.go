//go:build !mage

// Package binzoa is the root of a benchmarking framework for binary metaheuristics. It
// exports nothing: to use binzoa as a library, start with core/swarm and pipeline/study.
package binzoa

import (
	"embed"

	"github.com/binzoa/binzoa/internal/embedded"
)

// The paper and its reference results let an installed binary reproduce and
// verify anywhere, and the sources tell the pipeline which code made a result.
// Only a package at the root can embed them all.
//
//go:embed paper outputs/reference go.mod
//go:embed core datasets/*.go datasets/*.csv datasets/internal/*/*.go internal/*/*.go
//go:embed pipeline/*.go pipeline/*/*.go pipeline/*/internal/*/*.go pipeline/internal
var files embed.FS

func init() { embedded.Files = files }
