/* The Pade approximant of a series in two variables, over Q. */
#include "example.h"

int main(void) {
  const char *names[] = {"x", "y"};
  /* (1 + y)/(1 - x - y), up to total degree 3 */
  const char *expansion = "(1 + y) * (1 + (x + y) + (x + y)^2 + (x + y)^3)";
  syz_ring *ring;
  syz_matrix *series, *p, *q;
  syz_ideal *precision;
  int32_t normalized;

  check(syz_ring_new(0, 2, names, "degrevlex", &ring));
  check(syz_matrix_parse(ring, expansion, SYZ_NUL_TERMINATED, &series));
  check(syz_ideal_from_degree(4, &precision));
  check(syz_recipe_pade(series, precision, 0, 0, NULL, &p, &q, &normalized));
  show("p = ", p);
  show("q = ", q);
  puts(normalized ? "q(0) = 1" : "q(0) = 0, so p/q need not agree with the series");

  syz_ideal_free(precision);
  syz_matrix_free(series);
  syz_ring_free(ring);
  return 0;
}
