// Package progress draws a bar with the time left, on a terminal or for a Display.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

const barWidth = 20

// Bar is one line that is redrawn in place. A nil *Bar draws nothing.
type Bar struct {
	terminal *os.File
	display  Display // in place of a terminal
	start    time.Time
	drawn    int
}

// A Display is a writer that shows the bar in its own way.
type Display interface {
	// ShowProgress is given the whole line, or an empty one when the bar is cleared.
	ShowProgress(line string)
}

// New starts the clock. It returns nil unless w is a terminal or a Display.
func New(w io.Writer) *Bar {
	if display, ok := w.(Display); ok {
		return &Bar{display: display, start: time.Now()}
	}
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return &Bar{terminal: f, start: time.Now()}
}

// Draw shows the fraction of the work that is done, and a note. The fraction counts from the call of New.
func (b *Bar) Draw(share float64, note string) {
	if b == nil {
		return
	}
	text := []rune(line(share, time.Since(b.start), note))
	if b.display != nil {
		b.display.ShowProgress(string(text))
		return
	}
	if width, _, err := term.GetSize(int(b.terminal.Fd())); err == nil && width > 1 {
		text = text[:min(len(text), width-1)] // a wrapped line cannot be redrawn
	}
	fmt.Fprintf(b.terminal, "\r%-*s", b.drawn, string(text))
	b.drawn = len(text)
}

// Clear removes the bar.
func (b *Bar) Clear() {
	if b != nil && b.display != nil {
		b.display.ShowProgress("")
	}
	if b != nil && b.drawn > 0 {
		fmt.Fprintf(b.terminal, "\r%*s\r", b.drawn, "")
		b.drawn = 0
	}
}

func line(share float64, elapsed time.Duration, note string) string {
	share = min(max(share, 0), 1)
	full := int(share * barWidth)
	text := fmt.Sprintf("[%s%s] %3d%%", strings.Repeat("=", full), strings.Repeat(" ", barWidth-full), int(100*share))
	if left := elapsed.Seconds() * (1 - share) / share; left < 1e9 { // false before anything is done
		text += fmt.Sprintf("  %v left", time.Duration(left+0.5)*time.Second)
	}
	return text + "  " + note
}
