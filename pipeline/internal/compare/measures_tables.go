package compare

import "github.com/binzoa/binzoa/pipeline/internal/document"

// Title names the main measure.
func (m *Measured) Title() string { return capital(words(m.Names[0])) }

func (m *Measured) heading(name string) string {
	if m.shares[name] {
		return capital(words(name)) + " (%)"
	}
	return capital(words(name))
}

// cells formats means. Only the main measure has a known direction, so only its best value is bold.
func (m *Measured) cells(name string, means []float64) []document.Cell {
	cells := BoldBest(means, false, oneDecimal)
	for i := range cells {
		cells[i].Bold = cells[i].Bold && name == m.Names[0]
	}
	return cells
}

// OverviewTable has a row for each method and baseline, and a column for each measure.
func (m *Measured) OverviewTable(id string) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("Measures of each method's solutions: the mean of {} on each instance, "+
			"averaged over the instances.",
			m.Runs()),
		Columns: document.Columns(1, "Method"),
	}
	for j, title := range m.Titles() {
		t.Rows = append(t.Rows, document.Row{Cells: document.Cells(title), Rule: j == len(m.Methods)})
	}
	for _, name := range m.Names {
		t.Columns = append(t.Columns, document.Column{Title: m.heading(name)})
		for j, cell := range m.cells(name, m.Means(name)) {
			t.Rows[j].Cells = append(t.Rows[j].Cells, cell)
		}
	}
	if len(m.Baselines) > 0 {
		t.Note = document.T("The rows below the line are baselines, which use no metaheuristic. " +
			"Runs with the same seed and run number use the same split of the data, whatever the method.")
	}
	return t
}

// InstanceTable has a row for each instance, and a column for each method and baseline.
func (m *Measured) InstanceTable(id, name string) document.Table {
	t := document.Table{
		ID:      id,
		Caption: document.T("{}: the mean of {} on each instance.", m.heading(name), m.Runs()),
		Columns: document.Columns(1, append([]string{"Instance"}, m.Titles()...)...),
	}
	for _, in := range m.Instances {
		t.Add(append(document.Cells(in.Name), m.cells(name, m.means(in, name))...)...)
	}
	return t
}
