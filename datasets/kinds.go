package datasets

import (
	"github.com/binzoa/binzoa/core/classic"
	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/core/fixedpoint"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
)

// kinds is the registry: a line for each kind of problem.
var kinds = []kind.Kind{
	knapsack.Kind(),
	facility.Kind(),
	classic.Kind(),
	mknap.Kind(),
	features.Kind(),
	fixedpoint.Kind(),
}
