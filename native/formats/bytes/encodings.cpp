#include "formats/bytes/decoding.h"
#include "formats/bytes/lines.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

struct Encoding {
  unsigned width;
  bool bigEndian;

  std::uint32_t unit(const char* bytes) const {
    std::uint32_t value = 0;
    for (unsigned i = 0; i < width; ++i) {
      value = value << 8 | std::uint8_t(bytes[bigEndian ? i : width - 1 - i]);
    }
    return value;
  }
};

char* putUtf8(std::uint32_t code, char* to) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  *to++ = char(more ? (0xff80 >> more) | code >> (6 * more) : code);
  for (int i = more - 1; i >= 0; --i) *to++ = char(0x80 | (code >> (6 * i) & 63));
  return to;
}

class WideSource : public Source {
 public:
  WideSource(Input wide, Encoding encoding) : wide_(std::move(wide)), encoding_(encoding) {}

  std::size_t read(std::span<char> room, const Control& /*control*/) override {
    // Two bytes give at most three. Four more are in view, for the rest of the last character.
    const std::size_t step = room.size() / 2;
    const std::string_view bytes = wide_.peek(step + 4);
    std::size_t used = 0;
    const auto takeUnit = [&] {
      if (bytes.size() - used < encoding_.width) fail("ends within a character");
      return encoding_.unit(&bytes[std::exchange(used, used + encoding_.width)]);
    };
    char* to = room.data();
    while (used < std::min(step, bytes.size())) {
      std::uint32_t code = takeUnit();
      if (!isCharacter(code) && encoding_.width == 2)
        code = surrogatePair(code, takeUnit()).value_or(code);
      if (!isCharacter(code)) fail("holds a value that is no character");
      line_ += code == '\n';
      to = putUtf8(code, to);
    }
    wide_.skip(used);
    return std::size_t(to - room.data());
  }

  std::uint64_t storedBytes() const override { return wide_.source().storedBytes(); }
  std::uint64_t mostBytes() const override {
    return std::min(wide_.source().mostBytes(), kUnknownSize / 2) * 2;
  }
  void expect(std::uint64_t bytes) override { wide_.source().expect(bytes * encoding_.width); }

 private:
  [[noreturn]] void fail(const char* fault) const {
    failAt(line_, "the UTF-" + std::to_string(8 * encoding_.width) + " text " + fault);
  }

  Input wide_;
  Encoding encoding_;
  std::uint64_t line_ = 1;
};

}  // namespace

bool isCharacter(std::uint32_t code) { return code >> 11 != 0x1b && code <= 0x10ffff; }

std::optional<std::uint32_t> surrogatePair(std::uint32_t high, std::uint32_t low) {
  if (high >> 10 != 0x36 || low >> 10 != 0x37) return std::nullopt;
  return 0x10000 + ((high & 1023) << 10 | (low & 1023));
}

std::string utf8Of(std::uint32_t code) {
  char bytes[4];
  return {bytes, putUtf8(code, bytes)};
}

std::string fromWindows1252(std::string_view bytes) {
  // Every other byte is the character of its own number.
  constexpr std::uint8_t kFirstOdd = 0x80;
  constexpr std::uint16_t kOdd[] = {0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                    0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
                                    0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                    0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
  std::string text;
  for (const char c : bytes) {
    const auto byte = std::uint8_t(c);
    const bool odd = byte >= kFirstOdd && byte < kFirstOdd + std::size(kOdd);
    text += utf8Of(odd ? kOdd[byte - kFirstOdd] : byte);
  }
  return text;
}

Input inUtf8(Input input) {
  const std::string_view start = input.peek(4);
  for (const Encoding encoding : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (start.size() < encoding.width) continue;
    // Without a mark, an ASCII character gives the encoding away by its zero bytes.
    const std::uint32_t first = encoding.unit(start.data());
    if (first != 0xfeff && first != '\t' && first != '\n' && first != '\r' &&
        (first < ' ' || first > '~')) {
      continue;
    }
    const Control& control = input.control();
    input = Input(std::make_unique<WideSource>(std::move(input), encoding), control);
    break;
  }
  while (input.peek(kByteOrderMark.size()) == kByteOrderMark) input.skip(kByteOrderMark.size());
  return input;
}

}  // namespace replique::formats
