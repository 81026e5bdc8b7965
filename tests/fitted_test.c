/* From a fit to a bound, on fits that are stated so that each margin has a closed form. */
#include "chip-mean-square.h"
#include "confidence-bound.h"
#include "test-and-fit-bits.h"
#include "best-bounds.h"
#include "envelope-bound.h"
#include "fit-fleet.h"
#include "fitted.h"
#include "harness.h"
#include "holder-bound.h"
#include "holder-all-lengths.h"
#include "dependence-causes.h"
#include "mean-square-bound.h"
#include "min-entropy.h"
#include "pseudo-counts.h"
#include "population.h"
#include "selection-bound.h"
#include "stated-chain.h"
#include "von-neumann.h"
#include "weakest-chips.h"

enum { ROWS = 50, BLOCKS = 100, BITS = 3 * BLOCKS };
#define Z_95 1.6448536269514722
#define Z_99 2.3263478740408408
typedef struct {
    double p[BITS], size[ROWS][PB_FEATURES];
    char name[ROWS][8];
    pb_device device[ROWS];
    const pb_device *chip[ROWS];
} room;

/* Chips that differ in nothing yet. */
static pb_fit fit_of(room *r, double p)
{
    *r = (room){0};
    for (size_t i = 0; i < BITS; i++) {
        r->p[i] = p;
    }
    for (size_t row = 0; row < ROWS; row++) {
        snprintf(r->name[row], sizeof r->name[row], "chip%zu", row);
        r->device[row].name = r->name[row];
        r->chip[row] = r->device + row;
    }
    return (pb_fit){{BITS, .p = r->p},
                    ROWS,
                    ROWS,
                    BITS,
                    .chip = r->chip,
                    .size = r->size,
                    .unexplained = 1,
                    .power = pow(p - 0.5, 2)};
}

/* One chip stands apart in a feature, which is measured to 0.01. */
static void set_apart(pb_fit *fit, size_t f, size_t row, double size)
{
    fit->feature[f] =
        (pb_feature_summary){0, 0.01, 4, true, 1, f == PB_SHIFT ? fit->alias.p[0] - 0.5 : 0};
    fit->size[row][f] = size;
}

static pb_population chips_of(const pb_diagnosis *d, size_t view)
{
    return (pb_population){
        .model = &pb_fitted, .alias = &d->fit[view].alias, .diagnosis = d, .view = view};
}

static pb_confident confident(const pb_store *store, pb_population chips, double confidence,
                              double choices)
{
    pb_confident bound;
    ck_assert(pb_bound_population(store, &chips, &(pb_rules){.choices = choices}, confidence,
                                  &bound, NULL));
    return bound;
}

static pb_method_result value_by(const pb_method *method, const pb_store *store,
                                 pb_population chips)
{
    pb_method_result value;
    ck_assert(chips.model->run(store, &chips, &PB_USUAL_SETTINGS, method, &value, NULL, NULL));
    return value;
}

static double by_repetition(double q)
{
    return -BLOCKS * log2(q * q * (3 - 2 * q));
}

START_TEST(a_size_is_drawn_to_its_peers_and_keeps_its_margin)
{
    room r;
    NEAR(pb_margin(0), Z_95, 1e-9);
    NEAR(pb_margin(0.99), Z_99, 1e-9);
    for (int side = -1; side < 2; side += 2) {
        /* Four chips agree, far from the others: their mean has half the error of one. */
        pb_fit fit = fit_of(&r, 0.5);
        for (size_t row = 0; row < 4; row++) {
            set_apart(&fit, PB_LAG, row, 0.03 + side * 0.1);
        }
        fit.feature[PB_LAG].mean = 0.03;
        NEAR(pb_shrunk_size(&fit, PB_LAG, 0, 2), 0.03 + side * (0.1 + 2 * 0.01 / 2), 1e-12);
        fit.feature[PB_LAG].varies = false;
        NEAR(pb_shrunk_size(&fit, PB_LAG, 0, 2), 0.03, 1e-12);
        /* Sizes spread evenly over five errors. */
        fit = fit_of(&r, 0.5);
        for (size_t row = 0; row < ROWS; row++) {
            set_apart(&fit, PB_SHIFT, row, side * (0.01 + 0.001 * (double)row));
        }
        const double variance = 1e-6 * ROWS * (ROWS + 1) / 12 * (1 + 2 * sqrt(2.0 / ROWS));
        NEAR(pb_shrunk_size(&fit, PB_SHIFT, ROWS - 1, 2),
             side * (0.0345 + 0.0245 * sqrt(1 - 1e-4 / variance)), 1e-12);
    }
}
END_TEST

/* With a bias of 0.6, a shift of -0.25 leans as far as one of 0.05, and a parent adds half its
 * weight. */
START_TEST(chips_are_ranked_by_their_lean)
{
    room r;
    pb_fit fit = fit_of(&r, 0.6);
    fit.structure.lags = 1;
    set_apart(&fit, PB_SHIFT, 7, 0.1);
    set_apart(&fit, PB_SHIFT, 8, -0.28);
    set_apart(&fit, PB_SHIFT, 9, 0.07);
    set_apart(&fit, PB_SHIFT, 10, -0.4);
    set_apart(&fit, PB_LAG, 11, 0.17);
    set_apart(&fit, PB_LAG, 12, -0.15);
    fit.feature[PB_LAG].mean = 0.04;
    size_t row[PB_WEAKEST];
    ck_assert(pb_weakest_rows(&fit, row) == 3);
    ck_assert_msg(row[0] == 10 && row[1] == 7 && row[2] == 11, "%zu %zu %zu", row[0], row[1],
                  row[2]);
}
END_TEST

START_TEST(a_chip_has_the_means_of_its_fit_and_pays_for_the_rest)
{
    room r;
    pb_fit fit = fit_of(&r, 0.6);
    fit.structure = (pb_structure){.lags = 2, .distance = {4, 200}};
    fit.feature[PB_LAG] = (pb_feature_summary){.mean = 0.2, .noise = 0.05};
    fit.feature[PB_LAG + 1] = (pb_feature_summary){.mean = 0, .noise = 0.5};
    set_apart(&fit, PB_SHIFT, 0, 0.1);
    r.p[30] = 0;
    const pb_rest rest = {&(pb_stretch){64, 128, false},
                          1,
                          {&(pb_tie){20, 9, -0.75}, 1, .unseen = 3},
                          {1e-4, 0, 2e-4, 1e-4}};
    PB_AUTO(pb_chip_model_free) pb_chip_model chip = {0};
    ck_assert(pb_chip_model_of(&fit, &rest, 0, 2, 200, &chip));
    ck_assert(chip.chain.lags == 1 && chip.chain.distance[0] == 4 &&
              chip.chain.weight[0] == 0.2);
    NEAR(chip.chain.swing, sqrt(2 * M_LN2 * 4e-4) + 2 * 0.05 / sqrt(ROWS) / 2, 1e-12);
    NEAR(chip.chain.debt, 6, 1e-12);
    NEAR(chip.noise_weight, 1.0 / ROWS, 1e-12);
    NEAR(chip.base[3], 0.72, 1e-12);
    NEAR(chip.base[4] + 0.2 * 0.1, 0.72, 1e-12);
    NEAR(chip.base[20] + 0.25 * 0.2 * 0.1 - 0.75 * 0.1, 0.6 + 0.25 * 0.12, 1e-12);
    ck_assert(chip.base[30] == -INFINITY && chip.base[64] == INFINITY &&
              isinf(chip.base[127]) && isfinite(chip.base[63]) && isfinite(chip.base[128]));
}
END_TEST

START_TEST(a_second_parent_a_strength_and_a_free_pattern_enter_a_chip)
{
    room r;
    float loading[BITS] = {[10] = 1};
    pb_fit fit = fit_of(&r, 0.6);
    fit.structure = (pb_structure){.lags = 2, .distance = {1, 4}};
    fit.feature[PB_LAG + 1] = (pb_feature_summary){.mean = 0.2, .noise = 0.05};
    fit.strength = true;
    fit.free = 1;
    fit.loading = loading;
    set_apart(&fit, PB_STRENGTH, 0, 0.48);
    set_apart(&fit, PB_FREE, 0, 0.08);
    r.p[6] = 0.8;
    PB_AUTO(pb_chip_model_free) pb_chip_model chip = {0};
    ck_assert(pb_chip_model_of(&fit, &(pb_rest){0}, 0, 2, 200, &chip));
    ck_assert(chip.chain.lags == 2 && chip.chain.weight[1] == 0.2);
    NEAR(chip.chain.swing, 0.05 / sqrt(ROWS), 1e-12);
    NEAR(chip.noise_weight, 1.5 * 1.5 / ROWS + 0.1 * 0.1, 1e-12);
    NEAR(chip.base[10], 0.5 + 1.5 * (0.1 - 0.2 * 0.3) + 0.1, 1e-12);
}
END_TEST

/* Four chips and a long code leave nothing to the phantoms. */
START_TEST(the_mean_square_of_a_chip_has_a_tenth_of_the_level)
{
    CODE(code, "bch:127,64");
    room r;
    pb_diagnosis d = {BITS, .fitted = true};
    d.fit[0] = fit_of(&r, 0.7);
    d.fit->devices = d.fit->rows = 4;
    const pb_store store = plain_store(code, 2);
    const pb_chip_model chip = {.base = r.p, .noise_weight = 0.25, .held = BITS, .fit = d.fit};
    const double bound = confident(&store, chips_of(&d, 0), 0.95, 1).entropy;
    ck_assert(bound > 20);
    NEAR(bound, pb_chip_square_bound(&store, &chip, 0.005, 1), 1e-9);
}
END_TEST

/* The limit u lies as many deviations above the estimate as its own variance allows. */
START_TEST(the_mean_square_has_its_margin_and_its_parents)
{
    room r;
    const pb_fit fit = fit_of(&r, 0.6);
    pb_chip_model chip = {
        {.tie = &(pb_tie){20, 9, 1}, .ties = 1}, r.p, 1.0 / ROWS, .held = BITS, .fit = &fit};
    r.p[30] = INFINITY;
    const double open = BITS - 2, estimate = 0.04 - 4 * 0.24 / (ROWS - 1);
    double u = 0;
    pb_square_sums s = {0};
    for (size_t parents = 0; parents < 2; parents++) {
        s = (pb_square_sums){0};
        for (size_t i = 0; i < BITS; i++) {
            pb_add_position(&chip, i, &s);
        }
        if (parents == 0) {
            u = pb_chip_square(&chip, &s, 0.01, 1);
            chip.chain.lags = 1;
            chip.chain.distance[0] = 100;
            chip.chain.weight[0] = -0.1;
            chip.chain.swing = 0.01;
            chip.chain.debt = 4;
        }
    }
    ck_assert(s.open == open && s.lost == 2 && s.parented[0] == BITS - 100);
    NEAR(u - estimate, sqrt(2 * log(100) * (4 * u / ROWS + 2.0 / ROWS / (ROWS - 1)) / open),
         1e-12);
    const double wider = pow(sqrt(u) + 0.1 * sqrt((BITS - 100) / open) + 0.02, 2);
    NEAR(pb_chip_square(&chip, &s, 0.01, 1), wider, 1e-12);
    CODE(code, "rep:3");
    const pb_store store = plain_store(code, BLOCKS);
    NEAR(pb_chip_square_bound(&store, &chip, 0.01, 1), pb_square_bound(&store, 2, wider) - 4,
         1e-9);
}
END_TEST

START_TEST(the_weakest_chip_of_either_fit_and_of_the_view_counts)
{
    CODE(code, "rep:3");
    for (size_t all = 0; all < 4; all++) {
        const size_t view = all % 2, by_wider = all / 2;
        room r[2];
        pb_fit wide = fit_of(r + 1, 0.6);
        pb_diagnosis d = {BITS, .fitted = true};
        d.fit[view] = fit_of(r, 0.6);
        d.wider[view] = &wide;
        d.rest[view].ties.unseen = 1;
        set_apart(d.fit + view, PB_SHIFT, 5, by_wider ? 0.1 : 0.15);
        set_apart(&wide, PB_SHIFT, 6, by_wider ? 0.15 : 0.1);
        const pb_store store = plain_store(code, BLOCKS);
        const pb_method_result value = value_by(&pb_envelope, &store, chips_of(&d, view));
        ck_assert_str_eq(value.chip, by_wider ? "chip6" : "chip5");
        NEAR(value.entropy, by_repetition(0.75 + 0.01 * Z_95) - 2, 1e-6);
        /* Two phantoms, at nine tenths of the level. */
        const pb_confident sure = confident(&store, chips_of(&d, view), 0.99, 1);
        ck_assert_str_eq(sure.chip, value.chip);
        NEAR(sure.entropy,
             by_repetition(((0.75 + 0.01 * Z_99) * ROWS + 2) / (ROWS + 2)) - 2 +
                 log2(0.009) / 2,
             1e-6);
    }
}
END_TEST

/* Pairs remove the shift of one chip, and sharpen the alternating pattern of another. */
START_TEST(pairs_of_a_fitted_chip_have_their_margin_and_their_phantoms)
{
    CODE(code, "rep:1");
    for (size_t all = 0; all < 8; all++) {
        const bool sure = all & 1, by_wider = all & 2;
        const size_t view = all / 4;
        room r[2];
        pb_fit wide = fit_of(r + 1, 0.5);
        pb_diagnosis d = {BITS, .fitted = true};
        d.fit[view] = fit_of(r, 0.5);
        d.wider[view] = &wide;
        d.rest[view].ties.unseen = 1;
        pb_fit *fit = by_wider ? &wide : d.fit + view;
        fit->periodic = 1;
        fit->structure.period = 2;
        fit->shape = (float[]){1, -1};
        set_apart(fit, PB_PERIODIC, 5, 0.1);
        const pb_store store = {
            code, 20, 1, .scheme = &pb_von_neumann, .cells = BITS, .reserved = BITS};
        /* A choice among many schemes takes a quarter of the level. */
        const double bound =
            sure ? confident(&store, chips_of(&d, view), 0.96, 100).entropy
                 : value_by(&pb_selection_bound, &store, chips_of(&d, view)).entropy;
        const double p = 0.6 + 0.01 * (sure ? Z_99 : Z_95), t = sure ? 4 : 0;
        const double q = (p * p + t / ROWS) / (p * p + (1 - p) * (1 - p) + t / ROWS);
        NEAR(bound, -20 * log2(q) + (sure ? log2(0.01) / t : 0) - 2.02, 0.021);
    }
}
END_TEST

/* Later pairs may tell of their parents, and each child of a cell in use is charged its
 * envelope. */
/* Without factors or parents, a base is the bias of its position. */
START_TEST(bases_beyond_those_held_are_computed)
{
    room r;
    const pb_fit fit = fit_of(&r, 0.6);
    for (size_t i = 0; i < BITS; i++) {
        r.p[i] = 0.2 + 0.002 * (double)i;
    }
    const pb_rest rest = {.left = {0}};
    PB_AUTO(pb_chip_model_free) pb_chip_model chip = {0};
    ck_assert(pb_chip_model_of(&fit, &rest, 0, Z_95, 10, &chip) && chip.held == 10);
    for (size_t i = 0; i < BITS; i++) {
        NEAR(pb_base_of(&chip, i), r.p[i], 1e-12);
    }
}
END_TEST

START_TEST(pairs_pay_for_the_children_beyond_them)
{
    CODE(code, "rep:1");
    PB_OWNED double *p = pb_constant_block(0.5, BITS);
    const pb_chain chain = {1, {250},    {0.01}, (pb_tie[]){{280, 1, -0.5}, {290, 2, 0.25}},
                            2, .debt = 1};
    const pb_store store = {
        code, 20, 1, .scheme = &pb_von_neumann, .cells = 200, .reserved = BITS};
    const pb_population chips = {.model = &pb_stated_chain,
                                 .alias = &(pb_alias){BITS, .p = p},
                                 .chain = &chain,
                                 .base = p};
    NEAR(value_by(&pb_selection_bound, &store, chips).entropy,
         20 - 1 - 250 * log2(1.01) - log2(1.5 * 1.25), 1e-3);
}
END_TEST

/* Close pairs that are put down to factors are not charged as ties, so nothing else may count.
 */
START_TEST(only_factors_that_vary_explain_close_pairs)
{
    room r;
    pb_fit fit = fit_of(&r, 0.6);
    fit.structure.lags = 1;
    set_apart(&fit, PB_SHIFT, 5, 0.1);
    set_apart(&fit, PB_LAG, 5, 0.2);
    set_apart(&fit, PB_FREE, 5, 0.3); /* a place that is not in use */
    NEAR(pb_log_pair_inflation(&fit), 4 * 0.1 * 0.1, 1e-12);
    fit.feature[PB_SHIFT].varies = false;
    NEAR(pb_log_pair_inflation(&fit), 0, 1e-12);
}
END_TEST

/* With so strong a bias the phantoms beat the mean square, and the curve has a closed form. */
START_TEST(the_curve_of_a_chip_pays_for_its_phantoms_and_its_ties)
{
    room r;
    pb_diagnosis d = {BITS, .fitted = true};
    d.fit[0] = fit_of(&r, 0.9);
    d.rest[0].ties.unseen = 1;
    const pb_population chips = chips_of(&d, 0);
    PB_AUTO(pb_curve_free) pb_curve curve = pb_empty_curve(BITS);
    ck_assert(pb_fitted.curve(&chips, 16, 0.04, &curve));
    const double level = PB_PHANTOM_SHARE * 0.01, t = pb_plan_phantoms(ROWS, 32, level).count;
    const double q = (0.9 * ROWS + t) / (ROWS + t), rho = pb_order(PB_ORDERS - 1);
    const double each = -log2(pow(q, rho) + pow(1 - q, rho)) / rho;
    NEAR(curve.sum[BITS][PB_ORDERS - 1], BITS * each + log2(level) / t - 2, 1e-6);
}
END_TEST

START_TEST(each_period_is_named_once)
{
    enum { WHOLE = 192 };
    static const size_t period[PB_PATTERNS] = {64, 6, 64};
    static room r;
    float shape[PB_PATTERNS * WHOLE];
    pb_fit fit = fit_of(&r, 0.5);
    fit.structure.period = WHOLE;
    fit.periodic = PB_PATTERNS;
    fit.shape = shape;
    for (size_t j = 0; j < PB_PATTERNS; j++) {
        set_apart(&fit, PB_PERIODIC + j, j, 0.1);
        for (size_t i = 0; i < WHOLE; i++) {
            shape[j * WHOLE + i] = i % period[j] < period[j] / 2 ? 1 : -1;
        }
    }
    char text[200];
    pb_name_causes(&fit, &(pb_rest){0}, text, sizeof text);
    ck_assert_str_eq(text, "a pattern of period 64, a pattern of period 6");
}
END_TEST

int main(void)
{
    return run_tests(
        a_size_is_drawn_to_its_peers_and_keeps_its_margin, chips_are_ranked_by_their_lean,
        a_chip_has_the_means_of_its_fit_and_pays_for_the_rest,
        a_second_parent_a_strength_and_a_free_pattern_enter_a_chip,
        the_mean_square_of_a_chip_has_a_tenth_of_the_level,
        the_mean_square_has_its_margin_and_its_parents,
        the_weakest_chip_of_either_fit_and_of_the_view_counts,
        pairs_of_a_fitted_chip_have_their_margin_and_their_phantoms,
        bases_beyond_those_held_are_computed, pairs_pay_for_the_children_beyond_them,
        only_factors_that_vary_explain_close_pairs,
        the_curve_of_a_chip_pays_for_its_phantoms_and_its_ties, each_period_is_named_once,
        NULL);
}
