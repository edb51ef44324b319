#include "solve/kernel.hpp"

#include <optional>

#include "solve/layer_step.hpp"

namespace ksink {
namespace {

template <bool Split>
class KernelFor final : public Kernel {
 public:
  KernelFor(const Sides &sides, bool fused) : sides_(sides), reads_(cost_reads_for(sides, fused)) {}

  std::unique_ptr<Sweep> sweep(Side toward, const Course &course, double penalty,
                               Ways &ways) const override {
    return std::make_unique<SweepOver<Steps>>(steps(toward), course, penalty, ways);
  }

  [[nodiscard]] bool shares_sites() const override { return Split; }

  std::int64_t extend(const Course &course, const monge::Layer &layer, monge::Layer &next,
                      Site *previous, const Control &control) override {
    if (!layer_step_) layer_step_.emplace(steps(Side::right), course, control);
    return layer_step_->extend(layer, next, previous);
  }

  [[nodiscard]] double whole(Side side, Site sink, Site end) const override {
    return reads_.whole(&sides_[static_cast<unsigned>(side)], sink, end);
  }

 private:
  using Steps = HalfSteps<Split>;

  [[nodiscard]] Steps steps(Side toward) const { return {reads_, sides_, toward}; }

  Sides sides_;
  CostReads reads_;
  std::optional<LayerStep<Steps>> layer_step_;
};

}  // namespace

std::unique_ptr<Kernel> make_kernel(const Sides &sides, Flow flow, bool fused) {
  if (flow == Flow::confluent) return std::make_unique<KernelFor<false>>(sides, fused);
  return std::make_unique<KernelFor<true>>(sides, fused);
}

}  // namespace ksink
