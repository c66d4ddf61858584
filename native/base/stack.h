#pragma once

#include <algorithm>
#include <span>

#include "base/memory.h"

namespace replique {

// A growing array that counts against the memory budget.
template <typename T>
class Stack {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return items_.data(); }
  const T* data() const { return items_.data(); }
  T& operator[](std::size_t index) { return items_[index]; }
  const T& operator[](std::size_t index) const { return items_[index]; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  T& back() { return items_[size_ - 1]; }
  std::span<const T> items() const { return {data(), size_}; }

  void push(T item) {
    resize(size_ + 1);
    back() = item;
  }
  void append(std::span<const T> items) {
    resize(size_ + items.size());
    std::copy(items.begin(), items.end(), data() + size_ - items.size());
  }
  void assign(std::size_t size, T item) {
    resize(size);
    std::fill_n(data(), size, item);
  }
  T pop() { return items_[--size_]; }
  // New items are not cleared.
  void resize(std::size_t size) {
    if (size > items_.size()) grow(size);
    size_ = size;
  }

 private:
  void grow(std::size_t size) {
    Buffer<T> larger(std::max({size, 2 * items_.size(), std::size_t{16}}));
    std::copy_n(data(), size_, larger.data());
    items_ = std::move(larger);
  }

  Buffer<T> items_;
  std::size_t size_ = 0;
};

}  // namespace replique
