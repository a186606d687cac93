/* Running out of memory gives a status: no abort and no leak. This file stands in for glibc's malloc. */
#define _GNU_SOURCE
#include "check.h"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t), *__libc_memalign(size_t, size_t);
void __libc_free(void *);

enum { LARGE = 16384 };
static long live, peak, large_until_failure = -1;

static int refuses(size_t size) { return size >= LARGE && __atomic_fetch_sub(&large_until_failure, 1, __ATOMIC_RELAXED) == 0; }

static void *counted(void *block, long sign) {
  const long now = __atomic_add_fetch(&live, sign * (long)malloc_usable_size(block), __ATOMIC_RELAXED);
  if (now > __atomic_load_n(&peak, __ATOMIC_RELAXED)) __atomic_store_n(&peak, now, __ATOMIC_RELAXED);
  return block;
}

void *malloc(size_t size) { return refuses(size) ? NULL : counted(__libc_malloc(size), 1); }
void *calloc(size_t count, size_t size) { return refuses(count * size) ? NULL : counted(__libc_calloc(count, size), 1); }
void free(void *block) { __libc_free(counted(block, -1)); }
int posix_memalign(void **out, size_t alignment, size_t size) { return (*out = counted(__libc_memalign(alignment, size), 1)) ? 0 : 12; }

void *realloc(void *old, size_t size) {
  if (refuses(size)) return NULL;
  void *block = __libc_realloc(counted(old, -1), size);
  counted(block ? block : old, 1);
  return block;
}

/* Makes the first large allocation fail, then the second, and so on, until the solve gets through. */
static void fail_each_in_turn(syz_problem *problem, int32_t algorithm, size_t threads) {
  syz_options *options = options_with(algorithm, threads);
  const uint64_t expected = solved(problem, options);
  for (long turn = 0;; turn++) {
    syz_basis *basis = NULL;
    const long before = live;
    large_until_failure = turn;
    const syz_status status = syz_problem_solve(problem, options, &basis);
    large_until_failure = -1;
    if (status == SYZ_OK) {
      CHECK(turn > 0 && digest(basis) == expected);
      break;
    }
    CHECK(status == SYZ_ERROR_MEMORY && basis == NULL && strstr(syz_last_error(), "out of memory"));
    /* The message stays. So do a few blocks of a pool, until its successor collects them. */
    CHECK(live - before < (threads > 1 ? LARGE : 256));
  }
  syz_options_free(options);
  syz_problem_free(problem);
}

static void stays_under_limits(syz_problem *problem, int32_t algorithm, size_t threads) {
  syz_options *options = options_with(algorithm, threads);
  syz_basis *basis = NULL;
  for (size_t limit = 1 << 20; !basis; limit += limit / 8) {
    OK(syz_options_set_memory_limit(options, limit));
    const long before = peak = live;
    const syz_status status = syz_problem_solve(problem, options, &basis);
    CHECK(status == SYZ_OK || (status == SYZ_ERROR_MEMORY && strstr(syz_last_error(), "the limit is")));
    CHECK(peak - before <= (long)limit);
  }
  syz_basis_free(basis);
  syz_options_free(options);
  syz_problem_free(problem);
}

/* Nothing near the size of the answer is allocated on the way to the refusal. */
static void refused_early(syz_problem *problem, int32_t algorithm, size_t limit, long most_bytes) {
  syz_options *options = options_with(algorithm, 1);
  syz_basis *basis;
  OK(syz_options_set_memory_limit(options, limit));
  const long before = peak = live;
  FAILS(MEMORY, "estimated", syz_problem_solve(problem, options, &basis));
  CHECK(peak - before < most_bytes);
  syz_options_free(options);
  syz_problem_free(problem);
}

static void refused_before_allocating(const char *text) { refused_early(parsed(text), SYZ_ALGORITHM_AUTO, 0, 1 << 20); }

/* The status of a solve in a child that has this much room under `resource`, or -1 if it died. */
static int under_ulimit(const syz_problem *problem, size_t threads, int resource, rlim_t room) {
  int status;
  const pid_t child = fork();
  if (child == 0) {
    syz_options *options = options_with(SYZ_ALGORITHM_AUTO, threads);
    syz_basis *basis;
    unsigned long all, data;
    CHECK(fscanf(fopen("/proc/self/statm", "r"), "%lu %*u %*u %*u %*u %lu", &all, &data) == 2);
    const struct rlimit limit = {(resource == RLIMIT_AS ? all : data) * (rlim_t)getpagesize() + room, RLIM_INFINITY};
    CHECK(!setrlimit(resource, &limit));
    /* With no limit of its own, the solve runs into the system's. */
    OK(syz_options_set_memory_limit(options, room % 2 ? SIZE_MAX : 0));
    _exit(syz_problem_solve(problem, options, &basis));
  }
  CHECK(waitpid(child, &status, 0) == child);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Raises the limit in small steps, so that all kinds of allocation are the one that meets it. */
static void sweep_ulimit(syz_problem *problem, size_t threads, int resource) {
  int status, failures = 0;
  for (rlim_t room = 1 << 17; (status = under_ulimit(problem, threads, resource, room)) != SYZ_OK; room += 50001 + room / 256 * 2) {
    CHECK(status == SYZ_ERROR_MEMORY && room < 1 << 28);
    failures++;
  }
  CHECK(failures > 10);
  syz_problem_free(problem);
}

int main(void) {
  const char *box = "prime: 65521\nvariables: x, y\nmatrix:\n(1 + x + 2*y)^31 + (3*x + y + 5)^30\n1\nmodulo: x^20, y^20";
  const char *basis = "prime: 65521\nvariables: x, y\norder: lex\nbasis:\nx^12 + (x + y + 1)^11\ny^12 + (x + 2*y + 3)^11";
  sweep_ulimit(random_points(65521, 2, 3000), 1, RLIMIT_AS);
  sweep_ulimit(random_points(65521, 2, 3000), 2, RLIMIT_AS);
  sweep_ulimit(random_points(65521, 2, 3000), 2, RLIMIT_DATA);
  sweep_ulimit(random_points(18446744073709551557u, 1, 20000), 1, RLIMIT_AS);
  sweep_ulimit(random_points(0, 2, 100), 1, RLIMIT_AS);

  refused_early(random_points(65521, 2, 100000), SYZ_ALGORITHM_AUTO, 400 << 20, 20 << 20);
  refused_early(random_points(65521, 2, 100000), SYZ_ALGORITHM_SLICED, 800 << 20, 20 << 20);
  const int32_t estimating[] = {SYZ_ALGORITHM_AUTO, SYZ_ALGORITHM_SLICED, SYZ_ALGORITHM_LINEAR};
  for (int i = 0; i < 3; i++)
    refused_early(parsed("prime: 65521\nvariables: x, y\nmatrix:\n1 + x + y\n1\nmodulo: x^7000, y^7000"), estimating[i], (size_t)16 << 30, 40 << 20);
  refused_before_allocating("prime: 7\nvariables: x, y\nmodulo: x^1000000, y^1000000");
  refused_before_allocating("prime: 0\nvariables: x, y, z\npoints: 1, 2, 3 : 1000000");
  refused_before_allocating("prime: 7\nvariables: x, y\nmodulo: x^9000000, x^5000000*y^5000000, y^9000000");
  refused_before_allocating("prime: 7\nvariables: x, y\nbasis:\nx^1000000 + y\ny^1000000 + x");

  for (int32_t algorithm = SYZ_ALGORITHM_AUTO; algorithm <= SYZ_ALGORITHM_LINEAR; algorithm++) {
    fail_each_in_turn(algorithm == SYZ_ALGORITHM_PADE ? parsed(box) : random_points(65521, 2, 500), algorithm, 1);
    if (algorithm != SYZ_ALGORITHM_PADE) stays_under_limits(random_points(65521, 2, 2000), algorithm, 1);
  }
  fail_each_in_turn(random_points(65521, 2, 800), SYZ_ALGORITHM_SLICED, 2);
  fail_each_in_turn(random_points(18446744073709551557u, 1, 3000), SYZ_ALGORITHM_AUTO, 1);
  fail_each_in_turn(parsed(basis), SYZ_ALGORITHM_AUTO, 1);
  fail_each_in_turn(random_points(0, 2, 24), SYZ_ALGORITHM_AUTO, 1);
  stays_under_limits(random_points(18446744073709551557u, 2, 3000), SYZ_ALGORITHM_AUTO, 2);
  stays_under_limits(random_points(18446744073709551557u, 1, 50000), SYZ_ALGORITHM_AUTO, 1);
  stays_under_limits(random_points(0, 2, 100), SYZ_ALGORITHM_AUTO, 1);
  return 0;
}
