// The departure curve of a run or of a saved plan, in its unit of time.
#pragma once

#include <cstddef>
#include <vector>

namespace ksink::cli {

struct DepartureCurve {
  bool is_rayleigh = false;
  std::vector<double> times;  ///< For a Rayleigh curve, its start and its sigma. Empty for none.
  std::vector<double> shares;

  /// When the last sets off. A Rayleigh curve is cut at four sigma.
  [[nodiscard]] double end() const {
    if (is_rayleigh) return times[0] + 4 * times[1];
    std::size_t last = 0;
    while (last + 1 < shares.size() && shares[last] < 1) ++last;
    return times.empty() ? 0 : times[last];
  }

  /// Whether anyone sets off after time 0.
  [[nodiscard]] bool takes_time() const { return end() > 0; }
};

}  // namespace ksink::cli
