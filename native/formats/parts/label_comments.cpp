#include "formats/parts/label_comments.h"

#include <charconv>
#include <cmath>

#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr std::string_view kKeyword = "replique-label";

std::optional<std::string> unescaped(std::string_view text) {
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto byte = std::uint8_t(text[i]);
    if (byte == '%') {
      if (text.size() - i < 3) return std::nullopt;
      const char* end = text.data() + i + 3;
      if (std::from_chars(end - 2, end, byte, 16).ptr != end) return std::nullopt;
      i += 2;
    }
    name += char(byte);
  }
  if (!isUtf8(name)) return std::nullopt;
  return name;
}

}  // namespace

void appendLabelComment(std::string& text, const Labels& labels, Vertex v) {
  text.append(kKeyword).append(" ").append(std::to_string(v + 1)).append(" ");
  if (!labels.isName(v)) {
    text += realText(labels.number(v));
    return;
  }
  constexpr std::string_view kHex = "0123456789ABCDEF";
  text += '"';
  for (const char c : labels.name(v)) {
    if (std::uint8_t(c) < ' ' || c == '\x7f' || c == '%' || c == '"') {
      text += {'%', kHex[c >> 4], kHex[c & 15]};
    } else {
      text += c;
    }
  }
  text += '"';
}

void readLabelComment(std::string_view comment, const Lines& lines, Labels& labels) {
  if (!equalsInAnyCase(takeWord(comment), kKeyword)) return;
  if (parseCount(takeWord(comment)) != labels.size() + 1) {
    lines.fail("expected the label of vertex " + std::to_string(labels.size() + 1));
  }
  const std::string_view label = trimmed(comment);
  if (label.size() >= 2 && label.front() == '"' && label.back() == '"') {
    if (const auto name = unescaped(label.substr(1, label.size() - 2))) {
      return labels.addName(*name);
    }
  } else if (const auto number = parseReal(label); number && std::isfinite(*number)) {
    return labels.addNumber(*number);
  }
  lines.fail("expected a number or a quoted UTF-8 name as the label, got " + shown(label));
}

void checkLabelCount(const Labels& labels, Vertex order) {
  if (!labels.listed() || labels.size() == order) return;
  failAt(0, "the comments label " + std::to_string(labels.size()) + " vertices, but there are " +
                std::to_string(order));
}

}  // namespace replique::formats
