#pragma once

#include "formats/parts/edge_rule.h"
#include "formats/parts/id_table.h"

namespace replique::formats {

// The names that a file gives its vertices beside their ids. They serve as labels if every vertex
// has one of its own.
class Names {
 public:
  explicit Names(const Control& control) : table_(control) {}

  // For each vertex in turn; empty for none.
  void add(std::string_view name);
  bool coverAll(Vertex order) const {
    return fault_.empty() && table_.size() == order && order > 0;
  }
  // If they do not, this says why.
  void warnOfLoss(Warnings& warnings) const;
  // Once they cover all.
  std::optional<Vertex> find(std::string_view name) const { return table_.find(name); }
  const Labels& labels() const { return table_.labels(); }

 private:
  IdTable table_;
  bool hasAny_ = false;
  std::string fault_;
};

// The labels as numbers if each is the text of a plain integer, and otherwise as they are.
Labels withIntegersAsNumbers(const Labels& names, const Control& control);

// The graph of a file that lists nodes, and edges between their ids, in any order. The vertices are
// in the order of the nodes.
class Document {
 public:
  // Text that is absent is empty.
  struct Node {
    std::string_view id;
    std::string_view name;       // its best name,
    std::string_view otherName;  // and the next best
    std::string_view weight;
  };
  struct Edge {
    std::string_view source;
    std::string_view target;
    std::string_view weight;
    bool bothWays = false;  // an undirected edge in a graph that may be directed
  };
  // What is known of the whole file, perhaps only at its end.
  struct Traits {
    bool directed = false;
    bool prefersNames = false;  // otherwise they are used only where the ids are mere counters
    bool keepsText = false;     // "1" is not to become a number
    bool linksByPlace = false;  // edges may give a node's name or index in place of its id
    bool weighted = false;      // even if the user names no attribute for that
  };

  Document(const ReadOptions& options, const Control& control)
      : options_(options), control_(control) {}

  Warnings warnings;

  void add(const Node& node, std::uint64_t line);
  void add(const Edge& edge, std::uint64_t line);
  GraphFile finish(const Traits& traits) &&;

 private:
  static constexpr Vertex kUndeclared = ~Vertex{0};

  Vertex numberOf(std::string_view id, std::uint64_t line);
  bool resolveByPlace();
  void declareTheRest();
  const Labels& chooseLabels(const Traits& traits);

  const ReadOptions& options_;
  const Control& control_;
  IdTable ids_{control_};  // numbered as they first appear, in a node or an edge
  Stack<Vertex> places_;   // of each among the nodes
  Labels declared_;        // the nodes' ids
  bool hasCounters_ = true;
  std::uint64_t highestEnd_ = 0;  // kUnknownSize once one is no number
  Names names_{control_}, otherNames_{control_};
  Stack<double> weights_;
  std::optional<std::uint64_t> weightlessLine_;
  std::string weightlessId_;
  EdgeCollector pairs_{control_};
  EdgeRule rule_{options_, warnings};
};

}  // namespace replique::formats
