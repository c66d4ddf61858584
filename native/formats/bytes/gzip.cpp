#include <new>
#include <tuple>

#include "base/error.h"
#include "formats/bytes/decoding.h"
#include "formats/bytes/file_limits.h"
#include "formats/bytes/lines.h"
#include "formats/bytes/zlib.h"

namespace replique::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMagic = "\x1f\x8b";
// A match of 258 bytes takes at least two bits.
constexpr std::uint64_t kBestRatio = 1032;
constexpr std::size_t kPackedAtOnce = std::size_t{1} << 16;

[[noreturn]] void failGzip(const std::string& fault) {
  failAt(0, "the gzip data is damaged: " + fault);
}

// Any number of gzip members, one after another.
class GzipSource : public Source {
 public:
  explicit GzipSource(Input packed) : packed_(std::move(packed)) {
    check(zlib().start(&stream_, Zlib::kLargestWindowInGzip, Zlib::kMajorVersion, sizeof stream_));
  }
  ~GzipSource() override { zlib().end(&stream_); }

  std::size_t read(std::span<char> room, const Control& control) override {
    while (inMember_ || startMember()) {
      control.checkpoint();
      const std::string_view bytes = somePacked();
      stream_.nextIn = bytes.data();
      stream_.availableIn = unsigned(bytes.size());
      stream_.nextOut = room.data();
      stream_.availableOut = unsigned(room.size());
      inMember_ = check(zlib().inflate(&stream_, 0)) != Zlib::kStreamEnd;
      packed_.skip(bytes.size() - stream_.availableIn);
      const std::size_t written = room.size() - stream_.availableOut;
      if (!inMember_) zlib().reset(&stream_);
      if (written > 0) return account(written);
      if (bytes.empty() && inMember_) failGzip("it is cut off");
    }
    return 0;
  }

  std::uint64_t storedBytes() const override { return packed_.source().storedBytes(); }
  std::uint64_t mostBytes() const override {
    const std::uint64_t packed = packed_.source().mostBytes();
    return packed > kUnknownSize / kBestRatio ? kUnknownSize : packed * kBestRatio;
  }
  void expect(std::uint64_t bytes) override { promised_ = bytes; }

 private:
  int check(int status) const {
    if (status == Zlib::kMemoryError) throw std::bad_alloc();
    if (status == Zlib::kOk || status == Zlib::kStreamEnd || status == Zlib::kBufferError)
      return status;
    failGzip(stream_.message ? stream_.message : "it is not valid");
  }

  std::string_view somePacked() {
    return packed_.arrived().empty() ? packed_.peek(kPackedAtOnce) : packed_.arrived();
  }

  std::size_t account(std::size_t bytes) {
    total_ += bytes;
    if (total_ <= kFreeUnpackedBytes + kUnpackedPerByte * storedBytes() + promised_) return bytes;
    throw Error(ErrorCode::LimitExceeded,
                "the gzip data unpacks past the limit of " + std::to_string(kFreeUnpackedBytes) +
                    " bytes plus " + std::to_string(kUnpackedPerByte) +
                    " times its size; if it is a real graph, unpack it first");
  }

  // Returns false at the end.
  bool startMember() {
    // Tape and block devices pad with zeros.
    for (std::string_view bytes; (bytes = somePacked()).starts_with('\0');) {
      packed_.skip(std::min(bytes.find_first_not_of('\0'), bytes.size()));
    }
    const std::string_view start = packed_.peek(kGzipMagic.size());
    if (!start.empty() && start != kGzipMagic) failGzip("other bytes follow its end");
    return !start.empty();
  }

  Input packed_;
  Zlib::Stream stream_{};
  bool inMember_ = false;
  std::uint64_t total_ = 0;
  std::uint64_t promised_ = 0;
};

void refuseArchives(std::string_view start) {
  constexpr std::tuple<std::size_t, std::string_view, const char*> kMagics[] = {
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
