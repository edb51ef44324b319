// Which search takes a goal.
#pragma once

#include "search/plain/search.hpp"
#include "search/zones/search.hpp"

namespace ksink {

/// All that the searches of one call share. It must outlive them.
struct Searches {
  const Tree &tree;
  SquaresBySide &squares;
  Method method;
  SinkSites sites;
  Control &control;
  Work &work;

  /// For a goal that check_supported() has passed.
  [[nodiscard]] std::unique_ptr<Search> operator()(const Goal &goal) const {
    if (!goal.is_zoned())
      return make_plain_search(tree, squares, method, goal.flow, sites, control, work);
    return zones::make_search(dynamic_cast<const TakeoverTree &>(tree), goal, sites, control, work);
  }
};

}  // namespace ksink
