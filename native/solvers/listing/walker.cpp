#include "solvers/listing/walker.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace replique {
namespace {

// A piece ends once it has found this many vertices.
constexpr std::size_t kFoundPerPiece = std::size_t{1} << 14;
constexpr Work kWorkPerRoot = 50;

bool needsColouring(const ListingFilter& filter) {
  return filter.minSize > 0 || filter.minWeight > 0;
}

}  // namespace

Walker::Walker(const Roots& roots, bool keepsCliques)
    : roots_(roots),
      keepsCliques_(keepsCliques),
      scratch_(roots.newScratch()),
      bySize_(roots.mostMembers() + 1) {
  output_.bySize = bySize_.data();
  output_.namesFamilies = keepsCliques;
  if (!keepsCliques && roots.kind() == CliqueKind::Maximal) return;
  found_ = Buffer<Vertex>(kFoundPerPiece + kFamilyHeader + roots.mostMembers());
  output_.full = found_.data() + kFoundPerPiece;
}

void Walker::walk(const Piece& piece, const ListingFilter& filter, Work limit,
                  std::vector<Piece>& rest, const Control& control) {
  output_.next = found_.empty() ? nullptr : found_.data();
  const auto* open = std::get_if<OpenNode>(&piece);
  RootRange unreached{0, 0};
  if (open) {
    enterNode(*open);
    search(*open->neighbourhood, filter, work_ + limit);
  } else {
    unreached = walkRoots(std::get<RootRange>(piece), filter, work_ + limit, control);
  }
  if (output_.next && output_.next != found_.data()) {
    if (keepsCliques_) {
      rest.emplace_back(FoundCliques{{found_.data(), output_.next}});
    } else {
      families_.addPacked({found_.data(), output_.next});
    }
  }
  // Open nodes take the neighbourhood with them.
  if (depth_ > 0) leaveOpen(open ? open->neighbourhood : std::exchange(loaded_, nullptr), rest);
  // Roots that have proved slow go back in two halves, for two threads.
  const Vertex middle = std::midpoint(unreached.begin, unreached.end);
  if (unreached.begin < middle) rest.emplace_back(RootRange{unreached.begin, middle});
  if (middle < unreached.end) rest.emplace_back(RootRange{middle, unreached.end});
}

RootRange Walker::walkRoots(RootRange range, const ListingFilter& filter, Work stopAt,
                            const Control& control) {
  Pacer pacer(control);
  depth_ = 0;
  while (range.begin < range.end && depth_ == 0 && work_ < stopAt && hasRoom()) {
    if (!loaded_) loaded_ = std::make_shared<RootNeighbourhood>();
    const std::uint64_t before = pacer.spent();
    const bool open = roots_.load(range.begin++, filter, *loaded_, scratch_, pacer);
    work_ += kWorkPerRoot + pacer.spent() - before;
    if (!open) continue;
    enterRoot(*loaded_);
    search(*loaded_, filter, stopAt);
  }
  return range;
}

void Walker::prepare(const RootNeighbourhood& neighbourhood) {
  const Subgraph& members = neighbourhood.members;
  nodes_.resize(0);
  nodes_.resize(members.order() + 2);
  sets_.resize(0);
  sets_.resize(nodes_.size() * kListingSets * members.words());
  outsiders_.resize(neighbourhood.outsiders);
  depth_ = 1;
}

// The top node has an empty clique, and the root as its only branch.
void Walker::enterRoot(const RootNeighbourhood& neighbourhood) {
  prepare(neighbourhood);
  const std::size_t words = neighbourhood.members.words();
  nodes_[0] = {0, 0, neighbourhood.outsiders, 0, kNoPivot};
  std::fill_n(sets_.data(), kListingSets * words, 0);
  neighbourhood.members.fill(&sets_[kCandidates * words]);
  setBit(&sets_[kBranches * words], neighbourhood.root);
  std::iota(outsiders_.data(), outsiders_.data() + outsiders_.size(), 0);
}

void Walker::enterNode(const OpenNode& open) {
  prepare(*open.neighbourhood);
  nodes_[0] = open.node;
  std::ranges::copy(open.sets, sets_.data());
  std::ranges::copy(open.outsiders, outsiders_.data());
}

void Walker::search(const RootNeighbourhood& neighbourhood, const ListingFilter& filter,
                    Work stopAt) {
  if (work_ >= stopAt) return;
  const Subgraph& members = neighbourhood.members;
  const bool colours = needsColouring(filter) && members.order() <= kMaxColouredOrder;
  if (colours) workspace_.reserve(members.words());
  const ListingGraph graph{members.rows(), neighbourhood.outsiderRows.data(), members.names()};
  ListingPath path{nodes_.data(),
                   sets_.data(),
                   outsiders_.data(),
                   depth_,
                   colours ? members.branch() : nullptr,
                   workspace_.data()};
  const auto kernel = roots_.kind() == CliqueKind::All ? kernels_.all : kernels_.maximal;
  work_ += kernel(graph, filter, path, output_, stopAt - work_);
  depth_ = path.depth;
}

void Walker::leaveOpen(const std::shared_ptr<const RootNeighbourhood>& neighbourhood,
                       std::vector<Piece>& rest) const {
  const std::size_t words = neighbourhood->members.words();
  for (std::size_t depth = depth_; depth-- > 0;) {
    const auto sets = sets_.items().subspan(depth * kListingSets * words, kListingSets * words);
    const auto branches = sets.subspan(kBranches * words);
    if (std::ranges::all_of(branches, [](std::uint64_t word) { return word == 0; })) continue;
    const auto outsiders = outsiders_.items().first(nodes_[depth].outsiders);
    rest.emplace_back(OpenNode{neighbourhood,
                               nodes_[depth],
                               {sets.begin(), sets.end()},
                               {outsiders.begin(), outsiders.end()}});
  }
}

}  // namespace replique
