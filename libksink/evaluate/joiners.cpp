#include "evaluate/joiners.hpp"

#include <algorithm>
#include <numeric>

#include "support/wide.hpp"

namespace ksink {

void Joiners::clear() {
  joiners_.clear();
  peak_ = 0;
}

void Joiners::add(double start, double amount) {
  joiners_.push_back({start, amount});
  peak_ += amount * departure_.steepest();
}

double Joiners::after(double time) const {
  double amount = 0;
  for (const Joiner joiner : joiners_)
    amount += joiner.amount * (1 - departure_.share_by(time - joiner.start));
  return amount;
}

/// Rates come from the times as they are rounded, so that no one is lost.
void Joiners::spell_out(const Joiner &joiner) {
  double before = 0;
  for (const DeparturePoint point : departure_.curve()) {
    poll_();
    const double time = joiner.start + point.time;
    const double amount = joiner.amount * (point.share - before);
    before = point.share;
    if (point.share > 0 && apart_.back().time == time) {
      apart_.back().jump += amount;
    } else {
      apart_.push_back({time, joiner.amount * (1 - point.share), 0,
                        point.share > 0 ? amount / (time - apart_.back().time) : 0});
    }
  }
}

/// Deals the marks into buckets of equal time, about one to each, and sorts those.
void Joiners::sort_marks() {
  const auto size = static_cast<std::uint32_t>(apart_.size() - 1);
  const auto [early, late] = std::minmax_element(
      joiners_.begin(), joiners_.end(), [](Joiner a, Joiner b) { return a.start < b.start; });
  const double first = early->start + departure_.curve().front().time;
  const double span = (late->start + departure_.curve().back().time) - first;
  const double scale = span > 0 ? (size - 1) / span : 0;
  const auto bucket = [&](std::uint32_t mark) {
    return static_cast<std::uint32_t>((apart_[mark].time - first) * scale);
  };
  buckets_.assign(size + 1, 0);
  for (std::uint32_t mark = 0; mark < size; ++mark, poll_()) ++buckets_[bucket(mark) + 1];
  std::partial_sum(buckets_.begin(), buckets_.end(), buckets_.begin());
  if (order_.size() < size) order_ = Buffer<Timed>(size + size / 4, false);
  for (std::uint32_t mark = 0; mark < size; ++mark, poll_())
    order_[buckets_[bucket(mark)]++] = {apart_[mark].time, mark};
  constexpr std::uint32_t kCrowd = 16;
  for (std::uint32_t i = 0, from = 0; i < size; from = buckets_[i++]) {
    if (buckets_[i] - from > kCrowd) {
      std::sort(order_.data() + from, order_.data() + buckets_[i],
                [this](const Timed &one, const Timed &other) {
                  poll_();
                  return one < other;
                });
    }
  }
  // What is out of order now is so only within a small bucket.
  for (std::uint32_t i = 1; i < size; ++i, poll_()) {
    const Timed moved = order_[i];
    std::uint32_t to = i;
    for (; to > 0 && moved.time < order_[to - 1].time; --to) order_[to] = order_[to - 1];
    order_[to] = moved;
  }
}

const std::vector<Mark> &Joiners::take() {
  apart_.clear();
  make_room(apart_, joiners_.size() * departure_.curve().size() + 1);
  for (const Joiner &joiner : joiners_) spell_out(joiner);
  apart_.push_back(kEndMark);
  const bool are_several = joiners_.size() > 1;
  if (are_several) sort_marks();
  clear();
  if (!are_several) return apart_;

  // Back from the end. Rates come and go, so their sum is kept wide.
  together_.assign(1, kEndMark);
  make_room(together_, apart_.size());
  Wide rate{};
  Wide left{};
  for (auto i = std::ssize(apart_) - 1; i-- > 0; poll_()) {
    const auto &next = order_[i];
    if (const Mark later = together_.back(); next.time < later.time) {
      accumulate(left, later.rate * (later.time - next.time));
      together_.push_back({next.time, 0, 0, 0});
    }
    const Mark *own = &apart_[next.mark];
    // The mark after a joiner's last is the first of another, whose rate is 0.
    accumulate(rate, own[0].rate);
    accumulate(rate, -own[1].rate);
    if (own->jump > 0) accumulate(left, own->jump);
    together_.back() = {next.time, left.value(), together_.back().jump + own->jump,
                        std::max(rate.value(), 0.0)};
  }
  together_.back().rate = 0;
  for (auto first = together_.begin(), last = together_.end() - 1; first < last; poll_())
    std::iter_swap(first++, last--);
  return together_;
}

}  // namespace ksink
