// What the times of this run include, and what they leave out. All is plain text.
#pragma once

#include <string>
#include <vector>

#include "answer/answer.hpp"

namespace ksink::cli {

struct Scope {
  std::vector<std::string> included;
  std::vector<std::string> left_out;
};

Scope scope_of(const Answer &answer);

}  // namespace ksink::cli
