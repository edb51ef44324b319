// What the tests of the command share.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "cli/shell.hpp"

namespace ksink::test {

using Json = nlohmann::json;
using Strings = std::vector<std::string>;

inline testing::AssertionResult holds(const std::string &text, const std::string &part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no `" << part << "` in:\n" << text.substr(0, 3000);
}

/// One key of each object in a list.
inline Json each(const Json &list, const std::string &key) {
  Json values = Json::array();
  for (const Json &item : list) values.push_back(item.at(key));
  return values;
}

class Command : public testing::Test, public Shell {
 protected:
  [[nodiscard]] Json json(const std::string &arguments) const {
    return Json::parse(out("ksink " + arguments + " --format json"));
  }

  /// Whether a command ends with this status, says `words`, and prints no result.
  [[nodiscard]] testing::AssertionResult refused(const std::string &command, int status,
                                                 const std::string &words) const {
    const Outcome outcome = run(command);
    if (outcome.status == status && outcome.out.empty()) return holds(outcome.err, words);
    return testing::AssertionFailure() << command << " gave " << outcome.status << ": "
                                       << outcome.err << outcome.out.substr(0, 300);
  }
};

}  // namespace ksink::test
