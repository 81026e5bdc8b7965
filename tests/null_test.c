/* Every public function, with NULL for each of its pointers in turn. */
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"
#include "pufbound.h"

static pufbound_options *options;
static pufbound_source *source;
static pufbound_report *report;
static const pufbound_row *row;
static pufbound_code *code;
static pufbound_error error;
static char faults[3000];

static void set_up(void)
{
    options = pufbound_options_new();
    code = pufbound_code_new("rep:3", NULL);
    ck_assert(code && pufbound_set(options, "code", "rep:3", NULL) &&
              pufbound_set(options, "key-bits", "4", NULL) &&
              pufbound_set(options, "failure", "0.1", NULL));
    source = pufbound_read((const char *[]){"tests/release/fleet.csv"}, 1, options, NULL);
    report = pufbound_assess(source, options, NULL);
    row = pufbound_row_at(report, PUFBOUND_VERDICTS, 0);
    ck_assert(row != NULL);
    *faults = 0;
}

static void tear_down(void)
{
    pufbound_report_free(report);
    pufbound_source_free(source);
    pufbound_options_free(options);
    pufbound_code_free(code);
    ck_assert_msg(!*faults, "%s", faults);
}

static void judge(pid_t child, const char *call)
{
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0) {
        pb_append(faults, sizeof faults, "; ", "%s: %s",
                  WIFSIGNALED(status) ? "crash" : "wrong", call);
    }
}

/* Each call has a process of its own, so that one run names all that crash. */
#define HOLDS(claim)                \
    do {                            \
        const pid_t child = fork(); \
        if (child == 0) {           \
            _exit(!(claim));        \
        }                           \
        judge(child, #claim);       \
    } while (0)
#define RETURNS(call) HOLDS(((call), true))
#define REFUSED(call) HOLDS(!(call) && *error.message)

static void listen_to_nothing(void *context, pufbound_voice voice, const char *message)
{
    (void)context, (void)voice, (void)message;
}

static bool visit_all(void *context, const pufbound_row *visited)
{
    return !context && visited;
}

START_TEST(options_take_null)
{
    set_up();
    RETURNS(pufbound_options_free(NULL));
    REFUSED(pufbound_set(NULL, "bits", "3", &error));
    REFUSED(pufbound_set(options, NULL, "3", &error));
    REFUSED(pufbound_set(options, "bits", NULL, &error));
    REFUSED(pufbound_set(options, "code", NULL, &error));
    HOLDS(pufbound_set(options, "bits", "3", NULL) &&
          !pufbound_set(options, "bits", "x", NULL));
    REFUSED(pufbound_unset(NULL, "bits", &error));
    REFUSED(pufbound_unset(options, NULL, &error));
    HOLDS(pufbound_unset(options, "bits", NULL) && !pufbound_unset(options, "x", NULL));
    REFUSED(pufbound_check(PUFBOUND_ASSESS, NULL, &error));
    HOLDS(!pufbound_check(PUFBOUND_EXPORT, options, NULL));
    RETURNS(pufbound_listen(NULL, listen_to_nothing, &error));
    RETURNS(pufbound_listen(options, NULL, &error));
    RETURNS(pufbound_listen(options, listen_to_nothing, NULL));
    RETURNS(pufbound_expect(NULL, PUFBOUND_ASSESS));
    RETURNS(pufbound_stream_blocks(NULL));
    RETURNS(pufbound_skip_rejected(NULL));
    HOLDS(pufbound_percent_done(NULL) == 0);
    tear_down();
}
END_TEST

START_TEST(sources_take_null)
{
    const char *paths[] = {"tests/release/fleet.csv", NULL};
    const uint8_t bits[] = {0, 1, 1, 1, 0, 1};
    const size_t shape[] = {2, 3};
    double p;
    size_t ones, devices;
    set_up();
    REFUSED(pufbound_read(NULL, 1, options, &error));
    REFUSED(pufbound_read(paths, 2, options, &error));
    REFUSED(pufbound_read(paths + 1, 1, options, &error));
    REFUSED(pufbound_read(paths, 1, NULL, &error));
    HOLDS(!pufbound_read((const char *[]){"absent"}, 1, options, NULL));
    REFUSED(pufbound_read_array(NULL, PUFBOUND_BOOL, shape, 2, options, &error));
    REFUSED(pufbound_read_array(bits, PUFBOUND_BOOL, NULL, 2, options, &error));
    REFUSED(pufbound_read_array(bits, PUFBOUND_BOOL, shape, 2, NULL, &error));
    HOLDS(pufbound_read_array(bits, PUFBOUND_BOOL, shape, 2, options, NULL));
    HOLDS(!pufbound_read_array(bits, PUFBOUND_BOOL, shape, 0, options, NULL));
    RETURNS(pufbound_source_free(NULL));
    HOLDS(!pufbound_position(NULL, 0, &p, &ones, &devices));
    RETURNS(pufbound_position(source, 0, NULL, &ones, &devices));
    RETURNS(pufbound_position(source, 0, &p, NULL, &devices));
    RETURNS(pufbound_position(source, 0, &p, &ones, NULL));
    tear_down();
}
END_TEST

/* Export has no folder here, and so writes nothing. */
START_TEST(jobs_take_null)
{
    pufbound_work *const jobs[] = {pufbound_assess,    pufbound_design,        pufbound_inspect,
                                   pufbound_rank_keys, pufbound_failure_rates, pufbound_trial,
                                   pufbound_alias,     pufbound_export};
    set_up();
    for (size_t j = 0; j < PB_LENGTH(jobs); j++) {
        REFUSED(jobs[j](NULL, options, &error));
        REFUSED(jobs[j](source, NULL, &error));
        HOLDS(!jobs[j](NULL, options, NULL));
        HOLDS(!jobs[j](source, options, NULL) == (jobs[j] == pufbound_export));
    }
    REFUSED(!pufbound_set(options, "output", "/dev/null/store", NULL) ||
            pufbound_export(NULL, options, &error));
    tear_down();
}
END_TEST

START_TEST(reports_take_null)
{
    char clean[8] = "x";
    set_up();
    RETURNS(pufbound_report_free(NULL));
    HOLDS(isnan(pufbound_verdict(NULL, 0)));
    HOLDS(!pufbound_met(NULL));
    HOLDS(!pufbound_message(NULL, PUFBOUND_NOTE, 0));
    HOLDS(!pufbound_row_at(NULL, PUFBOUND_RESULTS, 0));
    HOLDS(pufbound_each_result(NULL, visit_all, &error));
    HOLDS(!pufbound_each_result(report, NULL, &error));
    HOLDS(pufbound_each_result(report, visit_all, NULL));
    HOLDS(!pufbound_field_at(NULL, 0));
    HOLDS(!pufbound_field_named(NULL, "code"));
    HOLDS(!pufbound_field_named(row, NULL));
    HOLDS(isnan(pufbound_number(NULL, "entropy")));
    HOLDS(isnan(pufbound_number(row, NULL)));
    HOLDS(!pufbound_text(NULL, "code"));
    HOLDS(!pufbound_text(row, NULL));
    HOLDS(pufbound_escape(NULL, clean, sizeof clean) == clean && !*clean);
    HOLDS(!pufbound_escape("text", NULL, sizeof clean));
    tear_down();
}
END_TEST

START_TEST(calculations_take_null)
{
    const double p[] = {0.75, 0.75, 0.75}, scores[] = {-1, -2};
    const size_t sizes[] = {2}, key[] = {1};
    pufbound_result result;
    pufbound_interval rank;
    double failure;
    set_up();
    REFUSED(pufbound_code_new(NULL, &error));
    HOLDS(!pufbound_code_new("rep:x", NULL));
    RETURNS(pufbound_code_free(NULL));
    HOLDS(pufbound_code_length(NULL) == 0);
    HOLDS(isnan(pufbound_code_dimension(NULL)));
    REFUSED(pufbound_entropy(NULL, p, 3, "exact", &result, &error));
    REFUSED(pufbound_entropy(code, NULL, 3, "exact", &result, &error));
    HOLDS(pufbound_entropy(code, p, 3, NULL, &result, &error));
    REFUSED(pufbound_entropy(code, p, 3, "exact", NULL, &error));
    HOLDS(!pufbound_entropy(code, p, 2, "exact", &result, NULL));
    REFUSED(pufbound_rank(NULL, sizes, 1, key, 0.1, &rank, &error));
    REFUSED(pufbound_rank(scores, NULL, 1, key, 0.1, &rank, &error));
    REFUSED(pufbound_rank(scores, sizes, 1, NULL, 0.1, &rank, &error));
    REFUSED(pufbound_rank(scores, sizes, 1, key, 0.1, NULL, &error));
    HOLDS(!pufbound_rank(scores, sizes, 1, sizes, 0.1, &rank, NULL));
    REFUSED(pufbound_failure(NULL, 0.1, 1, &failure, &error));
    REFUSED(pufbound_failure(code, 0.1, 1, NULL, &error));
    HOLDS(!pufbound_failure(code, 2, 1, &failure, NULL));
    tear_down();
}
END_TEST

int main(void)
{
    return run_tests(options_take_null, sources_take_null, jobs_take_null, reports_take_null,
                     calculations_take_null, NULL);
}
