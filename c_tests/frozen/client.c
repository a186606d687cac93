/* A client of release 0.1, with that release's header beside it. It calls every function, and must
 * pass unchanged against every later library. Never edit it; add another. */
#include "syzkit-0.1.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, syz_last_error()), exit(1)))
#define OK(call) CHECK((call) == 0)
#define TEXT(literal) literal, sizeof literal - 1

static syz_buffer *buffer;
static syz_ring *ring;
static syz_numbers *numbers;
static syz_matrix *matrix;
static syz_basis *basis;

static int holds(const char *expected) {
  const int same = !strcmp(syz_buffer_data(buffer), expected) && syz_buffer_size(buffer) == strlen(expected);
  syz_buffer_free(buffer);
  return same;
}

static int numbers_are(const char *expected) {
  OK(syz_numbers_to_text(numbers, &buffer));
  syz_numbers_free(numbers);
  return holds(expected);
}

static int matrix_is(const char *expected) {
  OK(syz_matrix_to_text(matrix, &buffer));
  syz_matrix_free(matrix);
  return holds(expected);
}

static int basis_is(const char *expected) {
  OK(syz_basis_to_text(basis, 0, &buffer));
  syz_basis_free(basis);
  return holds(expected);
}

static int answer_is(syz_problem *problem, const char *expected) {
  OK(syz_problem_solve(problem, NULL, &basis));
  syz_problem_free(problem);
  return basis_is(expected);
}

static int32_t progress(void *last, double done) { return *(double *)last = done, 0; }

/* The value and the derivative in y at the origin. */
static int32_t functionals(void *data, size_t column, const uint32_t *exponents, uint64_t *values) {
  for (uint32_t e = 0; e < 2; e++) values[e] = exponents[0] == 0 && exponents[1] == e;
  return data != NULL || column != 0;
}

static void data(void) {
  const uint64_t words[] = {3, 102, 4};
  const int64_t negative[] = {-1}, sizes[] = {-1, 1};
  const size_t counts[] = {3, 0};
  const uint32_t exponents[] = {0, 1, 1, 0, 0, 1}, extents[] = {2, 2};
  uint64_t prime, words_out[3];
  int64_t sizes_out[2];
  size_t a, b, c, counts_out[2];
  uint32_t exponents_out[4];
  syz_ring *same;

  OK(syz_ring_get_size(ring, &prime, &a));
  CHECK(prime == 101 && a == 2);
  CHECK(!syz_ring_get_names(ring, &buffer) && holds("x y") && !syz_ring_get_order(ring, &buffer) && holds("degrevlex"));
  CHECK(!syz_numbers_from_i64(ring, negative, 1, &numbers) && numbers_are("100\n"));
  CHECK(!syz_numbers_parse(ring, TEXT("1/2, 7"), &numbers) && numbers_are("51\n7\n"));
  CHECK(!syz_numbers_parse_table(ring, TEXT("y;x\n1;2\n"), &numbers) && numbers_are("2\n1\n"));
  OK(syz_numbers_from_limbs(ring, sizes, 2, words, 2, &numbers));
  CHECK(!syz_numbers_get_size(numbers, &a, &b) && a == 1 && b == 2 && !syz_numbers_get_prime(numbers, &prime) && prime == 101);
  CHECK(!syz_numbers_get_limbs(numbers, sizes_out, 2, words_out, 2) && sizes_out[0] == 1 && words_out[1] == 1);
  CHECK(!syz_numbers_get_u64(numbers, words_out, 1) && words_out[0] == 98 && numbers_are("98\n"));

  OK(syz_matrix_new(ring, 1, 2, counts, 2, exponents, 6, words, 3, &matrix));
  CHECK(!syz_matrix_get_size(matrix, &a, &b, &c) && a == 1 && b == 2 && c == 2);
  OK(syz_matrix_get_terms(matrix, counts_out, 2, exponents_out, 4, words_out, 2));
  CHECK(counts_out[0] == 2 && exponents_out[0] == 1 && words_out[1] == 7);
  CHECK(!syz_matrix_get_extents(matrix, exponents_out, 2) && exponents_out[1] == 2);
  CHECK(!syz_matrix_get_coefficients(matrix, &numbers) && numbers_are("1\n7\n"));
  OK(syz_matrix_get_ring(matrix, &same));
  CHECK(!syz_matrix_to_dense(matrix, extents, 2, &numbers) && matrix_is("[x + 7*y, 0]\n"));
  CHECK(!syz_matrix_from_dense(same, 2, 1, extents, 2, numbers, &matrix) && matrix_is("x + 7*y\n0\n"));
  CHECK(numbers_are("0\n7\n1\n0\n0\n0\n0\n0\n") && !syz_numbers_from_u64(ring, words, 3, &numbers));
  CHECK(!syz_matrix_from_numbers(ring, 1, 2, counts, 2, exponents, 6, numbers, &matrix) && matrix_is("[x + 7*y, 0]\n"));
  syz_numbers_free(numbers);
  syz_ring_free(same);
}

static void problems(void) {
  const uint32_t powers[] = {1, 2}, generators[] = {1, 0, 0, 2}, place[] = {0, 1};
  const size_t counts[] = {0, 1};
  const int64_t shifts[] = {0, 5};
  syz_problem *problem;
  syz_ideal *ideals[3];
  syz_matrix *one;
  syz_numbers *residual;

  OK(syz_matrix_parse(ring, TEXT("1"), &one));
  OK(syz_ideal_from_powers(ring, powers, 2, &ideals[0]));
  OK(syz_ideal_from_generators(ring, generators, 4, &ideals[1]));
  OK(syz_ideal_from_degree(1, &ideals[2]));
  CHECK(!syz_problem_new(ring, NULL, &problem) && !syz_problem_add_modulo(problem, -1, ideals[0]) && answer_is(problem, "x\ny^2\n"));
  CHECK(!syz_matrix_parse(ring, TEXT("1 + y\n-1"), &matrix) && !syz_problem_new(ring, matrix, &problem));
  CHECK(!syz_problem_add_modulo(problem, 0, ideals[1]) && !syz_problem_set_order(problem, 0, shifts, 2, NULL, 0));
  syz_matrix_free(matrix);
  CHECK(!syz_problem_get_matrix(problem, &matrix) && matrix_is("y + 1\n100\n") && !syz_problem_to_text(problem, &buffer));
  syz_problem_free(problem);
  OK(syz_problem_parse(syz_buffer_data(buffer), SYZ_NUL_TERMINATED, NULL, &problem));
  syz_buffer_free(buffer);
  CHECK(answer_is(problem, "[x, 0]\n[y^2, 0]\n[100*y + 1, 1]\n"));

  OK(syz_matrix_parse(ring, TEXT("y^2\nx"), &matrix));
  CHECK(!syz_problem_from_basis(one, matrix, 0, NULL, 0, NULL, 0, &problem) && answer_is(problem, "x\ny^2\n"));
  syz_matrix_free(matrix);
  CHECK(!syz_problem_from_functionals(one, 2, functionals, NULL, NULL, &problem) && answer_is(problem, "x\ny^2\n"));
  CHECK(syz_problem_from_functionals(one, 2, functionals, one, NULL, &problem) == 13);
  CHECK(!syz_numbers_parse(ring, TEXT("1, 0"), &residual) && !syz_numbers_parse(ring, TEXT("0,0,0,0, 0,1,0,0"), &numbers));
  CHECK(!syz_problem_from_dense_matrices(ring, 2, numbers, 1, residual, &problem) && answer_is(problem, "x\ny^2\n"));
  syz_numbers_free(numbers);
  OK(syz_numbers_parse(ring, TEXT("1"), &numbers));
  OK(syz_problem_from_sparse_matrices(ring, 2, counts, 2, place, 2, numbers, 1, residual, &problem));
  CHECK(answer_is(problem, "x\ny^2\n"));
  syz_numbers_free(numbers), syz_numbers_free(residual), syz_matrix_free(one);
  for (int i = 0; i < 3; i++) syz_ideal_free(ideals[i]);
}

static void results(void) {
  const uint64_t points[] = {0, 0, 1, 1};
  syz_problem *problem, *more;
  syz_options *options;
  syz_cancel *cancel;
  syz_basis *own;
  syz_staircase *staircase;
  syz_matrix *rows;
  syz_ring *same;
  size_t a, b, c, hilbert[3];
  int32_t algorithm, variable, reduced;
  uint32_t exponents[4], positions[2];
  uint8_t inside[2];
  double last = 0;

  CHECK(!syz_options_new(&options) && !syz_cancel_new(&cancel) && !syz_options_set_cancel(options, cancel));
  CHECK(!syz_options_set_algorithm(options, 4) && !syz_options_set_block_size(options, 1) && !syz_options_set_reduced(options, 1));
  CHECK(!syz_options_set_proof(options, 1) && !syz_options_set_threads(options, 2) && !syz_options_set_memory_limit(options, 1 << 30));
  OK(syz_options_set_progress(options, progress, &last));
  CHECK(!syz_problem_new(ring, NULL, &problem) && !syz_problem_add_points(problem, -1, points, 4, NULL));
  CHECK(!syz_problem_get_condition_count(problem, &a) && a == 2 && !syz_problem_solve(problem, options, &own) && last == 1);
  CHECK(!syz_basis_get_size(own, &a, &b) && a == 2 && b == 2 && !syz_problem_verify(problem, own, options));
  CHECK(!syz_basis_get_method(own, &algorithm, &variable, &reduced) && algorithm == 4 && variable >= 0 && reduced == 1);
  CHECK(!syz_basis_get_coefficients(own, &numbers) && numbers_are("0\n100\n0\n100\n"));
  CHECK(!syz_basis_get_elements(own, 0, 2, &matrix) && !syz_problem_verify_matrix(problem, matrix, NULL) && matrix_is("x + 100*y\ny^2 + 100*y\n"));
  CHECK(!syz_basis_to_bytes(own, &buffer) && !syz_basis_from_bytes(syz_buffer_data(buffer), syz_buffer_size(buffer), &basis));
  syz_buffer_free(buffer);
  CHECK(basis_is("x + 100*y\ny^2 + 100*y\n") && !syz_matrix_parse(ring, TEXT("x^5\nx - y"), &rows));
  CHECK(!syz_basis_normal_forms(own, rows, NULL, &matrix) && matrix_is("y\n0\n"));
  CHECK(!syz_basis_contains(own, rows, NULL, inside, 2) && inside[0] == 0 && inside[1] == 1);
  CHECK(!syz_basis_multiplication_matrix(own, 0, NULL, &numbers) && numbers_are("0\n1\n0\n1\n"));
  CHECK(!syz_basis_hilbert_function(own, NULL, hilbert, 3) && hilbert[0] == 1 && hilbert[2] == 2);
  CHECK(!syz_problem_separators(problem, NULL, &matrix) && matrix_is("100*y + 1\ny\n"));
  CHECK(!syz_numbers_parse(ring, TEXT("2, 2"), &numbers) && !syz_problem_interpolate(problem, 1, numbers, NULL, &matrix) && matrix_is("2\n"));
  CHECK(!syz_problem_new(ring, NULL, &more) && !syz_problem_add_point_numbers(more, 0, numbers, NULL));
  CHECK(!syz_basis_extend(own, more, NULL, &basis) && basis_is("x + 100*y\ny^3 + 98*y^2 + 2*y\n"));

  CHECK(!syz_problem_solve_staircase(problem, NULL, &staircase) && !syz_staircase_get_size(staircase, &a, &b, &c) && a == 1 && b == 2 && c == 2);
  CHECK(!syz_staircase_get_leading(staircase, exponents, 4, positions, 2) && exponents[3] == 2 && positions[1] == 0);
  syz_staircase_free(staircase);
  CHECK(!syz_basis_get_staircase(own, &staircase) && !syz_staircase_get_standard(staircase, exponents, 4, NULL, 0) && exponents[3] == 1);
  CHECK(!syz_staircase_get_ring(staircase, &same) && !syz_staircase_to_svg(staircase, &buffer) && !strncmp(syz_buffer_data(buffer), "<svg", 4));
  syz_cancel_request(cancel);
  CHECK(syz_problem_solve(problem, options, &basis) == 12);
  syz_buffer_free(buffer), syz_ring_free(same), syz_staircase_free(staircase), syz_numbers_free(numbers), syz_matrix_free(rows);
  syz_basis_free(own), syz_problem_free(more), syz_problem_free(problem), syz_cancel_free(cancel), syz_options_free(options);
}

static void over_q(void) {
  const char *name = "x";
  syz_ring *line;
  syz_problem *problem, *image;
  syz_lift *lift;
  syz_ideal *five;
  syz_matrix *series, *q;
  int32_t flag;
  uint8_t unattainable[4];
  size_t primes;

  CHECK(!syz_problem_parse(TEXT("prime: 0\nvariables: x\npoints: 1/3"), NULL, &problem) && !syz_lift_new(&lift));
  CHECK(syz_problem_reduce(problem, 3, &image) == 17 && !syz_problem_reduce(problem, 2305843009213693951, &image));
  CHECK(!syz_problem_solve(image, NULL, &basis) && !syz_lift_add(lift, basis, &flag) && flag == 1);
  syz_basis_free(basis);
  CHECK(!syz_lift_get_primes(lift, &primes) && primes == 1 && !syz_lift_finish(lift, problem, NULL, &basis) && basis_is("x - 1/3\n"));

  CHECK(!syz_ring_new(0, 1, &name, "lex", &line) && !syz_ideal_from_degree(5, &five));
  OK(syz_matrix_parse(line, TEXT("1 + 2*x + 4*x^2 + 8*x^3 + 16*x^4"), &series));
  CHECK(!syz_recipe_pade(series, five, 0, 0, NULL, &matrix, &q, &flag) && flag == 1 && matrix_is("1\n"));
  CHECK((matrix = q) && matrix_is("-2*x + 1\n") && !syz_numbers_parse(line, TEXT("0, 1, 2, 3"), &numbers));
  CHECK(!syz_recipe_rational_interpolant(line, numbers, numbers, 0, 0, NULL, &matrix, &q, unattainable, 4) && matrix_is("x\n"));
  CHECK((matrix = q) && matrix_is("1\n") && unattainable[3] == 0 && numbers_are("0\n1\n2\n3\n"));
  CHECK(!syz_numbers_parse(line, TEXT("0, 1, 1, 2, 3"), &numbers) && !syz_recipe_recurrences(line, five, numbers, NULL, &basis));
  CHECK(basis_is("x^2 - x - 1\n"));
  syz_numbers_free(numbers), syz_matrix_free(series), syz_ideal_free(five), syz_ring_free(line);
  syz_lift_free(lift), syz_problem_free(image), syz_problem_free(problem);
}

int main(void) {
  const char *names[] = {"x", "y"};
  CHECK(strchr(syz_version(), '.') && syz_ring_new(100, 2, names, NULL, &ring) == 3);
  OK(syz_ring_new(101, 2, names, NULL, &ring));
  data();
  problems();
  results();
  over_q();
  syz_ring_free(ring);
  return 0;
}
