package importer

import (
	"os"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/store"
)

func TestSummariesAreRefused(t *testing.T) {
	refused := importCase{fails: "summaries, not runs"}
	checkAll(t, []textCase{
		{"a mean", "algorithm,best,AvgFitness / GA,9,6", refused},
		{"one seed", "algorithm,seed,best,std / GA,1,9,2 / PSO,1,9,1", refused},
		{"a count of runs", "algorithm,best,runs / GA,9,25", refused},
		{"best and worst", "metric,GA / Best,9 / Worst,4", refused},
		{"extremes", "instance,Min,Max / bag,4,9", refused},
		{"a rate", "algorithm,best,Success Rate (%) / GA,9,40", refused},
		{"a spread", "instance,GA / bag,6 ± 2", refused},
		{"two tiers", ",GA,,PSO, / Instance,Best,Mean,Best,Mean / bag,9,6,9,5", refused},
		{"counts of runs", "algorithm,best,runs / GA,9,1 / PSO,9,25", refused},
		{"a count under run", "algorithm,run,best,mean / GA,25,9,6", refused},
		{"a mean curve", "algorithm,evaluations,best,mean / GA,10,5,4 / GA,20,6,5 / GA,30,9,6", refused},
		{"wide", "instance,GA mean,GA best / bag,6,9", refused},
		{"labelled rows", "instance,,GA,PSO / bag,Best,9,9 / ,Mean,6,5 / ,Std,1,2", refused},
		{"long labels", "algorithm,metric,value / GA,best,9 / GA,mean,6", refused},
		{"below the runs", "run,GA / 1,9 / 2,5 / Mean,7", refused},
		{"JSON", `{"algorithm":"GA","best":9,"mean":6}`, refused},
		{"a total", "algorithm,best / GA,4 / Total,4", importCase{fails: `runs.csv:3: "Total" marks a summary`}},
		{"a population's mean", "algorithm,run,best,mean / GA,1,9,6",
			importCase{runs: "GA bag #1 9 optimal", says: `["mean"]`}},
		{"runs as numbers", "algorithm,runs,best / GA,2,4 / GA,1,5", importCase{runs: "GA bag #2 4 / GA bag #1 5"}},
		{"a setting", "algorithm,run,crossover,best / GA,1,average,4 / GA,1,uniform,5", importCase{
			runs: "GA crossover=average bag #1 4 / GA crossover=uniform bag #1 5", says: "split into methods"}},
	})
}

func TestWideTables(t *testing.T) {
	checkAll(t, []textCase{
		{"by algorithm", "Run,GA,PSO / 1,9,4 / 2,5,", importCase{
			runs: "GA bag #1 9 optimal / GA bag #2 5 / PSO bag #1 4", says: "each algorithm: GA, PSO"}},
		{"what is no algorithm", "Problem,n,Optimum,GA / bag,3,9,5", importCase{runs: "GA bag #1 5", says: `["n"]`}},
		{"by instance", "Method;bag;box.csv / GA;4,0;2",
			importCase{options: both, runs: "GA bag #1 4 / GA box #1 2", says: "each instance"}},
		{"other figures", "GA,GA time / 4,5", importCase{runs: "GA bag #1 4", says: `not imported: ["GA time"]`}},
		{"a pivot", ",GA,PSO / box,2,3",
			importCase{options: both, runs: "GA box #1 2 / PSO box #1 3 optimal", says: "each algorithm"}},
		{"an index", ",GA / 0,4 / 1,5", importCase{runs: "GA bag #1 4 / GA bag #2 5", says: "each algorithm"}},
		{"by run", "algorithm,instance,Run 1,Run 2 / GA,bag,4,5",
			importCase{runs: "GA bag #1 4 / GA bag #2 5", says: "each run"}},
		{"by seed", "algorithm,seed_7,seed_8 / GA,4,5",
			importCase{runs: "GA bag #1 4 seed=7 / GA bag #1 5 seed=8", says: "each seed"}},
		{"a cell of text", "GA,PSO / 4,5 / failed,5", importCase{fails: `runs.csv:3: the best "failed"`}},
		{"a column of text", "GA,PSO / 4,failed", importCase{runs: "GA bag #1 4", says: `not imported: ["PSO"]`}},
		{"no scores", "algorithm,instance,height / GA,bag,4", importCase{fails: "contains no runs"}},
		{"a name too many", "instance,GA / bag,4", importCase{options: Options{Algorithm: "PSO"}, fails: "--algorithm"}},
	})
}

func TestSpellings(t *testing.T) {
	const optimal = "GA bag #1 9 110 optimal"
	checkAll(t, []textCase{
		{"NumPy 2", `algorithm,best,solution / GA,np.float64(9.0),"[np.True_, np.True_, np.False_]"`,
			importCase{runs: optimal}},
		{"an array", `algorithm,best,solution / GA,array([9.]),"array([1, 1, 0], dtype=uint8)"`, importCase{runs: optimal}},
		{"a tensor", `Optimizer,BestScore,best_solution / GA,tensor(9.),"tensor([1., 1., 0.], device='cpu')"`,
			importCase{runs: optimal}},
		{"a JSON list", `{"algorithm":"GA","best":[9.0],"solution":[[1,1,0]]}`, importCase{runs: optimal}},
		{"elided", "algorithm,solution / GA,[1 ... 0]", importCase{fails: "tolist()"}},
		{"several bests", "algorithm,best / GA,[4. 5.]", importCase{fails: "not a number"}},
		{"a path", `algorithm,file,best / GA,C:\data\BOX.txt,2`,
			importCase{options: both, runs: "GA box #1 2", says: "the instance box is used"}},
		{"joined files", "algorithm,best / GA,4 / algorithm,best / GA,5",
			importCase{runs: "GA bag #1 4 / GA bag #2 5", says: "repeats of the header"}},
		{"the better heading", "algorithm,fitness,best_fitness / GA,4,5",
			importCase{runs: "GA bag #1 5", says: `["fitness"]`}},
		{"a heading twice", "algorithm,best,Best / GA,4,5", importCase{fails: "two columns"}},
		{"milliseconds", "algorithm,best,Time (ms) / GA,4,250", importCase{runs: "GA bag #1 4 0.25s"}},
		{"no unit", "algorithm,best,runtime / GA,4,2", importCase{runs: "GA bag #1 4 2s", says: "read as seconds"}},
		{"a vague heading", "algorithm,cost / GA,4", importCase{runs: "GA bag #1 4", says: `"cost" is read as`}},
		{"other meanings", "algorithm,solution,cost,optimal,direction,convergence,Best (%) / GA,110,5,1,up,12,100",
			importCase{
				runs: optimal, says: `["cost" "optimal" "direction" "convergence" "Best (%)"]`}},
		{"a date", "algorithm,best,time / GA,4,2026-01-02", importCase{runs: "GA bag #1 4", says: `["time"]`}},
	})
}

func TestLogs(t *testing.T) {
	const header = "algorithm,run,evaluations,best / "
	const two = "GA bag #1 9 optimal 20/30/30 10:4 20:9 / GA bag #2 6 30/30/30 10:5 30:6"
	logged := importCase{runs: two, says: "logs of 2 runs"}
	checkAll(t, []textCase{
		{"interleaved", header + "GA,1,10,4 / GA,2,10,5 / GA,1,20,9 / GA,2,20,5 / GA,1,30,9 / GA,2,30,6", logged},
		{"shuffled", header + "GA,2,30,6 / GA,1,20,9 / GA,1,10,4 / GA,2,10,5 / GA,1,30,9 / GA,2,20,5", logged},
		{"unnumbered", "algorithm,nfe,fitness / GA,10,4 / GA,20,9 / GA,30,9 / GA,10,5 / GA,20,5 / GA,30,6", logged},
		{"current scores", "algorithm,evaluation,fitness,solution,seconds / GA,1,-inf,,1 / GA,2,6,001,2 / GA,3,4,100,3",
			importCase{runs: "GA bag #1 6 001 2/3/3 2:6 3s", says: "best so far"}},
		{"a stray line", "algorithm,evaluation,best / Mo\u0308th,1,4 / MÖTH,2,5 / Moth.,3,6", importCase{
			runs: "MÖTH bag #1 5 2/2/2 1:4 2:5 / Moth. bag #1 6 3/3/3 3:6",
			says: "runs.csv:4: this line is the only one of its run"}},
		{"the time of each step", "algorithm,evaluation,best,seconds / GA,1,4,2 / GA,2,5,1 / GA,3,5,2", importCase{
			runs: "GA bag #1 5 2/3/3 1:4 2:5 5s", says: "added up"}},
		{"short ones", "algorithm,evaluations,raw_y / GA,1,4 / GA,7,5 / GA,1,5 / GA,9,6",
			importCase{runs: "GA bag #1 5 7/7/9 1:4 7:5 / GA bag #2 6 9/9/9 1:5 9:6", says: "logs of 2 runs"}},
		{"no counts", "algorithm,best / GA,4 / GA,5 / GA,6",
			importCase{runs: "GA bag #1 4 / GA bag #2 5 / GA bag #3 6", says: "never get worse"}},
		{"a penalty", "algorithm,evaluation,best / GA,0,-20 / GA,5,4",
			importCase{runs: "GA bag #1 4 5/5/5 1:-20 5:4", says: "logs"}},
		{"beyond the optimum", header + "GA,1,10,4 / GA,1,20,12 / GA,1,30,12",
			importCase{fails: "runs.csv:3: the best 12 is better than"}},
		{"generations", "algorithm,pop_size,gen,best / GA,10,0,4 / GA,10,1,5 / GA,10,2,5", importCase{
			runs: "GA bag #1 5 20/30/30 10:4 20:5", says: "each member of the population"}},
		{"wide", "iteration,GA,PSO / 1,4,5 / 2,6,5", importCase{
			options: Options{PerIteration: 8},
			runs:    "GA bag #1 6 16/16/16 8:4 16:6 / PSO bag #1 5 8/16/16 8:5", says: "logs of 2 runs"}},
		{"iterations of no known cost", "algorithm,iterations,best / GA,1,4 / GA,2,5",
			importCase{runs: "GA bag #1 5", says: "--per-iteration"}},
		{"settings", "algorithm,rate,heat,seed,evaluation,best / " +
			"GA,0.1,9,1,1,4 / GA,0.1,8,1,2,5 / GA,0.1,9,2,1,4 / GA,0.1,8,2,2,4 / " +
			"GA,0.2,9,1,1,6 / GA,0.2,8,1,2,6 / GA,0.2,9,2,1,5 / GA,0.2,8,2,2,6", importCase{
			runs: "GA rate=0.1 bag #1 5 seed=1 2/2/2 1:4 2:5 / GA rate=0.1 bag #1 4 seed=2 1/2/2 1:4 / " +
				"GA rate=0.2 bag #1 6 seed=1 1/2/2 1:6 / GA rate=0.2 bag #1 6 seed=2 2/2/2 1:5 2:6",
			says: "by their rate"}},
		{"interleaved settings", "algorithm,run,rate,evaluation,best / GA,1,a,1,4 / GA,1,b,1,5 / GA,1,a,2,6 / " +
			"GA,1,b,2,5", importCase{
			runs: "GA rate=a bag #1 6 2/2/2 1:4 2:6 / GA rate=b bag #1 5 1/2/2 1:5", says: "by their rate"}},
		{"two populations", "algorithm,run,pop,evaluation,best / GA,1,2,2,4 / GA,1,2,8,5 / GA,1,3,3,6 / GA,1,3,9,6",
			importCase{
				runs: "GA bag #1 5 8/8/8 2:4 8:5 / GA bag #1 6 3/9/9 3:6", says: "logs of 2 runs"}},
		{"runs with settings", "algorithm,run,rate,evaluations,best / GA,1,a,10,4 / GA,2,a,30,6 / GA,1,b,20,5 / " +
			"GA,2,b,25,4", importCase{
			runs: "GA rate=a bag #1 4 0/10/30 / GA rate=a bag #2 6 0/30/30 / GA rate=b bag #1 5 0/20/25 / GA " +
				"rate=b bag #2 4 0/25/25",
			says: "by their rate"}},
		{"runs that stopped early", "algorithm,evaluations,best / GA,10,9 / GA,20,9 / GA,30,6", importCase{
			runs: "GA bag #1 9 optimal 0/10/30 / GA bag #2 9 optimal 0/20/30 / GA bag #3 6 0/30/30",
			says: "--rows log"}},
		{"said to be runs", "algorithm,evaluation,best / GA,10,4 / GA,20,5", importCase{
			options: Options{Rows: "runs"}, runs: "GA bag #1 4 0/10/20 / GA bag #2 5 0/20/20", says: "pooled"}},
		{"said to be a log", "algorithm,evaluations,best / GA,10,4 / GA,20,5", importCase{
			options: Options{Rows: "log"}, runs: "GA bag #1 5 20/20/20 10:4 20:5"}},
		{"no log", "algorithm,best / GA,4", importCase{options: Options{Rows: "log"}, fails: "is not a convergence log"}},
		{"a list", `{"algorithm":"GA","evaluations":20,"history":[4,6]}`, importCase{
			runs: "GA bag #1 6 20/20/20 10:4 20:6", says: "spread evenly"}},
		{"pairs", `algorithm,best,curve / GA,6,"[(1, np.float64(4.0)), (7, np.float64(6.0))]"`,
			importCase{runs: "GA bag #1 6 7/7/7 1:4 7:6"}},
		{"another run's curve", `{"algorithm":"GA","best":9,"curve":[[1,4],[7,6]]}`,
			importCase{runs: "GA bag #1 9 optimal", says: "the curve reaches 6"}},
	})
}

func TestALogAndItsRunsAreJoined(t *testing.T) {
	importCase{
		options: Options{Instances: []string{"bag.csv"}},
		runs:    "GA bag #1 9 110 optimal seed=1 5/50/50 1:4 5:9 2s\nGA bag #1 6 001 seed=2 3/50/50 1:5 3:6 3s",
		says:    "curves of the same runs in runs.csv",
	}.check(t, inFolder(t,
		"runs.csv", "algorithm,seed,evaluations,solution,seconds\nGA,1,50,110,2\nGA,2,50,001,3\n",
		"log.csv", "algorithm,seed,evaluation,best\nGA,1,1,4\nGA,1,5,9\nGA,2,1,5\nGA,2,3,6\n")...)
}

func TestSettingsSplitMethods(t *testing.T) {
	checkAll(t, []textCase{
		{"numbered afresh", "algorithm,weight,rate,run,best / GA,2,0.1,1,4 / GA,3,0.1,2,5 / GA,4,0.2,1,6 / " +
			"GA,2,0.2,2,4", importCase{
			runs: "GA rate=0.1 bag #1 4 / GA rate=0.1 bag #2 5 / GA rate=0.2 bag #1 6 / GA rate=0.2 bag #2 4",
			says: `pooled, although they differ in ["weight"]`}},
		{"two settings", "algorithm,a,b,run,best / GA,x,x,1,4 / GA,x,y,1,4 / GA,y,x,1,5 / GA,y,y,1,6", importCase{
			runs: "GA a=x,b=x bag #1 4 / GA a=x,b=y bag #1 4 / GA a=y,b=x bag #1 5 / GA a=y,b=y bag #1 6",
			says: "a and b"}},
		{"a number spelt in two ways", "algorithm;rate;run;best / GA;0,10;1;4 / GA;1e-1;2;5 / GA;0,2;1;6 / GA;0,2;2;4",
			importCase{
				runs: "GA rate=0.1 bag #1 4 / GA rate=0.1 bag #2 5 / GA rate=0.2 bag #1 6 / GA rate=0.2 bag #2 4",
				says: "split into methods"}},
		{"when the best was found", "algorithm,run,generation,best / GA,1,2,4 / GA,2,2,4 / GA,3,7,5 / GA,4,7,5", importCase{
			runs: "GA bag #1 4 / GA bag #2 4 / GA bag #3 5 / GA bag #4 5", says: `differ in ["generation"]`}},
		{"an outcome", "algorithm,seed,hit,best / GA,7,yes,9 / GA,7,no,4", importCase{
			runs: "GA bag #1 9 optimal seed=7 / GA bag #2 4 seed=7", says: "pooled"}},
		{"declared", "algorithm,Mutation Rate,best / GA,0.1,4 / GA,0.2,5", importCase{
			options: Options{Settings: []string{"mutation_rate"}},
			runs:    "GA mutation_rate=0.1 bag #1 4 / GA mutation_rate=0.2 bag #1 5"}},
		{"misspelt", "algorithm,rate,best / GA,0.1,4",
			importCase{options: Options{Settings: []string{"rat"}}, fails: "--setting rat"}},
		{"stated budgets", "algorithm,budget,best / GA,10,4 / GA,99,5", importCase{
			runs: "GA budget=10 bag #1 4 0/0/10 / GA budget=99 bag #1 5 0/0/99", says: "by their budget"}},
		{"spent budgets", "algorithm,run,evaluations,best / GA,1,10,6 / GA,2,10,4 / GA,1,99,5 / GA,2,99,6", importCase{
			runs: "GA budget=10 bag #1 6 0/10/10 / GA budget=10 bag #2 4 0/10/10 / " +
				"GA budget=99 bag #1 5 0/99/99 / GA budget=99 bag #2 6 0/99/99",
			says: "by their budget"}},
		{"repeated seeds", "algorithm,seed,best / GA,1,4 / GA,1,5 / GA,2,6", importCase{
			runs: "GA bag #1 4 seed=1 / GA bag #2 5 seed=1 / GA bag #1 6 seed=2", says: "repeat seeds"}},
	})
}

func TestProblemsThatWeDoNotHave(t *testing.T) {
	least := Options{Sense: "min"}
	checkAll(t, []textCase{
		{"no sense", "algorithm,instance,best / GA,tour,-1.5", importCase{fails: "--sense"}},
		{"a flag", "algorithm,instance,evaluation,best / GA,tour,1,3 / GA,Tour,2,-1.5", importCase{
			options: least, runs: "GA tour #1 -1.5 2/2/2 1:3 2:-1.5", says: "imported unchecked"}},
		{"a column", "algorithm,instance,sense,optimum,best,solution / GA,cut,max,,7,1 0 / GA,cut,max,7,5,2 1", importCase{
			runs: "GA cut #1 7 10 optimal / GA cut #2 5 2 1", says: "imported unchecked"}},
		{"dimensions", "algorithm,function,dim,best / GA,F1,10,1 / GA,F1,30,2 / GA,sphere,2,3", importCase{
			options: least, runs: "GA F1:dimension=10 #1 1 / GA F1:dimension=30 #1 2 / GA sphere:dimension=2 #1 3",
			says: "unchecked"}},
		{"another dimension", "algorithm,instance,dimension,best / GA,sphere,2,3", importCase{fails: "dimension 30, not 2"}},
		{"two senses", "algorithm,instance,minimize,best / GA,cut,true,1 / GA,cut,false,1",
			importCase{fails: "runs.csv:3: an earlier row"}},
		{"only a solution", "algorithm,instance,solution / GA,cut,01", importCase{options: least, fails: "cannot score"}},
		{"ours is still checked", "algorithm,instance,best / GA,bag,10",
			importCase{options: Options{Sense: "max"}, fails: "is better than"}},
		{"ours keeps its sense", "algorithm,best / GA,4",
			importCase{options: least, runs: "GA bag #1 4", says: "--sense does not apply"}},
		{"another optimum", "algorithm,optimum,best / GA,8,4", importCase{runs: "GA bag #1 4", says: "is 9, not 8"}},
	})
	files := inFolder(t, "runs.csv", "algorithm,instance,best\nGA,tour,1\nGA,sphere,1\n")
	m, err := store.ReadManifest(importFiles(t, least, files...).dir)
	if err != nil || !m.Instances[0].Unchecked || !m.Instances[0].Minimize || m.Instances[1].Unchecked {
		t.Errorf("got %+v, %v", m.Instances, err)
	}
}

func TestAResampledProblemIsNotRescored(t *testing.T) {
	data := "a,b,label\n" + strings.Repeat("0,1,x\n1,0,y\n2,1,x\n3,0,y\n", 10)
	files := inFolder(t, "runs.csv", "algorithm,best,solution\nGA,0.37,10\n", "data.csv", data)
	options := Options{Instances: []string{"data.csv:problem=features:label=label"}}
	got := importFiles(t, options, files[0])
	m, err := store.ReadManifest(got.dir)
	if err != nil || !m.Instances[0].Unchecked || !strings.HasSuffix(got.runs, "#1 0.37 10") {
		t.Errorf("got %+v, %+v, %v", got, m.Instances, err)
	}
}

func FuzzAnyTextIsReadOrRefused(f *testing.F) {
	for _, seed := range []string{
		"algorithm,run,evaluation,best\nGA,1,1,4\nGA,1,1,4\nGA,1,0,x", ",\n,1", "iteration,a,b\n1,2\n2,,3", "a\n1",
		`{"algorithm":"a","curve":[[1,2],[3]]}`, "algorithm,curve,solution\na,[inf],\na,[],1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "gen:") || strings.ContainsAny(text, `/\*?`) {
			return // it may name a huge instance, or any file
		}
		t.Setenv("BINZOA_OFFLINE", "1")
		files := inFolder(t, "runs.csv", text)
		got := importFiles(t, Options{Instances: []string{"bag.csv"}, Sense: "max"}, files...)
		if _, err := os.Stat(got.dir); err != nil || (got.err == nil) == (got.runs == "") {
			t.Errorf("got %+v, %v", got, err)
		}
	})
}
