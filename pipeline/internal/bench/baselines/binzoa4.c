// BinZOA4 under reject in plain C, written so that the compiler can vectorise it:
// items are padded to 32, and each has its own random state.
// Reads the capacity, the item count and weight-profit pairs; prints the nanoseconds per evaluation and the mean best score.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { ITEMS = 32, POPULATION = 20, ITERATIONS = 5000, RUNS = 8 };

static int32_t weight[ITEMS], profit[ITEMS], capacity, score[POPULATION];
static uint32_t state[ITEMS + 1];
static float zebras[POPULATION][ITEMS];

static inline float uniform(int j) {
  uint32_t x = state[j];
  x ^= x << 13, x ^= x >> 17, x ^= x << 5;
  state[j] = x;
  return (int32_t)(x >> 8) * 0x1p-24f;
}

static void evaluate(int i, float *x) {
  int32_t w = 0, p = 0;
  for (int j = 0; j < ITEMS; j++) {
    x[j] = fminf(fmaxf(x[j], 0), 1);
    int32_t chosen = -(uniform(j) < 1 / (1 + expf(-x[j] / 3)));
    w += weight[j] & chosen, p += profit[j] & chosen;
  }
  if (w > capacity) p = 0;
  if (p > score[i]) score[i] = p, memcpy(zebras[i], x, sizeof zebras[i]);
}

static void move_towards(int i, const float *target) {
  float x[ITEMS], factor = uniform(ITEMS) < 0.5f ? 1 : 2;
  for (int j = 0; j < ITEMS; j++) x[j] = zebras[i][j] + uniform(j) * (target[j] - factor * zebras[i][j]);
  evaluate(i, x);
}

static int fittest(void) {
  int best = 0;
  for (int i = 1; i < POPULATION; i++)
    if (score[i] > score[best]) best = i;
  return best;
}

static int32_t run(void) {
  float x[ITEMS], leader[ITEMS];
  for (int i = 0; i < POPULATION; i++) {
    for (int j = 0; j < ITEMS; j++) x[j] = uniform(j);
    score[i] = -1;
    evaluate(i, x);
  }
  for (int t = 1; t <= ITERATIONS; t++) {
    memcpy(leader, zebras[fittest()], sizeof leader);
    for (int i = 0; i < POPULATION; i++) move_towards(i, leader);
    float escape_scale = 0.01f * (1 - (float)t / ITERATIONS);
    for (int i = 0; i < POPULATION; i++) {
      if (uniform(ITEMS) < 0.5f) {
        for (int j = 0; j < ITEMS; j++) x[j] = zebras[i][j] + escape_scale * (2 * uniform(j) - 1) * zebras[i][j];
        evaluate(i, x);
      } else {
        move_towards(i, zebras[(int)(uniform(ITEMS) * POPULATION)]);
      }
    }
  }
  return score[fittest()];
}

int main(void) {
  int items;
  if (scanf("%d %d", &capacity, &items) != 2 || items > ITEMS) return 1;
  for (int j = 0; j < items; j++)
    if (scanf("%d %d", &weight[j], &profit[j]) != 2) return 1;
  for (int j = 0; j <= ITEMS; j++) state[j] = 2654435761u * (j + 1) * (2 * j + 1);
  double sum = 0;
  clock_t start = clock();
  for (int r = 0; r < RUNS; r++) sum += run();
  printf("%f %f\n", 1e9 * (clock() - start) / CLOCKS_PER_SEC / RUNS / (POPULATION * (1 + 2 * ITERATIONS)), sum / RUNS);
}
