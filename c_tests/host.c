/* What hosts do around a library: threads, fork, small stacks, rounding modes, cancellation. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <fenv.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static syz_problem *problem;
static syz_basis *basis;
static syz_options *threaded;
static uint64_t expected;
static pthread_t caller;

static void *share(void *unused) {
  syz_numbers *matrix;
  CHECK(solved(problem, threaded) == expected);
  OK(syz_basis_multiplication_matrix(basis, 1, NULL, &matrix));
  syz_numbers_free(matrix);
  return unused;
}

static void *on_small_stack(void *unused) {
  char text[512] = "prime: 0\nvariables: x, y\nmodulo: x^9, y^9\nmatrix: ";
  for (int i = 0; i < 64; i++) strcat(text, "(");
  strcat(text, "x + 3*y");
  for (int i = 0; i < 64; i++) strcat(text, "+1)");
  syz_problem *nested = parsed(text), *wide = random_points(18446744073709551557u, 2, 300);
  for (int32_t algorithm = SYZ_ALGORITHM_AUTO; algorithm <= SYZ_ALGORITHM_LINEAR; algorithm++) {
    syz_options *options = options_with(algorithm, 1);
    CHECK(solved(nested, options) == solved(nested, NULL));
    CHECK(algorithm == SYZ_ALGORITHM_PADE || solved(wide, options) == solved(wide, NULL));
    syz_options_free(options);
  }
  syz_problem_free(wide);
  syz_problem_free(nested);
  return unused;
}

static int32_t watch(void *last, double done) {
  CHECK(pthread_equal(pthread_self(), caller) && done >= *(double *)last && done <= 1);
  *(double *)last = done;
  return 0;
}

static int32_t stop_once_begun(void *cancel, double done) {
  if (done > 0 && cancel) syz_cancel_request((syz_cancel *)cancel);
  return done > 0 && !cancel;
}

static void progress_and_cancel(uint64_t prime, size_t count, size_t threads) {
  syz_problem *small = random_points(prime, 2, 30), *large = random_points(prime, 2, count);
  syz_options *options = options_with(SYZ_ALGORITHM_ITERATIVE, threads);
  syz_basis *untouched = NULL;
  syz_cancel *cancel;
  double last = 0;
  OK(syz_options_set_progress(options, watch, &last));
  CHECK(solved(small, options) == solved(small, NULL) && last == 1);
  OK(syz_options_set_progress(options, stop_once_begun, NULL));
  FAILS(CANCELLED, "cancelled", syz_problem_solve(large, options, &untouched));
  OK(syz_cancel_new(&cancel));
  OK(syz_options_set_cancel(options, cancel));
  OK(syz_options_set_progress(options, stop_once_begun, cancel));
  FAILS(CANCELLED, "cancelled", syz_problem_solve(large, options, &untouched));
  CHECK(untouched == NULL);
  syz_cancel_free(cancel);
  syz_options_free(options);
  syz_problem_free(large);
  syz_problem_free(small);
}

int main(void) {
  const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
  pthread_t threads[8];
  pthread_attr_t small;
  int status;

  caller = pthread_self();
  problem = random_points(65521, 2, 600);
  threaded = options_with(SYZ_ALGORITHM_AUTO, 2);
  expected = solved(problem, NULL);
  OK(syz_problem_solve(problem, threaded, &basis));

  for (int i = 0; i < 8; i++) CHECK(!pthread_create(&threads[i], NULL, share, NULL));
  for (int i = 0; i < 8; i++) CHECK(!pthread_join(threads[i], NULL));

  const pid_t child = fork();
  if (child == 0) _exit(solved(problem, threaded) != expected);
  CHECK(waitpid(child, &status, 0) == child && status == 0);

  CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 256 * 1024));
  CHECK(!pthread_create(&threads[0], &small, on_small_stack, NULL) && !pthread_join(threads[0], NULL));

  for (int i = 0; i < 4; i++) {
    CHECK(!fesetround(modes[i]));
    CHECK(solved(problem, NULL) == expected && fegetround() == modes[i]);
  }

  for (size_t count = 1; count <= 2; count++) {
    progress_and_cancel(65521, 30000, count);
    progress_and_cancel(0, 500, count);
  }
  syz_basis_free(basis);
  syz_options_free(threaded);
  syz_problem_free(problem);
  return 0;
}
