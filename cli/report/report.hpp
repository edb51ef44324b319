// Writes an answer in each format.
#pragma once

#include <string>
#include <string_view>

#include "answer/answer.hpp"
#include "common/output.hpp"

namespace ksink::cli {

/// Gathers small pieces into large writes, and stops at Ctrl-C.
class Writer {
 public:
  explicit Writer(Output &output) : output_(output) {}

  Writer &operator<<(std::string_view piece) {
    pending_ += piece;
    if (pending_.size() >= kBlock) flush();
    return *this;
  }

  void flush();

 private:
  static constexpr std::size_t kBlock = std::size_t{1} << 16U;
  Output &output_;
  std::string pending_;
};

void write_text(const Answer &answer, Writer &out);
void write_csv(const Answer &answer, Writer &out);
void write_json(const Answer &answer, Writer &out);
void write_geojson(const Answer &answer, Writer &out);
void write_html(const Answer &answer, Writer &out);

/// In the format that the request names.
void write_report(const Answer &answer, Output &output);

}  // namespace ksink::cli
