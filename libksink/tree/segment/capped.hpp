// TYPE III and TYPE IV: the arrival function that a node's other sites give a sink at its first
// site if every edge has one capacity, for any such capacity, and its integral.
//
// All lines are then parallel, so each site belongs to the nearest head at or before it. As the
// capacity falls the heads die one by one, each when the line before it rises to meet it. Each
// death makes a version of a binary tree over the sites, by copying the path to that head. TYPE III
// finds a site's head in it, and TYPE IV adds up what the deaths before that head have added to the
// integral. Both have the same shape, so they share their links.
//
// A node of m sites takes O(m log m) time and space, and a query O(log m).
#pragma once

#include <cstdint>

#include "model/control.hpp"
#include "tree/segment/lines.hpp"
#include "tree/segment/pool.hpp"

namespace ksink::segment {

/// A view of one node's data in a CappedStore.
class CappedEnvelope {
 public:
  /// The root of one of the persistent trees.
  using Version = std::int32_t;

  [[nodiscard]] Version version(double slope) const;
  /// The site whose line is the envelope inside `site`, which is past the node's first.
  [[nodiscard]] Site head(Version version, Site site) const;
  /// The integral up to the start of a head.
  [[nodiscard]] double area_before(Version version, Site head, double slope) const;

 private:
  friend class CappedStore;

  /// A branch of the tree. Child 0 is an untouched subtree, in which every site is a head.
  struct Branch {
    Version left;
    Version right;
    Site left_head;  ///< The last head in the left half, or -1.
  };

  /// An integral as a function of the slope.
  struct Area {
    double fixed;
    double per_slope;
  };

  [[nodiscard]] Version after(Site deaths) const {
    return deaths == 0 ? 0 : (deaths - 1) * height_ + 1;
  }

  Site first_;  // A multiple of the node's size, so a site's low bits are the way to its leaf.
  int height_;
  Site deaths_;
  const double *death_slopes_;  // Rising. Death d copies `height_` branches, its root first.
  const Branch *branches_;      // Version v is branches_[v - 1].
  const Area *left_changes_;    // For each branch: what the deaths in its left half have added.
  const Area *base_areas_;      // For each site: the integral up to it while every site is a head.
};

/// The memory of TYPE III and TYPE IV for all nodes of one direction.
class CappedStore {
 public:
  /// What a set of nodes needs at most.
  struct Size {
    std::int64_t sites = 0;
    std::int64_t branches = 0;

    void add_node(int height);
    [[nodiscard]] double bytes() const;
  };

  explicit CappedStore(Size size);

  /// For the 2^height sites from `first` on, and every slope up to `steepest`.
  CappedEnvelope build(const Lines &lines, Site first, int height, double steepest,
                       const Control &control);

 private:
  using Area = CappedEnvelope::Area;
  using Branch = CappedEnvelope::Branch;

  struct Sums;

  void add_base_areas(const Lines &lines, Site first, Site end);
  void add_version(const CappedEnvelope &node, Site dead, Site heir, Area change, Sums *sums);

  Pool<double> death_slopes_;
  Pool<Branch> branches_;
  Pool<Area> left_changes_;
  Pool<Area> base_areas_;
};

}  // namespace ksink::segment
