#include "evaluate/arrival_curve.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "model/types.hpp"
#include "support/buffer.hpp"

namespace ksink {
namespace {

/// The amount at a time that is not before corner next - 1 and, if there is one, before `next`.
double amount_before(ArrivalCurve curve, std::size_t next, double time) {
  const Corner from = curve[next - 1];
  if (next == curve.size()) return from.amount;
  const Corner to = curve[next];
  const double share = (time - from.time) / (to.time - from.time);
  return std::min(from.amount + share * (to.amount - from.amount), to.amount);
}

std::size_t first_after(ArrivalCurve curve, double time) {
  return std::partition_point(curve.begin(), curve.end(),
                              [&](Corner corner) { return corner.time <= time; }) -
         curve.begin();
}

/// Reads a curve in order of time.
class Reader {
 public:
  explicit Reader(ArrivalCurve curve) : curve_(curve) {}

  [[nodiscard]] double next_time() const {
    return next_ < curve_.size() ? curve_[next_].time : kInfinity;
  }

  /// The amounts just before and at a time, which is not past next_time().
  struct Step {
    double before;
    double after;
  };

  Step step_to(double time) {
    if (time < next_time()) {
      const double amount = amount_before(curve_, next_, time);
      return {amount, amount};
    }
    const double before = curve_[next_].amount;
    while (next_time() == time) ++next_;
    return {before, curve_[next_ - 1].amount};
  }

 private:
  ArrivalCurve curve_;
  std::size_t next_ = 0;
};

}  // namespace

void extend(std::vector<Corner> &curve, Corner corner) {
  const std::size_t size = curve.size();
  if (size >= 1 && curve.back().time == corner.time && curve.back().amount == corner.amount) return;
  if (size >= 2 &&
      (curve[size - 2].time == corner.time || curve[size - 2].amount == corner.amount)) {
    curve.back() = corner;
  } else {
    curve.push_back(corner);
  }
}

void add(ArrivalCurve first, ArrivalCurve second, std::vector<Corner> &out,
         const Control &control) {
  Poller poll(control);
  out.clear();
  out.reserve(first.size() + second.size());
  Reader one(first);
  Reader other(second);
  for (double time = 0; time < kInfinity; time = std::min(one.next_time(), other.next_time())) {
    poll();
    const Reader::Step a = one.step_to(time);
    const Reader::Step b = other.step_to(time);
    extend(out, {time, a.before + b.before});
    extend(out, {time, a.after + b.after});
  }
}

void subtract(ArrivalCurve whole, ArrivalCurve part, Corner end, std::vector<Corner> &out,
              const Control &control) {
  Poller poll(control);
  out.assign(1, {0, 0});
  make_room(out, whole.size() + part.size());
  Reader one(whole);
  Reader other(part);
  for (double time = 0;; time = std::min({one.next_time(), other.next_time(), end.time})) {
    poll();
    const Reader::Step a = one.step_to(time);
    const Reader::Step b = other.step_to(time);
    for (const double amount : {a.before - b.before, a.after - b.after})
      extend(out, {time, std::clamp(amount, out.back().amount, end.amount)});
    if (time == end.time) break;
  }
  extend(out, end);
}

double arrived_by(ArrivalCurve curve, double time) {
  return time < 0 ? 0 : amount_before(curve, first_after(curve, time), time);
}

double percentile(ArrivalCurve curve, double percent) {
  if (percent == 100) return curve.back().time;  // Even if the last to come are a mere speck.
  const double amount = curve.back().amount * percent / 100;
  // Without the margin, rounding could put the answer at the far end of a pause.
  const auto to = std::partition_point(curve.begin(), curve.end(), [&](Corner corner) {
    return corner.amount < amount * (1 - kDust);
  });
  if (to->amount <= amount) return to->time;
  const Corner from = to[-1];
  const double share = (amount - from.amount) / (to->amount - from.amount);
  return std::min(from.time + share * (to->time - from.time), to->time);
}

double late_supply(ArrivalCurve curve, double deadline) {
  const std::size_t first_late = first_after(curve, deadline * (1 + kTolerance));
  if (first_late == curve.size()) return 0;
  const double on_time = std::max(arrived_by(curve, deadline), curve[first_late - 1].amount);
  // Someone is late, even if they are too few to show in the amounts.
  return curve.back().amount - std::min(on_time, std::nextafter(curve.back().amount, 0.0));
}

}  // namespace ksink
