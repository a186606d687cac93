/* Big numbers cross as limbs, both ways, in GMP's own layout. */
#include "check.h"

#include <gmp.h>

int main(void) {
  uint64_t limbs[16];
  int64_t sizes[2];
  size_t above, below, count;
  syz_ring *ring;
  syz_numbers *point, *tail;
  syz_problem *problem;
  syz_basis *basis;
  mpq_t root, found;

  mpq_inits(root, found, NULL);
  mpq_set_str(root, "-123456789012345678901234567890123456789012345678901/98765432109876543210987654321", 10);
  mpq_canonicalize(root);
  mpz_export(limbs, &above, -1, 8, 0, 0, mpq_numref(root));
  mpz_export(limbs + above, &below, -1, 8, 0, 0, mpq_denref(root));
  sizes[0] = -(int64_t)above;
  sizes[1] = (int64_t)below;

  OK(syz_ring_new(0, 1, NULL, NULL, &ring));
  OK(syz_numbers_from_limbs(ring, sizes, 2, limbs, above + below, &point));
  OK(syz_problem_new(ring, NULL, &problem));
  OK(syz_problem_add_point_numbers(problem, 0, point, NULL));
  OK(syz_problem_solve(problem, NULL, &basis));
  OK(syz_basis_get_coefficients(basis, &tail));
  OK(syz_numbers_get_size(tail, NULL, &count));
  OK(syz_numbers_get_limbs(tail, sizes, 2, limbs, count));

  /* The basis is x - root. */
  CHECK(sizes[0] > 0 && count == above + below);
  mpz_import(mpq_numref(found), (size_t)sizes[0], -1, 8, 0, 0, limbs);
  mpz_import(mpq_denref(found), (size_t)sizes[1], -1, 8, 0, 0, limbs + sizes[0]);
  mpq_neg(found, found);
  CHECK(mpq_equal(found, root));

  mpq_clears(root, found, NULL);
  syz_numbers_free(tail);
  syz_basis_free(basis);
  syz_problem_free(problem);
  syz_numbers_free(point);
  syz_ring_free(ring);
  return 0;
}
