// Lists of sites, and the sites at which sinks may and must go.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "model/types.hpp"
#include "support/search.hpp"

namespace ksink {

/// Rising site numbers: a view of a list, or a run of consecutive numbers that needs none.
class SiteList {
 public:
  static SiteList run(Site first, Site count) { return {nullptr, first, count}; }
  static SiteList of(const std::vector<Site> &sites) {
    return {sites.data(), 0, static_cast<Site>(sites.size())};
  }

  [[nodiscard]] Site size() const { return count_; }
  Site operator[](Site index) const {
    assert(index >= 0 && index < count_);
    return list_ != nullptr ? list_[index] : first_ + index;
  }

  /// How many of them come before `site`.
  [[nodiscard]] Site count_before(Site site) const {
    if (list_ == nullptr) return std::clamp(site - first_, 0, count_);
    return bisect(0, count_, [&](Site index) { return (*this)[index] >= site; });
  }

  [[nodiscard]] SiteList slice(Site first, Site end) const {
    return {list_ != nullptr ? list_ + first : nullptr, first_ + first, end - first};
  }

  /// The numbers last - site, rising. They are kept in `storage` if they need a list.
  SiteList mirrored(Site last, std::vector<Site> &storage) const {
    if (list_ == nullptr) return run(last - (first_ + count_ - 1), count_);
    storage.reserve(static_cast<std::size_t>(count_));
    for (Site index = count_ - 1; index >= 0; --index) storage.push_back(last - list_[index]);
    return of(storage);
  }

 private:
  SiteList(const Site *list, Site first, Site count) : list_(list), first_(first), count_(count) {}

  const Site *list_;
  Site first_;
  Site count_;
};

class SinkSites {
 public:
  /// `statuses` is empty or has one for each of the n sites.
  SinkSites(Site n, std::span<const SiteStatus> statuses) : n_(n), restricted_(!statuses.empty()) {
    for (Site site = 0; site < std::ssize(statuses); ++site) {
      const SiteStatus status = statuses[static_cast<std::size_t>(site)];
      if (status != SiteStatus::forbidden) allowed_.push_back(site);
      if (status == SiteStatus::required) required_.push_back(site);
    }
    if (std::ssize(allowed_) == n) {
      restricted_ = false;
      allowed_ = {};
    }
  }

  /// The required ones among them.
  [[nodiscard]] SiteList allowed() const {
    return restricted_ ? SiteList::of(allowed_) : SiteList::run(0, n_);
  }
  [[nodiscard]] SiteList required() const { return SiteList::of(required_); }

  [[nodiscard]] bool is_required(Site site) const { return next_required(site - 1) == site; }
  /// The first required site after `site`, or n.
  [[nodiscard]] Site next_required(Site site) const {
    const Site index = required().count_before(site + 1);
    return index < required().size() ? required()[index] : n_;
  }

 private:
  Site n_;
  bool restricted_;
  std::vector<Site> allowed_;
  std::vector<Site> required_;
};

}  // namespace ksink
