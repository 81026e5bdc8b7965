/* The library as a guest in another program. */
#include <gsl/gsl_sf_gamma.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"
#include "locale-and-gsl.h"
#include "options.h"
#include "parallel.h"
#include "pufbound.h"
#include "load-source.h"
#include "support.h"

enum { BITS = 127 * 64 };

static double threaded_entropy(void)
{
    static double p[BITS];
    for (size_t i = 0; i < BITS; i++) {
        p[i] = 0.3 + 0.4 * (double)(i * i % 101) / 101;
    }
    pufbound_code *code = pufbound_code_new("bch:127,64", NULL);
    pufbound_result result = {.entropy = NAN};
    pufbound_entropy(code, p, BITS, "sphere", &result, NULL);
    pufbound_code_free(code);
    return result.entropy;
}

/* A child that hangs is killed by its alarm. */
static bool child_agrees(void (*prepare)(void), double expected)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        prepare();
        _exit(threaded_entropy() == expected ? 42 : 1);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 42;
}

static void change_nothing(void)
{
}

static void *do_nothing(void *nothing)
{
    return nothing;
}

/* No machine has room for such a stack. */
static void forbid_threads(void)
{
    pthread_attr_t huge;
    pthread_t thread;
    pthread_attr_init(&huge);
    pthread_attr_setstacksize(&huge, (size_t)1 << 60);
    pthread_setattr_default_np(&huge);
    if (pthread_create(&thread, NULL, do_nothing, NULL) == 0) {
        _exit(2);
    }
}

START_TEST(it_works_after_fork_and_without_threads)
{
    setenv("OMP_NUM_THREADS", "4", 1);
    const double expected = threaded_entropy();
    ck_assert(expected > 0 && child_agrees(change_nothing, expected));
    ck_assert(child_agrees(forbid_threads, expected));
}
END_TEST

static bool count_piece(void *context, size_t index)
{
    unsigned char *done = context;
    done[index]++;
    return index != 7000;
}

START_TEST(each_piece_runs_once_up_to_a_failure)
{
    for (size_t count = 7000; count <= 9000; count += 2000) {
        unsigned char done[9000] = {0};
        ck_assert(pb_parallel(count, 3, count_piece, done) == (count == 7000));
        for (size_t i = 0; i < 9000; i++) {
            ck_assert(i < 7000 ? done[i] == 1 : done[i] <= (i < count));
        }
    }
}
END_TEST

/* GSL's default is to abort, which the host keeps for its own calls. */
START_TEST(gsl_errors_end_nothing_inside_the_library)
{
    for (int inside = 0; inside < 2; inside++) {
        const pid_t child = fork();
        if (child == 0) {
            close(STDERR_FILENO);
            if (inside) {
                pb_enter();
            }
            _exit(isnan(gsl_sf_choose(1, 2)) ? 42 : 1);
        }
        int status = 0;
        ck_assert(waitpid(child, &status, 0) == child);
        ck_assert(inside ? WEXITSTATUS(status) == 42 : WTERMSIG(status) == SIGABRT);
    }
}
END_TEST

static bool set(pufbound_options *options, const char *name, const char *value)
{
    return pufbound_set(options, name, value, NULL);
}

START_TEST(one_source_serves_every_job)
{
    pufbound_options *o = pufbound_options_new();
    pufbound_source *source =
        pufbound_read((const char *[]){"tests/release/fleet.csv"}, 1, o, NULL);
    ck_assert(source && set(o, "code", "rep:3") && set(o, "require", "1000") &&
              set(o, "key-bits", "16") && set(o, "failure", "1e-3"));
    pufbound_work *const jobs[] = {pufbound_assess,    pufbound_design,        pufbound_inspect,
                                   pufbound_rank_keys, pufbound_failure_rates, pufbound_trial};
    const char *const fields[] = {"entropy", "puf_bits", "value", "high", "failure", "lost"};
    for (size_t j = 0; j < PB_LENGTH(jobs); j++) {
        pufbound_report *report = jobs[j](source, o, NULL);
        ck_assert(pufbound_number(pufbound_row_at(report, PUFBOUND_RESULTS, 0), fields[j]) > 0);
        ck_assert(pufbound_number(pufbound_row_at(report, PUFBOUND_INPUT, 0), "devices") == 24);
        ck_assert(pufbound_met(report) == (j > 0) &&
                  isnan(pufbound_verdict(report, 0)) == (j > 0));
        ck_assert(strstr(pufbound_message(report, PUFBOUND_NOTE, 0), "72 readouts"));
        pufbound_report_free(report);
    }
    pufbound_source_free(source);
    pufbound_options_free(o);
}
END_TEST

START_TEST(a_job_cannot_change_how_its_source_was_read)
{
    pufbound_error error;
    pufbound_options *o = pufbound_options_new();
    pufbound_expect(o, PUFBOUND_ASSESS);
    pufbound_source *source =
        pufbound_read((const char *[]){"tests/release/fleet.csv"}, 1, o, NULL);
    ck_assert(source && set(o, "code", "rep:3"));
    ck_assert(!pufbound_trial(source, o, &error) && strstr(error.message, "pufbound_expect"));
    ck_assert(set(o, "enrol-at", "hot") && !pufbound_assess(source, o, &error) &&
              strstr(error.message, "when the source is read"));
    pufbound_source_free(source);
    pufbound_options_free(o);
}
END_TEST

START_TEST(misuse_is_an_error_and_never_a_verdict)
{
    pufbound_error error;
    pufbound_options *o = pufbound_options_new();
    ck_assert(!set(o, "colour", "red") && !set(o, "trust-model", "false") &&
              !set(o, "bias", NULL) && !set(NULL, "bias", "0.5"));
    ck_assert(set(o, "bias", "0.75") && !set(o, "bias", "2") && set(o, "bits", "3"));
    pufbound_source *source = pufbound_read(NULL, 0, o, NULL);
    ck_assert(!pufbound_assess(source, o, &error) && strstr(error.message, "--code"));
    ck_assert(set(o, "code", "rep:9") && pufbound_unset(o, "code", NULL) &&
              set(o, "code", "rep:3"));
    ck_assert(!pufbound_assess(NULL, o, NULL) && !pufbound_assess(source, NULL, NULL) &&
              !pufbound_inspect(source, o, NULL));
    ck_assert(isnan(pufbound_verdict(NULL, 0)) && !pufbound_met(NULL));
    pufbound_report *report = pufbound_assess(source, o, NULL);
    pufbound_source_free(source);
    pufbound_options_free(o);
    ck_assert(pufbound_verdict(report, 0) == 0.24 && isnan(pufbound_verdict(report, 1)));
    ck_assert_str_eq(pufbound_text(pufbound_row_at(report, PUFBOUND_VERDICTS, 0), "code"),
                     "rep:3");
    pufbound_report_free(report);
}
END_TEST

START_TEST(escapes_keep_only_printable_characters)
{
    static const char *const cases[][2] = {{"M\xc3\xa4rz \xe2\x82\xac \xf0\x9f\x94\x91",
                                            "M\xc3\xa4rz \xe2\x82\xac \xf0\x9f\x94\x91"},
                                           {"\033[\x7f", "\\x1b[\\x7f"},
                                           {"\xc2\x9b", "\\xc2\\x9b"},
                                           {"\xc0\xaf", "\\xc0\\xaf"},
                                           {"\xed\xa0\x80", "\\xed\\xa0\\x80"},
                                           {"\xf4\x90\x80\x80", "\\xf4\\x90\\x80\\x80"},
                                           {"\xe2\x82", "\\xe2\\x82"}};
    char clean[32];
    for (size_t i = 0; i < PB_LENGTH(cases); i++) {
        ck_assert_str_eq(pufbound_escape(cases[i][0], clean, sizeof clean), cases[i][1]);
    }
    ck_assert_str_eq(pufbound_escape("a\xc3\xa4", clean, 3), "a");
}
END_TEST

int main(void)
{
    return run_tests(
        it_works_after_fork_and_without_threads, each_piece_runs_once_up_to_a_failure,
        gsl_errors_end_nothing_inside_the_library, one_source_serves_every_job,
        a_job_cannot_change_how_its_source_was_read, misuse_is_an_error_and_never_a_verdict,
        escapes_keep_only_printable_characters, NULL);
}
