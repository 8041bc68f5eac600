// Package published reads the paper's tables as they were printed.
package published

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The quantities that the tables print.
const (
	Capacity  = "capacity"
	Dimension = "dimension"
	Optimum   = "optimum"
	Best      = "best"
	Worst     = "worst"
	Mean      = "mean"
	Std       = "std"
	DMO       = "dmo"
	Rank      = "rank"
	Seconds   = "seconds"
	P         = "p"
	H         = "h"
)

// Total stands for the instance in a row of sums.
const Total = "Total"

// Runs is how many runs each published statistic summarises.
const Runs = 20

// Place is where a number is printed.
type Place struct {
	Table    int    `json:"table"`
	Instance string `json:"instance"`
	Column   string `json:"column"` // an algorithm, "N=10" or "T=100"; empty for a fact of the instance
	Quantity string `json:"quantity"`
}

func (p Place) String() string {
	return strings.Join(strings.Fields(fmt.Sprintf("Table %d %s %s %s", p.Table, p.Instance, p.Column, p.Quantity)), " ")
}

// With is the place of another quantity in the same row.
func (p Place) With(quantity string) Place {
	p.Quantity = quantity
	return p
}

// Paper is every printed number.
type Paper struct {
	Places []Place // in the order of the tables
	Text   map[Place]string
	Claims []Claim
}

// Claim is a statement of the paper, in our words.
type Claim struct{ ID, Section, Claim, Remark string }

// Value is the number at a place, or NaN if the text there is none.
func (p *Paper) Value(at Place) float64 {
	x, err := strconv.ParseFloat(p.Text[at], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// Tolerance is how far the computed number may be from the printed one. It is one unit of the last digit,
// because some numbers are truncated instead of rounded. Counts and scores are exact, and so is a plain 0
// in a table with eight decimals.
func (p *Paper) Tolerance(at Place) float64 {
	_, decimals, found := strings.Cut(p.Text[at], ".")
	if slices.Contains([]string{Mean, Std}, at.Quantity) || found && slices.Contains([]string{DMO, P}, at.Quantity) {
		return math.Pow10(-len(decimals))
	}
	return 0
}

// RoundsTo reports whether x, rounded to the digits of a printed number, is that number.
func (p *Paper) RoundsTo(x float64, at Place) bool {
	const tie = 1 + 1e-6 // a half may go either way, and is seldom exact in binary
	return math.Abs(x-p.Value(at)) <= p.Tolerance(at)/2*tie
}

// Variants are BinZOA1-8.
func (p *Paper) Variants() []string { return p.Columns(VariantTables[Mean]) }

// Of is a statistic of one of the Variants, as Tables 8-12 print it.
func (p *Paper) Of(quantity, variant, instance string) float64 {
	return p.Value(Place{VariantTables[quantity], instance, variant, quantity})
}

// Instances lists the rows of a table, without its sums.
func (p *Paper) Instances(table int) []string {
	return p.distinct(table, func(at Place) string { return at.Instance })
}

// Columns lists a table's algorithms or settings.
func (p *Paper) Columns(table int) []string {
	return p.distinct(table, func(at Place) string { return at.Column })
}

func (p *Paper) distinct(table int, name func(Place) string) (names []string) {
	for _, at := range p.Places {
		if n := name(at); at.Table == table && n != "" && n != Total && !slices.Contains(names, n) {
			names = append(names, n)
		}
	}
	return names
}

// VariantTables gives the table of each statistic of BinZOA1-8.
var VariantTables = map[string]int{Best: 8, Worst: 9, Mean: 10, Std: 11, DMO: 12}

// The tables that compare seven algorithms, one for each size of instance.
const (
	FirstComparison = 15
	LastComparison  = 19
)

// Read reads the files of paper/published, from the top of the checkout.
func Read(files fs.FS) (*Paper, error) {
	p := &Paper{Text: map[Place]string{}}
	for _, file := range []struct {
		name     string
		table    int
		quantity string
	}{
		{"table04_instances", 4, ""},
		{"table05_population_mean", 5, Mean}, {"table05_population_seconds", 5, Seconds},
		{"table06_iterations_mean", 6, Mean}, {"table06_iterations_seconds", 6, Seconds},
		{"table08_best", 8, Best}, {"table09_worst", 9, Worst}, {"table10_mean", 10, Mean},
		{"table11_std", 11, Std}, {"table12_dmo", 12, DMO},
		{"table13_wilcoxon_p", 13, P}, {"table14_wilcoxon_h", 14, H},
		{"table15-19_comparison", 0, ""},
	} {
		path := "paper/published/" + file.name + ".csv"
		rows, err := readRows(files, path)
		if err != nil {
			return nil, err
		}
		for line := 1; line < len(rows); line++ {
			if file.table == 0 {
				err = p.addComparison(rows[0], rows[line])
			} else {
				err = p.addRow(Place{Table: file.table, Quantity: file.quantity}, rows[0], rows[line])
			}
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, line+1, err)
			}
		}
	}
	return p, p.readClaims(files)
}

func readRows(files fs.FS, path string) ([][]string, error) {
	data, err := fs.ReadFile(files, path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return rows, nil
}

func (p *Paper) readClaims(files fs.FS) error {
	const path, head = "paper/published/claims.csv", "id,section,claim,remark"
	rows, err := readRows(files, path)
	if err != nil {
		return err
	}
	if len(rows) == 0 || strings.Join(rows[0], ",") != head {
		return fmt.Errorf("%s: line 1 is not %s", path, head)
	}
	for _, row := range rows[1:] {
		p.Claims = append(p.Claims, Claim{ID: row[0], Section: row[1], Claim: row[2], Remark: row[3]})
	}
	return nil
}

func (p *Paper) add(at Place, text string) error {
	old, seen := p.Text[at]
	if seen && old != text {
		return fmt.Errorf("%s is both %s and %s", at, old, text)
	}
	if !seen {
		p.Places, p.Text[at] = append(p.Places, at), text
	}
	return nil
}

func (p *Paper) addRow(at Place, head, row []string) (err error) {
	if at.Instance = row[0]; at.Instance == "Sum" {
		at.Instance = Total
	}
	for i := 1; i < len(row) && err == nil; i++ {
		if at.Table == 4 {
			at.Quantity = head[i]
		} else {
			at.Column = head[i]
		}
		err = p.add(at, row[i])
	}
	return err
}

func (p *Paper) addComparison(head, row []string) error {
	const keys = 4 // table, instance, optimum, algorithm
	table, err := strconv.Atoi(row[0])
	if err != nil || len(row) <= keys {
		return errors.New("a row needs a table's number, an instance, an optimum, an algorithm and its results")
	}
	err = p.add(Place{table, row[1], "", Optimum}, row[2])
	for i := keys; i < len(row) && err == nil; i++ {
		err = p.add(Place{table, row[1], row[3], head[i]}, row[i])
	}
	return err
}
