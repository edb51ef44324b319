#include "tree/takeover/chain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/memory.hpp"
#include "support/search.hpp"

namespace ksink::takeover {
namespace {

/// Rounds to multiples of one power of two, fine enough for values up to a bound to keep 50 bits
/// and coarse enough for their differences to be exact.
class Grid {
 public:
  explicit Grid(double bound) : offset_(bound > 0 ? std::ldexp(6.0, std::ilogb(bound)) : 0) {}

  [[nodiscard]] Wide snap(Wide value) const {
    const double hi = round(value.hi);
    return {hi, (value.hi - hi) + value.lo};
  }

  /// `total` is on the grid, and so is the result.
  [[nodiscard]] Wide add(Wide total, double term) const {
    const Wide parts = snap({term, 0});
    const Wide carry = snap({total.lo + parts.lo, 0});
    return {total.hi + (parts.hi + carry.hi), carry.lo};
  }

 private:
  [[nodiscard]] double round(double value) const { return (value + offset_) - offset_; }

  double offset_;
};

/// For each sink, the first later edge that is no wider than its own, or the last site.
Buffer<Site> find_part_ends(const SumsBySite &by_site, const Control &control) {
  const auto last = static_cast<Site>(by_site.size() - 2);
  Buffer<Site> part_end(by_site.size());
  part_end[last] = last;
  for (Site sink = last - 1; sink >= 0; --sink) {
    control.poll(sink);
    Site end = sink + 1;
    while (end < last && by_site[end].slope < by_site[sink].slope) end = part_end[end];
    part_end[sink] = end;
  }
  return part_end;
}

}  // namespace

/// Finds each sink's takeover and chain sum, from the last sink to the first.
template <bool Fused>
class Chain::ParentFinder {
 public:
  /// Returns the largest chain sum.
  static double find_all(Chain &chain, const Buffer<Site> &part_end, Control &control) {
    ParentFinder finder(chain);
    return Compiled<Fused>::template call<run_on, double>(&finder, &part_end, &control);
  }

 private:
  explicit ParentFinder(Chain &chain)
      : chain_(chain),
        by_site_(chain.by_site_),
        never_{chain.sites(), 0},
        stack_(chain.sites(), false) {}

  static double run_on(ParentFinder *finder, const Buffer<Site> *part_end, Control *control) {
    return finder->run(*part_end, *control);
  }

  double run(const Buffer<Site> &part_end, Control &control) {
    const Site n = chain_.sites();
    double largest = 0;
    chain_.takeovers_.set(n - 1, never_);
    // Finding a takeover is full of choices, and a chain sum is one long run of dependent steps.
    // Done apart, the sums of neighbouring sinks overlap in the processor.
    constexpr Site kBatch = 256;
    std::array<Site, kBatch> parents{};
    for (Site end = n - 1; end > 0; end -= kBatch) {
      control.count(kBatch);
      const Site first = std::max(end - kBatch, 0);
      Site *parent = parents.data();
      for (Site sink = end - 1; sink >= first; --sink)
        parent[sink - first] = find_takeover(sink, part_end[sink]);
      for (Site sink = end - 1; sink >= first; --sink) {
        const Point takeover = chain_.takeovers_.at(sink);
        if (takeover.site == n) continue;
        by_site_[sink].chain_sum = chain_sum(sink, parent[sink - first], takeover);
        largest = std::max(largest, std::abs(by_site_[sink].chain_sum.hi));
      }
    }
    return largest;
  }

  /// A sink on the chain of the sink last done. Its heads before `head` have been passed for
  /// good. They die when its own part is next consumed, so passing them takes O(n) in all.
  struct Ancestor {
    Site sink;
    Site head;
  };

  /// Returns the parent, if the sink is ever overtaken.
  Site find_takeover(Site sink, Site part_end) {
    const Site depth = depth_;
    while (depth_ > 0 && top().sink < part_end) --depth_;
    const Site last_head = chain_.last_head(sink, part_end);
    Point takeover = never_;
    while (depth_ > 0 && !overtakes(top(), sink, last_head, takeover)) --depth_;
    Site parent = sink;
    if (depth_ > 0) {
      parent = top().sink;
      // The search for an owner relies on a sink outlasting all that it displaces. That is true of
      // exact numbers, and is enforced against rounding.
      if (depth_ < depth && takeover < takeover_of(stack_[depth_])) {
        takeover = takeover_of(stack_[depth_]);
      }
      if (takeover_of(top()) < takeover) takeover = takeover_of(top());
    }
    chain_.takeovers_.set(sink, takeover);
    stack_[depth_++] = {sink, sink + 1};
    return parent;
  }

  Ancestor &top() { return stack_[depth_ - 1]; }

  [[nodiscard]] Point takeover_of(const Ancestor &ancestor) const {
    return chain_.takeovers_.at(ancestor.sink);
  }

  /// Whether the ancestor, before its own takeover, passes the last line of the sink, and where.
  bool overtakes(Ancestor &ancestor, Site sink, Site last_head, Point &where) const {
    const double slope = by_site_[sink].slope;
    const double gain = by_site_[ancestor.sink].slope - slope;
    for (;;) {
      const Site head = ancestor.head;
      const double lead = supply_between(by_site_, last_head, head) * slope -
                          travel_between(by_site_, last_head, head);
      if (lead < 0) {
        where = {head, 0};
        return true;
      }
      const Point next{chain_.next_head(ancestor.sink, head), 0};
      Point end = takeover_of(ancestor);
      const bool has_next = next < end;
      if (has_next) end = next;
      if (lead < gain * (supply_between(by_site_, head, end.site) + end.amount)) {
        where = locate(head, end.site, lead / gain);
        return true;
      }
      if (!has_next) return false;
      ancestor.head = next.site;
    }
  }

  /// The point that lies `supply` past the start of `first`, in a site no later than `last`.
  [[nodiscard]] Point locate(Site first, Site last, double supply) const {
    const Site site = gallop(
        first, last, [&](Site s) { return supply_between(by_site_, first, s + 1) > supply; });
    return {site, site == never_.site ? 0 : supply - supply_between(by_site_, first, site)};
  }

  /// The sum with which the parent gives the same total at the takeover as the own part.
  [[nodiscard]] Wide chain_sum(Site sink, Site parent, Point takeover) const {
    const Reading own = chain_.own_part(sink, takeover.site);
    const Reading next = chain_.own_part(parent, takeover.site);
    const Wide shift = wide_travel_between(by_site_, sink, parent);
    const double step = (own.cost + own.line.total(takeover.amount)) -
                        (next.cost + next.line.total(takeover.amount)) -
                        shift.value() * takeover.amount;
    return by_site_[parent].chain_sum +
           (-times<Fused>(shift, by_site_[takeover.site].before) + step);
  }

  Chain &chain_;
  SumsBySite &by_site_;
  Point never_;
  Buffer<Ancestor> stack_;
  Site depth_ = 0;
};

Chain::Chain(Approach approach, Control &control, Site flat_heads_a_site)
    : approach_(approach), by_site_(approach.sites() + 1), takeovers_(approach.sites()) {
  lay_out(control);
  Buffer<Site> part_end = find_part_ends(by_site_, control);
  if (!flat_.build(by_site_, part_end, flat_heads_a_site * sites(), control)) {
    control.check_memory("The tree", bytes::kSharedTree * sites());
    shared_ = std::make_unique<SharedHeads>(by_site_, part_end, control);
    magnitude_ += shared_->magnitude();
  }
  const double largest_sum = control.uses_simd()
                                 ? ParentFinder<kSometimesFused>::find_all(*this, part_end, control)
                                 : ParentFinder<kAlwaysFused>::find_all(*this, part_end, control);
  magnitude_ += largest_sum;
  const Grid grid(largest_sum);
  for (Site site = 0; site < sites(); ++site) {
    control.poll(site);
    by_site_[site].chain_sum = grid.snap(by_site_[site].chain_sum);
  }
  takeovers_.seal(std::move(part_end), control);
}

void Chain::lay_out(const Control &control) {
  const Site n = sites();
  double all_supply = 0;
  double all_travel = 0;
  double least_supply = kInfinity;
  for (Site site = 0; site < n; ++site) {
    control.poll(site);
    const double supply = approach_.supply(site);
    all_supply += supply;
    least_supply = std::min(least_supply, supply > 0 ? supply : kInfinity);
    if (site + 1 < n) all_travel += approach_.time(site);
  }
  const Grid supply_grid(all_supply * 1.001);
  const Grid travel_grid(all_travel * 1.001);
  Wide travel{};
  Wide before{};
  for (Site site = 0; site < n; ++site) {
    control.poll(site);
    const double capacity = site + 1 < n ? approach_.capacity(site) : kInfinity;
    if (approach_.supply(site) > 0 && cut_off_.size() < closed_edges_.size()) {
      cut_off_.resize(closed_edges_.size(), site);
    }
    if (capacity == 0) closed_edges_.push_back(site);
    const double slope = capacity > 0 ? 1 / capacity : 0;
    steepest_ = std::max(steepest_, slope);
    by_site_[site] = {travel, before, {}, slope, 0, 0};
    before = supply_grid.add(before, approach_.supply(site));
    if (site + 1 < n) travel = travel_grid.add(travel, approach_.time(site));
  }
  by_site_[n] = {travel, before, {}, 0, 0, 0};
  magnitude_ = all_supply * all_travel;
  // The sums of supply are exact unless some site has digits beyond their 103 bits. An error in
  // them costs queueing time as well.
  exact_supply_ = least_supply >= all_supply * 0x1p-48;
  if (!exact_supply_) magnitude_ += all_supply * all_supply * steepest_;
}

Site Chain::first_cut_off(Site sink) const {
  const auto edge = std::lower_bound(closed_edges_.begin(), closed_edges_.end(), sink);
  const auto index = static_cast<std::size_t>(edge - closed_edges_.begin());
  return index < cut_off_.size() ? cut_off_[index] : sites();
}

}  // namespace ksink::takeover
