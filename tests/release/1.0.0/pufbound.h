/* Tangled from chapters/library/. GPL-3.0-or-later. */
#ifndef PUFBOUND_H
#define PUFBOUND_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PUFBOUND_VERSION "1.0.0"

/* A function that fails returns false or NULL, and explains why here. NULL is allowed. */
typedef struct {
    char message[768];
} pufbound_error;

typedef struct pufbound_code pufbound_code;

/* `spec` is as for --code, such as "bch:127,64". A code may be shared between threads. */
pufbound_code *pufbound_code_new(const char *spec, pufbound_error *error);
void pufbound_code_free(pufbound_code *code);
size_t pufbound_code_length(const pufbound_code *code);
double pufbound_code_dimension(const pufbound_code *code);
typedef struct {
    double entropy;     /* bits, over all blocks */
    size_t blocks;      /* whole blocks that fit */
    const char *method; /* static strings; kind is "lower", "exact", "upper" or "estimate" */
    const char *kind;
} pufbound_result;

/* p[i] is the probability of a 1 at position i. `method` is as for --method, with default
   options; NULL gives the exact value if that is quick, and else a lower bound. */
bool pufbound_entropy(const pufbound_code *code, const double *p, size_t bits,
                      const char *method, pufbound_result *result, pufbound_error *error);
typedef struct {
    double low, high; /* log2 of the rank, counted from 1 */
} pufbound_interval;

/* `scores` holds the rows one after another, and row i has sizes[i] log2 scores. The interval
   is wider than `precision` bits only where ties or near ties forbid less. */
bool pufbound_rank(const double *scores, const size_t *sizes, size_t rows, const size_t *key,
                   double precision, pufbound_interval *rank, pufbound_error *error);

/* The chance that a key of `blocks` blocks is lost, with independent errors at rate `ber`. */
bool pufbound_failure(const pufbound_code *code, double ber, size_t blocks, double *failure,
                      pufbound_error *error);
#ifdef __cplusplus
}

#endif

#endif
