/* Each test of the evidence, on a fleet with a fault that only this test can see. */
#include "bit-alias.h"
#include "bitset.h"
#include "test-and-fit-bits.h"
#include "prepare-sample.h"
#include "harness.h"
#include "independent.h"
#include "verdict.h"

typedef struct {
    pb_fleet fleet;
    pb_alias alias;
    pb_evidence e;
    pb_diagnosis d;
} sample;

static void sample_free(sample *s)
{
    pb_diagnosis_free(&s->d);
    pb_evidence_free(&s->e);
    pb_alias_free(&s->alias);
    pb_fleet_free(&s->fleet);
}

static sample fair(size_t devices, size_t bits)
{
    return (sample){.fleet = even_fleet(0.5, bits, devices)};
}

/* The first device gets a second response, which differs at position 0. */
static void split_readouts(sample *s)
{
    const size_t bytes = 8 * pb_words(s->fleet.bits);
    s->fleet.device->untied = memcpy(pb_alloc(bytes, 1), s->fleet.device->response, bytes);
    pb_flip(s->fleet.device->untied, 0, true);
}

/* The last `copies` devices are taken for copies of the first. */
static void diagnose(sample *s, size_t copies, size_t span)
{
    PB_OWNED size_t *original = pb_alloc(s->fleet.devices, sizeof *original);
    for (size_t d = 0; d + copies < s->fleet.devices; d++) {
        original[d] = d;
    }
    ck_assert(pb_alias_of_fleet(&s->fleet, &s->alias) &&
              pb_gather(&(pb_population){.alias = &s->alias, .fleet = &s->fleet}, original,
                        NULL, &s->e) &&
              pb_diagnose(&s->e, span, false, &s->d));
}

START_TEST(the_views_have_the_distinct_devices_with_and_without_their_ties)
{
    PB_AUTO(sample_free) sample s = fair(12, 64);
    split_readouts(&s);
    diagnose(&s, 2, 64);
    unsigned others = 0, first = pb_bit(s.fleet.device->response, 0);
    for (size_t d = 1; d < 10; d++) {
        others += pb_bit(s.fleet.device[d].response, 0);
    }
    ck_assert(s.e.views == 2 && s.e.copies == 2 && s.e.devices == 10);
    ck_assert(s.e.view[0].ones[0] == others + first && s.e.view[1].ones[0] == others + !first);
    ck_assert(pb_view_of(&s.e, &s.d, &pb_independent, 1).fleet == s.e.fleet + 1);
}
END_TEST

START_TEST(dependence_beyond_the_span_counts)
{
    for (int parity = 0; parity < 2; parity++) {
        PB_AUTO(sample_free) sample s = fair(6, 8192);
        link_bits(&s.fleet, 5000, 8192, parity ? 1 : 5000, parity ? 1 : 0.06, parity);
        diagnose(&s, 0, 128);
        ck_assert(s.d.symptom == (parity ? PB_BY_CONTEXT : PB_CORRELATED) && s.d.fitted);
    }
}
END_TEST

START_TEST(dependence_that_a_long_dump_dilutes_is_found_in_the_span)
{
    PB_AUTO(sample_free) sample s = fair(10, 16384);
    link_bits(&s.fleet, 7, 256, 7, 0.2, false);
    diagnose(&s, 0, 256);
    ck_assert(!s.e.symptom && s.d.symptom == PB_CORRELATED);
}
END_TEST

START_TEST(one_tie_is_found_and_stands_for_the_pairs_that_were_not_searched)
{
    for (size_t span = 500; span <= 7500; span *= 15) {
        PB_AUTO(sample_free) sample s = fair(60, span);
        link_bits(&s.fleet, 400, 401, 300, 1, false);
        diagnose(&s, 0, span);
        const pb_ties *ties = &s.d.rest->ties;
        ck_assert(s.d.symptom == PB_TIED && ties->tie->child == 400 &&
                  (ties->bits < span) == (span > 500));
        NEAR(1 + ties->unseen / (double)ties->count, pow((double)span / (double)ties->bits, 2),
             1e-9);
    }
}
END_TEST

START_TEST(a_short_span_learns_from_a_wide_fit_in_each_view)
{
    for (size_t span = 64; span <= 4096; span *= 64) {
        PB_AUTO(sample_free) sample s = fair(8, 8000);
        link_bits(&s.fleet, 9, 8000, 9, 0.05, false);
        split_readouts(&s);
        diagnose(&s, 0, span);
        for (size_t v = 0; v < 2; v++) {
            const pb_fit *fit = s.d.fit + v;
            ck_assert(fit->structure.lags == 1 && fit->structure.distance[0] == 9 &&
                      fit->alias.p == s.e.view[v].p);
            ck_assert(span == 64 ? fit->bits == 256 && s.d.wider[v]->bits == 8000 &&
                                       s.d.wider[v]->alias.p == fit->alias.p
                                 : fit->bits == 8000 && !s.d.wider[v]);
        }
    }
}
END_TEST

int main(void)
{
    return run_tests(the_views_have_the_distinct_devices_with_and_without_their_ties,
                     dependence_beyond_the_span_counts,
                     dependence_that_a_long_dump_dilutes_is_found_in_the_span,
                     one_tie_is_found_and_stands_for_the_pairs_that_were_not_searched,
                     a_short_span_learns_from_a_wide_fit_in_each_view, NULL);
}
