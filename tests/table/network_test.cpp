// The network of a table, and the arguments of the C functions.
#include <array>
#include <cmath>

#include "handles.hpp"
#include "reading.hpp"

namespace ksink::test {
namespace {

std::shared_ptr<const Network> network_of(std::string_view bytes, double tau) {
  ksink_network *handle = nullptr;
  EXPECT_EQ(ksink_network_create_from_table(Reading(bytes).table(), tau, &handle, nullptr),
            KSINK_OK);
  return std::unique_ptr<ksink_network>(handle)->network;
}

/// For each edge, "time/capacity" there and back.
std::string edges(const Network &network) {
  const Approach there = network.approach(Side::left);
  const Approach back = network.approach(Side::right);
  std::string out;
  for (Site edge = 0; edge + 1 < network.sites(); ++edge) {
    const Site mirrored = network.sites() - 2 - edge;
    out += text(there.time(mirrored), '/', there.capacity(mirrored), ' ', back.time(edge), '/',
                back.capacity(edge), ';');
  }
  return out;
}

TEST(TableNetwork, TimeIsTauTimesLength) {
  const auto network = network_of("position,supply,capacity\n10,1,4\n7,2,0\n0,4,", 2);
  EXPECT_EQ(edges(*network), "6/4 6/4;14/0 14/0;");
  EXPECT_EQ(network->total_supply(), 7);
  EXPECT_TRUE(network->rules().sink_costs.empty() && network->rules().statuses.empty());
}

TEST(TableNetwork, AnEmptyOverrideTakesTheEdgesValue) {
  const auto network = network_of(
      "length,supply,capacity,travel_time,travel_time_back,capacity_back\n"
      "1,0,5,,,\n1,0,5,7,,0\n1,0,5,,9,inf\n1,0,0,0,3,2\n,0,,,,",
      2);
  EXPECT_EQ(edges(*network), "2/5 2/5;7/5 7/0;2/5 9/inf;0/0 3/2;");
  EXPECT_EQ(edges(*network_of("length,supply,capacity,travel_time\n1,0,5,7\n,0,,", 2)), "7/5 7/5;");
}

TEST(TableNetwork, OneSiteNeedsNoCapacity) {
  EXPECT_EQ(network_of("position,supply\n3,8", 1)->total_supply(), 8);
}

TEST(TableNetwork, CarriesCostsAndStatuses) {
  const auto network = network_of(
      "length,supply,capacity,sink_cost,status\n1,0,1,,Required\n1,0,1,5,\n1,0,1,6,candidate\n"
      ",0,,,FORBIDDEN",
      1);
  EXPECT_EQ(network->rules().sink_costs, (std::vector<double>{0, 5, 6, 0}));
  EXPECT_EQ(network->rules().statuses, (std::vector{SiteStatus::required, SiteStatus::candidate,
                                                    SiteStatus::candidate, SiteStatus::forbidden}));
}

TEST(TableNetwork, AnEmptyCostColumnGivesNoCosts) {
  const char *bytes = "position,supply,sink_cost\n0,1,";
  EXPECT_TRUE(network_of(bytes, 1)->rules().sink_costs.empty());
  EXPECT_TRUE(holds(Reading(bytes).notes(), {"\"sink_cost\"", "no costs"}));
}

TEST(TableNetwork, RefusesABadTauAndNamesTheLineThatItOverflows) {
  const Reading reading("Chainage,supply,capacity\n0,1,1\n\n0,1,1\n5,1,");
  const auto attempt = [&](double tau) {
    ksink_network *network = nullptr;
    ksink_error *error = nullptr;
    const ksink_status status =
        ksink_network_create_from_table(reading.table(), tau, &network, &error);
    EXPECT_EQ(network, nullptr);
    std::string outcome = text("status ", status, ' ', ksink_error_message(error));
    ksink_error_free(error);
    return outcome;
  };
  for (const double tau : {0.0, -1.0, kInfinity, std::nan("")}) {
    EXPECT_TRUE(holds(attempt(tau), {"status 1 tau: "}));
  }
  for (const double tau : {1e60, 1e-61}) {
    EXPECT_TRUE(holds(attempt(tau), {"status 6 coast.csv, line 4, column \"Chainage\""}));
  }
}

TEST(TableApi, GettersTakeAnyArgument) {
  const Reading reading("name,length,supply\nA,,1", {.capacity = 2});
  const ksink_table *table = reading.table();
  EXPECT_EQ(ksink_table_has_column(table, KSINK_COLUMN_LENGTH), 1);
  for (const int column : {KSINK_COLUMN_POSITION, KSINK_COLUMN_CAPACITY, -1, 99}) {
    EXPECT_EQ(ksink_table_has_column(table, column), 0);
    EXPECT_STREQ(ksink_table_unit(table, column), "");
  }
  for (const std::int64_t index : {std::int64_t{-1}, std::int64_t{1}, std::int64_t{1} << 32U}) {
    EXPECT_STREQ(ksink_table_site_name(table, index), "");
    EXPECT_STREQ(ksink_table_note(table, index), "");
  }
  EXPECT_EQ(ksink_table_site_count(nullptr), -1);
  EXPECT_EQ(ksink_table_has_column(nullptr, 0), -1);
  EXPECT_EQ(ksink_table_note_count(nullptr), -1);
  EXPECT_STREQ(ksink_table_site_name(nullptr, 0), "");
}

TEST(TableApi, RefusesBadArguments) {
  const Reading reading("position,supply,capacity\n0,1,1\n1,1,");
  std::array<double, 2> values{};
  std::array<std::int32_t, 2> statuses{};
  ksink_table *table = nullptr;
  ksink_table_reader *reader = nullptr;
  ASSERT_EQ(ksink_table_reader_create(&reader, nullptr), KSINK_OK);
  const std::array outcomes{
      ksink_table_read(nullptr, nullptr, 1, &table, nullptr),
      ksink_table_read(nullptr, "x", -1, &table, nullptr),
      ksink_table_read(nullptr, "x", 1, nullptr, nullptr),
      ksink_table_values(reading.table(), KSINK_COLUMN_SUPPLY, values.data(), 1, nullptr),
      ksink_table_values(reading.table(), KSINK_COLUMN_SUPPLY, nullptr, 2, nullptr),
      ksink_table_values(reading.table(), KSINK_COLUMN_NAME, values.data(), 2, nullptr),
      ksink_table_values(reading.table(), KSINK_COLUMN_LON, values.data(), 2, nullptr),
      ksink_table_values(reading.table(), 99, values.data(), 2, nullptr),
      ksink_table_site_statuses(reading.table(), statuses.data(), 1, nullptr),
      ksink_table_reader_set_source_name(reader, nullptr, nullptr),
      ksink_table_reader_set_header(reader, -1, "x", nullptr),
      ksink_table_reader_set_header(reader, KSINK_COLUMN_NAME, " ", nullptr),
      ksink_table_reader_set_capacity(reader, -1, nullptr),
      ksink_table_reader_set_capacity(reader, std::nan(""), nullptr),
      ksink_table_reader_set_capacity(nullptr, 1, nullptr),
      ksink_table_reader_set_capacity_in(reader, -1, "/h", nullptr),
      ksink_table_reader_set_capacity_in(reader, 1, "km", nullptr),
      ksink_table_reader_set_unit(reader, KSINK_COLUMN_NAME, "km", nullptr),
      ksink_table_reader_set_unit(reader, KSINK_COLUMN_POSITION, "", nullptr),
      ksink_table_reader_set_occupancy(reader, 0, nullptr),
      ksink_table_reader_set_capacity_scale(reader, std::nan(""), nullptr),
      ksink_table_reader_add_filter(reader, "", "x", nullptr),
      ksink_table_reader_ignore_header(reader, " ", nullptr),
      ksink_table_convert(reading.table(), 99, "1", values.data(), nullptr),
      ksink_table_reader_set_decimal_mark(reader, 3, nullptr)};
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    EXPECT_EQ(outcomes[i], KSINK_ERROR_INVALID_ARGUMENT) << i;
  }
  EXPECT_EQ(ksink_table_reader_set_capacity(reader, 1e-61, nullptr), KSINK_ERROR_LIMIT);
  ksink_table_reader_free(reader);
}

}  // namespace
}  // namespace ksink::test
