#include "formats/inflate.h"

#include <algorithm>
#include <cstring>

#include "formats/lines.h"

namespace replique::formats {
namespace {

constexpr unsigned kEndOfBlock = 256;

// Both scales double every few symbols, and extra bits fill the gaps.
std::size_t takeLength(unsigned symbol, BitReader& bits) {
  const unsigned step = symbol - (kEndOfBlock + 1);
  if (step > 28) failGzip("a length code is out of range");
  if (step < 8) return 3 + step;
  if (step == 28) return 258;
  const unsigned extra = step / 4 - 1;
  return 3 + ((4 + step % 4) << extra) + bits.take(extra);
}

std::size_t takeDistance(unsigned symbol, BitReader& bits) {
  if (symbol > 29) failGzip("a distance code is out of range");
  if (symbol < 4) return 1 + symbol;
  const unsigned extra = symbol / 2 - 1;
  return 1 + ((2 + symbol % 2) << extra) + bits.take(extra);
}

}  // namespace

void failGzip(const std::string& fault) { failAt(0, "the gzip data is damaged: " + fault); }

void BitReader::refill() {
  for (; count_ <= 56; count_ += 8) {
    if (bytes_.empty()) {
      // Small steps, since blocks that unpack to nothing must still meet a checkpoint.
      input_.control().checkpoint();
      bytes_ = input_.peek(16384);
      input_.skip(bytes_.size());
      if (bytes_.empty()) return;
    }
    bits_ |= std::uint64_t{std::uint8_t(bytes_[0])} << count_;
    bytes_.remove_prefix(1);
  }
}

void HuffmanCode::assign(std::span<const std::uint8_t> lengths) {
  counts_.fill(0);
  table_.fill(0);
  for (const std::uint8_t length : lengths) ++counts_[length];
  std::array<unsigned, kLongest + 2> nextCode{};
  std::array<unsigned, kLongest + 2> nextRank{};
  for (unsigned length = 1; length <= kLongest; ++length) {
    const unsigned end = nextCode[length] + counts_[length];
    if (end > 1U << length) failGzip("a block has more codes than can exist");
    nextCode[length + 1] = 2 * end;
    nextRank[length + 1] = nextRank[length] + counts_[length];
  }
  for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
    const unsigned length = lengths[symbol];
    if (!length) continue;
    symbols_[nextRank[length]++] = std::uint16_t(symbol);
    const unsigned code = nextCode[length]++;
    if (length > kTableBits) continue;
    // Codes arrive with their most significant bit first.
    unsigned index = 0;
    for (unsigned bit = 0; bit < length; ++bit) index = index << 1 | (code >> bit & 1);
    for (; index < table_.size(); index += 1U << length) {
      table_[index] = std::uint16_t(symbol * 16 + length);
    }
  }
}

unsigned HuffmanCode::decode(BitReader& bits) const {
  std::uint64_t ahead = bits.peek();
  if (const unsigned entry = table_[ahead % table_.size()]) {
    bits.drop(entry % 16);
    return entry / 16;
  }
  // `offset` is how far the bits read so far lie past the first code of their length.
  unsigned offset = 0;
  unsigned rank = 0;
  for (unsigned length = 1; length <= kLongest; ++length, ahead >>= 1) {
    offset = 2 * offset + (ahead & 1);
    if (offset < counts_[length]) {
      bits.drop(length);
      return symbols_[rank + offset];
    }
    offset -= counts_[length];
    rank += counts_[length];
  }
  failGzip("a block uses a code that it does not define");
}

void Inflater::start() {
  end_ = 0;
  block_ = Block::None;
  lastBlock_ = false;
}

void Inflater::readCodes() {
  const unsigned literalCount = 257 + bits_.take(5);
  const unsigned total = literalCount + 1 + bits_.take(5);
  const unsigned listed = 4 + bits_.take(4);
  constexpr std::uint8_t kOrder[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                     11, 4,  12, 3, 13, 2, 14, 1, 15};
  std::array<std::uint8_t, 320> lengths{};
  for (unsigned i = 0; i < listed; ++i) lengths[kOrder[i]] = std::uint8_t(bits_.take(3));
  HuffmanCode lengthCode;
  lengthCode.assign({lengths.data(), std::size(kOrder)});

  for (unsigned filled = 0; filled < total;) {
    const unsigned symbol = lengthCode.decode(bits_);
    if (symbol < 16) {
      lengths[filled++] = std::uint8_t(symbol);
      continue;
    }
    const unsigned run = symbol == 18 ? 11 + bits_.take(7) : 3 + bits_.take(symbol - 14);
    if (run > total - filled || (symbol == 16 && !filled)) failGzip("a run of codes is misplaced");
    std::fill_n(&lengths[filled], run, std::uint8_t(symbol == 16 ? lengths[filled - 1] : 0));
    filled += run;
  }
  literals_.assign({lengths.data(), literalCount});
  distances_.assign({&lengths[literalCount], total - literalCount});
  fixedCodes_ = false;
}

void Inflater::startBlock() {
  lastBlock_ = bits_.take(1);
  const unsigned type = bits_.take(2);
  block_ = type == 0 ? Block::Stored : Block::Coded;
  if (type == 0) {
    bits_.alignToByte();
    storedLeft_ = bits_.take(16);
    if ((storedLeft_ ^ bits_.take(16)) != 0xffff) failGzip("a block's length fails its check");
  } else if (type == 2) {
    readCodes();
  } else if (type == 3) {
    failGzip("a block has an unknown type");
  } else if (!std::exchange(fixedCodes_, true)) {
    std::array<std::uint8_t, 288> lengths{};
    lengths.fill(8);
    std::fill(&lengths[144], &lengths[256], 9);
    std::fill(&lengths[256], &lengths[280], 7);
    literals_.assign(lengths);
    lengths.fill(5);
    distances_.assign({lengths.data(), 32});
  }
}

void Inflater::decodeSymbols() {
  char* const window = window_.data();
  std::size_t end = end_;
  while (end < kHistory + kStep) {
    const unsigned symbol = literals_.decode(bits_);
    if (symbol < kEndOfBlock) {
      window[end++] = char(symbol);
      continue;
    }
    if (symbol == kEndOfBlock) {
      block_ = Block::None;
      break;
    }
    const std::size_t length = takeLength(symbol, bits_);
    const std::size_t distance = takeDistance(distances_.decode(bits_), bits_);
    if (distance > end) failGzip("a match starts before the data does");
    char* const to = window + end;
    const char* const from = to - distance;
    if (distance >= 8) {
      // The last match may spill into the Buffer's padding.
      for (std::size_t i = 0; i < length; i += 8) std::memcpy(to + i, from + i, 8);
    } else if (distance == 1) {
      std::memset(to, *from, length);
    } else {
      for (std::size_t i = 0; i < length; ++i) to[i] = from[i];
    }
    end += length;
  }
  end_ = end;
}

std::string_view Inflater::next() {
  if (end_ >= kHistory + kStep) {
    std::memcpy(window_.data(), &window_[end_ - kHistory], kHistory);
    end_ = kHistory;
  }
  const std::size_t start = end_;
  while (end_ < kHistory + kStep) {
    if (block_ == Block::Coded) {
      decodeSymbols();
    } else if (block_ == Block::Stored && storedLeft_) {
      window_[end_++] = char(bits_.take(8));
      --storedLeft_;
    } else if (lastBlock_) {
      break;
    } else {
      startBlock();
    }
  }
  return {&window_[start], end_ - start};
}

}  // namespace replique::formats
