// Schieber's method through the C API: on both trees, in both flows, and what it refuses.
#include "properties/expect.hpp"
#include "reference/generate.hpp"

namespace reference {
namespace {

void expect_the_layers(const Problem &problem, int k, std::int32_t tree = KSINK_TREE_TAKEOVER) {
  on_problem(problem, [&] {
    const api::Plan layered = api::solve(api::solver(problem, KSINK_METHOD_LAYERS), k);
    expect_attains(problem, api::solve(api::solver(problem, KSINK_METHOD_SCHIEBER, tree), k), k,
                   layered.objective_value);
  });
}

TEST(Schieber, MatchesTheLayersWithCostsAndForbiddenSites) {
  for_seeds(400, [](Random &random) {
    Shape shape = random_shape(random);
    shape.spread = random.chance(0.3) ? random.integer(1, 8) : 0;
    Problem problem = random_network(random, random.integer(1, 70), shape);
    draw_options(random, problem);
    problem.objective = Objective::sum;
    std::replace(problem.statuses.begin(), problem.statuses.end(), SiteStatus::required,
                 SiteStatus::candidate);
    const auto forbidden =
        std::count(problem.statuses.begin(), problem.statuses.end(), SiteStatus::forbidden);
    if (forbidden == problem.sites()) return;
    expect_the_layers(problem, random.integer(1, problem.sites() - static_cast<int>(forbidden)),
                      random.chance(0.3) ? KSINK_TREE_SEGMENT : KSINK_TREE_TAKEOVER);
  });
}

TEST(Schieber, MatchesTheLayersOnEvenlySpacedSites) {
  for_seeds(40, [](Random &random) {
    const int n = random.integer(100, 300);
    const double unit = random.chance(0.5) ? 1 : 0.1;
    Problem problem = undirected(std::vector(n, unit * random.integer(1, 9)),
                                 std::vector(n - 1, unit * random.integer(0, 3)),
                                 std::vector(n - 1, random.chance(0.3) ? kInfinity : 3.0));
    problem.flow = kFlows.at(random.integer(0, 1));
    expect_the_layers(problem, random.integer(5, n / 2));
  });
}

TEST(Schieber, RefusesWhatMakesALinkImpossibleOrIsNoSum) {
  const auto refuses = [](const std::string &words, const auto &change) {
    Problem problem = undirected({10, 30, 20, 10}, {2, 1, 3}, {4, 2, 5});
    change(problem);
    expect_refusal(KSINK_ERROR_UNSUPPORTED, "schieber method cannot serve " + words,
                   [&] { api::solve(api::solver(problem, KSINK_METHOD_SCHIEBER), 2); });
  };
  refuses("a deadline", [](Problem &problem) { problem.deadline = 99; });
  refuses("an objective", [](Problem &problem) { problem.objective = Objective::squared; });
  refuses("a closed edge", [](Problem &problem) { problem.capacity_back[1] = 0; });
  refuses("required sites", [](Problem &problem) {
    problem.statuses.assign(4, SiteStatus::candidate);
    problem.statuses[2] = SiteStatus::required;
  });
}

}  // namespace
}  // namespace reference
