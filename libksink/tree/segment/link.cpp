#include "tree/segment/link.hpp"

#include "tree/segment/envelope.hpp"

namespace ksink::segment {
namespace {

/// The arrival function of one sink inside the split site, by the amount that comes to it.
class SplitSide {
 public:
  SplitSide(const Lines &lines, const Envelope &envelope, Site site)
      : lines_(lines), envelope_(envelope), site_(site) {}

  [[nodiscard]] double arrival(double amount) const { return envelope_.value({site_, amount}); }
  [[nodiscard]] double total(double amount) const { return envelope_.total({site_, amount}); }

  /// A straight part of it.
  struct Part {
    double start;  ///< The line's value at amount 0.
    double slope;
    double least;
    double most;
  };

  /// The part in which it meets the other sink's function: the paper's H+ or H-.
  [[nodiscard]] Part meeting(const SplitSide &other) const {
    const Point from{site_, 0};
    const Point to = lines_.end_of(site_);
    LinePiece piece{envelope_.line_at(from), from, to};
    if (piece.line.head != envelope_.line_at(to).head) {
      piece = envelope_.search([&](Point at, const HeadLine &line) {
        return from < at &&
               (to < at || lines_.value(line, at) >= other.arrival(to.amount - at.amount));
      });
    }
    return {lines_.value(piece.line, from), piece.line.slope, std::max(piece.from, from).amount,
            std::min(piece.to, to).amount};
  }

 private:
  const Lines &lines_;
  const Envelope &envelope_;
  Site site_;
};

/// How much of a site's supply goes to `near` if both sinks are to finish together.
double balance(const SplitSide::Part &near, const SplitSide::Part &far, double supply) {
  const double slopes = near.slope + far.slope;
  const double amount = slopes > 0 ? (far.start - near.start + supply * far.slope) / slopes : 0;
  // Rounding must not carry it to where another line holds.
  return std::clamp(std::min(std::max(amount, supply - far.most), supply - far.least), near.least,
                    near.most);
}

/// The pseudo-intersection point inside a site, as the amount that goes left.
double split(const SplitSide &left, const SplitSide &right, double supply) {
  const SplitSide::Part left_part = left.meeting(right);
  const SplitSide::Part right_part = right.meeting(left);
  // The smaller share is the one that can be computed accurately.
  const double amount = balance(left_part, right_part, supply);
  return amount <= supply / 2 ? amount : supply - balance(right_part, left_part, supply);
}

}  // namespace

Link best_link(const Nodes &leftward, const Nodes &rightward, Flow flow, Site left, Site right) {
  if (left + 1 == right) return {0, {right, 0}};
  const Lines &lines = leftward.lines();
  const auto mirror = [&](Site site) { return lines.sites() - 1 - site; };
  const Envelope to_left(leftward, left, right - 1);
  const Envelope to_right(rightward, mirror(right), mirror(left + 1));

  // The first site whose last unit would arrive no sooner on the left, or else the last site.
  const Site site = bisect(left + 1, right - 1, [&](Site candidate) {
    return to_left.value(lines.end_of(candidate)) >= to_right.value({mirror(candidate), 0});
  });
  const double supply = lines.supply(site);
  const SplitSide left_share(lines, to_left, site);
  const SplitSide right_share(rightward.lines(), to_right, mirror(site));
  const auto sending_left = [&](double amount) {
    return Link{left_share.total(amount) + right_share.total(supply - amount),
                amount < supply ? Divider{site, amount} : Divider{site + 1, 0}};
  };

  if (left_share.arrival(0) >= right_share.arrival(supply)) return sending_left(0);
  if (left_share.arrival(supply) <= right_share.arrival(0)) return sending_left(supply);
  if (flow == Flow::non_confluent) return sending_left(split(left_share, right_share, supply));
  const Link none = sending_left(0);
  const Link all = sending_left(supply);
  return none.total_time <= all.total_time ? none : all;
}

}  // namespace ksink::segment
