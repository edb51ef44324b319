#include "evaluate/link.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ksink {
namespace {

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

/// How many of the first `amount` on a line come after the deadline. A stream that ends within
/// kTolerance of it is on time.
double late_part(Line line, double amount, double deadline) {
  if (line.at(amount) <= deadline * (1 + kTolerance)) return 0;
  return line.start >= deadline ? amount : amount - (deadline - line.start) / line.slope;
}

/// SideFigures being summed. Their terms are never negative, so plain sums over short runs,
/// gathered into wide ones, keep them to about 1e-14.
class Tally {
 public:
  explicit Tally(double deadline) : deadline_(deadline) {}

  void add(std::span<const Piece> pieces) {
    for (const Piece &piece : pieces) add(piece.line, piece.amount);
    if (++run_length_ == kRun) gather();
  }

  void add(Line line, double amount) {
    run_.load += amount;
    run_.total_time += line.total(amount);
    run_.squared_time += line.squared(amount);
    run_.last_arrival = line.at(amount);
    if (run_.last_arrival > deadline_) accumulate(late_, late_part(line, amount, deadline_));
  }

  [[nodiscard]] SideFigures figures() const {
    return {load_.value() + run_.load, total_.value() + run_.total_time,
            squared_.value() + run_.squared_time, run_.last_arrival, late_.value()};
  }

 private:
  static constexpr int kRun = 128;

  void gather() {
    run_length_ = 0;
    if (run_.last_arrival == kInfinity) return;  // A wide sum would turn it into NaN.
    accumulate(load_, run_.load);
    accumulate(total_, run_.total_time);
    accumulate(squared_, run_.squared_time);
    run_ = {0, 0, 0, run_.last_arrival};
  }

  double deadline_;
  Wide late_{};
  SideFigures run_;
  int run_length_ = 0;
  Wide load_{};
  Wide total_{};
  Wide squared_{};
};

SideFigures with_part(SideFigures figures, std::span<const Piece> pieces, double amount,
                      double deadline) {
  for (const Piece &piece : pieces) {
    const double taken = std::min(amount, piece.amount);
    if (taken <= 0) break;
    figures = {figures.load + taken, figures.total_time + piece.line.total(taken),
               figures.squared_time + piece.line.squared(taken), piece.line.at(taken),
               figures.late + late_part(piece.line, taken, deadline)};
    amount -= taken;
  }
  return figures;
}

/// How much of a site's supply goes left when both ways end at the same time.
double even_split(std::span<const Piece> left, std::span<const Piece> right, double supply) {
  // Hand out whole pieces, the earlier to end first, for as long as the two sides cannot meet.
  double to_left = 0;
  double to_right = 0;
  for (;;) {
    const Piece &l = left.front();
    const Piece &r = right.front();
    const double open = std::max(supply - to_left - to_right, 0.0);
    const double share = balance(l.line, r.line, open);
    const bool left_bends = left.size() > 1 && share > l.amount;
    const bool right_bends = right.size() > 1 && open - share > r.amount;
    if (!left_bends && !right_bends) return std::min(to_left + share, supply);
    if (left_bends && (!right_bends || l.line.at(l.amount) <= r.line.at(r.amount))) {
      to_left += l.amount;
      left = left.subspan(1);
    } else {
      to_right += r.amount;
      right = right.subspan(1);
    }
  }
}

double finish(const LinkFigures &link) {
  return std::max(link.left.last_arrival, link.right.last_arrival);
}

bool preferred(const LinkFigures &a, const LinkFigures &b, const DividerRule &rule) {
  const double later = std::max(finish(a), finish(b));
  if (rule.objective == Objective::unserved && later < kInfinity) {
    // Sums of the same amounts in another order must still tie.
    const double lead = (b.left.late + b.right.late) - (a.left.late + a.right.late);
    if (std::abs(lead) > 1e-13 * (a.left.load + a.right.load)) return lead > 0;
  } else if (later > rule.latest_arrival) {
    return finish(a) <= finish(b);
  }
  const auto cost = [&](const LinkFigures &link) {
    return rule.objective == Objective::squared ? link.left.squared_time + link.right.squared_time
                                                : link.left.total_time + link.right.total_time;
  };
  return cost(a) < cost(b) || (cost(a) == cost(b) && finish(a) <= finish(b));
}

}  // namespace

LinkEvaluator::LinkEvaluator(const Network &network, const Control &control, double deadline,
                             double max_travel)
    : network_(network),
      control_(control),
      deadline_(deadline),
      right_side_(network.approach(Side::right), max_travel),
      left_side_(network.approach(Side::left), max_travel) {}

SideFigures LinkEvaluator::nearest(Side side, Site sink, Site sites, double amount) {
  Arrivals &arrivals = side == Side::right ? right_side_ : left_side_;
  arrivals.start(side == Side::right ? sink : network_.sites() - 1 - sink);
  Tally tally(deadline_);
  for (Site taken = 1; taken <= sites; ++taken) {
    control_.poll(taken);
    arrivals.advance();
    tally.add(arrivals.pieces());
  }
  if (amount == 0) return tally.figures();
  arrivals.advance();
  return with_part(tally.figures(), arrivals.pieces(), amount, deadline_);
}

LinkFigures LinkEvaluator::given(Site left, Site right, Divider divider) {
  const Site split = divider.amount > 0 ? 1 : 0;
  const double rest = split == 1 ? network_.supply(divider.site) - divider.amount : 0;
  return {divider, nearest(Side::right, left, divider.site - left - 1, divider.amount),
          nearest(Side::left, right, right - divider.site - split, rest)};
}

LinkFigures LinkEvaluator::best(Site left, Site right, const DividerRule &rule) {
  if (right == left + 1) return {{right, 0}, {}, {}};
  right_side_.start(left);
  left_side_.start(network_.sites() - 1 - right);
  right_side_.advance();
  left_side_.advance();
  // Each side has looked at one site more than it has counted. The side whose site ends earlier
  // may keep it, since the other side would reach that site later still.
  Tally left_tally(deadline_);
  Tally right_tally(deadline_);
  for (Site open = right - left - 1; open > 1; --open) {
    control_.poll(open);
    if (right_side_.end_time() <= left_side_.end_time()) {
      left_tally.add(right_side_.pieces());
      right_side_.advance();
    } else {
      right_tally.add(left_side_.pieces());
      left_side_.advance();
    }
  }
  return divide_site(left_tally.figures(), right_tally.figures(), rule);
}

LinkFigures LinkEvaluator::divide_site(const SideFigures &left, const SideFigures &right,
                                       const DividerRule &rule) const {
  const Site site = right_side_.site();
  const double supply = network_.supply(site);
  const auto left_pieces = right_side_.pieces();
  const auto right_pieces = left_side_.pieces();
  const LinkFigures all_left{
      {site + 1, 0}, with_part(left, left_pieces, kInfinity, deadline_), right};
  const LinkFigures all_right{
      {site, 0}, left, with_part(right, right_pieces, kInfinity, deadline_)};
  if (supply == 0) return right_side_.end_time() <= left_side_.end_time() ? all_left : all_right;
  if (rule.flow == Flow::confluent) {
    return preferred(all_left, all_right, rule) ? all_left : all_right;
  }
  // A lead that is only rounding must not split off a speck.
  constexpr double kNearly = 1 - 16 * kEpsilon;
  if (right_side_.end_time() * kNearly <= right_pieces.front().line.start) return all_left;
  if (left_side_.end_time() * kNearly <= left_pieces.front().line.start) return all_right;
  double amount = even_split(left_pieces, right_pieces, supply);
  // The right share is the small difference of two large amounts. Rounding must not enlarge it,
  // since its way may be far narrower.
  if (amount > 0.999 * supply) amount += 4 * kEpsilon * supply;
  if (amount >= supply) return all_left;
  return {{site, amount},
          with_part(left, left_pieces, amount, deadline_),
          with_part(right, right_pieces, supply - amount, deadline_)};
}

}  // namespace ksink
