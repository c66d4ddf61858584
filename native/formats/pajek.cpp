// Pajek: *Vertices with their labels, and then sections of *Edges, *Arcs, lists of either, or a
// *Matrix. Vertices count from 1.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/document.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  std::string_view line = clues.firstLine();
  return isOneOfInAnyCase(takeWord(line), {"*vertices", "*network"}) ? Fit::Sure : Fit::No;
}

// A word, or what is between quotes.
std::string_view takeLabel(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('"')) return takeWord(line);
  line.remove_prefix(1);
  return line.substr(0, line.find('"'));
}

class PajekReader {
 public:
  PajekReader(Input& input, const ReadOptions& options)
      : input_(input),
        lines_(input),
        rule_(options, warnings_),
        pairs_(input.control()),
        names_(input.control()) {}

  GraphFile read() && {
    for (std::string_view line; nextContent(lines_, line);) {
      if (line.starts_with('*')) {
        startSection(line);
      } else {
        takeLine(line);
      }
    }
    endSection();
    if (!order_) failAt(0, "there is no *Vertices line");
    requireBacking(*order_, input_);
    const Collected collected = rule_.finish(std::move(pairs_), *order_, {}, directed_);
    const bool named = names_.coverAll(*order_);
    return {collected.graph,
            named ? withIntegersAsNumbers(names_.labels(), input_.control()) : Labels(),
            warnings_.take(), collected.loops};
  }

 private:
  enum class Section : std::uint8_t { None, Vertices, Pairs, Lists, Matrix, Skipped };

  void startSection(std::string_view line) {
    endSection();
    const std::string_view word = takeWord(line);
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return isOneOfInAnyCase(word, names);
    };
    if (is({"*network"})) {
      if (order_) lines_.fail("a second network; give one graph to a file");
    } else if (is({"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      section_ = Section::Skipped;
    } else if (is({"*vertices"})) {
      if (section_ != Section::Skipped || !order_) takeCounts(line);
    } else if (!order_) {
      lines_.fail("expected *Vertices, got " + shown(word));
    } else if (is({"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"})) {
      section_ = is({"*edges", "*arcs"}) ? Section::Pairs
                 : is({"*matrix"})       ? Section::Matrix
                                         : Section::Lists;
      oneWay_ = is({"*arcs", "*arcslist"}) || (is({"*matrix"}) && firstMode_ == 0);
      directed_ |= oneWay_;
      cell_ = 0;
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
    if (section_ == Section::Skipped) return;
    if (section_ == Section::None) lines_.fail("expected *Vertices, got " + shown(line));
    if (section_ == Section::Matrix) return takeCells(line);
    // A network of several relations may number them, as in "2: 1 3".
    if (std::string_view rest = line; takeWord(rest).ends_with(':')) line = rest;
    const Vertex first = takeVertex(line);
    if (section_ == Section::Vertices) {
      const std::string_view label = takeLabel(asUtf8(line, recoded_, lines_.number(), warnings_));
      names_.add(first == named_++ ? label : "");
    } else if (section_ == Section::Lists) {
      while (!trimmed(line).empty()) add(first, takeVertex(line));
    } else {
      const Vertex second = takeVertex(line);
      const auto weight = parseReal(takeWord(line));
      if (!weight || first == second || rule_.admits(*weight, lines_.number())) add(first, second);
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
      if (*value != 0 && row != column && rule_.admits(*value, lines_.number())) add(row, column);
    }
  }

  void add(Vertex from, Vertex to) {
    pairs_.add(from, to);
    if (!oneWay_ && from != to) pairs_.add(to, from);
  }

  Input& input_;
  Lines lines_;
  Warnings warnings_;
  EdgeRule rule_;
  EdgeCollector pairs_;
  Names names_;
  std::string recoded_;
  Section section_ = Section::None;
  std::optional<Vertex> order_;
  Vertex firstMode_ = 0;
  Vertex named_ = 0;
  std::uint64_t cell_ = 0;
  bool oneWay_ = false;
  bool directed_ = false;
};

GraphFile read(Input& input, const ReadOptions& options) {
  return PajekReader(input, options).read();
}

}  // namespace

extern const Format kPajek{.name = "pajek", .detect = detect, .read = read, .markIsAName = true};

}  // namespace replique::formats
