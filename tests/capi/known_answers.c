/* Known answers through ksink.h in plain C99, so that every cross target can run them.
 *
 *   known_answers tests/cases/small.jsonl
 *
 * It also prints the exact plans of a large problem, which scripts/cross compares between
 * platforms. */
#include <fenv.h>
#include <inttypes.h>
#include <ksink.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { kMostSmallSites = 16, kLargeSites = 20000, kLargeSinks = 50 };

static int checks = 0;
static int failures = 0;
static int case_line = 0;

static void check(int holds, const char *what, int line) {
  ++checks;
  if (holds) return;
  ++failures;
  fprintf(stderr, "known_answers.c:%d, case %d: %s\n", line, case_line, what);
}
#define CHECK(condition) check((condition), #condition, __LINE__)
#define OK(call) check((call) == KSINK_OK, #call, __LINE__)

static int is_near(double value, double expected) {
  const double slack = 1e-9 * expected;
  return value >= expected - slack && value <= expected + slack;
}

static ksink_solver *solver_on(const ksink_network *network, int32_t kind, ksink_control *control) {
  ksink_tree *tree = NULL;
  ksink_solver *solver = NULL;
  OK(ksink_tree_build_with(network, kind, control, &tree, NULL));
  OK(ksink_solver_create(tree, &solver, NULL));
  OK(ksink_solver_set_control(solver, control, NULL));
  ksink_tree_free(tree);
  return solver;
}

/* What follows the first `"key":` in a line of JSON. */
static const char *after(const char *json, const char *key) {
  char quoted[32];
  snprintf(quoted, sizeof quoted, "\"%s\":", key);
  const char *found = strstr(json, quoted);
  if (found == NULL) {
    fprintf(stderr, "Case %d has no %s\n", case_line, quoted);
    exit(1);
  }
  return found + strlen(quoted);
}

/* Reads a list of numbers, with -1 for null, and returns its length. */
static int read_list(const char *json, const char *key, double *values) {
  const char *at = after(json, key);
  int count = 0;
  for (; *at != ']' && count < kMostSmallSites; at += strcspn(at + 1, ",]") + 1) {
    values[count++] = at[1] == 'n' ? -1 : strtod(at + 1, NULL);
  }
  return count;
}

static void check_optima(ksink_solver *solver, const char *json, const char *key) {
  double optima[kMostSmallSites];
  const int n = read_list(json, key, optima);
  const int is_plain = strcmp(key, "sum") == 0 || strcmp(key, "sum_with_sink_cost") == 0;
  const int32_t last_method = is_plain ? KSINK_METHOD_SCHIEBER : KSINK_METHOD_LAYERS;
  for (int32_t method = KSINK_METHOD_AUTO; method <= last_method; ++method) {
    OK(ksink_solver_set_method(solver, method, NULL));
    for (int k = 1; k <= n; ++k) {
      ksink_plan *plan = NULL;
      const ksink_status status = ksink_solver_solve(solver, k, &plan, NULL);
      if (optima[k - 1] < 0) {
        CHECK(status == KSINK_ERROR_INFEASIBLE);
      } else {
        CHECK(ksink_plan_sink_count(plan) == k);
        CHECK(is_near(ksink_plan_objective_value(plan), optima[k - 1]));
      }
      ksink_plan_free(plan);
    }
  }
}

static void check_case(const char *json, int32_t flow, int32_t kind) {
  double supply[kMostSmallSites], length[kMostSmallSites], capacity[kMostSmallSites];
  double costs[kMostSmallSites];
  const int n = read_list(json, "supply", supply);
  read_list(json, "length", length);
  read_list(json, "capacity", capacity);
  read_list(json, "sink_cost", costs);
  const char *answers = after(json, flow == KSINK_FLOW_CONFLUENT ? "confluent" : "non-confluent");

  ksink_network *network = NULL;
  const double tau = strtod(after(json, "tau"), NULL);
  OK(ksink_network_create(n, supply, length, capacity, tau, &network, NULL));
  ksink_solver *solver = solver_on(network, kind, NULL);
  OK(ksink_solver_set_flow(solver, flow, NULL));
  OK(ksink_solver_set_sink_costs(solver, costs, n, NULL));
  check_optima(solver, answers, "sum_with_sink_cost");
  OK(ksink_solver_set_sink_costs(solver, NULL, 0, NULL));
  check_optima(solver, answers, "sum");
  if (kind == KSINK_TREE_TAKEOVER) {
    OK(ksink_solver_set_objective(solver, KSINK_OBJECTIVE_MAX, NULL));
    check_optima(solver, answers, "max");
    OK(ksink_solver_set_objective(solver, KSINK_OBJECTIVE_SQUARED, NULL));
    check_optima(solver, answers, "squared");
    OK(ksink_solver_set_objective(solver, KSINK_OBJECTIVE_SUM, NULL));
    OK(ksink_solver_set_deadline(solver, strtod(after(json, "deadline"), NULL), NULL));
    check_optima(solver, answers, "sum_by_deadline");
  }
  ksink_solver_free(solver);
  ksink_network_free(network);
}

static void check_cases(FILE *file) {
  static char json[8192];
  while (fgets(json, sizeof json, file) != NULL) {
    ++case_line;
    for (int32_t flow = KSINK_FLOW_CONFLUENT; flow <= KSINK_FLOW_NON_CONFLUENT; ++flow) {
      check_case(json, flow, KSINK_TREE_TAKEOVER);
      check_case(json, flow, KSINK_TREE_SEGMENT);
    }
  }
  CHECK(case_line > 0);
  case_line = 0;
}

/* Supply 10, 30, 20, 10, with figures worked out from the model. */
static void check_table_to_analysis(void) {
  static const char csv[] =
      "name;length;supply;capacity\r\nK\xC3\xB8ge;2;10;4\r\nB;1;30;2,0\r\nC;3;20;5\r\nD;;10;\r\n";
  ksink_table *table = NULL;
  ksink_network *network = NULL;
  ksink_tree *tree = NULL;
  ksink_plan *plan = NULL;
  ksink_analysis *analysis = NULL;
  const int64_t sink = 0;
  double time = 0;
  OK(ksink_table_read(NULL, csv, (int64_t)strlen(csv), &table, NULL));
  CHECK(strcmp(ksink_table_site_name(table, 0), "K\xC3\xB8ge") == 0);
  OK(ksink_network_create_from_table(table, 1, &network, NULL));
  OK(ksink_network_evaluate(network, KSINK_FLOW_CONFLUENT, 1, &sink, NULL, NULL, &plan, NULL));
  CHECK(is_near(ksink_plan_total_time(plan), 572));
  OK(ksink_analysis_create(network, plan, &analysis, NULL));
  OK(ksink_analysis_percentile(analysis, KSINK_ALL_SINKS, 100, &time, NULL));
  CHECK(is_near(time, 18));
  OK(ksink_tree_build(network, KSINK_TREE_TAKEOVER, &tree, NULL));
  OK(ksink_tree_link(tree, KSINK_FLOW_NON_CONFLUENT, 0, 3, &time, NULL, NULL, NULL));
  CHECK(is_near(time, 2390.0 / 9));
  ksink_table_free(table);
  ksink_network_free(network);
  ksink_tree_free(tree);
  ksink_plan_free(plan);
  ksink_analysis_free(analysis);
}

/* Exceptions must unwind inside the library on every platform. */
static void check_error(void) {
  const double supply = -2.5;
  ksink_network *network = NULL;
  ksink_error *error = NULL;
  CHECK(ksink_network_create(1, &supply, NULL, NULL, 1, &network, &error) ==
        KSINK_ERROR_INVALID_ARGUMENT);
  CHECK(strstr(ksink_error_message(error), "supply[0]: -2.5 is negative") != NULL);
  ksink_error_free(error);
}

/* It rounds downwards and, on x86-64, traps every floating-point exception. */
static ksink_status solve_in_odd_host(ksink_solver *solver, ksink_plan **plan) {
  fenv_t usual;
  fegetenv(&usual);
  fesetround(FE_DOWNWARD);
#ifdef __x86_64__
  _MM_SET_EXCEPTION_MASK(0);
#endif
  const ksink_status status = ksink_solver_solve(solver, kLargeSinks, plan, NULL);
  int unchanged = fegetround() == FE_DOWNWARD;
#ifdef __x86_64__
  unchanged = unchanged && _MM_GET_EXCEPTION_MASK() == 0;
  _MM_SET_EXCEPTION_MASK(_MM_MASK_MASK);
#endif
  fesetenv(&usual);
  CHECK(unchanged);
  return status;
}

static void print_large_plan(const ksink_network *network, int32_t flow) {
  double total_times[2];
  int64_t sinks[2][kLargeSinks] = {{0}};
  for (int fast = 0; fast < 2; ++fast) {
    ksink_control *control = NULL;
    ksink_plan *plan = NULL;
    OK(ksink_control_create(&control, NULL));
    OK(ksink_control_set_threads(control, 1 + fast, NULL));
    OK(ksink_control_set_simd(control, fast, NULL));
    ksink_solver *solver = solver_on(network, KSINK_TREE_TAKEOVER, control);
    OK(ksink_solver_set_flow(solver, flow, NULL));
    OK(fast ? solve_in_odd_host(solver, &plan)
            : ksink_solver_solve(solver, kLargeSinks, &plan, NULL));
    OK(ksink_plan_sinks(plan, sinks[fast], kLargeSinks, NULL));
    total_times[fast] = ksink_plan_total_time(plan);
    ksink_plan_free(plan);
    ksink_control_cancel(control);
    CHECK(ksink_solver_solve(solver, kLargeSinks, &plan, NULL) == KSINK_ERROR_CANCELLED);
    ksink_solver_free(solver);
    ksink_control_free(control);
  }
  CHECK(total_times[0] == total_times[1] && memcmp(sinks[0], sinks[1], sizeof sinks[0]) == 0);
  printf("%.17g:", total_times[0]);
  for (int i = 0; i < kLargeSinks; ++i) printf(" %" PRId64, sinks[0][i]);
  printf("\n");
}

static double draw(uint32_t *state) {
  *state = *state * 1664525U + 1013904223U;
  return 1 + (*state >> 16U) / 1024.0;
}

/* Equal, evenly spaced sites have many optima, so they show how ties are broken. */
static void print_large_plans(int equal_sites) {
  static double supply[kLargeSites], length[kLargeSites], capacity[kLargeSites];
  uint32_t state = 1;
  for (int i = 0; i < kLargeSites; ++i) {
    supply[i] = equal_sites ? 24 : draw(&state);
    length[i] = equal_sites ? 5 : draw(&state);
    capacity[i] = equal_sites ? 3 : draw(&state);
  }
  ksink_network *network = NULL;
  OK(ksink_network_create(kLargeSites - 7, supply, length, capacity, 0.7, &network, NULL));
  print_large_plan(network, KSINK_FLOW_CONFLUENT);
  print_large_plan(network, KSINK_FLOW_NON_CONFLUENT);
  ksink_network_free(network);
}

/* Each system has its own converter of encodings. One that lacks the code page must refuse it. */
static void check_code_page(void) {
  static const char csv[] = "name,position (km),supply,capacity (pph)\n\x94\x5C\x93\x6F,0,1,1\n";
  ksink_table_reader *reader = NULL;
  ksink_table *table = NULL;
  double speed = 0;
  const int has_it = getenv("KSINK_NO_CODE_PAGES") == NULL;
  OK(ksink_table_reader_create(&reader, NULL));
  CHECK(ksink_table_reader_set_encoding(reader, "klingon", NULL) == KSINK_ERROR_INVALID_ARGUMENT);
  CHECK(ksink_table_reader_set_encoding(reader, "Shift_JIS", NULL) ==
        (has_it ? KSINK_OK : KSINK_ERROR_INVALID_ARGUMENT));
  OK(ksink_table_read(reader, csv, sizeof csv - 1, &table, NULL));
  CHECK((strcmp(ksink_table_site_name(table, 0), "\xE8\x83\xBD\xE7\x99\xBB") == 0) == has_it);
  OK(ksink_table_convert(table, KSINK_QUANTITY_SPEED, "10 m/s", &speed, NULL));
  CHECK(speed == 36);
  ksink_table_free(table);
  ksink_table_reader_free(reader);
}

int main(int argc, char **argv) {
  FILE *cases = argc == 2 ? fopen(argv[1], "r") : NULL;
  if (cases == NULL) {
    fprintf(stderr, "Usage: known_answers tests/cases/small.jsonl\n");
    return 2;
  }
  CHECK(ksink_abi_version() == KSINK_ABI_VERSION);
  check_cases(cases);
  fclose(cases);
  check_table_to_analysis();
  check_error();
  check_code_page();
  print_large_plans(0);
  print_large_plans(1);
  printf("%d checks, %d failed\n", checks, failures);
  return failures > 0;
}
