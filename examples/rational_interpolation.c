/* A rational function through given values. One of them is wrong, and the answer says which. */
#include "example.h"

int main(void) {
  const char *names[] = {"x"};
  const int64_t abscissas[] = {0, 1, 2, 3, 4, 5, 6};
  /* x/(x + 1), but for the fourth value */
  const char *ordinates = "0, 1/2, 2/3, 100, 4/5, 5/6, 6/7";
  syz_ring *ring;
  syz_numbers *points, *values;
  syz_matrix *p, *q;
  uint8_t unattainable[7];

  check(syz_ring_new(0, 1, names, NULL, &ring));
  check(syz_numbers_from_i64(ring, abscissas, 7, &points));
  check(syz_numbers_parse(ring, ordinates, SYZ_NUL_TERMINATED, &values));
  check(syz_recipe_rational_interpolant(ring, points, values, 0, 0, NULL, &p, &q, unattainable, 7));
  show("p = ", p);
  show("q = ", q);
  for (int i = 0; i < 7; i++)
    if (unattainable[i]) printf("q vanishes at point %d\n", i);

  syz_numbers_free(values);
  syz_numbers_free(points);
  syz_ring_free(ring);
  return 0;
}
