/* Uses every function, type and constant that release 1.1.0 added, through that release's
   header. With the program of 1.0.0, that is the whole interface. It prints no words meant for
   people. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pufbound.h"

static pufbound_error error;

static void must(bool holds)
{
    if (!holds) {
        printf("failed: %s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static void hear(void *heard, pufbound_voice voice, const char *message)
{
    *(unsigned *)heard |= (message[0] ? 1U : 0U) << voice;
}

static bool add_up(void *sum, const pufbound_row *row)
{
    *(double *)sum += pufbound_number(row, "entropy");
    return true;
}

/* `pairs` has names and values in turn, and ends with NULL. */
static pufbound_options *options_of(const char *const *pairs)
{
    pufbound_options *options = pufbound_options_new();
    for (; *pairs; pairs += 2) {
        must(pufbound_set(options, pairs[0], pairs[1], &error));
    }
    return options;
}
#define OPTIONS(...) options_of((const char *[]){__VA_ARGS__, NULL})

static void show_field(const pufbound_report *report, pufbound_table table, const char *name)
{
    const pufbound_field *field = pufbound_field_named(pufbound_row_at(report, table, 0), name);
    must(field && !strcmp(field->name, name));
    const pufbound_type type = field->type;
    switch (type) {
    case PUFBOUND_NULL:
        printf("%s is null\n", name);
        break;
    case PUFBOUND_NUMBER:
        printf("%s = %.4g\n", name, field->number);
        break;
    case PUFBOUND_FLAG:
        printf("%s is %s\n", name, field->number ? "true" : "false");
        break;
    case PUFBOUND_TEXT:
        printf("%s: %s\n", name, field->text);
        break;
    default:
        must(type == PUFBOUND_LIST && field->list[0]);
        printf("%s is a list\n", name);
    }
}

/* Frees the options. The caller frees the report. */
static pufbound_report *run(pufbound_job job, pufbound_work *work,
                            const pufbound_source *source, pufbound_options *options)
{
    must(pufbound_check(job, options, &error));
    pufbound_report *report = work(source, options, &error);
    must(report && pufbound_percent_done(options) <= 100);
    pufbound_options_free(options);
    return report;
}

static void show_result(pufbound_report *report, const char *name)
{
    show_field(report, PUFBOUND_RESULTS, name);
    must(pufbound_met(report));
    pufbound_report_free(report);
}

static void assess(const pufbound_source *source)
{
    pufbound_report *report = run(PUFBOUND_ASSESS, pufbound_assess, source,
                                  OPTIONS("code", "rep:3", "require", "80"));
    printf("verdict %.2f, met %d\n", pufbound_verdict(report, 0), pufbound_met(report));
    const pufbound_row *row = pufbound_row_at(report, PUFBOUND_RESULTS, 0);
    printf("%s %s\n", pufbound_field_at(row, 0)->name, pufbound_text(row, "code"));
    show_field(report, PUFBOUND_RESULTS, "fits");
    show_field(report, PUFBOUND_VERDICTS, "model");
    show_field(report, PUFBOUND_VERDICTS, "assumes");
    show_field(report, PUFBOUND_VERDICTS, "confidence");
    show_field(report, PUFBOUND_INPUT, "readouts");
    must(pufbound_message(report, PUFBOUND_CONCLUSION, 0) &&
         pufbound_message(report, PUFBOUND_ADVICE, 0) &&
         !pufbound_message(report, PUFBOUND_WARNING, 1000));
    pufbound_report_free(report);

    pufbound_options *options = OPTIONS("code", "rep:3", "per-block", NULL, "blocks", "2");
    must(pufbound_unset(options, "blocks", &error));
    pufbound_stream_blocks(options);
    report = run(PUFBOUND_ASSESS, pufbound_assess, source, options);
    double sum = 0;
    pufbound_visitor *visit = add_up;
    must(pufbound_each_result(report, visit, &sum));
    printf("the blocks add up to %.4f\n", sum);
    pufbound_report_free(report);
}

static void describe_options(void)
{
    const pufbound_option *option;
    for (size_t i = 0; (option = pufbound_option_at(i)); i++) {
        if (!strcmp(option->name, "code")) {
            must(option->argument && option->help);
            printf("code repeats %d, for assess %d, for alias %d\n", option->repeats,
                   !!(option->jobs & PUFBOUND_ASSESS), !!(option->jobs & PUFBOUND_ALIAS));
        }
    }
}

int main(void)
{
    describe_options();
    unsigned heard = 0;
    pufbound_listener *listener = hear;
    pufbound_options *options = pufbound_options_new();
    must(!pufbound_set(options, "no-such-option", "1", NULL));
    pufbound_listen(options, listener, &heard);
    pufbound_expect(options, PUFBOUND_ALIAS | PUFBOUND_ASSESS | PUFBOUND_RANK |
                                 PUFBOUND_INSPECT | PUFBOUND_FAILURE | PUFBOUND_DESIGN);
    pufbound_source *source = pufbound_read((const char *[]){"cells.csv"}, 1, options, &error);
    must(source && heard & 1U << PUFBOUND_NOTE && !(heard & 1U << PUFBOUND_RIVAL));
    double p;
    size_t ones, devices;
    must(!pufbound_position(source, 256, &p, &ones, &devices) &&
         pufbound_position(source, 5, &p, &ones, &devices));
    printf("%zu of %zu, %.4f\n", ones, devices, p);

    assess(source);
    pufbound_report_free(run(PUFBOUND_ALIAS, pufbound_alias, source, pufbound_options_new()));
    show_result(run(PUFBOUND_INSPECT, pufbound_inspect, source, options), "value");
    show_result(run(PUFBOUND_RANK, pufbound_rank_keys, source, OPTIONS("code", "rep:31")),
                "device");
    show_result(run(PUFBOUND_FAILURE, pufbound_failure_rates, NULL,
                    OPTIONS("code", "bch:63,30", "ber", "0.02")),
                "failure");
    show_result(run(PUFBOUND_DESIGN, pufbound_design, source,
                    OPTIONS("key-bits", "16", "failure", "1e-4", "ber", "0.01")),
                "code");
    pufbound_source_free(source);
    char clean[16];
    puts(pufbound_escape("a\n\xff", clean, sizeof clean));
    return PUFBOUND_VERSION[0] != '1';
}
