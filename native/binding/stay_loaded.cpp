// Node unloads an addon when the last worker thread that loaded it ends, but OpenMP's threads go on
// running its code. On Linux the linker's -z nodelete prevents that; Windows must be asked.
#ifdef _WIN32
#include <windows.h>

namespace {

[[maybe_unused]] const bool kPinned = [] {
  static const wchar_t anchor = 0;
  HMODULE module = nullptr;
  constexpr DWORD kFlags = GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;
  return GetModuleHandleExW(kFlags, &anchor, &module) != 0;
}();

}  // namespace
#endif
