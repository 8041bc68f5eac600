package main

import (
	"strings"
	"testing"
)

func TestTheSummaryShowsSkipsAndFailuresOnly(t *testing.T) {
	var out strings.Builder
	err := summarize(&out, strings.NewReader(`
		{"Action":"output","Package":"p","Test":"A","Output":"quiet\n"} {"Action":"pass","Package":"p","Test":"A"}
		{"Action":"output","Package":"p","Test":"B","Output":"needs TeX\n"} {"Action":"skip","Package":"p","Test":"B"}
		{"Action":"output","Package":"p","Test":"C","Output":"wrong\n"} {"Action":"fail","Package":"p","Test":"C"}
		{"Action":"output","Package":"p","Test":"D","Output":"panic\n"}
		{"Action":"output","Package":"p","Output":"FAIL p\n"} {"Action":"fail","Package":"p"}`))
	if want := "needs TeX\nwrong\nFAIL p\npanic\n1 passed, 1 failed, 1 skipped\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
