#include "formats/bytes/zlib.h"

#include <new>
#include <optional>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include "base/error.h"

namespace replique::formats {
namespace {

// From zlib.h.
constexpr int kOk = 0;
constexpr int kStreamEnd = 1;
constexpr int kMemoryError = -4;
constexpr int kBufferError = -5;
constexpr int kLargestWindowInGzip = 15 + 16;
constexpr const char* kMajorVersion = "1";

struct Functions {
  int (*start)(void* stream, int windowBits, const char* version, int streamBytes);
  int (*inflate)(void* stream, int flush);
  int (*reset)(void* stream);
  int (*end)(void* stream);
};

#ifdef _WIN32
void* host() { return GetModuleHandleW(nullptr); }
void* systemZlib() { return nullptr; }
void* symbolIn(void* module, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(module), name));
}
#else
void* host() { return dlopen(nullptr, RTLD_LAZY); }
void* systemZlib() {
#ifdef __APPLE__
  return dlopen("/usr/lib/libz.1.dylib", RTLD_LAZY | RTLD_LOCAL);
#else
  return dlopen("libz.so.1", RTLD_LAZY | RTLD_LOCAL);
#endif
}
void* symbolIn(void* module, const char* name) { return dlsym(module, name); }
#endif

std::optional<Functions> functionsIn(void* module) {
  const auto find = [module]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(symbolIn(module, name));
    return function != nullptr;
  };
  Functions found{};
  const bool all = module && find(found.start, "inflateInit2_") && find(found.inflate, "inflate") &&
                   find(found.reset, "inflateReset") && find(found.end, "inflateEnd");
  return all ? std::optional(found) : std::nullopt;
}

const std::optional<Functions>& zlib() {
  static const std::optional<Functions> functions = [] {
    const auto own = functionsIn(host());
    return own ? own : functionsIn(systemZlib());
  }();
  return functions;
}

}  // namespace

Inflater::Inflater() {
  const int status =
      zlib() ? zlib()->start(&stream_, kLargestWindowInGzip, kMajorVersion, sizeof stream_) : -1;
  if (status == kMemoryError) throw std::bad_alloc();
  if (status != kOk) {
    throw Error(ErrorCode::IoError,
                "cannot read gzip, as this runtime has no zlib; unpack it first");
  }
}

Inflater::~Inflater() { zlib()->end(&stream_); }

Inflater::Step Inflater::inflate(std::string_view packed, std::span<char> room) {
  stream_.nextIn = packed.data();
  stream_.availableIn = unsigned(packed.size());
  stream_.nextOut = room.data();
  stream_.availableOut = unsigned(room.size());
  const int status = zlib()->inflate(&stream_, 0);
  if (status == kMemoryError) throw std::bad_alloc();
  Step step{packed.size() - stream_.availableIn, room.size() - stream_.availableOut,
            status == kStreamEnd, nullptr};
  if (step.ended) {
    zlib()->reset(&stream_);
  } else if (status != kOk && status != kBufferError) {
    step.fault = stream_.message ? stream_.message : "it is not valid";
  }
  return step;
}

}  // namespace replique::formats
