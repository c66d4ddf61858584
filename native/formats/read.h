#pragma once

#include <exception>
#include <memory>

#include "formats/bytes/input.h"
#include "formats/format.h"

namespace replique {

struct FormatChoice {
  const formats::Format* format = nullptr;
  const formats::Format* other = nullptr;  // the next best, which an error names,
  bool isClose = false;                    // and a warning too
};

// An open input, gzipped or not, which is read once and as a stream. Each call may come from
// another job. They throw ParseError, IoError, LimitExceeded, InvalidOption or OutOfMemory.
class Reader {
 public:
  enum class Purpose : std::uint8_t {
    Graph,
    Graphs,  // any number
    Bytes,   // to be decoded elsewhere, so it has no format
  };

  Reader(std::unique_ptr<formats::Source> source, ReadOptions options, Purpose purpose,
         const Control& control);

  // Null for Purpose::Bytes.
  const formats::Format* format() const { return choice_.format; }

  // These two need a format that has a reader.
  GraphFile graph(const Control& control);
  // Those that have arrived, up to `most` of them or about a megabyte. None at the end.
  std::vector<GraphFile> someGraphs(const Control& control, std::size_t most = 256);

  // The next bytes, which last until the next call. None at the end. Where it can, it stops after
  // an ASCII character.
  std::string_view someBytes(const Control& control);

 private:
  const Control& follow(const Control& job) {
    return job_.emplace(job, Control::Anew{Control::kNoLimit});
  }
  void chooseFormat();

  // Stands for the job of the latest call, so that what outlives a job can keep one reference.
  std::optional<Control> job_;
  formats::Input input_;
  ReadOptions options_;
  FormatChoice choice_;
  std::uint64_t line_ = 1;  // among many graphs
  bool ended_ = false;
  std::exception_ptr failure_;  // that came after the last batch
};

}  // namespace replique
