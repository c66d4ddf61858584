#include "formats/bytes/lines.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/error.h"
#include "base/parallel.h"
#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr std::size_t kPieces = 8;
constexpr std::size_t kPieceBytes = std::size_t{1} << 18;
constexpr std::size_t kNone = std::string_view::npos;

// Reads up to 15 digits with no leading zero, which a double holds and prints the same way.
inline bool takeNumber(const char*& at, std::uint64_t& value) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  word ^= 0x3030303030303030;
  // A byte is now a digit's value exactly when adding 118 leaves its top bit clear.
  const std::uint64_t others = (word | (word + 0x7676767676767676)) & 0x8080808080808080;
  int length = std::countr_zero(others) / 8;
  if (length == 0 || (length > 1 && *at == '0')) return false;
  word <<= 64 - 8 * length;
  word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
  word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
  value = (word * 10000 + (word >> 32)) & 0xffffffff;
  if (!others) {
    for (; length < 15 && isDigit(at[length]); ++length) value = value * 10 + (at[length] - '0');
  }
  at += length;
  return true;
}

inline void skipSpaces(const char*& at) {
  while (*at == ' ' || *at == '\t') ++at;
}

// Whole lines, of which the plain ones at the front have been parsed.
struct Piece {
  std::string_view whole;
  std::string_view text;  // what is left
  std::size_t tail = 0;   // the bytes after the last LF, which is the parser's sentinel
  Buffer<std::uint64_t> ends;
  std::size_t count = 0;

  void assign(std::string_view lines) {
    whole = text = lines;
    tail = lines.size() - (lines.rfind('\n') + 1);
    // A plain line has at least 4 bytes.
    const std::size_t room = std::min(lines.size(), kPieceBytes) / 2 + 2;
    if (ends.size() < room) ends = Buffer<std::uint64_t>(room);
  }

  void parse(const PairSyntax& syntax) {
    const auto [prefix, separator, least, most] = syntax;
    const char* line = text.data();
    const char* const end = line + (text.size() - std::min(tail, text.size()));
    std::uint64_t* to = ends.data();
    for (const std::uint64_t* full = ends.end() - 1; line < end && to < full; to += 2) {
      const char* at = line;
      if (prefix) {
        if (at[0] != prefix || at[1] != ' ') break;
        at += 2;
      }
      std::uint64_t u = 0;
      std::uint64_t v = 0;
      if (!takeNumber(at, u) || (*at != separator && (separator != ' ' || *at != '\t'))) break;
      ++at;
      if (separator != '\t') skipSpaces(at);
      if (!takeNumber(at, v)) break;
      skipSpaces(at);
      at += *at == '\r';
      if (*at != '\n' || std::min(u, v) < least || std::max(u, v) > most) break;
      to[0] = u;
      to[1] = v;
      line = at + 1;
    }
    count = std::size_t(to - ends.data());
    text.remove_prefix(std::size_t(line - text.data()));
  }
};

// Where the last line that is surely whole ends: a CR may be followed by a LF that is yet to come.
std::size_t wholeLines(std::string_view text) {
  if (const std::size_t last = text.rfind('\n'); last != kNone) return last + 1;
  return text.substr(0, text.size() - 2).rfind('\r') + 1;
}

}  // namespace

std::string atLine(std::uint64_t line, const std::string& message) {
  return line ? "line " + std::to_string(line) + ": " + message : message;
}

void failAt(std::uint64_t line, const std::string& message) {
  throw Error(ErrorCode::ParseError, atLine(line, message), line);
}

void failLimit(std::uint64_t line, const std::string& what, std::uint64_t limit, const char* unit) {
  const std::string message = what + " is past the limit of " + std::to_string(limit) + " " + unit;
  throw Error(ErrorCode::LimitExceeded, atLine(line, message), line);
}

std::string_view takeLine(std::string_view& text) {
  // A stretch at a time, since a file may have only one of the two kinds of line end.
  std::size_t end = 0;
  while (end < text.size() && text[end] != '\n' && text[end] != '\r') {
    const std::string_view stretch = text.substr(end, 256);
    end += std::min({stretch.find('\n'), stretch.find('\r'), stretch.size()});
  }
  std::string_view line = text.substr(0, end);
  text.remove_prefix(end);
  // CR CR LF is a CRLF that was converted twice.
  const std::size_t ending = text.starts_with("\r\n") ? 2 : text.starts_with("\r\r\n") ? 3 : 1;
  text.remove_prefix(std::min(ending, text.size()));
  // Files that were joined keep their marks.
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  return line;
}

bool Lines::refill() {
  for (std::size_t wanted = kPieces * kPieceBytes;; wanted *= 2) {
    block_ = input_.peek(std::min<std::uint64_t>(wanted, left_));
    if (block_.size() < wanted) break;
    block_ = block_.substr(0, wholeLines(block_));
    if (!block_.empty()) break;
    if (wanted >= kMaxLineBytes) failLimit(number_ + 1, "the line", kMaxLineBytes, "bytes");
  }
  input_.skip(block_.size());
  left_ -= block_.size();
  return !block_.empty();
}

std::string_view Lines::take(std::string_view& text) {
  if (++number_ % 4096 == 0) input_.control().checkpoint();
  return takeLine(text);
}

bool Lines::next(std::string_view& line) {
  if (block_.empty() && !refill()) return false;
  line = take(block_);
  return true;
}

void Lines::scan(const PairSyntax& syntax,
                 const std::function<void(std::span<const std::uint64_t>)>& onPairs,
                 const std::function<void(std::string_view)>& onLine) {
  std::array<Piece, kPieces> pieces;
  while (!block_.empty() || refill()) {
    std::size_t used = 0;
    for (; used < kPieces && !block_.empty(); ++used) {
      const std::size_t last = block_.find('\n', kPieceBytes);
      pieces[used].assign(block_.substr(0, last == kNone ? kNone : last + 1));
      block_.remove_prefix(pieces[used].text.size());
    }
    parallelFor(input_.control(), used, [&](std::size_t i) { pieces[i].parse(syntax); });
    for (Piece& piece : std::span(pieces).first(used)) {
      input_.control().checkpoint();
      if (allAsLines_) piece.text = piece.whole;
      for (;;) {
        if (!allAsLines_ && piece.count > 0) {
          number_ += piece.count / 2;
          onPairs({piece.ends.data(), piece.count});
        }
        if (piece.text.empty()) break;
        onLine(take(piece.text));
        if (!allAsLines_) piece.parse(syntax);
      }
    }
  }
}

}  // namespace replique::formats
