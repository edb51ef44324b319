#include "table/rooms.hpp"

#include <cmath>
#include <utility>

#include "support/number.hpp"
#include "support/text.hpp"
#include "table/conversion.hpp"

namespace ksink::table {
namespace {

/// How many of the supply's unit one of the rooms' unit holds.
double room_factor(Table &table, Place where) {
  const units::Unit &unit = table.fields[Column::sink_room].unit;
  const units::Count &supply = table.system.supply;
  const std::string &label = table.converted_units[Column::supply];
  if (unit.count.scale == 0) {
    const std::string what = text("there is no unit, so the rooms were taken to count ",
                                  label.empty() ? "ones" : excerpt(label),
                                  ". If they do not, put their unit in the header.");
    if (supply.multiple() != 1 || supply.what == units::Counted::vehicles) {
      table.messages.warn(where, what);
    } else if (!table.converted[Column::supply].empty()) {
      table.messages.note(where, what);
    }
    return 1;
  }
  const bool becomes_people =
      unit.count.what == units::Counted::vehicles && table.system.occupancy > 0;
  const bool is_foreign =
      unit.count.what == units::Counted::other && supply.what == units::Counted::unsaid;
  if (unit.doubtful || is_foreign || (!becomes_people && units::differ(unit.count, supply))) {
    table.messages.warn(where, text("the rooms are in ", excerpt(unit.label),
                                    ", which cannot be converted into the unit of the supply. ",
                                    "One was taken for one. ", facts_of(Column::sink_room).remedy));
  }
  const double factor =
      unit.count.scale / supply.multiple() * (becomes_people ? table.system.occupancy : 1);
  if (factor != 1)
    table.messages.note(where,
                        text("multiplied by ", rounded(factor), " to count as the supply does."));
  return factor;
}

double given_room(const Table &table, const Options &options) {
  try {
    const double room = units::convert(options.sink_room, units::Quantity::supply, table.system);
    const Range range = facts_of(Column::sink_room).range;
    if (!range.holds(room))
      throw Error(Status::limit, text(room, ' ', past_the_limits(range, room)));
    return room;
  } catch (const Error &error) {
    throw Error(error.status(), text("The room of a sink (--sink-room): ", error.what()));
  }
}

void forbid_sites_without_room(Table &table, Place where) {
  const Buffer<double> &rooms = table.in_system(Column::sink_room);
  Site count = 0;
  for (Site site = 0; site < table.sites; ++site) {
    if (!std::isnan(rooms[site])) continue;
    table.statuses.resize(static_cast<std::size_t>(table.sites), SiteStatus::candidate);
    SiteStatus &status = table.statuses[static_cast<std::size_t>(site)];
    if (status == SiteStatus::required) {
      table.messages.refuse(
          table.place(Column::sink_room, site),
          text("the site is required, but the cell is empty. ", facts_of(Column::sink_room).remedy,
               " Or give one room for all such cells (--sink-room)."));
    }
    if (std::exchange(status, SiteStatus::forbidden) == SiteStatus::candidate) ++count;
  }
  if (count == 0) return;
  table.messages.note(
      where, text(count, count == 1 ? " site has" : " sites have",
                  " no room, so no sink can go there. To allow them, give one (--sink-room)."));
}

}  // namespace

void settle_rooms(Table &table, const Options &options, std::size_t header_line) {
  const bool is_present = table.fields[Column::sink_room].present();
  if (!is_present && options.sink_room.empty()) return;
  const Place where{header_line, table.fields[Column::sink_room].header};
  table.converted_units[Column::sink_room] = table.converted_units[Column::supply];
  if (is_present) multiply(table, Column::sink_room, room_factor(table, where));
  if (options.sink_room.empty()) return forbid_sites_without_room(table, where);

  const double room = given_room(table, options);
  const bool supply_was_converted = !table.converted[Column::supply].empty();
  if (supply_was_converted && number_length(options.sink_room) == options.sink_room.size()) {
    const std::string &label = table.converted_units[Column::supply];
    table.messages.note(
        {header_line},
        text("the room that was given (--sink-room) has no unit, so it was taken to count ",
             label.empty() ? "ones" : excerpt(label), '.'));
  }
  const Buffer<double> &own = table.in_system(Column::sink_room);
  Buffer<double> rooms(table.sites);
  for (Site site = 0; site < table.sites; ++site)
    rooms[site] = is_present && !std::isnan(own[site]) ? own[site] : room;
  table.converted[Column::sink_room] = std::move(rooms);
}

}  // namespace ksink::table
