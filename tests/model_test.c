#include "bitset.h"
#include "build-devices.h"
#include "code.h"
#include "code-offset.h"
#include "fleet.h"
#include "harness.h"
#include "majority-vote.h"
#include "min-entropy.h"
#include "pufbound.h"
#include "support.h"

START_TEST(pairs_compare_left_with_right)
{
    const double frequency[] = {5, 1, 4, 2, 7, 7, 7, 6}; /* four oscillators, two samples */
    uint64_t readout;
    pb_compare_pairs(frequency, 2, 2, 0, &readout);
    ck_assert_uint_eq(readout, 1);
    pb_compare_pairs(frequency, 2, 2, 1, &readout);
    ck_assert_uint_eq(readout, 2);
}
END_TEST

START_TEST(majority_matches_counting)
{
    double half[130];
    for (size_t i = 0; i < 130; i++) {
        half[i] = 0.5;
    }
    for (size_t readouts = 1; readouts < 20; readouts++) {
        PB_AUTO(pb_fleet_free) pb_fleet all = random_fleet(half, 130, readouts);
        PB_AUTO(pb_assembly_free) pb_assembly owner = {.tally.bits = 130};
        uint32_t ones[130];
        pb_count_ones(&all, ones);
        for (size_t r = 0; r < readouts; r++) {
            ck_assert(pb_tally_add(&owner.tally, all.device[r].response));
        }
        uint64_t response[3];
        pb_device device = {.response = response, .readouts = readouts};
        pb_majority(&owner.tally, &device);
        ck_assert(pb_keep_counts(&owner.tally, &device));
        const uint64_t *last = all.device[readouts - 1].response;
        ck_assert(pb_drop_last_readout(&owner.tally, last, &device) &&
                  (device.untied == NULL) == readouts % 2);
        for (size_t i = 0; device.untied && i < 130; i++) {
            ck_assert(pb_bit(device.untied, i) ==
                      (2 * (size_t)(ones[i] - pb_bit(last, i)) > readouts - 1));
        }
        free(device.untied);

        for (size_t i = 0; i < 130; i++) {
            ck_assert(pb_bit(response, i) == (2 * (size_t)ones[i] >= readouts));
            const size_t dissent = pb_min(ones[i], readouts - ones[i]);
            ck_assert_uint_eq(pb_minority_count(&device, i), dissent);
            device.errors -= dissent;
            device.splits -= 2 * (size_t)ones[i] == readouts;
        }
        ck_assert(!device.errors && !device.splits);
        free(device.counts);
        ck_assert_uint_eq(response[2] >> 2, 0);
    }
}
END_TEST

START_TEST(counts_match_counting_one_by_one)
{
    double p[70];
    random_biases(p, 70);
    p[9] = 1;
    PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, 70, 600);
    uint32_t ones[70];
    pb_count_ones(&fleet, ones);
    for (size_t i = 0; i < 70; i++) {
        for (size_t d = 0; d < fleet.devices; d++) {
            ones[i] -= pb_bit(fleet.device[d].response, i);
        }
        ck_assert_uint_eq(ones[i], 0);
    }
}
END_TEST

START_TEST(codes_have_their_distance)
{
    /* The length, dimension and distance of the textbooks, and the words of least weight. */
    static const struct {
        const char *spec;
        size_t n, k, distance, lightest;
    } known[] = {{"rep:5", 5, 1, 5, 1},        {"bch:7,4", 7, 4, 3, 7},
                 {"bch:15,5", 15, 5, 7, 15},   {"bch:15,7", 15, 7, 5, 18},
                 {"bch:31,6", 31, 6, 15, 31},  {"bch:31,16", 31, 16, 7, 155},
                 {"bch:63,7", 63, 7, 31, 63},  {"golay:23", 23, 12, 7, 253},
                 {"golay:24", 24, 12, 8, 759}, {"rm:1,5", 32, 6, 16, 62},
                 {"rm:2,5", 32, 16, 8, 620},   {"rep:3+bch:7,4", 21, 4, 9, 7}};
    static uint64_t word[1 << 16];
    for (size_t c = 0; c < PB_LENGTH(known); c++) {
        CODE(code, known[c].spec);
        ck_assert(code && code->n == known[c].n && code->k == known[c].k);
        size_t weights[65] = {0}, least = 1;
        for (size_t m = 0, count = list_words(code, word); m < count; m++) {
            uint64_t encoded;
            pb_encode(code, m, &encoded);
            ck_assert_uint_eq(encoded, word[m]);
            weights[__builtin_popcountll(word[m])]++;
        }
        while (!weights[least]) {
            least++;
        }
        ck_assert(weights[0] == 1 && least == known[c].distance &&
                  weights[least] == known[c].lightest);
        ck_assert(code->outer || code->corrects == (least - 1) / 2);
    }
}
END_TEST

START_TEST(bit_orders_are_as_documented)
{
    CODE(hamming, "bch:7,4");
    CODE(golay, "golay:24");
    CODE(muller, "rm:1,3");
    CODE(both, "rep:2+bch:7,4");
    ck_assert_uint_eq(hamming->rows[0], 0x0d);   /* 1011000: x^3 + x + 1, highest power first */
    ck_assert_uint_eq(golay->rows[0], 0x800ae3); /* 0xC75 mirrored, and the parity last */
    ck_assert_uint_eq(muller->rows[1], 0xaa);
    ck_assert_uint_eq(both->rows[0], 0xf3);
}
END_TEST

/* Every row of a long or shortened BCH code vanishes at alpha to alpha^2t. */
START_TEST(bch_rows_have_their_roots)
{
    static const struct {
        const char *spec;
        unsigned polynomial, t;
    } known[] = {{"bch:127,64", 0211, 10},    {"bch:255,131", 0435, 18},
                 {"bch:318,174", 01021, 17},  {"bch:1023,923", 02011, 10},
                 {"bch:2047,2014", 04005, 3}, {"bch:4095,4035", 010123, 5}};
    for (size_t c = 0; c < PB_LENGTH(known); c++) {
        CODE(code, known[c].spec);
        ck_assert(code && code->corrects == known[c].t);
        for (unsigned e = 1; e <= 2 * known[c].t; e++) {
            unsigned value = 0;
            for (size_t i = 0; i < code->n; i++) {
                for (unsigned j = 0; j < e; j++) {
                    value *= 2;
                    value = (value ^ known[c].polynomial) < value ? value ^ known[c].polynomial
                                                                  : value;
                }
                value ^= pb_bit(pb_row(code, code->count / 2), i);
            }
            ck_assert_uint_eq(value, 0);
        }
    }
}
END_TEST

START_TEST(scores_are_log_posteriors)
{
    for (int trial = 0; trial < 50; trial++) {
        PB_AUTO(pb_code_free) pb_code *code = random_code(9, 4, trial % 2);
        double p[9], cost[9], score[16];
        uint64_t word[16], x = below(512), likeliest = 0, helper;
        for (size_t i = 0; i < 9; i++) {
            p[i] = 0.05 + 0.9 * uniform();
            cost[i] = pb_cost(p[i]);
            likeliest |= (uint64_t)(p[i] > 0.5) << i;
        }
        const size_t count = list_words(code, word), message = below(count);
        pb_enrol(code, &x, message, &helper);
        ck_assert_uint_eq(helper, x ^ word[message]);
        pb_score_messages(code, cost, &likeliest, &helper, score);
        for (size_t m = 0; m < count; m++) {
            NEAR(score[m] - pb_min_entropy(p, 9), log2(chance_of(p, 9, helper ^ word[m])),
                 1e-10);
        }
    }
}
END_TEST

START_TEST(the_library_returns_errors)
{
    pufbound_error error;
    pufbound_result result;
    double failure;
    ck_assert(!pufbound_code_new("bch:63,8", &error) &&
              strstr(error.message, "bch:63,7 and bch:63,10"));
    pufbound_code *code = pufbound_code_new("rep:3", NULL);
    ck_assert(!pufbound_entropy(code, (double[]){0.5, NAN, 0.5}, 3, NULL, &result, &error));
    ck_assert(!pufbound_entropy(code, (double[]){0.5, 0.5}, 2, NULL, &result, NULL));
    ck_assert(
        !pufbound_entropy(code, (double[]){0.5, 0.6, 0.5}, 3, "delvaux", &result, &error));
    ck_assert(!pufbound_entropy(code, (double[]){0.5, 0.5, 0.5}, 3, "magic", &result, &error));
    ck_assert(!pufbound_failure(code, 0.7, 1, &failure, &error));
    ck_assert(
        pufbound_entropy(code, (double[]){0.75, 0.25, 0.75, 1}, 4, NULL, &result, &error));
    NEAR(result.entropy, -log2(27.0 / 32), 1e-12);
    ck_assert_str_eq(result.kind, "exact");
    pufbound_code_free(code);
}
END_TEST

int main(void)
{
    return run_tests(pairs_compare_left_with_right, majority_matches_counting,
                     counts_match_counting_one_by_one, codes_have_their_distance,
                     bit_orders_are_as_documented, bch_rows_have_their_roots,
                     scores_are_log_posteriors, the_library_returns_errors, NULL);
}
