/* The whole way from files and options to the verdict, against a truth that goes through every
   response. The options are drawn at random, in all combinations. */
#include <sys/mman.h>
#include <unistd.h>

#include "code-name.h"
#include "harness.h"
#include "pufbound.h"
#include "reference.h"

enum { MOST_BITS = 16, FILES = 2 };
typedef struct {
    pufbound_options *options;
    char said[600], path[FILES][32];
    FILE *file[FILES];
    /* The population, in the order of the file. */
    size_t bits, distance;
    double p[MOST_BITS], correlation;
    /* The key store. */
    pb_code *code;
    size_t copies, blocks, cells, cell[MOST_BITS]; /* the cells that it takes, in order */
    bool pairs, whole;
    double loss;
    bool equal, measured, tight; /* the last: the verdict should be the truth */
} trial;

static void set(trial *t, const char *name, const char *value)
{
    const size_t at = strlen(t->said);
    snprintf(t->said + at, sizeof t->said - at, " --%s %s", name, value ? value : "");
    ck_assert(pufbound_set(t->options, name, value, NULL));
}

static void set_number(trial *t, const char *name, double number)
{
    char text[32];
    snprintf(text, sizeof text, "%.17g", number);
    set(t, name, text);
}

static FILE *new_file(trial *t, size_t which)
{
    const int descriptor = memfd_create("input", 0);
    snprintf(t->path[which], sizeof t->path[which], "/proc/self/fd/%d", descriptor);
    return t->file[which] = fdopen(descriptor, "w");
}

static double chance_in(const trial *t, uint64_t x)
{
    double product = 1;
    for (size_t i = 0; i < t->bits; i++) {
        const bool follows = t->distance && i >= t->distance;
        const double one =
            t->p[i] +
            (follows ? t->correlation * ((double)(x >> (i - t->distance) & 1) - t->p[i]) : 0);
        product *= x >> i & 1 ? one : 1 - one;
    }
    return product;
}

/* ---- The truth ---- */

/* The bits of the blocks in code order, and the mask. False if the response keeps too few. */
static bool enrol(const trial *t, uint64_t x, uint64_t *used, uint64_t *mask)
{
    const size_t n = t->code->n, outer = n / t->copies;
    uint64_t kept = 0;
    size_t count = 0;
    *used = *mask = 0;
    for (size_t c = 0; c + t->pairs < t->cells && count < n * t->blocks; c += 1 + t->pairs) {
        if (!t->pairs || (x >> t->cell[c] & 1) != (x >> t->cell[c + 1] & 1)) {
            kept |= (x >> t->cell[c] & 1) << count++;
            *mask |= (uint64_t)t->pairs << c / 2;
        }
    }
    for (size_t i = 0; i < n * t->blocks; i++) {
        const size_t place = i % t->copies * t->blocks * outer + i / t->copies;
        *used |= (kept >> (t->whole ? place : i) & 1) << i;
    }
    return count == n * t->blocks;
}

/* For each mask and each coset, the attacker names the likeliest member. */
static double truth(const trial *t)
{
    static double joint[1 << MOST_BITS], best[1 << MOST_BITS];
    uint64_t word[256], used, mask;
    const size_t words = list_words(t->code, word), n = t->code->n, length = n * t->blocks;
    const size_t size = (size_t)1 << (length + (t->pairs ? t->cells / 2 : 0));
    double enough = 0, guessed = 0;
    memset(joint, 0, size * sizeof *joint);
    memset(best, 0, size * sizeof *best);
    for (uint64_t x = 0; x >> t->bits == 0; x++) {
        if (enrol(t, x, &used, &mask)) {
            joint[mask << length | used] += chance_in(t, x);
        }
    }
    for (uint64_t at = 0; at < size; at++) {
        uint64_t coset = at;
        for (size_t j = 0; j < t->blocks; j++) {
            for (size_t w = 0; w < words; w++) {
                const uint64_t other = (coset & ~((((uint64_t)1 << n) - 1) << j * n)) |
                                       (((at >> j * n) ^ word[w]) & (((uint64_t)1 << n) - 1))
                                           << j * n;
                coset = other < coset ? other : coset;
            }
        }
        enough += joint[at];
        guessed += fmax(joint[at] - best[coset], 0);
        best[coset] = fmax(best[coset], joint[at]);
    }
    return fmax(-log2(guessed / enough) - t->loss, 0);
}

/* ---- Random requests ---- */

static void state_chain(trial *t)
{
    const double p = 0.3 + 0.5 * uniform();
    for (size_t i = 0; i < t->bits; i++) {
        t->p[i] = p;
    }
    set_number(t, "bias", p);
    set_number(t, "bits", (double)t->bits);
    if (below(3)) {
        set_number(t, "correlation", t->correlation = uniform() - 0.2);
        set_number(t, "distance", (double)(t->distance = 1 + below(4)));
    }
}

/* A Bit-Alias of true biases, of counts, or the readouts of a fleet, whose noise cancels. */
static void write_source(trial *t, size_t kind)
{
    static const size_t sizes[] = {2, 5, 12, 60, 400};
    const size_t devices = sizes[below(PB_LENGTH(sizes))];
    FILE *file = new_file(t, 0);
    fputs(kind == 0 ? "p\n" : kind == 1 ? "ones,devices\n" : "chip,response\n", file);
    for (size_t i = 0; i < t->bits; i++) {
        t->p[i] = t->equal && i ? t->p[0] : 0.05 + 0.9 * uniform();
        size_t ones = 0;
        for (size_t d = 0; kind == 1 && d < devices; d++) {
            ones += uniform() < t->p[i];
        }
        if (kind < 2) {
            fprintf(file, kind ? "%.0f,%zu\n" : "%.17g\n", kind ? (double)ones : t->p[i],
                    devices);
        }
    }
    for (size_t d = 0; kind == 2 && d < devices; d++) {
        char bits[MOST_BITS + 1] = "";
        for (size_t i = 0; i < t->bits; i++) {
            bits[i] = uniform() < t->p[i] ? '1' : '0';
        }
        for (size_t r = 0; r < 3; r++) {
            bits[r] ^= 1;
            fprintf(file, "chip%zu,%s\n", d, bits);
            bits[r] ^= 1;
        }
    }
    fflush(file);
    t->measured = kind > 0;
    if (kind < 2) {
        set(t, "alias", t->path[0]);
    }
}

static void choose_window(trial *t)
{
    const bool turned = t->bits % 8 == 0 && below(2);
    const size_t skip = below(2) ? below(3) : 0;
    if (turned) {
        set(t, "bit-order", "lsb");
    }
    set_number(t, "skip", (double)skip);
    for (t->cells = 0; skip + t->cells < t->bits; t->cells++) {
        t->cell[t->cells] = (skip + t->cells) ^ (turned ? 7 : 0);
    }
}

static void choose_positions(trial *t)
{
    size_t order[MOST_BITS], cell[MOST_BITS];
    FILE *file = new_file(t, 1);
    memcpy(cell, t->cell, sizeof cell);
    for (size_t i = 0; i < t->cells; i++) {
        const size_t other = below(i + 1);
        order[i] = i;
        order[i] = order[other];
        order[other] = i;
    }
    for (size_t i = 0; i < t->cells; i++) {
        fprintf(file, "%zu\n", order[i]);
        t->cell[i] = cell[order[i]];
    }
    fflush(file);
    set(t, "positions", t->path[1]);
}

static void choose_store(trial *t)
{
    static const struct {
        const char *name;
        size_t copies;
    } codes[] = {{"rep:2", 2},  {"rep:3", 3},   {"rep:5", 5},        {"bch:7,4", 1},
                 {"rm:1,3", 1}, {"bch:5,2", 1}, {"rep:2+bch:5,2", 2}};
    t->pairs = below(4) == 0;
    const size_t which = below(t->pairs ? 2 : PB_LENGTH(codes));
    t->code = pb_parse_code(codes[which].name, NULL);
    t->copies = codes[which].copies;
    t->blocks = 1 + below(t->cells / t->code->n / (t->pairs ? 2 : 1));
    t->whole = t->copies > 1 && below(3) == 0;
    const bool listed = below(3) == 0;
    set(t, "code", codes[which].name);
    set_number(t, "blocks", (double)t->blocks);
    if (t->pairs) {
        set(t, "debias", "vn");
    }
    if (t->whole) {
        set(t, "repeat", "whole");
    }
    if (listed) {
        choose_positions(t);
    } else if (!t->pairs && !t->whole && (t->code->n + 1) * t->blocks <= t->cells + 1) {
        set_number(t, "stride", (double)t->code->n + 1);
        for (size_t i = 0; i < t->code->n * t->blocks; i++) {
            t->cell[i] = t->cell[i + i / t->code->n];
        }
    }
}

/* Upper bounds, estimates and unsafe representatives are among the methods, and must not count.
 * IID is asked of a sample only where it is true, as a few chips cannot refute it. */
static void choose_claim(trial *t, bool readouts)
{
    static const char *const methods[] = {
        "exact",          "sphere",  "layered",  "grouping",    "nk",
        "nk-blockwise",   "attack",  "response", "monte-carlo", "folded-iid",
        "sampled-attack", "delvaux", "envelope", "holder"};
    static const char *const representatives[] = {"max", "min", "mean", "median"};
    const size_t count = below(2) ? 0 : 1 + below(3), model = below(6);
    for (size_t i = 0; i < count; i++) {
        set(t, "method", methods[t->distance && below(4) ? 12 + below(2) : below(12)]);
    }
    set(t, "representative", representatives[below(4)]);
    set(t, "width", "0.3");
    set(t, "precision", "0.5");
    if ((model == 0 && !t->distance && (t->equal || !t->measured)) ||
        (model == 1 && readouts)) {
        set(t, "model", model ? "dependent" : "iid");
    }
    set_number(t, "hash-loss", t->loss = below(2) ? uniform() : 0);
    if (t->measured) {
        set(t, "confidence", "0.999");
    }
    t->tight = count == 0 && !t->measured && !t->pairs && !t->distance;
}

/* ---- The property ---- */

/* Returns the number of confident rows that it has checked. */
static size_t check(const trial *t, const pufbound_report *report, double required)
{
    const double verdict = pufbound_verdict(report, 0), value = truth(t);
    const double at_most =
        pufbound_number(pufbound_row_at(report, PUFBOUND_VERDICTS, 0), "at_most");
    ck_assert_msg(!(verdict > value + 1e-9), "%g is above the truth %g for%s", verdict, value,
                  t->said);
    ck_assert_msg(!t->tight || verdict > value - 0.0101, "%g is below the truth %g for%s",
                  verdict, value, t->said);
    ck_assert_msg(t->measured || !(at_most < value - 1e-9),
                  "at most %g, but the truth is %g for%s", at_most, value, t->said);
    ck_assert(!(verdict < 0) && pufbound_met(report) == (verdict >= required));
    ck_assert_msg(isnan(verdict) || at_most >= verdict, "at most %g, but %g proved for%s",
                  at_most, verdict, t->said);
    size_t checked = 0;
    const pufbound_row *row;
    for (size_t i = 0; (row = pufbound_row_at(report, PUFBOUND_RESULTS, i)); i++) {
        const bool confident = !strcmp(pufbound_text(row, "kind"), "confident") &&
                               strcmp(pufbound_text(row, "model"), "iid") != 0;
        ck_assert_msg(!confident || pufbound_number(row, "entropy") <= value + 1e-9,
                      "the confident row is above the truth %g for%s", value, t->said);
        checked += confident;
    }
    return checked;
}

START_TEST(no_verdict_exceeds_the_truth)
{
    size_t given = 0, positive = 0, confident = 0;
    for (size_t round = 0; round < 400; round++) {
        reseed(round);
        trial t = {pufbound_options_new(), .bits = round % 8 ? 12 + below(2) : MOST_BITS};
        const size_t kind = below(4);
        t.equal = below(3) == 0;
        if (kind == 3) {
            state_chain(&t);
            for (; t.cells < t.bits; t.cells++) {
                t.cell[t.cells] = t.cells;
            }
        } else {
            write_source(&t, kind);
            choose_window(&t);
        }
        choose_store(&t);
        choose_claim(&t, kind == 2);
        const double required = below(4) ? uniform() : 0;
        set_number(&t, "require", required);
        pufbound_source *source =
            pufbound_read((const char *[]){t.path[0]}, kind == 2, t.options, NULL);
        ck_assert_msg(source, "cannot read%s", t.said);
        pufbound_report *report = pufbound_assess(source, t.options, NULL);
        ck_assert_msg(report || !t.tight, "refused%s", t.said);
        if (report) {
            confident += check(&t, report, required);
        }
        given += report != NULL;
        positive += pufbound_verdict(report, 0) > 0;
        pufbound_report_free(report);
        pufbound_source_free(source);
        pufbound_options_free(t.options);
        pb_code_free(&t.code);
        for (size_t f = 0; f < FILES; f++) {
            ck_assert(!t.file[f] || !fclose(t.file[f]));
        }
    }
    ck_assert_msg(given > 250 && positive > 100, "only %zu reports, and %zu above 0", given,
                  positive);
    ck_assert_uint_gt(confident, 50);
}
END_TEST

int main(void)
{
    return run_tests(no_verdict_exceeds_the_truth, NULL);
}
