#include "table/conversion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/text.hpp"
#include "table/plausible.hpp"
#include "table/rates.hpp"

namespace ksink::table {
namespace {

using units::Count;
using units::Counted;
using units::Measure;
using units::Unit;

class Conversion {
 public:
  Conversion(Table &table, const Options &options, std::size_t line)
      : table_(table),
        fields_(table.fields),
        system_(table.system),
        options_(options),
        line_(line),
        rates_(rates_of(table.fields, options)) {}

  void run() {
    system_.occupancy = options_.occupancy;
    convert_lengths();
    convert_times();
    convert_supply();
    convert_capacity(Column::capacity, rates_.there);
    if (has(Column::capacity_back)) convert_capacity(Column::capacity_back, rates_.back);
    if (has(Column::sink_cost)) convert_sink_costs();
    check_factors(table_, options_);
  }

 private:
  [[nodiscard]] bool has(Column column) const { return fields_[column].present(); }
  [[nodiscard]] const Unit &unit(Column column) const { return fields_[column].unit; }
  [[nodiscard]] Place place(Column column) const {
    if (column == Column::capacity && options_.capacity) return {};
    return {line_, fields_[column].header};
  }
  void note(Column column, std::string_view what) const {
    table_.messages.note(place(column), what);
  }
  void warn(Column column, std::string_view what) const {
    table_.messages.warn(place(column), what);
  }

  /// The factor from a column's measure to the system's. `other` is the unit that set the system's.
  [[nodiscard]] double factor_to(const Measure &wanted, Column column, const Measure &given) const {
    if (!given.said()) return 1;
    if (given.name == "m" && given.size == 60) note(column, "\"m\" was read as minutes.");
    if (const auto factor = units::ratio(given, wanted)) return *factor;
    warn(column, text("the unit differs: ", excerpt(given.name), " here and ", excerpt(wanted.name),
                      " elsewhere. ", excerpt((given.known() ? wanted : given).name),
                      " is not a known unit, so nothing was converted. ",
                      "Give both in known units, or in the same one."));
    return 1;
  }

  void convert_measure(Column column, const Measure &given, const Measure &wanted) {
    table_.converted_units[column] = wanted.name;
    if (!has(column)) return;
    const double factor = factor_to(wanted, column, given);
    multiply(table_, column, factor);
    if (factor != 1) note(column, text("converted to ", printable(wanted.name), '.'));
  }

  /// Kilometres are often headed "milepost". Lengths that match them as they stand show that.
  void drop_implied_position_unit() {
    if (!fields_[Column::position].unit_is_implied || !unit(Column::length).length.said()) return;
    const Buffer<double> &position = table_.numbers[Column::position];
    for (Site edge = 0; edge + 1 < table_.sites; ++edge) {
      const double length = table_.numbers[Column::length][edge];
      if (std::abs(length - std::abs(position[edge + 1] - position[edge])) > 1e-3 * length) return;
    }
    if (units::ratio(unit(Column::position).length, unit(Column::length).length) == 1) return;
    table_.fields[Column::position].unit = unit(Column::length);
    note(Column::position,
         "the positions match the lengths, so they were given the unit of those after all.");
  }

  void convert_lengths() {
    drop_implied_position_unit();
    for (const Column column : {Column::end_position, Column::length, Column::position}) {
      const Measure &length = unit(column).length;
      if (length.said()) system_.length = length;
    }
    table_.converted_units[Column::position] = system_.length.name;
    convert_measure(Column::length, unit(Column::length).length, system_.length);
    convert_measure(Column::end_position, unit(Column::end_position).length, system_.length);
    if (!system_.length.known() && units::is_plain_unit(system_.length.name, Dimension::time)) {
      warn(has(Column::position) ? Column::position : Column::length,
           text(excerpt(system_.length.name),
                " is a time, but the column was read as a distance, which the speed ",
                "divides. Give times to the next row in a column \"travel_time\"."));
    }
  }

  void convert_times() {
    const Measure &there = unit(Column::travel_time).time;
    const Measure &back = unit(Column::travel_time_back).time;
    // What a name only suggests must not change the meaning of a bare deadline.
    const auto stated = [&](Column column) {
      return fields_[column].unit_is_implied ? Measure{} : unit(column).time;
    };
    for (const Measure &time :
         {stated(Column::travel_time), stated(Column::travel_time_back),
          unit(Column::capacity).time, unit(Column::capacity_back).time, rates_.there.time, there,
          back, unit(Column::entry_time).time, unit(Column::start_delay).time}) {
      if (!system_.time.said()) system_.time = time;
    }
    convert_measure(Column::travel_time, there, system_.time);
    convert_measure(Column::travel_time_back, back, system_.time);
    const std::string name = excerpt(system_.time.name);
    for (const Column column : {Column::entry_time, Column::start_delay}) {
      convert_measure(column, unit(column).time, system_.time);
      if (!has(column) || !system_.time.said() || unit(column).time.said()) continue;
      note(column, text("there is no unit, so the times were taken to be in ", name,
                        ". If they are not, put their unit in the header."));
    }
    const bool has_times = has(Column::travel_time) || has(Column::travel_time_back);
    if (has_times && !there.said() && !back.said() && system_.time.said()) {
      note(has(Column::travel_time) ? Column::travel_time : Column::travel_time_back,
           text("there is no unit, so the times were taken to be in ", name,
                ", like the capacities. If they are not, put their unit in the header."));
    }
    const bool is_given = !options_.units[Column::travel_time].empty();
    if ((has_times || has(Column::entry_time) || has(Column::start_delay)) && system_.time.said() &&
        !rates_.there.time.said() && !is_given) {
      const std::string what =
          text("the capacity has no unit of time, so it was taken to be per ", name,
               ", like the times. If it is not, give its unit, such as people/h.");
      fields_[Column::travel_time].unit_is_implied ? warn(Column::capacity, what)
                                                   : note(Column::capacity, what);
    }
    if (system_.time.known() && is_digit(system_.time.name.front())) {
      table_.messages.note({line_}, text("the unit of time is ", name,
                                         ", for results and for options without a unit."));
    }
  }

  /// With an occupancy, columns that do not say what they count may be vehicles.
  void settle_vehicles(Count &supply) {
    const auto is = [](const Count &count, Counted what) { return count.what == what; };
    if (is(rates_.there.count, Counted::unsaid)) {
      rates_.there.count.what = rates_.back.count.what = Counted::vehicles;
      note(Column::capacity,
           "since an occupancy was given, the capacity was taken to count vehicles.");
    }
    const bool any_vehicles = is(supply, Counted::vehicles) ||
                              is(rates_.there.count, Counted::vehicles) ||
                              is(rates_.back.count, Counted::vehicles) ||
                              is(table_.fields[Column::sink_room].unit.count, Counted::vehicles);
    if (!any_vehicles && is(supply, Counted::unsaid)) {
      table_.messages.refuse(place(Column::supply),
                             "an occupancy was given (--occupancy), but no column counts vehicles. "
                             "If this one does, say so in its header, as in \"supply (vehicles)\", "
                             "or set its unit (--unit supply=vehicles).",
                             Status::invalid_argument);
    }
    if (!any_vehicles) {
      table_.messages.warn({line_},
                           "the occupancy has no effect, since neither the supply nor the capacity "
                           "counts vehicles.");
    }
    if (is(supply, Counted::unsaid)) {
      supply.what = Counted::people;
      note(Column::supply,
           "there is no unit, so the supply was taken to count people, and not vehicles.");
    }
  }

  [[nodiscard]] double people_in(const Count &count) const {
    return count.what == Counted::vehicles && options_.occupancy > 0 ? options_.occupancy : 1;
  }

  void convert_supply() {
    const Unit &given = unit(Column::supply);
    Count supply = given.count;
    if (options_.occupancy > 0) settle_vehicles(supply);
    const auto has_other_scale = [&](const Unit &rate) {
      return rate.count.scale > 0 && rate.count.scale != supply.multiple();
    };
    const bool becomes_ones =
        has_other_scale(rates_.there) || has_other_scale(rates_.back) || options_.occupancy > 0;
    const double factor = (becomes_ones ? supply.multiple() : 1) * people_in(supply);
    Count &count = system_.supply = supply;
    if (becomes_ones) count.scale = 1;
    if (people_in(supply) != 1 || (supply.what == Counted::vehicles && options_.occupancy > 0))
      count.what = Counted::people;

    std::string &label = table_.converted_units[Column::supply] = given.label;
    if (factor != 1 || count.what != supply.what || (label.empty() && options_.occupancy > 0)) {
      const Count &named = count.what == Counted::unsaid ? rates_.there.count : count;
      label = named.what == Counted::people ? "people" : named.name;
    } else if (label.empty() && !units::differ(count, rates_.there.count) &&
               count.multiple() == 1 && rates_.there.count.what == Counted::people) {
      label = "people";
    }
    if (!label.empty() && count.multiple() == 1) count.name = label;
    multiply(table_, Column::supply, factor);
    if (factor != 1)
      note(Column::supply, text("multiplied by ", factor,
                                label.empty() ? "" : text(" to give ", printable(label)), '.'));
    if (given.doubtful) {
      warn(Column::supply,
           text(excerpt(given.label),
                " is a share, a rate or a density, but the column was read as a count. ",
                facts_of(Column::supply).remedy));
    }
    if (count.multiple() != 1 && rates_.there.count.scale == 0) {
      warn(Column::capacity,
           text("the capacity has no unit, so it was taken to count ", excerpt(given.label),
                ", like the supply. If it does not, give its unit, such as people/h."));
    }
  }

  void convert_capacity(Column column, const Unit &rate) {
    if (column == Column::capacity || !unit(column).label.empty())
      check_rate(table_, column, rate, place(column));
    const double counts =
        (rate.count.scale > 0 ? rate.count.scale / system_.supply.multiple() : 1) *
        people_in(rate.count);
    const double factor = counts / factor_to(system_.time, column, rate.time);
    const bool per_lane = rate.per_lane && has(Column::lanes);
    if (rate.per_lane && !per_lane && table_.sites > 1) {
      constexpr std::string_view kAddLanes =
          "Add a column \"lanes\", or set the reader's header for it (--column lanes=HEADER).";
      if (column == Column::capacity && options_.capacity && !options_.capacity_unit.empty()) {
        table_.messages.refuse(
            {line_},
            text("the capacity was given per lane, but the table has no lanes. ", kAddLanes));
      }
      warn(
          column,
          text("the capacity is per lane, but the table has no lanes, so each edge was given one. ",
               kAddLanes));
    }
    if (rate.per_lane)
      check_lane_flows(table_, column, rate, !options_.capacity || column != Column::capacity);
    multiply(table_, column, factor * options_.capacity_scale, per_lane);

    const bool is_changed = factor != 1 || per_lane;
    std::string &label = table_.converted_units[column];
    if (is_changed ||
        (options_.capacity && column == Column::capacity && rate.label != unit(column).label)) {
      label = system_.time.said()
                  ? text(table_.converted_units[Column::supply], '/', system_.time.name)
                  : "";
    } else if (column == Column::capacity) {
      label = rate.label.empty() ? rates_.back.label : rate.label;
    } else {
      label = rate.label.empty() ? table_.converted_units[Column::capacity] : rate.label;
    }
    if (!is_changed) return;
    note(column,
         text(options_.capacity && column == Column::capacity ? "the given capacity was " : "",
              "multiplied by ", per_lane ? "the lanes" : "",
              per_lane && factor != 1 ? " and by " : "", factor != 1 ? rounded(factor) : "",
              label.empty() ? "" : text(" to give ", printable(label)), '.'));
  }

  /// Sink costs are added to a total time, so they convert if they are one: "person-hours".
  void convert_sink_costs() {
    const Unit &cost = unit(Column::sink_cost);
    const std::string total =
        units::total_name(table_.converted_units[Column::supply], system_.time.name);
    table_.converted_units[Column::sink_cost] = cost.label;
    const bool is_time = cost.time.known() && system_.time.known() &&
                         (people_in(cost.count) != 1 || !units::differ(cost.count, system_.supply));
    if (is_time) {
      const double counts = cost.count.scale > 0 ? cost.count.scale / system_.supply.multiple() : 1;
      const double factor = counts * people_in(cost.count) * cost.time.size / system_.time.size;
      multiply(table_, Column::sink_cost, factor);
      if (factor == 1) return;
      table_.converted_units[Column::sink_cost] = total;
      note(Column::sink_cost, text("converted to ", printable(total), '.'));
    } else if (!cost.label.empty() || !table_.converted[Column::supply].empty()) {
      note(Column::sink_cost,
           text("the costs were not converted, so 1", cost.label.empty() ? "" : " ",
                printable(cost.label), " weighs as much as 1", total.empty() ? "" : " ",
                printable(total), " of total time."));
    }
  }

  Table &table_;
  const Fields &fields_;
  units::System &system_;
  const Options &options_;
  std::size_t line_;
  Rates rates_;
};

}  // namespace

void multiply(Table &table, Column column, double factor, bool per_lane) {
  if (factor == 1 && !per_lane) return;
  const Buffer<double> &given = table.numbers[column];
  const Range range = facts_of(column).range;
  Buffer<double> &values = table.converted[column] = Buffer<double>(table.sites);
  for (Site i = 0; i < table.sites; ++i) {
    const double lanes = per_lane ? table.numbers[Column::lanes][i] : 1;
    const bool is_closed = lanes == 0 && !std::isnan(given[i]);
    double value = is_closed ? 0 : given[i] * lanes * factor;
    // 1.1 thousand people are 1100, and not a rounding error more.
    if (std::abs(value - std::round(value)) < 4 * std::numeric_limits<double>::epsilon() * value)
      value = std::round(value);
    values[i] = value;
    if (std::isnan(value) || (range.holds(value) && (value != 0 || given[i] == 0 || is_closed)))
      continue;
    table.messages.refuse(table.place(column, i),
                          text("once converted, ", given[i], ' ', past_the_limits(range, value)),
                          Status::limit);
  }
}

void convert_units(Table &table, const Options &options, std::size_t header_line) {
  Conversion(table, options, header_line).run();
  for (std::string &label : table.converted_units.values) label = printable(label);
}

}  // namespace ksink::table
