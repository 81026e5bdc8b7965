/* The rules of the verdict, one at a time, on evidence that is stated and not measured. */
#include "attack-bound.h"
#include "test-and-fit-bits.h"
#include "prepare-sample.h"
#include "exact-entropy.h"
#include "fitted.h"
#include "harness.h"
#include "independent.h"
#include "margin.h"
#include "monte-carlo.h"
#include "n-minus-k.h"
#include "one-bias.h"
#include "sphere-bound.h"
#include "verdict.h"

enum { BLOCKS = 100, BITS = 3 * BLOCKS };
typedef struct {
    double p[BITS];
    uint32_t ones[BITS], devices[BITS];
} counts;

/* Even and odd positions have their own numbers of ones. */
static pb_alias view_of(counts *c, uint32_t even, uint32_t odd, uint32_t devices)
{
    for (size_t i = 0; i < BITS; i++) {
        c->ones[i] = i % 2 ? odd : even;
        c->devices[i] = devices;
        c->p[i] = c->ones[i] / (double)devices;
    }
    return (pb_alias){BITS, c->p, c->ones, c->devices, NULL};
}

static double by_repetition(double q)
{
    return -BLOCKS * log2(q * q * (3 - 2 * q));
}

static pb_verdict judge(const pb_evidence *e, double confidence, double loss)
{
    CODE(code, "rep:3");
    const pb_store store = {code, BLOCKS, 3, .hash_loss = loss};
    const pb_rules rules = {
        .model = &pb_independent, .confidence = confidence, .settings = PB_USUAL_SETTINGS};
    const pb_diagnosis d = {.key.count = BITS};
    pb_verdict v;
    ck_assert(pb_choose_model(&store, e, &d, &rules, &v) &&
              pb_judge(&store, e, &d, &rules, NULL, &v, NULL));
    return v;
}

/* The enclosure is before the hash loss of 2 bits, which only the (n-k) bound has in it. */
START_TEST(each_kind_of_result_moves_its_own_end)
{
    const pb_settings settings = PB_USUAL_SETTINGS;
    pb_enclosure f = PB_NO_BOUNDS;
    pb_learn(&f, &pb_attack, &settings, 2, &(pb_method_result){.entropy = 30});
    pb_learn(&f, &pb_response, &settings, 2, &(pb_method_result){.entropy = 40});
    ck_assert(isnan(f.lower) && f.upper == 30);
    pb_learn(&f, &pb_sphere, &settings, 2, &(pb_method_result){.entropy = 12});
    pb_learn(&f, &pb_nk, &settings, 2, &(pb_method_result){.entropy = 9});
    pb_learn(&f, &pb_monte_carlo, &settings, 2,
             &(pb_method_result){.entropy = 20, .low = 19, .high = 21});
    ck_assert(f.lower == 12 && f.upper == 21 && f.estimate == 20 && !f.exact);
    pb_learn(&f, &pb_nk, &settings, 2, &(pb_method_result){.entropy = 11});
    ck_assert(f.lower == 13);
    pb_learn(&f, &pb_exact, &settings, 2, &(pb_method_result){.entropy = 20});
    ck_assert(f.lower == 20 && f.upper == 20 && f.exact);
}
END_TEST

START_TEST(the_hash_loss_comes_off_each_end_and_the_estimate_once)
{
    CODE(code, "rep:3");
    counts c;
    const pb_evidence e = {1, {view_of(&c, 50, 50, 100)}, .devices = 100};
    const pb_store store = {code, BLOCKS, 3, .hash_loss = 2};
    const pb_rules rules = {.model = &pb_independent};
    const pb_diagnosis d = {.key.count = BITS};
    const pb_enclosure known = {
        .lower = 12, .upper = 21, .estimate = 20, .confident.entropy = NAN};
    pb_verdict v;
    ck_assert(pb_choose_model(&store, &e, &d, &rules, &v) &&
              pb_judge(&store, &e, &d, &rules, &known, &v, NULL));
    ck_assert(v.entropy == 10 && v.at_most == 19 && v.estimate == 18);
}
END_TEST

START_TEST(no_rejected_model_is_used_unless_trusted)
{
    CODE(code, "rep:3");
    counts c;
    for (unsigned all = 0; all < 3 * 16; all++) {
        const bool unequal = all & 1, dependent = all & 2, leftover = all & 4, trust = all & 8;
        const pb_model *asked =
            (const pb_model *[]){&pb_one_bias, &pb_independent, &pb_fitted}[all / 16];
        const pb_evidence e = {1, {view_of(&c, unequal ? 10 : 30, 30, 40)}, .devices = 40};
        pb_diagnosis d = {.key.count = BITS,
                          .symptom.test = dependent ? &pb_tied_pairs : NULL,
                          .fitted = true};
        d.of[0]->fit.rows = 20;
        d.of[0]->rest.left->leftover = leftover;
        const pb_model *model = asked;
        model =
            !trust && model == &pb_one_bias && (unequal || dependent) ? &pb_independent : model;
        model = !trust && model == &pb_independent && dependent ? &pb_fitted : model;
        model = !trust && model == &pb_fitted && leftover ? NULL : model;
        pb_verdict v;
        const pb_store store = plain_store(code, BLOCKS);
        const pb_rules rules = {
            .model = asked, .trust = trust, .confidence = all % 3 ? 0.99 : 0};
        ck_assert(pb_choose_model(&store, &e, &d, &rules, &v));
        ck_assert_msg(v.model == model && (v.ruling == PB_GIVEN) == (model != NULL), "case %u",
                      all);
        ck_assert(trust || v.rejected == (model != asked));
        const double share = model == &pb_fitted
                                 ? pb_plan_margin(20, BITS, rules.confidence).share
                                 : pow(all % 3 ? 0.01 : 0.05, 1.0 / 40);
        ck_assert(model ? fabs(v.share - share) < 1e-12 : isnan(v.share));
    }
}
END_TEST

START_TEST(the_lesser_view_counts_and_is_rounded_down)
{
    counts c[2];
    for (size_t worse = 0; worse < 2; worse++) {
        const pb_evidence e = {2,
                               {view_of(c, worse ? 60 : 75, worse ? 40 : 25, 100),
                                view_of(c + 1, worse ? 75 : 60, worse ? 25 : 40, 100)},
                               .devices = 100};
        const pb_verdict v = judge(&e, 0, 3);
        NEAR(v.entropy, by_repetition(0.75) - 3 - 0.005, 0.005);
        NEAR(v.at_most, by_repetition(worse ? 0.6 : 0.75) - 3 + 0.005, 0.005);
        ck_assert(v.view == worse && v.exact == !worse && v.confidence == 0);
        /* Two phantoms, and half of log2(1 / 0.045) to pay. */
        const pb_verdict sure = judge(&e, 0.95, 3);
        const double expected = by_repetition(77.0 / 102) + log2(0.045) / 2 - 3;
        NEAR(sure.entropy, expected - 0.005, 0.005);
        NEAR(sure.confident.entropy, expected + 3, 1e-9);
        ck_assert(!sure.exact);
    }
}
END_TEST

/* Nine devices that agree 7 to 2 prove less than they show, and four that agree 3 to 1 prove
 * more. */
START_TEST(a_small_sample_is_capped_and_its_upper_end_gives_way)
{
    counts c;
    pb_evidence e = {1, {view_of(&c, 7, 2, 9)}, .devices = 9};
    const double at_95 = judge(&e, 0.95, 0).entropy;
    ck_assert(at_95 > 5 && at_95 < by_repetition(7.0 / 9) - 1);
    ck_assert(judge(&e, 0, 0).entropy == at_95);
    ck_assert(judge(&e, 0.5, 0).entropy == at_95);
    ck_assert(judge(&e, 0.999, 0).entropy < at_95);
    e = (pb_evidence){1, {view_of(&c, 3, 1, 4)}, .devices = 4};
    const pb_verdict v = judge(&e, 0.95, 0.501);
    ck_assert(v.entropy > by_repetition(0.75) && v.at_most == BLOCKS - 0.5);
}
END_TEST

START_TEST(stated_biases_speak_for_no_share_and_a_failed_method_for_nothing)
{
    counts c;
    const pb_evidence e = {1, {{BITS, .p = view_of(&c, 1, 1, 2).p}}, .devices = 0};
    const pb_verdict v = judge(&e, 0, 0);
    ck_assert(v.entropy == BLOCKS && v.at_most == BLOCKS && isnan(v.share));
    CODE(code, "bch:127,64");
    const pb_rules rules = {.model = &pb_independent,
                            .methods = (const pb_method *[]){&pb_exact},
                            .method_count = 1};
    const pb_store store = plain_store(code, 2);
    pb_verdict none = v;
    ck_assert(
        !pb_judge(&store, &e, &(pb_diagnosis){.fitted = false}, &rules, NULL, &none, NULL));
}
END_TEST

/* The limits are 2 % of a fair bit's variance, and two bits per unseen tie up to a twentieth.
 */
START_TEST(a_leftover_matters_beyond_its_limits_in_either_view)
{
    const pb_evidence e = {.views = 2};
    for (size_t all = 0; all < 48; all++) {
        const size_t view = all % 2, beyond = all / 2 % 2, kind = all / 4 % 3, place = all / 12;
        pb_examined dump[2] = {{.rest.ties.bits = 1000}, {.rest.ties.bits = 1000}};
        pb_diagnosis d = {.key.count = 1000, .fitted = true, .dump = dump};
        pb_examined *x = place < PB_FITS ? d.of[view] + place : dump + view;
        x->rest.left[0].leftover = x->rest.left[PB_TESTS - 1].leftover =
            kind == 0 ? (beyond ? 0.00251 : 0.00249) : 0;
        x->rest.ties.unseen = kind == 1 ? 25 + (double)beyond : 0;
        x->fit = (pb_fit){.alias.bits = 1000, .bits = 1000 - beyond, .free = kind == 2};
        const bool matters = beyond && (kind < 2 || place < PB_FITS);
        ck_assert_msg(pb_excessive_rest(&e, &d) == (matters ? &x->rest : NULL), "case %zu",
                      all);
    }
}
END_TEST

int main(void)
{
    return run_tests(each_kind_of_result_moves_its_own_end,
                     the_hash_loss_comes_off_each_end_and_the_estimate_once,
                     no_rejected_model_is_used_unless_trusted,
                     the_lesser_view_counts_and_is_rounded_down,
                     a_small_sample_is_capped_and_its_upper_end_gives_way,
                     stated_biases_speak_for_no_share_and_a_failed_method_for_nothing,
                     a_leftover_matters_beyond_its_limits_in_either_view, NULL);
}
