#include "monge/schieber.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "monge/penalty.hpp"
#include "monge/smawk.hpp"
#include "support/search.hpp"

namespace ksink::monge {
namespace {

/// Far more than the rounding of a path's cost, as a share of it.
constexpr double kMargin = 1e-11;

/// The vertices from `first` to `last` at which one link may end, and the best way to each.
struct Band {
  Index first;
  Index last;
  Buffer<Minimum> ways = {};  ///< From `first` on.

  [[nodiscard]] const Minimum &way_to(Index vertex) const { return ways[vertex - first]; }
};

/// Each band starts after the one before it does.
using Bands = std::vector<Band>;

/// Fills in the ways to `band` by one more link from the band before it.
void reach_band(const Links &links, const Band &before, Band &band, const Control &control) {
  band.ways = Buffer<Minimum>(band.last - band.first + 1);
  const auto entry = [&](Index from, Index row) {
    const Index to = band.first + row;
    return from < to ? before.way_to(from).value + links.cost(from, to)
                     : std::numeric_limits<double>::quiet_NaN();
  };
  Smawk(entry, band.ways.data(), control)
      .solve(0, band.last - band.first + 1, before.first, std::min(before.last + 1, band.last));
}

void reach_bands(const Links &links, Bands &bands, const Control &control) {
  Band start{links.start, links.start, Buffer<Minimum>(1)};
  start.ways[0] = {0, links.start};
  const Band *before = &start;
  for (Band &band : bands) {
    reach_band(links, *before, band, control);
    before = &band;
  }
}

/// Appends, from last to first, the way to a vertex of the last band.
void trace_back(const Bands &bands, Index vertex, std::vector<Index> &backwards) {
  for (std::size_t t = bands.size(); t > 0; --t) {
    backwards.push_back(vertex);
    vertex = bands[t - 1].way_to(vertex).origin;
  }
}

struct Shared {
  const Control &control;
  SchieberTally &tally;
  SchieberShape shape;
};

/// The search for one path of a given number of links.
class StagedSearch {
 public:
  StagedSearch(const Links &links, Index length, const Shared &shared, int level)
      : whole_(links), length_(length), shared_(shared), level_(level), rest_(links) {}

  Path run() {
    const Index links_a_stage = std::max(length_ / stage_count(), 2);
    Index remaining = length_;
    while (remaining > shared_.shape.layered_links) {
      shared_.tally.deepest = std::max(shared_.tally.deepest, level_);
      const Index fixed = std::min(links_a_stage, remaining - 2);
      fix_links(fixed, remaining);
      if (found_) return std::move(*found_);
      remaining -= fixed;
    }
    shared_.tally.built_from_stages += stages_.empty() ? 0 : 1;
    return finish_by_layers(remaining);
  }

 private:
  [[nodiscard]] Index stage_count() const {
    if (shared_.shape.stages > 0) return shared_.shape.stages;
    // Whole logarithms, since std::log2 differs between platforms.
    const auto bits = [](Index number) { return std::ilogb(std::max(number, 2)); };
    return 1 << std::lround(std::sqrt(bits(length_) * bits(bits(whole_.end - whole_.start))));
  }

  /// In the contracted graph.
  [[nodiscard]] Path best_path_to(Index vertex, Index length) const {
    return StagedSearch({rest_.start, vertex, rest_.cost, rest_.noise}, length, shared_, level_ + 1)
        .run();
  }

  /// Whether a pass has too few stops under this penalty, as it does under all greater ones.
  bool too_high(double penalty) {
    if (found_ || (few_ && penalty >= few_->penalty)) return true;
    if (many_ && penalty <= many_->penalty) return false;
    Path path = pass(penalty);
    const Index excess = path.count() + 1 - length_;
    if (excess == 0) {
      found_ = std::move(path);
    } else {
      (excess < 0 ? few_ : many_) = Try<Path>{penalty, std::move(path)};
    }
    return excess <= 0;
  }

  [[nodiscard]] Path pass(double penalty) const {
    return cheapest_in_linear_reads(whole_, penalty, shared_.control);
  }

  /// Once the path is found, any answer will do.
  bool has_depth(Index vertex, Index depth) {
    if (found_ || depth == 1) return true;
    const double fewer = best_path_to(vertex, depth - 1).cost;
    const double more = best_path_to(vertex, depth).cost;
    const double margin = kMargin * std::max({fewer, more, 0.0}) +
                          std::max(4 * whole_.noise * (whole_.end - whole_.start), 1e-300);
    if (!too_high(fewer - more + margin)) return false;
    if (too_high(fewer - more - margin)) return true;
    ++shared_.tally.splices;
    found_ =
        path_between([&](double penalty) { return pass(penalty); }, length_ - 1, *few_, *many_);
    return true;
  }

  void fix_links(Index fixed, Index remaining) {
    const Index latest = rest_.end - (remaining - fixed);
    const Index first =
        gallop(rest_.start + fixed, latest, [&](Index v) { return has_depth(v, fixed); });
    const Index beyond =
        gallop(first + 1, latest + 1, [&](Index v) { return has_depth(v, fixed + 1); });
    if (found_) return;

    const Path to_first = best_path_to(first, fixed);
    const Path to_last = best_path_to(beyond - 1, fixed);
    Bands bands;
    for (std::size_t t = 0; t < to_first.stops.size(); ++t) {
      // Where costs tie, the two may cross after all.
      const auto [low, high] = std::minmax(to_first.stops[t], to_last.stops[t]);
      bands.push_back({low, high});
    }
    bands.push_back({first, beyond - 1});
    reach_bands(rest_, bands, shared_.control);
    contract(std::move(bands));
  }

  void contract(Bands bands) {
    ++shared_.tally.contractions;
    rest_.start = bands.back().last;
    from_start_ = {rest_.start + 1, rest_.end};
    reach_band(whole_, bands.back(), from_start_, shared_.control);
    rest_.cost = [this](Index from, Index to) {
      return from == rest_.start ? from_start_.way_to(to).value : whole_.cost(from, to);
    };
    stages_.push_back(std::move(bands));
  }

  Path finish_by_layers(Index remaining) {
    Bands bands;
    for (Index link = 1; link < remaining; ++link) {
      bands.push_back({rest_.start + link, rest_.end - (remaining - link)});
    }
    bands.push_back({rest_.end, rest_.end});
    reach_bands(rest_, bands, shared_.control);
    Path path{{}, {}, bands.back().way_to(rest_.end).value};
    trace_back(bands, rest_.end, path.stops);
    for (; !stages_.empty(); stages_.pop_back()) {
      const Bands &fixed = stages_.back();
      Band next{path.stops.back(), path.stops.back()};
      reach_band(whole_, fixed.back(), next, shared_.control);
      trace_back(fixed, next.ways[0].origin, path.stops);
    }
    std::reverse(path.stops.begin(), path.stops.end());
    path.stops.pop_back();
    return path;
  }

  Links whole_;
  Index length_;
  const Shared &shared_;
  int level_;
  Links rest_;         // The graph as contracted so far.
  Band from_start_{};  // The links from its start.
  std::vector<Bands> stages_;
  std::optional<Try<Path>> few_;
  std::optional<Try<Path>> many_;
  std::optional<Path> found_;
};

}  // namespace

Path path_by_schieber(const Links &links, Index count, const Control &control, SchieberTally &tally,
                      SchieberShape shape) {
  return StagedSearch(links, count + 1, {control, tally, shape}, 1).run();
}

}  // namespace ksink::monge
