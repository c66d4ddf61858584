#include "graph/fixed_point.h"
#include "proof_reference.h"
#include "solvers/proof/tree/source.h"

using namespace replique;
using namespace replique::test;

namespace {

constexpr Vertex kOrders[] = {20, 63, 64, 65, 128, 129, 192, 200, 256, 257, 512, 513, 1024, 1090};

bool has(const std::uint64_t* set, std::size_t v) { return set[v / 64] >> (v % 64) & 1; }

// Asks for the branches with budgets just below and at the optimum, where a wrong bound shows.
void checkBranches(const Instance& instance, const std::vector<Vertex>& members) {
  const FixedPoint fixed(instance.build());
  const Subgraph matrix = wholeMatrix(fixed, Control());
  const std::size_t words = matrix.words();
  Workspace workspace;
  workspace.reserve(words);
  std::vector<std::uint64_t> set(words);
  for (const Vertex v : members) set[v / 64] |= std::uint64_t{1} << (v % 64);
  const auto optimum = Weight(instance.heaviest(members));
  for (const Weight budget : {optimum / 2, optimum - 2, optimum - 1, optimum}) {
    if (budget < 0) continue;
    std::vector<std::uint64_t> first;
    for (const Isa isa : availableIsas()) {
      std::vector<std::uint64_t> sets(2 * words);
      const Branching branching =
          kernels<ColouringKernels>(isa).branchFor(words, matrix.weighted())(
              matrix.rows(), set.data(), set.data(), budget, sets.data(), workspace.data());
      CHECK(branching.candidates == members.size() &&
            std::equal(set.begin(), set.end(), sets.begin()));
      if (branching.branches == 0) std::fill_n(&sets[words], words, 0);
      if (!first.empty()) {
        CHECK(sets == first);
        continue;
      }
      first = sets;
      std::vector<Vertex> rest = members;
      CHECK(std::erase_if(rest, [&](Vertex v) { return has(&sets[words], v); }) ==
            branching.branches);
      CHECK(Weight(instance.heaviest(rest)) <= budget);
    }
  }
}

struct Children {
  std::vector<std::uint64_t> sets;
  std::vector<Branching> branchings;
};

Children childrenOf(const Subgraph& matrix, const SiblingQuery& query, Isa isa) {
  const std::size_t words = matrix.words();
  Workspace workspace;
  workspace.reserve(words);
  Buffer<std::uint8_t> scratch(siblingScratchBytes(words));
  std::ranges::fill(scratch, 0xa5);
  Children children{std::vector<std::uint64_t>(query.count * 2 * words),
                    std::vector<Branching>(query.count)};
  kernels<ColouringKernels>(isa).branchSiblingsFor(words)(
      matrix.rows(), query, children.sets.data(), children.branchings.data(), workspace.data(),
      scratch.data());
  return children;
}

// The members as its candidates, and the first of them as its branches.
std::vector<std::uint64_t> nodeOf(const Subgraph& matrix, const std::vector<Vertex>& members,
                                  std::size_t branches) {
  std::vector<std::uint64_t> node(2 * matrix.words());
  for (std::size_t i = 0; i < members.size(); ++i) {
    setBit(node.data(), members[i]);
    if (i < branches) setBit(&node[matrix.words()], members[i]);
  }
  return node;
}

std::vector<Vertex> membersOf(const std::uint64_t* set, std::size_t words) {
  std::vector<Vertex> members;
  forEachBit({set, words}, [&](Vertex v) { members.push_back(v); });
  return members;
}

// Compares a node's last `count` children with what each gives when evaluated alone.
void checkSiblings(const Subgraph& matrix, const std::vector<std::uint64_t>& parent,
                   std::size_t count, std::size_t budget, Isa isa) {
  const std::size_t words = matrix.words();
  const auto [sets, branchings] =
      childrenOf(matrix, {parent.data(), count, budget, kMaxColouredOrder, 0}, isa);
  Workspace workspace;
  workspace.reserve(words);
  std::vector<std::uint64_t> candidates = parent;
  std::size_t v = matrix.order();
  for (std::size_t child = count; child-- > 0;) {
    --v;
    while (!has(&parent[words], v)) --v;
    clearBit(candidates.data(), v);
    std::vector<std::uint64_t> alone(2 * words);
    const Branching expected = matrix.branch()(matrix.rows(), candidates.data(), matrix.row(v),
                                               Weight(budget), alone.data(), workspace.data());
    CHECK(branchings[child].candidates == expected.candidates);
    CHECK(branchings[child].branches == expected.branches);
    CHECK(std::ranges::equal(alone, std::span(sets).subspan(child * 2 * words, 2 * words)));
  }
}

}  // namespace

TEST(siblingsGetTheBranchesThatEachWouldAlone) {
  Random random(4);
  for (const Vertex order : kOrders) {
    if (order > 64 * kMaxSiblingWords) continue;
    for (int trial = 0; trial < 12; ++trial) {
      const double density = 0.2 + 0.75 * random.uniform();
      const Subgraph matrix =
          wholeMatrix(FixedPoint(PlainGraph(order, density, random).build()), Control());
      std::vector<Vertex> members = shuffledVertices(order, random);
      members.resize(order - random.below(order / 2));
      const std::size_t branches = 1 + random.below(std::min<Vertex>(members.size(), 40));
      const std::vector<std::uint64_t> parent = nodeOf(matrix, members, branches);
      // Each side of a lane's width, and one more at random.
      for (const std::size_t budget : {1U, 16U, 17U, 32U, 33U, 64U, 1 + random.below(64)}) {
        const std::size_t count = 1 + random.below(std::min(branches, kMaxSiblings));
        for (const Isa isa : availableIsas()) checkSiblings(matrix, parent, count, budget, isa);
      }
    }
  }
}

TEST(lookingAheadKeepsABranchForEachHeavyClique) {
  Random random(5);
  std::size_t shrunk = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Vertex order = 40 + random.below(200);
    const Instance instance(PlainGraph(order, 0.5 + 0.3 * random.uniform(), random), Weights::None,
                            random);
    const Subgraph matrix = wholeMatrix(FixedPoint(instance.build()), Control());
    const std::size_t words = matrix.words();
    std::vector<Vertex> members = shuffledVertices(order, random);
    members.resize(40);
    const std::vector<std::uint64_t> parent = nodeOf(matrix, members, kMaxSiblings);
    const auto budget = std::size_t(instance.heaviest(members)) - 2 - random.below(2);
    const SiblingQuery plain{parent.data(), kMaxSiblings, budget, kMaxColouredOrder, 0};
    SiblingQuery ahead = plain;
    ahead.few = 9;
    const Children before = childrenOf(matrix, plain, Isa::Scalar);
    const Children after = childrenOf(matrix, ahead, Isa::Scalar);
    for (const Isa isa : availableIsas()) CHECK(childrenOf(matrix, ahead, isa).sets == after.sets);

    const auto isHeavy = [&](const std::vector<Vertex>& set) {
      return std::size_t(instance.heaviest(set)) > budget;
    };
    for (std::size_t child = 0; child < kMaxSiblings; ++child) {
      if (after.branchings[child].branches == before.branchings[child].branches) continue;
      ++shrunk;
      const std::uint64_t* sets = &after.sets[child * 2 * words];
      std::vector<Vertex> rest = membersOf(sets, words);
      CHECK(rest.size() == after.branchings[child].candidates);
      CHECK(isHeavy(rest) == isHeavy(membersOf(&before.sets[child * 2 * words], words)));
      CHECK(std::erase_if(rest, [&](Vertex v) { return has(sets + words, v); }) ==
            after.branchings[child].branches);
      CHECK(!isHeavy(rest));
    }
  }
  CHECK(shrunk > 100);
}

TEST(colouringLeavesNoHeavyCliqueOutsideItsBranches) {
  Random random(1);
  for (const Vertex order : kOrders) {
    for (int trial = 0; trial < (order < 300 ? 40 : 8); ++trial) {
      const Instance instance(PlainGraph(order, 0.3 + 0.65 * random.uniform(), random),
                              Weights(trial % 2 ? 0 : random.below(4)), random);
      std::vector<Vertex> members = shuffledVertices(order, random);
      members.resize(std::min(order, 15 + random.below(20)));
      checkBranches(instance, members);
    }
  }
}

TEST(colouringStaysValidWithMoreClassesThanItKeeps) {
  Random random(2);
  for (const Vertex order : {128, 250, 600, 1100}) {
    for (const Weights kind : {Weights::None, Weights::Small}) {
      for (const double density : {0.6, 0.85}) {
        checkBranches({blocks(order, 7, density, true, random), kind, random},
                      shuffledVertices(order, random));
      }
    }
  }
}

TEST(reindexingKernelsMatchThePlainGraph) {
  Random random(3);
  const Isa usual = activeIsa();
  for (const Vertex order : kOrders) {
    const PlainGraph plain(order, 0.5, random);
    for (const Isa isa : availableIsas()) {
      forceIsa(isa);
      const Subgraph matrix = wholeMatrix(FixedPoint(plain.build()), Control());
      std::vector<Vertex> members = shuffledVertices(order, random);
      members.resize(order - random.below(2) * random.below(order));
      Workspace workspace;
      Subgraph part;
      part.gather(matrix, members, workspace, Control());
      std::vector<std::uint64_t> all(part.words());
      part.fill(all.data());
      std::vector<Vertex> listed(members.size());
      std::vector<Vertex> conflicts(members.size());
      CHECK(part.kernels().countConflicts(part.rows(), all.data(), listed.data(),
                                          conflicts.data()) == members.size());
      for (std::size_t i = 0; i < members.size(); ++i) {
        Vertex apart = 0;
        for (std::size_t j = 0; j < part.words() * 64; ++j) {
          const bool joined = j < members.size() && (i == j || plain.edge(members[i], members[j]));
          CHECK(part.adjacent(i, j) == joined);
          apart += j < members.size() && !joined;
        }
        CHECK(listed[i] == i && conflicts[i] == apart && part.name(i) == members[i]);
      }
    }
  }
  forceIsa(usual);
}
