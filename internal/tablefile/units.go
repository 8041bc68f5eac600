package tablefile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

var (
	measures = strings.Fields("kg g mg t lb oz l ml m cm kb mb gb tb")
	// spellings are other ways to write a measure.
	spellings = map[string]string{
		"kgs": "kg", "kilo": "kg", "kilos": "kg", "kilogram": "kg", "kilograms": "kg", "gram": "g", "grams": "g",
		"lbs": "lb", "pound": "lb", "pounds": "lb", "tonne": "t", "tonnes": "t",
		"litre": "l", "litres": "l", "liter": "l", "liters": "l",
	}
)

// StandardUnit spells a unit in one way: "Kilos" is "kg".
func StandardUnit(unit string) string {
	unit = strings.ToLower(unit)
	return cmp.Or(spellings[unit], unit)
}

// IsMeasure reports whether a word is a common unit of mass, volume, length or storage.
func IsMeasure(word string) bool { return slices.Contains(measures, StandardUnit(word)) }

// IsCurrency reports whether a unit is a currency sign.
func IsCurrency(unit string) bool {
	return unit != "" && !strings.ContainsFunc(unit, func(r rune) bool { return !unicode.Is(unicode.Sc, r) })
}

// UnitOf returns a number's unit in its standard spelling, or "" for a bare number. It reports
// false for text, and for letters that may be part of a name, as in "3rd" or "4B". So a unit
// must follow a space, or be a currency or percent sign, or be a measure of several letters.
func UnitOf(cell string) (unit string, ok bool) {
	_, unit = SplitUnit(cell)
	before := strings.TrimSuffix(cell, unit)
	isClear := isSymbols(unit) || len(unit) > 1 && IsMeasure(unit) || strings.TrimSpace(before) != before
	return StandardUnit(unit), isClear && IsQuantity(cell)
}
