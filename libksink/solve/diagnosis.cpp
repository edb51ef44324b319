#include "solve/diagnosis.hpp"

#include <algorithm>
#include <cassert>

#include "model/error.hpp"
#include "solve/objectives.hpp"

namespace ksink {
namespace {

/// Finer splits are tried up to so many groups, which keeps a refusal quick. A deadline under a
/// departure costs far more for each.
constexpr double kMostGroupsTried = 2e6;
constexpr double kMostTimedGroupsTried = 1e4;

std::string sinks_text(Site count) { return text(count, count == 1 ? " sink" : " sinks"); }

class Diagnosis {
 public:
  Diagnosis(const Searches &searches, Search &search, const Goal &goal, Count count, Site asked)
      : searches_(searches), search_(search), goal_(goal), count_(count), asked_(asked) {}

  Diagnostic run() {
    const bool is_miscounted = fewest_ > 0 && asked_ != k_;
    is_miscounted ? blame_statuses() : blame_constraint();
    if (fewest_ > 0) {
      out_.fewest_sinks = fewest_;
      out_.say(" The least k that works is ", fewest_, '.',
               Change{"k", static_cast<double>(fewest_)});
    }
    if (!is_miscounted) offer_changes();
    assert(!out_.remedies.empty() || out_.reason == Reason::closed_edges);
    return out_;
  }

 private:
  void blame_statuses() {
    out_ = asked_ < k_
               ? fault(Reason::site_statuses, "The ", k_, " required sites each take a sink.")
               : fault(Reason::site_statuses, "Forbidden sites leave room for only ",
                       sinks_text(k_), ", not ", asked_, '.');
    out_.say(Excess{static_cast<double>(asked_), static_cast<double>(k_)});
  }

  /// Where some count works, this explains k. Otherwise it explains why none does.
  void blame_constraint() {
    const Site most = fewest_ > 0 ? k_ : allowed_;
    const ReachLimits untimed{kInfinity, limits_.max_travel};
    Cover cover = reach_->cover({}, most, true);
    if (cover.sinks == 0) {
      blame_closed_edges(cover.stuck);
    } else if (cover = search_.cover({}, most, true); cover.sinks == 0) {
      rooms_matter_ = true;
      cover.stuck = blame_rooms(most, cover.stuck);
    } else {
      const bool is_far = search_.cover(untimed, most, true).sinks == 0;
      Goal roomy = goal_;
      roomy.sink_rooms = {};
      const ReachLimits limits = is_far ? untimed : limits_;
      if (!goal_.sink_rooms.empty()) cover = searches_(roomy)->cover(limits, most, true);
      rooms_matter_ = !goal_.sink_rooms.empty() && cover.sinks > 0;
      if (cover.sinks > 0) cover = search_.cover(limits, most, true);
      is_far ? blame_max_travel(cover.stuck) : blame_deadline(cover.stuck);
    }
    if (fewest_ == 0) out_.site = cover.stuck;
  }

  void blame_closed_edges(Site site) {
    out_ = fewest_ > 0 ? fault(Reason::closed_edges,
                               "Closed edges cut the path into parts that each need a sink.")
                       : fault(Reason::closed_edges, "Closed edges cut site ", site,
                               " off from every site where a sink is allowed. Allow a sink on its "
                               "side of the closure, or reopen an edge.");
  }

  /// Returns the site that it names, or -1.
  Site blame_rooms(Site most, Site stuck) {
    const Network &network = searches_.tree.network();
    const double supply = network.total_supply();
    if (const double held = largest_rooms(goal_, searches_.sites, most).sum; held < supply) {
      out_ = fault(
          Reason::rooms,
          fewest_ > 0 ? text("The rooms of ", sinks_text(most)) : "All the allowed sinks together",
          " hold at most ", held, " of the supply of ", supply, ", so ", rounded(supply - held, 12),
          " places are missing.", fewest_ > 0 ? "" : " Allow more sites, or give them more room.",
          Excess{supply, held});
      return -1;
    }
    double largest = 0;
    for (Site index = 0; index < allowed_; ++index)
      largest = std::max(largest, goal_.room(searches_.sites.allowed()[index]));
    for (Site site = 0; site < network.sites() && goal_.flow == Flow::confluent; ++site) {
      if (network.supply(site) <= most_load(largest, network)) continue;
      out_ = fault(Reason::rooms, "The supply of site ", site, ", ", network.supply(site),
                   ", is too large for any room, since the largest holds ", largest,
                   " and confluent flow keeps a site together.",
                   Excess{network.supply(site), largest});
      return site;
    }
    out_ =
        fewest_ > 0
            ? fault(Reason::rooms, "With ", sinks_text(most),
                    ", no zones along the path fit the rooms.")
            : fault(Reason::rooms,
                    "The rooms are enough in sum, but taken in path order they run out at site ",
                    stuck,
                    network.has_closed_edge() ? ", among the sinks that closed edges let it reach"
                                              : "",
                    ". Give more room near it.");
    return stuck;
  }

  [[nodiscard]] const char *with_room() const { return rooms_matter_ ? " with room" : ""; }
  [[nodiscard]] const char *allow_more() const {
    return rooms_matter_ ? " Give more room near it." : " Allow a sink nearer to it.";
  }

  void blame_max_travel(Site site) {
    const std::string within =
        text(with_room(), " within the max travel time of ", rounded(goal_.max_travel, 12), '.');
    out_ = fewest_ > 0 ? fault(Reason::max_travel, "With ", sinks_text(k_),
                               ", not everyone can reach a sink", within)
                       : fault(Reason::max_travel, "Site ", site, " can reach no allowed sink",
                               within, allow_more());
    out_.excess.limit = goal_.max_travel;
  }

  void blame_deadline(Site site) {
    if (fewest_ > 0) {
      out_ = fault(Reason::deadline, "Not everyone can be in by the deadline ", goal_.deadline,
                   " with ", sinks_text(k_), '.');
    } else if (goal_.departure && goal_.departure->last(site) > goal_.deadline) {
      out_ = fault(Reason::deadline, "The last at site ", site, " set off at ",
                   goal_.departure->last(site), ", after the deadline ", goal_.deadline, '.');
    } else {
      out_ =
          fault(Reason::deadline, "Not everyone at site ", site, " can be in a sink", with_room(),
                " by the deadline ", goal_.deadline, ", however many are built.", allow_more());
    }
    out_.excess.limit = goal_.deadline;
  }

  void offer_changes() {
    const bool has_deadline = goal_.deadline < kInfinity;
    const bool has_max_travel = goal_.max_travel < kInfinity;
    if (has_deadline) offer(search_, limits_, {}, kDeadline);
    if (has_max_travel) offer(search_, limits_, {}, kMaxTravel);
    if (out_.remedies.empty()) offer(search_, limits_, {}, kDeadline | kMaxTravel);
    if (rooms_matter_) offer_finer_splits();
    if (!rooms_matter_ && out_.reason != Reason::deadline) return;
    Diagnostic unserved =
        advice(" For the plan that leaves the fewest out, use the objective unserved",
               goal_.sink_costs.empty() ? "" : " with no sink costs",
               Change{"objective", Objective::unserved});
    if (!goal_.sink_costs.empty()) unserved.remedies[0].emplace_back(Option("sink_costs"));
    const ReachLimits untimed{kInfinity, limits_.max_travel};
    offer(*reach_, untimed, unserved);
    if (out_.remedies.empty()) offer(*reach_, untimed, unserved, kMaxTravel);
  }

  void offer_finer_splits() {
    const bool is_timed = goal_.departure && goal_.deadline < kInfinity;
    const double finest = searches_.tree.network().total_supply() /
                          (is_timed ? kMostTimedGroupsTried : kMostGroupsTried);
    Goal finer = goal_;
    finer.flow = Flow::non_confluent;
    for (double parts : {1, 10, 100}) {
      finer.group = goal_.group / parts;
      if (finer.group < finest || (parts == 1 && goal_.flow == finer.flow)) continue;
      Diagnostic lead = advice(" It would do to let sites split",
                               parts > 1 ? text(" in groups of ", finer.group) : "",
                               goal_.flow == finer.flow ? "" : ", in non-confluent flow");
      Remedy &changes = lead.remedies.emplace_back();
      if (goal_.flow != finer.flow) changes.emplace_back(Option("flow"), finer.flow);
      if (parts > 1) changes.emplace_back(Option("group"), finer.group);
      try {
        if (offer(*searches_(finer), limits_, lead)) return;
      } catch (const Error &error) {
        if (error.diagnostic.status == Status::cancelled) throw;
        return;  // Such a request would be refused in its turn, so it is no remedy.
      }
    }
  }

  static constexpr unsigned kDeadline = 1;
  static constexpr unsigned kMaxTravel = 2;

  /// Adds the remedy of `lead`, with the least values of the `eased` limits, if that is enough for
  /// k sinks. Where no count works as things are, it may take more.
  bool offer(Search &search, ReachLimits limits, const Diagnostic &lead, unsigned eased = 0) {
    if ((eased & kDeadline) != 0) limits.latest = kInfinity;
    if ((eased & kMaxTravel) != 0) limits.max_travel = kInfinity;
    const Site needed = search.cover(limits, fewest_ > 0 ? k_ : allowed_, fewest_ > 0).sinks;
    if (needed == 0) return false;
    const Site k = std::max(k_, needed);
    Remedy changes = lead.remedies.empty() ? Remedy{} : lead.remedies[0];
    // Without sink costs, no number of sinks is the best.
    const bool names_k = k != asked_ || (count_ == Count::any && &search == reach_.get());
    if (names_k) changes.emplace_back(Option("k"), static_cast<double>(k));
    if (!lead.cause.empty())
      out_.say(lead.cause, names_k ? text(", and ", sinks_text(k)) : "", '.');
    if ((eased & kMaxTravel) != 0) {
      const double least = least_limit(search, limits, &ReachLimits::max_travel, k);
      limits.max_travel = latest_arrival(least);
      changes.emplace_back(Option("max_travel_time"), least);
      out_.say(" The least max travel time for ", sinks_text(k), " is ", least, '.');
      if (out_.reason == Reason::max_travel) out_.excess.value = least;
    }
    if ((eased & kDeadline) != 0) {
      const double earliest = least_limit(search, limits, &ReachLimits::latest, k);
      changes.emplace_back(Option("deadline"), earliest);
      out_.say(eased == kDeadline ? " The" : " With that, the", " earliest deadline for ",
               sinks_text(k), " is ", earliest, '.');
      if (eased == kDeadline) out_.earliest_deadline = earliest;
      if (out_.reason == Reason::deadline) out_.excess.value = earliest;
    }
    out_.remedies.push_back(std::move(changes));
    return true;
  }

  const Searches &searches_;
  Search &search_;
  const Goal &goal_;
  Count count_;
  Site asked_;
  Site allowed_ = searches_.sites.allowed().size();
  Site k_ = std::clamp(asked_, searches_.sites.required().size(), allowed_);
  ReachLimits limits_ = goal_.limits();
  Site fewest_ = search_.cover(limits_, allowed_, false).sinks;  // 0 if no count works.
  std::unique_ptr<Search> reach_ = searches_(goal_.reach_alone());
  bool rooms_matter_ = false;
  Diagnostic out_;
};

}  // namespace

void refuse_infeasible(const Searches &searches, Search &search, const Goal &goal, Count count,
                       Site asked) {
  assert(goal.objective != Objective::unserved);
  throw Error(Diagnosis(searches, search, goal, count, asked).run());
}

}  // namespace ksink
