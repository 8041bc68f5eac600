package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/success"
)

// longLog is the number of rows from which one seed's rows are a log, and not runs with different budgets.
const longLog = 10

// identity are the columns that the rows of one run share.
var identity = []string{"study", "algorithm", "constraint", "options", "instance", "dimension", "budget", "run", "seed"}

// A step is a record of a log, with its count of evaluations or iterations.
type step struct {
	record
	count int64
}

// A logTable is a table read as convergence logs.
type logTable struct {
	*table
	counter  int      // the column that counts
	traces   [][]step // a run each, by rising count
	sorted   bool     // the file had another order
	restarts bool     // runs follow one another, from the same count
}

// rows returns a table's runs: one for each record, or one for each trace of a log.
// minimizes gives the sense of a record's instance.
func (im *importer) rows(t *table, minimizes func(record) bool) ([]row, error) {
	for _, name := range []string{"evaluations", "iterations"} {
		if im.Rows == rowsAreRuns || !t.has(name) || !t.has("best") {
			continue
		}
		log := im.logTable(t, t.find(name))
		if log != nil && (im.Rows == rowsAreLogs || log.isLikelyLog(minimizes)) {
			return im.runsOfLog(log, minimizes)
		}
	}
	if im.Rows == rowsAreLogs {
		return nil, fmt.Errorf("%s is not a convergence log: a log needs a best value, "+
			"and a count of evaluations or iterations that does not repeat within a run (if another column "+
			"distinguishes the runs, give it with --setting)", t.file)
	}
	if i := t.find("iterations"); i >= 0 && t.columns[i].namesStep() {
		t.columns[i].name = "" // it may be the one that found the best, and that must not split methods
	}
	rows := make([]row, len(t.records))
	for i, r := range t.records {
		rows[i] = t.row(r)
		if err := im.readCurve(&rows[i]); err != nil {
			return nil, optionalColumnError{"curve", err}
		}
	}
	return rows, nil
}

// logTable splits the records into runs along a counter, or returns nil if they cannot be.
// If a run's identity does not put the counts in order, a setting may. If not, they are sorted.
func (im *importer) logTable(t *table, counter int) *logTable {
	var keys []int
	for i, c := range t.columns {
		if slices.Contains(identity, c.name) || c.name == "" && im.declared(c.label) {
			keys = append(keys, i)
		}
	}
	requested := im.Rows == rowsAreLogs
	plain := t.trace(counter, keys, requested || t.has("run") || t.has("seed"))
	if plain == nil || plain.sorted {
		for _, setting := range t.possibleSettings() {
			log := t.trace(counter, append(slices.Clip(keys), setting), false)
			if log != nil && log.startsAlike(setting) {
				return log
			}
		}
	}
	if plain != nil && plain.longest() == 1 && !requested {
		return nil
	}
	return plain
}

// startsAlike reports whether every trace has several rows, and the count restarts for each value of a setting.
func (b *logTable) startsAlike(setting int) bool {
	latestStart, earliestEnd := int64(0), int64(math.MaxInt64)
	for _, trace := range b.traces {
		latestStart = max(latestStart, trace[0].count)
		earliestEnd = min(earliestEnd, trace[len(trace)-1].count)
	}
	return latestStart < earliestEnd && b.varies(setting)
}

// trace groups the records by the key columns, and splits each group into runs. It returns nil if it cannot.
func (t *table) trace(counter int, keys []int, maySort bool) *logTable {
	var groups [][]step
	places := map[string]int{}
	for _, r := range t.records {
		count, ok := whole(r.cell(counter))
		if !ok || count < 0 {
			return nil
		}
		var key strings.Builder
		for _, i := range keys {
			key.WriteString(caseFolded(r.cell(i)))
			key.WriteByte(0)
		}
		place, seen := places[key.String()]
		if !seen {
			place = len(groups)
			places[key.String()] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], step{r, count})
	}
	log := &logTable{table: t, counter: counter}
	for _, group := range groups {
		if !log.add(group, maySort) {
			return nil
		}
	}
	slices.SortStableFunc(log.traces, func(x, y []step) int { return cmp.Compare(x[0].line, y[0].line) })
	return log
}

// add takes the rows that share an identity. They are runs one after another, each counting
// from the same start, or else one run, in any order if it may be sorted.
func (b *logTable) add(group []step, maySort bool) bool {
	var sequences [][]step
	start := 0
	for i := 1; i <= len(group); i++ {
		if i == len(group) || group[i].count <= group[i-1].count {
			sequences = append(sequences, group[start:i])
			start = i
		}
	}
	isIrregular := func(s []step) bool { return len(s) == 1 || s[0].count != group[0].count }
	if len(sequences) == 1 || !slices.ContainsFunc(sequences, isIrregular) {
		b.traces = append(b.traces, sequences...)
		b.restarts = b.restarts || len(sequences) > 1
		return true
	}
	slices.SortStableFunc(group, func(x, y step) int { return cmp.Compare(x.count, y.count) })
	// A logger may write a run's last line again as it closes.
	best := b.find("best")
	distinct := slices.CompactFunc(group, func(x, y step) bool {
		return x.count == y.count && x.cell(best) == y.cell(best)
	})
	for i := 1; i < len(distinct); i++ {
		if distinct[i].count == distinct[i-1].count {
			return false
		}
	}
	b.traces = append(b.traces, distinct)
	b.sorted = true
	return maySort
}

func (b *logTable) longest() (rows int) {
	for _, trace := range b.traces {
		rows = max(rows, len(trace))
	}
	return rows
}

// isLikelyLog reports whether the rows are more likely logs than separate runs that stopped at different
// counts, or that had different budgets.
func (b *logTable) isLikelyLog(minimizes func(record) bool) bool {
	improves, worsens := b.trend(minimizes)
	isClear := b.columns[b.counter].namesStep() || b.longest() >= longLog
	named := b.has("run") || b.varies(b.find("seed"))
	iterations := b.find("iterations")
	switch {
	case b.has("evaluations_to_best"):
		return false
	case b.sorted && slices.ContainsFunc(b.possibleSettings(), b.changes):
		return false
	case b.sorted && !isClear && b.changes(iterations):
		return false
	case isClear:
		return named || improves || b.traces[0][0].count <= 1
	case b.changes(iterations) && !b.columns[iterations].namesStep():
		first, _ := whole(b.traces[0][0].cell(iterations))
		return first <= 1 // no one sets a budget of one iteration
	}
	return improves && !worsens && (named || b.restarts || b.longest() > 2)
}

// possibleSettings are the columns that may either tell runs apart or change along one.
func (t *table) possibleSettings() (columns []int) {
	for i, c := range t.columns {
		if c.name == "" || c.name == "population" {
			columns = append(columns, i)
		}
	}
	return columns
}

// changes reports whether a column varies within a run.
func (b *logTable) changes(i int) bool {
	return slices.ContainsFunc(b.traces, func(trace []step) bool {
		return slices.ContainsFunc(trace, func(s step) bool { return s.cell(i) != trace[0].cell(i) })
	})
}

// trend says whether any score is better, and whether any is worse, than the one before it.
func (b *logTable) trend(minimizes func(record) bool) (improves, worsens bool) {
	best := b.find("best")
	for _, trace := range b.traces {
		minimize := minimizes(trace[0].record)
		for i := 1; i < len(trace); i++ {
			before, hasBefore := finite(trace[i-1].cell(best))
			now, hasNow := finite(trace[i].cell(best))
			improves = improves || hasNow && (!hasBefore || success.Beats(now, before, minimize))
			worsens = worsens || hasNow && hasBefore && success.Beats(before, now, minimize)
		}
	}
	return improves, worsens
}
