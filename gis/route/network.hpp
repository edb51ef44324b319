// The shortest way through a network of lines.
//
// Lines are joined wherever they share a vertex, to a centimetre, and a loose end also across a gap
// to the nearest line ahead of it, and to the nearest that it is not yet joined to. Lines that only
// cross pass over each other, and no gap leads to the side of a line on another level.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "route/nearest.hpp"
#include "route/report.hpp"
#include "route/road_line.hpp"

namespace ksink::gis {

class Network {
 public:
  /// The way is to pass the `stops`, of which there are two at least. It refers to the lines for as
  /// long as it lives. Throws an InputError for a stop that is far from every line. O(n log n).
  Network(const std::vector<RoadLine> &lines, std::span<const Vector> stops, double max_gap,
          Notes &notes, std::span<const Barrier> barriers = {});

  /// The pieces of lines from the first stop to the last, or `backward`. It goes against a one-way
  /// line, or along a closed one, only where the legal way is far longer. It takes a private road
  /// or a gate only as a last resort. It is nothing if there is no way.
  [[nodiscard]] std::optional<std::vector<RoadLine>> shortest_way(bool backward,
                                                                  bool as_car = false) const;

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = static_cast<Index>(-1);

  /// A straight piece of a line, in the line's direction, or one across a gap.
  struct Link {
    Index from;
    Index to;
    Index line;
  };

  /// A node on the side of a step.
  struct Cut {
    std::size_t step;
    double along;
    Index node;
  };

  /// A node at which a stop may be made, and what it costs to prefer it to the nearest.
  struct Berth {
    Index node;
    double cost;
  };

  /// The links from one stop to a berth of the next, the last first.
  struct Leg {
    double cost;
    Index start;
    std::vector<Index> links;
  };

  std::vector<Step> number_vertices();
  Index cut(const Foot &foot, std::vector<Cut> &cuts);
  [[nodiscard]] std::vector<Index> parts() const;
  [[nodiscard]] double weight(const Link &link, Index from, bool as_car) const;
  [[nodiscard]] const Traits &traits(std::size_t step) const {
    return lines_[links_[step].line].traits;
  }
  void link_loose_ends(const StepIndex &index, double max_gap, std::vector<Cut> &cuts,
                       std::vector<Link> &gaps);
  void find_berths(const StepIndex &index, Vector stop, std::vector<Cut> &cuts, Notes &notes);
  void apply(std::vector<Cut> cuts);
  void list_neighbours();
  [[nodiscard]] std::vector<Leg> legs(std::span<const Berth> from, std::span<const Berth> to,
                                      bool as_car) const;
  [[nodiscard]] std::vector<RoadLine> pieces(Index start, std::span<const Index> links) const;

  const std::vector<RoadLine> &lines_;
  std::vector<Vector> nodes_;
  std::vector<Link> links_;  // The first of them are the steps, in order.
  std::unordered_map<Index, Access> barriers_;
  std::vector<std::vector<Berth>> berths_;
  std::vector<Index> first_neighbour_;
  std::vector<Index> neighbours_;  // The links of each node in turn.
};

}  // namespace ksink::gis
