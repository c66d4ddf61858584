#include "formats/read.h"

#include "base/error.h"
#include "formats/decoding.h"
#include "formats/descriptor.h"
#include "formats/detect.h"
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

GraphFile readAs(Format format, Input& input, const ReadOptions& options) {
  switch (format) {
    case Format::Dimacs:
      return readDimacs(input);
    case Format::DimacsBinary:
      return readDimacsBinary(input);
    case Format::MatrixMarket:
      return readMatrixMarket(input);
    case Format::Metis:
      return readMetis(input);
    case Format::Graph6:
      return readGraph6(input);
    case Format::Sparse6:
      return readSparse6(input);
    case Format::EdgeList:
      break;
  }
  return readEdgeList(input, options.header);
}

GraphFile readSource(std::unique_ptr<Source> source, const Control& control,
                     const ReadOptions& options) {
  Input input = inUtf8(unpacked(Input(std::move(source), control)));
  if (input.peek(1).empty()) failAt(0, "the input is empty");
  if (options.format == Format::Dimacs) {
    // Both forms go by that name, and neither can be taken for the other.
    const bool binary = isDigit(input.peek(1)[0]) && isDimacs(Sample(input));
    return binary ? readDimacsBinary(input) : readDimacs(input);
  }
  if (options.format) return readAs(*options.format, input, options);

  const auto [format, doubtful] = detectFormat(Sample(input));
  if (format != Format::Metis) return readAs(format, input, options);
  // Only an edge list has that option.
  if (options.header && (doubtful || !*options.header)) return readEdgeList(input, options.header);

  // METIS has no mark of its own, so the reader should hear that it was a judgement.
  const std::string remedy = "read as METIS; if it is an edge list, set format to edge-list";
  try {
    GraphFile file = readMetis(input);
    if (doubtful) file.warnings.push_back("the file is " + remedy);
    return file;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::ParseError) throw;
    throw Error(error.code(), error.what() + (" (" + remedy + ")"), error.line());
  }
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
