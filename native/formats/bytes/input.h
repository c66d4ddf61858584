#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/control.h"
#include "base/memory.h"

namespace replique::formats {

constexpr std::uint64_t kUnknownSize = std::numeric_limits<std::uint64_t>::max();

// A stream of bytes: a file, memory, or a decoding of another stream.
class Source {
 public:
  virtual ~Source() = default;

  // Fills some of `room`, which has at least kLeastRoom bytes. Returns 0 only at the end.
  virtual std::size_t read(std::span<char> room, const Control& control) = 0;
  // How many bytes of the file, as it is stored, have been read.
  virtual std::uint64_t storedBytes() const = 0;
  // A bound on the length of the whole stream, or kUnknownSize.
  virtual std::uint64_t mostBytes() const = 0;
  // Says that a header has promised `bytes`, which may pack better than text does.
  virtual void expect(std::uint64_t /*bytes*/) {}

  static constexpr std::size_t kLeastRoom = 16;
};

// The bytes must outlive it.
std::unique_ptr<Source> memorySource(std::string_view bytes);
// The path is UTF-8; with none it is standard input.
std::unique_ptr<Source> fileSource(const std::optional<std::string>& path);

// A window that slides over a source.
class Input {
 public:
  Input(std::unique_ptr<Source> source, const Control& control)
      : source_(std::move(source)), control_(&control) {}

  // The next `count` bytes, or all that are left. They stay valid until the next peek, and 64 more
  // bytes may be loaded past their end.
  std::string_view peek(std::size_t count) {
    if (end_ - begin_ < count && !ended_) fill(count);
    return {window_.data() + begin_, std::min(count, end_ - begin_)};
  }
  // What has been read and not yet passed over.
  std::string_view arrived() const { return {window_.data() + begin_, end_ - begin_}; }
  // Passes over bytes that have been peeked at.
  void skip(std::size_t count) { begin_ += count; }

  Source& source() const { return *source_; }
  const Control& control() const { return *control_; }

 private:
  void fill(std::size_t count);

  std::unique_ptr<Source> source_;
  const Control* control_;
  Buffer<char> window_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

}  // namespace replique::formats
