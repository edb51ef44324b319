#include "input/osm_file.hpp"

#include <osmium/io/pbf_input.hpp>

#include <array>

#include "input/formats.hpp"
#include "input/xml.hpp"
#include "options/words.hpp"

namespace ksink::gis {
namespace {

using Visit = std::function<void(OsmObject &)>;

void start_object(OsmObject &object, std::int64_t id) {
  object.id = id;
  object.members.clear();
  object.tags.clear();
}

std::int64_t id_in(const Element &element, std::string_view attribute) {
  if (const auto id = cli::to_integer(element[attribute])) return *id;
  throw InputError(text("the file is damaged: a <", element.name, "> has no whole number as its ",
                        attribute, "."));
}

/// libosmium does not see the mark by which an editor keeps a deleted object in its file.
void read_osm_xml(const std::string &path, OsmKind kind, const Visit &visit) {
  const std::string_view wanted =
      std::array{"node", "way", "relation"}[static_cast<std::size_t>(kind)];
  OsmObject object;
  bool is_inside = false;
  const auto start = [&](const Element &element) {
    if (element.name == wanted) {
      is_inside = element["action"] != "delete" && element["visible"] != "false";
      if (is_inside) start_object(object, id_in(element, "id"));
      if (is_inside && kind == OsmKind::node)
        object.place = {element.degrees("lon"), element.degrees("lat")};
    } else if (is_inside && element.name == "tag") {
      object.tags.emplace_back(element["k"], element["v"]);
    } else if (is_inside &&
               (element.name == "nd" ? kind == OsmKind::way : element["type"] == "way")) {
      object.members.push_back(id_in(element, "ref"));
    }
  };
  read_xml(path, start, [&](std::string_view name) {
    if (name == wanted && std::exchange(is_inside, false)) visit(object);
  });
}

void copy_object(const osmium::OSMObject &from, OsmObject &to) {
  start_object(to, from.id());
  for (const osmium::Tag &tag : from.tags()) to.tags.emplace_back(tag.key(), tag.value());
  if (from.type() == osmium::item_type::node) {
    const osmium::Location place = static_cast<const osmium::Node &>(from).location();
    to.place = {place.lon_without_check(), place.lat_without_check()};
  } else if (from.type() == osmium::item_type::way) {
    for (const osmium::NodeRef &node : static_cast<const osmium::Way &>(from).nodes())
      to.members.push_back(node.ref());
  } else {
    for (const auto &member : static_cast<const osmium::Relation &>(from).members()) {
      if (member.type() == osmium::item_type::way) to.members.push_back(member.ref());
    }
  }
}

void read_pbf(const std::string &path, OsmKind kind, const Visit &visit) {
  namespace bits = osmium::osm_entity_bits;
  const auto refuse = [](const std::exception &cause) {
    throw InputError(
        text("the file is damaged (", printable(cause.what(), 200), "). Fetch it again."));
  };
  try {
    osmium::io::Reader reader(
        osmium::io::File(path, "pbf"),
        std::array{bits::node, bits::way, bits::relation}[static_cast<std::size_t>(kind)]);
    if (reader.header().has_multiple_object_versions())
      throw InputError("it holds the history of the map. Give an extract of one date.");
    OsmObject object;
    while (osmium::memory::Buffer buffer = reader.read()) {
      for (const osmium::OSMObject &each : buffer.select<osmium::OSMObject>()) {
        copy_object(each, object);
        if (each.visible()) visit(object);
      }
    }
    reader.close();
  } catch (const osmium::io_error &error) {
    refuse(error);
  } catch (const protozero::exception &error) {
    refuse(error);
  }
}

}  // namespace

void read_osm(const std::string &path, OsmKind kind, const Visit &visit) {
  (start_of(path).find("OSMHeader") < 20 ? read_pbf : read_osm_xml)(path, kind, visit);
}

}  // namespace ksink::gis
