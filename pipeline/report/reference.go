package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/builtin"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
)

// findMethod finds the one method that a name stands for: by its label, or else by its algorithm.
func findMethod(r *compare.Results, name string) (compare.Method, error) {
	for _, matches := range []func(compare.Method) bool{
		func(m compare.Method) bool { return r.Labels[m] == name },
		func(m compare.Method) bool { return strings.EqualFold(r.Labels[m], name) },
		func(m compare.Method) bool {
			return m.Shadows && m.Options == "" && strings.EqualFold(m.Algorithm, name)
		},
		func(m compare.Method) bool { return strings.EqualFold(m.Algorithm, name) },
		func(m compare.Method) bool {
			return !m.Shadows && !m.Imported && strings.EqualFold(builtin.Prefix+m.Algorithm, name)
		},
	} {
		var found compare.Method
		var labels []string
		for _, m := range r.Methods {
			if matches(m) {
				found = m
				labels = append(labels, fmt.Sprintf("%q", r.Labels[m]))
			}
		}
		if len(labels) == 1 {
			return found, nil
		}
		if len(labels) > 1 {
			return compare.Method{}, fmt.Errorf("the reference %q matches %d methods: name one of %s",
				name, len(labels), strings.Join(labels, ", "))
		}
	}
	known := r.Names()
	for _, m := range r.Methods {
		if !slices.Contains(known, m.Algorithm) {
			known = append(known, m.Algorithm)
		}
	}
	return compare.Method{}, &suggest.UnknownError{Kind: "reference method", Name: name, Known: known}
}

// checkReference rejects a wrong name early, because the control can take long to run. The control itself may be
// the reference.
func checkReference(r *compare.Results, o Options) error {
	isControl := strings.HasPrefix(strings.ToLower(o.Reference), strings.ToLower(controlName))
	if o.Reference == "" || isControl && !o.NoControl {
		return nil
	}
	_, err := findMethod(r, o.Reference)
	return err
}
