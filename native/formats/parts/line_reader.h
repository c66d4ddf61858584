#pragma once

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/edge_rule.h"

namespace replique::formats {

// What every reader with state of its own starts from.
class LineReader {
 public:
  LineReader(Input& input, const ReadOptions& options) : input_(input), options_(options) {}

 protected:
  Input& input_;
  const ReadOptions& options_;
  const Control& control_ = input_.control();
  Lines lines_{input_};
  Warnings warnings_;
  EdgeRule rule_{options_, warnings_};
};

// A Format's `read`, from such a class.
template <typename Reader>
GraphFile readWith(Input& input, const ReadOptions& options) {
  return Reader(input, options).read();
}

}  // namespace replique::formats
