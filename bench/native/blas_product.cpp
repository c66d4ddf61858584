// bench-blas_product ORDER 32|64 THREADS times OpenBLAS's matrix-vector products.
#include <cblas.h>

#include <cstdio>
#include <string>

#include "base/memory.h"
#include "base/random.h"
#include "timing.h"

using namespace replique;

namespace {

template <typename T, typename Gemv, typename Symv>
void run(int n, Gemv gemv, Symv symv) {
  // Buffers, so that OpenBLAS gets the same alignment and huge pages as the core.
  Buffer<T> a(std::size_t(n) * n), x(n), y(n);
  Random random(1);
  for (T& entry : a) entry = T(random.below(2));
  for (T& share : x) share = T(1) / n;
  double general = 1e300;
  double symmetric = 1e300;
  for (const bool other : {false, true}) {
    general = std::min(general, bench::medianMicroseconds(
                                    [&] {
                                      gemv(CblasRowMajor, other ? CblasTrans : CblasNoTrans, n, n,
                                           1, a.data(), n, x.data(), 1, 0, y.data(), 1);
                                    },
                                    100));
    symmetric = std::min(symmetric, bench::medianMicroseconds(
                                        [&] {
                                          symv(CblasRowMajor, other ? CblasUpper : CblasLower, n, 1,
                                               a.data(), n, x.data(), 1, 0, y.data(), 1);
                                        },
                                        100));
  }
  std::printf(R"({"core":"%s","gemvUs":%f,"symvUs":%f})", openblas_get_corename(), general,
              symmetric);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 4) return 2;
  openblas_set_num_threads(std::stoi(argv[3]));
  if (std::stoi(argv[2]) == 32) {
    run<float>(std::stoi(argv[1]), cblas_sgemv, cblas_ssymv);
  } else {
    run<double>(std::stoi(argv[1]), cblas_dgemv, cblas_dsymv);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
