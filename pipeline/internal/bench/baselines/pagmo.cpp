// pagmo's PSO on the objective of PSOS2: S2, sampling, and repair.
// Reads the capacity, the item count and weight-profit pairs, the most efficient first;
// prints the nanoseconds per evaluation and the best score.
#include <cmath>
#include <cstdint>
#include <ctime>
#include <iostream>
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

static std::vector<long> weight, profit;
static long capacity;
static uint32_t state = 2654435761u;

struct Knapsack {
  pagmo::vector_double fitness(const pagmo::vector_double &x) const {
    uint64_t bits = 0;
    long residual = capacity, total = 0;
    bool full = false;
    for (size_t j = 0; j < x.size(); j++) {
      state ^= state << 13, state ^= state >> 17, state ^= state << 5;
      if (state * 0x1p-32 < 1 / (1 + std::exp(-2 * x[j])) && !(full = full || weight[j] > residual))
        bits |= 1ull << j, residual -= weight[j], total += profit[j];
    }
    for (size_t j = 0; j < x.size(); j++)
      if (!(bits >> j & 1) && weight[j] <= residual) residual -= weight[j], total += profit[j];
    return {-double(total)};
  }
  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(weight.size(), 0), pagmo::vector_double(weight.size(), 1)};
  }
};

int main() {
  size_t items;
  std::cin >> capacity >> items;
  weight.resize(items), profit.resize(items);
  for (size_t j = 0; j < items; j++) std::cin >> weight[j] >> profit[j];
  if (!std::cin || items > 64) return 1;
  clock_t start = clock();
  pagmo::population swarm{pagmo::problem{Knapsack{}}, 20, 1};
  swarm = pagmo::algorithm{pagmo::pso{5000, 0.7298, 2.05, 2.05, 0.5, 5, 1, 4, false, 1}}.evolve(swarm); // constricted, one global best
  std::cout << std::fixed << 1e9 * (clock() - start) / CLOCKS_PER_SEC / swarm.get_problem().get_fevals() << " " << -swarm.champion_f()[0] << "\n";
}
