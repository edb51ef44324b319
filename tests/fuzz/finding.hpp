#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

/// Ends the run, so that libFuzzer saves the input.
[[noreturn]] inline void report_finding(const std::string &what) {
  std::fprintf(stderr, "FINDING: %s\n", what.c_str());
  std::abort();
}
