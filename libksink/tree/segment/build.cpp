#include "tree/segment/build.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <optional>
#include <utility>

#include "model/error.hpp"
#include "model/threads.hpp"
#include "tree/segment/envelope.hpp"
#include "tree/segment/link.hpp"
#include "tree/segment/nodes.hpp"

namespace ksink {
namespace {

using segment::Envelope;
using segment::Nodes;

constexpr std::array kSides{Side::left, Side::right};

void check_open(const Network &network) {
  if (!network.has_closed_edge()) return;
  const Approach back = network.approach(Side::right);
  const Approach forth = network.approach(Side::left);
  Site edge = 0;
  while (back.capacity(edge) > 0 && forth.capacity(network.sites() - 2 - edge) > 0) ++edge;
  refuse(Reason::conflict, "The edge between sites ", edge, " and ", edge + 1,
         " is closed, which the segment tree cannot serve. Use the takeover tree.",
         Change{"kind", 0.0});
}

void check_memory(const Network &network, const Control &control) {
  constexpr double kGiB = 0x1p30;
  double size = 2 * Nodes::plain_bytes(network.sites()) / kGiB;
  const bool hopeless = size > kMaxSegmentTreeGiB;  // Then the rest is not worth a pass.
  if (!hopeless) {
    for (const Side side : kSides) size += Nodes::capped_bytes(network.approach(side)) / kGiB;
  }
  if (size <= kMaxSegmentTreeGiB)
    return control.check_memory("The segment tree", size * kGiB,
                                advice(" The takeover tree needs less.", Change{"kind", 0.0}));
  refuse(Reason::past_limit, "The segment tree for these ", network.sites(),
         " sites would reserve ", hopeless ? "at least " : "", std::ceil(size * 10) / 10,
         " GiB; the limit is ", kMaxSegmentTreeGiB,
         " GiB. Use the takeover tree, which gives the same answers.",
         Excess{size, kMaxSegmentTreeGiB}, Change{"kind", 0.0});
}

class SegmentTree final : public Tree {
 public:
  SegmentTree(std::shared_ptr<const Network> shared, Control &control) : Tree(std::move(shared)) {
    std::array<std::atomic<double>, 2> done{};
    run_both(control, network().sites(), [&](int job) {
      sides_[job].emplace(network().approach(kSides[job]), control, [&](double share) {
        done[job] = done[job] + share;
        control.report(std::min(1.0, (done[0] + done[1]) / 2));
      });
    });
    control.report(1);
  }

  [[nodiscard]] Times times(Side side, Site sink, Portion portion) const override {
    const Point last{renumber(side, portion.last_site), portion.amount};
    const Envelope envelope(nodes(side), renumber(side, sink), last.site);
    return {envelope.value(last), envelope.total(last)};
  }

  [[nodiscard]] double side_total(Side side, Site sink) const override {
    const Site last = network().sites() - 1;
    if (renumber(side, sink) == last) return 0;
    return Envelope(nodes(side), renumber(side, sink), last)
        .total(nodes(side).lines().end_of(last));
  }

  [[nodiscard]] Link link(Flow flow, Site left, Site right) const override {
    return segment::best_link(nodes(Side::right), nodes(Side::left), flow, left, right);
  }

  [[nodiscard]] double supply_between(Site first, Site end) const override {
    return nodes(Side::right).lines().supply_between(first, end);
  }

  [[nodiscard]] double noise() const override {
    return nodes(Side::left).lines().noise() + nodes(Side::right).lines().noise();
  }

 private:
  [[nodiscard]] const Nodes &nodes(Side side) const { return *sides_[static_cast<int>(side)]; }
  [[nodiscard]] Site renumber(Side side, Site site) const {
    return network().approach(side).renumber(site);
  }

  std::array<std::optional<Nodes>, 2> sides_;
};

}  // namespace

std::shared_ptr<const Tree> build_segment_tree(std::shared_ptr<const Network> network,
                                               Control &control) {
  control.check();
  check_open(*network);
  check_memory(*network, control);
  return std::make_shared<const SegmentTree>(std::move(network), control);
}

}  // namespace ksink
