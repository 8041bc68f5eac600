package knapsack

import "math"

// A link is a back-pointer for reconstructing a solution. It stores which items were flipped in one
// block of blockSteps steps, and the index of the previous link. States with a common ancestor
// share its links.
type link struct {
	flips          uint32
	earlier, block int32
}

// closeBlock moves each state's flips into a new link, so that the next block can reuse the bits.
// It reports false if there is too little memory.
func (s *search) closeBlock() bool {
	most := int(min(s.memory/4/linkBytes, math.MaxInt32))
	if len(s.links)+len(s.states) > cap(s.links) {
		s.dropUnreachableLinks()
		need := len(s.links) + len(s.states)
		if need > most {
			return false
		}
		if size := min(2*need, most); size > cap(s.links) {
			s.links = append(make([]link, 0, size), s.links...)
		}
	}
	for i := range s.states {
		if st := &s.states[i]; st.flips != 0 {
			s.links = append(s.links, s.linkOf(*st))
			st.flips, st.earlier = 0, int32(len(s.links)-1)
		}
	}
	return true
}

func (s *search) linkOf(st state) link {
	return link{st.flips, st.earlier, int32((len(s.steps) - 1) / blockSteps)}
}

// dropUnreachableLinks removes the links that neither a state nor the best solution leads to. A
// link points only to earlier links, so one pass can compact them.
func (s *search) dropUnreachableLinks() {
	eachRoot := func(visit func(*int32)) {
		for i := range s.states {
			visit(&s.states[i].earlier)
		}
		if s.improved {
			visit(&s.bestLink.earlier)
		}
	}
	moved := make([]int32, len(s.links)+1) // moved[old index + 1] is the new index + 1, or 0 if unreachable
	eachRoot(func(root *int32) {
		for at := *root; at >= 0 && moved[at+1] == 0; at = s.links[at].earlier {
			moved[at+1] = 1
		}
	})
	live := s.links[:0]
	for i, l := range s.links {
		if moved[i+1] != 0 {
			l.earlier = moved[l.earlier+1] - 1
			live = append(live, l)
			moved[i+1] = int32(len(live))
		}
	}
	s.links = live
	eachRoot(func(root *int32) { *root = moved[*root+1] - 1 })
}

// backtrack writes the best solution into taken.
func (s *search) backtrack(taken []bool) {
	for i := range taken {
		taken[i] = (i < s.root.breakIndex) != (i == s.bestExtra)
	}
	for l := s.bestLink; ; l = s.links[l.earlier] {
		for bit := range blockSteps {
			if l.flips>>bit&1 != 0 {
				i := s.steps[int(l.block)*blockSteps+bit]
				taken[i] = !taken[i]
			}
		}
		if l.earlier < 0 {
			return
		}
	}
}
