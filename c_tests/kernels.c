/* Problems large enough for every kernel. ctest also runs this on a processor without AVX2. */
#include "check.h"

int main(void) {
  const uint64_t primes[] = {251, 65521, 2147483647, 1125899906842597u, 18446744073709551557u};
  syz_options *sliced = options_with(SYZ_ALGORITHM_SLICED, 1), *linear = options_with(SYZ_ALGORITHM_LINEAR, 1);
  for (int i = 0; i < 5; i++) {
    syz_problem *plane = random_points(primes[i], 2, 250), *line = random_points(primes[i], 1, 1500);
    syz_basis *basis;
    CHECK(solved(plane, sliced) == solved(plane, linear));
    OK(syz_problem_solve(line, NULL, &basis));
    OK(syz_problem_verify(line, basis, NULL));
    syz_basis_free(basis);
    syz_problem_free(line);
    syz_problem_free(plane);
  }
  syz_options_free(sliced);
  syz_options_free(linear);
  return 0;
}
