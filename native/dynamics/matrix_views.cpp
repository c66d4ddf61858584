#include "dynamics/matrix_views.h"

#include <cmath>

namespace replique {
namespace {

class Face final : public MatrixPayoff {
 public:
  Face(MatrixPayoff& game, std::span<const std::uint32_t> kept)
      : MatrixPayoff(game.scaling()),
        game_(game),
        kept_(kept),
        shares_(paddedVector<double>(game.size())),
        whole_(paddedVector<double>(game.size())) {}

  std::size_t size() const override { return kept_.size(); }
  double cost() const override { return game_.cost() + double(size()); }

  void multiply(const double* x, double* payoff, const Control& control) override {
    for (std::size_t i = 0; i < size(); ++i) shares_[kept_[i]] = x[i];
    game_.multiply(shares_.data(), whole_.data(), control);
    gather(payoff);
  }

  void copyColumn(std::size_t j, double* column) const override {
    game_.copyColumn(kept_[j], whole_.data());
    gather(column);
  }

  std::unique_ptr<MatrixPayoff> submatrix(std::span<const std::uint32_t> kept,
                                          const Control& control) const override {
    std::vector<std::uint32_t> inWhole(kept.size());
    for (std::size_t i = 0; i < kept.size(); ++i) inWhole[i] = kept_[kept[i]];
    return game_.submatrix(inWhole, control);
  }

 private:
  void gather(double* to) const {
    for (std::size_t i = 0; i < size(); ++i) to[i] = whole_[kept_[i]];
  }

  MatrixPayoff& game_;
  std::span<const std::uint32_t> kept_;
  Buffer<double> shares_;
  mutable Buffer<double> whole_;
};

Scaling widened(Scaling scaling, double change) {
  scaling.spread += std::abs(change);
  return scaling;
}

class WithDiagonal final : public MatrixPayoff {
 public:
  WithDiagonal(std::unique_ptr<MatrixPayoff> game, double change)
      : MatrixPayoff(widened(game->scaling(), change)), game_(std::move(game)), change_(change) {}

  std::size_t size() const override { return game_->size(); }
  double cost() const override { return game_->cost() + double(size()); }

  void multiply(const double* x, double* payoff, const Control& control) override {
    game_->multiply(x, payoff, control);
    for (std::size_t i = 0; i < size(); ++i) payoff[i] += change_ * x[i];
  }

  void copyColumn(std::size_t j, double* column) const override {
    game_->copyColumn(j, column);
    column[j] += change_;
  }

  std::unique_ptr<MatrixPayoff> submatrix(std::span<const std::uint32_t> kept,
                                          const Control& control) const override {
    return withDiagonal(game_->submatrix(kept, control), change_);
  }

 private:
  std::unique_ptr<MatrixPayoff> game_;
  double change_;
};

}  // namespace

std::unique_ptr<MatrixPayoff> faceOf(MatrixPayoff& game, std::span<const std::uint32_t> kept) {
  return std::make_unique<Face>(game, kept);
}

std::unique_ptr<MatrixPayoff> withDiagonal(std::unique_ptr<MatrixPayoff> game, double change) {
  return std::make_unique<WithDiagonal>(std::move(game), change);
}

}  // namespace replique
