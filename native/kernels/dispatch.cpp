#include "kernels/dispatch.h"

#include <atomic>
#include <cstdlib>
#include <string>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

#include "base/error.h"

namespace replique {
namespace {

constexpr int kUnchosen = -1;
std::atomic<int> chosen{kUnchosen};

#if defined(__x86_64__)
struct CpuFeatures {
  bool avx2 = false;
  bool avx512 = false;
  bool integerProducts = false;
  bool byteShuffles = false;
};

bool hasAll(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The compilers' built-ins for this need a run-time library that not every toolchain has.
CpuFeatures askCpu() {
  // The registers that the operating system saves: SSE and AVX; and then masks and all of AVX-512.
  constexpr unsigned kSavesAvx = 0x06;
  constexpr unsigned kSavesAvx512 = 0xe6;
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx)) return {};
  if (!hasAll(ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT)) return {};
  unsigned saved = 0;
  asm volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
  if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) return {};

  CpuFeatures features;
  features.avx2 = hasAll(saved, kSavesAvx) && hasAll(ebx, bit_AVX2 | bit_BMI | bit_BMI2);
  features.avx512 = features.avx2 && hasAll(saved, kSavesAvx512) &&
                    hasAll(ebx, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL);
  features.integerProducts = features.avx512 && hasAll(ecx, bit_AVX512VNNI);
  features.byteShuffles = features.integerProducts && hasAll(ecx, bit_AVX512VBMI);
  return features;
}

// In a virtual machine each question takes microseconds.
const CpuFeatures& cpuFeatures() {
  static const CpuFeatures features = askCpu();
  return features;
}
#endif

Isa chooseIsa() {
  const std::vector<Isa> available = availableIsas();
  const char* forced = std::getenv("REPLIQUE_KERNEL");
  if (!forced || !*forced) return available.back();
  std::string names;
  for (const Isa isa : available) {
    if (std::string(forced) == isaName(isa)) return isa;
    names += (names.empty() ? "" : ", ") + std::string(isaName(isa));
  }
  throw Error(ErrorCode::InvalidOption, "REPLIQUE_KERNEL: expected a kernel that this CPU has (" +
                                            names + "), got '" + forced + "'");
}

}  // namespace

const char* isaName(Isa isa) {
  constexpr const char* kNames[] = {"scalar", "avx2", "avx512", "neon"};
  return kNames[int(isa)];
}

std::vector<Isa> availableIsas() {
  std::vector<Isa> isas{Isa::Scalar};
#if defined(__x86_64__)
  if (cpuFeatures().avx2) isas.push_back(Isa::Avx2);
  if (cpuFeatures().avx512) isas.push_back(Isa::Avx512);
#elif defined(__aarch64__)
  isas.push_back(Isa::Neon);
#endif
  return isas;
}

bool hasByteShuffles() {
#if defined(__x86_64__)
  return cpuFeatures().byteShuffles;
#else
  return false;
#endif
}

bool hasIntegerProducts() {
#if defined(__x86_64__)
  return cpuFeatures().integerProducts;
#else
  return false;
#endif
}

Isa activeIsa() {
  if (chosen.load(std::memory_order_relaxed) == kUnchosen) chosen = int(chooseIsa());
  return Isa(chosen.load(std::memory_order_relaxed));
}

void forceIsa(Isa isa) { chosen = int(isa); }

}  // namespace replique
