#include "base/memory.h"

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include "base/error.h"

namespace replique {
namespace {

constexpr std::size_t kAlignment = 64;
// From here on pages come straight from the system: they arrive zeroed and go back when freed.
constexpr std::size_t kMappedBytes = std::size_t{1} << 20;
// Counting smaller arrays would have small solves on different threads fight over the counter.
constexpr std::size_t kUncountedBytes = 4096;

std::atomic<std::uint64_t> budget{std::numeric_limits<std::uint64_t>::max()};
std::atomic<std::uint64_t> inUse{0};

std::string describeBytes(std::uint64_t bytes) {
  char text[64];
  std::snprintf(text, sizeof text, "%.0f bytes (%.1f MiB)", double(bytes), double(bytes) / 1048576);
  return text;
}

[[noreturn]] void refuse(std::uint64_t bytes, std::uint64_t used, std::string_view what) {
  throw Error(ErrorCode::OutOfMemory,
              std::string(what) + " needs " + describeBytes(bytes) + ", but the memory budget is " +
                  describeBytes(budget) + " with " + describeBytes(used) +
                  " in use; dispose of other graphs or raise maxMemoryBytes");
}

bool fits(std::uint64_t bytes, std::uint64_t used) {
  const std::uint64_t limit = budget;
  return used <= limit && bytes <= limit - used;
}

std::size_t paddedBytes(std::size_t bytes) { return roundUp(bytes, kAlignment) + kAlignment; }

void* mapPages(std::size_t bytes) {
#ifdef _WIN32
  return VirtualAlloc(nullptr, bytes, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
#else
  void* data = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (data == MAP_FAILED) return nullptr;
#ifdef MADV_HUGEPAGE
  madvise(data, bytes, MADV_HUGEPAGE);
#endif
  return data;
#endif
}

void unmapPages(void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef _WIN32
  VirtualFree(data, 0, MEM_RELEASE);
#else
  munmap(data, bytes);
#endif
}

// Aligned by hand, because the C library's aligned allocation takes a lock that malloc avoids. The
// byte before the data says how far back the block starts.
void* allocateSmall(std::size_t bytes) {
  auto* block = static_cast<unsigned char*>(std::malloc(bytes + kAlignment));
  if (!block) return nullptr;
  const std::size_t gap = kAlignment - reinterpret_cast<std::uintptr_t>(block) % kAlignment;
  block[gap - 1] = static_cast<unsigned char>(gap);
  return std::memset(block + gap, 0, bytes);
}

void releaseSmall(void* data) {
  auto* first = static_cast<unsigned char*>(data);
  std::free(first - first[-1]);
}

void charge(std::size_t bytes) {
  if (bytes <= kUncountedBytes) return;
  std::uint64_t used = inUse;
  do {
    if (!fits(bytes, used)) refuse(bytes, used, "a working array");
  } while (!inUse.compare_exchange_weak(used, used + bytes));
}

void refund(std::size_t bytes) {
  if (bytes > kUncountedBytes) inUse -= bytes;
}

}  // namespace

void setMemoryBudget(std::uint64_t bytes) { budget = bytes; }
std::uint64_t memoryBudget() { return budget; }
std::uint64_t memoryInUse() { return inUse; }

bool memoryFits(std::uint64_t bytes) { return fits(bytes, inUse); }

void requireMemory(std::uint64_t bytes, std::string_view what) {
  const std::uint64_t used = inUse;
  if (!fits(bytes, used)) refuse(bytes, used, what);
}

void* detail::allocateZeroed(std::size_t count, std::size_t itemBytes) {
  if (count > std::numeric_limits<std::size_t>::max() / 4 / itemBytes) {
    throw Error(ErrorCode::OutOfMemory, "an array is larger than the address space");
  }
  const std::size_t bytes = count * itemBytes;
  charge(bytes);
  const std::size_t padded = paddedBytes(bytes);
  void* data = padded >= kMappedBytes ? mapPages(padded) : allocateSmall(padded);
  if (!data) {
    refund(bytes);
    throw Error(ErrorCode::OutOfMemory, "the system refused " + describeBytes(bytes));
  }
  return data;
}

void detail::release(void* data, std::size_t bytes) noexcept {
  if (!data) return;
  const std::size_t padded = paddedBytes(bytes);
  if (padded >= kMappedBytes) {
    unmapPages(data, padded);
  } else {
    releaseSmall(data);
  }
  refund(bytes);
}

}  // namespace replique
