// What the tags of a road mean in OpenStreetMap.
#pragma once

#include <optional>
#include <string_view>

namespace ksink::gis {

enum class Direction { both, forward, backward, unclear };

/// A roundabout and a motorway are one-way unless `oneway` says otherwise.
Direction direction_of(std::string_view oneway, std::string_view junction,
                       std::string_view highway);

/// A whole number from 1 to 100. Of several, as in "2;3", the least.
std::optional<double> lane_count(std::string_view lanes);

/// The lanes in one direction of a two-way road that has `all`. `own` and `other` are those of
/// lanes:forward and lanes:backward. An odd lane is not counted, unless it is the only one.
double lanes_one_way(double all, std::optional<double> own, std::optional<double> other);

/// In metres a second, from km/h or a speed with its unit. Of several, the least. Nothing for
/// "none", "signals" and the like.
std::optional<double> speed_limit(std::string_view maxspeed, bool bare_is_mph = false);

/// Whether a way with this `highway` tag is a road that cars can use.
bool is_for_cars(std::string_view highway);

/// For the value of `access`, `motor_vehicle` and their like.
bool bars_the_public(std::string_view access);

}  // namespace ksink::gis
