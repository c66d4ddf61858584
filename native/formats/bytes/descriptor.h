#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "base/control.h"
#include "base/error.h"

namespace replique::formats {

// Throws InvalidArgument for a NUL, which would silently end the path.
std::filesystem::path pathFromUtf8(const std::string& path);

struct ClosedPipe : Error {
  ClosedPipe() : Error(ErrorCode::IoError, "cannot write: the pipe has no reader") {}
};

// An open file. This is the one place that knows the system's calls. Failures are IoErrors. A wait
// on a pipe ends when the job is interrupted, except on Windows.
class Descriptor {
 public:
  enum class Mode : std::uint8_t { Read, Create, Existing };

  // Create makes a file that must not exist; Existing opens one for writing, as it is.
  Descriptor(const std::filesystem::path& path, Mode mode);
  // Standard input (0) or output (1), which stays open.
  explicit Descriptor(int number);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  // Of a regular file; otherwise kUnknownSize.
  std::uint64_t size() const { return size_; }

  std::size_t read(std::span<char> room, const Control& control) const;
  void write(std::string_view bytes, const Control& control) const;
  // Both return when what was written is on the disk.
  void sync() const;
  void syncAndClose();

 private:
  void inspect();
  void await(bool writing, const Control& control) const;

  int number_;
  bool owned_;
  std::uint64_t size_ = 0;
};

}  // namespace replique::formats
