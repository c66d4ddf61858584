#include "formats/id_table.h"

#include <bit>
#include <chrono>
#include <cstring>
#include <numeric>
#include <vector>

#include "base/random.h"
#include "formats/text.h"
#include "graph/builder.h"

namespace replique::formats {
namespace {

constexpr unsigned kFirstBits = 6;
constexpr std::uint64_t kNameBit = std::uint64_t{1} << 63;
constexpr std::size_t kCheckEvery = 65536;

std::uint64_t hashName(std::string_view name, std::uint64_t seed) {
  std::uint64_t hash = seed + name.size();
  for (std::size_t i = 0; i < name.size(); i += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, &name[i], std::min<std::size_t>(8, name.size() - i));
    hash = Random(hash, word).next();
  }
  return hash | kNameBit;
}

// A radix sort, because it can stop at a checkpoint.
template <typename Item>
void sortByKey(Buffer<Item>& items, const Control& control) {
  constexpr unsigned kDigitBits = 11;
  constexpr std::uint64_t kDigit = (1 << kDigitBits) - 1;
  std::uint64_t varying = 0;
  for (const Item& item : items) varying |= item.key ^ items[0].key;
  Buffer<Item> sorted(items.size());
  for (unsigned shift = 0; shift < 64; shift += kDigitBits) {
    if (!(varying >> shift & kDigit)) continue;
    std::vector<std::size_t> starts(kDigit + 2);
    for (const Item& item : items) ++starts[(item.key >> shift & kDigit) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i % kCheckEvery == 0) control.checkpoint();
      sorted[starts[items[i].key >> shift & kDigit]++] = items[i];
    }
    std::swap(items, sorted);
  }
}

}  // namespace

std::optional<std::int64_t> plainInteger(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::string_view digits = text.substr(negative);
  const auto value = parseCount(digits);
  if (!value || *value > kMaxExactInteger || (digits[0] == '0' && text.size() > 1)) {
    return std::nullopt;
  }
  return negative ? -std::int64_t(*value) : std::int64_t(*value);
}

IdTable::IdTable(const Control& control)
    : control_(control),
      seed_(Random(std::chrono::steady_clock::now().time_since_epoch().count()).next()),
      slots_(std::size_t{1} << kFirstBits),
      shift_(64 - kFirstBits) {}

std::size_t IdTable::probe(std::uint64_t key, std::string_view name) const {
  for (std::size_t i = home(key);; i = (i + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[i];
    if (!slot.key || (slot.key == key && (name.empty() || labels_.name(slot.vertex) == name))) {
      return i;
    }
  }
}

// Gives the slot to the label just added.
Vertex IdTable::claim(std::size_t slot, std::uint64_t key) {
  const Vertex vertex = checkedOrder(labels_.size()) - 1;
  slots_[slot] = {key, vertex};
  if (labels_.size() * 3 < slots_.size() * 2) return vertex;
  const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(2 * slots_.size()));
  --shift_;
  for (std::size_t i = 0; i < old.size(); ++i) {
    if (i % kCheckEvery == 0) control_.checkpoint();
    if (!old[i].key) continue;
    std::size_t to = home(old[i].key);
    while (slots_[to].key) to = (to + 1) & (slots_.size() - 1);
    slots_[to] = old[i];
  }
  return vertex;
}

Vertex IdTable::lookUp(std::int64_t id) {
  const std::size_t slot = probe(keyOf(id));
  Vertex vertex = slots_[slot].vertex;
  if (!slots_[slot].key) {
    labels_.addNumber(double(id));
    highest_ = std::max(highest_, id);
    vertex = claim(slot, keyOf(id));
  }
  // The cache grows no faster than the graph.
  const auto index = std::uint64_t(id);
  if (index >= cache_.size() && index < 16 * std::uint64_t{size()}) {
    Buffer<Vertex> larger(std::bit_ceil(index + 1));
    std::copy(cache_.begin(), cache_.end(), larger.begin());
    cache_ = std::move(larger);
  }
  if (index < cache_.size()) cache_[index] = vertex + 1;
  return vertex;
}

Vertex IdTable::vertexOf(std::string_view name) {
  const std::uint64_t key = hashName(name, seed_);
  const std::size_t slot = probe(key, name);
  if (slots_[slot].key) return slots_[slot].vertex;
  labels_.addName(name);
  return claim(slot, key);
}

std::optional<Vertex> IdTable::find(std::int64_t id) const {
  const Slot& slot = slots_[probe(keyOf(id))];
  return slot.key ? std::optional(slot.vertex) : std::nullopt;
}

IdTable::Numbering IdTable::finish() && {
  slots_ = {};
  cache_ = {};
  Numbering result;
  const auto idOf = [&](Vertex v) { return std::int64_t(labels_.number(v)); };
  if (labels_.hasNames()) {
    for (Vertex v = 0; v < size(); ++v) {
      if (v % kCheckEvery == 0) control_.checkpoint();
      result.labels.addName(labels_.isName(v) ? labels_.name(v) : std::to_string(idOf(v)));
    }
    return result;
  }
  Buffer<Slot> ids(size());
  for (Vertex v = 0; v < size(); ++v) ids[v] = {keyOf(idOf(v)), v};
  sortByKey(ids, control_);
  result.renumbered = Buffer<Vertex>(size());
  for (Vertex v = 0; v < size(); ++v) {
    if (v % kCheckEvery == 0) control_.checkpoint();
    result.renumbered[ids[v].vertex] = v;
    result.labels.addNumber(double(std::int64_t(ids[v].key - keyOf(0))));
  }
  return result;
}

}  // namespace replique::formats
