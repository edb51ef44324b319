// Follows one side of a zone to its sink, under start delays or a departure curve.
#pragma once

#include <span>
#include <vector>

#include "evaluate/stream.hpp"
#include "model/network.hpp"

namespace ksink {

/// Marks that one evaluation may handle. docs/limits.md states the same figure.
inline constexpr std::int64_t kMaxFollowedMarks = 2'000'000'000;

class SpreadSide {
 public:
  /// Throws Error (limit) if the curves of all sites together have too many points.
  SpreadSide(const Network &network, const Departure &departure, const Control &control);

  /// Replaces `out` by the arrivals of those between two dividers who are on this side of the sink.
  /// Unless `queue_times` is empty, adds to it the waits of all who come from there, as far out as
  /// `last_counted`. Returns the site of the last to arrive, or -1.
  Site follow(Side side, Site sink, Divider from, Divider to, Site last_counted,
              std::span<double> queue_times, std::vector<Corner> &out);

  /// The same for an amount of the sink's own site.
  void follow_own(Site sink, double amount, std::vector<Corner> &out);

 private:
  void push(Side side, Site sink, Divider end, Divider followed_from, Divider followed_to,
            Site last_counted, std::span<double> queue_times);

  const Network &network_;
  const Control &control_;
  Stream stream_;
  std::vector<double> capacities_;  // From the sink outward.
  std::vector<Corner> everyone_;
  std::vector<Corner> passing_;
};

}  // namespace ksink
