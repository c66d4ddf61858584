#include "dynamics/lanczos.h"

#include <algorithm>
#include <cmath>

#include "dynamics/payoff_operator.h"

namespace replique {
namespace {

constexpr double kLeastLength = 1e-4;
// Keeps a pivot that rounding has brought to 0 out of a division.
constexpr double kLeastPivot = 1e-9;

}  // namespace

double dot(const Buffer<float>& a, const Buffer<float>& b) {
  constexpr std::size_t kLanes = 8;
  double sums[kLanes] = {};
  for (std::size_t i = 0; i < a.size(); i += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  double total = 0;
  for (const double sum : sums) total += sum;
  return total;
}

void subtract(Buffer<float>& from, double times, const Buffer<float>& vector) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] -= float(times) * vector[i];
}

// t - T is positive definite, and so has positive pivots, exactly when t is above the eigenvalue.
double Tridiagonal::largestEigenvalue(int halvings) const {
  double low = *std::max_element(diagonal.begin(), diagonal.end());
  double high = low + 2 * *std::max_element(beside.begin(), beside.end());
  for (int round = 0; round < halvings; ++round) {
    const double middle = (low + high) / 2;
    double pivot = 1;
    for (std::size_t i = 0; i < diagonal.size() && pivot > 0; ++i) {
      pivot = middle - diagonal[i] - beside[i] * beside[i] / pivot;
    }
    (pivot > 0 ? high : low) = middle;
  }
  return high;
}

// Eliminating from the last row upwards gives the ratio of each entry to the one before it.
std::vector<double> Tridiagonal::eigenvector(double largest) const {
  std::vector<double> entries(diagonal.size(), 1);
  double fromBelow = 0;
  for (std::size_t i = entries.size() - 1; i > 0; --i) {
    entries[i] = beside[i] / std::max(largest - diagonal[i] - fromBelow, kLeastPivot);
    fromBelow = beside[i] * entries[i];
  }
  double squares = 1;
  for (std::size_t i = 1; i < entries.size(); ++i) {
    entries[i] *= entries[i - 1];
    squares += entries[i] * entries[i];
  }
  for (double& entry : entries) entry /= std::sqrt(squares);
  return entries;
}

Lanczos::Lanczos(std::size_t size)
    : previous_(paddedVector<float>(size)), basis_(previous_.size()), next_(previous_.size()) {}

bool Lanczos::advance() {
  length_ = std::sqrt(dot(next_, next_));
  if (length_ < kLeastLength) return false;
  std::swap(previous_, basis_);
  for (std::size_t i = 0; i < next_.size(); ++i) basis_[i] = next_[i] * float(1 / length_);
  return true;
}

void Lanczos::absorb() {
  matrix_.beside.push_back(steps() == 0 ? 0 : length_);
  matrix_.diagonal.push_back(dot(next_, basis_));
  subtract(next_, matrix_.diagonal.back(), basis_);
  subtract(next_, matrix_.beside.back(), previous_);
}

}  // namespace replique
