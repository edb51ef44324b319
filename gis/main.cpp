// ksink-gis: makes a site table from roads and a layer of points.
#include <filesystem>

#include "common/signals.hpp"
#include "common/streams.hpp"
#include "request/request.hpp"
#include "sites/steps.hpp"

namespace ksink::gis {
namespace {

/// A list takes several lines.
void tell(std::string_view message) { cli::write_utf8(stderr, text("ksink-gis: ", message, '\n')); }

bool same_file(const std::string &one, const std::string &other) {
  std::error_code missing;
  return std::filesystem::equivalent(cli::path_from_utf8(one), cli::path_from_utf8(other), missing);
}

void check_files(Request &request) {
  Source &roads = request.route.roads.source;
  for (Source *source : {&roads, &request.points.source, &request.points.shelters}) {
    if (same_file(request.output, source->path))
      throw InputError(
          "-o names one of the input files, which would be lost. Choose another name.");
    if (source != &roads && same_file(roads.path, source->path))
      roads.shared = source->shared = true;
  }
}

void make_table(const cli::Values &flags) {
  GdalSession session;
  Request request = read_request(flags);
  check_files(request);
  cli::Output output(request.output);
  TableForm &form = request.form;
  Notes notes;
  const auto [route, roads] = read_corridor(session, request.route, form, notes);
  std::vector<Site> sites = read_sites(session, request.points, form, notes);
  if (request.candidate_spacing && form.columns[Column::sink_cost]) {
    throw InputError(
        "the places of --candidates-every would have no cost, and the other candidates have one. "
        "Leave the costs out with --sink-cost-field \"\".");
  }
  snap_sites(sites, route, request.far, notes);
  warn_of_distances(sites, route, form.access_speed.has_value(), notes);
  warn_of_side_roads(sites, roads, notes);
  notes.add(Severity::note, summary(sites, route));
  if (request.merge) merge_homes(sites, route, *request.merge, form.access_speed, notes);
  if (request.candidate_spacing)
    add_candidates(sites, route, *request.candidate_spacing, form.columns[Column::sink_room],
                   notes);
  sort_along(sites);
  form.columns[Column::start_delay] = form.columns[Column::entry_time] =
      form.access_speed.has_value();
  // Without its unit, ksink could not tell that a count or a flow needs converting.
  const std::string &flow = form.units[Column::capacity];
  const units::Count counts = units::read_unit(flow, Dimension::rate).count;
  if (counts.multiple() != 1 ||
      (!flow.empty() &&
       unit_of_count(counts, form.units[Column::supply]) != form.units[Column::supply]))
    form.has_units = true;
  form.columns[Column::road_shape] = form.has_units;
  write_table(sites, route, form, notes, output);
  output.commit();
  for (const cli::Note &note : notes.all) tell(note.message);
}

}  // namespace
}  // namespace ksink::gis

int main(int argc, char **argv) {
  using namespace ksink;
  cli::clean_up_at_signals();
  return cli::run(gis::gis_program(), {argv + (argc > 0 ? 1 : 0), argv + argc}, gis::make_table,
                  gis::tell);
}
