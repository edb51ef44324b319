// ksink-gis: makes a site table from roads and a layer of points.
#include <cstdio>
#include <filesystem>
#include <new>

#include "common/signals.hpp"
#include "common/streams.hpp"
#include "request/request.hpp"
#include "sites/merge.hpp"
#include "sites/remarks.hpp"

namespace ksink::gis {
namespace {

void tell(const std::string &message) { std::fprintf(stderr, "ksink-gis: %s\n", message.c_str()); }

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

void run(GdalSession &session, Request request) {
  check_files(request);
  cli::Output output(request.output);
  TableForm &form = request.form;
  Notes notes;
  const Route route = read_route(session, request.route, form.columns, notes);
  std::vector<Site> sites = read_sites(session, request.points, form.columns, notes);
  if (request.candidate_spacing && form.columns[Column::sink_cost]) {
    throw InputError(
        "the places of --candidates-every would have no cost, and the other candidates have one. "
        "Leave the costs out with --sink-cost-field \"\".");
  }
  snap_sites(sites, route, request.far, notes);
  warn_of_distances(sites, route, form.access_speed.has_value(), notes);
  notes.add(Severity::note, summary(sites, route));
  if (request.merge) merge_homes(sites, route, *request.merge, form.access_speed, notes);
  if (request.candidate_spacing)
    add_candidates(sites, route, *request.candidate_spacing, form.columns[Column::sink_room],
                   notes);
  sort_along(sites);
  form.columns[Column::start_delay] = form.columns[Column::entry_time] =
      form.access_speed.has_value();
  form.columns[Column::road_shape] = form.has_units;
  write_table(sites, route, form, output);
  output.commit();
  for (const cli::Note &note : notes.all) tell(note.message);
}

}  // namespace
}  // namespace ksink::gis

int main(int argc, char **argv) {
  using namespace ksink;
  using namespace ksink::gis;
  cli::prepare_streams();
  cli::clean_up_at_signals();
  std::optional<cli::Values> flags;
  try {
    GdalSession session;
    flags = cli::parse(gis_program(), {argv + (argc > 0 ? 1 : 0), argv + argc});
    if (flags) run(session, read_request(*flags));
    return 0;
  } catch (const Error &error) {
    tell(flags.value_or(cli::Values{}).explain(error.diagnostic));
    if (error.diagnostic.status == Status::invalid_argument)
      return static_cast<int>(cli::Exit::bad_usage);
  } catch (const cli::Failure &failure) {
    tell(failure.what());
    return static_cast<int>(failure.status());
  } catch (const std::bad_alloc &) {
    std::fputs("ksink-gis: out of memory. Cut out the area that you need.\n", stderr);
  } catch (const std::exception &error) {
    tell(error.what());
  }
  return static_cast<int>(cli::Exit::bad_input);
}
