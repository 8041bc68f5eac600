package importer

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/internal/success"
)

// runsOfLog makes a row of each trace.
func (im *importer) runsOfLog(b *logTable, minimizes func(record) bool) ([]row, error) {
	if im.Rows == "" {
		im.Warn(fmt.Sprintf("%s: its %d rows are read as the convergence logs of %d runs, ordered by %q: "+
			"if each row is a run, give --rows runs", b.file, len(b.records), len(b.traces),
			b.columns[b.counter].heading))
	}
	if _, worsens := b.trend(minimizes); worsens {
		im.Warn(b.file + ": some scores are worse than earlier scores of the same run, so the best so far is used")
	}
	if i := slices.IndexFunc(b.traces, func(trace []step) bool { return len(trace) == 1 }); i >= 0 && b.longest() > 1 {
		im.Warn(b.errorf(b.traces[i][0].record, "this line is the only one of its run: "+
			"check its names and numbers").Error())
	}
	// What changes along a run, as a temperature does, is not a setting.
	var changing []string
	for _, i := range b.possibleSettings() {
		if b.changes(i) {
			changing = append(changing, b.columns[i].label)
		}
	}
	spentVaries := b.changes(b.find("evaluations"))
	seconds, summed := b.seconds()
	if summed {
		im.Warn(b.file + ": the times do not increase during a run, so they are read as the duration of each " +
			"row, and added up")
	}
	rows := make([]row, len(b.traces))
	for i, trace := range b.traces {
		r, err := b.row(trace, minimizes(trace[0].record))
		if err != nil {
			return nil, err
		}
		r.fields["seconds"] = textOf(seconds[i])
		r.others = slices.DeleteFunc(r.others, func(s setting) bool { return slices.Contains(changing, s.name) })
		if b.columns[b.counter].name == "iterations" {
			if spentVaries { // it does not rise, so it is not a total
				delete(r.fields, "evaluations")
			}
			im.countEvaluations(&r, trace[0].count, trace[len(trace)-1].count)
		}
		rows[i] = r
	}
	return rows, nil
}

// seconds returns each run's time: its latest, or if times ever fall, their sum.
func (b *logTable) seconds() (times []float64, summed bool) {
	column := b.find("seconds")
	latest, sums := make([]float64, len(b.traces)), make([]float64, len(b.traces))
	for i, trace := range b.traces {
		for _, s := range trace {
			if time, ok := finite(s.cell(column)); ok {
				summed = summed || time < latest[i]
				latest[i] = time
				sums[i] += time
			}
		}
	}
	if summed {
		return sums, true
	}
	return latest, false
}

// row takes a run's totals from its last record, and its score and solution from its best.
func (b *logTable) row(trace []step, minimize bool) (row, error) {
	r := b.table.row(trace[len(trace)-1].record)
	column, solution := b.find("best"), b.find("solution")
	var best *step
	var record float64
	for i, s := range trace {
		score, ok := finite(s.cell(column))
		if !ok {
			continue
		}
		if best == nil || success.Beats(score, record, minimize) {
			best, record = &trace[i], score
			r.curve = append(r.curve, point{s.count, score})
		} else if score == record && s.cell(solution) != "" {
			best = &trace[i]
		}
	}
	if best == nil {
		return r, r.errorf("this run has no finite score")
	}
	r.line = best.line
	r.logged = true
	r.fields["best"] = best.cell(column)
	r.fields["solution"] = best.cell(solution)
	r.fields["population"] = trace[0].cell(b.find("population"))
	return r, nil
}
