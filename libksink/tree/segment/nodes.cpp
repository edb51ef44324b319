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

std::int64_t most_corners(Site sites) {
  std::int64_t corners = 0;
  for (int height = 1; height <= top_height(sites); ++height) {
    corners += std::int64_t{node_count(sites, height)} * ((1 << height) - 1);
  }
  return corners;
}

/// For each site but the last: the greatest pace of the edges before it, if that is greater than
/// the pace of the edge after it, and otherwise 0. A node that starts there is capped up to that.
std::vector<double> capping_paces(const Approach &approach) {
  std::vector<double> paces(approach.sites() - 1);
  double slowest = 0;
  for (Site site = 0; site + 1 < approach.sites(); ++site) {
    const double pace = 1 / approach.capacity(site);
    if (pace < slowest) paces[site] = slowest;
    slowest = std::max(slowest, pace);
  }
  return paces;
}

CappedStore::Size capped_size(const Approach &approach) {
  const std::vector<double> capping = capping_paces(approach);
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
  return Path::bytes(sites) + static_cast<double>(sites) * sizeof(Node) +
         static_cast<double>(most_corners(sites)) * sizeof(Corner);
}

double Nodes::capped_bytes(const Approach &approach) { return capped_size(approach).bytes(); }

Nodes::Nodes(const Approach &approach, const Control &control,
             const std::function<void(double)> &advance)
    : path_(approach, control),
      corners_(most_corners(path_.sites())),
      capped_(capped_size(approach)),
      levels_(top_height(path_.sites())) {
  const std::vector<double> capping = capping_paces(approach);
  const int top = top_height(path_.sites());
  for (int height = 1; height <= top; ++height) {
    const Site half = (1 << height) / 2;
    std::vector<Node> &level = levels_[height - 1];
    level.reserve(node_count(path_.sites(), height));
    for (Site first = 2 * half; first + 2 * half <= path_.sites(); first += 2 * half) {
      control.check();
      Node node{path_.pace(first + half - 1),
                build_inner_envelope(path_, first, first + 2 * half - 1, corners_, control),
                {}};
      if (height > 1) {
        node.slowest = std::max(
            {node.slowest, at(first, height - 1).slowest, at(first + half, height - 1).slowest});
      }
      if (capping[first] > 0) {
        node.capped = capped_.build(path_, first, height, capping[first], control);
      }
      level.push_back(node);
    }
    advance(2.0 * height / (top * (top + 1)));  // A level's work grows with its height.
  }
}

Site Nodes::first_behind(Site first, int height, double pace) const {
  if (path_.pace(first) >= pace) return first + 1;
  if (at(first, height).slowest < pace) return first + (1 << height);
  while (--height > 0) {
    if (at(first, height).slowest >= pace) continue;
    first += 1 << height;
    if (path_.pace(first - 1) >= pace) return first;
  }
  return first + 1;
}

}  // namespace ksink::segment
