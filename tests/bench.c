/* Usage: bench PUFBOUND SCRATCH MAITI READOUTS. Prints the tables of docs/performance.md. Each
 * piece of work runs in its own process, which gives its peak memory. That page has the method
 * and a peer's protocol. */
#include <fcntl.h>
#include <errno.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "alias-file.h"
#include "bit-alias.h"
#include "code.h"
#include "code-name.h"
#include "exact-entropy.h"
#include "fleet.h"
#include "fleet-ranks.h"
#include "grouping-bound.h"
#include "key-rank.h"
#include "method-interface.h"
#include "open-file.h"
#include "other-readings.h"
#include "parallel.h"
#include "plain.h"
#include "pufbound.h"
#include "random.h"
#include "reference.h"
#include "run-method.h"
#include "simd.h"
#include "sphere-bound.h"
#include "support.h"

static const char *const nine[] = {"rep:3",    "rep:5",    "rep:7",    "rep:21",   "bch:7,4",
                                   "bch:15,5", "bch:31,6", "bch:63,7", "bch:127,8"};
static char *command, *scratch, *maiti, *readouts;
static pb_alias alias;
static pb_error error;

static void must(bool ok)
{
    if (!ok) {
        fprintf(stderr, "bench: %s\n", *error.message ? error.message : strerror(errno));
        exit(EXIT_FAILURE);
    }
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

typedef struct {
    double seconds, megabytes;
} cost;

/* The best of `rounds` runs of `work`, which returns the seconds that count. */
static cost measure(double (*work)(size_t), size_t argument, int rounds)
{
    double *best =
        mmap(NULL, sizeof *best, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    must(best != MAP_FAILED && !fflush(stdout));
    *best = INFINITY;
    const pid_t child = fork();
    if (child == 0) {
        for (int round = 0; round < rounds; round++) {
            *best = fmin(*best, work(argument));
        }
        _exit(0);
    }
    int status = 1;
    struct rusage usage = {0};
    must(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0);
    const cost c = {*best, (double)usage.ru_maxrss / 1024};
    munmap(best, sizeof *best);
    return c;
}

static void begin_table(const char *title, const char *first_column)
{
    printf("\n## %s\n\n| %s | Time | Memory |\n| --- | ---: | ---: |\n", title, first_column);
}

/* Two digits are all that a second run would repeat. */
static void report(const char *work, cost c)
{
    const bool brief = c.seconds < 0.1;
    const double time = brief ? 1000 * c.seconds : c.seconds;
    const int decimals = (time < 1) + (time < 10);
    printf("| %s | %.*f %s | %.0f MB |\n", work, decimals, time, brief ? "ms" : "s",
           c.megabytes);
}

/* Runs a program with its output in the scratch file "out". */
static double run(char *const *arguments)
{
    const double start = now();
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("out", O_WRONLY | O_CREAT | O_TRUNC, 0644), STDOUT_FILENO);
        dup2(open("notes", O_WRONLY | O_CREAT | O_TRUNC, 0644), STDERR_FILENO);
        execvp(arguments[0], arguments);
        _exit(127);
    }
    int status = 0;
    must(child > 0 && waitpid(child, &status, 0) == child);
    must((WIFEXITED(status) && WEXITSTATUS(status) == 0) ||
         pb_fail(&error, "%s failed; see %s/notes", arguments[0], scratch));
    return now() - start;
}

/* ---- Key rank ---- */

static double table[16 * 256];
static size_t sizes[16], key[16];
static pufbound_interval rank;

static double time_rank(size_t unused)
{
    (void)unused;
    const double start = now();
    must(pb_rank(table, sizes, 16, key, 0.1, &rank, &error));
    return now() - start;
}

/* Gaussian scores, in which the true subkey stands out by just enough to give about that rank.
 */
static void make_table(size_t log_rank)
{
    for (double low = 0, high = 8; high - low > 1e-3;) {
        const double signal = (low + high) / 2;
        reseed(log_rank);
        for (size_t row = 0; row < 16; row++) {
            sizes[row] = 256;
            key[row] = below(256);
            for (size_t v = 0; v < 256; v++) {
                table[256 * row + v] =
                    signal * (gaussian() + (v == key[row] ? signal : 0)) / M_LN2;
            }
        }
        time_rank(0);
        *(rank.low > (double)log_rank ? &low : &high) = signal;
    }
}

static double ask_peer(void)
{
    FILE *file = fopen("scores", "w");
    must(file);
    char keys[100], width[32], answer[200] = "", *at = answer;
    for (size_t i = 0, used = 0; i < PB_LENGTH(table); i++) {
        fprintf(file, "%.17g%c", table[i], i % 256 == 255 ? '\n' : ' ');
        used += i < 16 ? (size_t)snprintf(keys + used, 6, i ? ",%zu" : "%zu", key[i]) : 0;
    }
    must(!fclose(file));
    snprintf(width, sizeof width, "%.6f", rank.high - rank.low);
    run((char *[]){"sh", "-c", "cd \"$ORIGIN\" && $PEER \"$OLDPWD/scores\" \"$@\"", "peer",
                   keys, width, NULL});
    file = fopen("out", "r");
    must(file && fgets(answer, sizeof answer, file) && !fclose(file));
    const double low = strtod(at, &at), high = strtod(at, &at), seconds = strtod(at, &at);
    must((seconds > 0 && low <= rank.high && high >= rank.low) ||
         pb_fail(&error, "the peer's answer does not meet [%f, %f]: %s", rank.low, rank.high,
                 answer));
    return seconds;
}

/* Returns the cost of the slowest table. A peer's times go to standard error. */
static cost bench_rank(void)
{
    const char *name_of_peer = getenv("PEER");
    cost slowest = {0, 0};
    for (size_t log_rank = 20; log_rank <= 120; log_rank += 10) {
        make_table(log_rank);
        const cost ours = measure(time_rank, 0, 20);
        slowest = ours.seconds > slowest.seconds ? ours : slowest;
        if (name_of_peer && *name_of_peer) {
            fprintf(stderr, "rank 2^%zu: %.2f ms, and %.2f ms by the peer\n", log_rank,
                    1000 * ours.seconds, 1000 * ask_peer());
        }
    }
    return slowest;
}

/* ---- Bounds ---- */

static double time_bound(const pb_method *method, const char *spec, const double *p,
                         size_t bits)
{
    PB_AUTO(pb_code_free) pb_code *code = pb_parse_code(spec, &error);
    pb_method_result value;
    const double start = now();
    const pb_task task = pb_make_task(code, p, bits / code->n);
    must(pb_run_method(method, &task, &value, NULL, &error));
    return now() - start;
}

static double time_grouping(size_t plain)
{
    setenv("OMP_NUM_THREADS", "1", 1);
    if (!plain) {
        return time_bound(&pb_grouping, "bch:127,8", alias.p, 256);
    }
    const double start = now();
    for (size_t block = 0; block < 2; block++) {
        const plain_groups groups = plain_group(alias.p + 127 * block, 127, 0.05, true);
        must(plain_grouping(&groups, 127, 8, true) > 0);
    }
    return now() - start;
}

static double time_maiti(size_t exact)
{
    double seconds = exact ? time_bound(&pb_exact, "bch:31,6", alias.p, 256) : 0;
    for (size_t c = 0; !exact && c < 9; c++) {
        seconds += time_bound(&pb_sphere, nine[c], alias.p, 256);
    }
    return seconds;
}

static double *draw_biases(size_t bits)
{
    double *p = pb_alloc(bits, sizeof *p);
    reseed(1);
    for (size_t i = 0; i < bits; i++) {
        p[i] = alias.p[below(256)];
    }
    return p;
}

static double time_long(size_t bits)
{
    PB_OWNED double *p = draw_biases(bits);
    return time_bound(&pb_sphere, "bch:127,64", p, bits);
}

/* ---- Fleets ---- */

static double time_fleet(size_t unused)
{
    (void)unused;
    PB_AUTO(pb_fleet_free)
    pb_fleet fleet = *maiti ? (pb_fleet){0} : random_fleet(alias.p, 256, 193);
    must(!*maiti || pb_read_fleet(&(pb_input){0}, (const char *[]){maiti}, 1, &fleet,
                                  &(pb_input_summary){0}, NULL, &error));
    const double start = now();
    for (size_t c = 0; c < 9; c++) {
        PB_AUTO(pb_code_free) pb_code *code = pb_parse_code(nine[c], &error);
        pufbound_interval all[193];
        pb_device_ranks outcome[193];
        for (size_t d = 0; d < 193; d++) {
            outcome[d] = (pb_device_ranks){all + d, false, 0};
        }
        const pb_store store = {code, 256 / code->n, .stride = code->n};
        const pb_population chips = {.alias = &alias, .fleet = &fleet};
        must(fleet.devices == 193 &&
             pb_rank_fleet(&store, &chips, &(pb_settings){.precision = 0.1}, false, 1, outcome,
                           &error));
    }
    return now() - start;
}

static void bench_library(void)
{
    begin_table("The library", "Work");
    report("Grouping bound, (127,8,31), θ = 0.05, one thread", measure(time_grouping, 0, 10));
    report("The same by the plain range recursion", measure(time_grouping, 1, 1));
    report("Sphere bound, nine codes", measure(time_maiti, 0, 20));
    report("Exact, (31,6,7), eight blocks", measure(time_maiti, 1, 3));
    report("Sphere bound, `bch:127,64`, 2^18 bits", measure(time_long, 1 << 18, 3));
    report("The same, 2^20 bits", measure(time_long, 1 << 20, 3));
    report("Key rank, 16 × 256 scores, one thread", bench_rank());
    report(*maiti ? "Ranks of 193 devices, nine codes"
                  : "Ranks of 193 simulated devices, nine codes",
           measure(time_fleet, 0, 3));
}

/* ---- Commands ---- */

static char line[200];

static double time_command(size_t unused)
{
    (void)unused;
    char words[sizeof line], *arguments[sizeof line / 2 + 2] = {command},
                                                          **next = arguments + 1;
    memcpy(words, line, sizeof line);
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
        *next++ = word;
    }
    return run(arguments);
}

/* A command that takes under two seconds gets the best of three runs. */
static cost measure_command(const char *arguments)
{
    snprintf(line, sizeof line, "%s", arguments);
    const cost first = measure(time_command, 0, 1);
    const cost later = first.seconds < 2 ? measure(time_command, 0, 2) : first;
    return later.seconds < first.seconds ? later : first;
}

static void report_command(const char *arguments)
{
    char quoted[sizeof line + 2];
    snprintf(quoted, sizeof quoted, "`%s`", arguments);
    report(quoted, measure_command(arguments));
}

/* Gives a folder of data that name in the scratch folder, if it is there. */
static bool have(const char *name, const char *folder, const char *within)
{
    char path[4200];
    snprintf(path, sizeof path, "%s/%s", folder, within);
    unlink(name);
    return *folder && !access(path, R_OK) && !symlink(path, name);
}

#define STORE " --code bch:127,64 --blocks 16"
#define GOAL " --key-bits 128 --failure 1e-6"

static void bench_commands(void)
{
    const bool esp32 = have("esp32", readouts, "esp32");
    begin_table("Commands", "`pufbound`");
    if (have("maiti", maiti, "")) {
        report_command("alias maiti");
    }
    if (esp32) {
        report_command("entropy esp32" STORE);
        report_command("entropy esp32" STORE " --confidence 0.95");
        report_command("entropy esp32" STORE " --confidence 0.95 --except 1e-6");
    }
    if (have("stm32-ihex", readouts, "stm32-ihex")) {
        report_command("entropy stm32-ihex --code bch:127,64");
        report_command("entropy stm32-ihex --code bch:127,64 --json");
        report_command("entropy stm32-ihex" STORE);
    }
    report_command("trial" STORE " --ber 0.03 --attempts 5000");
    begin_table("Designs", "`pufbound design" GOAL "`");
    const char *const sources[] = {"--bias 0.55 --ber 0.05",
                                   "--family polar --bias 0.5 --ber 0.15",
                                   "--family polar --noise 0.51 --enrol 9 --soft",
                                   "--family polar --bias 0.25 --ber 0.15 --debias pairs",
                                   "esp32 --confidence 0.95",
                                   "esp32 --confidence 0.95 --family polar",
                                   "esp32 --confidence 0.95 --family polar --soft"};
    for (size_t i = 0; i < PB_LENGTH(sources) && (esp32 || *sources[i] == '-'); i++) {
        char arguments[sizeof line], quoted[sizeof line];
        snprintf(arguments, sizeof arguments, "design" GOAL " %s", sources[i]);
        snprintf(quoted, sizeof quoted, "`%s`", sources[i]);
        report(quoted, measure_command(arguments));
    }
}

/* ---- Long dumps ---- */

/* A congruential generator would not do here: in a megabit, the program finds its structure.
   Among dependent bits, one in 16 copies its neighbour. */
static uint32_t random_word(bool leaning)
{
    static uint64_t count;
    const uint64_t word = pb_hash(pb_hash(1, count++), 0);
    uint64_t copies = leaning ? UINT64_MAX : 0;
    for (uint64_t halving = 1; halving <= 4; halving++) {
        copies &= pb_hash(word, halving);
    }
    return (uint32_t)((word & ~copies) | (word >> 1 & copies));
}

typedef struct {
    size_t devices, readouts, bits;
    const char *options;
} dumps;

/* Each readout has one error in every 32 bits. */
static void write_dumps(dumps f, bool leaning)
{
    const size_t words = f.bits / 32;
    PB_OWNED uint32_t *cells = pb_alloc(words, sizeof *cells),
                      *readout = pb_alloc(words, sizeof *cells);
    run((char *[]){"rm", "-rf", "dumps", NULL});
    must(cells && readout && !mkdir("dumps", 0755));
    for (size_t d = 0; d < f.devices; d++) {
        char path[64];
        snprintf(path, sizeof path, "dumps/%zu", d);
        must(!mkdir(path, 0755));
        for (size_t w = 0; w < words; w++) {
            cells[w] = random_word(leaning);
        }
        for (size_t r = 0; r < f.readouts; r++) {
            for (size_t w = 0; w < words; w++) {
                readout[w] = cells[w] ^ (uint32_t)1 << below(32);
            }
            snprintf(path, sizeof path, "dumps/%zu/%zu.bin", d, r);
            FILE *file = fopen(path, "w");
            must(file && fwrite(readout, sizeof *readout, words, file) == words &&
                 !fclose(file));
        }
    }
}

static void bench_dumps(void)
{
    static const dumps fleets[] = {
        {50, 10, 1000000, ""},           {200, 10, 1000000, ""},
        {3, 1, 64000000, "--blocks 16"}, {3, 1, 64000000, ""},
        {20, 5, 100000, "--stable 5"},   {20, 5, 1000000, "--stable 5"},
        {20, 5, 10000000, "--stable 5"}};
    begin_table("Long dumps", "Devices × readouts × bits");
    for (size_t i = 0; i < 2 * PB_LENGTH(fleets); i++) {
        const dumps f = fleets[i % PB_LENGTH(fleets)];
        const bool leaning = i >= PB_LENGTH(fleets);
        char arguments[sizeof line], work[sizeof line];
        snprintf(arguments, sizeof arguments, "entropy dumps --code bch:127,64 %s", f.options);
        snprintf(work, sizeof work, "%zu × %zu × %g Mbit, %s%s%s%s", f.devices, f.readouts,
                 (double)f.bits / 1e6, leaning ? "dependent" : "independent",
                 *f.options ? ", `" : "", f.options, *f.options ? "`" : "");
        write_dumps(f, leaning);
        report(work, measure_command(arguments));
    }
    run((char *[]){"rm", "-rf", "dumps", NULL});
}

int main(int argc, char **argv)
{
    PB_AUTO(pb_close) pb_file file = {0};
    must(argc == 5 || pb_fail(&error, "usage: bench PUFBOUND SCRATCH MAITI READOUTS"));
    must(pb_open(&file, "data/maiti-alias.csv", NULL, &error) && pb_read_alias(&file, &alias));
    PB_OWNED char *origin = realpath(".", NULL);
    command = realpath(argv[1], NULL);
    scratch = argv[2];
    maiti = *argv[3] ? realpath(argv[3], NULL) : "";
    readouts = *argv[4] ? realpath(argv[4], NULL) : "";
    mkdir(scratch, 0755);
    must(origin && command && maiti && readouts && !setenv("ORIGIN", origin, 1) &&
         !chdir(scratch));
    printf("%s path, %zu threads\n", pb_simd->name, pb_threads());
    bench_library();
    bench_commands();
    bench_dumps();
    return 0;
}
