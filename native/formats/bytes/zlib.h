#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace replique::formats {

// zlib's inflate, for one gzip member after another.
//
// Node exports its own zlib to addons, and that is the one used. Under a runtime that does not, it
// is the system's. Either is found when first needed, so no build needs zlib's header or library.
class Inflater {
 public:
  // Throws IoError if the process has no zlib.
  Inflater();
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater();

  struct Step {
    std::size_t taken;
    std::size_t written;
    bool ended;         // the member, whose checksum was right; the next call starts another
    const char* fault;  // or null
  };
  // Both are shorter than 4 GiB.
  Step inflate(std::string_view packed, std::span<char> room);

 private:
  // The layout of z_stream, which has not changed since zlib 1.0. zlib checks its size.
  struct Stream {
    const char* nextIn;
    unsigned availableIn;
    unsigned long totalIn;
    char* nextOut;
    unsigned availableOut;
    unsigned long totalOut;
    const char* message;
    void* state;
    void* allocate;
    void* release;
    void* opaque;
    int dataType;
    unsigned long checksum;
    unsigned long reserved;
  };

  Stream stream_{};
};

}  // namespace replique::formats
