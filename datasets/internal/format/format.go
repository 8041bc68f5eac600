// Package format is the interface between package datasets and the reader of each kind of
// problem. It also has what the readers share: a scanner of words, and exact numbers.
package format

import (
	"github.com/binzoa/binzoa/internal/tablefile"
)

// A Reader reads the files of one kind of problem.
type Reader struct {
	// Formats are the values of the option "format" that choose this reader.
	Formats []string
	// Options are its own options. All readers have "format", "encoding" and "sheet".
	// Giving an option that no other reader has also chooses this reader.
	Options []string
	// Workbooks says that it reads xlsx files as well as text.
	Workbooks bool
	// Detect, if not nil, recognises text for which no option chooses a reader.
	Detect func(text string) Match
	// Read returns at least one instance. Its errors name the line; the caller adds the file.
	Read func(File) ([]Instance, error)
}

// A Match says whether text is in a reader's format.
type Match int

const (
	// No leaves the text to the other readers.
	No Match = iota
	// Faulty is for text that resembles the format but does not follow it. If no other
	// reader can read the text, the user gets this reader's error.
	Faulty
	// Yes chooses the reader.
	Yes
)

// File is what a reader is given.
type File struct {
	tablefile.File
	// Format is one of the reader's Formats, or Auto.
	Format string
	// Options holds those of the reader's options that were given. No value is empty.
	Options map[string]string
	// Warn tells the user what was assumed or left out.
	Warn func(string)
}

// Auto is the format of a file for which the user named none.
const Auto = "auto"

// Instance is one problem of a file. Only Data is required.
type Instance struct {
	// Data is a pointer to the kind's own type.
	Data any
	// Name is the name that the file states. Without one, the instance has the name
	// of the file, followed by Suffix.
	Name, Suffix string
	// Variant follows the name in a list of instances. It shows the options that
	// changed the file's numbers, as in ":capacity=7.5".
	Variant string

	// Guess is a warning about how the numbers were read. It is not shown if Original,
	// the data before any option changed it, equals an instance of the catalogue.
	Guess    string
	Original any
}
