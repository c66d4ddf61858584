// Pajek: *Vertices with their labels, and then sections of *Edges, *Arcs, lists of either, or a
// *Matrix. Vertices count from 1.
#include "base/error.h"
#include "formats/parts/document.h"
#include "formats/parts/line_reader.h"

namespace replique::formats {
namespace {

// A project file may start with data about the vertices, and any file with a title.
Fit detect(const Clues& clues) {
  std::string_view first = clues.firstLine();
  if (isOneOfInAnyCase(takeWord(first), {"*vertices", "*network"})) return Fit::Sure;
  const auto countsVertices = [](Sample::Line line) {
    return equalsInAnyCase(takeWord(line.text), "*vertices") && allDigits(takeWord(line.text));
  };
  return std::ranges::any_of(clues.lines, countsVertices) ? Fit::Likely : Fit::No;
}

// A word, or what is between quotes.
std::string_view takeLabel(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('"')) return takeWord(line);
  line.remove_prefix(1);
  return line.substr(0, line.find('"'));
}

class PajekReader : LineReader {
 public:
  using LineReader::LineReader;

  GraphFile read() && {
    rule_.usualWeight = 1;
    for (std::string_view line; nextContent(lines_, line);) {
      if (line.starts_with('*')) {
        startSection(line);
      } else {
        takeLine(line);
      }
    }
    endSection();
    if (!order_) failAt(0, "there is no *Vertices line");
    if (!wanted_.empty() && !firstRelation_)
      throw Error(ErrorCode::InvalidOption, "relation: no edge belongs to " + shown(wanted_));
    requireBacking(*order_, input_);
    const Collected collected = rule_.finish(std::move(pairs_), *order_, {}, directed_);
    const bool named = names_.coverAll(*order_);
    if (!named) names_.warnOfLoss(warnings_);
    return {collected.graph, named ? withIntegersAsNumbers(names_.labels(), control_) : Labels(),
            warnings_.take(), collected.loops};
  }

 private:
  // Data about the vertices is skipped. It has a *Vertices line of its own, which is `Awaited`.
  enum class Section : std::uint8_t { None, Vertices, Pairs, Lists, Matrix, Awaited, Skipped };

  void startSection(std::string_view line) {
    endSection();
    const std::string_view word = takeWord(line);
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return isOneOfInAnyCase(word, names);
    };
    if (is({"*network"})) {
      if (order_) lines_.fail("a second network; give one graph to a file");
      section_ = Section::None;
    } else if (is({"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      section_ = Section::Awaited;
    } else if (is({"*vertices"})) {
      if (std::exchange(section_, Section::Skipped) != Section::Awaited) takeCounts(line);
    } else if (!order_) {
      lines_.fail("expected *Vertices, got " + shown(word));
    } else if (is({"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"})) {
      section_ = is({"*edges", "*arcs"}) ? Section::Pairs
                 : is({"*matrix"})       ? Section::Matrix
                                         : Section::Lists;
      oneWay_ = is({"*arcs", "*arcslist"}) || (is({"*matrix"}) && firstMode_ == 0);
      directed_ |= oneWay_;
      cell_ = 0;
      // As in: *Arcs :2 "dislikes"
      relation_ = trimmed(line).starts_with(':') ? takeWord(line).substr(1) : "";
      if (!wanted_.empty() && !relation_.empty() && takeLabel(line) == wanted_) wanted_ = relation_;
    } else {
      lines_.fail("expected a section such as *Edges, got " + shown(word));
    }
  }

  // A second number says that the vertices up to it are of one kind, and the rest of another.
  void takeCounts(std::string_view line) {
    if (order_) lines_.fail("a second *Vertices line; give one graph to a file");
    order_ = orderFrom(takeWord(line), lines_);
    const std::uint64_t firstMode = parseCount(takeWord(line)).value_or(0);
    firstMode_ = firstMode < *order_ ? Vertex(firstMode) : 0;
    section_ = Section::Vertices;
  }

  void endSection() {
    if (section_ == Section::Matrix && cell_ < matrixCells()) {
      failAt(0, "the *Matrix has too few values; it may be cut off");
    }
  }

  void takeLine(std::string_view line) {
    if (section_ == Section::Awaited || section_ == Section::Skipped) return;
    if (section_ == Section::None)
      return warnings_.add("title", lines_.number(), shown(line) + " is taken for a title");
    if (section_ == Section::Matrix) return takeCells(line);
    // A line may give its own relation, as in "2: 1 3".
    std::string_view relation = relation_;
    if (std::string_view rest = line; takeWord(rest).ends_with(':')) {
      relation = line.substr(0, line.find(':'));
      line = rest;
    }
    const Vertex first = takeVertex(line);
    if (section_ == Section::Vertices) {
      const std::string_view label = takeLabel(asUtf8(line, recoded_, lines_.number(), warnings_));
      names_.add(first == named_++ ? label : "");
    } else if (section_ == Section::Lists) {
      while (!trimmed(line).empty()) add(relation, first, takeVertex(line), std::nullopt);
    } else {
      const Vertex second = takeVertex(line);
      add(relation, first, second, parseReal(takeWord(line)));
    }
  }

  Vertex takeVertex(std::string_view& line) const {
    return vertexFrom(takeWord(line), *order_, lines_);
  }

  std::uint64_t matrixCells() const {
    return std::uint64_t{firstMode_ > 0 ? firstMode_ : *order_} * (*order_ - firstMode_);
  }

  void takeCells(std::string_view line) {
    const Vertex columns = *order_ - firstMode_;
    for (std::string_view word; !(word = takeWord(line)).empty(); ++cell_) {
      const auto value = parseReal(word);
      if (!value || cell_ == matrixCells())
        lines_.fail("the *Matrix has no place for " + shown(word));
      const auto row = Vertex(cell_ / columns);
      const auto column = Vertex(firstMode_ + cell_ % columns);
      if (*value != 0 && row != column) add(relation_, row, column, value);
    }
  }

  void add(std::string_view relation, Vertex from, Vertex to, std::optional<double> weight) {
    if (!wanted_.empty() && relation != wanted_) return;
    if (!firstRelation_) firstRelation_ = relation;
    if (relation != firstRelation_ && !warnings_.has("relations")) {
      warnings_.add("relations", lines_.number(),
                    "several relations are merged into one graph; set relation (--relation) to "
                    "the name or the number of one");
    }
    if (from != to && !rule_.admits(weight, lines_.number())) return;
    pairs_.add(from, to);
    if (!oneWay_ && from != to) pairs_.add(to, from);
  }

  EdgeCollector pairs_{control_};
  Names names_{control_};
  std::string wanted_ = options_.relation;  // the relation that the user names
  std::string relation_;                    // the number of this section's
  std::optional<std::string> firstRelation_;
  std::string recoded_;
  Section section_ = Section::None;
  std::optional<Vertex> order_;
  Vertex firstMode_ = 0;
  Vertex named_ = 0;
  std::uint64_t cell_ = 0;
  bool oneWay_ = false;
  bool directed_ = false;
};

}  // namespace

extern const Format kPajek{
    .name = "pajek", .detect = detect, .read = readWith<PajekReader>, .markIsAName = true};

}  // namespace replique::formats
