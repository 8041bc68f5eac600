package engine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/binzoa/binzoa/internal/lane"
)

// A SortedPopulation is one run's members in increasing order of score, so the worst has rank 0.
// Among members with equal scores, the newest has the highest rank.
type SortedPopulation struct {
	*Run
	entries []entry
}

type entry struct {
	key    int64 // sortKey of the member's score
	member *Genome
}

// SortedPopulations sorts the members of each run. The result is indexed by Run.Number.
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

// sortKey maps a score to an int64, preserving the order.
func sortKey(s lane.Score) int64 { return int64(s.High)<<32 | int64(uint32(s.Low)^lane.SignBit) }

// Len is the size of the population.
func (p *SortedPopulation) Len() int { return len(p.entries) }

// At returns the member with the given rank.
func (p *SortedPopulation) At(rank int) *Genome { return p.entries[rank].member }

// Contains reports whether a member has the same bits as the candidate, which must have been
// evaluated.
func (p *SortedPopulation) Contains(candidate *Genome) bool {
	own := sortKey(candidate.Score)
	for i := p.countUpTo(own) - 1; i >= 0 && p.entries[i].key == own; i-- {
		if candidate.Equals(p.At(i)) {
			return true
		}
	}
	return false
}

// ReplaceWorst replaces the worst member by an evaluated candidate, even if the candidate is worse.
func (p *SortedPopulation) ReplaceWorst(candidate *Genome) {
	own := sortKey(candidate.Score)
	worst := p.entries[0].member
	place := max(0, p.countUpTo(own)-1)
	copy(p.entries, p.entries[1:place+1])
	p.entries[place] = entry{own, worst}
	worst.ReplaceWith(candidate)
}

// ResetScores gives every member the worst score, so that any candidate is better.
func (p *SortedPopulation) ResetScores() {
	for i := range p.entries {
		p.entries[i].member.Score = lane.Worst
		p.entries[i].key = sortKey(lane.Worst)
	}
}

// countUpTo counts the entries whose key is at most limit.
func (p *SortedPopulation) countUpTo(limit int64) int {
	if limit < p.entries[0].key {
		return 0 // the common case
	}
	return sort.Search(len(p.entries), func(i int) bool { return p.entries[i].key > limit })
}
