#pragma once

#include <gtest/gtest.h>

#include <string>

#include "capi/client.hpp"

namespace ksink::client {

/// Whether a call failed with this status and a message that holds `words`.
inline testing::AssertionResult refused(const Outcome &outcome, const std::string &words,
                                        ksink_status status = KSINK_ERROR_INVALID_ARGUMENT) {
  if (outcome.status == status && outcome.message.find(words) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "wanted status " << status << " with \"" << words
                                     << "\", got " << outcome.status << ": " << outcome.message;
}

}  // namespace ksink::client
