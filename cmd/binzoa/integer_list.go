package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// integerList is a flag with a list of integers, which may be written 200_000 or 2e5 as in a study file.
type integerList[T int | int64] struct {
	list  *[]T
	given bool
}

func newIntegerList[T int | int64](list *[]T, standard ...T) *integerList[T] {
	*list = standard
	return &integerList[T]{list: list}
}

func (w *integerList[T]) Type() string   { return "numbers" }
func (w *integerList[T]) String() string { return strings.Trim(fmt.Sprint(*w.list), "[]") }

func (w *integerList[T]) Set(text string) error {
	if !w.given {
		*w.list, w.given = nil, true
	}
	for i, part := range strings.Split(text, ",") {
		part = strings.ReplaceAll(strings.TrimSpace(part), "_", "")
		if i > 0 && len(part) == 3 && part[0] == '0' {
			return fmt.Errorf("a comma separates the values of a list, "+
				"so write the number without commas: %s", strings.ReplaceAll(text, ",", ""))
		}
		n, err := strconv.ParseInt(part, 10, 64)
		if err != nil {
			x, err := strconv.ParseFloat(part, 64)
			if n = int64(x); err != nil || x != math.Trunc(x) || math.Abs(x) >= 1<<53 {
				return fmt.Errorf("%q is not a whole number of up to 18 digits", part)
			}
		}
		*w.list = append(*w.list, T(n))
	}
	return nil
}
