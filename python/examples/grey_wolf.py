"""A binary grey wolf optimizer on knapsacks and on feature selection, compared with BinZOA4 and the baselines."""
import numpy

import binzoa


def grey_wolf(run):
    rng = numpy.random.default_rng(run.seed)
    cost = run.continuous(transfer="S2")  # positions -> bits -> score, always to be minimised
    wolves = rng.uniform(-4, 4, (run.population, run.dimension))
    leaders, their_costs = wolves[:3], numpy.full(3, numpy.inf)
    while True:  # until the budget is spent
        pack, costs = numpy.vstack([leaders, wolves]), numpy.append(their_costs, cost(wolves))
        best = costs.argsort(kind="stable")[:3]  # alpha, beta and delta
        leaders, their_costs = pack[best], costs[best]
        a = 2 * (1 - run.spent / run.budget)
        reach, pull = rng.random((2, 3, *wolves.shape))
        distances = abs(2 * pull * leaders[:, None] - wolves)
        wolves = (leaders[:, None] - a * (2 * reach - 1) * distances).mean(axis=0).clip(-4, 4)


binzoa.run(grey_wolf, name="GWO", beside=["BinZOA4", "EA", "Random"], instances=["knapPI_*_100_*", "Wine", "Sonar"],
           runs=20, evaluations=2000, out="results")
print(*binzoa.report("results", reference="GWO"), sep="\n")
