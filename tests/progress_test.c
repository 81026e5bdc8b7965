/* The percentage of a job. No test here reads a clock. */
#include <pthread.h>
#include <unistd.h>

#include "harness.h"
#include "options.h"
#include "parallel.h"

static pb_progress counter;
static unsigned seen[8];

static bool note_percent(void *nothing, size_t index)
{
    (void)nothing;
    seen[index] = pb_percent(&counter);
    return true;
}

static bool give_up_halfway(void)
{
    PB_STAGES;
    return !pb_stage(0.5);
}

/* A job has a unit less than the whole, so each percentage is just below the round number. */
START_TEST(stages_and_loops_divide_their_credit)
{
    {
        PB_STAGES_OF(pb_begin_job(&counter));
        pb_stage(0.2);
        ck_assert(!give_up_halfway() && pb_percent(&counter) == 19);
        pb_stage(0.5);
        ck_assert(pb_parallel(4, 1, note_percent, NULL));
        for (unsigned i = 0; i < 4; i++) {
            ck_assert_uint_eq(seen[i], 19 + 10 * i);
        }
        pb_stage(1);
        ck_assert(pb_parallel(8, 3, note_percent, NULL));
        ck_assert_uint_eq(pb_percent(&counter), 99);
    }
    ck_assert_uint_eq(pb_percent(&counter), 99);
    pb_end_job(&counter);
    ck_assert_uint_eq(pb_percent(&counter), 100);
    ck_assert(pb_begin_job(&counter).later > 0 && pb_percent(&counter) == 0);
}
END_TEST

/* A second thread looks on until it sees the end. The listener runs inside the job. */
typedef struct {
    const pufbound_options *options;
    bool fell;
    unsigned heard, messages;
} onlooker;

static void *look_on(void *context)
{
    onlooker *o = context;
    for (unsigned last = 0; last < 100; sched_yield()) {
        const unsigned percent = pufbound_percent_done(o->options);
        o->fell |= percent < last;
        last = percent;
    }
    return NULL;
}

static void hear(void *context, pufbound_voice voice, const char *message)
{
    onlooker *o = context;
    (void)voice, (void)message;
    const unsigned percent = pufbound_percent_done(o->options);
    ck_assert(percent >= o->heard && percent < 100);
    o->heard = percent;
    o->messages++;
}

static void follow(pufbound_job job, pufbound_work *work, const char *folder)
{
    const char *const settings[][2] = {
        {"code", "rep:3"}, {"key-bits", "16"}, {"failure", "1e-3"}, {"output", folder}};
    pufbound_options *options = pufbound_options_new();
    for (size_t i = 0; i < PB_LENGTH(settings); i++) {
        ck_assert(pufbound_set(options, settings[i][0], settings[i][1], NULL));
    }
    onlooker o = {.options = options};
    pthread_t thread;
    pufbound_expect(options, job);
    pufbound_listen(options, hear, &o);
    ck_assert(!pthread_create(&thread, NULL, look_on, &o));
    pufbound_source *source =
        pufbound_read((const char *[]){"tests/release/fleet.csv"}, 1, options, NULL);
    const unsigned after_reading = pufbound_percent_done(options);
    pufbound_report *report = work(source, options, NULL);
    ck_assert(source && report && after_reading > 0 && after_reading < 100);
    ck_assert_uint_eq(pufbound_percent_done(options), 100);
    ck_assert(!pthread_join(thread, NULL) && !o.fell && o.messages > 0);
    pufbound_report_free(report);
    pufbound_source_free(source);
    pufbound_options_free(options);
}

START_TEST(every_job_rises_from_its_reading_to_its_end)
{
    char folder[] = "/tmp/pufbound-progress-XXXXXX", path[64];
    ck_assert(mkdtemp(folder));
    follow(PUFBOUND_ALIAS, pufbound_alias, folder);
    follow(PUFBOUND_ASSESS, pufbound_assess, folder);
    follow(PUFBOUND_DESIGN, pufbound_design, folder);
    follow(PUFBOUND_INSPECT, pufbound_inspect, folder);
    follow(PUFBOUND_RANK, pufbound_rank_keys, folder);
    follow(PUFBOUND_FAILURE, pufbound_failure_rates, folder);
    follow(PUFBOUND_TRIAL, pufbound_trial, folder);
    follow(PUFBOUND_EXPORT, pufbound_export, folder);
    const char *const ends[] = {".h", ".c", "_test.c", ".md"};
    for (size_t i = 0; i < PB_LENGTH(ends); i++) {
        snprintf(path, sizeof path, "%s/puf_store%s", folder, ends[i]);
        ck_assert(!unlink(path));
    }
    ck_assert(!rmdir(folder));
}
END_TEST

int main(void)
{
    return run_tests(stages_and_loops_divide_their_credit,
                     every_job_rises_from_its_reading_to_its_end, NULL);
}
