#include "tree/takeover/shared_heads.hpp"

#include <algorithm>
#include <utility>

namespace ksink::takeover {
namespace {

/// Follows the list of live heads from the last sink to the first.
class Reaper {
 public:
  Reaper(const Nodes &nodes, Deaths &deaths, Buffer<Merger> &neighbours, const Control &control)
      : nodes_(nodes),
        deaths_(deaths),
        neighbours_(neighbours),
        control_(control),
        // Each site is watched once at a seam, and once more for each death.
        watched_(2 * nodes.size()) {}

  void run(const Buffer<Site> &part_end) {
    const auto n = static_cast<Site>(nodes_.size() - 1);
    for (Site site = 0; site < n; ++site) {
      control_.poll(site);
      deaths_.life[site] = MaxTree::kHighest;
      neighbours_[site] = {site - 1, site + 1};
      steepest_ = std::max(steepest_, nodes_[site].slope);
    }
    deaths_.count_by[n - 1] = 0;
    for (sink_ = n - 2; sink_ >= 0; --sink_) {
      control_.poll(sink_);
      last_site_ = part_end[sink_];
      // One heap serves all own parts: those further on are no wider, so none of their heads is
      // due.
      while (watching_ > 0 && watched_[0].slope <= nodes_[sink_].slope) {
        control_.poll(watching_);
        std::pop_heap(watched_.data(), watched_.data() + watching_);
        const Site head = watched_[--watching_].head;
        if (alive(head)) review(kill(head));
      }
      for (Site wider = sink_ + 1; wider < last_site_; wider = part_end[wider]) {
        if (alive(wider + 1)) review(wider + 1);
      }
      deaths_.count_by[sink_] = dead_;
    }
  }

 private:
  /// A head dies at this slope, if not before: a death ahead of it only brings that nearer.
  struct Watched {
    double slope;
    Site head;

    bool operator<(const Watched &other) const { return slope > other.slope; }
  };

  [[nodiscard]] bool alive(Site site) const { return deaths_.life[site] == MaxTree::kHighest; }

  /// Returns the next head. The dead head's neighbours stay as the record of its merger.
  Site kill(Site head) {
    const Merger merger = neighbours_[head];
    neighbours_[merger.leader].end = merger.end;
    neighbours_[merger.end].leader = merger.leader;
    deaths_.life[head] = -sink_;
    deaths_.order[dead_++] = head;
    control_.poll(dead_);
    return merger.end;
  }

  /// For a head with a new cluster ahead of it.
  void review(Site head) {
    for (; head <= last_site_; head = kill(head)) {
      const double supply = supply_between(nodes_, neighbours_[head].leader, head);
      const double travel = travel_between(nodes_, neighbours_[head].leader, head);
      if (supply * nodes_[sink_].slope >= travel) continue;
      if (supply * steepest_ >= travel) {
        // Rounding must not make it due at this very slope, which a later own part may share.
        const double due = std::max(travel / supply, nodes_[sink_].slope * (1 + 0x1p-52));
        watched_[watching_++] = {due, head};
        std::push_heap(watched_.data(), watched_.data() + watching_);
      }
      return;
    }
  }

  const Nodes &nodes_;
  Deaths &deaths_;
  Buffer<Merger> &neighbours_;
  const Control &control_;
  Buffer<Watched> watched_;
  std::ptrdiff_t watching_ = 0;
  double steepest_ = 0;
  Site sink_ = 0;
  Site last_site_ = 0;
  Site dead_ = 0;
};

}  // namespace

SharedHeads::SharedHeads(Nodes &nodes, const Buffer<Site> &part_end, const Control &control) {
  const auto n = static_cast<Site>(nodes.size() - 1);
  deaths_ = {MaxTree(n), Buffer<Site>(n), Buffer<Site>(n)};
  mergers_ = Buffer<Merger>(n + 1);
  Reaper(nodes, deaths_, mergers_, control).run(part_end);
  deaths_.life.seal(control);

  singles_ = Buffer<Singles>(n);
  Buffer<Change> changes(n);
  Singles sums{};
  double steepest = 0;
  for (Site site = 0; site < n; ++site) {
    control.poll(site);
    Node &node = nodes[site];
    node.heads_begin = node.heads_end = site + 1;
    if (site + 1 < n && next_head(site, site + 1) <= part_end[site]) {
      node.heads_end = part_end[site];
      steepest = std::max(steepest, node.slope);
    }
    singles_[site] = sums;
    const double supply = supply_between(nodes, site, site + 1);
    sums = {sums.travel + node.travel * (nodes[site + 1].before - node.before),
            sums.queue + supply * supply};
    changes[site] = {};
    if (deaths_.life[site] != MaxTree::kHighest) {
      const auto [leader, end] = mergers_[site];
      const double cluster = supply_between(nodes, site, end);
      changes[site] = {cluster * travel_between(nodes, leader, site),
                       cluster * supply_between(nodes, leader, site)};
    }
  }
  magnitude_ = sums.travel.hi + sums.queue.hi * steepest;
  changes_ = {deaths_, std::move(changes), control};
}

Head SharedHeads::head(const Nodes &nodes, Site sink, Site site) const {
  const Site head = last_head(nodes, sink, site);
  const Singles &near = singles_[sink + 1];
  const Singles &far = singles_[head];
  const Change change = changes_.sum(deaths_, sink, head);
  const double travel = gap(far.travel - near.travel,
                            nodes[sink].travel * (nodes[head].before - nodes[sink + 1].before));
  return {head, (travel - change.travel) +
                    nodes[sink].slope * (0.5 * gap(far.queue, near.queue) + change.queue)};
}

}  // namespace ksink::takeover
