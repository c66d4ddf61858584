#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace replique {

enum class ErrorCode : std::uint8_t {
  InvalidArgument,
  InvalidOption,
  ParseError,
  IoError,
  LimitExceeded,
  OutOfMemory,
  Internal,
};

// A fault to show to the user. `line` is the 1-based line of a bad file, or 0.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, std::uint64_t line = 0)
      : std::runtime_error(message), code_(code), line_(line) {}

  ErrorCode code() const { return code_; }
  std::uint64_t line() const { return line_; }

 private:
  ErrorCode code_;
  std::uint64_t line_;
};

}  // namespace replique
