// Each sink's load as a bar, inside the outline of its room.
#include <algorithm>

#include "format/numbers.hpp"
#include "report/pictures.hpp"
#include "report/svg.hpp"

namespace ksink::cli {

Picture draw_loads(const Answer &answer) {
  constexpr std::size_t kMostBars = 200;
  constexpr Box kBars{84, 34, kPictureWidth - 36, 214};
  const Plan &plan = answer.plan;
  const std::size_t k = plan.sinks.size();
  if (answer.sites.room.empty() || k > kMostBars) return {};
  const auto room_of = [&](std::size_t sink) { return answer.sites.room[plan.sinks[sink]]; };

  // One vast room would flatten every load.
  const double largest_load = *std::max_element(plan.loads.begin(), plan.loads.end());
  double top = largest_load;
  bool is_cut = false;
  for (std::size_t sink = 0; sink < k; ++sink) {
    const bool fits = room_of(sink) <= 4 * largest_load;
    if (fits) top = std::max(top, room_of(sink));
    is_cut = is_cut || !fits;
  }
  const Scale y{0, top > 0 ? top * 1.05 : 1, kBars.bottom, kBars.top};
  Svg svg;
  svg.left_axis(y, kBars, with_bracketed("Load and room", answer.sites.units.supply), 5);
  const double pitch = (kBars.right - kBars.left) / static_cast<double>(k);
  const double half = std::min(0.38 * pitch, 36.0);
  const bool numbered = k <= kMostNumberedSinks;
  bool is_overfull = false;
  for (std::size_t sink = 0; sink < k; ++sink) {
    const double x = kBars.left + pitch * (static_cast<double>(sink) + 0.5);
    const double load = plan.loads[sink];
    const double room = room_of(sink);
    svg.rect({x - half, y(std::min(load, room)), x + half, kBars.bottom},
             numbered ? "solid " + colour_class(sink) : "plain");
    if (load > room && plan.unserved_supplies[sink] > 0) {
      svg.rect({x - half, y(load), x + half, y(room)}, "excess");
      is_overfull = true;
    }
    if (room <= top) svg.rect({x - half, y(room), x + half, kBars.bottom}, "room");
    if (numbered) svg.marker({x, kBars.bottom + 18}, sink);
  }
  std::string caption = "Each bar is a sink's load, in path order, and its outline is the room.";
  if (is_overfull) caption += " Those in the pale part above an outline find no place.";
  if (is_cut) caption += " A bar with no outline has far more room than any load.";
  return {svg.finish(kBars.bottom + (numbered ? 36 : 10), "Each sink's load against its room"),
          caption};
}

}  // namespace ksink::cli
