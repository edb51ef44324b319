#include "search/plain/blocks.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

#include "monge/penalty.hpp"
#include "search/plain/pass.hpp"
#include "search/precision.hpp"

namespace ksink {
namespace {

/// The first round has at least this many blocks for each square of the count.
constexpr std::int64_t kBlocksForASquare = 32;
constexpr Site kSmallestBlock = 8;

/// If two rounds leave more of the path than this, as where a few towns cost most, more will not
/// pay.
constexpr double kMostLeft = 0.6;

/// The half steps between blocks, which take the place of sites. Boundary t stands for all dividers
/// within half a block of the start of block t.
class BlockSteps {
 public:
  using DividerOrigin = BoundaryOrigin;
  static constexpr bool kNonConfluent = false;

  BlockSteps(const HalfStepCosts &costs, Site width, Side toward)
      : costs_(&costs),
        n_(costs.sites()),
        width_(width),
        blocks_((n_ + width - 1) / width),
        mirrored_(toward == Side::left) {}

  void to_boundary(std::span<const SinkOrigin> origins, Site boundary, double *costs) const {
    for (const SinkOrigin &origin : origins) {
      *costs++ = mirrored_ ? from_left(blocks_ - boundary, blocks_ - 1 - origin.sink)
                           : from_right(origin.sink, boundary);
    }
  }

  void from_dividers(std::span<const BoundaryOrigin> origins, Site sink, double *costs) const {
    for (const BoundaryOrigin &origin : origins) {
      *costs++ = mirrored_ ? from_right(blocks_ - 1 - sink, blocks_ - origin.site)
                           : from_left(origin.site, sink);
    }
  }

 private:
  [[nodiscard]] double from_right(Site block, Site boundary) const {
    const Site sink = (block + 1) * width_ - 1;
    const Site end = std::min(boundary * width_ - width_ / 2, n_);
    return end > sink + 1 ? costs_->whole(Side::right, sink, end) : 0;
  }

  [[nodiscard]] double from_left(Site boundary, Site block) const {
    const Site sink = block * width_;
    const Site first = boundary * width_ + width_ / 2;
    return first < sink ? costs_->whole(Side::left, n_ - 1 - sink, n_ - first) : 0;
  }

  const HalfStepCosts *costs_;
  Site n_;
  Site width_;
  Site blocks_;
  bool mirrored_;
};

/// The sites from `first` up to `end`.
struct SiteRange {
  Site first;
  Site end;
};

class BlockRounds {
 public:
  BlockRounds(const BlockSearch &search, double penalty)
      : search_(search),
        penalty_(penalty),
        n_(search.course.numbering.sites()),
        for_sinks_{{0, n_}},
        for_dividers_{{0, n_}} {}

  /// False if it finds no bounds.
  bool narrow(Site width) {
    const Site blocks = (n_ + width - 1) / width;
    std::vector<double> least_costs(search_.course.sink_costs.empty() ? 0 : blocks);
    const std::vector<Site> sinks = blocks_with_sinks(width, least_costs);
    const std::vector<Site> boundaries = boundaries_for(width);
    const Course course{SiteList::of(sinks), SiteList::of(boundaries),
                        Approach(blocks, nullptr, nullptr, nullptr, false), least_costs};
    Pass pass(sweeps_over(
                  [this, width](Side toward) { return BlockSteps(search_.costs, width, toward); }),
              course, search_.count, search_.control, search_.reads);
    if (!pass.has_two_sweeps()) return upper_ < kInfinity;
    const monge::Path lower = pass.run(penalty_);
    upper_ = std::min(upper_, real_cost_near(lower, course, width));
    if (upper_ == kInfinity) return false;
    keep(pass.within(upper_ + room_for_rounding(search_.costs.noise(), n_, std::abs(upper_)),
                     kInfinity),
         course, width);
    return true;
  }

  /// Of the sinks and boundaries, after the last round.
  [[nodiscard]] double share_left() const { return share_left_; }

  [[nodiscard]] Shortlist shortlist() const {
    Shortlist list{{}, boundaries_for(1)};
    for (const SiteRange &range : for_sinks_) {
      const SiteRange stops = stops_in(range);
      for (Site stop = stops.first; stop < stops.end; ++stop) list.stops.push_back(stop);
    }
    return list;
  }

 private:
  [[nodiscard]] SiteRange stops_in(SiteRange sites) const {
    const SiteList allowed = search_.course.sinks;
    return {allowed.count_before(sites.first), allowed.count_before(sites.end)};
  }

  std::vector<Site> blocks_with_sinks(Site width, std::vector<double> &least_costs) const {
    std::vector<Site> blocks;
    for (const SiteRange &range : for_sinks_) {
      for (Site first = range.first; first < range.end; first += width) {
        search_.control.check();
        const SiteRange stops = stops_in({first, first + width});
        if (stops.first == stops.end) continue;
        blocks.push_back(first / width);
        if (least_costs.empty()) continue;
        double &least = least_costs[static_cast<std::size_t>(blocks.back())] = kInfinity;
        for (Site stop = stops.first; stop < stops.end; ++stop) {
          least = std::min(least, search_.course.sink_cost(stop));
        }
      }
    }
    return blocks;
  }

  [[nodiscard]] std::vector<Site> boundaries_for(Site width) const {
    std::vector<Site> boundaries;
    for (const SiteRange &range : for_dividers_) {
      search_.control.check();
      const Site first =
          std::max(range.first / width, boundaries.empty() ? 0 : boundaries.back() + 1);
      for (Site t = first; t <= (range.end + width - 1) / width; ++t) boundaries.push_back(t);
    }
    return boundaries;
  }

  /// Of the cheapest path whose sinks lie in the blocks of this one, penalties included.
  double real_cost_near(const monge::Path &path, const Course &blocks, Site width) {
    std::vector<Site> sinks;
    for (const Site block : path.stops) {
      const Site first = blocks.sinks[block] * width;
      const SiteRange stops = stops_in({first, first + width});
      for (Site stop = stops.first; stop < stops.end; ++stop)
        sinks.push_back(search_.course.sinks[stop]);
    }
    std::vector<Site> boundaries;
    boundaries.reserve(static_cast<std::size_t>(blocks.boundaries.size()));
    for (Site row = 0; row < blocks.boundaries.size(); ++row) {
      boundaries.push_back(std::min(blocks.boundaries[row] * width, n_));
    }
    Course course = search_.course;
    course.sinks = SiteList::of(sinks);
    course.boundaries = SiteList::of(boundaries);
    const monge::Path real = Pass(half_step_sweeps(search_.costs, Flow::confluent), course,
                                  search_.count, search_.control, search_.reads)
                                 .run(penalty_);
    return real.cost + penalty_ * real.count();
  }

  void keep(const Shortlist &list, const Course &blocks, Site width) {
    const auto ranges = [&](const std::vector<Site> &places, SiteList numbers, Site shift) {
      std::vector<SiteRange> all;
      for (const Site place : places) {
        const Site first = numbers[place] * width - shift;
        const SiteRange next{std::clamp(first, 0, n_), std::min(first + width, n_)};
        if (all.empty() || all.back().end < next.first) all.push_back(next);
        all.back().end = next.end;
      }
      return all;
    };
    share_left_ = 0.5 * static_cast<double>(list.stops.size() + list.rows.size()) * width / n_;
    for_sinks_ = ranges(list.stops, blocks.sinks, 0);
    // A divider in a sink's own block was counted as the boundary beside it.
    const std::vector<SiteRange> between = ranges(list.rows, blocks.boundaries, width / 2);
    for_dividers_.clear();
    std::merge(between.begin(), between.end(), for_sinks_.begin(), for_sinks_.end(),
               std::back_inserter(for_dividers_),
               [](SiteRange a, SiteRange b) { return a.first < b.first; });
  }

  const BlockSearch &search_;
  double penalty_;
  Site n_;
  std::vector<SiteRange> for_sinks_;     // They start at a block, and do not overlap.
  std::vector<SiteRange> for_dividers_;  // In the order of their starts.
  double upper_ = kInfinity;
  double share_left_ = 1;
};

}  // namespace

std::optional<Shortlist> shortlist_by_blocks(const BlockSearch &search, double penalty) {
  // Two sinks in one block count as one, which is a lower bound only if sinks cost something.
  if (!(penalty > 0 && penalty < monge::kOverwhelmingPenalty)) return std::nullopt;
  const std::int64_t count = std::max(search.count, 4);
  const auto widest =
      static_cast<std::uint32_t>(search.course.sinks.size() / count / count / kBlocksForASquare);
  Site width = static_cast<Site>(std::bit_floor(widest));
  if (width < 2 * kSmallestBlock) return std::nullopt;
  BlockRounds rounds(search, penalty);
  for (bool first = true; width >= kSmallestBlock; width /= 4, first = false) {
    if (!rounds.narrow(width) || (!first && rounds.share_left() > kMostLeft)) return std::nullopt;
  }
  return rounds.shortlist();
}

}  // namespace ksink
