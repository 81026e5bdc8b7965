/* Brute-force answers and seeded inputs for the tests and the benchmark. Nothing here uses the
   library's mathematics. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "code.h"
#include "fleet.h"

double uniform(void);
size_t below(size_t limit);
double gaussian(void);
void reseed(uint64_t seed);

/* Biases of every kind: spread, near 1/2, few distinct values, and with 0, 1/2 and 1 among
 * them. */
void random_biases(double *p, size_t n);
/* A random code of up to 16 bits, and a list of its words. */
pb_code *random_code(size_t n, size_t rows, bool linear);
size_t list_words(const pb_code *code, uint64_t *word);

long double binomial(size_t k, size_t n, long double p);
double chance_of(const double *p, size_t n, uint64_t x);
/* The conditional min-entropy, from its definition, seeing the positions in `mask` only. */
double brute_entropy(const pb_code *code, const double *p, uint64_t mask);
/* -log2 of the mass of the `m` likeliest responses. */
double brute_top_mass(const double *p, size_t n, double m);
/* The same for a block with two biases, of any length. */
double two_bias_top_mass(double p, size_t count, double other, size_t others, double log_m);
/* The least and the greatest rank of a key, by trying all keys. */
void brute_rank(const double *score, const size_t *sizes, size_t rows, const size_t *key,
                double rank[2]);

/* A fleet of independent draws; free it with pb_fleet_free. */
pb_fleet random_fleet(const double *p, size_t bits, size_t devices);
/* The same with one bias for all positions. */
pb_fleet even_fleet(double bias, size_t bits, size_t devices);
/* With that chance, a bit becomes the one `back` before it, or every third the parity of that
 * and its neighbour. */
void link_bits(pb_fleet *fleet, size_t from, size_t to, size_t back, double chance,
               bool parity);

#endif
