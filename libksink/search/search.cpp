#include "search/search.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

namespace ksink {

LargestRooms largest_rooms(const Goal &goal, const SinkSites &sites, Site k) {
  assert(k >= sites.required().size() && k <= sites.allowed().size());
  LargestRooms largest;
  std::vector<double> rooms;
  for (Site index = 0; index < sites.allowed().size(); ++index) {
    const Site site = sites.allowed()[index];
    if (sites.is_required(site)) largest.sum += goal.room(site);
    if (!sites.is_required(site)) rooms.push_back(goal.room(site));
  }
  std::sort(rooms.begin(), rooms.end(), std::greater());
  rooms.resize(static_cast<std::size_t>(k - sites.required().size()));
  for (const double room : rooms) largest = {largest.sum + room, room};
  return largest;
}

}  // namespace ksink
