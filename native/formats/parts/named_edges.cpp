#include "formats/parts/named_edges.h"

#include "formats/bytes/text.h"
#include "formats/parts/spellings.h"

namespace replique::formats {

Vertex NamedEdges::vertexNamed(std::string_view name, bool quoted, std::uint64_t line) {
  if (const auto id = plainInteger(name)) return ids_.vertexOf(*id);
  const Vertex known = ids_.size();
  const Vertex vertex = ids_.vertexOf(name);
  if (vertex < known) return vertex;
  if (name.find('\0') != std::string_view::npos) failAt(line, "binary data in " + shown(name));
  if (!allDigits(name) && !wholeNumberSpelled(name) && words_++ == 0) {
    firstWord_ = name;
    firstWordLine_ = line;
  }
  hasLooseAccents_ |= hasLooseAccent(name);
  if (!isOddlySpelled(name)) return vertex;
  hasOtherSpellings_ = true;
  hasNoBreakSpaces_ |= name.find(kNoBreakSpace) != std::string_view::npos;
  // Quotes say that a name is meant just as it is.
  if (quoted) keepsSpellings_ = true;
  return vertex;
}

void NamedEdges::mergeSpellings(bool mayBeOurs) {
  if (!hasOtherSpellings_ || keepsSpellings_) return;
  // Every release has quoted a no-break space.
  keepsSpellings_ = mayBeOurs && !hasNoBreakSpaces_ && !options_.exactNames.has_value();
  IdTable plain(control_);
  const Buffer<Vertex> merged = addPlainly(ids_.labels(), plain, control_);
  if (plain.size() == ids_.size()) return;
  // Up to the first two that meet, each keeps its number.
  Vertex v = 0;
  while (merged[v] == v) ++v;
  const std::string both =
      shown(textOf(ids_.labels(), merged[v])) + " and " + shown(textOf(ids_.labels(), v));
  if (keepsSpellings_) {
    return warnings_.add("twice", 0,
                         both + " are different vertices; if they are one, set " +
                             "exactNames to false (--no-exact-names)");
  }
  if (!options_.exactNames.has_value()) {
    warnings_.add(
        "merged", 0,
        both + " are read as one vertex; if they are two, set exactNames " + "(--exact-names)");
  }
  pairs_.merge(merged);
  ids_ = std::move(plain);
}

GraphFile NamedEdges::finish(bool directed) {
  if (words_ > 0 && 2 * words_ < ids_.size()) {
    warnings_.add(
        "word", firstWordLine_,
        shown(firstWord_) + " is read as a vertex, though most of the others are integers");
  }
  warnOfLookAlikes(ids_, warnings_, control_);
  const Vertex order = ids_.size();
  auto [labels, renumbered] = std::move(ids_).finish();
  Collected collected = rule_.finish(std::move(pairs_), order, renumbered, directed);
  // A loop is also how such a file keeps an isolated vertex.
  GraphFile file{collected.graph, std::move(labels), warnings_.take(), collected.loopsWithEdges};
  file.loopsAreUsual = true;
  if (hasLooseAccents_) {
    // A merge after the pairs are judged could not find those that it makes mutual.
    file.accents =
        keepsSpellings_ || options_.mutual == true ? LooseAccents::ToWarnOf : LooseAccents::ToMerge;
  }
  return file;
}

}  // namespace replique::formats
