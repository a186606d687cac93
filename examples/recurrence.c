/* The recurrence relations of a sequence with two indices: Fibonacci(i) * 3^j. */
#include "example.h"

int main(void) {
  const char *names[] = {"x", "y"};
  const uint32_t extents[] = {6, 3};
  const uint64_t entries[] = {0, 0, 0, 1, 3, 9, 1, 3, 9, 2, 6, 18, 3, 9, 27, 5, 15, 45};
  syz_ring *ring;
  syz_ideal *box;
  syz_numbers *table;
  syz_basis *relations;
  syz_matrix *elements;
  size_t count;

  check(syz_ring_new(0, 2, names, "degrevlex", &ring));
  check(syz_ideal_from_powers(ring, extents, 2, &box));
  check(syz_numbers_from_u64(ring, entries, 18, &table));
  check(syz_recipe_recurrences(ring, box, table, NULL, &relations));
  check(syz_basis_get_size(relations, &count, NULL));
  check(syz_basis_get_elements(relations, 0, count, &elements));
  show("", elements);

  syz_basis_free(relations);
  syz_numbers_free(table);
  syz_ideal_free(box);
  syz_ring_free(ring);
  return 0;
}
