#include "bitset.h"
#include "code.h"
#include "fleet.h"
#include "min-entropy.h"
#include "reference.h"
#include "support.h"

static unsigned short state[3] = {1, 2, 3};

void reseed(uint64_t seed)
{
    state[0] = 0x330e;
    state[1] = (unsigned short)seed;
    state[2] = (unsigned short)(seed >> 16);
}

double uniform(void)
{
    return erand48(state);
}

size_t below(size_t limit)
{
    return (size_t)(uniform() * (double)limit);
}

double gaussian(void)
{
    const double radius = sqrt(-2 * log(1 - uniform()));
    return radius * cos(2 * M_PI * uniform());
}

void random_biases(double *p, size_t n)
{
    const size_t kind = below(5);
    for (size_t i = 0; i < n; i++) {
        p[i] = kind == 0   ? 0.5 + 0.1 * (uniform() - 0.5)
               : kind == 1 ? (double)below(8) / 7
                           : uniform();
        p[i] = kind == 2 && below(3) == 0 ? (double)below(3) / 2 : p[i];
    }
}

size_t list_words(const pb_code *code, uint64_t *word)
{
    size_t count = code->linear ? 1 : 0;
    word[0] = 0;
    for (size_t row = 0; row < code->count; row++) {
        const size_t known = code->linear ? count : 1;
        for (size_t i = 0; i < known; i++) {
            word[count++] = (code->linear ? word[i] : 0) ^ code->rows[row * code->width];
        }
    }
    return count;
}

pb_code *random_code(size_t n, size_t rows, bool linear)
{
    static uint64_t word[1 << 16];
    pb_code *code = pb_code_new(n, rows, SIZE_MAX);
    code->linear = linear;
    code->k = linear ? (double)rows : log2((double)rows);
    for (code->count = 0; code->count < rows;) {
        const size_t count = list_words(code, word);
        const uint64_t next = below((size_t)1 << n);
        bool fresh = true;
        for (size_t i = 0; i < count; i++) {
            fresh = fresh && word[i] != next;
        }
        code->rows[code->count] = next;
        code->count += fresh;
    }
    return code;
}

long double binomial(size_t k, size_t n, long double p)
{
    return expl(lgammal(n + 1) - lgammal(k + 1) - lgammal(n - k + 1)) * powl(p, k) *
           powl(1 - p, n - k);
}

double chance_of(const double *p, size_t n, uint64_t x)
{
    double product = 1;
    for (size_t i = 0; i < n; i++) {
        product *= x >> i & 1 ? p[i] : 1 - p[i];
    }
    return product;
}

double brute_entropy(const pb_code *code, const double *p, uint64_t mask)
{
    static uint64_t word[1 << 16];
    static double chance[1 << 18];
    const size_t count = list_words(code, word), size = (size_t)1 << code->n;
    chance[0] = 1;
    for (size_t i = 0, half = 1; i < code->n; i++, half *= 2) {
        const double one = mask >> i & 1 ? p[i] : 0.5; /* a fair bit tells nothing */
        for (size_t x = 0; x < half; x++) {
            chance[half + x] = chance[x] * one;
            chance[x] *= 1 - one;
        }
    }
    long double sum = 0;
    for (size_t y = 0; y < size; y++) {
        double best = 0;
        for (size_t w = 0; w < count; w++) {
            best = chance[y ^ word[w]] > best ? chance[y ^ word[w]] : best;
        }
        sum += best;
    }
    return (double)-log2l(sum / count);
}

typedef struct {
    long double chance, count;
} class;

static int falling(const void *left, const void *right)
{
    const class *a = left, *b = right;
    return (a->chance < b->chance) - (a->chance > b->chance);
}

static double top_mass(class *all, size_t size, long double m)
{
    long double mass = 0;
    qsort(all, size, sizeof *all, falling);
    for (size_t i = 0; i < size && m > 0; i++) {
        mass += fminl(m, all[i].count) * all[i].chance;
        m -= all[i].count;
    }
    free(all);
    return (double)-log2l(mass);
}

double brute_top_mass(const double *p, size_t n, double m)
{
    const size_t size = (size_t)1 << n;
    class *all = pb_alloc(size, sizeof *all);
    for (size_t x = 0; x < size; x++) {
        all[x] = (class){chance_of(p, n, x), 1};
    }
    return top_mass(all, size, m);
}

double two_bias_top_mass(double p, size_t count, double other, size_t others, double log_m)
{
    class *all = pb_alloc((count + 1) * (others + 1), sizeof *all), *at = all;
    class first = {powl(p, count), 1};
    for (size_t i = 0; i <= count; i++) {
        class both = {first.chance * powl(other, others), first.count};
        for (size_t j = 0; j <= others; j++) {
            *at++ = both;
            both =
                (class){both.chance * (1 - other) / other, both.count * (others - j) / (j + 1)};
        }
        first = (class){first.chance * (1 - p) / p, first.count * (count - i) / (i + 1)};
    }
    return top_mass(all, (size_t)(at - all), exp2l(log_m));
}

void brute_rank(const double *score, const size_t *sizes, size_t rows, const size_t *key,
                double rank[2])
{
    size_t keys = 1;
    double mine = 0;
    for (size_t row = 0, start = 0; row < rows; start += sizes[row++]) {
        keys *= sizes[row];
        mine += score[start + key[row]];
    }
    rank[0] = 1;
    rank[1] = 0;
    PB_OWNED double *total = pb_alloc(keys, sizeof *total);
    for (size_t row = 0, start = 0, known = 1; row < rows;
         known *= sizes[row], start += sizes[row++]) {
        for (size_t v = sizes[row]; v-- > 0;) {
            for (size_t i = 0; i < known; i++) {
                total[v * known + i] = total[i] + score[start + v];
            }
        }
    }
    for (size_t i = 0; i < keys; i++) {
        rank[0] += total[i] > mine + 1e-10;
        rank[1] += total[i] >= mine - 1e-10;
    }
}

pb_fleet random_fleet(const double *p, size_t bits, size_t devices)
{
    const pb_fleet fleet = {devices, bits, pb_alloc(devices, sizeof(pb_device)), .dump = NULL};
    for (size_t d = 0; d < devices; d++) {
        fleet.device[d].response = pb_alloc((bits + 63) / 64, sizeof(uint64_t));
        for (size_t i = 0; i < bits; i++) {
            fleet.device[d].response[i / 64] |= (uint64_t)(uniform() < p[i]) << i % 64;
        }
    }
    return fleet;
}

pb_fleet even_fleet(double bias, size_t bits, size_t devices)
{
    PB_OWNED double *p = pb_constant_block(bias, bits);
    return random_fleet(p, bits, devices);
}

void link_bits(pb_fleet *fleet, size_t from, size_t to, size_t back, double chance, bool parity)
{
    for (const pb_device *d = fleet->device; d < fleet->device + fleet->devices; d++) {
        for (size_t i = from; i < to; i += parity ? 3 : 1) {
            const bool wanted =
                pb_bit(d->response, i - back) ^ (parity && pb_bit(d->response, i - back - 1));
            pb_flip(d->response, i, uniform() < chance && wanted != pb_bit(d->response, i));
        }
    }
}
