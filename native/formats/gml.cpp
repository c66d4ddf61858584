// GML: keys with values, which are numbers, quoted strings or lists of more keys in brackets.
//   graph [ node [ id 1 label "Ann" ] edge [ source 1 target 2 ] ]
#include <charconv>

#include "formats/bytes/decoding.h"
#include "formats/bytes/file_limits.h"
#include "formats/parts/document.h"
#include "formats/parts/line_reader.h"

namespace replique::formats {
namespace {

// A few keys with plain values may come before the graph, on any number of lines.
Fit detect(const Clues& clues) {
  constexpr std::size_t kLongestStart = 4096;
  std::string start;
  for (std::size_t i = 0; i < clues.lines.size() && start.size() < kLongestStart; ++i)
    start.append(clues.lines[i].text.substr(0, kLongestStart)) += ' ';
  Fit fit = Fit::Sure;
  for (std::string_view rest = trimmed(start); !rest.empty(); rest = trimmed(rest)) {
    const std::string_view key = takeWord(rest);
    rest = trimmed(rest);
    if (key.starts_with("graph[") || (key == "graph" && rest.starts_with('['))) return fit;
    if (!isOneOfInAnyCase(key, {"creator", "version", "comment"})) fit = Fit::Valid;
    if (rest.starts_with('"')) rest.remove_prefix(std::min(rest.find('"', 1), rest.size() - 1));
    takeWord(rest);
  }
  return Fit::No;
}

// GML has HTML's names for the characters of Latin-1. These are in order, from U+00A0.
constexpr std::uint32_t kFirstNamed = 0xa0;
constexpr std::string_view kLatin1Names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

// The character that a reference such as &#233; or &amp; stands for, from between its & and ;.
std::optional<std::uint32_t> referredTo(std::string_view name) {
  constexpr std::pair<std::string_view, char> kNamed[] = {
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  for (const auto& [known, character] : kNamed) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) {
    std::string_view names = kLatin1Names;
    for (std::uint32_t code = kFirstNamed; !names.empty(); ++code) {
      if (takeWord(names) == name) return code;
    }
    return std::nullopt;
  }
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool whole = std::from_chars(name.data(), end, code, hexadecimal ? 16 : 10).ptr == end;
  return whole && code > 0 && isCharacter(code) ? std::optional(code) : std::nullopt;
}

void appendUnescaped(std::string& to, std::string_view text) {
  constexpr std::size_t kLongestReference = 12;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, kLongestReference).find(';') : 0;
    const auto code =
        end > 0 && end < text.size() ? referredTo(text.substr(1, end - 1)) : std::nullopt;
    to += code ? utf8Of(*code) : std::string(1, text[0]);
    text.remove_prefix(code ? end + 1 : 1);
  }
}

class GmlReader : LineReader {
 public:
  using LineReader::LineReader;

  GraphFile read() && {
    bool found = false;
    readList(0, [&](const std::string& key, bool isList) {
      if (key != "graph" || !isList) return false;
      if (std::exchange(found, true)) lines_.fail("a second graph; give one graph to a file");
      readList(1, std::bind_front(&GmlReader::readInGraph, this));
      return true;
    });
    if (!found) failAt(0, "there is no \"graph [\"");
    return std::move(document_).finish({.directed = directed_, .prefersNames = true});
  }

 private:
  enum class Token : std::uint8_t { Word, String, Open, Close, End };
  static constexpr std::size_t kKeysPerCheckpoint = 4096;

  Token nextToken() {
    while ((rest_ = trimmed(rest_)).empty() || rest_[0] == '#') {
      if (!nextContent(lines_, rest_)) return Token::End;
      rest_ = asUtf8(rest_, recoded_, lines_.number(), document_.warnings);
    }
    const char first = rest_[0];
    if (first == '[' || first == ']' || first == '"') rest_.remove_prefix(1);
    if (first == '"') return takeString();
    if (first == '[' || first == ']') return first == '[' ? Token::Open : Token::Close;
    for (text_.clear(); !rest_.empty() && !blankLength(rest_); rest_.remove_prefix(1)) {
      if (rest_[0] == '[' || rest_[0] == ']' || rest_[0] == '"') break;
      text_ += rest_[0];
    }
    return Token::Word;
  }

  Token takeString() {
    const std::uint64_t start = lines_.number();
    for (text_.clear();; text_ += '\n') {
      const std::size_t close = rest_.find('"');
      appendUnescaped(text_, rest_.substr(0, close));
      if (text_.size() > kMaxRowBytes) failLimit(start, "a string", kMaxRowBytes, "bytes");
      if (close != std::string_view::npos) {
        rest_.remove_prefix(close + 1);
        return Token::String;
      }
      if (!lines_.next(rest_)) failAt(start, "a string is not closed");
      rest_ = asUtf8(rest_, recoded_, lines_.number(), document_.warnings);
    }
  }

  // Reads up to the end of a list, or at depth 0 of the file. `onKey` finds a plain value in
  // `text_`. For a list it returns whether it has read that, which is otherwise skipped.
  void readList(std::size_t depth, const std::function<bool(const std::string&, bool)>& onKey) {
    if (depth > kMaxNesting) failLimit(lines_.number(), "the nesting", kMaxNesting, "levels");
    for (Token token; (token = nextToken()) != (depth == 0 ? Token::End : Token::Close);) {
      if (++keys_ % kKeysPerCheckpoint == 0) control_.checkpoint();
      if (token == Token::End) failAt(0, "a list is not closed; the file may be cut off");
      if (token != Token::Word) lines_.fail("expected a key");
      const std::string key = text_;
      token = nextToken();
      if (token == Token::End || token == Token::Close)
        lines_.fail("expected a value for " + shown(key));
      const bool isRead = onKey && onKey(key, token == Token::Open);
      if (token == Token::Open && !isRead) readList(depth + 1, nullptr);
    }
  }

  bool readInGraph(const std::string& key, bool isList) {
    if (key == "directed" && !isList) directed_ = text_ != "0";
    if (!isList || (key != "node" && key != "edge")) return false;
    const std::uint64_t line = lines_.number();
    if (key == "node") {
      const auto [id, label, name, weight] = readRecord({"id", "label", "name", options_.weight});
      document_.add(Document::Node{id, label, name, weight}, line);
    } else {
      const auto [source, target, weight, value] =
          readRecord({"source", "target", "weight", "value"});
      document_.add(Document::Edge{source, target, weight.empty() ? value : weight}, line);
    }
    return true;
  }

  // The values of these keys in a node or an edge.
  std::array<std::string, 4> readRecord(const std::array<std::string_view, 4>& keys) {
    std::array<std::string, 4> values;
    readList(2, [&](const std::string& key, bool isList) {
      for (std::size_t i = 0; i < keys.size(); ++i) {
        if (key == keys[i] && !isList) values[i] = text_;
      }
      return false;
    });
    return values;
  }

  Document document_{options_, control_};
  std::string_view rest_;  // of the line
  std::string text_;       // of the last word or string
  std::string recoded_;
  std::size_t keys_ = 0;
  bool directed_ = false;
};

}  // namespace

extern const Format kGml{.name = "gml",
                         .detect = detect,
                         .read = readWith<GmlReader>,
                         .hasAttributes = true,
                         .markIsAName = true};

}  // namespace replique::formats
