#include "bit-alias.h"
#include "test-and-fit-bits.h"
#include "duplicate-chips.h"
#include "prepare-sample.h"
#include "fleet.h"
#include "harness.h"
#include "independent.h"
#include "method-interface.h"
#include "min-entropy.h"
#include "one-bias.h"
#include "support.h"
#include "verdict.h"

/* The verdict for a fleet, after the search for twins as a source would make it. */
static pb_verdict judge(const pb_fleet *fleet, const char *spec, const pb_model *model)
{
    CODE(code, spec);
    PB_AUTO(pb_alias_free) pb_alias alias = {0};
    PB_AUTO(pb_evidence_free) pb_evidence e = {0};
    PB_OWNED size_t *original = pb_alloc(fleet->devices, sizeof *original);
    pb_verdict v;
    ck_assert(pb_alias_of_fleet(fleet, &alias) && pb_find_duplicates(fleet, original) &&
              pb_gather(&(pb_population){.alias = &alias, .fleet = fleet},
                        &(pb_sampling){.original = original}, &e));
    ck_assert_uint_eq(e.copies, 0);
    const pb_store store = plain_store(code, fleet->bits / code->n);
    const pb_rules rules = {.model = model, .settings = PB_USUAL_SETTINGS, .lower_only = true};
    PB_AUTO(pb_diagnosis_free) pb_diagnosis d = {.fitted = false};
    ck_assert(pb_diagnose(&e, &store, PB_WITH_SIZES, &d) &&
              pb_choose_model(&store, &e, &d, &rules, &v) &&
              pb_judge(&store, &e, &d, &rules, NULL, &v, NULL));
    return v;
}

START_TEST(sound_fleets_keep_their_model)
{
    static const size_t shape[][2] = {{2, 300}, {5, 600}, {21, 96}, {80, 256}, {300, 24}};
    static const double bias[] = {0.5, 0.6, 0.9, 0.99};
    size_t denied = 0;
    for (size_t trial = 0; trial < 400; trial++) {
        const size_t *size = shape[trial % PB_LENGTH(shape)];
        PB_OWNED double *p = pb_constant_block(bias[trial % PB_LENGTH(bias)], size[1]);
        const pb_model *model = trial % 3 ? &pb_one_bias : &pb_independent;
        if (model == &pb_independent) {
            random_biases(p, size[1]);
        }
        PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, size[1], size[0]);
        denied += judge(&fleet, "rep:3", model).model != model;
    }
    ck_assert_uint_le(denied, 4);
}
END_TEST

/* Three devices say little about any one position, so these need the pools. */
START_TEST(unequal_biases_are_found_in_few_devices)
{
    enum { BITS = 2048 };
    double p[BITS];
    for (size_t kind = 0; kind < 3; kind++) {
        for (size_t i = 0; i < BITS; i++) {
            const bool high = kind == 0 ? i < BITS / 2 : kind == 1 ? i % 8 < 4 : below(2);
            p[i] = 0.5 + (high ? 1 : -1) * (kind == 2 ? 0.2 : 0.05);
        }
        PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, BITS, 3);
        ck_assert(judge(&fleet, "rep:3", &pb_one_bias).model == &pb_independent);
    }
}
END_TEST

START_TEST(twins_are_found_at_any_distance_if_equal)
{
    enum { DEVICES = PB_DUPLICATE_WINDOW + 100, BITS = 128 };
    PB_AUTO(pb_fleet_free) pb_fleet fleet = even_fleet(0.5, BITS, DEVICES);
    memcpy(fleet.device[DEVICES - 1].response, fleet.device[3].response, BITS / 8);
    memcpy(fleet.device[900].response, fleet.device[5].response, BITS / 8);
    fleet.device[900].response[0] ^= 0x1111;
    size_t original[DEVICES];
    ck_assert(pb_find_duplicates(&fleet, original));
    for (size_t d = 0; d < DEVICES; d++) {
        ck_assert_uint_eq(original[d], d == DEVICES - 1 ? 3 : d == 900 ? 5 : d);
    }
}
END_TEST

int main(void)
{
    return run_tests(sound_fleets_keep_their_model, unequal_biases_are_found_in_few_devices,
                     twins_are_found_at_any_distance_if_equal, NULL);
}
