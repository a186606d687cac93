/* The conversions, with FLINT's own arithmetic as the judge. */
#include "check.h"

#include <syzkit_flint.h>

static uint64_t state = 1;

/* P*F = 0 modulo x^order, and det P is x to the number of conditions. */
static void approximants(ulong p) {
  const uint32_t order = 150;
  nmod_poly_mat_t f, elements, product, wrong;
  nmod_poly_t determinant;
  syz_ring *ring;
  syz_matrix *matrix, *rows;
  syz_problem *problem;
  syz_ideal *ideal;
  syz_basis *basis;
  nmod_poly_mat_init(f, 5, 2, p);
  nmod_poly_mat_init(product, 5, 2, p);
  nmod_poly_mat_init(elements, 5, 5, p);
  nmod_poly_mat_init(wrong, 5, 5, 3);
  nmod_poly_init(determinant, p);
  for (slong e = 0; e < 10 * order; e++) nmod_poly_set_coeff_ui(nmod_poly_mat_entry(f, e % 5, e / 5 % 2), e / 10, next_random(&state) % p);
  OK(syz_ring_new(p, 1, NULL, NULL, &ring));
  OK(syz_matrix_from_nmod_poly_mat(ring, f, &matrix));
  OK(syz_problem_new(ring, matrix, &problem));
  OK(syz_ideal_from_degree(order, &ideal));
  OK(syz_problem_add_modulo(problem, SYZ_ALL_COLUMNS, ideal));
  OK(syz_problem_solve(problem, NULL, &basis));
  OK(syz_basis_get_elements(basis, 0, 5, &rows));
  CHECK(syz_matrix_get_nmod_poly_mat(rows, product) == SYZ_ERROR_INVALID_ARGUMENT);
  CHECK(syz_matrix_get_nmod_poly_mat(rows, wrong) == SYZ_ERROR_RING_MISMATCH);
  OK(syz_matrix_get_nmod_poly_mat(rows, elements));
  nmod_poly_mat_mul(product, elements, f);
  for (slong e = 0; e < 10 * order; e++) CHECK(nmod_poly_get_coeff_ui(nmod_poly_mat_entry(product, e % 5, e / 5 % 2), e / 10) == 0);
  nmod_poly_mat_det(determinant, elements);
  CHECK(nmod_poly_degree(determinant) == 2 * order);
  syz_matrix_free(rows), syz_basis_free(basis), syz_ideal_free(ideal), syz_problem_free(problem);
  syz_matrix_free(matrix), syz_ring_free(ring), nmod_poly_clear(determinant);
  nmod_poly_mat_clear(f), nmod_poly_mat_clear(product), nmod_poly_mat_clear(elements), nmod_poly_mat_clear(wrong);
}

/* The elements vanish at the points, normal forms are FLINT's remainders, and the matrices commute. */
static void points(ulong p, ordering_t order) {
  enum { COUNT = 25, MOST = 40 };
  nmod_mpoly_ctx_t ctx;
  nmod_mpoly_struct elements[MOST], quotients[MOST], *divisors[MOST], *outputs[MOST];
  nmod_mpoly_t f, remainder, form;
  nmod_mat_t coordinates, times[2], left, right;
  syz_ring *ring;
  syz_numbers *numbers;
  syz_problem *problem;
  syz_basis *basis;
  syz_matrix *rows, *input, *output;
  size_t size;
  nmod_mpoly_ctx_init(ctx, 3, order, p);
  nmod_mat_init(coordinates, COUNT, 3, p), nmod_mat_init(left, COUNT, COUNT, p), nmod_mat_init(right, COUNT, COUNT, p);
  for (slong e = 0; e < 3 * COUNT; e++) nmod_mat_entry(coordinates, e / 3, e % 3) = next_random(&state) % p;
  for (int i = 0; i < MOST; i++) nmod_mpoly_init(divisors[i] = elements + i, ctx), nmod_mpoly_init(outputs[i] = quotients + i, ctx);
  nmod_mpoly_init(f, ctx), nmod_mpoly_init(remainder, ctx), nmod_mpoly_init(form, ctx);
  OK(syz_ring_from_nmod_mpoly_ctx(ctx, &ring));
  OK(syz_numbers_from_nmod_mat(ring, coordinates, &numbers));
  OK(syz_problem_new(ring, NULL, &problem));
  OK(syz_problem_add_point_numbers(problem, 0, numbers, NULL));
  syz_numbers_free(numbers);
  OK(syz_problem_solve(problem, NULL, &basis));
  OK(syz_basis_get_size(basis, &size, NULL));
  CHECK(size <= MOST);
  OK(syz_basis_get_elements(basis, 0, size, &rows));
  OK(syz_matrix_get_nmod_mpoly(rows, size, 1, elements, ctx));
  for (size_t e = 0; e < size * COUNT; e++)
    CHECK(nmod_mpoly_evaluate_all_ui(elements + e / COUNT, &nmod_mat_entry(coordinates, e % COUNT, 0), ctx) == 0);

  CHECK(!nmod_mpoly_set_str_pretty(f, "(x1 + 2*x2 + 3*x3 + 4)^7", NULL, ctx));
  nmod_mpoly_divrem_ideal(outputs, remainder, f, divisors, (slong)size, ctx);
  OK(syz_matrix_from_nmod_mpoly(ring, 1, 1, f, ctx, &input));
  OK(syz_basis_normal_forms(basis, input, NULL, &output));
  OK(syz_matrix_get_nmod_mpoly(output, 1, 1, form, ctx));
  CHECK(nmod_mpoly_equal(form, remainder, ctx));

  for (size_t j = 0; j < 2; j++) {
    nmod_mat_init(times[j], COUNT, COUNT, p);
    OK(syz_basis_multiplication_matrix(basis, j, NULL, &numbers));
    OK(syz_numbers_get_nmod_mat(numbers, times[j]));
    syz_numbers_free(numbers);
  }
  nmod_mat_mul(left, times[0], times[1]), nmod_mat_mul(right, times[1], times[0]);
  CHECK(nmod_mat_equal(left, right) && !nmod_mat_is_zero(left));

  syz_matrix_free(output), syz_matrix_free(input), syz_matrix_free(rows);
  syz_basis_free(basis), syz_problem_free(problem), syz_ring_free(ring);
  for (int i = 0; i < MOST; i++) nmod_mpoly_clear(elements + i, ctx), nmod_mpoly_clear(quotients + i, ctx);
  nmod_mpoly_clear(f, ctx), nmod_mpoly_clear(remainder, ctx), nmod_mpoly_clear(form, ctx), nmod_mpoly_ctx_clear(ctx);
  nmod_mat_clear(coordinates), nmod_mat_clear(left), nmod_mat_clear(right), nmod_mat_clear(times[0]), nmod_mat_clear(times[1]);
}

int main(void) {
  approximants(65521);
  approximants(18446744073709551557u);
  points(65521, ORD_LEX);
  points(2147483647, ORD_DEGLEX);
  points(18446744073709551557u, ORD_DEGREVLEX);
  flint_cleanup_master();
  return 0;
}
