#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/control.h"
#include "formats/parts/labels.h"

namespace replique::formats {

// The value of an integer that a double holds exactly and prints the same way: 7, but not 007.
std::optional<std::int64_t> plainInteger(std::string_view text);

// A name as it is, and a number in full.
std::string textOf(const Labels& labels, Vertex v);

// Numbers the ids of an edge list as they first appear.
class IdTable {
 public:
  explicit IdTable(const Control& control);

  Vertex vertexOf(std::string_view name);
  Vertex vertexOf(std::int64_t id) {
    if (std::uint64_t(id) < direct_.size() && direct_[id]) return direct_[id] - 1;
    return lookUp(id);
  }
  void prefetch(std::uint64_t id) const {
    if (id < direct_.size()) {
      __builtin_prefetch(&direct_[id]);
    } else {
      __builtin_prefetch(&slots_[home(keyOf(std::int64_t(id)))]);
    }
  }

  std::optional<Vertex> find(std::int64_t id) const;
  std::optional<Vertex> find(std::string_view name) const;
  Vertex size() const { return Vertex(labels_.size()); }
  std::int64_t highest() const { return highest_; }
  const Labels& labels() const { return labels_; }

  struct Numbering {
    Labels labels;
    Buffer<Vertex> renumbered;  // empty if the order stays
  };
  // Integers ascending, if that is what all ids are. Otherwise all are names, in the order seen.
  Numbering finish() &&;

 private:
  struct Slot {
    std::uint64_t key;  // 0 when empty; a name's hash has the top bit set
    Vertex vertex;
  };

  static std::uint64_t keyOf(std::int64_t id) {
    return std::uint64_t(id + (std::int64_t{1} << 53));
  }
  std::size_t home(std::uint64_t key) const {
    key = (key ^ seed_) * 0x9e3779b97f4a7c15;
    return ((key ^ key >> 32) * 0xbf58476d1ce4e5b9) >> shift_;
  }
  // The slot that holds the key, or else the empty one where it belongs.
  std::size_t probe(std::uint64_t key, std::string_view name = {}) const;
  void growDirect(std::uint64_t index);
  Vertex lookUp(std::int64_t id);
  Vertex claim(std::size_t slot, std::uint64_t key);

  const Control* control_;
  // Differs from run to run, so that no file can be made to collide. No result depends on it.
  std::uint64_t seed_;
  Buffer<Slot> slots_;
  std::size_t hashed_ = 0;
  unsigned shift_;
  Buffer<Vertex> direct_;  // 1 + the vertex of a small id, or 0
  std::int64_t highest_ = -1;
  Labels labels_;
};

}  // namespace replique::formats
