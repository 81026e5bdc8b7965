#include "bit-alias.h"
#include "bitset.h"
#include "code.h"
#include "confidence-bound.h"
#include "fleet.h"
#include "harness.h"
#include "independence.h"
#include "method.h"
#include "min-entropy.h"
#include "proposal.h"
#include "pufbound.h"
#include "saddle-point.h"
#include "search-designs.h"
#include "sphere.h"
#include "stated-error-rate.h"
#include "support.h"

static double tail(size_t t, size_t n, double p)
{
    long double sum = 0;
    for (size_t k = t + 1; k <= n; k++) {
        sum += binomial(k, n, p);
    }
    return (double)sum;
}

static pb_independence examine(const pb_fleet *fleet)
{
    pb_independence test;
    ck_assert(pb_test_independence(fleet, NULL, &test));
    return test;
}

START_TEST(independence_has_few_false_alarms)
{
    static const size_t shape[][2] = {{3, 200}, {21, 64}, {60, 256}, {200, 16}};
    size_t alarms = 0;
    for (int trial = 0; trial < 800; trial++) {
        double p[256];
        random_biases(p, 256);
        for (size_t i = 0; trial % 5 == 0 && i < 256; i++) {
            p[i] = 0.99;
        }
        PB_AUTO(pb_fleet_free)
        pb_fleet fleet = random_fleet(p, shape[trial % 4][1], shape[trial % 4][0]);
        alarms += examine(&fleet).p_value < 0.01;
    }
    ck_assert_uint_le(alarms, 8);

    /* Eight lone ones on six of 200 devices: chance does that once in 160 times, and
       chi-squared would say once in 40000. */
    PB_AUTO(pb_fleet_free) pb_fleet rare = random_fleet((double[8]){0}, 8, 200);
    for (size_t i = 0; i < 8; i++) {
        pb_flip(rare.device[i % 6].response, i, true);
    }
    NEAR(examine(&rare).ratio_p[0], 0.0065, 0.0045);
}
END_TEST

START_TEST(independence_finds_planted_faults)
{
    enum { BITS = 1000, DEVICES = 30 };
    PB_OWNED double *p = pb_constant_block(0.5, BITS);
    static const size_t lags[] = {1, 37, 256, 701};
    for (size_t l = 0; l < PB_LENGTH(lags); l++) {
        PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, BITS, DEVICES);
        for (size_t at = 0; at < DEVICES * (BITS - lags[l]);
             at++) { /* copy or invert an eighth */
            uint64_t *x = fleet.device[at % DEVICES].response;
            const size_t i = at / DEVICES;
            pb_flip(x, i + lags[l],
                    !below(8) && (pb_bit(x, i) ^ pb_bit(x, i + lags[l]) ^ l % 2));
        }
        const pb_independence test = examine(&fleet);
        ck_assert(test.p_value < 0.01 && test.distance == lags[l]);
    }
    for (size_t kind = 0; kind < 2; kind++) { /* half the devices lean, or lean harder */
        pb_fleet half[2];
        pb_device device[2 * DEVICES];
        for (size_t h = 0; h < 2; h++) {
            for (size_t i = 0; i < BITS; i++) {
                p[i] = kind && i % 2 ? 0.3 - 0.05 * (double)h : 0.7 + 0.05 * (double)h;
            }
            half[h] = random_fleet(p, BITS, DEVICES);
            memcpy(device + h * DEVICES, half[h].device, DEVICES * sizeof *device);
        }
        const pb_independence test = examine(&(pb_fleet){PB_LENGTH(device), BITS, device});
        ck_assert(test.p_value < 0.01 && test.ratio_p[kind] < 0.002 && test.distance == 0);
        NEAR(test.ratio[kind], 1 + BITS * 0.025 * 0.025 / 0.2, 1.2);
        pb_fleet_free(half);
        pb_fleet_free(half + 1);
    }
}
END_TEST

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

enum { SMALL = 72 };
typedef struct {
    size_t fewest[SMALL + 1]; /* helper bits of the fitting designs, by PUF bits */
    double most;              /* entropy of any reliable design */
} survey;

static void try_code(const char *spec, const pb_alias *alias, const pb_goal *goal, survey *s)
{
    CODE(code, spec);
    double failure = 0;
    for (size_t blocks = 1; code && blocks * code->n <= SMALL; blocks++) {
        ck_assert(pufbound_failure(code, goal->ber, blocks, &failure, NULL));
        if (failure <= goal->failure) {
            const pb_task task = pb_make_task(code, alias->p, blocks);
            const double entropy = solve(&pb_sphere, &task).entropy;
            size_t *fewest = &s->fewest[blocks * code->n];
            *fewest = entropy >= goal->key_bits
                          ? pb_min(*fewest, blocks * (code->n - code->count))
                          : *fewest;
            s->most = fmax(s->most, entropy);
        }
    }
}

static survey try_every_code(const pb_alias *alias, const pb_goal *goal)
{
    survey s = {.most = -1};
    memset(s.fewest, 0xff, sizeof s.fewest);
    char spec[64];
    for (size_t copies = 1; copies <= SMALL; copies += 2) {
        for (size_t n = 1; n * copies <= SMALL; n++) {
            for (size_t k = 1; k <= n; k++) {
                snprintf(spec, sizeof spec, n == 1 ? "rep:%zu" : "rep:%zu+bch:%zu,%zu", copies,
                         n, k);
                try_code(spec, alias, goal, &s);
                snprintf(spec, sizeof spec, n < 7 ? "rep:%zu+rm:%zu,%zu" : "rep:%zu+golay:%zu",
                         copies, n < 7 ? k - 1 : n, n);
                try_code(n < 7 || k == 1 ? spec : "", alias, goal, &s);
            }
        }
    }
    return s;
}

START_TEST(design_matches_exhaustive_search)
{
    size_t fitted = 0;
    for (int trial = 0; trial < 16; trial++) {
        double p[SMALL];
        for (size_t i = 0; i < SMALL; i++) {
            p[i] = trial % 4 == 0 ? 0.5 + 0.02 * trial
                                  : 0.5 + 0.08 * (trial % 4) * (2 * uniform() - 1);
        }
        const pb_alias alias = {SMALL, .p = p};
        const double key_bits = (double)(2 + below(24)),
                     rate = pow(10, -2.0 - (double)below(3));
        const pb_goal goal = {
            .key_bits = key_bits, .failure = rate, .ber = 0.002 + 0.03 * uniform()};
        const survey s = try_every_code(&alias, &goal);
        PB_OWNED pb_proposal *list = NULL;
        size_t found, at = 0;
        ck_assert(
            pb_search(&(pb_routes){&alias, 1, NULL, true, SMALL}, &goal, &list, &found, NULL) &&
            list);
        for (size_t bits = 1, fewest = SIZE_MAX; bits <= SMALL; bits++) {
            if (s.fewest[bits] < fewest) {
                fewest = s.fewest[bits];
                ck_assert(at < found && pb_puf_bits(list + at) == bits &&
                          pb_helper_bits(list + at) == fewest);
                PB_AUTO(pb_code_free) pb_code *built = pb_build_proposal(list + at);
                CODE(code, built->name);
                double failure;
                ck_assert(pufbound_failure(code, goal.ber, list[at].blocks, &failure, NULL));
                NEAR(list[at++].failure / failure, 1, 1e-9);
            }
        }
        ck_assert_uint_eq(at, found);
        ck_assert(found || fabs(list->entropy - s.most) < 0.02);
        fitted += found > 0;
    }
    ck_assert(fitted >= 4 && fitted <= 14);
}
END_TEST

/* The search is complete only while the forecast stays within its allowance. */
START_TEST(forecast_stays_within_its_allowance)
{
    static double p[600];
    for (int trial = 0; trial < 12; trial++) {
        for (size_t i = 0; i < 600; i++) {
            p[i] = trial % 3 == 0
                       ? 0.5 + 0.04 * trial
                       : fmin(fmax(round(21 * (0.55 + 0.02 * trial * gaussian())), 0), 21) / 21;
        }
        pb_forecaster f;
        ck_assert(pb_prepare_forecast(&f, p, 600));
        for (int code = 0; code < 25; code++) {
            const size_t n = 13 + below(code % 2 ? 50 : 500), k = 1 + below(n - 1),
                         from = below(600 - n);
            const double guess = pb_forecast(&f, from, n, k),
                         truth = one_block(&pb_sphere, &(pb_code){.n = n, .k = (double)k},
                                           p + from);
            ck_assert_msg(fabs(guess - truth) <= fmin(0.5, 0.5 * guess + 0.01),
                          "n %zu k %zu: %g for %g", n, k, guess, truth);
        }
        pb_forecaster_free(&f);
    }
}
END_TEST

START_TEST(confident_designs_fit_the_population)
{
    PB_OWNED double *p = pb_constant_block(0.6, 300);
    PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, 300, 200);
    PB_AUTO(pb_alias_free) pb_alias alias = {0};
    PB_OWNED pb_proposal *list = NULL;
    size_t found = 0;
    ck_assert(
        pb_alias_of_fleet(&fleet, &alias) &&
        pb_search(&(pb_routes){&alias, 1, NULL, true, 300},
                  &(pb_goal){.key_bits = 64, .failure = 1e-4, .ber = 0.01, .confidence = 0.95},
                  &list, &found, NULL) &&
        found);
    PB_AUTO(pb_code_free) pb_code *code = pb_build_proposal(list);
    const pb_store store = plain_store(code, list->blocks);
    pb_confident alone;
    ck_assert(pb_independent_confident(&store, &alias, 200, 0.05, NULL, &alone, NULL));
    ck_assert(list->entropy >= 64 &&
              list->entropy < alone.entropy - 2); /* picking the best has a price */
    ck_assert_double_le(list->entropy, (double)list->blocks * one_block(&pb_sphere, code, p));
}
END_TEST

int main(void)
{
    return run_tests(independence_has_few_false_alarms, independence_finds_planted_faults,
                     failure_matches_direct_sums, design_matches_exhaustive_search,
                     forecast_stays_within_its_allowance, confident_designs_fit_the_population,
                     NULL);
}
