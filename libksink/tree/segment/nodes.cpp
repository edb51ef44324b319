#include "tree/segment/nodes.hpp"

#include <cstdint>

namespace ksink::segment {
namespace {

/// The height of the tallest node.
int top_height(Site sites) {
  int height = 0;
  while ((sites >> (height + 1)) >= 2) ++height;
  return height;
}

Site node_count(Site sites, int height) { return (sites >> height) - 1; }

std::int64_t most_breakpoints(Site sites) {
  std::int64_t breakpoints = 0;
  for (int height = 1; height <= top_height(sites); ++height) {
    breakpoints += std::int64_t{node_count(sites, height)} * ((1 << height) - 1);
  }
  return breakpoints;
}

/// For each site but the last: the greatest slope of the edges before it, if that is greater than
/// the slope of the edge after it, and otherwise 0. A node that starts there is capped up to that.
std::vector<double> capping_slopes(const Approach &approach) {
  std::vector<double> slopes(approach.sites() - 1);
  double steepest = 0;
  for (Site site = 0; site + 1 < approach.sites(); ++site) {
    const double slope = 1 / approach.capacity(site);
    if (slope < steepest) slopes[site] = steepest;
    steepest = std::max(steepest, slope);
  }
  return slopes;
}

CappedStore::Size capped_size(const Approach &approach) {
  const std::vector<double> capping = capping_slopes(approach);
  CappedStore::Size size;
  for (int height = 1; height <= top_height(approach.sites()); ++height) {
    for (Site index = 1; index <= node_count(approach.sites(), height); ++index) {
      if (capping[index << height] > 0) size.add_node(height);
    }
  }
  return size;
}

}  // namespace

double Nodes::plain_bytes(Site sites) {
  return Lines::bytes(sites) + static_cast<double>(sites) * sizeof(Node) +
         static_cast<double>(most_breakpoints(sites)) * sizeof(Breakpoint);
}

double Nodes::capped_bytes(const Approach &approach) { return capped_size(approach).bytes(); }

Nodes::Nodes(const Approach &approach, const Control &control,
             const std::function<void(double)> &advance)
    : lines_(approach, control),
      breakpoints_(most_breakpoints(lines_.sites())),
      capped_(capped_size(approach)),
      levels_(top_height(lines_.sites())) {
  const std::vector<double> capping = capping_slopes(approach);
  const int top = top_height(lines_.sites());
  for (int height = 1; height <= top; ++height) {
    const Site half = (1 << height) / 2;
    std::vector<Node> &level = levels_[height - 1];
    level.reserve(node_count(lines_.sites(), height));
    for (Site first = 2 * half; first + 2 * half <= lines_.sites(); first += 2 * half) {
      control.check();
      Node node{lines_.slope(first + half - 1),
                build_inner_envelope(lines_, first, first + 2 * half - 1, breakpoints_, control),
                {}};
      if (height > 1) {
        node.steepest = std::max(
            {node.steepest, at(first, height - 1).steepest, at(first + half, height - 1).steepest});
      }
      if (capping[first] > 0) {
        node.capped = capped_.build(lines_, first, height, capping[first], control);
      }
      level.push_back(node);
    }
    advance(2.0 * height / (top * (top + 1)));  // A level's work grows with its height.
  }
}

Site Nodes::first_behind(Site first, int height, double slope) const {
  if (lines_.slope(first) >= slope) return first + 1;
  if (at(first, height).steepest < slope) return first + (1 << height);
  while (--height > 0) {
    if (at(first, height).steepest >= slope) continue;
    first += 1 << height;
    if (lines_.slope(first - 1) >= slope) return first;
  }
  return first + 1;
}

}  // namespace ksink::segment
