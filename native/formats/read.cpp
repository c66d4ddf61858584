#include "formats/read.h"

#include "formats/descriptor.h"
#include "formats/reading.h"
#include "formats/text.h"

namespace replique {
namespace {

using namespace formats;

class FileSource : public Source {
 public:
  FileSource(const Descriptor& file, const Control& control) : file_(file), control_(control) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t count = file_.read(room, control_);
    position_ += count;
    return count;
  }
  std::uint64_t storedBytes() const override { return position_; }
  std::uint64_t mostBytes() const override { return file_.size(); }

 private:
  const Descriptor& file_;
  const Control& control_;
  std::uint64_t position_ = 0;
};

GraphFile readSource(std::unique_ptr<Source> source, const Control& control, const ReadOptions&) {
  Input input(std::move(source), control);
  const std::string_view start = input.peek(1);
  return !start.empty() && isDigit(start[0]) ? readDimacsBinary(input) : readDimacs(input);
}

}  // namespace

GraphFile readGraph(const std::string& path, const Control& control, const ReadOptions& options) {
  const Descriptor file(pathFromUtf8(path), Descriptor::Mode::Read);
  return readSource(std::make_unique<FileSource>(file, control), control, options);
}

GraphFile readStandardInput(const Control& control, const ReadOptions& options) {
  const Descriptor file(0);
  return readSource(std::make_unique<FileSource>(file, control), control, options);
}

GraphFile parseGraph(std::string_view bytes, const Control& control, const ReadOptions& options) {
  return readSource(memorySource(bytes), control, options);
}

}  // namespace replique
