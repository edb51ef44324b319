// How far a sink can draw supply from one side. Site numbers are those of the chain.
//
// Deadlines, max travel times, closed edges and required sites all become such ranges. They keep
// the Monge property, and unlike huge costs they take nothing from the precision.
#pragma once

#include "model/goal.hpp"
#include "search/sites.hpp"
#include "tree/takeover/chain.hpp"

namespace ksink {

/// Whether the supply up to a point can reach the sink within the limits. An empty site counts as a
/// speck.
bool in_time(const takeover::Chain &chain, Site sink, Point point, ReachLimits limits);

/// The first point that is too late or cut off, which lies in a site with supply; {n, 0} if there
/// is none. Sites before `known` are known to be in reach. Its amount is 0 in confluent flow.
Point reach(const takeover::Chain &chain, Flow flow, Site sink, Site known, ReachLimits limits);

/// As reach() in non-confluent flow, but the point may lie in an empty site. O(log^2 n).
Point first_out_of_reach(const takeover::Chain &chain, Site sink, ReachLimits limits);

/// The reach of every sink. It stops at a required site, whose supply stays there.
struct Reaches {
  Buffer<Site> sites;
  Buffer<double> amounts;  ///< Empty in confluent flow.
};

/// `required` is in the chain's numbering. O(n log n).
Reaches find_reaches(const takeover::Chain &chain, Flow flow, SiteList required, ReachLimits limits,
                     const Control &control);

}  // namespace ksink
