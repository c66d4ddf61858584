#include "formats/decoding.h"
#include "formats/lines.h"
#include "formats/text.h"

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

  std::size_t read(std::span<char> room) override {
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
      if (code >> 10 == 0x36 && encoding_.width == 2) {
        const std::uint32_t low = takeUnit();
        if (low >> 10 == 0x37) code = 0x10000 + ((code & 1023) << 10 | (low & 1023));
      }
      if (code >> 11 == 0x1b || code > 0x10ffff) fail("holds a value that is no character");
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
