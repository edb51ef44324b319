/* Reads a site table and prints its best K sinks, for a speed of 1.
 *
 *   solve_table FILE K
 */
#include <inttypes.h>
#include <ksink.h>
#include <stdio.h>
#include <stdlib.h>

/* The bytes of a file, which the caller frees, or NULL. */
static char *read_file(const char *path, long *size) {
  char *bytes = NULL;
  FILE *file = fopen(path, "rb");
  if (file == NULL) return NULL;
  if (fseek(file, 0, SEEK_END) == 0 && (*size = ftell(file)) >= 0 &&
      fseek(file, 0, SEEK_SET) == 0) {
    bytes = malloc((size_t)*size + 1);
  }
  if (bytes != NULL && fread(bytes, 1, (size_t)*size, file) != (size_t)*size) {
    free(bytes);
    bytes = NULL;
  }
  fclose(file);
  return bytes;
}

static int print_plan(const ksink_plan *plan, ksink_error **error) {
  const int64_t k = ksink_plan_sink_count(plan);
  int64_t *sinks = malloc((size_t)k * sizeof *sinks);
  double *loads = malloc((size_t)k * sizeof *loads);
  /* The library refuses a NULL array, so a failed malloc is reported too. */
  const int failed =
      ksink_plan_sinks(plan, sinks, k, error) || ksink_plan_loads(plan, loads, k, error);
  if (!failed) {
    for (int64_t i = 0; i < k; ++i) printf("Site %" PRId64 " takes %g.\n", sinks[i], loads[i]);
    printf("Total time: %.17g\n", ksink_plan_total_time(plan));
  }
  free(sinks);
  free(loads);
  return failed;
}

int main(int argc, char **argv) {
  char *end = NULL;
  const int64_t k = argc == 3 ? strtoll(argv[2], &end, 10) : 0;
  if (end == NULL || *end != '\0') {
    fprintf(stderr, "Usage: solve_table FILE K\n");
    return 2;
  }
  long size = 0;
  char *bytes = read_file(argv[1], &size);
  if (bytes == NULL) {
    perror(argv[1]);
    return 1;
  }

  ksink_table *table = NULL;
  ksink_network *network = NULL;
  ksink_tree *tree = NULL;
  ksink_solver *solver = NULL;
  ksink_plan *plan = NULL;
  ksink_error *error = NULL;
  const int failed = ksink_table_read(NULL, bytes, size, &table, &error) ||
                     ksink_network_create_from_table(table, 1, &network, &error) ||
                     ksink_tree_build(network, KSINK_TREE_TAKEOVER, &tree, &error) ||
                     ksink_solver_create(tree, &solver, &error) ||
                     ksink_solver_solve(solver, k, &plan, &error) || print_plan(plan, &error);
  for (int64_t i = 0; i < ksink_table_note_count(table); ++i) {
    fprintf(stderr, "%s\n", ksink_table_note(table, i));
  }
  if (failed) fprintf(stderr, "%s\n", ksink_error_message(error));

  free(bytes);
  ksink_error_free(error);
  ksink_table_free(table);
  ksink_network_free(network);
  ksink_tree_free(tree);
  ksink_solver_free(solver);
  ksink_plan_free(plan);
  return failed;
}
