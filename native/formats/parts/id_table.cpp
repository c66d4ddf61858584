#include "formats/parts/id_table.h"

#include <bit>
#include <chrono>
#include <vector>

#include "base/counting_sort.h"
#include "base/random.h"
#include "formats/bytes/text.h"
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
    for (const char c : name.substr(i, 8)) word = word << 8 | std::uint8_t(c);
    hash = Random(hash, word).next();
  }
  return hash | kNameBit;
}

// A radix sort, because it can stop at a checkpoint.
template <typename Item>
void sortByKey(Buffer<Item>& items, const Control& control) {
  const unsigned digitBits = items.size() < 4096 ? 6 : 11;
  const std::uint64_t digit = (1U << digitBits) - 1;
  std::uint64_t varying = 0;
  for (const Item& item : items) varying |= item.key ^ items[0].key;
  Buffer<Item> sorted(items.size());
  for (unsigned shift = 0; shift < 64; shift += digitBits) {
    if (!(varying >> shift & digit)) continue;
    std::vector<std::size_t> starts(digit + 2);
    countingSort<std::size_t>(
        items.size(), starts, [&](std::size_t i) { return items[i].key >> shift & digit; },
        [&](std::size_t i, std::size_t position) {
          if (i % kCheckEvery == 0) control.checkpoint();
          sorted[position] = items[i];
        });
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

std::string textOf(const Labels& labels, Vertex v) {
  return labels.isName(v) ? std::string(labels.name(v)) : realText(labels.number(v));
}

IdTable::IdTable(const Control& control)
    : control_(&control),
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
  if (++hashed_ * 3 < slots_.size() * 2) return vertex;
  const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(2 * slots_.size()));
  --shift_;
  for (std::size_t i = 0; i < old.size(); ++i) {
    if (i % kCheckEvery == 0) control_->checkpoint();
    if (!old[i].key) continue;
    std::size_t to = home(old[i].key);
    while (slots_[to].key) to = (to + 1) & (slots_.size() - 1);
    slots_[to] = old[i];
  }
  return vertex;
}

void IdTable::growDirect(std::uint64_t index) {
  direct_ = Buffer<Vertex>(std::bit_ceil(index + 1));
  for (Vertex v = 0; v < size(); ++v) {
    if (v % kCheckEvery == 0) control_->checkpoint();
    const double id = labels_.number(v);
    if (id >= 0 && id < double(direct_.size())) direct_[std::size_t(id)] = v + 1;
  }
}

Vertex IdTable::lookUp(std::int64_t id) {
  // The direct table grows no faster than the graph.
  const auto index = std::uint64_t(id);
  if (index >= direct_.size() && index < 16 * std::uint64_t{size()}) growDirect(index);
  if (const auto known = find(id)) return *known;
  labels_.addNumber(double(id));
  highest_ = std::max(highest_, id);
  if (index >= direct_.size()) return claim(probe(keyOf(id)), keyOf(id));
  direct_[index] = checkedOrder(labels_.size());
  return size() - 1;
}

Vertex IdTable::vertexOf(std::string_view name) {
  const std::uint64_t key = hashName(name, seed_);
  const std::size_t slot = probe(key, name);
  if (slots_[slot].key) return slots_[slot].vertex;
  labels_.addName(name);
  return claim(slot, key);
}

std::optional<Vertex> IdTable::find(std::int64_t id) const {
  if (std::uint64_t(id) < direct_.size()) {
    return direct_[id] ? std::optional(direct_[id] - 1) : std::nullopt;
  }
  const Slot& slot = slots_[probe(keyOf(id))];
  return slot.key ? std::optional(slot.vertex) : std::nullopt;
}

std::optional<Vertex> IdTable::find(std::string_view name) const {
  const Slot& slot = slots_[probe(hashName(name, seed_), name)];
  return slot.key ? std::optional(slot.vertex) : std::nullopt;
}

IdTable::Numbering IdTable::finish() && {
  slots_ = {};
  direct_ = {};
  Numbering result;
  if (labels_.hasNames()) {
    for (Vertex v = 0; v < size(); ++v) {
      if (v % kCheckEvery == 0) control_->checkpoint();
      result.labels.addName(textOf(labels_, v));
    }
    return result;
  }
  Buffer<Slot> ids(size());
  for (Vertex v = 0; v < size(); ++v) ids[v] = {keyOf(std::int64_t(labels_.number(v))), v};
  sortByKey(ids, *control_);
  result.renumbered = Buffer<Vertex>(size());
  for (Vertex v = 0; v < size(); ++v) {
    if (v % kCheckEvery == 0) control_->checkpoint();
    result.renumbered[ids[v].vertex] = v;
    result.labels.addNumber(double(std::int64_t(ids[v].key - keyOf(0))));
  }
  return result;
}

}  // namespace replique::formats
