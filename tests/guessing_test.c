/* The guessing curve and the strength, against an attacker who sorts all candidates. */
#include "approximate-bound.h"
#include "chain-model.h"
#include "confidence-bound.h"
#include "guessing-curve.h"
#include "harness.h"
#include "mean-square-bound.h"
#include "min-entropy.h"
#include "repetition.h"
#include "stable-cells.h"

#include <gsl/gsl_sort_double.h>

enum { MOST_BITS = 12, MOST_KEYS = 1 << MOST_BITS };
static const double shares[] = {1e-9, 0.003, 0.02, 0.1, 0.3, 0.5, 0.9, 0.99};

/* won[r] is the chance that guess number r + 1 is the right one. */
typedef struct {
    double won[MOST_KEYS];
    size_t keys;
} truth;

/* Adds the attack on responses with these chances, for every helper data and every key. A
   linear code needs only the least helper data of each coset. */
static void attack(const pb_code *code, size_t blocks, const double *chance, truth *t)
{
    static uint64_t word[MOST_KEYS], key[MOST_KEYS];
    static double candidate[MOST_KEYS];
    const size_t words = list_words(code, word);
    key[0] = 0;
    t->keys = 1;
    for (size_t b = 0; b < blocks; b++, t->keys *= words) {
        for (size_t i = t->keys * words; i-- > 0;) {
            key[i] = key[i % t->keys] | word[i / t->keys] << b * code->n;
        }
    }
    for (size_t y = 0; y < pb_two_to(blocks * code->n); y++) {
        size_t count = 0;
        for (; count < t->keys && !(code->linear && (y ^ key[count]) < y); count++) {
            candidate[count] = -chance[y ^ key[count]] / (code->linear ? 1 : (double)t->keys);
        }
        if (count == t->keys) {
            gsl_sort(candidate, 1, count);
            for (size_t r = 0; r < count; r++) {
                t->won[r] -= candidate[r];
            }
        }
    }
}

/* log2 of the guesses that win that share; the last one counts in part. */
static double guesses_for(const truth *t, double share)
{
    size_t r = 0;
    for (; r + 1 < t->keys && t->won[r] < share; r++) {
        share -= t->won[r];
    }
    return log2((double)r + share / t->won[r]);
}

static double strength_of(pb_task task, double except)
{
    task.store.except = except;
    return solve(&pb_strength, &task).entropy;
}

/* Returns the widest gap below the truth, among the shares that take several guesses. */
static double check_both_sides(const pb_task *task, const truth *t, double *widest_above)
{
    double high[PB_LENGTH(shares)], widest = 0;
    ck_assert(pb_enough_for(task, shares, PB_LENGTH(shares), high));
    for (size_t i = 0; i < PB_LENGTH(shares); i++) {
        const double guesses = guesses_for(t, shares[i]),
                     low = strength_of(*task, shares[i]) + log2(shares[i]);
        ck_assert_msg(low <= guesses + 1e-9 && guesses <= high[i] + 1e-9,
                      "share %g: %g to %g for %g", shares[i], low, high[i], guesses);
        widest = guesses > 2 ? fmax(widest, guesses - low) : widest;
        *widest_above = guesses > 2 ? fmax(*widest_above, high[i] - guesses) : *widest_above;
    }
    return widest;
}

static pb_code *small_code(int trial)
{
    const size_t n = 2 + below(3);
    pb_code *code = random_code(n, trial % 3 ? 1 + below(n - 1) : 2 + below(2), trial % 3);
    return trial % 4 ? code : pb_code_repeat(code, 2 + below(2));
}

static void attack_independent(const pb_task *task, double weight, truth *t)
{
    static double chance[1 << MOST_BITS];
    for (size_t x = 0; x < pb_two_to(pb_bits_of(&task->store)); x++) {
        chance[x] = weight * chance_of(task->p, pb_bits_of(&task->store), x);
    }
    attack(task->store.code, task->store.blocks, chance, t);
}

START_TEST(independent_bits_are_enclosed_by_every_cut)
{
    double below_truth = 0, above_truth = 0;
    for (int trial = 0; trial < 48; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = small_code(trial);
        double p[MOST_BITS], square = 0;
        random_biases(p, MOST_BITS);
        pb_task task = pb_make_task(code, p, pb_max(10 / code->n, 1));
        truth t = {.keys = 0};
        attack_independent(&task, 1, &t);
        below_truth = fmax(below_truth, check_both_sides(&task, &t, &above_truth));
        /* Without its rows a code cannot be listed, and gets the other two cuts. */
        pb_code unlisted = *code;
        unlisted.rows = NULL;
        task.store.code = &unlisted;
        check_both_sides(&task, &t, &(double){0});
        for (size_t i = 0; i < pb_bits_of(&task.store); i++) {
            square += pow(2 * p[i] - 1, 2) / (double)pb_bits_of(&task.store);
        }
        task.store.except = 0.5;
        ck_assert_double_le(pb_square_bound(&task.store, 0, square, 0),
                            guesses_for(&t, 0.5) + 1 + 1e-9);
    }
    ck_assert_msg(below_truth < 1 && above_truth < 6, "%g, %g", below_truth, above_truth);
}
END_TEST

/* The states of a lone repetition are all of its helper data, so the two cuts must agree. */
START_TEST(the_states_of_a_repetition_give_what_its_listing_gives)
{
    CODE(code, "rep:5");
    PB_OWNED double *p = pb_constant_block(0.6, 500);
    pb_task task = pb_make_task(code, p, 100);
    const double listed = strength_of(task, 1e-6);
    pb_code unlisted = *code;
    unlisted.rows = NULL;
    task.store.code = &unlisted;
    NEAR(strength_of(task, 1e-6), listed, 0.05);
}
END_TEST

START_TEST(curves_of_chains_are_enclosed)
{
    static double chance[1 << MOST_BITS];
    double below_truth = 0;
    for (int trial = 0; trial < 24; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = small_code(trial);
        const size_t blocks = pb_max(10 / code->n, 1), d = 1 + below(3);
        const double p = 0.4 + 0.2 * uniform(), r = uniform() - 0.4;
        const pb_chain chain = {1, {d}, {r}, .stationary = true};
        chance[0] = 1;
        for (size_t i = 0; i < blocks * code->n; i++) {
            for (size_t x = 0; x < pb_two_to(i); x++) {
                const double one = i < d ? p : p + r * ((double)(x >> (i - d) & 1) - p);
                chance[x + pb_two_to(i)] = chance[x] * one;
                chance[x] *= 1 - one;
            }
        }
        truth t = {.keys = 0};
        attack(code, blocks, chance, &t);
        pb_task task = chain_task(code, &p, blocks, code->n, &chain);
        const double gap = check_both_sides(&task, &t, &(double){0});
        below_truth = code->linear ? fmax(below_truth, gap) : below_truth;
        pb_code unlisted = *code;
        unlisted.rows = NULL;
        task.store.code = &unlisted;
        check_both_sides(&task, &t, &(double){0});
    }
    ck_assert_double_lt(below_truth, 1);
}
END_TEST

START_TEST(selected_bits_stay_below_the_attack_on_every_mask)
{
    enum { CELLS = 9, KEPT = 6 };
    static const char *const specs[] = {"rep:1", "rep:2", "bch:6,3"};
    double gain = 0;
    for (size_t trial = 0; trial < 12; trial++) {
        CODE(code, specs[trial % 3]);
        double p[CELLS], kept_p[CELLS] = {0}, filled = 0;
        pb_candidate c[CELLS];
        for (size_t i = 0; i < CELLS; i++) {
            const double keep = 0.5 + 0.5 * uniform();
            p[i] = 0.25 + 0.5 * uniform();
            c[i] = (pb_candidate){{keep * (1 - p[i]), keep * p[i]}, 1 - keep};
        }
        pb_task task = pb_make_task(code, kept_p, KEPT / code->n);
        truth t = {.keys = 0};
        for (size_t mask = 0; mask < pb_two_to(CELLS); mask++) {
            double chance = 1;
            size_t kept = 0;
            for (size_t i = 0; i < CELLS; i++) {
                chance *= mask >> i & 1 ? 1 - c[i].drop : c[i].drop;
                kept_p[kept] = p[i];
                kept += mask >> i & 1;
            }
            attack_independent(&task, kept >= KEPT ? chance : 0, &t);
            filled += kept >= KEPT ? chance : 0;
        }
        for (size_t r = 0; r < t.keys; r++) {
            t.won[r] /= filled;
        }
        task.store.scheme = &pb_stable_cells;
        task.store.cells = task.store.reserved = CELLS;
        task.high = task.low = c;
        check_both_sides(&task, &t, &(double){0});
        gain = fmax(gain, strength_of(task, 0.9) + log2(t.won[0]));
    }
    ck_assert_double_gt(gain, 0.3);
}
END_TEST

/* With one bias, the likeliest responses are those of fewest flips. */
static double strength_by_counting(double p, size_t bits, double helper, double except)
{
    long double left = except, count = 0;
    for (size_t flips = 0; left > 0; flips++) {
        const long double taken = fminl(binomial(flips, bits, 1 - p), left);
        count += taken / (powl(p, bits - flips) * powl(1 - p, flips));
        left -= taken;
    }
    return (double)log2l(count) - helper - log2(except);
}

START_TEST(a_long_store_meets_the_binomial_count_and_pays_its_price_first)
{
    CODE(code, "bch:127,64");
    static const double cases[][3] = {{0.55, 1e-3, 0}, {0.6, 1e-6, 0}, {0.7, 0x1p-64, 0},
                                      {0.6, 1e-6, 30}, {0.8, 1e-6, 0}, {0.501, 0.5, 0}};
    for (size_t i = 0; i < PB_LENGTH(cases); i++) {
        const double p = cases[i][0], except = cases[i][1], price = cases[i][2];
        PB_OWNED double *all = pb_constant_block(p, 2032);
        pb_task task = pb_make_task(code, all, 16);
        task.store.except = except;
        pb_confident bound;
        ck_assert(pb_quick_lower(task, price, &bound, NULL));
        const double counted =
            strength_by_counting(p, 2032, 1008, except * exp2(-price)) - price;
        ck_assert_msg(bound.entropy <= counted && bound.entropy > counted - 0.5, "%g for %g",
                      bound.entropy, counted);
    }
}
END_TEST

START_TEST(a_key_too_long_for_a_histogram_keeps_the_bound_of_its_pool)
{
    enum { BITS = 4000000 };
    CODE(code, "bch:125,111");
    PB_OWNED double *p = pb_constant_block(0.6, 125);
    const pb_task task = {plain_store(code, BITS / 125), p, .alike = true};
    /* The normal law of the surprisal, whose tail of 1e-6 starts at 4.75 deviations. */
    const double mean = -BITS * (0.6 * log2(0.6) + 0.4 * log2(0.4)),
                 deviation = sqrt(BITS * 0.24) * log2(1.5);
    const double normal = mean - 4.75 * deviation - 14.0 * BITS / 125,
                 strength = strength_of(task, 1e-6);
    ck_assert_msg(strength < normal && strength > normal - 2 * deviation, "%g for %g", strength,
                  normal);
}
END_TEST

START_TEST(a_debt_counts_as_a_smaller_exception_in_every_bound)
{
    CODE(code, "bch:127,64");
    PB_OWNED double *p = pb_constant_block(0.6, 1016);
    pb_candidate c[1100];
    for (size_t i = 0; i < PB_LENGTH(c); i++) {
        c[i] = (pb_candidate){{0.396, 0.594}, 0.01};
    }
    for (size_t lags = 0; lags < 2; lags++) {
        pb_chain chain = {lags, {1}, {0.2}, .ties = 0};
        const pb_task task = chain_task(code, p, 8, 127, &chain);
        const double rarer = strength_of(task, 0x1p-30);
        chain.debt = 10;
        NEAR(strength_of(task, 0x1p-20), rarer - 10, 1e-3);
    }
    pb_task task = pb_make_task(code, p, 8);
    task.store.except = 0x1p-30;
    const double by_square = pb_square_bound(&task.store, 0, 0.04, 0);
    task.store.except = 0x1p-20;
    NEAR(pb_square_bound(&task.store, 0, 0.04, 10), by_square - 10, 1e-9);
    task.store.scheme = &pb_stable_cells;
    task.store.cells = task.store.reserved = PB_LENGTH(c);
    task.high = task.low = c;
    const double selected = strength_of(task, 0x1p-30);
    const double counted = strength_by_counting(0.6, 1016, 504, 0x1p-30);
    ck_assert(selected <= counted && selected > counted - 8);
    task.debt = 10;
    NEAR(strength_of(task, 0x1p-20), selected - 10, 1e-6);
}
END_TEST

/* The search allows its forecast one bit, and could miss a design if it were further off. */
START_TEST(the_forecast_of_a_strength_is_within_a_bit)
{
    enum { BITS = 1500 };
    for (int trial = 0; trial < 16; trial++) {
        const size_t copies = trial % 2 ? 3 : 1, n = 200 + below(300), k = n - below(n / 4);
        const double except = exp2(-3 - 30 * uniform()), spread = 0.1 * uniform();
        double p[BITS];
        for (size_t i = 0; i < BITS; i++) {
            p[i] = 0.55 + spread * (2 * uniform() - 1);
        }
        pb_code outer = {.n = n, .k = (double)k};
        const pb_code code = {.n = copies * n, .k = outer.k, .outer = &outer};
        PB_AUTO(pb_forecaster_free) pb_forecaster f;
        ck_assert(copies > 1 ? pb_prepare_layers(&f, p, BITS, copies)
                             : pb_prepare_forecast(&f, p, BITS));
        NEAR(pb_forecast_strength(&f, n, n - k, -log2(except)),
             strength_of(pb_make_task(&code, p, 1), except), 1);
    }
}
END_TEST

int main(void)
{
    return run_tests(independent_bits_are_enclosed_by_every_cut,
                     the_states_of_a_repetition_give_what_its_listing_gives,
                     curves_of_chains_are_enclosed,
                     selected_bits_stay_below_the_attack_on_every_mask,
                     a_long_store_meets_the_binomial_count_and_pays_its_price_first,
                     a_key_too_long_for_a_histogram_keeps_the_bound_of_its_pool,
                     a_debt_counts_as_a_smaller_exception_in_every_bound,
                     the_forecast_of_a_strength_is_within_a_bit, NULL);
}
