/* What the examples share: stop at the first failure, and print a matrix. */
#include <stdio.h>
#include <stdlib.h>
#include <syzkit.h>

static inline void check(syz_status status) {
  if (status == SYZ_OK) return;
  fprintf(stderr, "%s\n", syz_last_error());
  exit(1);
}

/* Prints the matrix, and frees it. */
static inline void show(const char *label, syz_matrix *matrix) {
  syz_buffer *text;
  check(syz_matrix_to_text(matrix, &text));
  printf("%s%s", label, syz_buffer_data(text));
  syz_buffer_free(text);
  syz_matrix_free(matrix);
}
