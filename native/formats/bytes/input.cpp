#include "formats/bytes/input.h"

#include <algorithm>
#include <cstring>

#include "formats/bytes/descriptor.h"

namespace replique::formats {
namespace {

constexpr std::size_t kFirstWindow = 4096;
constexpr std::size_t kBytesPerRead = std::size_t{1} << 20;

class MemorySource : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : bytes_(bytes) {}

  std::size_t read(std::span<char> room, const Control& /*control*/) override {
    const std::size_t count = bytes_.copy(room.data(), room.size(), position_);
    position_ += count;
    return count;
  }
  std::uint64_t storedBytes() const override { return position_; }
  std::uint64_t mostBytes() const override { return bytes_.size(); }

 private:
  std::string_view bytes_;
  std::size_t position_ = 0;
};

class FileSource : public Source {
 public:
  explicit FileSource(const std::string& path)
      : file_(pathFromUtf8(path), Descriptor::Mode::Read) {}
  FileSource() : file_(0) {}

  std::size_t read(std::span<char> room, const Control& control) override {
    const std::size_t count = file_.read(room, control);
    position_ += count;
    return count;
  }
  std::uint64_t storedBytes() const override { return position_; }
  std::uint64_t mostBytes() const override { return file_.size(); }

 private:
  Descriptor file_;
  std::uint64_t position_ = 0;
};

}  // namespace

std::unique_ptr<Source> fileSource(const std::optional<std::string>& path) {
  return path ? std::make_unique<FileSource>(*path) : std::make_unique<FileSource>();
}

std::unique_ptr<Source> memorySource(std::string_view bytes) {
  return std::make_unique<MemorySource>(bytes);
}

void Input::fill(std::size_t count) {
  if (begin_) std::memmove(window_.data(), &window_[begin_], end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  while (end_ < count && !ended_) {
    control_->checkpoint();
    if (window_.size() - end_ < Source::kLeastRoom) {
      // It grows with what has arrived, not with what was asked for.
      const std::size_t wanted = std::min(8 * end_, std::max(count + kFirstWindow, end_ * 5 / 4));
      Buffer<char> larger(std::max(wanted, kFirstWindow));
      std::copy_n(window_.data(), end_, larger.data());
      window_ = std::move(larger);
    }
    const std::size_t room = std::min(window_.size() - end_, kBytesPerRead);
    const std::size_t received = source_->read({&window_[end_], room}, *control_);
    end_ += received;
    ended_ = received == 0;
  }
}

}  // namespace replique::formats
