#include "input/roads.hpp"

#include <fmt/core.h>

#include <set>

#include "input/formats.hpp"
#include "route/tags.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

constexpr double kNotKnown = std::numeric_limits<double>::quiet_NaN();

/// An attribute that a layer need not have.
Attribute tag(const Layer &layer, const std::string &name) {
  Notes none;
  return {layer, find_attribute(layer, name) >= 0 ? name : "", Column::name, "", none};
}

/// Picks the lines that --where asks for and, in OpenStreetMap, the roads.
class LineFilter {
 public:
  LineFilter(const Layer &layer, const RoadsRequest &request, Notes &notes)
      : highway_(tag(layer, "highway")), is_osm_(layer.format() == "OSM") {
    for (const char *name : {"motorcar", "motor_vehicle", "vehicle", "access"})
      access_.push_back(tag(layer, name));
    for (const auto &[name, values] : request.where) {
      Condition &condition = conditions_.emplace_back(
          Condition{name, {layer, name, Column::name, "--where", notes}, {}, {}});
      for (const std::string &value : values) condition.values.insert(caseless(value));
      picks_highways_ = picks_highways_ || is_word(name, "highway");
    }
  }

  bool operator()(OGRFeatureH feature) {
    if (is_osm_ && !picks_highways_ && !is_open_to_cars(feature)) return false;
    return std::all_of(conditions_.begin(), conditions_.end(),
                       [&](Condition &condition) { return condition.holds(feature); });
  }

  void note_unmet(Notes &notes) const {
    for (const Condition &condition : conditions_) {
      for (const std::string &value : condition.values) {
        if (condition.met.contains(value)) continue;
        notes.note("no line was picked for {} {}.", excerpt(condition.name), excerpt(value));
      }
    }
  }

  [[noreturn]] void refuse_all() const {
    for (const Condition &condition : conditions_) {
      if (!condition.met.empty()) continue;
      throw InputError(fmt::format("no line{} has a {} that --where asks for. Some values are:{}",
                                   &condition == conditions_.data() ? "" : " of those picked",
                                   excerpt(condition.name),
                                   listed({condition.seen.begin(), condition.seen.end()})));
    }
    throw InputError(is_osm_ ? "it holds no road for cars whose nodes come before it. For paths, "
                               "give --where highway=footway,path."
                             : "the layer holds no lines. Give one that does.");
  }

 private:
  struct Condition {
    std::string name;
    Attribute attribute;
    std::set<std::string> values;
    std::set<std::string> seen;
    std::set<std::string> met = {};

    /// A road with two numbers has them as "A1;E20".
    bool holds(OGRFeatureH feature) {
      const std::string text = attribute.text(feature);
      const auto meets = [this](const std::string &value) {
        if (values.contains(value)) met.insert(value);
        return values.contains(value);
      };
      bool is_met = meets(caseless(text));
      for (std::size_t from = 0, end = 0; !is_met && end != std::string::npos; from = end + 1) {
        end = text.find(';', from);
        is_met = meets(caseless(text.substr(from, end - from)));
      }
      if (!is_met && seen.size() < 20) seen.insert(excerpt(text));
      return is_met;
    }
  };

  bool is_open_to_cars(OGRFeatureH feature) const {
    if (!is_for_cars(highway_.text(feature))) return false;
    for (const Attribute &rule : access_) {
      if (const std::string value = rule.text(feature); !value.empty())
        return !bars_the_public(value);
    }
    return true;
  }

  Attribute highway_;
  std::vector<Attribute> access_;  // The most specific first.
  bool is_osm_;
  bool picks_highways_ = false;
  std::vector<Condition> conditions_;
};

/// An attribute, and those that override it in each direction, such as lanes:forward.
struct Directed {
  Directed(const Layer &layer, const std::string &name, std::string_view flag, Notes &notes)
      : both(layer, name, Column::name, flag, notes),
        forward(tag(layer, name + ":forward")),
        backward(tag(layer, name + ":backward")) {}

  Attribute both;
  Attribute forward;
  Attribute backward;
};

class WayFields {
 public:
  WayFields(const Layer &layer, const RoadsRequest &request, Notes &notes)
      : request_(request),
        capacity_(layer, request.capacity || request.lane_capacity ? "" : request.capacity_field,
                  Column::capacity, "--capacity-field", notes),
        lanes_(layer, lanes_name(layer, request), "--lanes-field", notes),
        speed_(layer, request.speed_field.value_or(""), "--speed-field", notes),
        oneway_(tag(layer, "oneway")),
        junction_(tag(layer, "junction")),
        highway_(tag(layer, "highway")),
        is_in_mph_(caseless(request.speed_field.value_or("")).find("mph") != std::string::npos) {
    if (is_in_mph_) notes.note("took its speeds to be in mph, as their attribute's name says.");
  }

  [[nodiscard]] bool has_capacities() const {
    return capacity_.present() || request_.capacity || request_.lane_capacity;
  }

  /// A line without its points.
  RoadLine read(const Feature &feature, Roads &roads) const {
    RoadLine line{{}, {}, {}, feature.number};
    if (request_.lane_capacity) {
      read_lanes(feature, line, roads);
    } else {
      line.there.capacity = line.back.capacity = capacity_of(feature, roads);
    }
    if (!speed_.both.present()) return line;
    const auto pace = [&](const Attribute &own) {
      const std::optional<double> speed = speed_limit(own.plain_text(feature.handle), is_in_mph_);
      return 1 / (speed ? *speed
                        : speed_limit(speed_.both.plain_text(feature.handle), is_in_mph_)
                              .value_or(kNotKnown));
    };
    line.there.pace = pace(speed_.forward);
    line.back.pace = pace(speed_.backward);
    return line;
  }

 private:
  /// With a default for every line, the layer need not have the usual attribute.
  static std::string lanes_name(const Layer &layer, const RoadsRequest &request) {
    if (!request.lane_capacity) return "";
    if (request.lanes_field) return *request.lanes_field;
    return request.default_lanes && find_attribute(layer, "lanes") < 0 ? "" : "lanes";
  }

  double capacity_of(const Feature &feature, Roads &roads) const {
    if (!capacity_.present()) return request_.capacity.value_or(kInfinity);
    try {
      return capacity_.number(feature.handle);
    } catch (const InputError &fault) {
      roads.faults[feature.number] = fault.what();
      return kNotKnown;
    }
  }

  void read_lanes(const Feature &feature, RoadLine &line, Roads &roads) const {
    OGRFeatureH handle = feature.handle;
    const Direction direction =
        direction_of(oneway_.text(handle), junction_.text(handle), highway_.text(handle));
    if (direction == Direction::unclear) roads.with_unclear_direction.push_back(feature.number);
    line.there.is_legal = direction != Direction::backward;
    line.back.is_legal = direction != Direction::forward;
    const std::optional<double> forward = lane_count(lanes_.forward.plain_text(handle));
    const std::optional<double> backward = lane_count(lanes_.backward.plain_text(handle));
    const std::string text = lanes_.both.plain_text(handle);
    std::optional<double> all = lane_count(text);
    if (!all && forward && backward) all = *forward + *backward;
    if (!all && request_.default_lanes) roads.with_default_lanes.push_back(feature.number);
    if (!all) all = request_.default_lanes;
    if (!all) {
      line.there.capacity = line.back.capacity = kNotKnown;
      if (!text.empty())
        roads.faults[feature.number] = fmt::format(
            "{} is no number of lanes. Mend it, or give --default-lanes 1.", excerpt(text));
      return;
    }
    const bool is_shared = line.there.is_legal && line.back.is_legal;
    const double each = request_.lane_capacity.value_or(0);
    line.there.capacity = each * (is_shared ? lanes_one_way(*all, forward, backward) : *all);
    line.back.capacity = each * (is_shared ? lanes_one_way(*all, backward, forward) : *all);
  }

  const RoadsRequest &request_;
  Attribute capacity_;
  Directed lanes_;
  Directed speed_;
  Attribute oneway_;
  Attribute junction_;
  Attribute highway_;
  bool is_in_mph_;
};

/// What the lines so far come to. The limits keep coordinates in the wrong system from filling the
/// memory with steps.
struct Tally {
  double most_metres;
  double metres = 0;
  std::int64_t vertices = 0;
};

std::vector<Vector> over_ground(const std::vector<LonLat> &vertices, Tally &tally) {
  constexpr double kLongestLink = 5e6;
  std::vector<Vector> points{to_space(vertices.front())};
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    const Vector next = to_space(vertices[i]);
    const double link = distance(points.back(), next);
    tally.metres += link;
    if (link > kLongestLink || tally.metres > tally.most_metres) {
      throw InputError(
          fmt::format("at {}, the lines pass the limit of {} km between two vertices or {} km in "
                      "all. Check their coordinate system (--route-crs), or pick fewer (--where).",
                      describe(next), kLongestLink / 1000, tally.most_metres / 1000));
    }
    extend_over_ground(points, next);
  }
  if ((tally.vertices += std::ssize(points)) > kMostVertices) {
    throw InputError(fmt::format(
        "the lines pass the limit of {} vertices. Pick fewer with --where.", kMostVertices));
  }
  return points;
}

std::vector<std::string> tags_for(const RoadsRequest &request) {
  std::vector<std::string> tags{request.capacity_field.value_or("")};
  for (const std::string &name :
       {request.lanes_field.value_or("lanes"), request.speed_field.value_or("maxspeed")})
    tags.insert(tags.end(), {name, name + ":forward", name + ":backward"});
  for (const auto &condition : request.where) tags.push_back(condition.first);
  return tags;
}

}  // namespace

Roads read_roads(GdalSession &session, const RoadsRequest &request, double most_metres,
                 Notes &notes) {
  Layer layer(session, request.source, Kind::route, tags_for(request));
  LineFilter filter(layer, request, notes);
  const WayFields fields(layer, request, notes);
  Roads roads;
  roads.have_capacities = fields.has_capacities();
  Tally tally{most_metres};
  const bool any = layer.for_each(
      [&](const Feature &feature) {
        const RoadLine blank = fields.read(feature, roads);
        for (const std::vector<LonLat> &part : feature.parts)
          roads.lines.emplace_back(blank).points = over_ground(part, tally);
      },
      notes, std::ref(filter));
  if (!any) filter.refuse_all();
  filter.note_unmet(notes);
  return roads;
}

}  // namespace ksink::gis
