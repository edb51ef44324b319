#include "input/points.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

/// Only a layer of shelters has its room read unasked.
Choice room_choice(const Layer &layer, const PointsRequest &request) {
  if (request.room_field || request.shelters.path.empty()) return request.room_field.value_or("");
  for (const std::string &name : attribute_names(layer)) {
    if (find_attribute(layer, "sink_room") < 0 &&
        is_among(folded(name), facts_of(Column::sink_room).synonyms))
      return name;
  }
  return {};
}

/// What a layer says about a sink at each of its points.
class SinkFields {
 public:
  SinkFields(const Layer &layer, const PointsRequest &request, Columns &columns, Notes &notes)
      : cost_(layer, request.sink_cost_field, Column::sink_cost, "--sink-cost-field", notes),
        status_(layer, request.status_field, Column::status, "--status-field", notes),
        room_(layer, room_choice(layer, request), Column::sink_room, "--room-field", notes) {
    columns[Column::sink_cost] = cost_.present();
    columns[Column::status] = columns[Column::status] || status_.present();
    columns[Column::sink_room] = room_.present();
    if (!room_.present() && !request.room_field) offer_room(layer, notes);
  }

  void read(OGRFeatureH feature, Site &site) const {
    const std::optional<SiteStatus> status = status_in(status_.text(feature));
    if (!status) {
      status_.refuse(feature, fmt::format(R"({} To leave it out, give --status-field "".)",
                                          facts_of(Column::status).remedy));
    }
    site.status = *status;
    if (!room_.text(feature).empty()) site.room = room_.number(feature);
    // As in a table, only a site whose fate is fixed may lack a cost.
    const bool is_open = site.status == SiteStatus::candidate && (site.room || !room_.present());
    if (cost_.present() && (is_open || !cost_.text(feature).empty()))
      site.sink_cost = cost_.number(feature);
  }

 private:
  static void offer_room(const Layer &layer, Notes &notes) {
    for (const std::string &name : attribute_names(layer)) {
      const std::string key = folded(name);
      if (key.find("capac") == std::string::npos &&
          !is_among(key, "room sinkroom places beds spaces cap evaccap maxpersons"))
        continue;
      notes.warn(
          "the attribute {0} was not read, so shelters hold any number. If it says how many one "
          "holds, give --room-field {0}.",
          excerpt(name));
    }
  }

  Attribute cost_;
  Attribute status_;
  Attribute room_;
};

/// Whether a count was withheld: it is empty, a mark such as "*" or "<5", or a code such as -999.
bool is_suppressed(const std::string &text) {
  return std::none_of(text.begin(), text.end(), is_digit) || text.starts_with('<') ||
         text.starts_with("\xE2\x89\xA4") || text.starts_with('-');
}

/// A census calls its count POP20 or pop_2020. That serves if it is the only attribute that could.
Choice supply_choice(const Layer &layer, const PointsRequest &request, Notes &notes) {
  if (request.supply) return "";
  if (request.supply_field) return request.supply_field;
  std::vector<std::string> dated;
  for (const std::string &name : attribute_names(layer)) {
    if (is_word(name, "supply") || is_among(name, facts_of(Column::supply).synonyms)) return {};
    const std::string key = folded(name);
    if (is_among(key.substr(0, key.find_last_not_of("0123456789") + 1), "pop population"))
      dated.push_back(name);
  }
  if (dated.size() != 1) return {};
  notes.note("took the supply from {}.", excerpt(dated.front()));
  return dated.front();
}

class SupplyField {
 public:
  SupplyField(const Layer &layer, const PointsRequest &request, Notes &notes)
      : request_(request),
        field_(layer, supply_choice(layer, request, notes), Column::supply, "--supply-field",
               notes) {
    if (!field_.present() && !request.supply)
      field_.refuse_missing("for the supply, such as \"population\"",
                            " If each point is one person, give --supply 1.");
  }

  double read(OGRFeatureH feature) {
    if (request_.supply) return *request_.supply;
    const std::string text = field_.text(feature);
    if (!is_suppressed(text) || text == "-0") return field_.number(feature);
    if (!request_.missing_supply) {
      field_.refuse(feature,
                    "Give how many start there. If the count was withheld, give what to put in its "
                    "place, as in --missing-supply 0.");
    }
    ++missing_;
    return *request_.missing_supply;
  }

  void note_missing(Notes &notes) const {
    if (missing_ == 0) return;
    notes.note("gave a supply of {} to {} with a missing or withheld count.",
               request_.missing_supply.value_or(0), counted(missing_, "point"));
  }

 private:
  const PointsRequest &request_;
  Attribute field_;
  std::size_t missing_ = 0;
};

/// Adds a site for each feature, and lets `finish` read what else it has.
void add_points(Layer &layer, const Choice &name_field, Origin origin, std::vector<Site> &sites,
                Columns &columns, Notes &notes,
                const std::function<void(OGRFeatureH, Site &)> &finish) {
  const Attribute name(layer, name_field, Column::name, "--name-field", notes);
  columns[Column::name] = columns[Column::name] || name.present();
  const bool any = layer.for_each(
      [&](const Feature &feature) {
        if (feature.parts.size() > 1) {
          throw InputError("it has several points and one supply. Split it into single points.");
        }
        Site &site = sites.emplace_back();
        site.origin = origin;
        site.feature = feature.number;
        site.place = feature.parts.front().front();
        site.name = name.text(feature.handle);
        finish(feature.handle, site);
      },
      notes);
  if (!any) throw InputError("the layer holds no points. Give one that does.");
  if (name.recoded() == 0) return;
  notes.note("read {} as Windows-1252. If they look wrong, export as UTF-8.",
             counted(name.recoded(), "name"));
}

/// The user's choice of an attribute, if this layer has it, and otherwise the usual one.
Choice if_present(const Layer &layer, const Choice &choice) {
  return choice && !choice->empty() && find_attribute(layer, *choice) < 0 ? Choice{} : choice;
}

}  // namespace

std::vector<Site> read_sites(GdalSession &session, const PointsRequest &request, Columns &columns,
                             Notes &notes) {
  const bool has_shelters = !request.shelters.path.empty();
  for (const Column always : {Column::position, Column::supply, Column::lon, Column::lat})
    columns[always] = true;
  columns[Column::status] = has_shelters;
  std::vector<Site> sites;
  // One name field serves both layers, and only one of them need have it.
  const bool homes_have_name_field = from_file(session, request.source, notes, [&](Notes &own) {
    Layer layer(session, request.source, Kind::points);
    SupplyField supply(layer, request, own);
    std::optional<SinkFields> sink;
    if (!has_shelters) {
      sink.emplace(layer, request, columns, own);
    } else if (find_attribute(layer, "status") >= 0) {
      own.note("its \"status\" was not read: with --shelters, no home is a candidate.");
    }
    const Choice name = has_shelters ? if_present(layer, request.name_field) : request.name_field;
    add_points(layer, name, Origin::points, sites, columns, own,
               [&](OGRFeatureH feature, Site &site) {
                 site.supply = supply.read(feature);
                 site.status = SiteStatus::forbidden;
                 if (sink) sink->read(feature, site);
               });
    supply.note_missing(own);
    return name.has_value();
  });
  if (!has_shelters) return sites;
  return from_file(session, request.shelters, notes, [&](Notes &own) {
    Layer layer(session, request.shelters, Kind::shelters);
    const SinkFields sink(layer, request, columns, own);
    add_points(layer,
               homes_have_name_field ? if_present(layer, request.name_field) : request.name_field,
               Origin::shelters, sites, columns, own,
               [&](OGRFeatureH feature, Site &site) { sink.read(feature, site); });
    return std::move(sites);
  });
}

}  // namespace ksink::gis
