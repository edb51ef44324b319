#include "tree/segment/stretch.hpp"

namespace ksink::segment {

Stretch Stretch::single(const Line &line) {
  Stretch stretch{};
  stretch.from_ = stretch.last_from_ = {line.head, 0};
  stretch.last_line_ = line;
  return stretch;
}

Stretch Stretch::capped(const Path &path, const Node &node, const Line &first, Site last) {
  Stretch stretch{};
  stretch.first_ = first;
  stretch.capped_ = &node.capped;
  stretch.version_ = node.capped.version(first.pace);
  stretch.from_ = {first.head + 1, 0};
  stretch.last_line_ = stretch.shifted(stretch.capped_line(path, last));
  stretch.last_from_ = {stretch.last_line_.head, 0};
  return stretch;
}

Stretch Stretch::inner(std::span<const Corner> corners, const Line &first) {
  Stretch stretch{};
  stretch.first_ = first;
  stretch.corners_ = corners.data();
  stretch.corner_count_ = static_cast<Site>(corners.size());
  stretch.from_ = corners.front().from;
  stretch.last_line_ = stretch.shifted(corners.back().line);
  stretch.last_from_ = corners.back().from;
  return stretch;
}

Site Stretch::corner_at(Point at) const {
  if (!(at < last_from_)) return corner_count_ - 1;
  return bisect(0, corner_count_ - 1, [&](Site index) { return at < corners_[index + 1].from; });
}

/// As the node's first site sees it.
Line Stretch::capped_line(const Path &path, Site site) const {
  const Site head = capped_->head(version_, site);
  return {head, path.travel_time(first_.head, head), first_.pace};
}

Line Stretch::earlier_line_at(const Path &path, Point at) const {
  return shifted(capped_ != nullptr ? capped_line(path, at.site) : corners_[corner_at(at)].line);
}

/// TYPE II or TYPE IV: the integral as the node's first site sees it, from the node's start.
double Stretch::area_in_node(const Path &path, Point to) const {
  if (capped_ == nullptr) {
    const Corner &corner = corners_[corner_at(to)];
    return corner.area_before + path.area(corner.line, corner.from, to);
  }
  const Line line = capped_line(path, std::min(to.site, last_from_.site));
  return capped_->area_before(version_, line.head, line.pace) + path.area(line, {line.head, 0}, to);
}

double Stretch::area(const Path &path, Point to) const {
  if (!(from_ < last_from_)) return path.area(last_line_, from_, to);
  // The node's function lies below the sink's, so what is subtracted is less than the whole total.
  return (area_in_node(path, to) - area_in_node(path, from_)) +
         first_.time * path.supply_between(from_, to);
}

}  // namespace ksink::segment
