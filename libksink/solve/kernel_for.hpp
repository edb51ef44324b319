// The template behind every Kernel. Each flow model instantiates it in a file of its own.
#pragma once

#include <optional>

#include "solve/kernel.hpp"
#include "solve/layer_step.hpp"

namespace ksink {

template <bool Split, bool Squared, bool Fused>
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
    return SideCosts<Squared, false>(sides_[static_cast<unsigned>(side)]).whole(sink, end);
  }

 private:
  using Steps = HalfSteps<SideCosts<Squared, Fused>, Split>;

  [[nodiscard]] Steps steps(Side toward) const {
    const auto ahead = static_cast<unsigned>(toward);
    return {sides_[ahead], sides_[1 - ahead]};
  }

  Sides sides_;
  std::optional<LayerStep<Steps>> layer_step_;
};

template <bool Split>
std::unique_ptr<Kernel> make_kernel(const Sides &sides, [[maybe_unused]] bool fused) {
  const bool squared = sides[0].squares != nullptr;
#ifndef KSINK_NEVER_FUSED
  if (fused && squared) return std::make_unique<KernelFor<Split, true, true>>(sides);
  if (fused) return std::make_unique<KernelFor<Split, false, true>>(sides);
#endif
  if (squared) return std::make_unique<KernelFor<Split, true, false>>(sides);
  return std::make_unique<KernelFor<Split, false, false>>(sides);
}

}  // namespace ksink
