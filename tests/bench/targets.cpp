// Sums up the rows that were run as the project's targets, in a Markdown table.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>

#include "bench/harness.hpp"

namespace bench {
namespace {

using Names = std::vector<std::string>;
using Values = std::vector<double>;  // Empty if a row was not run.

Names join(const Names &heads, const Names &tails) {
  Names names;
  for (const std::string &head : heads) {
    for (const std::string &tail : tails) names.push_back((head + "/").append(tail));
  }
  return names;
}

Values of(const Names &names, double Result::*figure = &Result::sorts, double scale = 1) {
  Values values;
  for (const std::string &name : names) {
    const auto row = result(name);
    if (!row) return {};
    values.push_back((*row).*figure * scale);
  }
  return values;
}

/// Row by row, or each over one.
Values ratios(const Names &above, const Names &below, double Result::*figure = &Result::seconds) {
  Values values = of(above, figure);
  const Values bases = of(below, figure);
  if (bases.empty()) return {};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] /= bases[i % bases.size()];
  return values;
}

Values geometric_mean(const Values &values) {
  if (values.empty()) return {};
  const double logs = std::accumulate(values.begin(), values.end(), 0.0,
                                      [](double sum, double v) { return sum + std::log(v); });
  return {std::exp(logs / static_cast<double>(values.size()))};
}

void at_most(const std::string &label, const Values &values, double target) {
  if (values.empty()) return;
  const double worst = *std::max_element(values.begin(), values.end());
  std::printf("| %s | %.1f | at most %g%s |\n", label.c_str(), worst, target,
              worst <= target ? "" : ", MISSED");
}

void at_least(const std::string &label, const Values &values, double target) {
  if (values.empty()) return;
  std::printf("| %s | %.0f | at least %g%s |\n", label.c_str(), values[0], target,
              values[0] >= target ? "" : ", MISSED");
}

}  // namespace

void print_targets() {
  const Names counts{"10", "1000", "100000"};
  const Names cells = join({"uniform", "lanes", "random", "towns", "free"}, counts);
  const Names grids{"grid/confluent", "grid/non-confluent"};
  const Names funnel = join(join(grids, {"funnel"}), counts);
  const Values confluent = of(join({grids[0]}, cells));
  const Values non_confluent = of(join({grids[1]}, cells));

  std::printf("\nOne sort of 10^6 doubles: %.1f ms\n\n", 1000 * sort_seconds(1'000'000));
  std::printf("| Figure | Measured | Target |\n| --- | ---: | --- |\n");
  at_most("Grid, geometric mean, confluent (sorts)", geometric_mean(confluent), 16);
  at_most("Grid, geometric mean, non-confluent (sorts)", geometric_mean(non_confluent), 36);
  at_most("Worst cell, confluent (sorts)", confluent, 40);
  at_most("Worst cell, non-confluent (sorts)", non_confluent, 90);
  at_most("Funnel / lanes, worst k and flow", ratios(funnel, join(join(grids, {"lanes"}), counts)),
          4);
  at_most("Peak bytes a site, grid", of(join(grids, cells), &Result::bytes_a_site), 250);
  at_most("Peak bytes a site, funnel", of(funnel, &Result::bytes_a_site), 1500);
  at_most("Time at n = 10^7 / time at 10^6",
          ratios({"by_n/confluent/10000000"}, {"by_n/confluent/1000000"}), 14);
  const Names seeds{"1", "2", "3", "4", "5"};
  at_most("The same, geometric mean of five networks",
          geometric_mean(ratios(join({"seeds/10000000"}, seeds), join({"seeds/1000000"}, seeds))),
          14);
  at_most("k-median, k = 10 (sorts)", of({"k_median/10"}), 10);
  at_most("n = 100, worst k (sorts of 100)",
          of(join({"small_x1000"}, {"3", "10", "30"}), &Result::sorts, 1e-3), 60);
  at_least("The paper's route / default, time", ratios({"paper/segment_layers"}, {"paper/default"}),
           100);
  at_least("The paper's route / default, memory",
           ratios({"paper/segment_layers"}, {"paper/default"}, &Result::bytes_a_site), 10);
  const Names options{"option/confluent", "option/non-confluent"};
  for (const char *option : {"max", "squared", "deadline", "fewest", "statuses", "sink_costs",
                             "closed_edges", "directed"}) {
    at_most(std::string("Option `") + option + "` / plain, worse flow",
            ratios(join(options, {option}), join(options, {"plain"})), 3);
  }
  for (const char *option : {"unserved", "max_travel"}) {
    for (const char *flow : {"confluent", "non-confluent"}) {
      const Names rows{std::string("limits/") + flow};
      at_most(std::string("Option `") + option + "` / plain, " + flow,
              geometric_mean(
                  ratios(join(join(rows, {option}), seeds), join(join(rows, {"plain"}), seeds))),
              4);
    }
  }
  // These rows count as a million sites, so bytes a site are megabytes.
  at_most("Rooms on the Atlantic corridor (sorts of 10^6)", of({"zones/atlantic-corridor"}), 20);
  at_most("Rooms on the Oregon coast (sorts of 10^6)", of({"zones/oregon-coast"}), 8);
  at_most("Their peak memory (MB)",
          of(join({"zones"}, {"atlantic-corridor", "oregon-coast"}), &Result::bytes_a_site), 300);
  at_most("Rooms on lanes, n = 10^5 / n = 10^4",
          geometric_mean(
              ratios(join({"zones/lanes/100000"}, seeds), join({"zones/lanes/10000"}, seeds))),
          20);
  const auto departure = [&](const char *label, const std::string &row, double target) {
    at_most(std::string("Departures: ") + label + " (sorts of 10^6)",
            geometric_mean(of(join({"departure/" + row}, seeds))), target);
  };
  departure("the Oregon coast", "oregon-coast", 8);
  departure("2,000 sites of lanes", "lanes", 200);
  departure("a given plan on the Atlantic corridor", "atlantic-plan", 20);
  departure("its sinks, with the best dividers", "atlantic-sinks", 20);
  const Names curves{"curve/confluent", "curve/non-confluent"};
  at_most("Curve to 50 / one solve, worse flow",
          ratios(join(curves, {"all"}), join(curves, {"single"})), 15);
  at_most("Cancellation at n = 10^7, worst (ms)",
          of(join({"cancel"}, {"build", "build_funnel", "penalty", "layers", "max", "squared",
                               "ignoring_capacity"}),
             &Result::seconds, 1000),
          100);
  at_most("Reading 10^6 rows (sorts)", of({"table/1000000"}), 3);
  at_most("Reading 10^7 rows / 10^6 rows", ratios({"table/10000000"}, {"table/1000000"}), 12);
}

}  // namespace bench
