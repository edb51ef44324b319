#include "route/steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>

#include "route/nearest.hpp"

namespace ksink::gis {
namespace {

/// Ends this near, in metres, are one point that rounding has parted.
constexpr double kSamePoint = 0.01;
/// An end this near the side of a line was meant to lie on it.
constexpr double kTouching = 1;
constexpr std::size_t kLoose = static_cast<std::size_t>(-1);

/// Line i has the ends 2i and 2i + 1.
struct Joint {
  double gap;
  std::size_t one;
  std::size_t other;
};

class Joiner {
 public:
  explicit Joiner(std::vector<RoadLine> lines)
      : lines_(std::move(lines)), partner_(2 * lines_.size(), kLoose), chain_(lines_.size()) {
    std::iota(chain_.begin(), chain_.end(), std::size_t{0});
  }

  std::vector<RoadLine> run(double max_gap, Notes &notes) {
    const std::vector<Joint> meetings = loose_pairs(kSamePoint);
    refuse_branches(forks(meetings));
    connect(meetings);
    connect(loose_pairs(kTouching));
    refuse_branches(side_joints());
    // Most ends are taken at a short reach, so few pairs are left for a long one.
    for (double reach = 2 * kTouching; joints_.size() + 1 < lines_.size(); reach *= 2) {
      connect(loose_pairs(reach));
    }
    report_gaps(max_gap, notes);
    return in_order();
  }

 private:
  [[nodiscard]] Vector point(std::size_t end) const {
    const std::vector<Vector> &points = lines_[end / 2].points;
    return end % 2 == 0 ? points.front() : points.back();
  }
  [[nodiscard]] std::size_t feature(std::size_t end) const { return lines_[end / 2].feature; }

  /// The same number for all lines that are joined so far.
  std::size_t chain(std::size_t line) {
    while (chain_[line] != line) line = chain_[line] = chain_[chain_[line]];
    return line;
  }

  /// The pairs of loose ends within reach of each other, nearest first.
  [[nodiscard]] std::vector<Joint> loose_pairs(double reach) const {
    // Far more pairs than ends means a heap of lines and no route. Some of them will show that.
    constexpr std::size_t kMostForAnEnd = 16;
    // A unit vector that no meridian or parallel is square to.
    constexpr Vector kSweep{2.0 / 7, 3.0 / 7, 6.0 / 7};
    std::vector<std::pair<double, std::size_t>> ends;
    for (std::size_t end = 0; end < partner_.size(); ++end) {
      if (partner_[end] == kLoose) ends.emplace_back(dot(point(end), kSweep), end);
    }
    std::sort(ends.begin(), ends.end());
    std::vector<Joint> pairs;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const std::size_t most = pairs.size() + kMostForAnEnd;
      for (std::size_t j = i + 1;
           j < ends.size() && ends[j].first - ends[i].first <= reach && pairs.size() < most; ++j) {
        const auto [one, other] = std::minmax(ends[i].second, ends[j].second);
        const double gap = distance(point(one), point(other));
        if (gap <= reach) pairs.push_back({gap, one, other});
      }
    }
    std::sort(pairs.begin(), pairs.end(), [](const Joint &a, const Joint &b) {
      return std::tie(a.gap, a.one, a.other) < std::tie(b.gap, b.one, b.other);
    });
    return pairs;
  }

  void connect(const std::vector<Joint> &pairs) {
    for (const Joint &pair : pairs) {
      if (partner_[pair.one] != kLoose || partner_[pair.other] != kLoose) continue;
      const std::size_t one = chain(pair.one / 2);
      const std::size_t other = chain(pair.other / 2);
      if (one == other) continue;
      chain_[one] = other;
      partner_[pair.one] = pair.other;
      partner_[pair.other] = pair.one;
      joints_.push_back(pair);
    }
  }

  /// The places where more than two ends meet.
  [[nodiscard]] std::vector<std::string> forks(const std::vector<Joint> &meetings) const {
    std::vector<std::vector<std::size_t>> met(partner_.size());
    for (const Joint &meeting : meetings) {
      met[meeting.one].push_back(meeting.other);
      met[meeting.other].push_back(meeting.one);
    }
    std::vector<std::string> found;
    for (std::size_t end = 0; end < met.size(); ++end) {
      std::vector<std::size_t> others = std::move(met[end]);
      if (others.size() < 2) continue;
      std::sort(others.begin(), others.end());
      found.push_back(fmt::format("features {}, {} and {} meet at {}", feature(end),
                                  feature(others[0]), feature(others[1]), describe(point(end))));
      for (const std::size_t other : others) met[other].clear();
    }
    return found;
  }

  /// The places where a chain ends on another, away from the ends of that one.
  std::vector<std::string> side_joints() {
    if (joints_.size() + 1 == lines_.size()) return {};
    std::vector<Step> steps;
    std::vector<std::size_t> line_of;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      const std::vector<Vector> &points = lines_[line].points;
      for (std::size_t i = 1; i < points.size(); ++i) steps.push_back({points[i - 1], points[i]});
      line_of.resize(steps.size(), line);
    }
    const StepIndex index(std::move(steps));
    std::vector<std::string> found;
    for (std::size_t end = 0; end < partner_.size(); ++end) {
      if (partner_[end] != kLoose) continue;
      const std::optional<Foot> foot = index.nearest(point(end), kTouching, [&](std::size_t step) {
        return chain(line_of[step]) != chain(end / 2);
      });
      if (!foot) continue;
      found.push_back(fmt::format("feature {} ends on the side of feature {} at {}", feature(end),
                                  lines_[line_of[foot->step]].feature, describe(point(end))));
    }
    return found;
  }

  static void refuse_branches(const std::vector<std::string> &branches) {
    if (branches.empty()) return;
    throw InputError(
        fmt::format("the route branches or overlaps itself in {}. To take the shortest way through "
                    "the lines, give --from LON,LAT --to LON,LAT. Or pick one path with --where.{}",
                    counted(branches.size(), "place"), listed(branches)));
  }

  void report_gaps(double max_gap, Notes &notes) {
    std::stable_sort(joints_.begin(), joints_.end(),
                     [](const Joint &a, const Joint &b) { return a.gap > b.gap; });
    const auto wider_than = [&](double width) {
      std::vector<std::string> gaps;
      for (const auto &[gap, one, other] : joints_) {
        if (gap <= std::max(width, kSamePoint)) break;
        gaps.push_back(fmt::format("{:.2f} m from feature {} at {} to feature {} at {}", gap,
                                   feature(one), describe(point(one)), feature(other),
                                   describe(point(other))));
      }
      return gaps;
    };
    if (const std::vector<std::string> gaps = wider_than(max_gap); !gaps.empty()) {
      throw InputError(fmt::format(
          "the route has {} wider than {} m. Draw what is missing or delete stray lines, or give "
          "--max-gap {} to cross in a straight line.{}",
          counted(gaps.size(), "gap"), max_gap, std::ceil(joints_.front().gap), listed(gaps)));
    }
    if (const std::vector<std::string> gaps = wider_than(0); !gaps.empty()) {
      notes.note("crossed {} in the route in a straight line:{}", counted(gaps.size(), "gap"),
                 listed(gaps));
    }
  }

  std::vector<RoadLine> in_order() {
    std::size_t start = 0;
    while (partner_[start] != kLoose) start = partner_[start] ^ 1U;
    std::vector<RoadLine> ordered;
    for (std::size_t end = start; end != kLoose; end = partner_[end ^ 1U]) {
      RoadLine &line = ordered.emplace_back(std::move(lines_[end / 2]));
      if (end % 2 == 1) line.turn_round();
    }
    return ordered;
  }

  std::vector<RoadLine> lines_;
  std::vector<std::size_t> partner_;  // For each end, the end that it is joined to.
  std::vector<std::size_t> chain_;    // A union-find forest of the lines.
  std::vector<Joint> joints_;
};

/// Both ends of such a line would meet those of its neighbours, and look like a branch.
bool is_speck(const RoadLine &line) {
  return std::all_of(line.points.begin(), line.points.end(), [&](Vector point) {
    return distance(point, line.points.front()) <= kSamePoint;
  });
}

}  // namespace

std::vector<RoadLine> join(std::vector<RoadLine> lines, double max_gap, Notes &notes) {
  const std::size_t specks = std::erase_if(lines, is_speck);
  if (lines.empty()) throw InputError("the route has no length. Give a layer of lines.");
  if (specks > 0) notes.note("left out {} of no length.", counted(specks, "line"));

  lines = Joiner(std::move(lines)).run(max_gap, notes);
  const Vector start = lines.front().points.front();
  if (distance(start, lines.back().points.back()) <= kSamePoint) {
    throw InputError(
        fmt::format("the route is a loop, which closes at {}. It must be a path with two ends: "
                    "give them with --from LON,LAT --to LON,LAT, and any --via, or cut it open.",
                    describe(start)));
  }
  return lines;
}

}  // namespace ksink::gis
