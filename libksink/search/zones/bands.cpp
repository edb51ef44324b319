#include "search/zones/bands.hpp"

#include <cassert>
#include <cmath>

#include "model/threads.hpp"
#include "search/zones/limits.hpp"
#include "support/text.hpp"

namespace ksink::zones {
namespace {

/// Escapes that keep turning up elsewhere widen every band, so that the rounds stay few.
constexpr int kLocalRounds = 2;
constexpr double kGeneralWidening = 1.5;
/// Wider bands move the zones around them too, so those within so many widths double as well.
constexpr double kNearWidths = 4;
/// Filling so many cells is about the work of one site, by which run_both() decides.
constexpr std::int64_t kCellsASite = 64;

/// For the progress: the passes over the cells that a search takes, and what filling one is worth.
constexpr double kUsualPasses = 40;
constexpr std::int64_t kFillingSteps = 4;

/// Sets each band's ends from its width, and its floor and ceiling from the windows.
void place_bands(const Problem &problem, std::span<const double> widths, std::vector<Band> &bands) {
  const Axis &axis = problem.axis;
  const std::size_t count = bands.size();
  Place ceiling = 0;
  Place high = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Candidate &candidate = problem.candidates[i];
    if (candidate.first <= candidate.last) ceiling = std::max(ceiling, candidate.last);
    Place wanted = axis.first_from(axis.at(axis.start_of(candidate.site + 1)) + widths[i]);
    // An escape is free of rooms, so it must not reach anyone who could still be on time.
    if (problem.leaves_unserved)
      wanted = std::max(wanted, axis.last_within(candidate.on_time.to) + 1);
    const Place next = i + 1 < count ? axis.start_of(problem.candidates[i + 1].site) : axis.last();
    high = std::max({high, wanted, next});
    bands[i].ceiling = ceiling;
    bands[i].high = std::min(high, ceiling);
  }
  Place floor = axis.last();
  Place low = axis.last();
  for (std::size_t i = count; i-- > 0;) {
    const Candidate &candidate = problem.candidates[i];
    bands[i].high = std::max(bands[i].high, floor);
    if (candidate.first <= candidate.last) floor = std::min(floor, candidate.first);
    Place wanted = axis.last_within(axis.at(axis.start_of(candidate.site)) - widths[i]);
    if (problem.leaves_unserved)
      wanted = std::min(wanted, axis.first_from(candidate.on_time.from) - 1);
    const Place previous = i > 0 ? axis.start_of(problem.candidates[i - 1].site + 1) : 0;
    low = std::min({low, wanted, previous});
    bands[i].floor = floor;
    bands[i].low = std::min(std::max(low, floor), i > 0 ? bands[i - 1].ceiling : 0);
  }
}

}  // namespace

Bands::Bands(const Problem &problem, Site zones)
    : problem_(problem),
      widths_(problem.candidates.size(), problem.axis.at(problem.axis.last()) / zones),
      bands_(problem.candidates.size()) {
  lay_out();
}

void Bands::widen(std::span<const Site> escapes) {
  assert(!escapes.empty() && std::is_sorted(escapes.begin(), escapes.end()));
  const auto position = [&](std::size_t index) {
    return problem_.axis.at(problem_.axis.start_of(problem_.candidates[index].site));
  };
  const std::vector<double> before = widths_;
  std::size_t done = 0;
  for (const Site escape : escapes) {
    const auto centre = static_cast<std::size_t>(escape);
    const auto is_near = [&](std::size_t i) {
      return std::abs(position(i) - position(centre)) <= kNearWidths * before[centre];
    };
    std::size_t first = std::max(centre, done);
    while (first > done && is_near(first - 1)) --first;
    for (done = first; done < widths_.size() && (done <= centre || is_near(done)); ++done)
      widths_[done] = 2 * before[done];
  }
  if (++rounds_ > kLocalRounds) {
    for (std::size_t i = 0; i < widths_.size(); ++i)
      widths_[i] = std::max(widths_[i], kGeneralWidening * before[i]);
  }
  lay_out();
}

void Bands::lay_out() {
  place_bands(problem_, widths_, bands_);
  cells_ = 0;
  std::vector<Window> windows;
  for (Site index = 0; index < size(); ++index) {
    Band &band = bands_[static_cast<std::size_t>(index)];
    assert(band.low <= band.high && (index > 0 || band.low == 0));
    assert(index == 0 || (band.low >= (&band)[-1].low && band.high >= (&band)[-1].high));
    band.first = std::max(band.low, candidate(index).first);
    band.last = std::min(band.high, candidate(index).last);
    band.offset = cells_;
    cells_ += band.high - band.low + 1;
    widest_ = std::max(widest_, band.high - band.low + 1);
    windows.push_back({candidate(index).site, band.first, band.last});
  }
  if (cells_ <= kMaxCells) problem_.check_memory(cells_);
  problem_.costs.prepare(windows);
  if (cells_ > kMaxCells) {
    problem_.refuse_work(advice("Zones for ", size(), " candidates would take ", cells_,
                                " pairs of a candidate and a divider; the limit is ", kMaxCells,
                                Excess{cells_, kMaxCells}),
                         static_cast<double>(cells_) / kMaxCells);
  }
  problem_.control.expect(kUsualPasses * static_cast<double>(cells_));
  costs_ = {};
  costs_ = Buffer<double>(cells_);
  late_ = {};
  if (problem_.costs.has_gaps() && problem_.latest < kInfinity) late_ = Buffer<double>(cells_);
  run_both(problem_.control, cells_ / kCellsASite, [&](int half) {
    for (Site index = 0; index < size(); ++index) {
      if (((*this)[index].offset < cells_ / 2) != (half == 0)) continue;
      problem_.control.count(kFillingSteps * ((*this)[index].high - (*this)[index].low + 1));
      fill(index);
    }
  });
}

void Bands::fill(Site index) {
  const Candidate &own = candidate(index);
  Band &band = bands_[static_cast<std::size_t>(index)];
  band.price = {};
  if (band.first > band.last) return;
  const std::int64_t cell = band.offset + (band.first - band.low);
  double *out = &costs_[cell];
  band.price = problem_.costs.fill(problem_, own, band.first, band.last, out,
                                   late_.empty() ? nullptr : &late_[cell]);
  for (Place place = band.first; place <= band.last && problem_.leaves_unserved; ++place, ++out)
    *out = problem_.time_weight * *out + (problem_.axis.at(place) - filling(band, own, place));
}

double Bands::zone_cost(Site index, Place from, Place to) const {
  if (from == to) return 0;
  const Band &band = (*this)[index];
  const Candidate &own = candidate(index);
  const double excess =
      problem_.leaves_unserved ? filling(band, own, to) - filling(band, own, from) - own.room : 0;
  return cost_to(band, to) - cost_to(band, from) + std::max(excess, 0.0);
}

}  // namespace ksink::zones
