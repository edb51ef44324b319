// Pushes people who set off at different times through the edges on one side of a sink.
//
// The stream says how many are still to pass the current site at each time, as straight lines
// between marks. A site adds its departure curve to it. An edge that is narrower than the stream
// holds a queue for a while, and lets out just its capacity until that is gone. The area between
// what comes and what goes is the wait. Who goes first changes neither the stream nor that sum.
//
// Times are kept as they would read at one fixed place, so travel moves no mark. A nearer site then
// tends to come earlier, and the marks lie on a stack with the earliest on top: an edge need only
// look at those up to the last that it changes. Sites wait in a list, unmerged, for as long as no
// queue can form. A step so costs between O(1) and O(marks).
//
// An edge changes nothing beyond a later one that is no wider: whoever it holds back would have had
// to wait there. Where only the arrivals count, such an edge can be crossed as if it had no limit.
#pragma once

#include <cstdint>
#include <vector>

#include "evaluate/arrival_curve.hpp"
#include "evaluate/joiners.hpp"
#include "model/control.hpp"
#include "model/network.hpp"
#include "support/wide.hpp"

namespace ksink {

/// Points in the curves of all sites together. docs/limits.md states the same figure.
inline constexpr std::int64_t kMaxHeldMarks = 20'000'000;

/// Throws Error (limit) if a stream on this network might have to hold more.
void check_marks(const Network &network, const Departure &departure);

class Stream {
 public:
  Stream(const Departure &departure, const Control &control)
      : departure_(departure), control_(control), poll_(control), joiners_(departure, control) {}

  /// Empties it. Times are most accurate after this much more travel.
  void restart(Wide travel_ahead = {});

  /// Adds some of the current site's people. Those who are `followed` yield to all others in every
  /// queue.
  void join(Site site, double amount, bool followed);
  /// Goes on to the next site through an open edge, and returns the total wait there.
  double cross(double capacity, double travel_time);

  [[nodiscard]] double supply() const { return supply_; }
  /// The sum of everyone's time since they set off, and what that adds to their squared times.
  [[nodiscard]] double time_under_way() const { return time_.value(); }
  [[nodiscard]] double squared_time_under_way() const { return squared_time_.value(); }
  /// The sum of the times at which they pass the current site.
  [[nodiscard]] double total_time() const { return time_.value() + time_at_home_; }
  /// When the last of the followed passes the current site, and where they come from.
  [[nodiscard]] double last_time() const { return last_.time + clock_.value(); }
  [[nodiscard]] Site last_site() const { return last_.site; }
  /// How many pass the current site after a time.
  [[nodiscard]] double after(double time) const;
  /// Replaces `out` by how many have passed it by each time.
  void draw(std::vector<Corner> &out);
  /// How many marks it has handled in all.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Stacked : Mark {
    double peak;  ///< The greatest rate of this mark and the later ones; infinite for a jump.
  };

  struct Last {
    double time = -kInfinity;
    bool is_jump = false;  ///< Whether some of the followed pass at just that time.
    Site site = -1;
  };

  double queue(double capacity);
  void hold_last(double from, double to);

  const Departure &departure_;
  const Control &control_;
  Poller poll_;
  std::vector<Stacked> stack_;
  Joiners joiners_;
  std::vector<Mark> outgoing_;
  Wide clock_{};  // Added to a mark's time, it gives the time at the current site.
  Last last_;
  double supply_ = 0;
  double time_at_home_ = 0;
  Wide time_{};
  Wide squared_time_{};
  std::int64_t work_ = 0;
};

}  // namespace ksink
