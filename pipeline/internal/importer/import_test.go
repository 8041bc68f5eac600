package importer

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/minio/simdjson-go"

	"github.com/binzoa/binzoa/pipeline/store"
)

func imported(t *testing.T, text string) (string, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"bag.csv": "weight,value\n2,3.5\n3,4\n4,5\n", "runs": strings.ReplaceAll(text, "BAG", "bag.csv:capacity=5")} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Import(t.Context(), []string{"runs"}, "out", Options{Warn: func(string) {}}); err != nil {
		if _, missing := os.Stat(filepath.Join("out", store.RunsFile)); missing == nil {
			t.Error("a failed import left results")
		}
		return "", err
	}
	var rows string
	for r, err := range store.Runs("out") {
		if err != nil {
			t.Fatal(err)
		}
		rows += fmt.Sprintln(r.Algorithm, r.Run, r.Best, *r.Optimum, r.Evaluations, r.Solution)
	}
	return rows, nil
}

func TestEveryFormGivesTheSameRuns(t *testing.T) {
	for _, text := range []string{
		"algorithm,instance,best,evaluations,solution\nGA,BAG,7.5,200,110\nGA,BAG,5,200,001\n",
		"\ufeffMy runs\r\n\r\nProblem;Algorithm;Fitness;Evaluations;Solution\r\nBAG;GA;7,5;2e2;1 1 0\r\nBAG;GA;5;200;'001\r\n",
		",algorithm,instance,evaluations,solution\n0,GA,BAG,200,\"[True, True,\n False]\"\n1,ga,bag.csv:capacity=5.0,200,[0. 0. 1.]\n",
		`{"algorithm":" GA ","instance":"BAG","evaluations":200.0,"solution":[1,1,0]}` + "\n\n" +
			`{"algorithm":"GA","instance":"BAG","best":5,"evaluations":200,"solution":[false,false,true]}`,
	} {
		if got, err := imported(t, text); err != nil || got != "GA 1 7.5 7.5 200 110\nGA 2 5 7.5 200 001\n" {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestInvalidRunsAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"GA,BAG,2,7,110":      "scores 7.5",
		"GA,BAG,2,12.5,111":   "not feasible",
		"GA,BAG,2,5,1":        "has 1 entries",
		"GA,BAG,2,5,021":      "entry 2",
		"GA,BAG,2,8,":         "is better than the optimum",
		"GA,BAG,1,5,":         "also at runs:2",
		"GA,BAG,2.5,5,":       "not a whole number",
		"GA,BAG,2,five,":      "not a number",
		"GA,BAG,2,-7.5,":      "the negated profit",
		"GA,standin8a,2,2.5,": "not a whole number",
		"GA,bag,2,5,":         "--instance",
		"GA,,2,5,":            "needs an instance",
		"GA,BAG,2,,":          "a best value or a solution",
	} {
		_, err := imported(t, "algorithm,instance,run,best,solution\nGA,BAG,1,5,001\n"+line)
		if err == nil || !strings.HasPrefix(err.Error(), "runs:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

// load imports a file from a folder of its own, beside a knapsack whose optimum is 1234.56.
func load(t *testing.T, text string, instances ...string) (summaries []store.Summary, warnings string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"bag.csv": "capacity,2\nweight,value\n2,1234.56\n2,4\n", "runs.csv": text} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for i := range instances {
		instances[i] = filepath.Join(dir, instances[i])
	}
	if _, err := Import(t.Context(), []string{filepath.Join(dir, "runs.csv")}, dir, Options{Instances: instances, Warn: func(w string) { warnings += w }}); err != nil {
		t.Fatal(err)
	}
	for s, err := range store.Summaries(dir) {
		if err != nil {
			t.Fatal(err)
		}
		summaries = append(summaries, s)
	}
	return summaries, warnings
}

func TestRoundedScores(t *testing.T) {
	for line, want := range map[string]struct {
		best  float64
		warns bool
	}{
		"1234.6,": {1234.56, true}, "1.235e+03,": {1234.56, true}, "1234.6,10": {1234.56, false}, "1234.5,": {1234.5, false}, "1234,": {1234, false},
	} {
		if s, warnings := load(t, "algorithm,instance,best,solution\nGA,bag.csv,"+line); s[0].Best != want.best || strings.Contains(warnings, "only after rounding") != want.warns {
			t.Errorf("%s: got %v and %q", line, s[0].Best, warnings)
		}
	}
}

func TestIterationsUsedAreNotSettings(t *testing.T) {
	for rows, want := range map[string]string{
		",10,100 ,12,120 ,12,120":               "12/120×3 ",
		",10,100 ,10,100 ,12,120 ,12,120":       "10/100×2 12/120×2 ",
		",10,100 ,10,100 ,12,120 ,12,120 ,7,70": "10/100×2 12/120×2 7/70×1 ",
		"1,10,100 1,12,120":                     "10/100×1 12/120×1 ",
	} {
		summaries, warnings := load(t, "algorithm,best,run,iterations,evaluations\nGA,4,"+strings.ReplaceAll(rows, " ", "\nGA,4,"), "bag.csv")
		var got string
		for _, s := range summaries {
			got += fmt.Sprintf("%d/%d×%d ", s.Iterations, s.Budget, s.Runs)
		}
		if got != want || strings.Contains(warnings, "varies between runs") != (len(summaries) == 1) {
			t.Errorf("%s: got %q and %q", rows, got, warnings)
		}
	}
}

func TestAStatedBudgetIsKept(t *testing.T) {
	if s, _ := load(t, "algorithm,best,evaluations,budget\nGA,4,1995,2000", "bag.csv"); s[0].Budget != 2000 {
		t.Errorf("got %+v", s)
	}
}

func TestAGivenInstanceIsFoundByItsName(t *testing.T) {
	if s, _ := load(t, "algorithm,instance,best\nGA,bag:capacity=4,4\nGA,BAG,4", "bag.csv:capacity=4"); len(s) != 1 || *s[0].Optimum != 1238.56 {
		t.Errorf("got %+v", s)
	}
}

func FuzzBothJSONParsersAgree(f *testing.F) {
	for _, seed := range []string{
		`{"a":1,"b":-0,"c":1e400,"d":[1.50,true,null],"e":{"z":"x","y":2}}`, `{"a":18446744073709551615,"b":9007199254740993,"c":-0.0}`,
		`{"a":"\ud800"}`, `{"a":1,"a":2}`, `{"a":1} {}`, `[1]`, `null`, "{\"a\":\"\u00e7\"}\n{", `{"Best":1,"best":2}`, `{"a":123456789012345678901234567890}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?") // as decoding leaves it
		fast, fastErr := readJSONLines("f", text, simdjson.SupportedCPU())
		plain, plainErr := readJSONLines("f", text, false)
		if !reflect.DeepEqual(fast, plain) || fmt.Sprint(fastErr) != fmt.Sprint(plainErr) {
			t.Errorf("%v, %v\n%v, %v", fast, fastErr, plain, plainErr)
		}
	})
}
