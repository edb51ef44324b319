#include "tree/takeover/deaths.hpp"

#include <algorithm>

#include "support/search.hpp"

namespace ksink::takeover {
namespace {

constexpr Site kNever = -1;

struct Bottleneck {
  Site sink;
  Site place;  ///< In the list of bottlenecks, for as long as it is one.
  double slope;
};

/// The sinks whose own parts hold the site at hand. Their slopes fall from first to last.
class Bottlenecks {
 public:
  explicit Bottlenecks(Site sites) : sinks_(sites), slopes_(sites), samples_(sites / kStride + 1) {}

  void add(Site sink, double slope) {
    while (size_ > 0 && slopes_[size_ - 1] <= slope) --size_;
    if (size_ % kStride == 0) samples_[size_ / kStride] = slope;
    sinks_[size_] = sink;
    slopes_[size_++] = slope;
  }

  /// The last up to `latest` whose slope is `slow`, which is true of all slopes from some value up.
  template <class Slow>
  [[nodiscard]] Bottleneck last(const Bottleneck &latest, const Slow &slow) const {
    if (sinks_[0] > latest.sink || !slow(slopes_[0])) return {kNever, 0, 0};
    if (latest.place < size_ && sinks_[latest.place] == latest.sink) {
      if (slow(latest.slope)) return latest;
    } else {
      const Site end = size_ - gallop(0, size_, [&](Site back) {
                         return sinks_[size_ - 1 - back] <= latest.sink;
                       });
      if (slow(slopes_[end - 1])) return at(end - 1);
    }
    const auto last_of = [&](const double *slopes, Site count) {
      // Four ways at a time and without branches, since each outcome is a coin toss.
      Site place = 0;
      for (; count >= 4; count -= 3 * (count / 4)) {
        const Site step = count / 4;
        const double *from = slopes + place;
        place += step * (Site{slow(from[step])} + slow(from[2 * step]) + slow(from[3 * step]));
      }
      const double *from = slopes + place;
      for (Site next = 1; next < count; ++next) place += Site{slow(from[next])};
      return place;
    };
    const Site first = kStride * last_of(samples_.data(), (size_ - 1) / kStride + 1);
    return at(first + last_of(&slopes_[first], std::min(size_ - first, kStride)));
  }

 private:
  static constexpr Site kStride = 64;

  [[nodiscard]] Bottleneck at(Site place) const { return {sinks_[place], place, slopes_[place]}; }

  Buffer<Site> sinks_;
  Buffer<double> slopes_;
  Buffer<double> samples_;  // Few enough to stay in the cache.
  Site size_ = 0;
};

}  // namespace

Deaths::Deaths(const SumsBySite &by_site, const Control &control)
    : life_(static_cast<Site>(by_site.size() - 1)), joined_(by_site.size() - 1) {
  const auto n = static_cast<Site>(by_site.size() - 1);
  Bottlenecks bottlenecks(n);
  Buffer<Bottleneck> deaths(n);
  deaths[0] = {kNever, 0, 0};
  life_[0] = -kNever;
  joined_[0] = {0, n};
  for (Site site = 1; site < n; ++site) {
    control.poll(site);
    bottlenecks.add(site - 1, by_site[site - 1].slope);
    // A site that outlives the head before it faces that head's leader next. No later site looks
    // at the heads so passed, so these steps are O(n) in all.
    Bottleneck latest{site - 2, n,
                      0};  // The first sink, counting down, at which it faces this leader.
    for (Site leader = site - 1;; leader = joined_[leader].leader) {
      const double supply = supply_between(by_site, leader, site);
      const double travel = travel_between(by_site, leader, site);
      const auto slow = [&](double slope) { return supply * slope >= travel; };
      const Bottleneck &leaders_death = deaths[leader];
      // The sink at which the leader dies is steeper than all after it that hold this site.
      if (leaders_death.sink == kNever || slow(leaders_death.slope)) {
        deaths[site] = bottlenecks.last(latest, slow);
        life_[site] = -deaths[site].sink;
        joined_[site] = {leader, n};
        if (deaths[site].sink >= leaders_death.sink) break;
      }
      joined_[leader].end = site;
      latest = leaders_death;
    }
  }
  life_.seal(control);
}

}  // namespace ksink::takeover
