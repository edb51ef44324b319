#include "solve/kernel_for.hpp"

namespace ksink {

std::unique_ptr<Kernel> make_non_confluent_kernel(const Sides &sides, bool fused) {
  return make_kernel<true>(sides, fused);
}

}  // namespace ksink
