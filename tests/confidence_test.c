/* The two routes to a confident bound, and their forecast. */
#include "bit-alias.h"
#include "bitset.h"
#include "block-biases.h"
#include "code.h"
#include "confidence-bound.h"
#include "confidence-with-mask.h"
#include "best-bounds.h"
#include "fleet.h"
#include "harness.h"
#include "independent.h"
#include "mean-square-bound.h"
#include "method-interface.h"
#include "min-entropy.h"
#include "more-chips-forecast.h"
#include "one-bias.h"
#include "population.h"
#include "sphere-bound.h"
#include "stable-cells.h"
#include "support.h"
#include "few-chips-bound.h"
#include "von-neumann.h"

static pb_confident confident(const pb_store *store, const pb_alias *alias,
                              const pb_model *model)
{
    pb_confident sure;
    ck_assert(pb_bound_population(store, &(pb_population){.model = model, .alias = alias},
                                  &(pb_rules){.model = model}, 0.95, false, &sure, NULL));
    return sure;
}

/* Fills in the biases that go with these counts. */
static pb_alias counted(size_t bits, double *p, uint32_t *ones, uint32_t *devices)
{
    for (size_t i = 0; i < bits; i++) {
        p[i] = ones[i] / (double)devices[i];
    }
    return (pb_alias){.bits = bits, .p = p, .ones = ones, .devices = devices};
}

static pb_alias sample(const double *p, size_t bits, size_t devices)
{
    PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, bits, devices);
    pb_alias alias = {0};
    ck_assert(pb_alias_of_fleet(&fleet, &alias));
    return alias;
}

/* The inequality at the heart of the theorem, summed over every possible fleet. */
START_TEST(phantoms_bound_the_negative_moment)
{
    for (int trial = 0; trial < 60; trial++) {
        PB_AUTO(pb_code_free)
        pb_code *code = random_code(3, trial % 2 ? 1 + below(2) : 3, trial % 2);
        const pb_store store = plain_store(code, 1);
        const size_t n = 2 + below(5);
        const double t = (double)(1 + below(5));
        double p[3], moment = 0;
        random_biases(p, 3);
        for (size_t all = 0; all < (n + 1) * (n + 1) * (n + 1); all++) {
            uint32_t ones[3] = {all % (n + 1), all / (n + 1) % (n + 1),
                                all / (n + 1) / (n + 1)};
            uint32_t devices[3] = {n, n, n};
            double measured[3], q[3];
            const pb_alias alias = counted(3, measured, ones, devices);
            pb_block_biases(&store, &alias, t, 0, q);
            moment += (double)(binomial(ones[0], n, p[0]) * binomial(ones[1], n, p[1]) *
                               binomial(ones[2], n, p[2])) *
                      exp2(t * brute_entropy(code, q, 7));
        }
        ck_assert_double_le(moment, exp2(t * brute_entropy(code, p, 7)) * (1 + 1e-9));
    }
}
END_TEST

START_TEST(confident_bound_covers)
{
    CODE(code, "rep:3");
    PB_OWNED double *p = pb_constant_block(0.75, 300);
    const double truth = -100 * log2(27.0 / 32);
    for (int iid = 0; iid < 2; iid++) {
        double covered = 0, mean = 0;
        for (int trial = 0; trial < 100; trial++) {
            PB_AUTO(pb_alias_free) pb_alias alias = sample(p, 300, 100);
            const pb_store store = plain_store(code, 100);
            const double bound =
                confident(&store, &alias, iid ? &pb_one_bias : &pb_independent).entropy;
            covered += bound <= truth;
            mean += bound / 100;
        }
        ck_assert(covered >= 95 && mean > truth - 4);
    }
}
END_TEST

/* 75 of 100 ones everywhere: 2 phantoms, a bias of 77/102, and half of log2(1 / 0.045) to pay.
 */
START_TEST(confident_bound_matches_a_closed_form)
{
    CODE(code, "rep:3");
    uint32_t ones[300], devices[300];
    for (size_t i = 0; i < 300; i++) {
        ones[i] = i % 2 ? 75 : 25;
        devices[i] = 100;
    }
    const double q = 77.0 / 102;
    double p[300];
    const pb_alias alias = counted(300, p, ones, devices);
    const pb_store store = plain_store(code, 100);
    NEAR(confident(&store, &alias, &pb_independent).entropy,
         -100 * log2(q * q * (3 - 2 * q)) + log2(0.045) / 2, 1e-9);
    /* With two devices a position is 1/2 or certain, so a block survives only if all three are
     * fair. */
    NEAR(pb_ideal_score(&store, 2, 1), 100.0 / 8, 3);
}
END_TEST

/* The mean of exp(B v^2 - mu Z - A) over every count, from fair bits to stuck ones. */
START_TEST(the_limit_bounds_the_exponential_moment)
{
    static const size_t devices[] = {2, 3, 4, 10, 21, 200}, bits[] = {1, 30, 2032, 1000000};
    for (size_t i = 0; i < PB_LENGTH(devices) * PB_LENGTH(bits); i++) {
        const size_t n = devices[i / PB_LENGTH(bits)];
        const pb_limit plan =
            pb_plan_limit((double)n, (double)bits[i % PB_LENGTH(bits)], 0.005);
        for (int percent = 0; percent <= 100; percent += 2) {
            const double p = percent / 100.0;
            long double moment = 0;
            for (size_t k = 0; k <= n; k++) {
                pb_limit one = plan;
                pb_add_count(&one, (double)k, (double)n);
                moment += binomial(k, n, p) * expl(one.slope * pow(2 * p - 1, 2) - one.total);
            }
            ck_assert_double_le((double)moment, 1 + 1e-12);
        }
    }
}
END_TEST

/* At even odds the limit must fail often, and yet no more often than that. */
START_TEST(the_limit_covers_with_unequal_device_counts)
{
    size_t covered[2] = {0};
    for (int trial = 0; trial < 600; trial++) {
        double p[200], square = 0;
        random_biases(p, 200);
        pb_limit limit[2] = {pb_plan_limit(2, 200, 0.05), pb_plan_limit(2, 200, 0.5)};
        for (size_t i = 0; i < 200; i++) {
            p[i] = trial % 2 ? p[i] : 0.6;
            const size_t devices = 2 + (trial % 3 ? 0 : below(8));
            double ones = 0;
            for (size_t d = 0; d < devices; d++) {
                ones += uniform() < p[i];
            }
            square += pow(2 * p[i] - 1, 2) / 200;
            pb_add_count(limit, ones, (double)devices);
            pb_add_count(limit + 1, ones, (double)devices);
        }
        covered[0] += square <= pb_square_limit(limit);
        covered[1] += square <= pb_square_limit(limit + 1);
    }
    ck_assert(covered[0] >= 570 && covered[1] >= 300 && covered[1] < 580);
}
END_TEST

enum { STORE = 16 * 127 };

START_TEST(few_chips_prove_most_of_the_sphere_bound)
{
    static const double population[3][2] = {{0.5, 0}, {0.6, 0}, {0.5, 0.08}};
    static const double target[3][2] = {{4, 0.6}, {10, 0.72}, {21, 0.8}};
    CODE(code, "bch:127,64");
    for (size_t i = 0; i < 9; i++) {
        double p[STORE], mean = 0;
        for (size_t j = 0; j < STORE; j++) {
            p[j] = population[i / 3][0] + population[i / 3][1] * gaussian();
        }
        const pb_task task = pb_make_task(code, p, 16);
        const double sphere = solve(&pb_sphere, &task).entropy;
        for (int trial = 0; trial < 4; trial++) {
            PB_AUTO(pb_alias_free) pb_alias alias = sample(p, STORE, (size_t)target[i % 3][0]);
            const double bound = confident(&task.store, &alias, &pb_independent).entropy;
            ck_assert_double_le(bound, sphere);
            mean += bound / 4;
        }
        ck_assert_double_ge(mean, target[i % 3][1] * sphere);
    }
}
END_TEST

START_TEST(repetition_and_concatenation_gain_from_pooling)
{
    static const char *const specs[] = {"rep:3", "rep:5", "rep:7+golay:24", "rep:3+bch:127,64"};
    PB_OWNED double *p = pb_constant_block(0.5, 4096);
    PB_AUTO(pb_alias_free) pb_alias alias = sample(p, 4096, 4);
    for (size_t i = 0; i < PB_LENGTH(specs); i++) {
        CODE(code, specs[i]);
        const pb_store store = plain_store(code, 4096 / code->n);
        const pb_confident sure = confident(&store, &alias, &pb_independent);
        ck_assert(sure.method == &pb_uniqueness && sure.entropy > 2 * sure.by_phantoms + 20);
    }
}
END_TEST

/* The forecast from the first chips, against what that many chips then prove. */
START_TEST(the_outlook_comes_true)
{
    static const char *const specs[] = {"bch:127,64", "rep:3"};
    for (size_t trial = 0; trial < 4; trial++) {
        CODE(code, specs[trial % 2]);
        double p[STORE];
        for (size_t j = 0; j < STORE; j++) {
            p[j] = 0.55 + (trial < 2 ? 0 : 0.08 * gaussian());
        }
        PB_AUTO(pb_alias_free) pb_alias first = sample(p, STORE, 10);
        const pb_store store = plain_store(code, STORE / code->n);
        const pb_confident now = confident(&store, &first, &pb_independent);
        PB_AUTO(pb_outlook_free) pb_outlook outlook = {0};
        ck_assert(pb_look_ahead(&store,
                                &(pb_population){.model = &pb_independent, .alias = &first},
                                0.95, &now, &outlook));
        for (size_t devices = 20; devices <= 100; devices += 80) {
            PB_AUTO(pb_alias_free) pb_alias more = sample(p, STORE, devices);
            const double forecast = pb_outlook_at(&outlook, (double)devices);
            NEAR(forecast / confident(&store, &more, &pb_independent).entropy, 1, 0.08);
            NEAR((double)pb_devices_needed(&outlook, forecast - 1e-6), (double)devices, 1.5);
        }
        ck_assert_uint_eq(pb_devices_needed(&outlook, code->k * (double)store.blocks), 0);
    }
}
END_TEST

/* The same 200 positions, once in the tables of a Bit-Alias and once past its head. */
START_TEST(a_short_alias_gives_the_same_biases_and_phantoms)
{
    double p[200], held[64], beyond[64];
    random_biases(p, 200);
    PB_AUTO(pb_fleet_free)
    pb_fleet fleet = random_fleet(p, 200, 5), longer = random_fleet(p, 0, 5);
    longer.bits = PB_HEAD + 200;
    for (size_t d = 0; d < 5; d++) {
        free(longer.device[d].response);
        longer.device[d].response = pb_alloc(pb_words(longer.bits), sizeof(uint64_t));
        memcpy(longer.device[d].response + PB_HEAD / 64, fleet.device[d].response,
               pb_words(200) * sizeof(uint64_t));
    }
    PB_AUTO(pb_alias_free) pb_alias whole = {0}, cut = {0};
    ck_assert(pb_alias_of_fleet(&fleet, &whole) && pb_alias_of_fleet(&longer, &cut) &&
              cut.beyond);
    const pb_code code = {.n = 64, .k = 1};
    const pb_store store = plain_store(&code, longer.bits / 64);
    for (size_t all = 0; all < 6; all++) {
        const size_t block = all / 2;
        const double phantoms = all % 2 ? 3 : 0;
        pb_block_biases(&store, &whole, phantoms, block, held);
        pb_block_biases(&store, &cut, phantoms, PB_HEAD / 64 + block, beyond);
        ck_assert_mem_eq(beyond, held, sizeof held);
    }
}
END_TEST

/* Every device keeps the first 60 cells, and all but one the 60 after them too. That one must
 * go on to cells with another bias. */
START_TEST(the_weakest_mask_counts_at_half_the_level)
{
    enum { DEVICES = 100, CELLS = 180 };
    CODE(code, "rep:3");
    double p[CELLS];
    for (size_t i = 0; i < CELLS; i++) {
        p[i] = i < 120 ? 0.6 : 0.8;
    }
    PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, CELLS, DEVICES);
    uint32_t ones[120] = {0}, keepers[120] = {0};
    for (size_t d = 0; d < DEVICES; d++) {
        fleet.device[d].stable = pb_alloc(pb_words(CELLS), sizeof(uint64_t));
        for (size_t i = 0; i < CELLS; i++) {
            pb_flip(fleet.device[d].stable, i, d != 40 || i / 60 != 1);
        }
        for (size_t i = 0; i < 120; i++) {
            ones[i] += pb_bit(fleet.device[d].response, i < 60 ? i : i + 60);
            keepers[i]++;
        }
    }
    const pb_store plain = plain_store(code, 40);
    pb_store store = plain;
    store.scheme = &pb_stable_cells;
    store.cells = 120;
    store.reserved = CELLS;
    pb_confident sure;
    ck_assert(pb_selected_confident(&store, &(pb_population){.fleet = &fleet},
                                    (pb_risk){.alpha = 0.2, .choices = 2}, &sure, NULL));
    const pb_alias weakest = counted(120, p, ones, keepers);
    ck_assert(sure.entropy > 5);
    NEAR(sure.entropy, confident(&plain, &weakest, &pb_independent).entropy, 1e-9);
    NEAR(pow(sure.share, DEVICES), 0.1, 1e-12);
}
END_TEST

/* With the weight w for either value of a cell, a pair is guessed with w^2 and dropped with 2
 * w^2. */
START_TEST(pairs_of_a_bit_alias_match_a_closed_form)
{
    enum { DEVICES = 10000, PAIRS = 50, KEPT = 24 };
    CODE(code, "rep:1");
    uint32_t ones[2 * PAIRS], devices[2 * PAIRS];
    double p[2 * PAIRS];
    for (size_t i = 0; i < PB_LENGTH(ones); i++) {
        ones[i] = DEVICES / 2;
        devices[i] = DEVICES;
    }
    const double t = round(sqrt(DEVICES * -log2(0.045) / (4 * PAIRS))),
                 w = (DEVICES / 2.0 + t) / (DEVICES + t);
    const double least = 0.5 - sqrt(log(1 / 0.005) / (PAIRS * DEVICES));
    double guessed = 0, enough = 0;
    for (size_t used = KEPT; used <= PAIRS; used++) {
        guessed += (double)binomial(KEPT - 1, used - 1, 0.5) * exp2((double)used - 1) *
                   pow(w * w, KEPT) * pow(2 * w * w, (double)(used - KEPT));
        enough += (double)binomial(used, PAIRS, least);
    }
    const pb_store store = {
        code, KEPT, 1, .scheme = &pb_von_neumann, .cells = KEPT, .reserved = PB_LENGTH(ones)};
    const pb_alias alias = counted(PB_LENGTH(ones), p, ones, devices);
    pb_confident sure;
    ck_assert(pb_selected_confident(&store, &(pb_population){.alias = &alias},
                                    (pb_risk){.alpha = 0.1, .choices = 2}, &sure, NULL));
    NEAR(sure.entropy, log2(enough / guessed) + log2(0.045) / t - 0.005, 0.005);
}
END_TEST

/* A position with one device counts as known. */
START_TEST(the_uniqueness_has_a_tenth_of_the_level)
{
    CODE(code, "bch:127,64");
    uint32_t ones[STORE], devices[STORE];
    pb_limit limit = pb_plan_limit(4, STORE, 0.005);
    for (size_t i = 0; i < STORE; i++) {
        devices[i] = i < 10 ? 1 : 4;
        ones[i] = i < 10 ? 1 : 3;
        if (i >= 10) {
            pb_add_count(&limit, 3, 4);
        }
    }
    double p[STORE];
    const pb_alias alias = counted(STORE, p, ones, devices);
    const pb_store store = plain_store(code, 16);
    pb_confident sure;
    ck_assert(pb_independent_confident(&store, &alias, 4, 0.05, &sure, NULL));
    NEAR(sure.entropy, pb_square_bound(&store, 10, pb_square_limit(&limit), 0), 1e-9);
}
END_TEST

/* The cells in use are biased and have many devices. Those between and after them are fair and
 * have few, so a bound that took them would be far off. Phantoms win for the short code, and
 * the uniqueness for the long one. */
START_TEST(a_confident_bound_takes_the_cells_in_use_with_their_own_counts)
{
    enum { BITS = 1270, SPAN = 3 * BITS };
    for (size_t all = 0; all < 4; all++) {
        CODE(code, all % 2 ? "bch:127,64" : "rep:5");
        static double p[2][SPAN];
        static uint32_t ones[2][SPAN], devices[2][SPAN];
        static size_t position[BITS];
        const pb_store packed = plain_store(code, BITS / code->n);
        pb_store spread = {code, packed.blocks, .stride = 3 * code->n};
        for (size_t i = 0; i < BITS; i++) {
            position[i] = all / 2 ? SPAN - 1 - 3 * i : pb_position(&spread, i);
        }
        PB_OWNED pb_layout *layout = all / 2 ? pb_layout_of(position, BITS) : NULL;
        spread.layout = layout;
        for (size_t i = 0; i < SPAN; i++) {
            ones[1][i] = 2;
            devices[1][i] = 4;
        }
        for (size_t i = 0; i < BITS; i++) {
            const uint32_t many = all % 2 ? 4 : 400;
            devices[0][i] = devices[1][position[i]] = i % 2 ? many : 3 * many;
            ones[0][i] = ones[1][position[i]] =
                devices[0][i] * (all % 2 && i % 5 ? 2 : 3) / 4 + (all % 2 && i % 7 == 0);
        }
        const pb_alias alone = counted(BITS, p[0], ones[0], devices[0]),
                       among = counted(SPAN, p[1], ones[1], devices[1]);
        pb_confident expected, found;
        ck_assert(pb_independent_confident(&packed, &alone, 4, 0.05, &expected, NULL) &&
                  pb_independent_confident(&spread, &among, 4, 0.05, &found, NULL));
        ck_assert((found.method == &pb_uniqueness) == all % 2 && found.entropy > 10);
        NEAR(found.entropy, expected.entropy, 1e-9);
    }
}
END_TEST

/* Positions have 3 of 4 and 300 of 400 ones in turn, and each gets its own phantoms and its own
 * term of the limit. */
START_TEST(each_position_has_its_own_count_of_devices)
{
    enum { BITS = 2032 };
    static double p[BITS];
    static uint32_t ones[BITS], devices[BITS];
    pb_limit limit = pb_plan_limit(4, BITS, 0.005);
    for (size_t i = 0; i < BITS; i++) {
        devices[i] = i % 2 ? 4 : 400;
        ones[i] = devices[i] / 4 * (i % 4 == 1 ? 3 : 2);
        pb_add_count(&limit, ones[i], devices[i]);
    }
    const pb_alias alias = counted(BITS, p, ones, devices);
    CODE(single, "rep:1");
    CODE(code, "bch:127,64");
    const pb_store bits = plain_store(single, BITS), blocks = plain_store(code, 16);
    /* One phantom. */
    NEAR(confident(&bits, &alias, &pb_independent).by_phantoms,
         -BITS / 4.0 * (2 * log2(201.0 / 401) + log2(0.8) + log2(0.6)) + log2(0.045), 1e-6);
    NEAR(confident(&blocks, &alias, &pb_independent).entropy,
         pb_square_bound(&blocks, 0, pb_square_limit(&limit), 0), 1e-9);
}
END_TEST

/* No method but a closed formula is quick enough for so many distinct blocks. */
START_TEST(a_very_large_job_falls_back_on_a_lower_bound)
{
    CODE(code, "bch:4095,2081");
    enum { BLOCKS = 2048 };
    PB_OWNED double *p = pb_alloc(BLOCKS * code->n, sizeof *p);
    for (size_t i = 0; i < BLOCKS * code->n; i++) {
        p[i] = 0.3 + 0.4 * uniform();
    }
    const pb_task task = pb_make_task(code, p, BLOCKS);
    ck_assert_str_eq(pb_best_lower(&task)->name, "nk-blockwise");
}
END_TEST

/* Ten devices keep half of 200 cells, and 70 % of those are ones. */
START_TEST(a_common_bias_of_stable_cells_has_hoeffdings_margin)
{
    CODE(code, "rep:1");
    PB_OWNED double *p = pb_constant_block(0, 200);
    PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, 200, 10);
    for (size_t d = 0; d < 10; d++) {
        fleet.device[d].stable = pb_alloc(pb_words(200), sizeof(uint64_t));
        for (size_t i = 0; i < 200; i++) {
            pb_flip(fleet.device[d].stable, i, i % 2);
            pb_flip(fleet.device[d].response, i, d < 7);
        }
    }
    const pb_store store = {code,           50, 1, .scheme = &pb_stable_cells, .cells = 200,
                            .reserved = 200};
    const pb_population chips = {
        .model = &pb_one_bias, .alias = &(pb_alias){200, .p = p}, .fleet = &fleet};
    pb_confident sure;
    ck_assert(pb_bound_population(&store, &chips, &(pb_rules){.choices = 1}, 0.99, false, &sure,
                                  NULL));
    NEAR(sure.entropy, -50 * log2(0.7 + sqrt(log(100) / (2 * 1000))), 1e-9);
}
END_TEST

int main(void)
{
    return run_tests(
        phantoms_bound_the_negative_moment, confident_bound_covers,
        confident_bound_matches_a_closed_form, the_limit_bounds_the_exponential_moment,
        the_limit_covers_with_unequal_device_counts, few_chips_prove_most_of_the_sphere_bound,
        repetition_and_concatenation_gain_from_pooling, the_outlook_comes_true,
        a_short_alias_gives_the_same_biases_and_phantoms,
        the_weakest_mask_counts_at_half_the_level, pairs_of_a_bit_alias_match_a_closed_form,
        the_uniqueness_has_a_tenth_of_the_level,
        a_confident_bound_takes_the_cells_in_use_with_their_own_counts,
        each_position_has_its_own_count_of_devices,
        a_very_large_job_falls_back_on_a_lower_bound,
        a_common_bias_of_stable_cells_has_hoeffdings_margin, NULL);
}
