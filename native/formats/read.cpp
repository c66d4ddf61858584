#include "formats/read.h"

#include "base/error.h"
#include "formats/bytes/decoding.h"
#include "formats/bytes/lines.h"
#include "formats/nauty.h"
#include "formats/parts/clues.h"
#include "formats/table/header_words.h"

namespace replique {
namespace {

using namespace formats;

constexpr std::size_t kBytesPerBatch = std::size_t{1} << 20;
constexpr std::size_t kBytesAtOnce = std::size_t{1} << 18;

const char* foreignFormat(std::string_view line) {
  line = trimmed(line);
  const auto startsWith = [&](std::string_view lower) {
    return equalsInAnyCase(line.substr(0, lower.size()), lower);
  };
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  if (startsWith("<!doctype html") || startsWith("<html")) return "a web page";
  if (startsWith("<?xml")) return "XML that is neither GraphML nor GEXF";
  if (startsWith("version https://git-lfs")) return "a Git LFS pointer";
  if (startsWith(">>digraph6<<")) return "digraph6";
  if (startsWith("nodedef>")) return "a GDF file";
  if (startsWith("dl n=") || startsWith("dl n =") || line == "DL") return "a UCINET file";
  const bool graph = startsWith("graph") || startsWith("digraph") || startsWith("strict ");
  if (graph && has("{") && !has("{}") && !has("{'")) return "a DOT file";
  return has({"\0", 1}) ? "binary data" : nullptr;
}

// A format's mark settles it. Otherwise the file's name counts, and then the shape of its lines.
FormatChoice detectFormat(const Clues& clues) {
  const Format* const edgeList = allFormats().back();
  if (clues.lines.empty() && clues.banner.empty() && clues.comments.empty()) return {edgeList};
  const ReadOptions& options = clues.options;
  const Format* const named = formatOfPath(options.path);
  FormatChoice guess;
  const Format* possible = nullptr;
  Fit namedFit = Fit::No;
  for (const Format* format : allFormats()) {
    // What stands below SNAP's counts is an edge.
    if (clues.declared.line && format->markIsAName) continue;
    const Fit fit = format->detect(clues);
    if (fit == Fit::Sure) return {format};
    if (format == named) namedFit = fit;
    if (!possible && fit == Fit::Possible) possible = format;
    if (!guess.format && fit >= Fit::Doubtful) guess = {format, edgeList, fit == Fit::Doubtful};
  }
  if (const char* name = foreignFormat(clues.firstLine())) {
    failAt(clues.lines[0].number, std::string("this looks like ") + name + ", which is not read");
  }
  // Only an edge list has columns, or a first row that may be an edge.
  if (!options.columns.empty() || options.header == false || (options.header && guess.isClose))
    return {edgeList};
  // Nearly any words make one of these, so they are no evidence against a name. A header is.
  const bool isWeak =
      guess.isClose || isOneOfInAnyCase(guess.format->name, {"sif", "adjacency-list", "edge-list"});
  const bool headed = options.header || (!clues.rows().empty() && sourceAndTarget(clues.rows()[0]));
  if (namedFit > Fit::Valid || (namedFit == Fit::Valid && isWeak && !headed))
    return {named, edgeList};
  return guess.format == edgeList ? FormatChoice{edgeList, possible, possible != nullptr} : guess;
}

}  // namespace

Reader::Reader(std::unique_ptr<Source> source, ReadOptions options, Purpose purpose,
               const Control& control)
    : input_(std::move(source), follow(control)), options_(std::move(options)) {
  // Detection reads far ahead, for which a pipe that gives a graph now and then should not wait.
  if (purpose == Purpose::Graphs && options_.format.empty() && startsWithWholeGraph6(input_)) {
    choice_.format = &formatNamed("graph6");
  } else {
    input_ = unpacked(std::move(input_));
    if (purpose == Purpose::Bytes) return;
    input_ = inUtf8(std::move(input_));
    ended_ = input_.peek(1).empty();
    if (ended_ && purpose == Purpose::Graph) failAt(0, "the input is empty");
    chooseFormat();
  }
  if (!options_.weight.empty() && !format()->hasAttributes) {
    throw Error(ErrorCode::InvalidOption,
                "weight: the vertices of " + std::string(format()->name) + " have no attributes");
  }
  if (!options_.relation.empty() && format()->name != "pajek")
    throw Error(ErrorCode::InvalidOption, "relation: it applies only to Pajek files");
}

void Reader::chooseFormat() {
  if (options_.format.empty()) {
    choice_ = detectFormat(Clues(input_, options_));
    return;
  }
  choice_.format = &formatNamed(options_.format);
  // Both forms go by that name, and neither can be taken for the other.
  const Format& binary = formatNamed("dimacs-binary");
  if (format()->name == "dimacs" && binary.detect(Clues(input_, options_)) == Fit::Sure)
    choice_.format = &binary;
}

GraphFile Reader::graph(const Control& control) {
  follow(control);
  if (!format()->read) failAt(0, "the core does not read " + std::string(format()->name));
  // A format with no mark of its own was a judgement, which the user should hear of.
  const auto remedy = [&] {
    const std::string other(choice_.other->name);
    return "read as " + std::string(format()->name) + "; if it is " +
           (other == "edge-list" ? "an edge list" : other) + ", set format to " + other +
           " (--format)";
  };
  try {
    GraphFile file = format()->read(input_, options_);
    file.format = format()->name;
    if (choice_.isClose) file.warnings.push_back("the file is " + remedy());
    return file;
  } catch (const Error& error) {
    if (!choice_.other || error.code() != ErrorCode::ParseError) throw;
    throw Error(error.code(), error.what() + (" (" + remedy() + ")"), error.line());
  }
}

std::vector<GraphFile> Reader::someGraphs(const Control& control, std::size_t most) {
  follow(control);
  std::vector<GraphFile> files;
  if (failure_) std::rethrow_exception(failure_);
  if (!format()->graphToALine) {
    if (!std::exchange(ended_, true)) files.push_back(graph(control));
    return files;
  }
  files.reserve(most);
  try {
    for (std::size_t bytes = 0; files.size() < most && bytes < kBytesPerBatch;) {
      if (!files.empty() && !hasWholeLine(input_)) break;
      if (!skipToGraph(input_, line_)) break;
      bytes += files.emplace_back(readGraphLine(input_, line_)).graph.bytes();
    }
  } catch (const Error&) {
    // The graphs before a fault are still given.
    if (files.empty()) throw;
    failure_ = std::current_exception();
  }
  return files;
}

std::string_view Reader::someBytes(const Control& control) {
  constexpr std::size_t kMostHeldBack = 4096;
  follow(control);
  std::string_view bytes = input_.peek(kBytesAtOnce);
  const std::size_t least =
      bytes.size() == kBytesAtOnce ? kBytesAtOnce - kMostHeldBack : bytes.size();
  while (bytes.size() > least && (bytes.back() & 0x80)) bytes.remove_suffix(1);
  input_.skip(bytes.size());
  return bytes;
}

}  // namespace replique
