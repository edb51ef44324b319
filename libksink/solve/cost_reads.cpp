#include "solve/cost_reads.hpp"

#include "solve/scans.hpp"
#include "solve/shared_sites.hpp"
#include "support/simd.hpp"

namespace ksink {
namespace {

template <class Costs>
struct Reads {
  static double whole(const SideData *ahead, Site sink, Site end) {
    return Costs(*ahead).whole(sink, end);
  }

  static Offer offer(const SideData *ahead, Site sink, Site site, double supply) {
    return Costs(*ahead).offer(sink, site, supply);
  }

  static double with_share(const SideData *ahead, const SharedSiteColumn *column, double amount) {
    const Costs costs(*ahead);
    return near_side(costs, *column,
                     costs.reading(column->offer, column->sink, column->site, amount), amount);
  }

  static double least_with_share(const SideData *ahead, const SharedSiteColumn *column,
                                 double amount) {
    return near_side(Costs(*ahead), *column, column->offer.reading, amount);
  }

  static void to_boundary(const SideData *ahead, std::span<const SinkColumn> columns, Site end,
                          double *__restrict entries) {
    scan_sinks(Costs(*ahead), columns, end, entries);
  }

  static void from_boundaries(const SideData *behind, std::span<const BoundaryColumn> columns,
                              Site sink, double *__restrict entries) {
    scan_boundaries(Costs(*behind), columns, sink, entries);
  }

  static void from_shared_sites(const SideData *ahead, const SideData *behind,
                                std::span<const SharedSiteColumn> columns, Site sink,
                                double *__restrict entries) {
    SiteSharer<Costs>(*ahead, *behind, sink).scan(columns, entries);
  }
};

template <Charge Kind, bool Fused>
CostReads compiled_reads() {
  using Of = Reads<SideCosts<Kind, Fused>>;
  using Copy = Compiled<Fused>;
  return {Copy::template call<Of::whole>,
          Copy::template call<Of::offer>,
          Copy::template call<Of::with_share>,
          Copy::template call<Of::least_with_share>,
          Copy::template call<Of::to_boundary>,
          Copy::template call<Of::from_boundaries>,
          Copy::template call<Of::from_shared_sites>};
}

template <Charge Kind>
CostReads reads_for_processor(bool fused) {
  return fused ? compiled_reads<Kind, kSometimesFused>() : compiled_reads<Kind, kAlwaysFused>();
}

}  // namespace

double room_for_rounding(const Sides &sides, double size) {
  double noise = 0;  // In one cost, however small that is.
  for (const SideData &side : sides) {
    const takeover::Chain &chain = *side.chain;
    const double of_time =
        0x1p-100 * (side.squares != nullptr ? side.squares->magnitude() : chain.magnitude());
    noise += side.late_sites == nullptr
                 ? of_time
                 : side.time_weight * of_time +
                       0x1p-52 * takeover::supply_between(chain.nodes(), 0, chain.sites());
  }
  return 1e-8 * size + 4 * noise * sides[0].chain->sites();
}

CostReads cost_reads_for(const Sides &sides, bool fused) {
  if (sides[0].squares != nullptr) return reads_for_processor<Charge::squared_time>(fused);
  if (sides[0].late_sites != nullptr) return reads_for_processor<Charge::lateness>(fused);
  return reads_for_processor<Charge::time>(fused);
}

}  // namespace ksink
