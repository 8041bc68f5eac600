package document

import (
	"strings"
	"testing"
)

func TestAdjacentBoldSpansAreMergedInMarkdown(t *testing.T) {
	d := &Document{Title: "Stars", Abstract: T("**{} numbers** and {}", N("count", "12"), "****")}
	page, err := d.Markdown()
	if want := `**12 numbers** and \*\*\*\*`; err != nil || !strings.Contains(string(page), want) {
		t.Errorf("got %q (%v), want %q in it", page, err, want)
	}
}
