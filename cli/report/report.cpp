#include "report/report.hpp"

#include <array>

namespace ksink::cli {

void Writer::flush() {
  output_.write(pending_);
  pending_.clear();
}

void write_report(const Answer &answer, Output &output) {
  constexpr std::array kByFormat{write_text, write_json, write_csv, write_geojson, write_html};
  Writer out(output);
  kByFormat.at(static_cast<std::size_t>(answer.request.format))(answer, out);
  out.flush();
}

}  // namespace ksink::cli
