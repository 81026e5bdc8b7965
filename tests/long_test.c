/* The shortcuts for long dumps, each against the plain way. */
#include <gsl/gsl_cdf.h>

#include "chain-model.h"
#include "correlogram.h"
#include "envelope-bound.h"
#include "harness.h"
#include "kept-count.h"

enum { ROWS = 4, WIDEST = 9000 };
static double table[ROWS][WIDEST];

static void fill_row(const void *bits, size_t row, double *z)
{
    memcpy(z, table[row], *(const size_t *)bits * sizeof *z);
}

static double products(const double *z, size_t bits, size_t lag)
{
    double sum = 0;
    for (size_t i = lag; i < bits; i++) {
        sum += z[i] * z[i - lag];
    }
    return sum;
}

/* A row that fills the transform would show any product that wraps around its end. */
START_TEST(a_correlogram_has_the_plain_sums_at_every_distance)
{
    static const size_t lengths[] = {1, 2, 3, 4, 5, 63, 64, 65, 1000, 1024, WIDEST};
    static double squares[WIDEST];
    for (size_t trial = 0; trial < PB_LENGTH(lengths); trial++) {
        const size_t bits = lengths[trial], rows = 2 + trial % (ROWS - 1);
        memset(squares, 0, sizeof squares);
        for (size_t i = 0; i < rows * bits; i++) {
            squares[i % bits] += pow(table[i / bits][i % bits] = uniform() - 0.3, 2);
        }
        PB_OWNED pb_correlogram *c = pb_correlate(fill_row, &bits, rows, squares, bits);
        for (size_t lag = 0; lag < bits; lag++) {
            double sum = 0;
            for (size_t row = 0; row < rows; row++) {
                sum += products(table[row], bits, lag);
            }
            NEAR(c->t[lag], sum, 1e-9);
            NEAR(c->v[lag], products(squares, bits, lag) / (rows - 1), 1e-9);
        }
    }
}
END_TEST

/* Candidates that are always or never kept make the halves differ, and only shift the law. */
START_TEST(many_kept_bits_have_both_binomial_tails)
{
    enum { ALWAYS = 3000, MAYBE = 30001, COUNT = ALWAYS + MAYBE + 1500 };
    static pb_candidate c[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const double keep = i < ALWAYS ? 1 : i < ALWAYS + MAYBE ? 0.8 : 0;
        c[i] = (pb_candidate){{keep / 4, 3 * keep / 4}, 1 - keep};
    }
    PB_AUTO(pb_kept_law_free) pb_kept_law law = {0};
    ck_assert(pb_count_kept(c, COUNT, &law));
    for (unsigned kept = 22800; kept <= 25200; kept += 100) {
        const double edge = ALWAYS + kept + 1;
        NEAR(pb_chance_of_keeping(&law, 0, edge) / gsl_cdf_binomial_P(kept, 0.8, MAYBE), 1,
             1e-8);
        NEAR(pb_chance_of_keeping(&law, edge, INFINITY) / gsl_cdf_binomial_Q(kept, 0.8, MAYBE),
             1, 1e-8);
    }
}
END_TEST

/* The first third of the key is nearly stuck, so its start alone would mislead the trial. */
START_TEST(the_envelope_yields_only_to_a_bound_that_beats_it)
{
    enum { BLOCKS = 600, BITS = 63 * BLOCKS };
    static double base[BITS];
    CODE(code, "bch:63,30");
    for (size_t i = 0; i < BITS; i++) {
        base[i] = i < BITS / 3 ? 0.95 : 0.35 + 0.3 * uniform();
    }
    const pb_chain chain = {1, {7}, {0.04}, .debt = 100};
    pb_task task = chain_task(code, base, BLOCKS, 63, &chain);
    const double whole = solve(&pb_envelope, &task).entropy;
    ck_assert(whole > 5 * BLOCKS);
    task.settings.to_beat = 0.999 * whole;
    ck_assert(solve(&pb_envelope, &task).entropy == whole);
    task.settings.to_beat = 2 * whole;
    ck_assert(solve(&pb_envelope, &task).entropy == 0);
}
END_TEST

int main(void)
{
    return run_tests(a_correlogram_has_the_plain_sums_at_every_distance,
                     many_kept_bits_have_both_binomial_tails,
                     the_envelope_yields_only_to_a_bound_that_beats_it, NULL);
}
