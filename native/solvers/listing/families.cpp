#include "solvers/listing/families.h"

#include <algorithm>
#include <numeric>

namespace replique {

void FamilyCounts::add(std::size_t fixed, std::size_t optional, std::uint64_t count) {
  if (fixed >= counts_.size()) counts_.resize(fixed + 1);
  std::vector<std::uint64_t>& row = counts_[fixed];
  if (optional >= row.size()) row.resize(optional + 1);
  row[optional] += count;
}

void FamilyCounts::addPacked(std::span<const Vertex> packed) {
  for (std::size_t at = 0; at < packed.size(); at += kFamilyHeader)
    add(packed[at], packed[at + 1], 1);
}

void FamilyReader::open(std::vector<Vertex> packed) {
  packed_ = std::move(packed);
  unread_ = 0;
  nextFamily();
}

void FamilyReader::nextFamily() {
  done_ = true;
  while (done_ && unread_ < packed_.size()) {
    const std::span<Vertex> rest = std::span(packed_).subspan(unread_);
    fixed_ = rest.subspan(kFamilyHeader, rest[0]);
    optional_ = rest.subspan(kFamilyHeader + rest[0], rest[1]);
    unread_ += kFamilyHeader + fixed_.size() + optional_.size();
    std::ranges::sort(fixed_);
    std::ranges::sort(optional_);
    done_ = !chooseFirst(minSize_ - std::min(minSize_, fixed_.size()));
  }
}

// Returns false if the family has no wanted clique with that many optional vertices.
bool FamilyReader::chooseFirst(std::size_t count) {
  if (count > optional_.size() || fixed_.size() + count > maxSize_) return false;
  chosen_.resize(count);
  std::iota(chosen_.begin(), chosen_.end(), 0);
  return true;
}

// The last place that has room moves on by one, and those after it close up behind it.
bool FamilyReader::chooseNext() {
  const std::size_t count = chosen_.size();
  for (std::size_t i = count; i-- > 0;) {
    if (chosen_[i] + (count - i) == optional_.size()) continue;
    std::iota(chosen_.begin() + std::ptrdiff_t(i), chosen_.end(), chosen_[i] + 1);
    return true;
  }
  return chooseFirst(count + 1);
}

std::span<const Vertex> FamilyReader::next() {
  clique_.resize(fixed_.size() + chosen_.size());
  auto to = clique_.begin();
  auto fixed = fixed_.begin();
  for (const std::size_t place : chosen_) {
    while (fixed != fixed_.end() && *fixed < optional_[place]) *to++ = *fixed++;
    *to++ = optional_[place];
  }
  std::copy(fixed, fixed_.end(), to);
  if (!chooseNext()) nextFamily();
  return clique_;
}

}  // namespace replique
