#include "solve/kernel_for.hpp"

namespace ksink {

std::unique_ptr<Kernel> make_confluent_kernel(const Sides &sides, bool fused) {
  return make_kernel<false>(sides, fused);
}

}  // namespace ksink
