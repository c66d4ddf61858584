#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solvers/small/small_search.h"

namespace replique {

// Many graphs as a caller's arrays. Graph i has orders[i] vertices, and the pairs from
// ends[offsets[i]] up to ends[offsets[i + 1]].
template <typename End>
struct BatchArrays {
  std::span<const std::uint32_t> orders;
  std::span<const std::uint32_t> offsets;
  std::span<const End> ends;
  // For the vertices of all the graphs in turn, if there are any.
  std::optional<std::span<const double>> weights;
};

// A checked copy of such arrays, with no object for a graph.
class EdgeBatch {
 public:
  // One graph. It lasts as long as the batch.
  struct Entry {
    std::size_t index;
    Vertex order;
    std::span<const double> weights;  // empty if each is 1
  };

  // Throws InvalidArgument if the arrays do not describe graphs.
  template <typename End>
  EdgeBatch(const BatchArrays<End>& arrays, const Control& control);

  std::size_t count() const { return orders_.size(); }
  void dropWeights() { weights_ = {}; }

  // A run is some consecutive graphs, enough to be worth handing to a thread.
  std::size_t runCount() const { return runs_.size() - 1; }
  // The vertices of the small graphs in the runs before this one, which may be runCount().
  std::size_t smallVerticesBefore(std::size_t run) const { return runs_[run].smallVerticesBefore; }
  template <typename Visit>
  void forEachIn(std::size_t run, const Visit& visit) const {
    std::size_t firstVertex = runs_[run].firstVertex;
    for (std::size_t i = runs_[run].firstGraph; i < runs_[run + 1].firstGraph; ++i) {
      Entry entry{i, orders_[i], {}};
      if (!weights_.empty()) entry.weights = {&weights_[firstVertex], entry.order};
      visit(entry);
      firstVertex += entry.order;
    }
  }

  void load(const Entry& entry, bool complemented, SmallSearch& search) const;
  Graph build(const Entry& entry, const Control& control) const;

 private:
  struct Run {
    std::size_t firstGraph;
    std::size_t firstVertex;
    std::size_t smallVerticesBefore;
  };

  Vertex cutIntoRuns(std::size_t ends);
  template <typename End, typename Stored>
  void copyRun(std::size_t run, std::span<const End> ends, Buffer<Stored>& copy) const;
  void checkWeights(const Entry& entry) const;
  template <typename Stored>
  std::span<const Stored> endsIn(const Buffer<Stored>& ends, std::size_t index) const {
    return {ends.data() + (offsets_[index] - offsets_[0]), offsets_[index + 1] - offsets_[index]};
  }

  Buffer<std::uint32_t> orders_, offsets_;
  // One of these has the ends: bytes, if every vertex fits one.
  Buffer<std::uint8_t> narrow_;
  Buffer<Vertex> wide_;
  Buffer<double> weights_;
  std::vector<Run> runs_;  // and one more
};

}  // namespace replique
