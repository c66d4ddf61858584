// bench-blas_gram ROWS DIMENSIONS BLOCK THREADS ROUNDS times OpenBLAS's dot products of all pairs
// of rows: a triangle of blocks, by ssyrk on the diagonal and sgemm off it. It does nothing with
// them.
#include <cblas.h>

#include <algorithm>
#include <cstdio>
#include <string>

#include "base/control.h"
#include "base/memory.h"
#include "base/random.h"

using namespace replique;

namespace {

void multiply(const float* rows, int count, int dimensions, int block, float* products) {
  for (int i = 0; i < count; i += block) {
    const float* own = rows + std::size_t(i) * dimensions;
    const int height = std::min(block, count - i);
    for (int j = 0; j < i; j += block) {
      cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, height, block, dimensions, 1, own,
                  dimensions, rows + std::size_t(j) * dimensions, dimensions, 0, products, block);
    }
    cblas_ssyrk(CblasRowMajor, CblasLower, CblasNoTrans, height, dimensions, 1, own, dimensions, 0,
                products, block);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 6) return 2;
  const int count = std::stoi(argv[1]);
  const int dimensions = std::stoi(argv[2]);
  const int block = std::stoi(argv[3]);
  openblas_set_num_threads(std::stoi(argv[4]));
  Buffer<float> rows(std::size_t(count) * dimensions);
  Buffer<float> products(std::size_t(block) * block);
  Random random(1);
  for (float& value : rows) value = float(random.uniform() - 0.5);
  double fastest = Control::kNoLimit;
  for (int round = std::stoi(argv[5]); round > 0; --round) {
    const Control clock;
    multiply(rows.data(), count, dimensions, block, products.data());
    fastest = std::min(fastest, clock.elapsedMs());
  }
  std::printf(R"({"core":"%s","ms":%f})", openblas_get_corename(), fastest);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
