package importer

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/minio/simdjson-go"
)

// JSON below a comment is invalid, but deserves an error about JSON.
var (
	startsAsJSON  = regexp.MustCompile(`^(\s*(//|#|\x60{3}).*\n)*\s*\{`)
	startsAsArray = regexp.MustCompile(`^\s*\[`)
)

// maxKeys bounds the width of the table that JSON Lines make, and so its memory.
const maxKeys = 1024

// readJSONLines makes a column of each key. It uses simdjson if fast. What that refuses, and
// every line on a CPU that it does not support, goes to encoding/json, so errors are the same too.
func readJSONLines(file, text string, fast bool) (_ *table, err error) {
	t := &table{file: file}
	places := map[string]int{}
	var tape *simdjson.ParsedJson
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.Trim(line, " \t\r\n"); line == "" {
			continue
		}
		r := record{line: number}
		var object map[string]any
		// The two parsers disagree on broken escapes and on what is not JSON at all.
		if fast && json.Valid([]byte(line)) && !strings.Contains(line, `\u`) {
			tape, object = simdObject(line, tape)
		}
		if object == nil {
			if object, err = plainObject(line); err != nil {
				return nil, t.errorf(r, "each line must be one JSON object: %w", err)
			}
		}
		for _, key := range slices.Sorted(maps.Keys(object)) {
			if _, seen := places[key]; !seen {
				places[key] = len(t.columns)
				t.columns = append(t.columns, newColumn(key))
			}
			if len(t.columns) > maxKeys {
				return nil, t.errorf(r, "the lines so far have more than the limit of %d keys", maxKeys)
			}
			r.set(places[key], strings.TrimSpace(textOf(object[key])))
		}
		t.records = append(t.records, r)
	}
	return t, nil
}

func simdObject(line string, reuse *simdjson.ParsedJson) (*simdjson.ParsedJson, map[string]any) {
	tape, err := simdjson.Parse([]byte(line), reuse)
	if err != nil {
		return nil, nil
	}
	var object map[string]any
	_ = tape.ForEach(func(i simdjson.Iter) error { // a failure leaves the line to encoding/json
		value, err := i.Interface()
		if err == nil {
			object, _ = value.(map[string]any)
		}
		return err
	})
	return tape, object
}

func plainObject(line string) (object map[string]any, err error) {
	decoder := json.NewDecoder(strings.NewReader(line))
	decoder.UseNumber()
	if err := decoder.Decode(&object); err != nil {
		return nil, err
	}
	if object == nil || decoder.InputOffset() != int64(len(line)) {
		return nil, errors.New("this line contains something else")
	}
	return object, nil
}

// textOf spells a JSON value the same way whichever parser read it.
func textOf(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return textOf(whole)
		}
		x, _ := v.Float64() // out of range is an infinity, which is refused later
		return textOf(x)
	case uint64:
		return textOf(json.Number(strconv.FormatUint(v, 10)))
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		return map[bool]string{true: "1", false: "0"}[v]
	case []any:
		parts := make([]string, len(v))
		for i := range v {
			parts[i] = textOf(v[i])
			if _, nested := v[i].([]any); nested {
				parts[i] = "[" + parts[i] + "]"
			}
		}
		return strings.Join(parts, " ")
	case map[string]any:
		var parts []string
		for _, key := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, key+"="+textOf(v[key]))
		}
		return strings.Join(parts, ",")
	default:
		return fmt.Sprint(v)
	}
}
