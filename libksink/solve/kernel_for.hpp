// The template behind every Kernel. Each flow model instantiates it in a file of its own.
#pragma once

#include <optional>

#include "solve/kernel.hpp"
#include "solve/layer_step.hpp"

namespace ksink {

template <bool Split, Charge Kind, bool Fused>
class KernelFor final : public Kernel {
 public:
  explicit KernelFor(const Sides &sides) : sides_(sides) {}

  Swept sweep(Side toward, const Course &course, double penalty, Finish finish, Reached *reached,
              const std::function<void(double)> &tick) const override {
    Swept swept;
    Runner<Fused>()(
        [&] { swept = ksink::sweep(steps(toward), course, penalty, finish, reached, tick); });
    return swept;
  }

  std::int64_t extend(const Course &course, const monge::Layer &layer, monge::Layer &next,
                      Site *previous, const Control &control) override {
    if (!layer_step_) layer_step_.emplace(steps(Side::right), course, control);
    return layer_step_->extend(layer, next, previous);
  }

  [[nodiscard]] double whole(Side side, Site sink, Site end) const override {
    return SideCosts<Kind, false>(sides_[static_cast<unsigned>(side)]).whole(sink, end);
  }

 private:
  using Steps = HalfSteps<SideCosts<Kind, Fused>, Split>;

  [[nodiscard]] Steps steps(Side toward) const {
    const auto ahead = static_cast<unsigned>(toward);
    return {sides_[ahead], sides_[1 - ahead]};
  }

  Sides sides_;
  std::optional<LayerStep<Steps>> layer_step_;
};

template <bool Split, Charge Kind>
std::unique_ptr<Kernel> make_kernel(const Sides &sides, [[maybe_unused]] bool fused) {
#if defined(KSINK_ALWAYS_FUSED)
  return std::make_unique<KernelFor<Split, Kind, true>>(sides);
#else
#ifndef KSINK_NEVER_FUSED
  if (fused) return std::make_unique<KernelFor<Split, Kind, true>>(sides);
#endif
  return std::make_unique<KernelFor<Split, Kind, false>>(sides);
#endif
}

template <bool Split>
std::unique_ptr<Kernel> make_kernel(const Sides &sides, bool fused) {
  if (sides[0].squares != nullptr) return make_kernel<Split, Charge::squared_time>(sides, fused);
  if (sides[0].late_sites != nullptr) return make_kernel<Split, Charge::lateness>(sides, fused);
  return make_kernel<Split, Charge::time>(sides, fused);
}

}  // namespace ksink
