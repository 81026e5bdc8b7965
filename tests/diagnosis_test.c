/* Each test of the evidence, on a fleet with a fault that only this test can see. */
#include "bit-alias.h"
#include "bitset.h"
#include "test-and-fit-bits.h"
#include "prepare-sample.h"
#include "harness.h"
#include "independent.h"
#include "residual-tests.h"
#include "weakest-chips.h"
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

/* The first device gets another response, which differs at one position. */
static void add_response(sample *s, pb_enrolment enrolment, size_t position)
{
    const size_t bytes = 8 * pb_words(s->fleet.bits);
    s->fleet.device->other[enrolment] =
        memcpy(pb_alloc(bytes, 1), s->fleet.device->response, bytes);
    pb_flip(s->fleet.device->other[enrolment], position, true);
}

/* The last `copies` devices are taken for copies of the first. */
static void gather(sample *s, size_t copies, pb_sampling how)
{
    PB_OWNED size_t *original = pb_alloc(s->fleet.devices, sizeof *original);
    for (size_t d = 0; d + copies < s->fleet.devices; d++) {
        original[d] = d;
    }
    how.original = original;
    ck_assert(pb_alias_of_fleet(&s->fleet, &s->alias) &&
              pb_gather(&(pb_population){.alias = &s->alias, .fleet = &s->fleet}, &how, &s->e));
}

/* The key has so many cells, from that position on and at that step. */
static void diagnose(sample *s, size_t first, size_t cells, size_t step)
{
    PB_OWNED size_t *position = pb_alloc(cells, sizeof *position);
    for (size_t i = 0; i < cells; i++) {
        position[i] = first + i * step;
    }
    PB_OWNED pb_layout *layout = pb_layout_of(position, cells);
    gather(s, 0, (pb_sampling){.enrol = 0});
    ck_assert(pb_diagnose(&s->e,
                          &(pb_store){&(pb_code){.n = cells}, 1, cells, .layout = layout},
                          PB_TESTS_ONLY, &s->d));
}

START_TEST(the_views_have_the_distinct_devices_with_and_without_their_ties)
{
    PB_AUTO(sample_free) sample s = fair(12, 64);
    add_response(&s, PB_ALL_BUT_LAST, 0);
    gather(&s, 2, (pb_sampling){.enrol = 0});
    unsigned others = 0, first = pb_bit(s.fleet.device->response, 0);
    for (size_t d = 1; d < 10; d++) {
        others += pb_bit(s.fleet.device[d].response, 0);
    }
    ck_assert(s.e.views == 2 && s.e.copies == 2 && s.e.devices == 10);
    ck_assert(s.e.view[0].ones[0] == others + first && s.e.view[1].ones[0] == others + !first);
    ck_assert(pb_view_of(&s.e, &s.d, &pb_independent, 1).fleet == s.e.fleet + 1);
}
END_TEST

/* The devices have 6 readouts, and the source was read with --enrol 4. */
START_TEST(the_views_are_those_of_the_enrolment)
{
    static const struct {
        size_t enrol;
        bool trust, unseen;
        const char *views;
    } cases[] = {{0, false, false, "012"}, {0, true, false, "01"},  {1, false, false, "2"},
                 {4, false, false, "34"},  {6, false, false, "01"}, {3, false, true, "012"},
                 {7, false, true, "012"}};
    for (size_t c = 0; c < PB_LENGTH(cases); c++) {
        PB_AUTO(sample_free) sample s = fair(3, 64);
        for (size_t i = 0; i < 3; i++) {
            s.fleet.device[i].readouts = 6;
        }
        for (pb_enrolment e = PB_ALL_BUT_LAST; e < PB_ENROLMENTS; e++) {
            add_response(&s, e, e);
        }
        gather(&s, 0,
               (pb_sampling){.enrol = cases[c].enrol, .some = 4, .trust = cases[c].trust});
        ck_assert(s.e.views == strlen(cases[c].views) && s.e.unseen == cases[c].unseen);
        for (size_t v = 0; v < s.e.views; v++) {
            const size_t e = (size_t)(cases[c].views[v] - '0');
            ck_assert(s.e.enrolment[v] == e &&
                      (e == 0 || s.e.view[v].ones[e] != s.alias.ones[e]));
        }
    }
}
END_TEST

/* The last case lies in the second piece of the dump. */
START_TEST(dependence_beyond_the_key_counts)
{
    for (int kind = 0; kind < 3; kind++) {
        const size_t bits = kind == 2 ? 8191 : 16381, back = kind == 0 ? 5000 : 1;
        PB_AUTO(sample_free) sample s = fair(kind == 2 ? 300 : 6, bits);
        link_bits(&s.fleet, 5000, bits, back, kind ? 1 : 0.06, kind > 0);
        diagnose(&s, 0, 128, 1);
        ck_assert(s.d.symptom.test == (kind ? &pb_contexts : &pb_distances) && s.d.fitted);
        ck_assert((pb_excessive_rest(&s.e, &s.d) != NULL) == (kind > 0));
    }
}
END_TEST

START_TEST(dependence_that_a_long_dump_dilutes_is_found_in_the_cells)
{
    for (size_t step = 1; step <= 5; step += 4) {
        PB_AUTO(sample_free) sample s = fair(10, 32771);
        for (size_t i = 7; i < 256; i++) {
            link_bits(&s.fleet, 30000 + i * step, 30001 + i * step, 7 * step, 0.25, false);
        }
        diagnose(&s, 30000, 256, step);
        const pb_structure *found =
            &s.d.of[0][step > 1 ? PB_OF_CELLS : PB_OF_SPAN].fit.structure;
        ck_assert(!s.e.around->symptom.test && s.d.symptom.test == &pb_distances);
        ck_assert(found->lags == 1 && *found->distance == 7);
        NEAR(*found->weight, 0.25, 0.06);
    }
}
END_TEST

START_TEST(one_tie_is_found_and_stands_for_the_pairs_that_were_not_searched)
{
    for (size_t span = 500; span <= 7500; span *= 15) {
        PB_AUTO(sample_free) sample s = fair(60, span);
        link_bits(&s.fleet, 400, 401, 300, 1, false);
        diagnose(&s, 0, span, 1);
        const pb_ties *ties = &s.d.of[0]->rest.ties;
        ck_assert(s.d.symptom.test == &pb_tied_pairs && ties->tie->child == 400 &&
                  (ties->bits < span) == (span > 500));
        NEAR(1 + ties->unseen / (double)ties->count, pow((double)span / (double)ties->bits, 2),
             1e-9);
    }
}
END_TEST

/* Every other chip has a pattern of period 12, and the key starts in the middle of a period. */
START_TEST(a_short_key_learns_from_the_dump_in_each_view)
{
    PB_AUTO(sample_free) sample s = fair(8, 16000);
    for (size_t at = 0; at < 4 * s.fleet.bits; at++) {
        uint64_t *x = s.fleet.device[at % 4 * 2].response;
        pb_flip(x, at / 4, pb_bit(x, at / 4) != (at / 4 % 12 < 5) && uniform() < 0.2);
    }
    link_bits(&s.fleet, 7, 16000, 7, 0.05, false);
    add_response(&s, PB_ONE_READOUT, 0);
    diagnose(&s, 1003, 64, 1);
    for (size_t v = 0; v < 2; v++) {
        const pb_fit *own = &s.d.of[v][PB_OF_SPAN].fit, *dump = &s.d.of[v][PB_OF_DUMP].fit;
        ck_assert(own->bits == 64 && own->structure.lags == 1 && *own->structure.distance == 7);
        NEAR(dump->feature[PB_LAG].mean, 0.05, 0.01);
        ck_assert(dump->feature[PB_SHIFT].noise < own->feature[PB_SHIFT].noise / 10);
        const double size = dump->size[0][PB_PERIODIC];
        for (size_t i = 0; i < 12; i++) {
            NEAR(size * pb_feature(dump, PB_PERIODIC, i), (1003 + i) % 12 < 5 ? 0.058 : -0.042,
                 0.02);
        }
    }
}
END_TEST

int main(void)
{
    return run_tests(the_views_have_the_distinct_devices_with_and_without_their_ties,
                     the_views_are_those_of_the_enrolment, dependence_beyond_the_key_counts,
                     dependence_that_a_long_dump_dilutes_is_found_in_the_cells,
                     one_tie_is_found_and_stands_for_the_pairs_that_were_not_searched,
                     a_short_key_learns_from_the_dump_in_each_view, NULL);
}
