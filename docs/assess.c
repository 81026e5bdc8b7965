/* Usage: assess READOUTS CODE. Prints the bits that are left of the key, or "none". */
#include <math.h>
#include <pufbound.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    pufbound_error error = {"usage: assess READOUTS CODE"};
    pufbound_options *options = pufbound_options_new();
    pufbound_source *source = NULL;
    pufbound_report *report = NULL;
    if (argc == 3 && pufbound_set(options, "code", argv[2], &error)) {
        source = pufbound_read((const char *[]){argv[1]}, 1, options, &error);
    }
    if (source) {
        report = pufbound_assess(source, options, &error);
    }
    for (size_t i = 0; pufbound_message(report, PUFBOUND_WARNING, i); i++) {
        fprintf(stderr, "warning: %s\n", pufbound_message(report, PUFBOUND_WARNING, i));
    }
    const int status = report ? 0 : 2;
    if (!report) {
        fprintf(stderr, "%s\n", error.message);
    } else if (isnan(pufbound_verdict(report, 0))) {
        puts("none");
    } else {
        printf("%.2f\n", pufbound_verdict(report, 0));
    }
    pufbound_report_free(report);
    pufbound_source_free(source);
    pufbound_options_free(options);
    return status;
}
