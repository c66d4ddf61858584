#pragma once

// The vector steps, written once and compiled by each instruction set's file for its width.

#include <cstddef>
#include <cstdint>

#include "kernels/payoff/kernels.h"

namespace replique {
namespace {

template <typename T, std::size_t Bytes>
struct Steps {
  typedef T Vector __attribute__((vector_size(Bytes)));
  using Integers = decltype(Vector{} < Vector{});
  static constexpr std::size_t kLanes = Bytes / sizeof(T);
  static constexpr bool kSingle = sizeof(T) == sizeof(float);

  static Vector load(const T* from) {
    Vector v;
    __builtin_memcpy(&v, from, Bytes);
    return v;
  }
  static void store(T* to, Vector v) { __builtin_memcpy(to, &v, Bytes); }
  static Vector all(T value) { return value - Vector{}; }
  static Vector max(Vector a, Vector b) { return a > b ? a : b; }
  static Vector min(Vector a, Vector b) { return a < b ? a : b; }

  // Folds the lanes pairwise, which keeps the chain of dependent operations short.
  template <typename Fold>
  static T fold(Vector v, Fold combine) {
    T lanes[kLanes];
    store(lanes, v);
#pragma GCC unroll 4
    for (std::size_t half = kLanes / 2; half > 0; half /= 2) {
      for (std::size_t i = 0; i < half; ++i) lanes[i] = combine(lanes[i], lanes[i + half]);
    }
    return lanes[0];
  }
  static double sum(Vector v) {
    return fold(v, [](T a, T b) { return a + b; });
  }

  // exp z = 2^k exp r, where z = k ln 2 + r and |r| ≤ ln 2 / 2. Valid for moderate z only.
  static Vector exp(Vector z) {
    constexpr int kMantissaBits = kSingle ? 23 : 52;
    constexpr int kDegree = kSingle ? 6 : 13;
    // Adding this rounds to an integer, and leaves it in the low bits.
    constexpr T kRounder = T(std::uint64_t{3} << (kMantissaBits - 1));
    const Vector rounded = z * T(1.4426950408889634) + kRounder;
    const Vector k = rounded - kRounder;
    const Vector r = (z - k * T(0.693359375)) + k * T(2.1219444005469058277e-4);
    Vector series = {};
    double factorial = kSingle ? 720 : 6227020800;
#pragma GCC unroll 14
    for (int power = kDegree; power >= 0; factorial /= power > 0 ? power : 1, --power) {
      series = power == kDegree ? all(T(1 / factorial)) : series * r + T(1 / factorial);
    }
    const Integers exponent = Integers(all(kRounder)) - Integers(rounded);
    return Vector(Integers(series) - (exponent << kMantissaBits));
  }

  template <typename Growth>
  static double grow(const T* x, const T* payoff, std::size_t size, T* next, Growth growth) {
    Vector total = {};
    for (std::size_t i = 0; i < size; i += kLanes) {
      const Vector share = load(x + i) * growth(load(payoff + i));
      store(next + i, share);
      total += share;
    }
    return sum(total);
  }

  static double linear(const T* x, const T* payoff, std::size_t size, T centre, T rate, T* next) {
    return grow(x, payoff, size, next,
                [=](Vector own) { return max((own - centre) * rate + 1, all(0)); });
  }

  static double exponential(const T* x, const T* payoff, std::size_t size, T centre, T kappa,
                            T* next) {
    return grow(x, payoff, size, next, [=](Vector own) {
      return exp(min(max((own - centre) * kappa, all(-30)), all(0)));
    });
  }

  static void normalise(const T* x, std::size_t size, T scale, T floor, T* next) {
    for (std::size_t i = 0; i < size; i += kLanes) {
      store(next + i, load(x + i) > 0 ? max(load(next + i) * scale, all(floor)) : all(0));
    }
  }

  static StepSums measure(const T* x, const T* payoff, const T* next, const T* nextPayoff,
                          std::size_t size, T centre) {
    Vector slope = {}, curvature = {}, mean = {}, squares = {}, selfOverlap = {};
    Vector highest = all(-__builtin_inff()), lowest = all(__builtin_inff());
    for (std::size_t i = 0; i < size; i += kLanes) {
      const Vector share = load(next + i);
      const Vector move = share - load(x + i);
      const Vector before = load(payoff + i) - centre;
      const Vector after = load(nextPayoff + i) - centre;
      slope += move * before;
      curvature += move * (after - before);
      mean += share * after;
      squares += share * after * after;
      selfOverlap += share * share;
      highest = share > 0 ? max(highest, after) : highest;
      lowest = share > 0 ? min(lowest, after) : lowest;
    }
    return {sum(slope),
            sum(curvature),
            sum(mean),
            sum(squares),
            sum(selfOverlap),
            fold(highest, [](T a, T b) { return a > b ? a : b; }),
            fold(lowest, [](T a, T b) { return a < b ? a : b; })};
  }

  static constexpr VectorSteps<T> kTable{linear, exponential, normalise, measure};
};

}  // namespace
}  // namespace replique
