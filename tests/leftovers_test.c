/* The tests for what a model leaves over, each against the size of a planted effect. */
#include "bit-alias.h"
#include "bitset.h"
#include "chip-similarity.h"
#include "harness.h"
#include "quality-checks.h"
#include "residual-tests.h"
#include "residuals.h"
#include "scrambled-bits.h"
#include "dump-part.h"
#include "examine-part.h"
#include "test-table.h"
#include "written-memory.h"

typedef struct {
    pb_fleet fleet;
    pb_alias alias;
    pb_residuals *r;
    pb_similarity *k;
} sample;

static void sample_free(sample *s)
{
    free(s->k);
    free(s->r);
    pb_alias_free(&s->alias);
    pb_fleet_free(&s->fleet);
}

static sample biased(double bias, size_t devices, size_t bits)
{
    return (sample){.fleet = even_fleet(bias, bits, devices)};
}

static void take_residuals(sample *s)
{
    ck_assert(pb_alias_of_fleet(&s->fleet, &s->alias));
    s->r = pb_residuals_of(&s->fleet, s->alias.p, s->fleet.bits, 1024);
    ck_assert(s->r);
    s->k = pb_similarity_of(s->r, 128);
    ck_assert(s->k);
}

static double left_by(const pb_test *test, const sample *s, size_t distance)
{
    double value;
    const pb_trial trial = {s->r, &s->alias, .lags = distance > 0, .distance = &distance};
    return test->run(&trial, test->level, &value);
}

static const pb_test *symptom_of(const sample *s)
{
    PB_AUTO(pb_examined_free) pb_examined x = {.thorough = false};
    ck_assert(pb_cut_part(&s->fleet, 0, s->fleet.bits, NULL, &x.part) && pb_test_part(&x, 1));
    return x.symptom.test;
}

static void set_bit(const pb_device *d, size_t i, bool value)
{
    pb_flip(d->response, i, value != pb_bit(d->response, i));
}

START_TEST(independent_bits_leave_nothing)
{
    for (size_t devices = 4; devices <= 128; devices *= 2) {
        PB_AUTO(sample_free) sample s = biased(devices % 3 == 1 ? 0.5 : 0.7, devices, 2048);
        take_residuals(&s);
        ck_assert(left_by(&pb_uneven_weights, &s, 1) == 0 &&
                  left_by(&pb_further_distances, &s, 0) == 0 && !symptom_of(&s));
    }
}
END_TEST

/* One position has no other to be correlated with, so its squares are exactly those of chance.
 */
START_TEST(one_position_gives_the_squares_of_chance)
{
    for (size_t devices = 5; devices < 12; devices++) {
        PB_AUTO(sample_free) sample s = biased(0, devices, 1);
        take_residuals(&s);
        for (size_t d = 0; d < devices; d++) {
            *pb_residual_row(s.r, d) = (float)gaussian();
        }
        free(s.k);
        s.k = pb_similarity_of(s.r, devices);
        ck_assert(s.k);
        double squares = 0;
        for (size_t d = 0; d < devices; d++) {
            double row = 0;
            for (size_t e = 0; e < devices; e++) {
                row += s.k->g[d * devices + e];
                squares += pow(s.k->g[d * devices + e], 2) / 2;
            }
            NEAR(row, 0, 1e-9);
        }
        NEAR(squares, (double)(devices * (devices - 3)) / 2, 1e-3);
        NEAR(s.k->bits, 1, 1e-9);
    }
}
END_TEST

START_TEST(the_excess_of_kinship_is_the_share_of_twins)
{
    for (size_t twins = 64; twins <= 512; twins *= 8) {
        PB_AUTO(sample_free) sample s = biased(0.5, 128, 1024);
        link_bits(&s.fleet, 1024 - twins, 1024, 512, 1, false);
        take_residuals(&s);
        NEAR(pb_similarity_excess(s.k, 0, 2e-4), 2 * (double)twins / 1024, 0.06);
        ck_assert(left_by(&pb_similar_chips, &s, 0) > 0 && left_by(&pb_tied_pairs, &s, 0) > 0);
    }
}
END_TEST

/* Chances move by 0.1 up or down, with a sign for each position and for each device. */
START_TEST(a_shared_pattern_is_taken_out_whole)
{
    enum { DEVICES = 40, BITS = 2048 };
    PB_AUTO(sample_free) sample s = biased(0.5, DEVICES, BITS);
    for (size_t i = 0; i < BITS; i++) {
        for (size_t d = 0, sign = below(2); d < DEVICES; d++) {
            set_bit(s.fleet.device + d, i, uniform() < (d % 2 == sign ? 0.6 : 0.4));
        }
    }
    take_residuals(&s);
    double v[DEVICES], alike = 0;
    NEAR(pb_take_pattern(s.k, v) / (DEVICES * BITS), 0.01, 0.001);
    for (size_t d = 0; d < DEVICES; d++) {
        alike += (d % 2 ? v[d] : -v[d]) / sqrt(DEVICES);
    }
    NEAR(fabs(alike), 1, 0.02);
    NEAR(s.k->freedom, DEVICES * (DEVICES - 3) / 2.0 - (DEVICES - 1), 1e-9);
    ck_assert(pb_similarity_excess(s.k, 1, 2e-4) == 0 && pb_take_pattern(s.k, v) == 0);
}
END_TEST

/* A third of the bits move by half the chance of the link, so a context moves by a sixth. */
START_TEST(a_parity_shows_in_its_context)
{
    for (size_t back = 1; back <= 40; back += 39) {
        PB_AUTO(sample_free) sample s = biased(0.5, 100, 2048);
        link_bits(&s.fleet, 42, 2048, back, 0.3, true);
        take_residuals(&s);
        const double square = pow(0.3 / 6, 2), near = left_by(&pb_contexts, &s, 0);
        NEAR(pb_leftover_in_contexts(s.r, (size_t[]){back, back + 1}, 2, 0, 2e-4), square,
             0.2 * square);
        NEAR(near, back == 1 ? square : 0, 0.2 * square);
        NEAR(left_by(&pb_scrambler, &s, 0), square, 0.2 * square);
        ck_assert(symptom_of(&s) == (back == 1 ? &pb_contexts : &pb_scrambler));
    }
}
END_TEST

/* A copy moves its chance by 1/2. A quarter of the positions are copies. */
START_TEST(copies_at_some_positions_count_in_full)
{
    for (size_t devices = 8; devices <= 64; devices *= 8) {
        PB_AUTO(sample_free) sample s = biased(0.5, devices, 8192);
        link_bits(&s.fleet, 6144, 8192, 4096, 1, false);
        take_residuals(&s);
        NEAR(left_by(&pb_uneven_weights, &s, 4096), 0.25 / 4, 0.005);
    }
}
END_TEST

START_TEST(correlation_counts_at_one_distance_and_spread_over_many)
{
    PB_AUTO(sample_free) sample one = biased(0.5, 16, 8192);
    link_bits(&one.fleet, 4096, 8192, 4096, 0.4, false);
    take_residuals(&one);
    NEAR(left_by(&pb_further_distances, &one, 0), 0.2 * 0.2 / 2, 0.002);

    enum { LAGS = 150, BITS = 16384 };
    PB_AUTO(sample_free) sample many = biased(0.5, 32, BITS), source = biased(0.5, 32, BITS);
    for (size_t d = 0; d < 32; d++) {
        for (size_t i = 0; i < BITS; i++) {
            const size_t back = i % 2 || i / 2 < LAGS ? 0 : 1 + 2 * below(LAGS);
            set_bit(many.fleet.device + d, i,
                    pb_bit(source.fleet.device[d].response, i - back));
        }
    }
    take_residuals(&many);
    /* Copies of the same bit add a third, at even distances. */
    const double correlation = 0.5 / LAGS;
    NEAR(left_by(&pb_further_distances, &many, 0),
         4.0 / 3 * LAGS * correlation * correlation / 4, 6e-5);
}
END_TEST

START_TEST(a_stretch_is_found_in_one_device_in_two_and_in_all)
{
    PB_AUTO(sample_free) sample s = biased(0.5, 8, 64 * 100 + 7);
    const pb_device *d = s.fleet.device;
    for (size_t w = 0; w < 5; w++) {
        d[3].response[w] = 0xdeadbeef;
        d[5].response[20 + w] = d[1].response[20 + w];
        d[5].response[27 + w] = d[1].response[27 + w];
        for (size_t other = 1; other < 8; other++) {
            d[other].response[95 + w] = d[0].response[95 + w];
        }
    }
    d[2].response[50] = d[4].response[50];
    size_t count;
    PB_OWNED pb_stretch *found = pb_find_stretches(&s.fleet, s.fleet.bits, &count);
    ck_assert(found && count == 3);
    const pb_stretch planted[] = {{0, 320, false}, {1280, 2048, false}, {6080, 6407, true}};
    for (size_t i = 0; i < count; i++) {
        ck_assert(found[i].from == planted[i].from && found[i].to == planted[i].to &&
                  found[i].by_all == planted[i].by_all);
    }
    ck_assert(symptom_of(&s) == &pb_written_memory);
    /* A part that ends just inside a stretch still has it cut out, with the word before. */
    PB_AUTO(pb_part_free) pb_part part = {.origin = 0};
    ck_assert(pb_cut_part(&s.fleet, 1001, 290, NULL, &part) && part.written);
    for (size_t i = 0; i < 290; i++) {
        const bool written = 1001 + i >= 1280 - 64;
        ck_assert(pb_is_written(part.written, i) == written &&
                  pb_bit(part.fleet.device[5].response, i) ==
                      (!written && pb_bit(d[5].response, 1001 + i)));
    }
}
END_TEST

START_TEST(uniqueness_is_the_mean_distance_of_all_pairs)
{
    PB_AUTO(sample_free) sample s = biased(0.7, 9, 100);
    double differing = 0;
    for (size_t d = 0; d < 9; d++) {
        for (size_t e = 0; e < d; e++) {
            for (size_t i = 0; i < 100; i++) {
                differing += pb_bit(s.fleet.device[d].response, i) !=
                             pb_bit(s.fleet.device[e].response, i);
            }
        }
    }
    NEAR(pb_quality_of(&s.fleet).uniqueness, differing / (36 * 100), 1e-12);
}
END_TEST

int main(void)
{
    return run_tests(independent_bits_leave_nothing, one_position_gives_the_squares_of_chance,
                     the_excess_of_kinship_is_the_share_of_twins,
                     a_shared_pattern_is_taken_out_whole, a_parity_shows_in_its_context,
                     copies_at_some_positions_count_in_full,
                     correlation_counts_at_one_distance_and_spread_over_many,
                     a_stretch_is_found_in_one_device_in_two_and_in_all,
                     uniqueness_is_the_mean_distance_of_all_pairs, NULL);
}
