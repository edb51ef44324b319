/* Solves through the C API, so that the bindings can compare their plans and their speed with it.
 *
 *     ksink_peer FILE N
 *
 * FILE holds N supplies, N - 1 lengths and N - 1 capacities, as raw doubles. Each line of input is
 * "K FLOW OBJECTIVE". Each line of output is the seconds from arrays to plan, on the clock and of
 * processor time, then the objective value, the K sinks, and each divider's site and amount. */
#include <inttypes.h>
#include <ksink.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

static ksink_error *error;

static void require(int condition, const char *message) {
  if (condition) return;
  (void)fprintf(stderr, "ksink_peer: %s\n", message);
  _Exit(EXIT_FAILURE);
}

static void check(ksink_status status) { require(status == KSINK_OK, ksink_error_message(error)); }

static void *allocate(int64_t count) {
  void *memory = malloc((size_t)count * sizeof(double));
  require(memory != NULL, "out of memory");
  return memory;
}

static double now(void) {
  struct timeval time;
  gettimeofday(&time, NULL);
  return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static void solve(int64_t n, const double *arrays, int64_t k, int32_t flow, int32_t objective) {
  const double start = now();
  const clock_t start_ticks = clock();
  ksink_network *network = NULL;
  ksink_tree *tree = NULL;
  ksink_solver *solver = NULL;
  ksink_plan *plan = NULL;
  check(ksink_network_create(n, arrays, arrays + n, arrays + 2 * n - 1, 1, &network, &error));
  check(ksink_tree_build(network, KSINK_TREE_TAKEOVER, &tree, &error));
  check(ksink_solver_create(tree, &solver, &error));
  check(ksink_solver_set_flow(solver, flow, &error));
  check(ksink_solver_set_objective(solver, objective, &error));
  check(ksink_solver_solve(solver, k, &plan, &error));
  ksink_solver_free(solver);
  ksink_tree_free(tree);
  ksink_network_free(network);
  const double processor_time = (double)(clock() - start_ticks) / CLOCKS_PER_SEC;
  printf("%.6f %.6f %.17g", now() - start, processor_time, ksink_plan_objective_value(plan));

  int64_t *sites = allocate(k);
  double *amounts = allocate(k);
  check(ksink_plan_sinks(plan, sites, k, &error));
  for (int64_t i = 0; i < k; ++i) printf(" %" PRId64, sites[i]);
  check(ksink_plan_dividers(plan, sites, amounts, k, &error));
  for (int64_t i = 0; i + 1 < k; ++i) printf(" %" PRId64 " %.17g", sites[i], amounts[i]);
  printf("\n");
  require(fflush(stdout) == 0, "cannot write the plan");
  free(sites);
  free(amounts);
  ksink_plan_free(plan);
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: ksink_peer FILE N");
  const int64_t n = strtoll(argv[2], NULL, 10);
  require(n > 0, "N must be positive");
  const int64_t count = 3 * n - 2;
  double *arrays = allocate(count);
  FILE *file = fopen(argv[1], "rb");
  require(file != NULL, "cannot open FILE");
  require(fread(arrays, sizeof(double), (size_t)count, file) == (size_t)count, "FILE is short");
  (void)fclose(file);

  char line[100];
  while (fgets(line, sizeof line, stdin) != NULL) {
    char *rest = line;
    const int64_t k = strtoll(rest, &rest, 10);
    const int32_t flow = (int32_t)strtol(rest, &rest, 10);
    const int32_t objective = (int32_t)strtol(rest, &rest, 10);
    solve(n, arrays, k, flow, objective);
  }
  free(arrays);
  return EXIT_SUCCESS;
}
