#include "attack-bound.h"
#include "block-biases.h"
#include "code.h"
#include "coset-tables.h"
#include "exact-entropy.h"
#include "grouping-bound.h"
#include "harness.h"
#include "key-rank.h"
#include "method-interface.h"
#include "min-entropy.h"
#include "monte-carlo.h"
#include "n-minus-k.h"
#include "plain.h"
#include "pufbound.h"
#include "simd.h"
#include "sphere-bound.h"
#include "support.h"

static pb_code *any_small_code(void)
{
    const size_t n = 2 + below(10);
    const bool linear = below(3) > 0;
    return random_code(
        n, linear ? 1 + below(pb_min(n, 7)) : 2 + below(pb_min(pb_two_to(n) - 1, 30)), linear);
}

START_TEST(simple_bounds_match_closed_forms)
{
    CODE(triple, "rep:3");
    double p[] = {0.5, 0.5, 0.25, 0.75, 1, 0};
    const double kept = 2 + log2(4.0 / 3);
    const pb_alias alias = {.bits = 6, .p = p};
    pb_task task = pb_make_task(triple, p, 2);
    task.store.hash_loss = 0.25;
    NEAR(solve(&pb_response, &task).entropy, kept + log2(4.0 / 3), 1e-12);
    NEAR(solve(&pb_nk, &task).entropy, kept + log2(4.0 / 3) - 4 - 0.25, 1e-12);
    NEAR(solve(&pb_nk_blockwise, &task).entropy, kept - 2 - 0.25, 1e-12);
    NEAR(pb_mean_bias(&task.store, &alias, false), 0.5, 1e-15);
    NEAR(pb_mean_bias(&task.store, &alias, true), 0.75, 1e-15);
    task.store.blocks = 1;
    task.store.placed = true;
    NEAR(pb_mean_bias(&task.store, &alias, false), 1.25 / 3, 1e-15);

    CODE(hamming, "bch:7,4");
    PB_OWNED double *q = pb_constant_block(0.3, 4095);
    NEAR(one_block(&pb_delvaux, hamming, q), -log2(pow(0.7, 7) + 7 * 0.3 * pow(0.7, 6)), 1e-12);
    NEAR(one_block(&pb_delvaux, &(pb_code){.n = 4095, .k = 2000}, q),
         two_bias_top_mass(0.7, 4095, 0.7, 0, 2095), 1e-8);
}
END_TEST

START_TEST(exact_matches_brute_force)
{
    const size_t position[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    for (int trial = 0; trial < 300; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = any_small_code();
        double p[16];
        random_biases(p, code->n);
        const double truth = brute_entropy(code, p, UINT64_MAX);
        NEAR(one_block(&pb_exact, code, p), truth, 1e-10);
        NEAR(pb_general_form(code, p, position, code->n), truth, 1e-10);
    }
    for (size_t n = 1; n <= 14; n++) {
        char spec[16];
        snprintf(spec, sizeof spec, "rep:%zu", n);
        CODE(code, spec);
        for (int trial = 0; trial < 8; trial++) {
            double p[14];
            random_biases(p, n);
            NEAR(one_block(&pb_exact, code, p), brute_entropy(code, p, UINT64_MAX), 1e-10);
        }
    }
}
END_TEST

START_TEST(exact_by_parts_matches_the_whole_table)
{
    for (int trial = 0; trial < 40; trial++) {
        double ratio[32];
        size_t column[16];
        const pb_systematic_form system = {1 + below(13), 14 + below(3), ratio, column};
        for (size_t i = 0; i < system.k + system.r; i++) {
            ratio[i] = below(10) ? uniform() : (double)below(2);
        }
        for (size_t j = 0; j < system.k; j++) { /* some columns depend on others */
            column[j] =
                j > 1 && !below(4) ? column[0] ^ column[j - 1] : below(pb_two_to(system.r));
        }
        NEAR(pb_syndrome_sum_by_parts(&system) / pb_syndrome_sum(&system), 1, 1e-12);
    }
    PB_AUTO(pb_code_free) pb_code *code = random_code(16, 3, true);
    double p[16];
    random_biases(p, 16);
    NEAR(one_block(&pb_exact, code, p), brute_entropy(code, p, UINT64_MAX), 1e-10);
}
END_TEST

/* Replaces each bias by its group's representative, straight from the definition. */
static void quantise(const double *p, size_t n, double width, pb_representative choice,
                     double *q)
{
    double top = 0;
    for (size_t i = 0; i < n; i++) {
        top = fmax(top, fmax(p[i], 1 - p[i]));
    }
    for (size_t i = 0; i < n; i++) {
        double member[16] = {0}, sum = 0;
        size_t count = 0;
        for (size_t j = 0; j < n; j++) {
            const double other = fmax(p[j], 1 - p[j]);
            if (floor((top - other) / width) == floor((top - fmax(p[i], 1 - p[i])) / width)) {
                size_t at = count++;
                for (; at > 0 && member[at - 1] > other; at--) {
                    member[at] = member[at - 1];
                }
                member[at] = other;
                sum += other;
            }
        }
        q[i] = choice == PB_MAX    ? member[count - 1]
               : choice == PB_MIN  ? member[0]
               : choice == PB_MEAN ? sum / (double)count
                                   : (member[(count - 1) / 2] + member[count / 2]) / 2;
    }
}

START_TEST(grouping_matches_recursion_and_brute_force)
{
    size_t long_blocks = 0;
    for (int trial = 0; trial < 600; trial++) {
        const size_t n = trial < 500 ? 2 + below(11) : 30 + below(30);
        const pb_code code = {.n = n, .k = (double)(1 + below(n - 1)) + (below(4) ? 0 : 0.4)};
        double p[64], q[16];
        random_biases(p, n);
        pb_task task = pb_make_task(&code, p, 1);
        task.settings.width = n > 16 ? 0.13 : 0.02 + 0.2 * uniform();
        task.settings.representative = (pb_representative)below(4);
        const pb_method_result fast = solve(&pb_grouping, &task);
        bool plain = code.k == floor(code.k) && task.settings.representative <= PB_MIN;
        for (size_t i = 0; i < n; i++) {
            plain = plain && p[i] > 0 && p[i] < 1;
        }
        if (plain) {
            long_blocks += n > 16;
            const plain_groups groups =
                plain_group(p, n, task.settings.width, task.settings.representative == PB_MAX);
            NEAR(fast.entropy, plain_grouping(&groups, n, (size_t)code.k, true), 1e-9);
        }
        if (n <= 16) {
            quantise(p, n, task.settings.width, task.settings.representative, q);
            NEAR(fast.entropy, brute_top_mass(q, n, exp2((double)n - code.k)), 1e-9);
        }
    }
    ck_assert_uint_ge(long_blocks, 10);
    /* Groups of 2 and 3 bits with costs 2 and log2(1.5): 16 responses take the flip vectors
          (0,0) (0,1) (0,2) (0,3) (1,0) and (1,1), which hold 1 + 3 + 3 + 1 + 2 + 6. */
    const pb_task task =
        pb_make_task(&(pb_code){.n = 5, .k = 1}, (double[]){0.8, 0.2, 0.6, 0.4, 0.6}, 1);
    ck_assert(solve(&pb_grouping, &task).flip_vectors == 6);
}
END_TEST

/* From 22 bits on the grid does the work, and meeting in the middle knows the answer. */
START_TEST(sphere_encloses_the_top_mass)
{
    for (int trial = 0; trial < 300; trial++) {
        const size_t n = trial < 100 ? 2 + below(12) : 20 + below(9);
        const pb_code code = {.n = n, .k = (double)(1 + below(n))};
        double p[32];
        random_biases(p, n);
        pb_method_result truth = {0};
        ck_assert(pb_top_mass(&code, p, 0, PB_MAX, &truth));
        truth.entropy = n < 14 ? brute_top_mass(p, n, exp2((double)n - code.k)) : truth.entropy;
        pb_task task = pb_make_task(&code, p, 1);
        task.settings.precision = (double[]){0, 0.3, 1e-4}[trial % 3];
        const pb_method_result value = solve(&pb_sphere, &task);
        ck_assert_double_le(value.entropy, truth.entropy + 1e-12);
        ck_assert_double_ge(value.high, truth.entropy - 1e-12);
        ck_assert_double_le(value.high - value.entropy,
                            trial % 3 ? task.settings.precision : 0.01);
    }
}
END_TEST

START_TEST(sphere_holds_for_long_blocks)
{
    static const double cases[][4] = {
        {0.6, 0.75, 40, 2048}, {0.52, 0.99, 20, 30}, {0.9, 0.5, 30, 4000}, {0.7, 0.8, 30, 500}};
    static double p[4096];
    for (size_t c = 0; c < PB_LENGTH(cases); c++) {
        const size_t others = (size_t)cases[c][2];
        for (size_t i = 0; i < 4096; i++) {
            p[i] = i < others ? cases[c][1] : 1 - cases[c][0];
        }
        const double truth = two_bias_top_mass(cases[c][0], 4096 - others, cases[c][1], others,
                                               4096 - cases[c][3]);
        const double bound = one_block(&pb_sphere, &(pb_code){.n = 4096, .k = cases[c][3]}, p);
        ck_assert_double_le(bound, truth + 1e-10);
        ck_assert_double_ge(bound, truth - fmax(0.01, 2e-4 * truth));
    }
}
END_TEST

START_TEST(sphere_keeps_its_precision_over_many_blocks)
{
    enum { N = 24, BLOCKS = 60 };
    static double p[N * BLOCKS];
    for (size_t i = 0; i < PB_LENGTH(p); i++) {
        p[i] = 0.1 + 0.8 * uniform();
    }
    pb_task task = pb_make_task(&(pb_code){.n = N, .k = 4}, p, BLOCKS);
    task.settings.width = 0;
    const double truth = solve(&pb_grouping, &task).entropy;
    const pb_method_result value = solve(&pb_sphere, &task);
    ck_assert(value.entropy <= truth && truth <= value.high &&
              value.high - value.entropy <= fmax(0.01, 2e-4 * truth));
    task.settings.precision = 0.002;
    ck_assert_double_le(solve(&pb_sphere, &task).high - solve(&pb_sphere, &task).low, 0.002);
}
END_TEST

/* The most biased information set, and then the `depth` most biased other positions. */
static uint64_t positions_attacked(const pb_code *code, const double *p, size_t depth)
{
    uint64_t word[128], information = 0, checks = 0, left = pb_two_to(code->n) - 1;
    const size_t count = list_words(code, word);
    while (left) {
        size_t best = __builtin_ctzll(left);
        for (size_t i = 0; i < code->n; i++) {
            best =
                left >> i & 1 && fmax(p[i], 1 - p[i]) > fmax(p[best], 1 - p[best]) ? i : best;
        }
        bool independent = false;
        for (size_t w = 0; code->linear && w < count; w++) {
            independent |= !(word[w] & information) && word[w] >> best & 1;
        }
        information |= (uint64_t)independent << best;
        checks |= (uint64_t)(!independent && (size_t)__builtin_popcountll(checks) < depth)
                  << best;
        left &= ~((uint64_t)1 << best);
    }
    return information | checks;
}

START_TEST(attack_matches_brute_force_on_its_positions)
{
    for (int trial = 0; trial < 200; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = any_small_code();
        double p[16];
        random_biases(p, code->n);
        pb_task task = pb_make_task(code, p, 1);
        task.settings.depth = below(code->n + 1);
        NEAR(solve(&pb_attack, &task).entropy,
             brute_entropy(code, p, positions_attacked(code, p, task.settings.depth)), 1e-10);
    }
}
END_TEST

START_TEST(attack_decodes_an_inner_repetition_first)
{
    CODE(code, "rep:3+bch:7,4");
    PB_OWNED double *p = pb_constant_block(0.3, 21);
    pb_task task = pb_make_task(code, p, 1);
    task.settings.depth = 3;
    const double q = 0.343 + 3 * 0.49 * 0.3;
    NEAR(solve(&pb_attack, &task).entropy, -log2(pow(q, 7) + 7 * (1 - q) * pow(q, 6)), 1e-8);
    for (int trial = 0; trial < 20; trial++) {
        random_biases(p, 21);
        ck_assert_double_ge(solve(&pb_attack, &task).entropy,
                            solve(&pb_exact, &task).entropy - 1e-10);
    }
}
END_TEST

START_TEST(bounds_keep_their_order)
{
    static const pb_method *const rising[] = {&pb_nk,    &pb_nk_blockwise, &pb_sphere,
                                              &pb_exact, &pb_attack,       &pb_response};
    for (int trial = 0; trial < 300; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = any_small_code();
        double p[48];
        random_biases(p, 48);
        pb_task task = pb_make_task(code, p, 3);
        task.settings.depth = code->linear ? below(3) : SIZE_MAX;
        task.settings.precision = 1e-6;
        for (size_t i = 1; i < PB_LENGTH(rising); i++) {
            ck_assert_double_le(solve(rising[i - 1], &task).entropy,
                                solve(rising[i], &task).entropy + 1e-9);
        }
        NEAR(solve(&pb_exact, &task).entropy,
             brute_entropy(code, p, UINT64_MAX) + brute_entropy(code, p + code->n, UINT64_MAX) +
                 brute_entropy(code, p + 2 * code->n, UINT64_MAX),
             1e-9);
        const double sphere = solve(&pb_sphere, &task).entropy;
        ck_assert_double_le(solve(&pb_grouping, &task).entropy, sphere + 1e-6);
        task.settings.representative = PB_MIN;
        ck_assert_double_ge(solve(&pb_grouping, &task).entropy, sphere - 1e-9);
    }
}
END_TEST

START_TEST(sampling_encloses_the_exact_value)
{
    for (int trial = 0; trial < 30; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = random_code(8, 3 + trial % 3, trial % 2);
        double p[24];
        random_biases(p, 24);
        for (size_t i = 8; trial % 5 == 0 && i < 24; i++) { /* blocks that are alike */
            p[i] = p[i - 8];
        }
        pb_task task = pb_make_task(code, p, 3);
        task.settings.seed = trial;
        task.settings.precision = 0.1;
        const pb_method_result value = solve(&pb_monte_carlo, &task);
        const double truth = solve(&pb_exact, &task).entropy;
        ck_assert(value.low <= truth + 1e-12 && truth <= value.high + 1e-12);
        ck_assert_double_le(value.high - value.low, 0.1);
    }
}
END_TEST

/* Bernstein's inequality at 99.9 % reaches at least sqrt(2 ln 4000) = 4.07 deviations each way.
 */
START_TEST(sampling_interval_fits_the_scatter)
{
    CODE(code, "bch:7,4");
    double p[14], squares = 0, below_by = 0, above_by = 0;
    for (size_t i = 0; i < 14; i++) {
        p[i] = 0.7 + 0.25 * uniform();
    }
    pb_task task = pb_make_task(code, p, 2);
    task.settings.precision = 0.04;
    const double truth = solve(&pb_exact, &task).entropy;
    for (task.settings.seed = 0; task.settings.seed < 100; task.settings.seed++) {
        const pb_method_result value = solve(&pb_monte_carlo, &task);
        squares += pow(value.entropy - truth, 2) / 100;
        below_by += (value.entropy - value.low) / 100;
        above_by += (value.high - value.entropy) / 100;
    }
    ck_assert(fmin(below_by, above_by) > 4.07 * sqrt(squares) &&
              fmax(below_by, above_by) < 7 * sqrt(squares));
}
END_TEST

START_TEST(results_are_equal_on_every_path_and_thread_count)
{
    static const pb_method *const methods[] = {&pb_exact, &pb_sphere, &pb_attack,
                                               &pb_monte_carlo};
    const pb_kernels *widest = pb_simd, *path[3] = {&pb_portable, widest, widest};
#ifdef __x86_64__
    path[1] = widest == &pb_avx512 ? &pb_avx2 : widest;
#endif
    CODE(code, "rep:3+bch:7,4");
    double p[84], first[5] = {0};
    for (size_t i = 0; i < 84; i++) {
        p[i] = 0.2 + 0.6 * uniform();
    }
    pb_task task = pb_make_task(code, p, 4);
    task.settings.depth = 9;
    task.settings.precision = 0.2;
    for (int i = 0; i < 3; i++) {
        pb_simd = path[i];
        setenv("OMP_NUM_THREADS", i % 2 ? "1" : "3", 1);
        pufbound_interval rank;
        ck_assert(pb_rank(p, (size_t[]){40, 20, 12, 12}, 4, (size_t[]){1, 2, 3, 4}, 0.1, &rank,
                          NULL));
        for (size_t m = 0; m < 5; m++) {
            const double result =
                m < 4 ? solve(methods[m], &task).entropy : rank.low + rank.high;
            first[m] = i ? first[m] : result;
            ck_assert_double_eq(result, first[m]);
        }
    }
    unsetenv("OMP_NUM_THREADS");
}
END_TEST

int main(void)
{
    return run_tests(simple_bounds_match_closed_forms, exact_matches_brute_force,
                     exact_by_parts_matches_the_whole_table,
                     grouping_matches_recursion_and_brute_force, sphere_encloses_the_top_mass,
                     sphere_holds_for_long_blocks, sphere_keeps_its_precision_over_many_blocks,
                     attack_matches_brute_force_on_its_positions,
                     attack_decodes_an_inner_repetition_first, bounds_keep_their_order,
                     sampling_encloses_the_exact_value, sampling_interval_fits_the_scatter,
                     results_are_equal_on_every_path_and_thread_count, NULL);
}
