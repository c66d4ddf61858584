#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "formats/input.h"

// DEFLATE (RFC 1951), as a stream.
namespace replique::formats {

// Throws ParseError.
[[noreturn]] void failGzip(const std::string& fault);

// Bits, least significant first.
class BitReader {
 public:
  explicit BitReader(Input& input) : input_(input) {}

  // At least the next 32 bits; those past the end of the input are zero.
  std::uint64_t peek() {
    if (count_ < 32) refill();
    return bits_;
  }
  void drop(unsigned count) {
    if (count > count_) failGzip("it ends early, and may be cut off");
    bits_ >>= count;
    count_ -= count;
  }
  std::uint32_t take(unsigned count) {
    const auto value = std::uint32_t(peek() & ((std::uint64_t{1} << count) - 1));
    drop(count);
    return value;
  }
  void alignToByte() { drop(count_ % 8); }
  bool atEnd() {
    peek();
    return count_ == 0;
  }

 private:
  void refill();

  Input& input_;
  std::string_view bytes_;
  std::uint64_t bits_ = 0;
  unsigned count_ = 0;
};

class HuffmanCode {
 public:
  // The canonical code with these lengths. A length of 0 leaves a symbol out.
  void assign(std::span<const std::uint8_t> lengths);
  unsigned decode(BitReader& bits) const;

 private:
  static constexpr unsigned kLongest = 15;
  static constexpr unsigned kTableBits = 10;

  std::array<std::uint16_t, 1 << kTableBits> table_{};  // symbol × 16 + length, or 0
  std::array<std::uint16_t, kLongest + 1> counts_{};
  std::array<std::uint16_t, 288> symbols_{};  // in the order of their codes
};

class Inflater {
 public:
  explicit Inflater(BitReader& bits) : bits_(bits), window_(kHistory + kStep + kLongestMatch) {}

  // Begins a stream at the reader's position.
  void start();
  // Some more bytes, valid until the next call. Empty at the end of the stream.
  std::string_view next();

 private:
  enum class Block : std::uint8_t { None, Stored, Coded };
  static constexpr std::size_t kHistory = 32768;
  static constexpr std::size_t kStep = 131072;
  static constexpr std::size_t kLongestMatch = 258;

  void startBlock();
  void readCodes();
  void decodeSymbols();

  BitReader& bits_;
  Buffer<char> window_;
  std::size_t end_ = 0;
  Block block_ = Block::None;
  bool lastBlock_ = false;
  bool fixedCodes_ = false;
  std::uint32_t storedLeft_ = 0;
  HuffmanCode literals_;
  HuffmanCode distances_;
};

}  // namespace replique::formats
