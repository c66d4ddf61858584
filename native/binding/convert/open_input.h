#pragma once

#include <memory>
#include <optional>

#include "formats/read.h"

namespace replique::binding {

// One job uses it at a time.
struct OpenInput {
  Buffer<std::uint8_t> content;  // unless it is a file
  std::optional<Reader> reader;
};
// What the InputHandle of lib/io/native.ts wraps.
using InputHandle = std::shared_ptr<OpenInput>;

}  // namespace replique::binding
