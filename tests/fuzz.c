/* The libFuzzer entry point. PUFBOUND_FUZZ names the parser: a format, "guess", "json",
   "packed", "alias", "positions", "scores", "code" or "spec". The first two bytes of an input
   choose the options. */
#include "alias-file.h"
#include "bit-alias.h"
#include "build-devices.h"
#include "code.h"
#include "code-file.h"
#include "fleet.h"
#include "format-options.h"
#include "key-rank.h"
#include "open-file.h"
#include "option-table.h"
#include "other-readings.h"
#include "positions-file.h"
#include "pufbound.h"
#include "reader-notes.h"
#include "score-scale.h"
#include "scores-file.h"
#include "support.h"
#include "text-slices.h"
#include "try-reading.h"

#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static pb_input choose_input(const char *target, const uint8_t choice[2])
{
    static const char *const more[16] = {
        "",
        "",
        "",
        "",
        "--cells devices",
        "--cells readouts",
        "--word-bits 12",
        "--word-bits 128",
        "--device-column 1 --readout-column 2 --address-column 3",
        "--data-columns b*,a-c",
        "--ignore-columns 2 --first-line 2",
        "--separator comma",
        "--only a",
        "--address-base 10",
        "--files readouts",
        "--device-field 1"};
    pb_input input = {.stated = {.lines = (pb_meaning)(choice[0] % 5),
                                 .order = (pb_byte_order)(choice[0] / 5 % 3)},
                      .skip = choice[0] & 32 ? 3 : 0,
                      .bits = choice[0] & 64 ? 70 : 0};
    for (pb_format f = PB_BITS; f < PB_FORMATS; f++) {
        input.stated.format = strcmp(target, pb_formats[f].name) != 0 ? input.stated.format : f;
    }
    pb_extend(&input.stated, more[choice[1] % 16]);
    pb_extend(&input.stated, input.stated.format == PB_VOLTS ? "--threshold 0.5" : "");
    return input;
}

/* The whole way from a path to a fleet and its rivals. Each rival must then read. */
static void read_readouts(const char *target, pb_slice bytes, const uint8_t choice[2])
{
    const int descriptor = memfd_create("input", 0);
    char path[40];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    if (write(descriptor, bytes.at, pb_size(bytes)) != (ssize_t)pb_size(bytes)) {
        abort();
    }
    const char *paths[] = {path, path};
    const size_t count = choice[0] & 128 ? 2 : 1;
    const pb_input input = choose_input(target, choice);
    pb_rivals rivals = {.count = 0};
    for (size_t i = 0; i <= rivals.count; i++) {
        pb_input tried = input;
        pb_fleet fleet = {0};
        pb_error error;
        const bool ok =
            (i == 0 || pb_extend(&tried.stated, rivals.rival[i - 1].line)) &&
            pb_read_fleet(&tried, paths, count, &fleet, &(pb_input_summary){.shortest = 0},
                          i ? NULL : &rivals, &error);
        if (ok ? fleet.devices == 0 || fleet.bits == 0 : i > 0) {
            abort();
        }
        pb_fleet_free(&fleet);
    }
    close(descriptor);
}

static void read_alias(pb_file *file)
{
    pb_alias alias = {0};
    const size_t bits = pb_read_alias(file, &alias) ? alias.bits : 0;
    for (size_t i = 0; i < bits; i++) {
        if (!(alias.p[i] >= 0 && alias.p[i] <= 1)) {
            abort();
        }
    }
    pb_alias_free(&alias);
}

static void read_positions(pb_file *file)
{
    PB_OWNED size_t *position = NULL;
    size_t count = 0;
    const bool ok = pb_read_positions(file, 100, &position, &count);
    for (size_t i = 0; ok && i < count; i++) {
        if (position[i] >= 100) {
            abort();
        }
    }
}

static void read_scores(pb_file *file, const uint8_t choice[2])
{
    PB_AUTO(pb_scores_free) pb_scores s = {0};
    const size_t key[6] = {0};
    pufbound_interval rank;
    if (pb_read_scores(file, choice[1] % 4, &s) &&
        pb_rescale(file, (pb_scale)(choice[0] % 4), &s) && s.rows <= 6 && s.count < 40 &&
        pb_rank(s.value, s.sizes, s.rows, key, 0.1, &rank, NULL) &&
        !(rank.low >= 0 && rank.low <= rank.high + 1e-12)) {
        abort();
    }
}

static void read_spec(pb_slice text)
{
    char *spec = strndup(text.at, pb_min(pb_size(text), 100));
    /* These two would open files. */
    if (spec && !strcasestr(spec, "matrix") && !strcasestr(spec, "words")) {
        pufbound_code_free(pufbound_code_new(spec, NULL));
    }
    free(spec);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("PUFBOUND_FUZZ");
    if (size < 3 || !target) {
        return 0;
    }
    pb_error error;
    pb_notes notes = {0};
    pb_file file = {.name = "input",
                    .data = {(const char *)data + 2, (const char *)data + size},
                    .notes = &notes,
                    .error = &error};
    if (!strcmp(target, "alias")) {
        read_alias(&file);
    } else if (!strcmp(target, "positions")) {
        read_positions(&file);
    } else if (!strcmp(target, "scores")) {
        read_scores(&file, data);
    } else if (!strcmp(target, "spec")) {
        read_spec(file.data);
    } else if (!strcmp(target, "code")) {
        pb_code *code = NULL;
        pb_read_code(&file, data[0] & 1, &code);
        pb_code_free(&code);
    } else {
        read_readouts(target, file.data, data);
    }
    pb_close(&file);
    return 0;
}
