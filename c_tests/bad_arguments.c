/* Every function with NULL, and with sizes, indices, options and rings that do not fit. Each call gives
 * a status and a message and writes nothing, and the handles work afterwards. */
#include "check.h"

#define NUL(name, call) FAILS(INVALID_ARGUMENT, "`" #name "` is NULL", call)
#define BAD(words, call) FAILS(INVALID_ARGUMENT, words, call)
#define HUGE_SIZE (SIZE_MAX / 2 + 2)

/* Good handles, the same in another ring, and outputs that must stay NULL. */
static struct Handles {
  syz_ring *ring;
  syz_numbers *numbers;
  syz_ideal *ideal;
  syz_matrix *matrix;
  syz_problem *problem;
  syz_basis *basis;
  syz_staircase *staircase;
  syz_lift *lift;
  syz_options *options;
  syz_buffer *buffer;
} good, other, out;

static const uint64_t words[] = {1, 2, 3};
static const int64_t signs[] = {1, INT64_MIN};
static const uint32_t ones[] = {1, 1, 1}, large[] = {UINT32_MAX, 1}, wide[] = {INT32_MAX, INT32_MAX};
static const size_t counts[] = {1, SIZE_MAX};
static uint64_t u64s[8];
static int64_t i64s[8];
static uint32_t u32s[8];
static size_t sizes[8];
static uint8_t flags[8];

static void make(struct Handles *h, uint64_t prime, size_t variables) {
  OK(syz_ring_new(prime, variables, NULL, NULL, &h->ring));
  OK(syz_numbers_from_u64(h->ring, words, variables, &h->numbers));
  OK(syz_ideal_from_powers(h->ring, ones, variables, &h->ideal));
  OK(syz_matrix_parse(h->ring, "x1 + 1", 6, &h->matrix));
  OK(syz_problem_new(h->ring, h->matrix, &h->problem));
  OK(syz_problem_add_point_numbers(h->problem, 0, h->numbers, NULL));
  OK(syz_problem_solve(h->problem, NULL, &h->basis));
  OK(syz_basis_get_staircase(h->basis, &h->staircase));
  OK(syz_lift_new(&h->lift));
  OK(syz_lift_add(h->lift, h->basis, NULL));
  OK(syz_options_new(&h->options));
}

static void release(struct Handles *h) {
  syz_ring_free(h->ring), syz_numbers_free(h->numbers), syz_ideal_free(h->ideal), syz_matrix_free(h->matrix);
  syz_problem_free(h->problem), syz_basis_free(h->basis), syz_staircase_free(h->staircase), syz_lift_free(h->lift);
  syz_options_free(h->options), syz_buffer_free(h->buffer);
}

static int32_t nothing(void *data, size_t column, const uint32_t *exponents, uint64_t *values) {
  return (void)column, (void)exponents, (void)values, data != NULL;
}

/* The first argument NULL, then the output. */
#define BOTH(function, first, output, ...) \
  (NUL(first, function(NULL, __VA_ARGS__, &out.output)), NUL(out, function(good.first, __VA_ARGS__, NULL)))
#define GETTER(function, first, output) (NUL(first, function(NULL, output)), NUL(out, function(good.first, NULL)))

static void rings_and_numbers(void) {
  const char *twice[] = {"x", "x"}, *missing[] = {"x", NULL}, *broken[] = {"\xff"};
  NUL(out, syz_ring_new(7, 1, NULL, NULL, NULL));
  FAILS(NOT_PRIME, "3215031751 is not prime", syz_ring_new(3215031751u, 1, NULL, NULL, &out.ring));
  FAILS(NOT_PRIME, "1 is not prime", syz_ring_new(1, 1, NULL, NULL, &out.ring));
  BAD("at least one variable", syz_ring_new(7, 0, NULL, NULL, &out.ring));
  FAILS(LIMIT, "variables", syz_ring_new(7, HUGE_SIZE, NULL, NULL, &out.ring));
  BAD("named twice", syz_ring_new(7, 2, twice, NULL, &out.ring));
  NUL(names[j], syz_ring_new(7, 2, missing, NULL, &out.ring));
  BAD("UTF-8", syz_ring_new(7, 1, broken, NULL, &out.ring));
  FAILS(INVALID_ORDER, "full rank", syz_ring_new(7, 2, NULL, "matrix(1, 1; 2, 2)", &out.ring));
  FAILS(INVALID_ORDER, "not larger than 1", syz_ring_new(7, 2, NULL, "matrix(1, -1; 0, 1)", &out.ring));
  NUL(ring, syz_ring_get_size(NULL, u64s, sizes));
  GETTER(syz_ring_get_names, ring, &out.buffer);
  GETTER(syz_ring_get_order, ring, &out.buffer);

  BOTH(syz_numbers_from_u64, ring, numbers, words, 1);
  BOTH(syz_numbers_from_i64, ring, numbers, signs, 1);
  BOTH(syz_numbers_from_limbs, ring, numbers, NULL, 0, NULL, 0);
  BOTH(syz_numbers_parse, ring, numbers, "1", 1);
  BOTH(syz_numbers_parse_table, ring, numbers, "1,2", 3);
  NUL(values, syz_numbers_from_u64(good.ring, NULL, 1, &out.numbers));
  FAILS(LIMIT, "overflows", syz_numbers_from_u64(good.ring, words, HUGE_SIZE, &out.numbers));
  FAILS(LIMIT, "overflows", syz_numbers_from_i64(good.ring, signs, HUGE_SIZE, &out.numbers));
  BAD("add up", syz_numbers_from_limbs(good.ring, signs, 2, words, 3, &out.numbers));
  NUL(text, syz_numbers_parse(good.ring, NULL, SYZ_NUL_TERMINATED, &out.numbers));
  FAILS(PARSE, "line 1, column 1", syz_numbers_parse_table(good.ring, "1.5,2", 5, &out.numbers));
  NUL(numbers, syz_numbers_get_size(NULL, sizes, sizes));
  GETTER(syz_numbers_get_prime, numbers, u64s);
  GETTER(syz_numbers_to_text, numbers, &out.buffer);
  NUL(numbers, syz_numbers_get_u64(NULL, u64s, 8));
  NUL(values, syz_numbers_get_u64(good.numbers, NULL, 8));
  BAD("room for 1", syz_numbers_get_u64(good.numbers, u64s, 1));
  NUL(numbers, syz_numbers_get_limbs(NULL, i64s, 8, u64s, 8));
  BAD("room for 0", syz_numbers_get_limbs(good.numbers, i64s, 8, u64s, 0));

  NUL(out, syz_ideal_from_degree(1, NULL));
  BOTH(syz_ideal_from_powers, ring, ideal, ones, 2);
  BOTH(syz_ideal_from_generators, ring, ideal, ones, 2);
  BAD("0 powers", syz_ideal_from_powers(good.ring, NULL, 0, &out.ideal));
  FAILS(LIMIT, "exponent", syz_ideal_from_powers(good.ring, large, 2, &out.ideal));
  BAD("3 exponents", syz_ideal_from_generators(good.ring, ones, 3, &out.ideal));
  FAILS(INFINITE_CODIMENSION, "no power of x1", syz_ideal_from_generators(good.ring, ones, 2, &out.ideal));
}

static void matrices(void) {
  BOTH(syz_matrix_new, ring, matrix, 1, 1, counts, 1, ones, 2, words, 1);
  BOTH(syz_matrix_from_numbers, ring, matrix, 0, 0, NULL, 0, NULL, 0, good.numbers);
  BOTH(syz_matrix_from_dense, ring, matrix, 2, 1, ones, 2, good.numbers);
  BOTH(syz_matrix_parse, ring, matrix, "1", 1);
  NUL(counts, syz_matrix_new(good.ring, 1, 1, NULL, 1, ones, 2, words, 1, &out.matrix));
  BAD("1 term counts for 2", syz_matrix_new(good.ring, 2, 1, counts, 1, ones, 2, words, 1, &out.matrix));
  BAD("add up", syz_matrix_new(good.ring, 2, 1, counts, 2, NULL, 0, NULL, 0, &out.matrix));
  BAD("need 2 exponents", syz_matrix_new(good.ring, 1, 1, counts, 1, ones, 3, words, 1, &out.matrix));
  FAILS(LIMIT, "exponent", syz_matrix_new(good.ring, 1, 1, counts, 1, large, 2, words, 1, &out.matrix));
  FAILS(LIMIT, "limit", syz_matrix_new(good.ring, HUGE_SIZE, 2, counts, 2, ones, 2, words, 1, &out.matrix));
  FAILS(RING_MISMATCH, "characteristic 11", syz_matrix_from_numbers(good.ring, 0, 0, NULL, 0, NULL, 0, other.numbers, &out.matrix));
  FAILS(RING_MISMATCH, "characteristic 11", syz_matrix_from_dense(good.ring, 3, 1, ones, 2, other.numbers, &out.matrix));
  FAILS(LIMIT, "overflows", syz_matrix_from_dense(good.ring, 1000, 1000, wide, 2, good.numbers, &out.matrix));
  FAILS(PARSE, "line 2, column 1: this row has 1 entries", syz_matrix_parse(good.ring, "1, 2\n3", 6, &out.matrix));
  GETTER(syz_matrix_get_ring, matrix, &out.ring);
  GETTER(syz_matrix_get_coefficients, matrix, &out.numbers);
  GETTER(syz_matrix_to_text, matrix, &out.buffer);
  NUL(matrix, syz_matrix_get_size(NULL, sizes, sizes, sizes));
  NUL(matrix, syz_matrix_get_terms(NULL, sizes, 8, u32s, 8, u64s, 8));
  BAD("`coefficients` has room", syz_matrix_get_terms(good.matrix, sizes, 8, u32s, 8, u64s, 1));
  NUL(matrix, syz_matrix_get_extents(NULL, u32s, 8));
  BAD("room", syz_matrix_get_extents(good.matrix, u32s, 0));
  BOTH(syz_matrix_to_dense, matrix, numbers, ones, 2);
  BAD("needs the extents", syz_matrix_to_dense(good.matrix, ones, 2, &out.numbers));
  FAILS(LIMIT, "overflows", syz_matrix_to_dense(good.matrix, wide, 2, &out.numbers));
}

static void options(void) {
  NUL(out, syz_options_new(NULL));
  NUL(out, syz_cancel_new(NULL));
  NUL(options, syz_options_set_algorithm(NULL, 0));
  NUL(options, syz_options_set_block_size(NULL, 0));
  NUL(options, syz_options_set_reduced(NULL, 0));
  NUL(options, syz_options_set_proof(NULL, 0));
  NUL(options, syz_options_set_threads(NULL, 0));
  NUL(options, syz_options_set_memory_limit(NULL, 0));
  NUL(options, syz_options_set_cancel(NULL, NULL));
  NUL(options, syz_options_set_progress(NULL, NULL, NULL));
  BAD("unknown algorithm 6", syz_options_set_algorithm(good.options, 6));
  BAD("unknown algorithm -1", syz_options_set_algorithm(good.options, -1));
  BAD("0 or 1", syz_options_set_reduced(good.options, 2));
  BAD("0 or 1", syz_options_set_proof(good.options, -1));
  OK(syz_options_set_threads(good.options, SIZE_MAX));
  OK(syz_options_set_block_size(good.options, SIZE_MAX));
  OK(syz_options_set_memory_limit(good.options, SIZE_MAX));
  OK(syz_options_set_algorithm(other.options, SYZ_ALGORITHM_PADE));
  FAILS(UNSUPPORTED, "away from the origin", syz_problem_solve(good.problem, other.options, &out.basis));
  syz_cancel_request(NULL);
  syz_cancel_free(NULL);
  CHECK(syz_buffer_size(NULL) == 0 && *syz_buffer_data(NULL) == 0);
}

static void problems(void) {
  BOTH(syz_problem_new, ring, problem, NULL);
  BOTH(syz_problem_from_basis, matrix, problem, good.matrix, 0, NULL, 0, NULL, 0);
  BOTH(syz_problem_from_dense_matrices, ring, problem, 1, good.numbers, 2, good.numbers);
  BOTH(syz_problem_from_sparse_matrices, ring, problem, 1, counts, 2, ones, 2, good.numbers, 2, good.numbers);
  BOTH(syz_problem_from_functionals, matrix, problem, 1, nothing, NULL, NULL);
  FAILS(RING_MISMATCH, "the matrix", syz_problem_new(good.ring, other.matrix, &out.problem));
  FAILS(RING_MISMATCH, "the basis", syz_problem_from_basis(good.matrix, other.matrix, 0, NULL, 0, NULL, 0, &out.problem));
  FAILS(LIMIT, "overflows", syz_problem_from_dense_matrices(good.ring, HUGE_SIZE, good.numbers, 2, good.numbers, &out.problem));
  FAILS(RING_MISMATCH, "residual", syz_problem_from_dense_matrices(good.ring, 1, good.numbers, 3, other.numbers, &out.problem));
  BAD("add up", syz_problem_from_sparse_matrices(good.ring, 1, counts, 2, ones, 2, good.numbers, 2, good.numbers, &out.problem));
  NUL(evaluate, syz_problem_from_functionals(good.matrix, 1, NULL, NULL, NULL, &out.problem));
  FAILS(CALLBACK, "code 1", syz_problem_from_functionals(good.matrix, 1, nothing, flags, NULL, &out.problem));
  FAILS(LIMIT, "functionals", syz_problem_from_functionals(good.matrix, HUGE_SIZE, nothing, NULL, NULL, &out.problem));
  NUL(text, syz_problem_parse(NULL, 1, NULL, &out.problem));
  NUL(out, syz_problem_parse("", 0, NULL, NULL));
  FAILS(PARSE, "`prime:` is missing", syz_problem_parse(NULL, 0, NULL, &out.problem));

  NUL(problem, syz_problem_set_order(NULL, 0, NULL, 0, NULL, 0));
  BAD("unknown position 4", syz_problem_set_order(good.problem, 4, NULL, 0, NULL, 0));
  BAD("2 shifts for 1", syz_problem_set_order(good.problem, 0, signs, 2, NULL, 0));
  BAD("together", syz_problem_set_order(good.problem, 0, signs, 1, ones, 2));
  NUL(problem, syz_problem_add_points(NULL, 0, words, 2, NULL));
  BAD("3 coordinates", syz_problem_add_points(good.problem, 0, words, 3, NULL));
  BAD("column 1 is out of range", syz_problem_add_points(good.problem, 1, words, 2, NULL));
  BAD("column -2 is out of range", syz_problem_add_points(good.problem, -2, words, 2, NULL));
  FAILS(LIMIT, "overflows", syz_problem_add_points(good.problem, 0, words, HUGE_SIZE, NULL));
  OK(syz_problem_add_points(good.problem, 0, NULL, 0, NULL));
  NUL(coordinates, syz_problem_add_point_numbers(good.problem, 0, NULL, NULL));
  FAILS(RING_MISMATCH, "the points", syz_problem_add_point_numbers(good.problem, 0, other.numbers, NULL));
  NUL(ideal, syz_problem_add_modulo(good.problem, 0, NULL));
  FAILS(RING_MISMATCH, "3 variables", syz_problem_add_modulo(good.problem, 0, other.ideal));

  GETTER(syz_problem_get_matrix, problem, &out.matrix);
  GETTER(syz_problem_get_condition_count, problem, sizes);
  GETTER(syz_problem_to_text, problem, &out.buffer);
  BOTH(syz_problem_reduce, problem, problem, 5);
  BOTH(syz_problem_solve, problem, basis, NULL);
  BOTH(syz_problem_solve_staircase, problem, staircase, NULL);
  BOTH(syz_problem_interpolate, problem, matrix, 2, good.numbers, NULL);
  BOTH(syz_problem_separators, problem, matrix, NULL);
  FAILS(UNSUPPORTED, "over Q", syz_problem_reduce(good.problem, 5, &out.problem));
  BAD("2 values", syz_problem_interpolate(good.problem, 0, good.numbers, NULL, &out.matrix));
  FAILS(LIMIT, "limit", syz_problem_interpolate(good.problem, HUGE_SIZE, good.numbers, NULL, &out.matrix));
  FAILS(RING_MISMATCH, "the values", syz_problem_interpolate(good.problem, 3, other.numbers, NULL, &out.matrix));
  NUL(basis, syz_problem_verify(good.problem, NULL, NULL));
  NUL(elements, syz_problem_verify_matrix(good.problem, NULL, NULL));
  FAILS(RING_MISMATCH, "the basis", syz_problem_verify(good.problem, other.basis, NULL));
  FAILS(RING_MISMATCH, "the elements", syz_problem_verify_matrix(good.problem, other.matrix, NULL));
}

static void results(void) {
  NUL(basis, syz_basis_get_size(NULL, sizes, sizes));
  NUL(basis, syz_basis_get_method(NULL, NULL, NULL, NULL));
  GETTER(syz_basis_get_staircase, basis, &out.staircase);
  GETTER(syz_basis_get_coefficients, basis, &out.numbers);
  GETTER(syz_basis_to_bytes, basis, &out.buffer);
  BOTH(syz_basis_get_elements, basis, matrix, 0, 0);
  BOTH(syz_basis_to_text, basis, buffer, 0);
  BOTH(syz_basis_extend, basis, basis, good.problem, NULL);
  BOTH(syz_basis_normal_forms, basis, matrix, good.matrix, NULL);
  BOTH(syz_basis_multiplication_matrix, basis, numbers, 0, NULL);
  BAD("out of range", syz_basis_get_elements(good.basis, 2, 1, &out.matrix));
  BAD("out of range", syz_basis_get_elements(good.basis, 1, SIZE_MAX, &out.matrix));
  BAD("unknown format 6", syz_basis_to_text(good.basis, 6, &out.buffer));
  NUL(bytes, syz_basis_from_bytes(NULL, 1, &out.basis));
  FAILS(CORRUPT, "not a saved basis", syz_basis_from_bytes(NULL, 0, &out.basis));
  FAILS(RING_MISMATCH, "new conditions", syz_basis_extend(good.basis, other.problem, NULL, &out.basis));
  FAILS(RING_MISMATCH, "polynomials", syz_basis_normal_forms(good.basis, other.matrix, NULL, &out.matrix));
  FAILS(RING_MISMATCH, "polynomials", syz_basis_contains(good.basis, other.matrix, NULL, flags, 8));
  NUL(answers, syz_basis_contains(good.basis, good.matrix, NULL, NULL, 8));
  BAD("variable 2 is out of range", syz_basis_multiplication_matrix(good.basis, 2, NULL, &out.numbers));
  NUL(basis, syz_basis_hilbert_function(NULL, NULL, sizes, 8));
  FAILS(LIMIT, "overflows", syz_basis_hilbert_function(good.basis, NULL, sizes, HUGE_SIZE));

  GETTER(syz_staircase_get_ring, staircase, &out.ring);
  GETTER(syz_staircase_to_svg, staircase, &out.buffer);
  NUL(staircase, syz_staircase_get_size(NULL, sizes, sizes, sizes));
  NUL(staircase, syz_staircase_get_leading(NULL, u32s, 8, NULL, 0));
  BAD("`positions` has room", syz_staircase_get_leading(good.staircase, u32s, 8, u32s, 1));
  NUL(exponents, syz_staircase_get_standard(good.staircase, NULL, 8, NULL, 0));

  NUL(out, syz_lift_new(NULL));
  NUL(lift, syz_lift_add(NULL, good.basis, NULL));
  FAILS(RING_MISMATCH, "other variables", syz_lift_add(good.lift, other.basis, NULL));
  GETTER(syz_lift_get_primes, lift, sizes);
  BOTH(syz_lift_finish, lift, basis, good.problem, NULL);
  FAILS(UNSUPPORTED, "over Q", syz_lift_finish(good.lift, good.problem, NULL, &out.basis));

  NUL(series, syz_recipe_pade(NULL, good.ideal, 0, 0, NULL, &out.matrix, &out.matrix, NULL));
  NUL(denominator, syz_recipe_pade(good.matrix, good.ideal, 0, 0, NULL, &out.matrix, NULL, NULL));
  FAILS(RING_MISMATCH, "3 variables", syz_recipe_pade(good.matrix, other.ideal, 0, 0, NULL, &out.matrix, &out.matrix, NULL));
  NUL(points, syz_recipe_rational_interpolant(good.ring, NULL, good.numbers, 0, 0, NULL, &out.matrix, &out.matrix, NULL, 0));
  BAD("2 values for 1 points", syz_recipe_rational_interpolant(good.ring, good.numbers, good.numbers, 0, 0, NULL, &out.matrix, &out.matrix, flags, 8));
  BOTH(syz_recipe_recurrences, ring, basis, good.ideal, good.numbers, NULL);
  BAD("its shape has 1", syz_recipe_recurrences(good.ring, good.ideal, good.numbers, NULL, &out.basis));
  FAILS(RING_MISMATCH, "the table", syz_recipe_recurrences(good.ring, good.ideal, other.numbers, NULL, &out.basis));
}

int main(void) {
  static const struct Handles none;
  make(&good, 7, 2);
  make(&other, 11, 3);
  const uint64_t before = solved(good.problem, NULL);
  rings_and_numbers();
  matrices();
  options();
  problems();
  results();
  CHECK(!memcmp(&out, &none, sizeof out));
  for (int i = 0; i < 8; i++) CHECK(!u64s[i] && !i64s[i] && !u32s[i] && !sizes[i] && !flags[i]);
  CHECK(solved(good.problem, good.options) == before);
  OK(syz_problem_verify(good.problem, good.basis, good.options));
  release(&good), release(&other), release(&out);
  return 0;
}
