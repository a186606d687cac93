/* The interpolation step of list decoding. A Reed-Solomon word of length 64 and dimension 8 has 38
 * errors, where unique decoding stops at 28. The smallest Q(x, y) that vanishes to order 3 at the
 * received points has the message f as a root: Q(x, f(x)) = 0. */
#include "example.h"

enum { P = 257, LENGTH = 64, DIMENSION = 8, ERRORS = 38, MULTIPLICITY = 3 };

int main(void) {
  const char *names[] = {"x", "y"};
  const uint64_t message[DIMENSION] = {3, 1, 4, 1, 5, 9, 2, 6};
  uint64_t received[2 * LENGTH];
  syz_ring *ring;
  syz_problem *problem;
  syz_ideal *order;
  syz_basis *basis;
  syz_matrix *smallest;
  size_t terms;

  for (uint64_t x = 0; x < LENGTH; x++) {
    uint64_t y = 0;
    for (int k = DIMENSION - 1; k >= 0; k--) y = (y * x + message[k]) % P;
    received[2 * x] = x;
    received[2 * x + 1] = x < ERRORS ? y + 1 + (x * x * x * 7919 >> 3) % (P - 1) : y;
  }
  check(syz_ring_new(P, 2, names, "wdegrevlex(1, 7)", &ring));
  check(syz_problem_new(ring, NULL, &problem));
  check(syz_ideal_from_degree(MULTIPLICITY, &order));
  check(syz_problem_add_points(problem, SYZ_ALL_COLUMNS, received, 2 * LENGTH, order));
  check(syz_problem_solve(problem, NULL, &basis));
  check(syz_basis_get_elements(basis, 0, 1, &smallest));
  check(syz_matrix_get_size(smallest, NULL, NULL, &terms));

  uint32_t *exponents = malloc(2 * terms * sizeof *exponents);
  uint64_t *coefficients = malloc(terms * sizeof *coefficients);
  check(syz_matrix_get_terms(smallest, &terms, 1, exponents, 2 * terms, coefficients, terms));
  /* Q(x, f(x)) has at most the weighted degree of Q, so more zeros than that make it zero. */
  uint32_t degree = exponents[0] + (DIMENSION - 1) * exponents[1], zeros = 0;
  for (uint64_t x = 0; x < P; x++) {
    uint64_t y = 0, sum = 0;
    for (int k = DIMENSION - 1; k >= 0; k--) y = (y * x + message[k]) % P;
    for (size_t t = 0; t < terms; t++) {
      uint64_t value = coefficients[t];
      for (uint32_t e = 0; e < exponents[2 * t]; e++) value = value * x % P;
      for (uint32_t e = 0; e < exponents[2 * t + 1]; e++) value = value * y % P;
      sum = (sum + value) % P;
    }
    zeros += sum == 0;
  }
  printf("the message is %s of Q\n", zeros > degree ? "a root" : "not a root");

  free(coefficients);
  free(exponents);
  syz_matrix_free(smallest);
  syz_basis_free(basis);
  syz_ideal_free(order);
  syz_problem_free(problem);
  syz_ring_free(ring);
  return zeros <= degree;
}
