#include "formats/bytes/zlib.h"

#include <optional>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include "base/error.h"

namespace replique::formats {
namespace {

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

std::optional<Zlib> functionsIn(void* module) {
  const auto find = [module]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(symbolIn(module, name));
    return function != nullptr;
  };
  Zlib found{};
  const bool all = module && find(found.start, "inflateInit2_") && find(found.inflate, "inflate") &&
                   find(found.reset, "inflateReset") && find(found.end, "inflateEnd");
  return all ? std::optional(found) : std::nullopt;
}

}  // namespace

const Zlib& zlib() {
  static const std::optional<Zlib> functions = [] {
    const auto own = functionsIn(host());
    return own ? own : functionsIn(systemZlib());
  }();
  if (functions) return *functions;
  throw Error(ErrorCode::IoError, "cannot read gzip, as this runtime has no zlib; unpack it first");
}

}  // namespace replique::formats
