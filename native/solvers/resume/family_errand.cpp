// A proof that stopped in one component leaves pieces that differ only there, in their *head*. Each
// also has all of the later components as candidates: the *tail*. No vertex of the head conflicts
// with one of the tail, so a heaviest clique is a heaviest of the head with a heaviest of the tail.
// This errand searches the heads alone, and then leaves one piece for the tail.
//
// It finds the head and the tail from the graph itself, so it is sound for any pieces at all.
#include <algorithm>

#include "reductions/components.h"
#include "solvers/problem.h"
#include "solvers/resume/agenda.h"

namespace replique {
namespace {

enum class Role : std::uint8_t { Absent, Common, Head, Tail };

// Common vertices are in the clique of every piece. Nothing if there is no tail.
std::optional<std::vector<Role>> rolesIn(const Pieces& pieces, const Desk& desk) {
  const Vertex order = desk.fixed.graph().order();
  Buffer<std::uint32_t> asMember(order);
  Buffer<std::uint32_t> asCandidate(order);
  for (const Piece& piece : pieces) {
    for (const Vertex v : piece.clique) ++asMember[v];
    for (const Vertex v : piece.candidates) ++asCandidate[v];
  }
  std::vector<Role> roles(order, Role::Absent);
  std::vector<Vertex> open;
  for (Vertex v = 0; v < order; ++v) {
    if (asMember[v] == pieces.size()) {
      roles[v] = Role::Common;
    } else if (asMember[v] + asCandidate[v] > 0) {
      open.push_back(v);
    }
  }

  Problem problem(inducedProblem(desk.fixed, open, desk.control));
  if (!problem.hasRoomForConflicts()) return std::nullopt;
  Pacer pacer(desk.control);
  const Components components(problem.conflicts(desk.control).lists, pacer);
  bool hasTail = false;
  for (Vertex index = 0; index < components.count(); ++index) {
    const auto members = components.members(index);
    const bool isTail = std::ranges::all_of(
        members, [&](Vertex i) { return asCandidate[open[i]] == pieces.size(); });
    for (const Vertex i : members) roles[open[i]] = isTail ? Role::Tail : Role::Head;
    hasTail |= isTail;
  }
  return hasTail ? std::optional(std::move(roles)) : std::nullopt;
}

class FamilyErrand final : public Errand {
 public:
  FamilyErrand(Desk& desk, const Pieces& pieces, std::vector<Role> roles)
      : desk_(desk),
        roles_(std::move(roles)),
        rest_{.clique = among(pieces[0].clique, Role::Common),
              .candidates = among(pieces[0].candidates, Role::Tail),
              .work = 0},
        headDesk_{desk.fixed, desk.control, desk.trialWork},
        heads_(headDesk_, takeHeads(pieces)) {
    headDesk_.offer(among(desk.best.clique, Role::Head));
  }

  Work advance() override {
    const Work work = heads_.advance();
    desk_.nodes += std::exchange(headDesk_.nodes, 0);
    if (headDesk_.best.weight > handedOn_) {
      handedOn_ = headDesk_.best.weight;
      std::vector<Vertex> clique = tailPiece().clique;
      for (const Vertex v : among(desk_.best.clique, Role::Tail)) clique.push_back(v);
      desk_.offer(std::move(clique));
    }
    return work;
  }
  bool finished() const override { return heads_.finished(); }
  std::optional<Piece> sequel() const override { return tailPiece(); }
  double forecast() const override { return heads_.forecast() + rest_.work; }

  Pieces openPieces(Work bearable) override {
    Pieces pieces = heads_.openPieces(bearable);
    pieces.insert(pieces.begin(), pieceOf(headDesk_.best.clique));
    surround(pieces, rest_);
    return pieces;
  }
  bool isSteady(Work bearable) const override { return heads_.isSteady(bearable); }

 private:
  std::vector<Vertex> among(std::vector<Vertex> vertices, Role role) const {
    std::erase_if(vertices, [&](Vertex v) { return roles_[v] != role; });
    return vertices;
  }

  // The work of a piece that has only the tail left goes to the tail.
  Pieces takeHeads(const Pieces& pieces) {
    Pieces heads;
    for (const Piece& piece : pieces) {
      Piece& head = heads.emplace_back(Piece{among(piece.clique, Role::Head),
                                             among(piece.candidates, Role::Head), piece.approach});
      head.work = head.candidates.empty() ? 0 : piece.work;
      if (head.candidates.empty()) rest_.work += piece.work;
    }
    return heads;
  }

  Piece tailPiece() const {
    Piece piece = rest_;
    const std::vector<Vertex>& head = headDesk_.best.clique;
    piece.clique.insert(piece.clique.end(), head.begin(), head.end());
    return piece;
  }

  Desk& desk_;
  std::vector<Role> roles_;
  Piece rest_;  // the common vertices and the tail
  Desk headDesk_;
  Agenda heads_;
  Weight handedOn_ = -1;
};

}  // namespace

std::unique_ptr<Errand> familyErrand(Desk& desk, const Pieces& pieces) {
  std::optional<std::vector<Role>> roles = rolesIn(pieces, desk);
  return roles ? std::make_unique<FamilyErrand>(desk, pieces, std::move(*roles)) : nullptr;
}

}  // namespace replique
