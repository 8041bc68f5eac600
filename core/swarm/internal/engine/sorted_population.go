package engine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/binzoa/binzoa/internal/lane"
)

// A SortedPopulation is one run's population in order of score, the worst on rung 0. Of
// members with one score, the newest stands highest.
type SortedPopulation struct {
	*Run
	entries []entry
}

type entry struct {
	key    int64 // sorts as the score does
	member *Genome
}

// SortedPopulations ranks the members of each run, and lists the runs by their numbers.
func (b *GenomePopulation) SortedPopulations() []*SortedPopulation {
	populations := make([]*SortedPopulation, len(b.jobs))
	for _, r := range b.Runs {
		entries := make([]entry, len(r.Members))
		for m, member := range r.Members {
			entries[m] = entry{sortKey(member.Score), member}
		}
		slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
		populations[r.Number] = &SortedPopulation{Run: r, entries: entries}
	}
	return populations
}

func sortKey(s lane.Score) int64 { return int64(s.High)<<32 | int64(uint32(s.Low)^lane.SignBit) }

// Len is the size of the population.
func (p *SortedPopulation) Len() int { return len(p.entries) }

// At is the member that has so many below it.
func (p *SortedPopulation) At(rank int) *Genome { return p.entries[rank].member }

// Contains reports whether a member has the bits of an evaluated solution.
func (p *SortedPopulation) Contains(candidate *Genome) bool {
	own := sortKey(candidate.Score)
	for i := p.countUpTo(own) - 1; i >= 0 && p.entries[i].key == own; i-- {
		if candidate.Equals(p.At(i)) {
			return true
		}
	}
	return false
}

// ReplaceWorst puts an evaluated solution in the place of the worst member, better or not.
func (p *SortedPopulation) ReplaceWorst(candidate *Genome) {
	own := sortKey(candidate.Score)
	worst := p.entries[0].member
	place := max(0, p.countUpTo(own)-1)
	copy(p.entries, p.entries[1:place+1])
	p.entries[place] = entry{own, worst}
	worst.ReplaceWith(candidate)
}

// ResetScores gives every member the worst score, so that anything replaces it.
func (p *SortedPopulation) ResetScores() {
	for i := range p.entries {
		p.entries[i].member.Score = lane.Worst
		p.entries[i].key = sortKey(lane.Worst)
	}
}

// countUpTo counts the rungs that are no higher.
func (p *SortedPopulation) countUpTo(limit int64) int {
	if limit < p.entries[0].key {
		return 0 // as for most candidates
	}
	return sort.Search(len(p.entries), func(i int) bool { return p.entries[i].key > limit })
}
