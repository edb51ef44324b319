#include "search/zones/counted.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "search/zones/limits.hpp"
#include "support/text.hpp"

namespace ksink::zones {
namespace {

/// The last choice of a path: a zone of a candidate, or an escape at its band.
struct Choice {
  std::int32_t previous;  ///< -1 for the first.
  Site index;
  Place end;  ///< -1 for an escape.
};

struct State {
  Place place;
  std::int32_t choice;
  double cost;  ///< Without penalties.
};

/// Those of one count, in rising order of place.
using States = std::vector<State>;

class Program {
 public:
  Program(const CountedTask &task, double bound, const CountFilter &filter)
      : task_(task),
        bands_(task.bands),
        axis_(bands_.problem().axis),
        bound_(bound),
        filter_(filter),
        openings_(bands_),
        window_(bands_.widest()) {}

  std::optional<Layout> run() {
    by_count_.push_back({{0, -1, 0}});
    for (Site index = 0; index < bands_.size() && !by_count_.empty(); ++index) {
      decide(index);
      for (States &states : by_count_) {
        if (index + 1 < bands_.size()) cross_from(index, states);
      }
    }
    if (least_count_ + std::ssize(by_count_) - 1 != task_.count || by_count_.empty())
      return std::nullopt;
    return trace(by_count_.back().back());
  }

 private:
  /// What a state of this count and the rest of its path may cost together.
  [[nodiscard]] double allowance(Site count) const { return bound_ - task_.penalty * count; }

  [[nodiscard]] bool admits(Site index, Site count) const {
    return count <= task_.count && count + (bands_.size() - 1 - index) >= task_.count &&
           (!filter_ || filter_(index, count));
  }

  std::int32_t add_choice(Choice choice) {
    if (std::ssize(choices_) >= kMaxStates)
      refuse(advice(kMaxStates, " states", Excess{NAN, kMaxStates}), choice.index);
    constexpr std::size_t kCheckEvery = 65536;
    if (choices_.size() % kCheckEvery == 0)
      bands_.problem().check_memory(bands_.cells(),
                                    2.0 * sizeof(Choice) * static_cast<double>(choices_.size()));
    choices_.push_back(choice);
    return static_cast<std::int32_t>(choices_.size() - 1);
  }

  [[noreturn]] void refuse(const Diagnostic &limit, Site index) const {
    bands_.problem().refuse_work(advice("Proving which plan with ", task_.count,
                                        " sinks is best would take more than the limit of ", limit),
                                 static_cast<double>(bands_.size()) / (index + 1));
  }

  void decide(Site index) {
    const Band &band = bands_[index];
    const double *rest = &task_.rests[band.offset];
    openings_.find(index, rest);
    bands_.problem().control.count(band.high - band.low + 1);
    by_count_.emplace_back();
    for (auto at = std::ssize(by_count_) - 2; at >= 0; --at) {
      bands_.problem().control.count(steps_ - std::exchange(counted_, steps_));
      const Site count = least_count_ + static_cast<Site>(at);
      States &states = by_count_[static_cast<std::size_t>(at)];
      steps_ += std::ssize(states) + 1;
      if (admits(index, count + 1))
        open(index, states, allowance(count + 1), by_count_[static_cast<std::size_t>(at + 1)]);
      if (bands_.candidate(index).required || !admits(index, count)) states.clear();
      std::erase_if(states, [&](const State &state) {
        return !(state.cost + rest[state.place - band.low] <= allowance(count));
      });
    }
    if (steps_ > kMaxSteps) refuse(advice(kMaxSteps, " steps", Excess{NAN, kMaxSteps}), index);
    while (!by_count_.empty() && by_count_.back().empty()) by_count_.pop_back();
    for (; !by_count_.empty() && by_count_.front().empty(); ++least_count_) by_count_.pop_front();
  }

  /// Adds to `next` the states that a zone of this candidate leads to.
  void open(Site index, const States &states, double allowed, States &next) {
    const Band &band = bands_[index];
    const double sink_cost = bands_.candidate(index).sink_cost;
    starts_.clear();
    for (const State &state : states) {
      const double cost = state.cost + sink_cost;
      if (cost + openings_.costs()[state.place - band.low] <= allowed)
        starts_.push_back({state.place, state.choice, cost});
    }
    if (starts_.empty()) return;
    // An empty zone may be anywhere.
    merge(index, starts_, allowed, next);
    std::erase_if(starts_, [&](const State &start) {
      return start.place < band.first || start.place >= band.last;
    });
    if (starts_.empty()) return;
    find_ends(index);
    merge(index, ends_, allowed, next);
  }

  /// For each place after the first of `starts_`, the best of them to come from. It mirrors
  /// Openings.
  void find_ends(Site index) {
    const Band &band = bands_[index];
    const Candidate &candidate = bands_.candidate(index);
    const bool may_overfill = bands_.problem().leaves_unserved;
    ends_.clear();
    window_.clear();
    State overfull{0, 0, kInfinity};
    auto entering = starts_.begin();
    auto leaving = starts_.begin();
    for (Place place = entering->place + 1; place <= band.last; ++place, ++steps_) {
      for (; entering != starts_.end() && entering->place < place; ++entering) {
        window_.add({entering->cost - bands_.cost_to(band, entering->place),
                     bands_.filling(band, candidate, entering->place), entering->choice});
      }
      if (bands_.is_gap(band, place - 1)) window_.clear();
      const double filling = bands_.filling(band, candidate, place);
      while (!window_.empty() && filling > window_.least().filling + candidate.room)
        window_.drop_least();
      for (; may_overfill && leaving != entering; ++leaving) {
        const double full = bands_.filling(band, candidate, leaving->place) + candidate.room;
        if (filling <= full) break;
        const double key = leaving->cost - bands_.cost_to(band, leaving->place) - full;
        if (key < overfull.cost) overfull = {0, leaving->choice, key};
      }
      State best{place, overfull.choice, overfull.cost + filling};
      if (!window_.empty() && window_.least().key <= best.cost)
        best = {place, window_.least().item, window_.least().key};
      best.cost += bands_.cost_to(band, place);
      if (best.cost < kInfinity) {
        ends_.push_back(best);
      } else if (entering == starts_.end()) {
        break;
      }
    }
  }

  /// Each of `arrivals` still has the choice before its zone.
  void merge(Site index, const States &arrivals, double allowed, States &states) {
    const Band &band = bands_[index];
    merged_.clear();
    auto old = states.begin();
    for (const State &arrival : arrivals) {
      if (!(arrival.cost + task_.rests[band.offset + (arrival.place - band.low)] <= allowed))
        continue;
      while (old != states.end() && old->place < arrival.place) merged_.push_back(*old++);
      if (old != states.end() && old->place == arrival.place) {
        if (old->cost <= arrival.cost) continue;
        ++old;
      }
      merged_.push_back(
          {arrival.place, add_choice({arrival.choice, index, arrival.place}), arrival.cost});
    }
    merged_.insert(merged_.end(), old, states.end());
    states.swap(merged_);
  }

  /// Takes the states into the next band, as Pass::cross_to does in the other direction.
  void cross_from(Site index, States &states) {
    if (states.empty()) return;
    const Band &band = bands_[index];
    const Band &next = bands_[index + 1];
    if (const State top = states.back();
        top.place == band.high && top.place < std::min(next.high, band.ceiling)) {
      const std::int32_t choice = add_choice({top.choice, index, -1});
      for (Place place = top.place + 1; place <= std::min(next.high, band.ceiling); ++place) {
        states.push_back(
            {place, choice, top.cost + band.price.above * (axis_.at(place) - axis_.at(top.place))});
      }
    }
    State lifted{next.low, 0, kInfinity};
    auto kept = states.begin();
    for (; kept != states.end() && kept->place < next.low; ++kept) {
      const double cost =
          kept->cost + next.price.below * (axis_.at(next.low) - axis_.at(kept->place));
      if (kept->place >= next.floor && cost < lifted.cost) lifted = {next.low, kept->choice, cost};
    }
    const bool is_taken = kept != states.end() && kept->place == next.low;
    if (lifted.cost < (is_taken ? kept->cost : kInfinity)) {
      if (!is_taken) --kept;
      *kept = {next.low, add_choice({lifted.choice, index + 1, -1}), lifted.cost};
    }
    states.erase(states.begin(), kept);
  }

  [[nodiscard]] Layout trace(const State &last) const {
    Layout layout;
    layout.cost = last.cost;
    for (std::int32_t at = last.choice; at >= 0;) {
      const Choice &choice = choices_[static_cast<std::size_t>(at)];
      (choice.end < 0 ? layout.escapes : layout.chosen).push_back(choice.index);
      if (choice.end >= 0) layout.ends.push_back(choice.end);
      at = choice.previous;
    }
    for (auto *list : {&layout.chosen, &layout.ends, &layout.escapes})
      std::reverse(list->begin(), list->end());
    return layout;
  }

  const CountedTask &task_;
  const Bands &bands_;
  const Axis &axis_;
  double bound_;
  const CountFilter &filter_;
  Openings openings_;
  SlidingMinimum<std::int32_t> window_;
  std::deque<States> by_count_;  // From `least_count_` up.
  Site least_count_ = 0;
  std::deque<Choice> choices_;
  States starts_;
  States ends_;
  States merged_;
  std::int64_t steps_ = 0;
  std::int64_t counted_ = 0;  // Those of them that the control knows of.
};

}  // namespace

std::optional<Layout> cheapest_counted(const CountedTask &task, double bound,
                                       const CountFilter &filter) {
  return Program(task, bound, filter).run();
}

}  // namespace ksink::zones
