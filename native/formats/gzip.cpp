#include <array>
#include <cstring>

#include "base/error.h"
#include "formats/decoding.h"
#include "formats/file_limits.h"
#include "formats/inflate.h"
#include "formats/lines.h"

namespace replique::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMagic = "\x1f\x8b";
// A match of 258 bytes takes at least two bits.
constexpr std::uint64_t kBestRatio = 1032;

// Table k gives the CRC-32 of a byte followed by k zeros, so that eight bytes go in one step.
constexpr auto kCrcTables = [] {
  std::array<std::array<std::uint32_t, 256>, 8> tables{};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t crc = byte;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
      table[byte] = crc;
    }
  }
  return tables;
}();

std::uint32_t updateCrc(std::uint32_t crc, std::string_view bytes) {
  crc = ~crc;
  for (; bytes.size() >= 8; bytes.remove_prefix(8)) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    word ^= std::exchange(crc, 0);
    for (int i = 0; i < 8; ++i) crc ^= kCrcTables[7 - i][word >> (8 * i) & 255];
  }
  for (const char byte : bytes) crc = crc >> 8 ^ kCrcTables[0][(crc ^ byte) & 255];
  return ~crc;
}

// RFC 1952: any number of members, each a header, a DEFLATE stream, its CRC and its length.
class GzipSource : public Source {
 public:
  explicit GzipSource(Input packed) : packed_(std::move(packed)) {}

  std::size_t read(std::span<char> room) override {
    while (ready_.empty()) {
      if (!inMember_ && !startMember()) return 0;
      ready_ = inflater_.next();
      if (ready_.empty()) finishMember();
      account(ready_);
    }
    const std::size_t count = ready_.copy(room.data(), room.size());
    ready_.remove_prefix(count);
    return count;
  }

  std::uint64_t storedBytes() const override { return packed_.source().storedBytes(); }
  std::uint64_t mostBytes() const override {
    const std::uint64_t packed = packed_.source().mostBytes();
    return packed > kUnknownSize / kBestRatio ? kUnknownSize : packed * kBestRatio;
  }
  void expect(std::uint64_t bytes) override { promised_ = bytes; }

 private:
  void account(std::string_view bytes) {
    crc_ = updateCrc(crc_, bytes);
    memberLength_ += std::uint32_t(bytes.size());
    total_ += bytes.size();
    if (total_ <= kFreeUnpackedBytes + kUnpackedPerByte * storedBytes() + promised_) return;
    throw Error(ErrorCode::LimitExceeded,
                "the gzip data unpacks past the limit of " + std::to_string(kFreeUnpackedBytes) +
                    " bytes plus " + std::to_string(kUnpackedPerByte) +
                    " times its size; if it is a real graph, unpack it first");
  }

  void skipBytes(std::uint32_t count) {
    while (count--) bits_.take(8);
  }

  bool startMember() {
    // Tape and block devices pad with zeros.
    while (!bits_.atEnd() && (bits_.peek() & 255) == 0) bits_.drop(8);
    if (bits_.atEnd()) return false;
    if ((bits_.peek() & 0xffff) != 0x8b1f) failGzip("other bytes follow its end");
    skipBytes(2);
    const std::uint32_t method = bits_.take(8);
    const std::uint32_t flags = bits_.take(8);
    if (method != 8 || flags >= 32) failGzip("its header is not valid");
    constexpr std::uint32_t kHeaderCrc = 2, kExtra = 4, kName = 8, kComment = 16;
    skipBytes(6);
    if (flags & kExtra) skipBytes(bits_.take(16));
    for (const std::uint32_t field : {kName, kComment}) {
      while ((flags & field) && bits_.take(8)) continue;
    }
    if (flags & kHeaderCrc) skipBytes(2);
    inflater_.start();
    crc_ = memberLength_ = 0;
    inMember_ = true;
    return true;
  }

  void finishMember() {
    bits_.alignToByte();
    if (bits_.take(32) != crc_) failGzip("its checksum does not match");
    if (bits_.take(32) != memberLength_) failGzip("its length does not match");
    inMember_ = false;
  }

  Input packed_;
  BitReader bits_{packed_};
  Inflater inflater_{bits_};
  std::string_view ready_;
  bool inMember_ = false;
  std::uint32_t crc_ = 0;
  std::uint32_t memberLength_ = 0;
  std::uint64_t total_ = 0;
  std::uint64_t promised_ = 0;
};

void refuseArchives(std::string_view start) {
  struct Magic {
    std::size_t offset;
    std::string_view bytes;
    const char* name;
  };
  constexpr Magic kMagics[] = {
      {0, kGzipMagic, "gzip within gzip"},  {0, "PK\3\4", "a zip archive or a spreadsheet"},
      {4, "1AY&SY", "bzip2 data"},          {0, "\xfd\x37zXZ", "xz data"},
      {0, "\x28\xb5\x2f\xfd", "zstd data"}, {0, "7z\xbc\xaf", "a 7z archive"},
      {257, "ustar\0"sv, "a tar archive"},  {257, "ustar  \0"sv, "a tar archive"},
  };
  for (const auto& [offset, bytes, name] : kMagics) {
    if (start.size() > offset && start.substr(offset).starts_with(bytes)) {
      failAt(0, std::string("this is ") + name + "; unpack or export the graph first");
    }
  }
}

}  // namespace

Input unpacked(Input input) {
  if (input.peek(kGzipMagic.size()) == kGzipMagic) {
    const Control& control = input.control();
    input = Input(std::make_unique<GzipSource>(std::move(input)), control);
  }
  refuseArchives(input.peek(512));
  return input;
}

}  // namespace replique::formats
