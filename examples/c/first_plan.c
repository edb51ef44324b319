/* The best two shelters on a street of four sites.
 *
 *   cc first_plan.c $(pkg-config --cflags --libs ksink) -o first_plan && ./first_plan
 */
#include <inttypes.h>
#include <ksink.h>
#include <stdio.h>

int main(void) {
  const double supply[] = {640, 1150, 300, 820}; /* people */
  const double length[] = {220, 290, 400};       /* metres to the next site */
  const double capacity[] = {1.3, 2.6, 2.6};     /* people a second */
  const double tau = 1 / 1.2;                    /* seconds a metre */

  ksink_network *network = NULL;
  ksink_tree *tree = NULL;
  ksink_solver *solver = NULL;
  ksink_plan *plan = NULL;
  ksink_error *error = NULL;
  int64_t sinks[2];

  /* KSINK_OK is 0, so the chain stops at the first failure. */
  const int failed = ksink_network_create(4, supply, length, capacity, tau, &network, &error) ||
                     ksink_tree_build(network, KSINK_TREE_TAKEOVER, &tree, &error) ||
                     ksink_solver_create(tree, &solver, &error) ||
                     ksink_solver_solve(solver, 2, &plan, &error) ||
                     ksink_plan_sinks(plan, sinks, 2, &error);
  if (failed) {
    fprintf(stderr, "%s\n", ksink_error_message(error));
  } else {
    printf("Shelters at sites %" PRId64 " and %" PRId64 "; everyone is in after %.0f s.\n",
           sinks[0], sinks[1], ksink_plan_completion_time(plan));
  }

  ksink_error_free(error);
  ksink_plan_free(plan);
  ksink_solver_free(solver);
  ksink_tree_free(tree);
  ksink_network_free(network);
  return failed;
}
