#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace replique {

// The process-wide budget for Buffers of more than 4 KiB. It starts unlimited.
void setMemoryBudget(std::uint64_t bytes);
std::uint64_t memoryBudget();
std::uint64_t memoryInUse();

// Whether `bytes` more would fit just now.
bool memoryFits(std::uint64_t bytes);
// Throws OutOfMemory, with the need and the budget, unless `bytes` more would fit.
// `what` is the subject of the message, such as "a graph of 65536 vertices".
void requireMemory(std::uint64_t bytes, std::string_view what);

// While one lives, the large Buffers of its thread are rounded up to whole huge pages. That wastes
// a megabyte or so on each. But on a virtual machine, the faults of small pages can take longer
// than all the rest of a short solve.
class ShortLivedArrays {
 public:
  ShortLivedArrays();
  ShortLivedArrays(const ShortLivedArrays&) = delete;
  ~ShortLivedArrays();

 private:
  bool before_;
};

namespace detail {
void* allocateZeroed(std::size_t count, std::size_t itemBytes);
void release(void* data, std::size_t bytes) noexcept;
}  // namespace detail

// A fixed-size array of zeros, counted against the budget. It is aligned to 64 bytes and followed
// by at least 64 more zero bytes, so a kernel may read a whole vector at any index. The pages of a
// large one become resident only when touched.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size)
      : data_(static_cast<T*>(detail::allocateZeroed(size, sizeof(T)))), size_(size) {}
  Buffer(Buffer&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() { detail::release(data_, bytes()); }

  Buffer copy() const {
    Buffer other(size_);
    std::copy(begin(), end(), other.begin());
    return other;
  }

  std::size_t size() const { return size_; }
  std::size_t bytes() const { return size_ * sizeof(T); }
  bool empty() const { return size_ == 0; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T& operator[](std::size_t index) { return data_[index]; }
  const T& operator[](std::size_t index) const { return data_[index]; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }

  // Gives its memory to the result.
  Buffer<std::uint8_t> asBytes() && {
    Buffer<std::uint8_t> other;
    other.size_ = bytes();
    other.data_ = reinterpret_cast<std::uint8_t*>(std::exchange(data_, nullptr));
    size_ = 0;
    return other;
  }

 private:
  template <typename>
  friend class Buffer;

  T* data_ = nullptr;
  std::size_t size_ = 0;
};

constexpr std::size_t ceilDiv(std::size_t value, std::size_t unit) {
  return (value + unit - 1) / unit;
}
constexpr std::size_t roundUp(std::size_t value, std::size_t unit) {
  return ceilDiv(value, unit) * unit;
}

}  // namespace replique
