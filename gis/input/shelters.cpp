#include "input/shelters.hpp"

#include <algorithm>

#include "table/cells.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

bool has_part(const std::string &key, std::string_view parts) {
  while (!parts.empty()) {
    if (key.find(take_word(parts)) != std::string::npos) return true;
  }
  return false;
}

bool names_an_area(const std::string &name) {
  return area_unit_in(name) ||
         has_part(folded(name), "area fläche flaeche surface superficie oppervlak 面積 面积 면적");
}

void offer_room(const Layer &layer, Notes &notes) {
  for (const std::string &name : attribute_names(layer)) {
    const std::string key = folded(name);
    if (!has_part(key, "capac kapaz 収容 容量 수용") &&
        !is_among(key, "room sinkroom places beds spaces cap evaccap maxpersons plätze"))
      continue;
    notes.warn(
        "the attribute {0} was not read, so shelters hold any number. If it says how many one "
        "holds, give --room-field {0}.",
        excerpt(name));
  }
}

}  // namespace

bool is_withheld(const std::string &cell) {
  const std::string narrow = narrowed(cell);
  return std::none_of(narrow.begin(), narrow.end(), is_digit) || narrow.starts_with('<') ||
         narrow.starts_with("≤") || (narrow.starts_with('-') && narrow != "-0");
}

std::optional<double> area_unit_in(std::string_view words) {
  const std::string key = folded(words);
  if (has_part(key, "ft2 ft² sqft sqfeet squarefeet squarefoot") || is_word(key, "sf"))
    return 0.09290304;
  if (has_part(key, "m² ㎡ sqm qm squaremet 平方米 平米") || key.ends_with("m2")) return 1;
  return std::nullopt;
}

SinkFields::SinkFields(Layer &layer, const PointsRequest &request, TableForm &form, Notes &notes)
    : request_(request),
      cost_(layer, request.sink_cost_field, Column::sink_cost, "--sink-cost-field", notes),
      status_(layer, request.status_field, Column::status, "--status-field", notes),
      // Only a layer of shelters has its room read unasked.
      room_(layer,
            request.shelters.path.empty() ? request.room_field.value_or("") : request.room_field,
            Column::sink_room, "--room-field", notes, !request.area_per_person) {
  form.columns[Column::sink_cost] = cost_.present();
  form.columns[Column::status] = form.columns[Column::status] || status_.present();
  form.columns[Column::sink_room] = room_.present();
  if (!room_.present() && !request.room_field) offer_room(layer, notes);
  if (room_.present()) settle_room_unit(form, notes);
}

void SinkFields::settle_room_unit(TableForm &form, Notes &notes) {
  form.units[Column::sink_room] = "people";
  if (const std::optional<Area> &each = request_.area_per_person) {
    const std::optional<double> own = area_unit_in(room_.name());
    room_factor_ = (own && each->unit ? *own / *each->unit : 1) / each->size;
    if (!own) notes.note("took {} to be in the unit of --area-per-person.", excerpt(room_.name()));
    return;
  }
  const units::Count &count = room_.unit().count;
  const bool is_count =
      count.what == units::Counted::people || count.what == units::Counted::vehicles;
  if (area_unit_in(room_.unit().label) || (!is_count && names_an_area(room_.name()))) {
    throw InputError(
        fmt::format("the attribute {} is an area, and not a number of places. Give the area for "
                    "each person, as "
                    "in --area-per-person 3.5m2, or else --unit sink_room=people.",
                    excerpt(room_.name())));
  }
  room_factor_ = count.multiple();
  // Beside a supply of vehicles, ksink asks what a room with no unit counts.
  form.units[Column::sink_room] =
      unit_of_count(count, form.units[Column::supply] == "people" ? "people" : "");
}

void SinkFields::read(OGRFeatureH feature, Site &site) {
  const std::string word = status_.text(feature);
  const auto given = request_.status_words.find(caseless(word));
  const std::optional<SiteStatus> status =
      given != request_.status_words.end() ? given->second : status_in(word);
  if (!status) {
    status_.refuse(feature,
                   R"(Say what it means, as in --status-words open=required,closed=forbidden, )"
                   R"(or leave it out with --status-field "".)");
  }
  site.status = *status;
  const std::string room = room_.text(feature);
  if (table::means_unlimited(room) || !is_withheld(room)) {
    site.room = room_.number(feature) * room_factor_;
    if (request_.area_per_person) site.room = std::floor(*site.room * (1 + 1e-12));
  } else if (!room.empty()) {
    ++unknown_rooms_;
  }
  // As in a table, only a site whose fate is fixed may lack a cost.
  const bool is_open = site.status == SiteStatus::candidate && (site.room || !room_.present());
  if (cost_.present() && (is_open || !cost_.text(feature).empty()))
    site.sink_cost = cost_.number(feature);
}

void SinkFields::note_unknown_rooms(Notes &notes) const {
  if (unknown_rooms_ == 0) return;
  notes.note(
      "the room is unknown, or a code such as -1, for {}. Such a one is a candidate only if ksink "
      "gets a --sink-room.",
      counted(unknown_rooms_, "shelter"));
}

}  // namespace ksink::gis
