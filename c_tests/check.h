/* Assertions, and a few problems that the tests share. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syzkit.h>

#define CHECK(condition) \
  ((condition) ? (void)0 \
               : (fprintf(stderr, "%s:%d: %s\nlast error: %s\n", __FILE__, __LINE__, #condition, syz_last_error()), exit(1)))
#define OK(call) CHECK((call) == SYZ_OK)
/* The call fails with this status, and its message holds `words`. */
#define FAILS(kind, words, call) CHECK((call) == SYZ_ERROR_##kind && strstr(syz_last_error(), words))

static inline uint64_t next_random(uint64_t *state) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return *state ^ *state >> 32;
}

static inline syz_problem *parsed(const char *text) {
  syz_problem *problem;
  OK(syz_problem_parse(text, SYZ_NUL_TERMINATED, NULL, &problem));
  return problem;
}

/* Over Q the coordinates are small. */
static inline syz_problem *random_points(uint64_t prime, size_t variables, size_t count) {
  uint64_t state = count, *coordinates = (uint64_t *)malloc(count * variables * sizeof(uint64_t));
  syz_ring *ring;
  syz_problem *problem;
  for (size_t i = 0; i < count * variables; i++) coordinates[i] = next_random(&state) % (prime ? prime : 200);
  OK(syz_ring_new(prime, variables, NULL, NULL, &ring));
  OK(syz_problem_new(ring, NULL, &problem));
  OK(syz_problem_add_points(problem, SYZ_ALL_COLUMNS, coordinates, count * variables, NULL));
  syz_ring_free(ring);
  free(coordinates);
  return problem;
}

static inline syz_options *options_with(int32_t algorithm, size_t threads) {
  syz_options *options;
  OK(syz_options_new(&options));
  OK(syz_options_set_algorithm(options, algorithm));
  OK(syz_options_set_threads(options, threads));
  return options;
}

/* A hash of the printed basis, which is freed. */
static inline uint64_t digest(syz_basis *basis) {
  syz_buffer *text;
  uint64_t hash = 0;
  OK(syz_basis_to_text(basis, SYZ_FORMAT_TEXT, &text));
  for (const char *c = syz_buffer_data(text); *c; c++) hash = hash * 1099511628211u + (uint64_t)*c;
  syz_buffer_free(text);
  syz_basis_free(basis);
  return hash;
}

static inline uint64_t solved(const syz_problem *problem, const syz_options *options) {
  syz_basis *basis;
  OK(syz_problem_solve(problem, options, &basis));
  return digest(basis);
}
