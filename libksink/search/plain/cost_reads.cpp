#include "search/plain/cost_reads.hpp"

#include "search/plain/scans.hpp"
#include "search/plain/split_sites.hpp"
#include "support/simd.hpp"

namespace ksink {
namespace {

template <class Costs>
struct Reads {
  static double whole(const SideData *ahead, Site sink, Site end) {
    return Costs(*ahead).whole(sink, end);
  }

  static SiteReading read_site(const SideData *ahead, Site sink, Site site, double supply) {
    return Costs(*ahead).read_site(sink, site, supply);
  }

  static double with_part(const SideData *ahead, const SplitOrigin *origin, double amount) {
    const Costs costs(*ahead);
    return near_side(costs, *origin,
                     costs.reading(origin->at_site, origin->sink, origin->site, amount), amount);
  }

  static double least_with_part(const SideData *ahead, const SplitOrigin *origin, double amount) {
    return near_side(Costs(*ahead), *origin, origin->at_site.reading, amount);
  }

  static double from_split_site(const SideData *ahead, const SideData *behind,
                                const SplitOrigin *origin, Site sink) {
    return SiteSplitter<Costs>(*ahead, *behind, sink).read(*origin);
  }

  static void to_boundary(const SideData *ahead, std::span<const SinkOrigin> origins, Site end,
                          double *__restrict entries) {
    scan_sinks(Costs(*ahead), origins, end, entries);
  }

  static void from_boundaries(const SideData *behind, std::span<const BoundaryOrigin> origins,
                              Site sink, double *__restrict entries) {
    scan_boundaries(Costs(*behind), origins, sink, entries);
  }

  static void from_split_sites(const SideData *ahead, const SideData *behind,
                               std::span<const SplitOrigin> origins, Site sink,
                               double *__restrict entries) {
    SiteSplitter<Costs>(*ahead, *behind, sink).scan(origins, entries);
  }
};

template <Charge Kind, bool Fused>
CostReads compiled_reads() {
  using Of = Reads<SideCosts<Kind, Fused>>;
  using Copy = Compiled<Fused>;
  return {Copy::template call<Of::whole>,           Copy::template call<Of::read_site>,
          Copy::template call<Of::with_part>,       Copy::template call<Of::least_with_part>,
          Copy::template call<Of::from_split_site>, Copy::template call<Of::to_boundary>,
          Copy::template call<Of::from_boundaries>, Copy::template call<Of::from_split_sites>};
}

template <Charge Kind>
CostReads reads_for_processor(bool fused) {
  return fused ? compiled_reads<Kind, kSometimesFused>() : compiled_reads<Kind, kAlwaysFused>();
}

}  // namespace

HalfStepCosts HalfStepCosts::of(const Sides &sides, bool fused) {
  if (sides[0].squares != nullptr) return {sides, reads_for_processor<Charge::squared_time>(fused)};
  if (sides[0].late_sites != nullptr) return {sides, reads_for_processor<Charge::lateness>(fused)};
  return {sides, reads_for_processor<Charge::time>(fused)};
}

double HalfStepCosts::noise() const {
  double noise = 0;
  for (const SideData &side : sides) {
    const double of_time = side.squares != nullptr ? side.squares->noise() : side.chain->noise();
    noise += side.late_sites == nullptr
                 ? of_time
                 : side.time_weight * of_time +
                       0x1p-52 * takeover::supply_between(side.chain->by_site(), 0, sites());
  }
  return noise;
}

double HalfStepCosts::steepest_rise() const {
  const SideData &side = sides[0];
  if (side.squares != nullptr || side.late_sites != nullptr || side.reach_sites != nullptr)
    return kInfinity;
  return sides[0].chain->steepest() + sides[1].chain->steepest();
}

}  // namespace ksink
