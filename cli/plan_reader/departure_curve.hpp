// The departure curve of a run or of a saved plan, in its unit of time.
#pragma once

#include <cstddef>
#include <vector>

namespace ksink::cli {

struct DepartureCurve {
  bool is_rayleigh = false;
  std::vector<double> times;  ///< For a Rayleigh curve, its start and its sigma. Empty for none.
  std::vector<double> shares;

  /// Whether anyone sets off after time 0.
  [[nodiscard]] bool takes_time() const {
    for (std::size_t i = 1; i < shares.size(); ++i) {
      if (times[i] > 0 && shares[i - 1] < 1) return true;
    }
    return is_rayleigh;
  }
};

}  // namespace ksink::cli
