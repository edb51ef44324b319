#include "reference/optimum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

#include "reference/formula.hpp"
#include "reference/simulation.hpp"

namespace reference {
namespace {

/// The figures of the nearest `stops` sites on one side of a sink, and `amount` of the next.
using Measure = std::function<Figures(Side side, int sink, int stops, double amount)>;

Measure by_simulation(const Problem &problem) {
  return [&problem](Side side, int sink, int stops, double amount) {
    Route part = route(problem, side, sink, stops + (amount > 0 ? 1 : 0));
    if (amount > 0) part.back().supply = amount;
    return simulate(part).figures;
  };
}

/// The greatest double from `low` to `high`, both positive, for which `holds` is true. It is true
/// at `low` and false at `high`.
template <class Test>
double last_true(double low, double high, const Test &holds) {
  auto yes = std::bit_cast<std::uint64_t>(low);
  auto no = std::bit_cast<std::uint64_t>(high);
  while (no - yes > 1) {
    const std::uint64_t middle = yes + (no - yes) / 2;
    (holds(std::bit_cast<double>(middle)) ? yes : no) = middle;
  }
  return std::bit_cast<double>(yes);
}

/// Left of site 0 and right of the last site stand the ends of the path, which take no one.
Link search_link(const Problem &problem, int left, int right, const Measure &measure) {
  Link best;
  const auto offer = [&](Figures figures, const Figures &other, Divider divider) {
    figures += other;
    if (problem.in_time(figures.completion) &&
        figures.value(problem.objective) < best.figures.value(problem.objective)) {
      best = {figures, divider};
    }
  };
  if (left < 0 || right == problem.sites()) {
    offer(left < 0 ? measure(Side::left, right, right, 0)
                   : measure(Side::right, left, right - left - 1, 0),
          {}, {});
    return best;
  }
  for (int site = left + 1; site <= right; ++site) {
    const auto to_left = [&](double amount) {
      return measure(Side::right, left, site - left - 1, amount);
    };
    offer(to_left(0), measure(Side::left, right, right - site, 0), {site, 0});

    const double supply = problem.supply[site];
    if (problem.flow == Flow::confluent || site == right || supply == 0) continue;
    const auto to_right = [&](double amount) {
      return measure(Side::left, right, right - site - 1, amount);
    };
    // Moving a unit to the side where it arrives sooner helps every objective and every deadline,
    // so inside a site only the split at which both sides finish together can be the best.
    const auto left_is_sooner = [&](double amount) {
      return to_left(amount).completion < to_right(supply - amount).completion;
    };
    const double least = supply * 1e-100;
    const double most = std::nextafter(supply, 0.0);
    if (!left_is_sooner(least) || to_left(supply).completion < to_right(least).completion) continue;
    const double below = last_true(least, supply, left_is_sooner);
    for (const double amount : {below, std::min(std::nextafter(below, supply), most)}) {
      offer(to_left(amount), to_right(supply - amount), {site, amount});
    }
  }
  return best;
}

/// A plan from the left end up to its latest sink.
struct Partial {
  Figures figures;
  double sink_cost = 0;
  std::vector<int> sinks;
  std::vector<Divider> dividers;

  [[nodiscard]] int last() const { return sinks.empty() ? -1 : sinks.back(); }

  [[nodiscard]] double value_with(const Problem &problem, const Link &link) const {
    Figures sum = figures;
    sum += link.figures;
    return sum.value(problem.objective) + sink_cost;
  }

  [[nodiscard]] Partial extended(const Problem &problem, int sink, const Link &link) const {
    Partial next = *this;
    next.figures += link.figures;
    next.sink_cost += problem.sink_cost(sink);
    if (!sinks.empty()) next.dividers.push_back(link.divider);
    next.sinks.push_back(sink);
    return next;
  }

  /// Replaces `best` if this plan, closed by the link to the right end, is better.
  void offer(const Problem &problem, const Link &end, Optimum &best) const {
    const double value = value_with(problem, end);
    if (value < best.objective_value) {
      best = {value, figures.total + end.figures.total, sinks, dividers};
    }
  }
};

/// Every link, the two ends included. One that the statuses rule out is infeasible.
class Links {
 public:
  Links(const Problem &problem, const Measure &measure) {
    const int n = problem.sites();
    for (int left = -1; left < n; ++left) {
      std::vector<Link> &row = links_.emplace_back(n + 1);
      for (int right = left + 1; right <= (left < 0 ? n - 1 : n); ++right) {
        const SiteStatus status = right < n ? problem.status(right) : SiteStatus::candidate;
        if (status == SiteStatus::forbidden) continue;
        row[right] = search_link(problem, left, right, measure);
        if (status == SiteStatus::required) break;
      }
    }
  }

  const Link &operator()(int left, int right) const { return links_[left + 1][right]; }

 private:
  std::vector<std::vector<Link>> links_;
};

std::vector<Optimum> try_every_set(const Problem &problem) {
  const int n = problem.sites();
  const Links links(problem, by_simulation(problem));
  std::vector<Optimum> best(n + 1);
  std::vector<Partial> open(1);
  while (!open.empty()) {
    const Partial plan = std::move(open.back());
    open.pop_back();
    plan.offer(problem, links(plan.last(), n), best[plan.sinks.size()]);
    for (int sink = plan.last() + 1; sink < n; ++sink) {
      const Link &link = links(plan.last(), sink);
      if (link.divider.site >= 0) open.push_back(plan.extended(problem, sink, link));
    }
  }
  return best;
}

std::vector<Optimum> run_recurrence(const Problem &problem, int max_k) {
  const int n = problem.sites();
  std::vector<Profile> profiles;
  for (const Side side : {Side::left, Side::right}) {
    for (int sink = 0; sink < n; ++sink) profiles.emplace_back(whole_side(problem, side, sink));
  }
  const Links links(problem, [&](Side side, int sink, int stops, double amount) {
    return profiles[side == Side::left ? sink : n + sink].figures(stops, amount);
  });
  std::vector<Optimum> best(max_k + 1);
  std::vector<Partial> layer(1);  // The best feasible plan for each latest sink.
  for (int k = 1; k <= max_k; ++k) {
    std::vector<Partial> next;
    for (int sink = 0; sink < n; ++sink) {
      const Partial *before = nullptr;
      double least = kInfinity;
      for (const Partial &plan : layer) {
        if (plan.last() >= sink) break;
        const double value = plan.value_with(problem, links(plan.last(), sink));
        if (value < least) {
          least = value;
          before = &plan;
        }
      }
      if (before == nullptr) continue;
      next.push_back(before->extended(problem, sink, links(before->last(), sink)));
      next.back().offer(problem, links(sink, n), best[k]);
    }
    layer = std::move(next);
  }
  return best;
}

Optimum follow_sinks(const Problem &problem, const std::vector<int> &sinks) {
  const Measure measure = by_simulation(problem);
  Partial plan;
  for (const int sink : sinks) {
    plan = plan.extended(problem, sink, search_link(problem, plan.last(), sink, measure));
  }
  Optimum best;
  plan.offer(problem, search_link(problem, plan.last(), problem.sites(), measure), best);
  return best;
}

/// Under `max`, replaces a plan by the one of least total time that finishes as soon.
template <class Solve>
void break_ties(Problem problem, Optimum &optimum, const Solve &solve) {
  if (problem.objective != Objective::max || !optimum.feasible()) return;
  problem.objective = Objective::sum;
  problem.deadline = optimum.objective_value;
  optimum = solve(problem);
  optimum.objective_value = problem.deadline;
}

}  // namespace

Link simulated_link(const Problem &problem, int left, int right) {
  return search_link(problem, left, right, by_simulation(problem));
}

Link direct_link(const Problem &problem, int left, int right) {
  const Profile to_left(route(problem, Side::right, left, right - left - 1));
  const Profile to_right(route(problem, Side::left, right, right - left - 1));
  return search_link(problem, left, right, [&](Side side, int /*sink*/, int stops, double amount) {
    return (side == Side::right ? to_left : to_right).figures(stops, amount);
  });
}

std::vector<Optimum> brute_force(const Problem &problem) {
  std::vector<Optimum> best = try_every_set(problem);
  for (int k = 1; k <= problem.sites(); ++k) {
    break_ties(problem, best[k], [&](const Problem &tied) { return try_every_set(tied)[k]; });
  }
  return best;
}

std::vector<Optimum> dynamic_program(const Problem &problem, int max_k) {
  std::vector<Optimum> best = run_recurrence(problem, max_k);
  for (int k = 1; k <= max_k; ++k) {
    break_ties(problem, best[k], [&](const Problem &tied) { return run_recurrence(tied, k)[k]; });
  }
  return best;
}

Optimum best_dividers(const Problem &problem, const std::vector<int> &sinks) {
  Optimum best = follow_sinks(problem, sinks);
  break_ties(problem, best, [&](const Problem &tied) { return follow_sinks(tied, sinks); });
  return best;
}

}  // namespace reference
