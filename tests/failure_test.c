/* Failure rates, against direct sums over the errors. */
#include "code.h"
#include "fleet-failure.h"
#include "harness.h"
#include "kept-count.h"
#include "pufbound.h"
#include "stated-error-rate.h"

static double tail(size_t t, size_t n, double p)
{
    long double sum = 0;
    for (size_t k = t + 1; k <= n; k++) {
        sum += binomial(k, n, p);
    }
    return (double)sum;
}

START_TEST(failure_matches_direct_sums)
{
    static const struct {
        const char *spec;
        size_t copies, n, t;
    } known[] = {{"rep:5", 5, 1, 0},           {"rep:4", 4, 1, 0},
                 {"rep:3+rm:1,6", 3, 64, 15},  {"bch:511,19", 1, 511, 119},
                 {"rep:7+golay:24", 7, 24, 3}, {"bch:127,64", 1, 127, 10}};
    for (size_t c = 0; c < PB_LENGTH(known); c++) {
        CODE(code, known[c].spec);
        for (int step = 0; step < 5; step++) {
            const double ber = 0.3 / pow(3, step);
            const double one = tail(known[c].t, known[c].n,
                                    tail((known[c].copies - 1) / 2, known[c].copies, ber));
            double failure;
            ck_assert(pufbound_failure(code, ber, 3, &failure, NULL));
            NEAR(failure / (one * (3 - 3 * one + one * one)), 1, 1e-9);
        }
    }
    CODE(golay, "golay:24");
    PB_AUTO(pb_code_free) pb_code *list = pb_code_new(6, 3, SIZE_MAX);
    memcpy(list->rows, (uint64_t[]){0x07, 0x38, 0x00}, 3 * sizeof(uint64_t));
    list->linear = false;
    golay->corrects = SIZE_MAX;
    double failure;
    ck_assert(pb_block_failure(golay, 0.1, &failure, NULL));
    NEAR(failure, tail(3, 24, 0.1), 1e-12);
    ck_assert(pb_block_failure(list, 0.1, &failure, NULL));
    NEAR(failure, tail(1, 6, 0.1), 1e-12);
}
END_TEST

START_TEST(uneven_tails_match_all_patterns)
{
    for (int trial = 0; trial < 40; trial++) {
        double rate[10], room[10], sum = 0;
        pb_candidate c[10];
        random_biases(rate, 10);
        const size_t t = below(9);
        for (uint64_t x = 0; x < 1024; x++) {
            sum += (size_t)__builtin_popcountll(x) > t ? chance_of(rate, 10, x) : 0;
            c[x % 10] = (pb_candidate){{0, rate[x % 10]}, 1 - rate[x % 10]};
        }
        NEAR(pb_poisson_binomial_tail(rate, 10, t, room), sum, 1e-12);
        PB_AUTO(pb_kept_law_free) pb_kept_law law = {0};
        ck_assert(pb_count_kept(c, 10, &law));
        NEAR(pb_chance_of_keeping(&law, (double)t + 1, INFINITY), sum, 1e-12);
    }
}
END_TEST

int main(void)
{
    return run_tests(failure_matches_direct_sums, uneven_tails_match_all_patterns, NULL);
}
