/* The test of independence: its level, and its power against planted faults. */
#include "bitset.h"
#include "fleet.h"
#include "harness.h"
#include "independence.h"
#include "min-entropy.h"

static pb_independence examine(const pb_fleet *fleet)
{
    pb_independence test;
    ck_assert(pb_test_independence(fleet, &test, NULL));
    return test;
}

START_TEST(independence_has_few_false_alarms)
{
    static const size_t shape[][2] = {{3, 200}, {21, 64}, {60, 256}, {200, 16}};
    size_t alarms = 0;
    for (int trial = 0; trial < 800; trial++) {
        double p[256];
        random_biases(p, 256);
        for (size_t i = 0; trial % 5 == 0 && i < 256; i++) {
            p[i] = 0.99;
        }
        PB_AUTO(pb_fleet_free)
        pb_fleet fleet = random_fleet(p, shape[trial % 4][1], shape[trial % 4][0]);
        alarms += examine(&fleet).p_value < 0.01;
    }
    ck_assert_uint_le(alarms, 8);

    /* Eight lone ones on six of 200 devices: chance does that once in 160 times, and
       chi-squared would say once in 40000. */
    PB_AUTO(pb_fleet_free) pb_fleet rare = random_fleet((double[8]){0}, 8, 200);
    for (size_t i = 0; i < 8; i++) {
        pb_flip(rare.device[i % 6].response, i, true);
    }
    NEAR(examine(&rare).ratio_p[0], 0.0065, 0.0045);
}
END_TEST

START_TEST(independence_finds_planted_faults)
{
    enum { BITS = 1000, DEVICES = 30 };
    PB_OWNED double *p = pb_constant_block(0.5, BITS);
    static const size_t lags[] = {1, 37, 256, 701};
    for (size_t l = 0; l < PB_LENGTH(lags); l++) {
        PB_AUTO(pb_fleet_free) pb_fleet fleet = random_fleet(p, BITS, DEVICES);
        for (size_t at = 0; at < DEVICES * (BITS - lags[l]);
             at++) { /* copy or invert an eighth */
            uint64_t *x = fleet.device[at % DEVICES].response;
            const size_t i = at / DEVICES;
            pb_flip(x, i + lags[l],
                    !below(8) && (pb_bit(x, i) ^ pb_bit(x, i + lags[l]) ^ l % 2));
        }
        const pb_independence test = examine(&fleet);
        ck_assert(test.p_value < 0.01 && test.distance == lags[l]);
    }
    for (size_t kind = 0; kind < 2; kind++) { /* half the devices lean, or lean harder */
        pb_fleet half[2];
        pb_device device[2 * DEVICES];
        for (size_t h = 0; h < 2; h++) {
            for (size_t i = 0; i < BITS; i++) {
                p[i] = kind && i % 2 ? 0.3 - 0.05 * (double)h : 0.7 + 0.05 * (double)h;
            }
            half[h] = random_fleet(p, BITS, DEVICES);
            memcpy(device + h * DEVICES, half[h].device, DEVICES * sizeof *device);
        }
        const pb_independence test =
            examine(&(pb_fleet){PB_LENGTH(device), BITS, device, .dump = NULL});
        ck_assert(test.p_value < 0.01 && test.ratio_p[kind] < 0.002 && test.distance == 0);
        NEAR(test.ratio[kind], 1 + BITS * 0.025 * 0.025 / 0.2, 1.2);
        pb_fleet_free(half);
        pb_fleet_free(half + 1);
    }
}
END_TEST

int main(void)
{
    return run_tests(independence_has_few_false_alarms, independence_finds_planted_faults,
                     NULL);
}
