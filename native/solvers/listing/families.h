#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/vertex.h"

// A family of cliques is some fixed vertices with any subset of some optional ones: see
// kernels/listing/families.h.
namespace replique {

// A packed family starts with its numbers of fixed and of optional vertices.
constexpr std::size_t kFamilyHeader = 2;

// How many families there are of each shape. Their cliques may be too many for 64 bits.
class FamilyCounts {
 public:
  void add(std::size_t fixed, std::size_t optional, std::uint64_t count);
  // Families that are packed without their vertices.
  void addPacked(std::span<const Vertex> packed);

  // Calls visit(fixed, optional, count) for each shape that there is a family of.
  template <typename Visit>
  void forEach(const Visit& visit) const {
    for (std::size_t fixed = 0; fixed < counts_.size(); ++fixed) {
      for (std::size_t optional = 0; optional < counts_[fixed].size(); ++optional) {
        if (counts_[fixed][optional] > 0) visit(fixed, optional, counts_[fixed][optional]);
      }
    }
  }

 private:
  std::vector<std::vector<std::uint64_t>> counts_;
};

// Gives the cliques of some families one at a time, since a family may have more than could be
// held.
class FamilyReader {
 public:
  // It gives only the cliques of these sizes.
  FamilyReader(std::size_t minSize, std::size_t maxSize) : minSize_(minSize), maxSize_(maxSize) {}

  // Starts on families that are packed with their vertices.
  void open(std::vector<Vertex> packed);
  bool done() const { return done_; }
  // Ascending. The next call overwrites it.
  std::span<const Vertex> next();

 private:
  void nextFamily();
  bool chooseFirst(std::size_t count);
  bool chooseNext();

  std::size_t minSize_;
  std::size_t maxSize_;
  std::vector<Vertex> packed_;
  std::size_t unread_ = 0;
  bool done_ = true;
  std::span<Vertex> fixed_;
  std::span<Vertex> optional_;
  std::vector<std::size_t> chosen_;  // ascending places in optional_
  std::vector<Vertex> clique_;
};

}  // namespace replique
