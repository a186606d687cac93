/* Conversions between syzkit and FLINT 2.9 or 3. Header only. MIT OR Apache-2.0.
 *
 * The rules of syzkit.h hold. Each function is safe at the same time as other calls. If the two
 * sides differ in modulus or variables it returns SYZ_ERROR_RING_MISMATCH, and if they differ in
 * size SYZ_ERROR_INVALID_ARGUMENT; those two, and SYZ_ERROR_MEMORY, do not set syz_last_error().
 */
#ifndef SYZKIT_FLINT_H
#define SYZKIT_FLINT_H

#include "syzkit.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>
#include <stdlib.h>

/* Not for direct use: the flat arrays of a matrix. */
typedef struct {
  size_t entries, terms, variables, *counts;
  uint32_t *exponents;
  uint64_t *coefficients;
  ulong *monomial;
} syz_flint_terms_;

static inline syz_status syz_flint_allocate_(syz_flint_terms_ *t) {
  t->counts = (size_t *)calloc(t->entries + 1, sizeof(size_t));
  t->exponents = (uint32_t *)calloc(t->terms + 1, t->variables * sizeof(uint32_t));
  t->coefficients = (uint64_t *)calloc(t->terms + 1, sizeof(uint64_t));
  t->monomial = (ulong *)calloc(t->variables, sizeof(ulong));
  return t->counts && t->exponents && t->coefficients && t->monomial ? SYZ_OK : SYZ_ERROR_MEMORY;
}

static inline syz_status syz_flint_release_(syz_flint_terms_ *t, syz_status status) {
  free(t->counts);
  free(t->exponents);
  free(t->coefficients);
  free(t->monomial);
  return status;
}

static inline syz_status syz_flint_check_(const syz_ring *ring, ulong modulus, size_t variables) {
  uint64_t prime = 0;
  size_t count = 0;
  syz_status status = syz_ring_get_size(ring, &prime, &count);
  return status ? status : prime == modulus && count == variables ? SYZ_OK : SYZ_ERROR_RING_MISMATCH;
}

/* Reads a matrix that must have this modulus, number of variables and size. */
static inline syz_status syz_flint_read_(syz_flint_terms_ *t, const syz_matrix *matrix, ulong modulus, size_t rows,
                                         size_t cols) {
  syz_ring *ring = NULL;
  size_t own_rows = 0, own_cols = 0;
  syz_status status = syz_matrix_get_ring(matrix, &ring);
  if (!status) status = syz_flint_check_(ring, modulus, t->variables);
  syz_ring_free(ring);
  if (!status) status = syz_matrix_get_size(matrix, &own_rows, &own_cols, &t->terms);
  if (!status && (own_rows != rows || own_cols != cols)) status = SYZ_ERROR_INVALID_ARGUMENT;
  t->entries = own_rows * own_cols;
  if (!status) status = syz_flint_allocate_(t);
  return status ? status
                : syz_matrix_get_terms(matrix, t->counts, t->entries, t->exponents, t->terms * t->variables,
                                       t->coefficients, t->terms);
}

/** The ring of a FLINT context, in x1, x2 and so on. The caller frees `*out`. */
static inline syz_status syz_ring_from_nmod_mpoly_ctx(const nmod_mpoly_ctx_t ctx, syz_ring **out) {
  const ordering_t order = nmod_mpoly_ctx_ord(ctx);
  return syz_ring_new(nmod_mpoly_ctx_modulus(ctx), (size_t)nmod_mpoly_ctx_nvars(ctx), NULL,
                      order == ORD_LEX ? "lex" : order == ORD_DEGLEX ? "deglex" : "degrevlex", out);
}

/** The matrix of `rows * cols` polynomials, row by row. The caller frees `*out`. */
static inline syz_status syz_matrix_from_nmod_mpoly(const syz_ring *ring, size_t rows, size_t cols,
                                                    const nmod_mpoly_struct *entries, const nmod_mpoly_ctx_t ctx,
                                                    syz_matrix **out) {
  syz_flint_terms_ t = {rows * cols, 0, (size_t)nmod_mpoly_ctx_nvars(ctx), NULL, NULL, NULL, NULL};
  syz_status status = syz_flint_check_(ring, nmod_mpoly_ctx_modulus(ctx), t.variables);
  for (size_t e = 0; e < t.entries; e++) t.terms += (size_t)nmod_mpoly_length(entries + e, ctx);
  if (!status) status = syz_flint_allocate_(&t);
  for (size_t e = 0, term = 0; !status && e < t.entries; e++) {
    t.counts[e] = (size_t)nmod_mpoly_length(entries + e, ctx);
    for (slong i = 0; i < (slong)t.counts[e]; i++, term++) {
      /* An exponent that is too large stays too large, for syz_matrix_new to refuse. */
      const int fits = nmod_mpoly_term_exp_fits_ui(entries + e, i, ctx);
      if (fits) nmod_mpoly_get_term_exp_ui(t.monomial, entries + e, i, ctx);
      for (size_t j = 0; j < t.variables; j++)
        t.exponents[term * t.variables + j] = fits && t.monomial[j] < UINT32_MAX ? (uint32_t)t.monomial[j] : UINT32_MAX;
      t.coefficients[term] = nmod_mpoly_get_term_coeff_ui(entries + e, i, ctx);
    }
  }
  if (!status)
    status = syz_matrix_new(ring, rows, cols, t.counts, t.entries, t.exponents, t.terms * t.variables, t.coefficients,
                            t.terms, out);
  return syz_flint_release_(&t, status);
}

/** Sets `rows * cols` initialised polynomials, row by row, to the entries of a matrix of that size. */
static inline syz_status syz_matrix_get_nmod_mpoly(const syz_matrix *matrix, size_t rows, size_t cols,
                                                   nmod_mpoly_struct *entries, const nmod_mpoly_ctx_t ctx) {
  syz_flint_terms_ t = {0, 0, (size_t)nmod_mpoly_ctx_nvars(ctx), NULL, NULL, NULL, NULL};
  const syz_status status = syz_flint_read_(&t, matrix, nmod_mpoly_ctx_modulus(ctx), rows, cols);
  for (size_t e = 0, term = 0; !status && e < t.entries; e++) {
    nmod_mpoly_zero(entries + e, ctx);
    for (size_t i = 0; i < t.counts[e]; i++, term++) {
      for (size_t j = 0; j < t.variables; j++) t.monomial[j] = t.exponents[term * t.variables + j];
      nmod_mpoly_push_term_ui_ui(entries + e, t.coefficients[term], t.monomial, ctx);
    }
    nmod_mpoly_sort_terms(entries + e, ctx);
  }
  return syz_flint_release_(&t, status);
}

/** The matrix of an `nmod_poly_mat`, in a ring with one variable. The caller frees `*out`. */
static inline syz_status syz_matrix_from_nmod_poly_mat(const syz_ring *ring, const nmod_poly_mat_t mat,
                                                       syz_matrix **out) {
  const size_t rows = (size_t)nmod_poly_mat_nrows(mat), cols = (size_t)nmod_poly_mat_ncols(mat);
  syz_flint_terms_ t = {rows * cols, 0, 1, NULL, NULL, NULL, NULL};
  syz_status status = syz_flint_check_(ring, nmod_poly_mat_modulus(mat), 1);
  for (size_t e = 0; e < t.entries; e++) t.terms += (size_t)nmod_poly_length(nmod_poly_mat_entry(mat, e / cols, e % cols));
  if (!status) status = syz_flint_allocate_(&t);
  for (size_t e = 0, term = 0; !status && e < t.entries; e++) {
    const nmod_poly_struct *entry = nmod_poly_mat_entry(mat, e / cols, e % cols);
    t.counts[e] = (size_t)nmod_poly_length(entry);
    for (slong degree = nmod_poly_degree(entry); degree >= 0; degree--, term++) {
      t.exponents[term] = degree < (slong)UINT32_MAX ? (uint32_t)degree : UINT32_MAX;
      t.coefficients[term] = nmod_poly_get_coeff_ui(entry, degree);
    }
  }
  if (!status) status = syz_matrix_new(ring, rows, cols, t.counts, t.entries, t.exponents, t.terms, t.coefficients, t.terms, out);
  return syz_flint_release_(&t, status);
}

/** Sets an initialised `nmod_poly_mat` of the same size to a matrix in one variable. */
static inline syz_status syz_matrix_get_nmod_poly_mat(const syz_matrix *matrix, nmod_poly_mat_t mat) {
  const size_t rows = (size_t)nmod_poly_mat_nrows(mat), cols = (size_t)nmod_poly_mat_ncols(mat);
  syz_flint_terms_ t = {0, 0, 1, NULL, NULL, NULL, NULL};
  const syz_status status = syz_flint_read_(&t, matrix, nmod_poly_mat_modulus(mat), rows, cols);
  for (size_t e = 0, term = 0; !status && e < t.entries; e++) {
    nmod_poly_struct *entry = nmod_poly_mat_entry(mat, e / cols, e % cols);
    nmod_poly_zero(entry);
    for (size_t i = 0; i < t.counts[e]; i++, term++) nmod_poly_set_coeff_ui(entry, t.exponents[term], t.coefficients[term]);
  }
  return syz_flint_release_(&t, status);
}

/** The entries of an `nmod_mat`, row by row: points, values or a matrix. The caller frees `*out`. */
static inline syz_status syz_numbers_from_nmod_mat(const syz_ring *ring, const nmod_mat_t mat, syz_numbers **out) {
  const size_t cols = (size_t)nmod_mat_ncols(mat);
  syz_flint_terms_ t = {0, (size_t)nmod_mat_nrows(mat) * cols, 1, NULL, NULL, NULL, NULL};
  uint64_t prime = 0;
  syz_status status = syz_ring_get_size(ring, &prime, NULL);
  if (!status) status = prime == mat->mod.n ? syz_flint_allocate_(&t) : SYZ_ERROR_RING_MISMATCH;
  for (size_t e = 0; !status && e < t.terms; e++) t.coefficients[e] = nmod_mat_entry(mat, e / cols, e % cols);
  if (!status) status = syz_numbers_from_u64(ring, t.coefficients, t.terms, out);
  return syz_flint_release_(&t, status);
}

/** Sets an initialised `nmod_mat` with the same modulus and as many entries, row by row. */
static inline syz_status syz_numbers_get_nmod_mat(const syz_numbers *numbers, nmod_mat_t mat) {
  const size_t cols = (size_t)nmod_mat_ncols(mat);
  syz_flint_terms_ t = {0, 0, 1, NULL, NULL, NULL, NULL};
  uint64_t prime = 0;
  syz_status status = syz_numbers_get_size(numbers, &t.terms, NULL);
  if (!status) status = t.terms == (size_t)nmod_mat_nrows(mat) * cols ? syz_flint_allocate_(&t) : SYZ_ERROR_INVALID_ARGUMENT;
  if (!status) status = syz_numbers_get_u64(numbers, t.coefficients, t.terms);
  if (!status) status = syz_numbers_get_prime(numbers, &prime);
  if (!status && prime != mat->mod.n) status = SYZ_ERROR_RING_MISMATCH;
  for (size_t e = 0; !status && e < t.terms; e++) nmod_mat_entry(mat, e / cols, e % cols) = t.coefficients[e];
  return syz_flint_release_(&t, status);
}

#endif
