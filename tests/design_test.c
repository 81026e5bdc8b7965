/* The search for a design, against trying every code, and the forecasts that guide it. */
#include "bit-alias.h"
#include "confidence-bound.h"
#include "harness.h"
#include "inner-repetition.h"
#include "min-entropy.h"
#include "proposed-design.h"
#include "pufbound.h"
#include "approximate-bound.h"
#include "pareto-search.h"
#include "sphere-bound.h"

enum { SMALL = 72, MOST_CODES = 1000 };
typedef struct {
    size_t fewest[SMALL + 1]; /* helper bits of the fitting designs, by PUF bits */
    double most;              /* entropy of any reliable design */
} survey;

static void try_code(const pb_code *code, const pb_alias *alias, const pb_goal *goal, survey *s)
{
    double failure = 0;
    for (size_t blocks = 1; blocks * code->n <= SMALL; blocks++) {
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

/* Most names are those of no code. */
static void add_code(const char *spec, pb_code **list, size_t *count)
{
    list[*count] = pb_parse_code(spec, NULL);
    if (list[*count]) {
        ++*count;
        ck_assert_uint_lt(*count, MOST_CODES);
    }
}

static size_t list_every_code(pb_code **list)
{
    size_t count = 0;
    char spec[64];
    for (size_t copies = 1; copies <= SMALL; copies += 2) {
        for (size_t n = 1; n * copies <= SMALL; n++) {
            for (size_t k = 1; k <= n; k++) {
                snprintf(spec, sizeof spec, n == 1 ? "rep:%zu" : "rep:%zu+bch:%zu,%zu", copies,
                         n, k);
                add_code(spec, list, &count);
                snprintf(spec, sizeof spec, n < 7 ? "rep:%zu+rm:%zu,%zu" : "rep:%zu+golay:%zu",
                         copies, n < 7 ? k - 1 : n, n);
                add_code(n < 7 || k == 1 ? spec : "", list, &count);
            }
        }
    }
    return count;
}

START_TEST(design_matches_exhaustive_search)
{
    pb_code *every[MOST_CODES];
    const size_t codes = list_every_code(every);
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
        survey s = {.most = -1};
        memset(s.fewest, 0xff, sizeof s.fewest);
        for (size_t c = 0; c < codes; c++) {
            try_code(every[c], &alias, &goal, &s);
        }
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
    for (size_t c = 0; c < codes; c++) {
        pb_code_free(every + c);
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

/* The search for a design finds what it should only while this holds. */
START_TEST(the_layered_forecast_stays_within_its_allowance)
{
    static double p[1500];
    for (int trial = 0; trial < 40; trial++) {
        for (size_t i = 0; i < PB_LENGTH(p); i++) {
            p[i] = fmin(0.52 + 0.004 * trial + (trial % 2 ? 0.07 * gaussian() : 0), 1);
        }
        const size_t copies = 3 + 2 * below(5), n = 7 + below(120), k = n / 4 + below(n / 2);
        pb_forecaster layers, flat;
        ck_assert(pb_prepare_layers(&layers, p, n * copies, copies) &&
                  pb_prepare_forecast(&flat, p, n * copies));
        const double guess =
            fmax(pb_forecast(&layers, 0, n, k), pb_forecast(&flat, 0, n * copies, k));
        pb_code outer = {.n = n, .k = (double)k};
        const double truth = one_block(
            &pb_layered, &(pb_code){.n = n * copies, .k = outer.k, .outer = &outer}, p);
        ck_assert_msg(fabs(guess - truth) <= fmin(0.5, 0.5 * guess + 0.01),
                      "%zu x %zu, k %zu: %g for %g", copies, n, k, guess, truth);
        pb_forecaster_free(&layers);
        pb_forecaster_free(&flat);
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
    ck_assert(pb_independent_confident(&store, &alias, 200, 0.05, &alone, NULL));
    ck_assert(list->entropy >= 64 &&
              list->entropy < alone.entropy - 2); /* picking the best has a price */
    ck_assert_double_le(list->entropy, (double)list->blocks * one_block(&pb_sphere, code, p));
}
END_TEST

int main(void)
{
    return run_tests(design_matches_exhaustive_search, forecast_stays_within_its_allowance,
                     the_layered_forecast_stays_within_its_allowance,
                     confident_designs_fit_the_population, NULL);
}
