#pragma once

#include <vector>

#include "dynamics/matrix_payoff.h"

// Games that are made from another with no copy of its entries.
namespace replique {

// The rows and columns `kept`, which are ascending. A product costs as much as the whole game's.
// Both arguments must outlive it.
std::unique_ptr<MatrixPayoff> faceOf(MatrixPayoff& game, std::span<const std::uint32_t> kept);

// The game with `change`, in its own scale, added to its diagonal.
std::unique_ptr<MatrixPayoff> withDiagonal(std::unique_ptr<MatrixPayoff> game, double change);

}  // namespace replique
