#include "kernels/strings/distances.h"

namespace replique {
namespace {

struct Scalar {
  static constexpr std::size_t kBytes = 16;

  template <typename Lane, typename Vector>
  static std::uint64_t signBits(Vector lanes) {
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < kBytes / sizeof(Lane); ++lane) {
      bits |= std::uint64_t(lanes[lane] >> (8 * sizeof(Lane) - 1)) << lane;
    }
    return bits;
  }
};

}  // namespace

template <>
const StringKernels& kernelsFor<StringKernels, Isa::Scalar>() {
  return StringDistances<Scalar>::kTable;
}

}  // namespace replique
