package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
)

// runTests runs go test, and prints what it would, with the reason of each skip.
func runTests(out io.Writer, packages ...string) error {
	cmd := exec.CommandContext(context.Background(), "go", append([]string{"test", "-count=1", "-timeout=20m", "-json"}, packages...)...)
	cmd.Stderr = os.Stderr
	events, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return err
	}
	return errors.Join(summarize(out, events), cmd.Wait())
}

// summarize turns the events of go test -json into a report.
func summarize(out io.Writer, events io.Reader) error {
	type test struct{ Package, Test string }
	logs, counts := map[test]string{}, map[string]int{}
	for decoder := json.NewDecoder(bufio.NewReader(events)); decoder.More(); {
		var e struct {
			test
			Action, Output string
		}
		if err := decoder.Decode(&e); err != nil {
			return err
		}
		switch {
		case e.Test == "" && e.Action == "fail":
			for t, log := range logs {
				if t.Package == e.Package { // a panic or a time-out left it unfinished
					fmt.Fprint(out, log)
				}
			}
		case e.Test == "" && e.Output != "PASS\n" && !strings.HasPrefix(e.Output, "?"):
			fmt.Fprint(out, e.Output)
		case e.Test == "":
		case e.Action == "output" && !strings.HasPrefix(e.Output, "=== "):
			logs[e.test] += e.Output
		case e.Action == "pass" || e.Action == "fail" || e.Action == "skip":
			if counts[e.Action]++; e.Action != "pass" {
				fmt.Fprint(out, logs[e.test])
			}
			delete(logs, e.test)
		}
	}
	fmt.Fprintf(out, "%d passed, %d failed, %d skipped\n", counts["pass"], counts["fail"], counts["skip"])
	return nil
}
