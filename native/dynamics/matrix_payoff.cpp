#include "dynamics/matrix_payoff.h"

#include <cstdio>
#include <string>
#include <vector>

#include "base/error.h"
#include "dynamics/matrix_entries.h"

namespace replique {
namespace {

std::string describe(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  char text[32];
  std::snprintf(text, sizeof text, "%.15g", value);
  return text;
}

std::string entryName(std::size_t i, std::size_t j) {
  return "[" + std::to_string(i) + "][" + std::to_string(j) + "]";
}

// On the simplex x'Ax + c'x is the quadratic form of A + (ce' + ec') / 2 (section 3).
class WithLinearTerm final : public MatrixPayoff {
 public:
  WithLinearTerm(std::unique_ptr<MatrixPayoff> matrix, std::vector<double> halves)
      : MatrixPayoff(matrix->scale(), matrix->spread()),
        matrix_(std::move(matrix)),
        halves_(std::move(halves)) {}

  std::size_t size() const override { return halves_.size(); }
  double cost() const override { return matrix_->cost() + double(size()); }

  void multiply(const double* x, double* payoff, const Control& control) override {
    matrix_->multiply(x, payoff, control);
    double common = 0;
    for (std::size_t i = 0; i < size(); ++i) common += halves_[i] * x[i];
    for (std::size_t i = 0; i < size(); ++i) payoff[i] += halves_[i] + common;
  }

  void copyColumn(std::size_t j, double* column) const override {
    matrix_->copyColumn(j, column);
    for (std::size_t i = 0; i < size(); ++i) column[i] += halves_[i] + halves_[j];
  }

  std::unique_ptr<MatrixPayoff> submatrix(std::span<const std::uint32_t> kept,
                                          const Control& control) const override {
    std::vector<double> halves(kept.size());
    for (std::size_t i = 0; i < kept.size(); ++i) halves[i] = halves_[kept[i]];
    return std::make_unique<WithLinearTerm>(matrix_->submatrix(kept, control), std::move(halves));
  }

 private:
  std::unique_ptr<MatrixPayoff> matrix_;
  std::vector<double> halves_;
};

}  // namespace

void refuseEntries(std::size_t i, std::size_t j, double entry, double mirrored) {
  if (std::isfinite(entry) && std::isfinite(mirrored)) {
    throw Error(ErrorCode::InvalidArgument, "matrix: expected it to be symmetric, but entry " +
                                                entryName(j, i) + " is " + describe(mirrored) +
                                                " and entry " + entryName(i, j) + " is " +
                                                describe(entry));
  }
  const bool own = !std::isfinite(entry);
  throw Error(ErrorCode::InvalidArgument, "matrix" + (own ? entryName(i, j) : entryName(j, i)) +
                                              ": expected a finite number, got " +
                                              describe(own ? entry : mirrored));
}

Scaling scalingFor(EntryRange range, std::span<const double> linear) {
  EntryRange terms;
  for (const double term : linear) terms.include(term);
  if (linear.empty()) terms.include(0);
  const double largest = std::max({-range.low, range.high, -terms.low, terms.high});
  const double scale = largest > 0 ? std::ldexp(1, std::max(std::ilogb(largest), -1000)) : 1;
  const double spread =
      (range.high / scale - range.low / scale) + (terms.high / scale - terms.low / scale);
  return {scale, spread > 0 ? spread : 1};
}

std::unique_ptr<MatrixPayoff> matrixPayoff(const MatrixInput& input, const Control& control) {
  if (input.order == 0)
    throw Error(ErrorCode::InvalidArgument, "matrix: expected at least one row");
  if (!input.linear.empty() && input.linear.size() != input.order) {
    throw Error(ErrorCode::InvalidOption, "linear: expected " + std::to_string(input.order) +
                                              " numbers, got " +
                                              std::to_string(input.linear.size()));
  }
  for (std::size_t i = 0; i < input.linear.size(); ++i) {
    if (std::isfinite(input.linear[i])) continue;
    throw Error(ErrorCode::InvalidOption, "linear[" + std::to_string(i) +
                                              "]: expected a finite number, got " +
                                              describe(input.linear[i]));
  }
  auto matrix = std::visit(
      [&](const auto& entries) {
        if constexpr (std::is_same_v<decltype(entries), const SparseEntries&>) {
          return sparsePayoff(entries, input, control);
        } else {
          return densePayoff(entries, input, control);
        }
      },
      input.entries);
  if (input.linear.empty()) return matrix;
  std::vector<double> halves(input.order);
  for (std::size_t i = 0; i < halves.size(); ++i) halves[i] = input.linear[i] / matrix->scale() / 2;
  return std::make_unique<WithLinearTerm>(std::move(matrix), std::move(halves));
}

}  // namespace replique
