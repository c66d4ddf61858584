#pragma once

#include <cstdint>
#include <vector>

namespace replique {

// Avx2 includes FMA, BMI1, BMI2 and POPCNT. Avx512 adds F, BW, DQ and VL.
enum class Isa : std::uint8_t { Scalar, Avx2, Avx512, Neon };

const char* isaName(Isa isa);

// What this CPU and operating system can run, slowest first.
std::vector<Isa> availableIsas();

// Whether the CPU has AVX-512's VBMI and VNNI too, which only kernels/bytes needs.
bool hasByteShuffles();
// Whether it has AVX-512's VNNI, which kernels/vectors needs.
bool hasIntegerProducts();

// The fastest available set, or the one that REPLIQUE_KERNEL names. Throws InvalidOption if that
// one is unknown or unavailable.
Isa activeIsa();

// Overrides the choice, for tests and benchmarks. Not safe while a job runs.
void forceIsa(Isa isa);

// A family of kernels is a struct of function pointers. Its file for each instruction set defines
// `template <> const Family& kernelsFor<Family, Isa::…>()`, and its header declares all four.
//
// Those files are compiled with the set's flags. All else in them must have internal linkage and
// they must call no inline function of a shared header, the standard library's included: the linker
// could keep that copy for the whole program, which would then fail on an older CPU.
template <typename Family, Isa>
const Family& kernelsFor();

template <typename Family>
const Family& kernels(Isa isa = activeIsa()) {
#if defined(__x86_64__)
  if (isa == Isa::Avx512) return kernelsFor<Family, Isa::Avx512>();
  if (isa == Isa::Avx2) return kernelsFor<Family, Isa::Avx2>();
#elif defined(__aarch64__)
  if (isa == Isa::Neon) return kernelsFor<Family, Isa::Neon>();
#endif
  return kernelsFor<Family, Isa::Scalar>();
}

}  // namespace replique
