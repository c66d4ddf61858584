#pragma once

namespace replique::formats {

// What gzip needs of zlib.h.
//
// Node exports its own zlib to addons, and that is the one used. Under a runtime that does not, it
// is the system's. Either is found when first needed, so no build needs zlib's header or library.
struct Zlib {
  static constexpr int kOk = 0;
  static constexpr int kStreamEnd = 1;
  static constexpr int kMemoryError = -4;
  static constexpr int kBufferError = -5;
  static constexpr int kLargestWindowInGzip = 15 + 16;
  static constexpr const char* kMajorVersion = "1";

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

  int (*start)(Stream* stream, int windowBits, const char* version, int streamBytes);
  int (*inflate)(Stream* stream, int flush);
  int (*reset)(Stream* stream);
  int (*end)(Stream* stream);
};

// Throws IoError if the process has none.
const Zlib& zlib();

}  // namespace replique::formats
