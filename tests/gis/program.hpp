// Runs ksink-gis as a user does, in a scratch folder. Its table is read back by the library's
// reader.
#pragma once

#include <cpl_string.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "table/reading.hpp"

namespace ksink::test {

namespace fs = std::filesystem;

inline std::string slurp(const fs::path &path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

inline std::string feature(std::string_view type, std::string_view coordinates,
                           std::string_view properties) {
  return text(R"({"type":"Feature","properties":{)", properties, R"(},"geometry":{"type":")", type,
              R"(","coordinates":)", coordinates, "}}");
}

inline std::string collection(Parts features, std::string_view members = "") {
  std::string list;
  for (const std::string_view one : features) list += text(list.empty() ? "" : ",", one);
  return text(R"({"type":"FeatureCollection",)", members, R"("features":[)", list, "]}");
}

/// Three lines up the meridian 2 W, out of order, with the last drawn backward.
inline std::string road(std::string_view members = "") {
  return collection(
      {feature("LineString", "[[-2,52.01],[-2,52.02]]", R"("capacity":1,"back":4)"),
       feature("MultiLineString", "[[[-2,52],[-2,52.01]]]", R"("capacity":2,"back":5)"),
       feature("LineString", "[[-2,52.03],[-2,52.02]]", R"("capacity":3,"back":6)")},
      members);
}

inline std::string homes() {
  return collection({feature("Point", "[-2.001,52.025]", R"("name":"Mühle, east","population":30)"),
                     feature("Point", "[-2,52]", R"("name":"Harbour","population":10)"),
                     feature("Point", "[-1.99,52.03]", R"("name":"=Farm\u001b","population":0.5)"),
                     feature("MultiPoint", "[[-2,52.01]]", R"("name":"Market","population":20)")});
}

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

class Program : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = (fs::temp_directory_path() / "ksink-gis-XXXXXX").string();
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder_ = pattern;
    write("road.json", road());
    write("homes.json", homes());
  }
  void TearDown() override { fs::remove_all(folder_); }

  [[nodiscard]] fs::path path(std::string_view name) const { return folder_ / name; }
  void write(std::string_view name, std::string_view bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

  /// As ogr2ogr would.
  void convert(std::string_view from, std::string_view to, const std::string &arguments) const {
    GDALAllRegister();
    CPLStringList words(CSLTokenizeString(arguments.c_str()));
    GDALVectorTranslateOptions *options = GDALVectorTranslateOptionsNew(words.List(), nullptr);
    GDALDatasetH source = GDALOpenEx(path(from).c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    GDALDatasetH made =
        GDALVectorTranslate(path(to).c_str(), nullptr, 1, &source, options, nullptr);
    EXPECT_NE(made, nullptr);
    GDALClose(made);
    GDALClose(source);
    GDALVectorTranslateOptionsFree(options);
  }

  [[nodiscard]] Outcome run(std::string_view arguments, std::string_view environment = "") const {
    const std::string command =
        text("cd '", folder_.string(), "' && no_proxy=127.0.0.1 ", environment,
             " '" KSINK_GIS_PROGRAM "' ", arguments, " >out 2>err");
    const int status = std::system(command.c_str());
    return {WEXITSTATUS(status), slurp(path("out")), slurp(path("err"))};
  }

  [[nodiscard]] testing::AssertionResult fails(std::string_view arguments, Parts parts,
                                               int status = 1) const {
    const Outcome outcome = run(arguments);
    if (outcome.status == status && outcome.out.empty()) return holds(outcome.err, parts);
    return testing::AssertionFailure() << "status " << outcome.status << ": " << outcome.err;
  }

  /// What the ksink command prints for the table of the last run.
  [[nodiscard]] std::string solve(std::string_view options) const {
    const std::string command = text("cd '", folder_.string(),
                                     "' && '" KSINK_PROGRAM "' solve out ", options, " >plan 2>&1");
    EXPECT_EQ(std::system(command.c_str()), 0) << slurp(path("plan"));
    return slurp(path("plan"));
  }

 private:
  fs::path folder_;
};

/// Whether a run gave the table of road() and homes(). A degree of latitude is 111,267.6 m there.
inline void expect_the_table(const Outcome &outcome) {
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Reading table(outcome.out);
  ASSERT_EQ(table.column(KSINK_COLUMN_SUPPLY), "10 20 30 0.5");
  EXPECT_EQ(table.column(KSINK_COLUMN_CAPACITY), "2 1 3 nan");
  EXPECT_STREQ(ksink_table_site_name(table.table(), 2), "Mühle, east");
  std::istringstream notes(table.notes());
  for (std::string note; std::getline(notes, note);)
    EXPECT_TRUE(holds(note, {"when it was imported"}));
  const std::vector latitudes{52.0, 52.01, 52.025, 52.03};
  for (std::size_t i = 0; i < latitudes.size(); ++i) {
    EXPECT_NEAR(table.values(KSINK_COLUMN_POSITION)[i], (latitudes[i] - 52) * 111267.6, 0.02);
    EXPECT_NEAR(table.values(KSINK_COLUMN_LAT)[i], latitudes[i], 1e-7);
  }
  EXPECT_NEAR(table.values(KSINK_COLUMN_LON)[3], -1.99, 1e-7);
}

}  // namespace ksink::test
