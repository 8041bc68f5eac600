// Package plural makes the words of a message agree with a count.
package plural

import "fmt"

type number interface{ int | int64 }

// Choose returns one if n is 1, and otherwise several.
func Choose[N number](n N, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// Count writes "1 run" or "2 runs". The noun must form its plural with "s".
func Count[N number](n N, noun string) string {
	return fmt.Sprintf("%d %s", n, Choose(n, noun, noun+"s"))
}

// Are writes "1 run is" or "2 runs are".
func Are[N number](n N, noun string) string { return Count(n, noun) + Choose(n, " is", " are") }
