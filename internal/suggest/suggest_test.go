package suggest

import "testing"

func TestMatch(t *testing.T) {
	known := []string{"reject", "drop", "repair"}
	if i, err := Match("constraint", "DROP", known); i != 1 || err != nil {
		t.Errorf("DROP: got %d, %v", i, err)
	}
	for name, want := range map[string]string{
		"repiar":  `unknown constraint "repiar": did you mean "repair"?`,
		"penalty": `unknown constraint "penalty": choose from reject, drop, repair`,
		"":        `unknown constraint "": choose from reject, drop, repair`,
	} {
		if _, err := Match("constraint", name, known); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", name, err, want)
		}
	}
}

func TestOneSharedLetterOfThreeIsNoTypingError(t *testing.T) {
	if near := Nearest("foo", []string{"runs", "log"}); near != "" {
		t.Errorf("got %q", near)
	}
}
