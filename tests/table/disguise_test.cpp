// One network, written in random units, spellings and layouts, always gives the clean result.
#include <algorithm>
#include <array>
#include <random>

#include "reading.hpp"

namespace ksink::test {
namespace {

// In metres, people, seconds and people a second. The last site is empty, as segments need.
constexpr std::array kMetres{0.0, 1200.0, 3500.0, 4100.0, 7800.0, 12345.0, 13000.0};
constexpr std::array kPeople{400.0, 2600.0, 300.0, 1900.0, 2200.0, 500.0, 0.0};
constexpr std::array kLanes{1.0, 1.0, 2.0, 1.0, 2.0, 3.0};
constexpr double kLaneFlow = 0.5;
constexpr double kSpeed = 10;
constexpr double kOccupancy = 2.5;
constexpr std::size_t kSlowEdge = 0;
constexpr double kSlowSeconds = 900;

struct Spelling {
  const char *text;
  double size;
};

constexpr auto kLengthSpellings = std::to_array<Spelling>({{"m", 1},
                                                           {"Metres", 1},
                                                           {"km", 1000},
                                                           {"公里", 1000},
                                                           {"Kilometer", 1000},
                                                           {"mi", 1609.344},
                                                           {"miles", 1609.344},
                                                           {"ft", 0.3048}});
constexpr auto kTimeSpellings = std::to_array<Spelling>({{"s", 1},
                                                         {"sec", 1},
                                                         {"min", 60},
                                                         {"Minuten", 60},
                                                         {"分", 60},
                                                         {"h", 3600},
                                                         {"hour", 3600},
                                                         {"heure", 3600},
                                                         {"day", 86400}});
constexpr auto kCountSpellings = std::to_array<Spelling>({{"people", 1},
                                                          {"Personen", 1},
                                                          {"人", 1},
                                                          {"thousand persons", 1000},
                                                          {"'000 people", 1000},
                                                          {"万人", 10000},
                                                          {"veh", kOccupancy},
                                                          {"1000 cars", 1000 * kOccupancy}});

struct Result {
  std::array<std::int64_t, 3> sinks{};
  double person_seconds = 0;
  double last_second = 0;
};

/// Frees the network.
Result solve_three(ksink_network *network, double per_second, double per_person) {
  ksink_tree *tree = nullptr;
  ksink_solver *solver = nullptr;
  ksink_plan *plan = nullptr;
  Result result;
  ksink_tree_build(network, KSINK_TREE_TAKEOVER, &tree, nullptr);
  ksink_solver_create(tree, &solver, nullptr);
  ksink_solver_solve(solver, 3, &plan, nullptr);
  ksink_plan_sinks(plan, result.sinks.data(), 3, nullptr);
  result.person_seconds = ksink_plan_total_time(plan) / per_second / per_person;
  result.last_second = ksink_plan_completion_time(plan) / per_second;
  ksink_plan_free(plan);
  ksink_solver_free(solver);
  ksink_tree_free(tree);
  ksink_network_free(network);
  return result;
}

Result clean_result(bool slow_edge) {
  std::array<double, kLanes.size()> times{};
  std::array<double, kLanes.size()> flows{};
  for (std::size_t edge = 0; edge < kLanes.size(); ++edge) {
    times[edge] = slow_edge && edge == kSlowEdge ? kSlowSeconds
                                                 : (kMetres[edge + 1] - kMetres[edge]) / kSpeed;
    flows[edge] = kLanes[edge] * kLaneFlow;
  }
  ksink_network *network = nullptr;
  ksink_network_create(kPeople.size(), kPeople.data(), times.data(), flows.data(), 1, &network,
                       nullptr);
  return solve_three(network, 1, 1);
}

class Disguise {
 public:
  explicit Disguise(unsigned seed)
      : random_(seed),
        segments_(chance()),
        units_below_(chance()),
        comma_(chance()),
        wide_(chance(5)) {
    slow_edge = chance();
    add_places();
    add_supply();
    add_capacity();
    if (slow_edge) {
      const Spelling time = pick(kTimeSpellings);
      add(KSINK_COLUMN_TRAVEL_TIME, "Travel time", time.text, [&](std::size_t i) {
        return i == kSlowEdge ? number(kSlowSeconds / time.size) : blank();
      });
    }
    if (chance()) {
      settings.ignored = {"status"};
      columns_.push_back({"Status", "", std::vector<std::string>(kPeople.size(), "Town")});
    }
    std::shuffle(columns_.begin(), columns_.end(), random_);
    write();
  }

  bool slow_edge = false;
  Settings settings;
  std::string bytes;

 private:
  struct Written {
    std::string header;
    std::string below;
    std::vector<std::string> cells;
  };

  bool chance(unsigned one_in = 2) { return random_() % one_in == 0; }
  template <class List>
  typename List::value_type pick(const List &list) {
    return list[random_() % list.size()];
  }
  std::string blank() { return pick(std::array{"", "NULL", "N/A"}); }

  [[nodiscard]] std::string number(double value) const {
    // Five decimals or more, so that no number could have a thousands separator.
    std::string digits = text(value);
    if (digits.find('.') != std::string::npos && digits.find('e') == std::string::npos)
      digits += "0000";
    if (comma_) digits = replaced(digits, ".", ",");
    return wide_ ? replaced(replaced(digits, "0", "０"), "2", "２") : digits;
  }

  /// The unit goes into brackets, the row below, or the options.
  template <class Cell>
  void add(std::int32_t column, const std::string &name, const std::string &unit, Cell cell) {
    Written written{name, "", {}};
    if (chance(4) && !units_below_) {
      settings.units[column] = unit;
    } else if (units_below_) {
      written.below = chance() ? unit : text('(', unit, ')');
    } else {
      written.header +=
          pick(std::array{text(" (", unit, ')'), text('[', unit, ']'), text("（", unit, "）"),
                          text(" (", unit, ", 2020)"), text(" (est.) (", unit, ')')});
    }
    for (std::size_t i = 0; i < kPeople.size(); ++i) written.cells.push_back(cell(i));
    columns_.push_back(std::move(written));
  }

  void add_places() {
    const Spelling unit = pick(kLengthSpellings);
    const bool stations = (unit.size == 1 || unit.size == 1000) && chance();
    const std::string prefix = chance() ? "K" : "";
    const auto position = [&](std::size_t i) {
      if (i == kMetres.size()) return blank();
      const auto metres = static_cast<int>(kMetres[i]);
      return stations ? text(prefix, metres / 1000, '+', text(1000 + metres % 1000).substr(1))
                      : number(kMetres[i] / unit.size);
    };
    if (segments_) {
      const auto [from, to] = pick(std::array<std::pair<const char *, const char *>, 3>{
          {{"From", "To"}, {"start_chainage", "end_chainage"}, {"von", "bis"}}});
      add(KSINK_COLUMN_POSITION, from, unit.text, position);
      add(KSINK_COLUMN_END_POSITION, to, unit.text, [&](std::size_t i) { return position(i + 1); });
      return;
    }
    const bool has_position = !chance(3);
    if (has_position)
      add(KSINK_COLUMN_POSITION, pick(std::array{"position", "Chainage", "DISTANCE"}), unit.text,
          position);
    if (has_position && chance()) return;
    const Spelling other = pick(kLengthSpellings);
    add(KSINK_COLUMN_LENGTH, "Length", other.text, [&](std::size_t i) {
      return i < kLanes.size() ? number((kMetres[i + 1] - kMetres[i]) / other.size) : blank();
    });
  }

  Spelling count() {
    const Spelling unit = pick(kCountSpellings);
    if (unit.size == kOccupancy || unit.size == 1000 * kOccupancy) settings.occupancy = kOccupancy;
    return unit;
  }

  void add_supply() {
    const Spelling unit = count();
    const bool is_chosen = chance(3);
    add(KSINK_COLUMN_SUPPLY, !is_chosen ? pick(std::array{"supply", "Demand"}) : "B01003",
        unit.text, [&](std::size_t i) { return number(kPeople[i] / unit.size); });
    if (is_chosen) settings.headers[KSINK_COLUMN_SUPPLY] = columns_.back().header;
  }

  void add_capacity() {
    const Spelling counted = count();
    const Spelling time = pick(kTimeSpellings);
    const bool per_lane = chance();
    const char *per = pick(std::array{"/", " per ", " / "});
    const std::string unit = text(counted.text, per, time.text, per_lane ? text(per, "lane") : "");
    if (chance(3)) settings.capacity_scale = 0.8;
    const double flow = kLaneFlow * time.size / counted.size / settings.capacity_scale;
    if (per_lane || chance()) {
      Written &lanes =
          columns_.emplace_back(Written{pick(std::array{"lanes", "Number of lanes"}), "", {}});
      for (const double lanes_here : kLanes) lanes.cells.push_back(number(lanes_here));
      lanes.cells.push_back(blank());
    }
    if (per_lane && chance()) {
      settings.capacity = flow;
      settings.capacity_unit = unit;
      return;
    }
    add(KSINK_COLUMN_CAPACITY, "Capacity", unit, [&](std::size_t i) {
      return i < kLanes.size() ? number(flow * (per_lane ? 1 : kLanes[i])) : blank();
    });
  }

  void write() {
    const char separator = pick(std::array{',', ';', '\t'});
    const bool two_routes = chance(3);
    if (two_routes) settings.filters = {{"Route", "a 1"}};
    const auto write_row = [&](std::string_view first, const auto &cell) {
      bytes += first;
      for (const Written &column : columns_) bytes += text(separator, '"', cell(column), '"');
      bytes += "\r\n";
    };
    if (chance(3)) bytes += "Table 4. The coast road\r\n\r\n";
    write_row("Route", [](const Written &column) { return column.header; });
    if (units_below_) write_row("", [](const Written &column) { return column.below; });
    for (const char *route : {"B 7", "A 1"}) {
      for (std::size_t i = 0;
           i + (segments_ ? 1 : 0) < kPeople.size() && (two_routes || *route == 'A'); ++i) {
        write_row(route, [i](const Written &column) { return column.cells[i]; });
      }
    }
    bytes += pick(
        std::array{"", "\r\nSource: county census, 2020\r\n", "* Rounded.\r\nChecked in May\r\n"});
  }

  std::mt19937 random_;
  bool segments_;
  bool units_below_;
  bool comma_;
  bool wide_;
  std::vector<Written> columns_;
};

TEST(Disguises, AllGiveTheCleanResult) {
  const std::array clean{clean_result(false), clean_result(true)};
  ASSERT_NE(clean[0].person_seconds, clean[1].person_seconds);
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const Disguise disguise(seed);
    const Reading reading(disguise.bytes, disguise.settings);
    SCOPED_TRACE(text("seed ", seed, '\n', disguise.bytes, reading.notes()));
    ASSERT_EQ(reading.message, "");
    ASSERT_EQ(reading.notes().find("Warning"), std::string::npos);
    const double speed = reading.convert(KSINK_QUANTITY_SPEED, seed % 2 == 0 ? "36km/h" : "10 m/s");
    ksink_network *network = nullptr;
    ksink_network_create_from_table(reading.table(), 1 / speed, &network, nullptr);
    const Result result = solve_three(network, reading.convert(KSINK_QUANTITY_TIME, "1s"),
                                      reading.convert(KSINK_QUANTITY_SUPPLY, "1 person"));
    const Result &expected = clean.at(disguise.slow_edge ? 1 : 0);
    ASSERT_EQ(result.sinks, expected.sinks);
    ASSERT_NEAR(result.person_seconds, expected.person_seconds, 1e-9 * expected.person_seconds);
    ASSERT_NEAR(result.last_second, expected.last_second, 1e-9 * expected.last_second);
  }
}

}  // namespace
}  // namespace ksink::test
