package compare

import (
	"cmp"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// Ranking is Friedman's test of mean scores. Its slices follow Names.
type Ranking struct {
	stats.Ranking
	Names     []string
	Instances int    // those on which every method ran, which alone count
	Quantity  string // what was ranked, if not scores
}

func (k *Ranking) quantity() string { return cmp.Or(k.Quantity, "score") }

// Rank ranks the methods, or is nil without two methods and two instances on which all ran.
func (r *Results) Rank() *Ranking {
	var losses [][]float64
	for _, in := range r.Instances {
		if cells := r.Row(in); len(cells) == len(r.Methods) {
			row := make([]float64, len(cells))
			for j, c := range cells {
				row[j] = in.Loss(c.Mean)
			}
			losses = append(losses, row)
		}
	}
	if len(losses) < 2 || len(r.Methods) < 2 {
		return nil
	}
	return &Ranking{stats.Friedman(losses), r.Names(), len(losses), r.Quantity()}
}

// Order lists the methods' indices from the best.
func (k *Ranking) Order() []int {
	order := make([]int, len(k.Names))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(k.MeanRanks[a], k.MeanRanks[b]) })
	return order
}

// BestRanked are the methods that share the best mean rank.
func (k *Ranking) BestRanked() (names []string) {
	for j, rank := range k.MeanRanks {
		if rank == k.MeanRanks[k.First] {
			names = append(names, k.Names[j])
		}
	}
	return names
}

// BestMethod is the method whose mean score is most often better than another's, among those that ran on the most
// instances. If all methods ran on all instances, it is the one with the best mean rank.
func (r *Results) BestMethod() Method {
	instances, points, comparisons := map[Method]int{}, map[Method]int{}, map[Method]int{}
	for _, in := range r.Instances {
		var losses []float64
		row := r.Row(in)
		for _, c := range row {
			losses = append(losses, in.Loss(c.Mean))
		}
		for j, rank := range stats.Ranks(losses) {
			c := row[j]
			instances[c.Method]++
			points[c.Method] += len(row) + 1 - int(2*rank) // wins minus losses
			comparisons[c.Method] += len(row) - 1
		}
	}
	share := func(m Method) float64 { return float64(points[m]) / float64(max(1, comparisons[m])) }
	return slices.MinFunc(r.Methods, func(a, b Method) int {
		return cmp.Or(instances[b]-instances[a], cmp.Compare(share(b), share(a)))
	})
}
