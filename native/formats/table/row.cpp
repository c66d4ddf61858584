#include "formats/table/row.h"

#include <functional>

#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

void skipBlanks(std::string_view& line, char separator) {
  while (const std::size_t length = blankLength(line)) {
    if (line[0] == separator && separator != ' ') return;
    line.remove_prefix(length);
  }
}

// NetworkX ends each row with a dictionary, and calls the vertices of a grid (0, 1).
std::string_view withoutDictionary(std::string_view line) {
  const std::size_t open = trimmed(line).ends_with('}') ? line.find(" {") : kNone;
  if (open == kNone || (line[open + 2] != '}' && line[open + 2] != '\'')) return line;
  return line.substr(0, open);
}

std::size_t tupleLength(std::string_view line) {
  constexpr std::size_t kLongest = 256;

  const std::size_t close = line.substr(0, kLongest).find_first_not_of("0123456789-, ", 1);
  return close != kNone && line[close] == ')' ? close : 0;
}

}  // namespace

bool Row::takeQuoted(std::string_view& line) {
  const std::size_t start = unquoted_.size();
  for (;;) {
    const std::size_t close = line.find('"', 1);
    open_ = close == kNone;
    if (open_) return false;
    unquoted_.append(line.substr(1, close - 1));
    line.remove_prefix(close + 1);
    if (!line.starts_with('"')) break;
    unquoted_ += '"';
  }
  fields_.push_back(std::string_view(unquoted_).substr(start));
  return true;
}

void Row::takePlain(std::string_view& line, char separator) {
  std::size_t end = 0;
  for (; end < line.size(); ++end) {
    if (separator == ' ' ? blankLength(line.substr(end)) != 0 : line[end] == separator) break;
    strayQuote_ |= line[end] == '"';
    if (line[end] == '(') end += tupleLength(line.substr(end));
  }
  const std::string_view field = line.substr(0, end);
  fields_.push_back(separator == ' ' ? field : trimmed(field));
  line.remove_prefix(end);
}

bool Row::split(std::string_view line, char separator) {
  fields_.clear();
  size_ = 0;
  strayQuote_ = open_ = false;
  // With room for the whole line, the fields in it never move.
  unquoted_.clear();
  unquoted_.reserve(line.size());
  line = withoutDictionary(line);
  for (;;) {
    skipBlanks(line, separator);
    if (separator == ' ' && (line.empty() || (size_ >= 2 && isComment(line)))) return true;
    if (line.starts_with('"')) {
      if (!takeQuoted(line)) return false;
      if (separator == ' ' && !line.empty() && !blankLength(line)) return false;
      skipBlanks(line, separator);
    } else {
      takePlain(line, separator);
    }
    if (!fields_.back().empty()) size_ = fields_.size();
    if (separator == ' ') continue;
    if (!line.starts_with(separator)) return line.empty();
    line.remove_prefix(1);
  }
}

bool Row::isQuoted(std::size_t i) const {
  const char* start = (*this)[i].data();
  return std::greater_equal()(start, unquoted_.data()) &&
         std::less()(start, unquoted_.data() + unquoted_.size());
}

bool needsApostrophe(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != kNone && std::string_view("=+-@\t").find(text[first]) != kNone &&
         !(text[0] == '-' && isDigit(text.back()) && parseReal(text));
}

}  // namespace replique::formats
