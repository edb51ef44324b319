#include "tree/segment/capped.hpp"

#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

namespace ksink::segment {
namespace {

/// Takes the heads of a node in the order in which they die.
class Deaths {
 public:
  struct Death {
    double slope;
    Site head;
    Site heir;  ///< The head before it, which takes over its sites.

    bool operator>(const Death &other) const {
      return std::tie(slope, head) > std::tie(other.slope, other.head);
    }
  };

  /// The heads start as the sites from `first` up to but not including `end`.
  Deaths(const Lines &lines, Site first, Site end)
      : lines_(lines), first_(first), end_(end), neighbours_(end - first + 1) {
    for (Site head = first; head < end; ++head) join(head, head + 1);
  }

  /// The next death at a slope up to `steepest`. False if there is none.
  bool take(double steepest, Death &death) {
    while (!queue_.empty() && queue_.top().slope <= steepest) {
      death = queue_.top();
      queue_.pop();
      if (of(death.head).before != death.heir) continue;  // Its heir has died since.
      now_ = death.slope;
      join(death.heir, after(death.head));
      return true;
    }
    return false;
  }

  /// The next head, or the end. For a dead head, as it was at its death.
  [[nodiscard]] Site after(Site head) { return of(head).after; }

 private:
  struct Neighbours {
    Site before;
    Site after;
  };

  Neighbours &of(Site head) { return neighbours_[head - first_]; }

  void join(Site heir, Site head) {
    of(heir).after = head;
    of(head).before = heir;
    if (head == end_) return;
    const double time = lines_.travel_time(heir, head);
    const double supply = lines_.supply_between(heir, head);
    if (time > 0 && supply <= 0) return;  // No queue of the heir's can ever reach it.
    // Only rounding could put the death in the past.
    queue_.push({std::max(now_, time > 0 ? time / supply : 0), head, heir});
  }

  const Lines &lines_;
  Site first_;
  Site end_;
  double now_ = 0;
  std::vector<Neighbours> neighbours_;
  std::priority_queue<Death, std::vector<Death>, std::greater<>> queue_;
};

}  // namespace

CappedEnvelope::Version CappedEnvelope::version(double slope) const {
  return after(bisect(0, deaths_, [&](Site death) { return death_slopes_[death] > slope; }));
}

Site CappedEnvelope::head(Version version, Site site) const {
  Site head = -1;
  for (Site half = (1 << height_) / 2; half > 0 && version != 0; half /= 2) {
    const Branch &branch = branches_[version - 1];
    if ((site & half) == 0) {
      version = branch.left;
    } else {
      head = std::max(head, branch.left_head);
      version = branch.right;
    }
  }
  return version == 0 ? site : head;
}

double CappedEnvelope::area_before(Version version, Site head, double slope) const {
  Area area = base_areas_[head - first_];
  for (Site half = (1 << height_) / 2; half > 0 && version != 0; half /= 2) {
    const Branch &branch = branches_[version - 1];
    if ((head & half) == 0) {
      version = branch.left;
    } else {
      area.fixed += left_changes_[version - 1].fixed;
      area.per_slope += left_changes_[version - 1].per_slope;
      version = branch.right;
    }
  }
  return area.fixed + area.per_slope * slope;
}

void CappedStore::Size::add_node(int height) {
  sites += std::int64_t{1} << height;
  branches += ((std::int64_t{1} << height) - 2) * height;
}

double CappedStore::Size::bytes() const {
  return static_cast<double>(sites) * (sizeof(double) + sizeof(Area)) +
         static_cast<double>(branches) * (sizeof(Branch) + sizeof(Area));
}

/// An Area that is being added up.
struct CappedStore::Sums {
  Wide fixed{};
  Wide per_slope{};

  void add(Area term) {
    accumulate(fixed, term.fixed);
    accumulate(per_slope, term.per_slope);
  }
  [[nodiscard]] Area area() const { return {fixed.value(), per_slope.value()}; }
};

CappedStore::CappedStore(Size size)
    : death_slopes_(size.sites),
      branches_(size.branches),
      left_changes_(size.branches),
      base_areas_(size.sites) {}

CappedEnvelope CappedStore::build(const Lines &lines, Site first, int height, double steepest,
                                  const Control &control) {
  const Site end = first + (1 << height);
  CappedEnvelope node{};
  node.first_ = first;
  node.height_ = height;
  node.death_slopes_ = death_slopes_.end();
  node.branches_ = branches_.end();
  node.left_changes_ = left_changes_.end();
  node.base_areas_ = base_areas_.end();
  add_base_areas(lines, first, end);

  std::vector<Sums> sums(end - first);
  Deaths deaths(lines, first + 1, end);
  for (Deaths::Death death{}; deaths.take(steepest, death); ++node.deaths_) {
    control.poll(node.deaths_);
    // The dead head's sites move from its line to the heir's, which is parallel.
    const double moved = lines.supply_between(death.head, deaths.after(death.head));
    const Area change{-moved * lines.travel_time(death.heir, death.head),
                      moved * lines.supply_between(death.heir, death.head)};
    add_version(node, death.head, death.heir, change, sums.data());
    death_slopes_.push(death.slope);
  }
  return node;
}

void CappedStore::add_base_areas(const Lines &lines, Site first, Site end) {
  Sums sums;
  base_areas_.push({});  // The first site is the sink.
  for (Site site = first + 1; site < end; ++site) {
    base_areas_.push(sums.area());
    const double supply = lines.supply(site);
    sums.add({supply * lines.travel_time(first, site), supply * supply / 2});
  }
}

/// `sums` holds the newest left change of each branch, at the first site of its right half.
void CappedStore::add_version(const CappedEnvelope &node, Site dead, Site heir, Area change,
                              Sums *sums) {
  CappedEnvelope::Version old = node.after(node.deaths_);
  CappedEnvelope::Version next = node.after(node.deaths_ + 1);
  Site start = node.first_;
  for (Site half = (1 << node.height_) / 2; half > 0; half /= 2) {
    const Site middle = start + half;
    Branch branch = old == 0 ? Branch{0, 0, middle - 1} : node.branches_[old - 1];
    Sums &left_sums = sums[middle - node.first_];
    // Below the last branch a child is never read: that it is not 0 marks the site as dead.
    ++next;
    if (dead < middle) {
      old = std::exchange(branch.left, next);
      if (branch.left_head == dead) branch.left_head = heir >= start ? heir : -1;
      left_sums.add(change);
    } else {
      old = std::exchange(branch.right, next);
      start = middle;
    }
    branches_.push(branch);
    left_changes_.push(left_sums.area());
  }
}

}  // namespace ksink::segment
