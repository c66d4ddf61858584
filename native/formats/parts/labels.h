#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "base/stack.h"
#include "graph/vertex.h"

namespace replique {

// What a file calls its vertices: a run of numbers, or a list with an entry for each vertex.
class Labels {
 public:
  // Vertex v is called first + v.
  explicit Labels(unsigned first = 1) : first_(first) {}

  // A copy of the first so many.
  Labels first(std::size_t count) const {
    Labels other(first_);
    other.numbers_.append(numbers().first(count));
    other.text_.append(text());
    other.ends_.append(ends().first(hasNames() ? count : 0));
    return other;
  }

  void addNumber(double number) {
    numbers_.push(number);
    if (ends_.size()) ends_.push(text_.size());
  }
  void addName(std::string_view name) {
    while (ends_.size() < numbers_.size()) ends_.push(0);
    numbers_.push(kName);
    text_.append(name);
    ends_.push(text_.size());
  }

  bool listed() const { return numbers_.size() != 0; }
  std::size_t size() const { return numbers_.size(); }
  bool hasNames() const { return ends_.size() != 0; }

  bool isName(Vertex v) const { return hasNames() && numbers_[v] == kName; }
  double number(Vertex v) const { return listed() ? numbers_[v] : double(first_) + v; }
  std::string_view name(Vertex v) const {
    const std::uint64_t start = v ? ends_[v - 1] : 0;
    return {text_.begin() + start, ends_[v] - start};
  }

  // The storage: a name's number is infinite, and its text ends where `ends` says.
  std::span<const double> numbers() const { return numbers_; }
  std::span<const char> text() const { return text_; }
  std::span<const std::uint64_t> ends() const { return ends_; }

 private:
  static constexpr double kName = std::numeric_limits<double>::infinity();

  unsigned first_;
  Stack<double> numbers_;
  Stack<char> text_;
  Stack<std::uint64_t> ends_;  // empty until there is a name
};

}  // namespace replique
