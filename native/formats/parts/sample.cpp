#include "formats/parts/sample.h"

#include "formats/bytes/lines.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr std::size_t kFirstBytes = std::size_t{1} << 16;
constexpr std::size_t kMostBytes = std::size_t{1} << 22;
constexpr std::size_t kEnoughLines = 64;
constexpr std::size_t kMostLines = 2048;
constexpr std::size_t kMostComments = 4;

}  // namespace

std::optional<std::string_view> afterBanner(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('%')) return std::nullopt;
  line.remove_prefix(std::min(line.find_first_not_of('%'), line.size()));
  if (!equalsInAnyCase(takeWord(line), "matrixmarket")) return std::nullopt;
  return line;
}

Sample::Sample(Input& input) {
  for (std::size_t wanted = kFirstBytes;; wanted *= 8) {
    const std::string_view text = input.peek(wanted);
    *this = Sample();
    whole = text.size() < wanted;
    take(text, input.control());
    if (whole || lines.size() >= kEnoughLines || wanted >= kMostBytes) return;
  }
}

void Sample::take(std::string_view text, const Control& control) {
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    if (number % 4096 == 0) control.checkpoint();
    const std::string_view line = takeLine(text);
    const std::string_view content = trimmed(line);
    const bool partial = text.empty() && !whole;
    if (content.empty()) {
      ++blanksAfter;
    } else if (isComment(content)) {
      if (lines.size() < 2 && !partial) takeComment(content, number);
      if (content == "#" && linesBeforeBareHash == 0) linesBeforeBareHash = lines.size();
    } else if (lines.size() == kMostLines || (partial && !lines.empty())) {
      whole = false;
      return;
    } else {
      cut = partial;
      lines.push_back({line, number, std::exchange(blanksAfter, 0)});
    }
  }
}

void Sample::takeComment(std::string_view comment, std::uint64_t number) {
  if (banner.empty() && afterBanner(comment)) banner = comment;
  if (!lines.empty()) return;
  if (comments.size() == kMostComments) comments.pop_back();
  comments.push_back({comment, number, 0});
  if (declared.line || takeWord(comment) != "#") return;
  if (!equalsInAnyCase(takeWord(comment), "nodes:")) return;
  const auto order = parseCount(takeWord(comment));
  if (!order || !equalsInAnyCase(takeWord(comment), "edges:")) return;
  if (const auto edges = parseCount(takeWord(comment))) declared = {order, edges, number};
}

}  // namespace replique::formats
