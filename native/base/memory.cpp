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
// A short-lived array gets whole huge pages from here on, where clearing one is quicker than the
// faults of the small pages would be.
constexpr std::size_t kShortLivedMappedBytes = std::size_t{1} << 19;
constexpr std::size_t kHugePage = std::size_t{1} << 21;
// Counting smaller arrays would have small solves on different threads fight over the counter.
constexpr std::size_t kUncountedBytes = 4096;

std::atomic<std::uint64_t> budget{std::numeric_limits<std::uint64_t>::max()};
std::atomic<std::uint64_t> inUse{0};
thread_local bool isShortLived = false;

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
  // Huge pages need an aligned range, so it maps one more and gives back both ends.
  const std::size_t spare = bytes % kHugePage == 0 ? kHugePage : 0;
  void* mapped =
      mmap(nullptr, bytes + spare, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t gap = spare > 0 ? roundUp(address, kHugePage) - address : 0;
  char* data = static_cast<char*>(mapped) + gap;
  if (gap > 0) munmap(mapped, gap);
  if (spare > gap) munmap(data + bytes, spare - gap);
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

// The block starts with its length, and the data comes kAlignment bytes later.
void* allocateMapped(std::size_t bytes) {
  const std::size_t length = roundUp(bytes + kAlignment, isShortLived ? kHugePage : 1);
  auto* block = static_cast<unsigned char*>(mapPages(length));
  if (!block) return nullptr;
  std::memcpy(block, &length, sizeof length);
  return block + kAlignment;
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

// The byte before mapped data is 0.
void releaseBlock(void* data) {
  auto* first = static_cast<unsigned char*>(data);
  if (first[-1] != 0) return std::free(first - first[-1]);
  std::size_t length = 0;
  std::memcpy(&length, first - kAlignment, sizeof length);
  unmapPages(first - kAlignment, length);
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

ShortLivedArrays::ShortLivedArrays() : before_(std::exchange(isShortLived, true)) {}
ShortLivedArrays::~ShortLivedArrays() { isShortLived = before_; }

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
  const bool isLarge = padded >= (isShortLived ? kShortLivedMappedBytes : kMappedBytes);
  void* data = isLarge ? allocateMapped(padded) : allocateSmall(padded);
  if (!data) {
    refund(bytes);
    throw Error(ErrorCode::OutOfMemory, "the system refused " + describeBytes(bytes));
  }
  return data;
}

void detail::release(void* data, std::size_t bytes) noexcept {
  if (!data) return;
  releaseBlock(data);
  refund(bytes);
}

}  // namespace replique
