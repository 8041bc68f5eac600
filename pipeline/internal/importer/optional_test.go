package importer

import "testing"

func TestASingleInstanceIsUsedIfNoColumnNamesOne(t *testing.T) {
	const taken = "all runs are assumed to be on bag"
	checkAll(t, []textCase{
		{"a label", "algorithm,dataset,best / GA,my items,4", importCase{runs: "GA bag #1 4", says: taken}},
		{"a set", "algorithm,benchmark,best / GA,kreher,4", importCase{runs: "GA bag #1 4", says: taken}},
		{"log files", "algorithm,file,best / GA,1.log,5 / GA,2.log,4",
			importCase{runs: "GA bag #1 5 / GA bag #2 4", says: taken}},
		{"a file of no instance", "algorithm,file,best / GA,runs.csv,4", importCase{runs: "GA bag #1 4", says: taken}},
		{"a setting", "algorithm,function,run,best / GA,S1,1,4 / GA,V2,1,5",
			importCase{runs: "GA function=S1 bag #1 4 / GA function=V2 bag #1 5", says: taken}},
		{"a variant", "algorithm,function,best / GA,sphere,4", importCase{
			options: Options{Instances: []string{"sphere-shifted"}},
			runs:    "GA sphere-shifted #1 4", says: `although the column "function" has "sphere"`}},
		{"its own name", "algorithm,dataset,best / GA,bag,4", importCase{runs: "GA bag #1 4"}},
		{"another instance", "algorithm,file,best / GA,box.csv,2", importCase{runs: "GA box #1 2", says: "not on bag"}},
		{"two instances", "algorithm,file,best / GA,bag.csv,4 / GA,box.csv,2",
			importCase{runs: "GA bag #1 4 / GA box #1 2"}},
		{"one is missing", "algorithm,file,best / GA,bag.csv,4 / GA,sack.csv,2", importCase{fails: "runs.csv:3:"}},
		{"two data sets", "algorithm,dataset,best / GA,first,4 / GA,second,2", importCase{fails: "runs.csv:2:"}},
		{"a plain heading", "algorithm,instance,best / GA,my items,4", importCase{fails: "runs.csv:2:"}},
		{"still checked", "algorithm,dataset,best / GA,my items,10", importCase{fails: "is better than the optimum"}},
	})
}

func TestAnExtraColumnThatCannotBeReadIsLeftOut(t *testing.T) {
	checkAll(t, []textCase{
		{"a negated history", "algorithm,evaluations,best,history / GA,20,6,[4 6] / GA,20,5,[-4 -5]", importCase{
			runs: "GA bag #1 6 0/20/20 / GA bag #2 5 0/20/20",
			says: `runs.csv:3: the curve reaches -4, but the run's best is 5, so the column "history" is left out`}},
		{"an elided history", "algorithm,best,history / GA,6,[4 ... 6]", importCase{runs: "GA bag #1 6", says: "left out"}},
		{"nothing but the history", "algorithm,history / GA,[4 ... 6]", importCase{fails: "entry 2 of the curve"}},
		{"the numbers of items", "algorithm,best,best_solution / GA,9,[0 1]",
			importCase{runs: "GA bag #1 9 optimal", says: `"best_solution" is left out`}},
		{"a wrong score", "algorithm,best,best_solution / GA,9,100", importCase{fails: "scores 4"}},
		{"a plain heading", "algorithm,best,solution / GA,9,[0 1]", importCase{fails: "has 2 entries"}},
	})
}

func TestATimeOrOptimumMayBeUnknown(t *testing.T) {
	const runs = "GA bag #1 5 2s / GA bag #2 4"
	checkAll(t, []textCase{
		{"a word", "algorithm,best,seconds / GA,5,2 / GA,4,timeout", importCase{runs: runs, says: `runs.csv:3: "timeout"`}},
		{"minus one", "algorithm,best,seconds / GA,5,2 / GA,4,-1", importCase{runs: runs, says: "read as a missing value"}},
		{"an optimum", "algorithm,best,optimum / GA,5,9 / GA,4,unknown",
			importCase{runs: "GA bag #1 5 / GA bag #2 4", says: "read as a missing value"}},
	})
}

func TestTheLengthOfAHistoryDoesNotSplitMethods(t *testing.T) {
	checkAll(t, []textCase{
		{"stopped at the optimum",
			"algorithm,run,history / GA,1,[4 9] / GA,2,[5 9] / GA,3,[4 5 5] / GA,4,[4 4 6]", importCase{
				options: Options{PerIteration: 1},
				runs: "GA bag #1 9 optimal 2/2/3 1:4 2:9 / GA bag #2 9 optimal 2/2/3 1:5 2:9 / " +
					"GA bag #3 5 2/3/3 1:4 2:5 / GA bag #4 6 3/3/3 1:4 3:6",
				says: "varies between runs"}},
	})
}

func TestAnAlgorithmMayBeCalledLikeAStatistic(t *testing.T) {
	checkAll(t, []textCase{
		{"numbered", "algorithm,run,best / SD,1,5 / SD,2,4", importCase{runs: "SD bag #1 5 / SD bag #2 4"}},
		{"with a solution", "algorithm,solution / SD,100", importCase{runs: "SD bag #1 4 100"}},
		{"a statistic", "algorithm,run,best / GA,1,5 / GA,2,4 / SD,,1", importCase{fails: "marks a summary"}},
	})
}

func TestEachFileMayRestartItsTrialNumbers(t *testing.T) {
	single := Options{Instances: []string{"bag.csv"}}
	files := func(heading string) []string {
		header := "algorithm,best," + heading + "\n"
		return inFolder(t, "a.csv", header+"GA,5,1\n", "b.csv", header+"GA,4,1\n")
	}
	importCase{options: single, runs: "GA bag #1 5\nGA bag #2 4", says: "renumbered"}.check(t, files("trial")...)
	importCase{options: single, fails: "also at a.csv:2"}.check(t, files("run")...)
}
