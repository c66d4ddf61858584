#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "base/memory.h"

namespace replique::formats {

// An array of unknown final length that counts against the memory budget.
template <typename T>
class Growing {
 public:
  void append(std::span<const T> items) {
    if (items.size() > room_.size() - size_) {
      Buffer<T> larger(std::max(2 * room_.size(), size_ + items.size() + 16));
      std::copy_n(room_.data(), size_, larger.data());
      room_ = std::move(larger);
    }
    std::copy(items.begin(), items.end(), room_.data() + size_);
    size_ += items.size();
  }
  void push(const T& item) { append({&item, 1}); }

  std::size_t size() const { return size_; }
  const T& operator[](std::size_t index) const { return room_[index]; }
  const T* begin() const { return room_.data(); }
  const T* end() const { return room_.data() + size_; }

 private:
  Buffer<T> room_;
  std::size_t size_ = 0;
};

}  // namespace replique::formats
