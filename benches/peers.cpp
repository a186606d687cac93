// Times OpenBLAS, FFLAS and LinBox, and prints `key=value` words. benches/compare.py drives this.
//
//   peers dgemm N            the unit, for N = 2048
//   peers product N P        FFLAS, on the matrices of `measure`, with the same checksum
//   peers approximant FILE   LinBox; FILE holds p, m, n, the order, and all coefficients

// LinBox does not compile if FFLAS is included before it.
#include <linbox/linbox-config.h>
#include <linbox/ring/modular.h>

#include <linbox/algorithms/polynomial-matrix/order-basis.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

template <class Work> void report_best(int runs, Work work) {
  double best = 1e300;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::cout << "seconds=" << best;
}

template <class Field> void product(size_t n, uint64_t p) {
  const Field field(static_cast<typename Field::Residu_t>(p));
  std::vector<typename Field::Element> factors(2 * n * n), c(n * n);
  uint64_t state = 1, checksum = 0;
  for (auto &entry : factors) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    entry = static_cast<typename Field::Element>((state ^ state >> 32) % p);
  }
  report_best(2, [&] {
    FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one, factors.data(), n,
                 factors.data() + n * n, n, field.zero, c.data(), n);
  });
  for (const auto entry : c) checksum = 31 * checksum + static_cast<uint64_t>(entry);
  std::cout << " checksum=" << checksum;
}

// The sorted row degrees are the same for all reduced bases of one module.
template <class Field> void approximant(uint64_t p, std::istream &in) {
  using Matrix = LinBox::PolynomialMatrix<Field, LinBox::PMType::polfirst>;
  const Field field(static_cast<typename Field::Residu_t>(p));
  size_t m, n, order;
  in >> m >> n >> order;
  Matrix series(field, m, n, order), basis(field, m, m, order + 1);
  for (size_t entry = 0; entry < m * n; ++entry)
    for (size_t k = 0; k < order; ++k) in >> series.ref(entry / n, entry % n, k);
  std::vector<size_t> degrees(m, 0);
  report_best(1, [&] { LinBox::OrderBasis<Field>(field).PM_Basis(basis, series, order, degrees); });
  std::sort(degrees.begin(), degrees.end());
  std::cout << " degrees=";
  for (const size_t degree : degrees) std::cout << degree << ',';
}

}  // namespace

int main(int count, char **words) {
  using Small = Givaro::Modular<double>;
  using Large = Givaro::Modular<int64_t>;
  const std::string task = count > 2 ? words[1] : "";
  if (task == "dgemm") {
    const int n = std::stoi(words[2]);
    std::vector<double> a(static_cast<size_t>(n) * n, 1.5), c(a.size());
    report_best(5, [&] {
      cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a.data(), n, a.data(), n, 0, c.data(), n);
    });
  } else if (task == "product" && count > 3) {
    const uint64_t p = std::stoull(words[3]);
    (p < 1 << 26 ? product<Small> : product<Large>)(std::stoul(words[2]), p);
  } else if (task == "approximant") {
    std::ifstream in(words[2]);
    uint64_t p = 0;
    in >> p;
    (p < 1 << 26 ? approximant<Small> : approximant<Large>)(p, in);
  } else {
    std::cerr << "usage: peers dgemm N | product N P | approximant FILE\n";
    return 2;
  }
  std::cout << '\n';
}
