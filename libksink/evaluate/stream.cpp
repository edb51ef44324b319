#include "evaluate/stream.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/error.hpp"

namespace ksink {
namespace {

constexpr double kNever = kEndMark.time;
/// A greater capacity changes no time that the limits allow, and could overflow.
constexpr double kWidest = 1e150;
/// A queue below this share of the flow is rounding. It matters: were it real, the last of the
/// followed could be caught behind all who come next.
constexpr double kSpeck = 0x1p-44;

/// The sum of two flows at the earlier of their next marks.
Mark merged(const Mark &first, const Mark &second) {
  const double time = std::min(first.time, second.time);
  return {time,
          (first.left + first.rate * (first.time - time)) +
              (second.left + second.rate * (second.time - time)),
          first.jump * static_cast<int>(first.time <= second.time) +
              second.jump * static_cast<int>(second.time <= first.time),
          first.rate + second.rate};
}

}  // namespace

void check_marks(const Network &network, const Departure &departure) {
  std::int64_t marks = 0;
  for (Site site = 0; site < network.sites(); ++site)
    marks += network.supply(site) > 0 ? std::ssize(departure.curve()) : 0;
  if (marks <= kMaxHeldMarks) return;
  refuse(Reason::past_limit, "The sites with supply, times the ", departure.curve().size(),
         " points of the departure curve, come to ", marks, "; the limit is ", kMaxHeldMarks,
         ". Merge nearby sites, or give a curve with fewer points.", Excess{marks, kMaxHeldMarks});
}

void Stream::restart(Wide travel_ahead) {
  stack_.assign(1, {kEndMark, 0});
  joiners_.clear();
  supply_ = time_at_home_ = 0;
  time_ = squared_time_ = {};
  clock_ = -travel_ahead;
  last_ = {};
}

void Stream::join(Site site, double amount, bool followed) {
  if (amount <= 0) return;
  const double start = departure_.delay(site) - clock_.value();
  joiners_.add(start, amount);
  supply_ += amount;
  time_at_home_ += amount * departure_.mean(departure_.delay(site));
  const double end = start + departure_.curve().back().time;
  if (followed && end >= last_.time) last_ = {end, departure_.ends_in_a_jump(), site};
}

double Stream::cross(double capacity, double travel_time) {
  control_.check();
  ++work_;
  const double wait =
      stack_.back().peak + joiners_.peak() > capacity ? queue(std::min(capacity, kWidest)) : 0;
  accumulate(time_, wait);
  accumulate(squared_time_, travel_time * (2 * total_time() + travel_time * supply_));
  accumulate(time_, travel_time * supply_);
  clock_ = clock_ + travel_time;
  return wait;
}

/// The followed are served last, so if they meet a queue, their last leaves when it ends.
void Stream::hold_last(double from, double to) {
  if (last_.time >= to || last_.site < 0) return;
  const double rounding = kSpeck * (std::abs(from) + std::abs(clock_.hi));
  if (from > last_.time + (last_.is_jump ? rounding : -rounding)) return;
  if (from == last_.time && !last_.is_jump) return;
  last_ = {to, false, last_.site};
}

/// Merges the joiners in, and lets the stream into an edge. With no limit, it only merges.
double Stream::queue(double capacity) {
  const std::vector<Mark> &incoming = joiners_.take();
  outgoing_.clear();
  make_room(outgoing_, incoming.size() + stack_.size());
  const double clock = clock_.value();
  const bool has_limit = capacity < kInfinity;
  double wait = 0;
  double weighted_wait = 0;  // Each moment of it by its time.
  Mark start{};              // Of the queue, if there is one.
  bool is_queued = false;
  double before = -kNever;  // The time of the mark before,
  double queued = 0;        // and the length of the queue just after it.
  const auto add_wait = [&](double until, double queued_then) {
    const double span = until - before;
    const double area = span * (queued + queued_then) / 2;
    wait += area;
    weighted_wait += area * (before + clock) + span * span * (queued + 2 * queued_then) * (1.0 / 6);
  };

  const Mark *next = incoming.data();
  const Stacked *top = &stack_.back();
  while (next->time < kNever || is_queued || top->peak > capacity) {
    poll_();
    Mark mark = merged(*next, *top);
    if (!is_queued && mark.rate > capacity) {
      is_queued = true;
      start = outgoing_.back();
      queued = 0;
    }
    if (is_queued) {
      const double queued_now = (start.left - mark.left) - capacity * (mark.time - start.time);
      const double speck = kSpeck * (start.left + capacity * (std::abs(before) + std::abs(clock)));
      if (queued_now > speck) {
        add_wait(mark.time, queued_now);
        queued = queued_now + mark.jump;
      } else {
        is_queued = false;
        double end = mark.time;
        if (queued_now < -speck && mark.rate < capacity) {
          end = std::max(before + queued / (capacity - mark.rate), before);
          end = std::min(end > start.time ? end : std::nextafter(end, kNever), mark.time);
        }
        const double left = mark.left + mark.rate * (mark.time - end);
        const double rate = std::clamp((start.left - left) / (end - start.time), 0.0, capacity);
        if (end < mark.time) {
          outgoing_.push_back({end, left, 0, rate});
        } else {
          mark.rate = rate;
        }
        if (queued > 0) {
          add_wait(end, 0);
          hold_last(start.time, end);
        }
      }
    }
    if (mark.time == kNever) break;
    if (!is_queued) {
      if (mark.jump > 0 && has_limit) {
        is_queued = true;
        queued = std::exchange(mark.jump, 0);
        start = mark;
      }
      outgoing_.push_back(mark);
    }
    before = mark.time;
    next += static_cast<int>(next->time <= mark.time);
    top -= static_cast<int>(top->time <= mark.time);
  }

  const auto kept = top - stack_.data() + 1;
  work_ += std::ssize(incoming) + std::ssize(stack_) - kept;
  stack_.resize(static_cast<std::size_t>(kept));
  double peak = stack_.back().peak;
  make_room(stack_, stack_.size() + outgoing_.size());
  for (std::size_t i = outgoing_.size(); i-- > 0; poll_()) {
    const Mark &mark = outgoing_[i];
    peak = std::max(peak, mark.jump > 0 ? kInfinity : mark.rate);
    stack_.push_back({mark, peak});
  }
  accumulate(squared_time_, 2 * weighted_wait);
  if (has_limit) last_.is_jump = false;
  return wait;
}

double Stream::after(double time) const {
  if (time >= kNever / 2) return 0;
  time -= clock_.value();
  const auto earlier = std::partition_point(stack_.begin() + 1, stack_.end(),
                                            [time](const Mark &mark) { return mark.time > time; });
  const Mark &later = earlier[-1];
  return later.left + later.rate * (later.time - time) + joiners_.after(time);
}

void Stream::draw(std::vector<Corner> &out) {
  queue(kInfinity);
  out.assign(1, {0, 0});
  make_room(out, stack_.size() + 1);
  const double all = stack_.back().left;
  const auto add_corner = [&](double time, double left) {
    extend(out, {std::max(time + clock_.value(), out.back().time),
                 std::max(all - left, out.back().amount)});
  };
  for (auto mark = stack_.rbegin(); mark + 1 != stack_.rend(); ++mark, poll_()) {
    add_corner(mark->time, mark->left);
    if (mark->jump > 0) add_corner(mark->time, mark->left - mark->jump);
  }
}

}  // namespace ksink
