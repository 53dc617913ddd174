/*
 * bAFSA as docs/algorithms/bafsa.md defines it, written the plain way in C: bit-packed points,
 * hardware popcount, every trial point decoded and evaluated from scratch.
 * It is the speed baseline, and a second opinion on success rates.
 *
 *   cc -O3 -march=native bafsa_baseline.c -o bafsa_baseline
 *   bafsa_baseline FILE OPTIMUM RUNS MAX_ITERATIONS [fill]
 *
 * FILE is in the Billionnet-Soutif layout, with its name and constraint-type lines.
 * OPTIMUM 0 means unknown: every run then uses all its iterations. Prints one line of JSON.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { POPULATION = 100, MAX_ITEMS = 1024, MAX_WORDS = MAX_ITEMS / 64 };
static const double DELTA = 0.5, THETA = 0.8;

typedef struct { uint64_t bits[MAX_WORDS]; int64_t value; } Point;

static int n, words, capacity, fill, weight[MAX_ITEMS], order[MAX_ITEMS], *profit;
static uint64_t state;
static int64_t evaluations;

static uint64_t next(void) {
  uint64_t z = state += 0x9e3779b97f4a7c15u;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return z ^ z >> 31;
}
static int below(int bound) { return (int)((next() >> 32) * bound >> 32); }
static int has(const Point *x, int item) { return x->bits[item / 64] >> item % 64 & 1; }
static void set(Point *x, int item) { x->bits[item / 64] |= (uint64_t)1 << item % 64; }

static void randomize(Point *x) {
  for (int k = 0; k < words; k++) x->bits[k] = next();
}

static void decode_and_evaluate(Point *x) {
  for (int i = n - 1; i > 0; i--) {
    int j = below(i + 1), swap = order[i];
    order[i] = order[j], order[j] = swap;
  }
  Point y = {0};
  int load = 0;
  for (int k = 0; k < n; k++)
    if (has(x, order[k]) && load + weight[order[k]] <= capacity) load += weight[order[k]], set(&y, order[k]);
  for (int k = 0; fill && k < n; k++)
    if (!has(&y, order[k]) && load + weight[order[k]] <= capacity) load += weight[order[k]], set(&y, order[k]);

  int chosen[MAX_ITEMS], count = 0;
  for (int i = 0; i < n; i++) chosen[count] = i, count += has(&y, i);
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++) y.value += profit[chosen[a] * n + chosen[b]];
  *x = y, evaluations++;
}

static Point centre(const Point *swarm, const int *visual, int seen) {
  Point c = {0};
  for (int item = 0; item < n; item++) {
    int ones = 0;
    for (int k = 0; k < seen; k++) ones += has(&swarm[visual[k]], item);
    if (2 * ones > seen || (2 * ones == seen && next() & 1)) set(&c, item);
  }
  decode_and_evaluate(&c);
  return c;
}

static Point trial(const Point *swarm, int i) {
  const Point *self = &swarm[i], *best = NULL, *mate = NULL;
  int visual[POPULATION], seen = 0;
  for (int j = 0; j < POPULATION; j++) {
    int distance = 0;
    for (int k = 0; k < words; k++) distance += __builtin_popcountll(self->bits[k] ^ swarm[j].bits[k]);
    if (j == i || distance > DELTA * n) continue;
    visual[seen++] = j;
    if (!best || swarm[j].value > best->value) best = &swarm[j];
  }
  Point c, y;
  if (seen && seen <= THETA * POPULATION) {
    if (best->value > self->value) mate = best;
    else if ((c = centre(swarm, visual, seen)).value > self->value) mate = &c;
  }
  if (seen && !mate) {
    const Point *other = &swarm[visual[below(seen)]];
    if (other->value > self->value) mate = other;
  }
  randomize(&y);
  for (int k = 0; mate && k < words; k++) y.bits[k] = (self->bits[k] & y.bits[k]) | (mate->bits[k] & ~y.bits[k]);
  decode_and_evaluate(&y);
  return y;
}

static int64_t run(int64_t optimum, int max_iterations) {
  static Point swarm[POPULATION], trials[POPULATION];
  int64_t best = 0;
  for (int i = 0; i < POPULATION; i++) {
    randomize(&swarm[i]), decode_and_evaluate(&swarm[i]);
    if (swarm[i].value > best) best = swarm[i].value;
  }
  for (int t = 1; t < max_iterations && !(optimum && best >= optimum); t++) {
    for (int i = 0; i < POPULATION; i++) trials[i] = trial(swarm, i);
    for (int i = 0; i < POPULATION; i++) {
      if (trials[i].value >= swarm[i].value) swarm[i] = trials[i];
      if (swarm[i].value > best) best = swarm[i].value;
    }
  }
  return best;
}

static int number(FILE *file) {
  int value;
  if (fscanf(file, "%d", &value) != 1) fputs("not in the Billionnet-Soutif layout\n", stderr), exit(2);
  return value;
}

static void load(const char *path) {
  FILE *file = fopen(path, "r");
  if (!file || fscanf(file, "%*s") == EOF) perror(path), exit(2);
  n = number(file), words = (n + 63) / 64;
  if (n < 1 || n > MAX_ITEMS) fprintf(stderr, "n must be 1 to %d\n", MAX_ITEMS), exit(2);
  profit = calloc((size_t)n * n, sizeof *profit);
  for (int i = 0; i < n; i++) profit[i * n + i] = number(file);
  for (int i = 0; i < n; i++)
    for (int j = i + 1; j < n; j++) profit[i * n + j] = number(file);
  number(file);
  capacity = number(file);
  for (int i = 0; i < n; i++) weight[i] = number(file), order[i] = i;
  fclose(file);
}

int main(int argc, char **argv) {
  if (argc < 5) return fputs("usage: bafsa_baseline FILE OPTIMUM RUNS MAX_ITERATIONS [fill]\n", stderr), 2;
  load(argv[1]);
  int64_t optimum = atoll(argv[2]), best = 0, total = 0;
  int runs = atoi(argv[3]), successes = 0;
  fill = argc > 5 && !strcmp(argv[5], "fill");
  clock_t start = clock();
  for (int r = 0; r < runs; r++) {
    state = r + 1, state = next();
    int64_t value = run(optimum, atoi(argv[4]));
    successes += optimum && value >= optimum, total += value;
    if (value > best) best = value;
  }
  printf("{\"successes\":%d,\"best\":%lld,\"mean\":%.2f,\"evaluations\":%lld,\"seconds\":%.4f}\n", successes,
         (long long)best, (double)total / runs, (long long)evaluations, (double)(clock() - start) / CLOCKS_PER_SEC);
}
