package pipe

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
)

// The Python package's tests cover a correct client. These are mistakes that the author of a new client may
// make.
func TestAClientsMistakesEndTheSessionWithTheirCause(t *testing.T) {
	const settings = `"runs":1,"evaluations":9,"population":1`
	studies := 0
	study := func() string {
		studies++ // a name stays registered
		return fmt.Sprintf(`Q{"study":{"optimizers":[{"name":"mine%d-%d","version":"1"}],`+
			`"instances":["gen:uncorrelated:3:1"],%s}}`, len(swarm.Algorithms()), studies, settings)
	}
	objective := `Q{"study":{"algorithms":["EA"],"objective":{"name":"f","version":"1","bits":2},` + settings + `}}`
	transfer := `T{"transfer":"S1","rule":"set"}`
	for _, c := range []struct {
		messages []string
		want     string
	}{
		{nil, "has closed its pipe"},
		{[]string{"B\x01"}, "unexpected message: kind 'B'"},
		{[]string{`Q{}`}, "either a command or a study"},
		{[]string{`Q{"study":{"colour":1}}`}, `unknown field "colour"`},
		{[]string{`Q{"study":{"optimizers":[{"name":"x"}],"instances":["y"],` + settings + `}}`}, "a version"},
		{[]string{study(), "B\x01\x00"}, "kind 'B', of 2 bytes"},
		{[]string{study(), "B\x01\x00\x01"}, "has closed its pipe"},
		{[]string{study(), "X\x00\x00\x00\x00"}, "kind 'X'"},
		{[]string{study(), transfer, "X\x01"}, "kind 'X'"},
		{[]string{study(), transfer, "X\xff\xff\xff\xff12345678"}, "kind 'X'"},
		{[]string{objective, "V1234"}, "kind 'V', of 4 bytes"},
		{[]string{objective, "V\x00\x00\x00\x00\x00\x00\xf8\x7f"}, "f returned NaN"},
	} {
		var sent bytes.Buffer
		client := newChannel(nil, &sent)
		for _, message := range c.messages {
			if err := client.send(message[0], []byte(message[1:])); err != nil {
				t.Fatal(err)
			}
		}
		err := Serve(t.Context(), &sent, io.Discard, Options{Kernel: core.Portable})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.messages, err, c.want)
		}
	}
}
