/* Usage: host HABIT PLOT. A program with a habit that a library must put up with, which draws
   the Bit-Alias of stated bits. It prints the error, and exits with 2, if that fails. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "pufbound.h"

static void reap(int signal)
{
    const int saved = errno;
    (void)signal;
    while (waitpid(-1, NULL, WNOHANG) > 0) {
    }
    errno = saved;
}

/* Without SA_RESTART, each tick interrupts whatever call is waiting. A dot shows it. */
static void tick(int signal)
{
    const int saved = errno;
    (void)signal;
    (void)!write(STDOUT_FILENO, ".", 1);
    errno = saved;
}

static void take_up(const char *habit)
{
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    if (!strcmp(habit, "ignores")) {
        sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    } else if (!strcmp(habit, "reaps")) {
        sigaction(SIGCHLD, &(struct sigaction){.sa_handler = reap}, NULL);
    }
    /* The ticks also give a handler that reaps its chance to come before the library. */
    if (!strcmp(habit, "ticks") || !strcmp(habit, "reaps")) {
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, NULL);
        setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    }
}

int main(int argc, char **argv)
{
    pufbound_error error = {"usage: host HABIT PLOT"};
    pufbound_options *options = pufbound_options_new();
    pufbound_source *source = NULL;
    pufbound_report *report = NULL;
    if (argc == 3 && pufbound_set(options, "bias", "0.6", &error) &&
        pufbound_set(options, "bits", "1024", &error) &&
        pufbound_set(options, "plot", argv[2], &error) &&
        (source = pufbound_read(NULL, 0, options, &error))) {
        take_up(argv[1]);
        report = pufbound_alias(source, options, &error);
        setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    }
    const int status = report ? 0 : 2;
    if (!report) {
        fprintf(stderr, "%s\n", error.message);
    }
    pufbound_report_free(report);
    pufbound_source_free(source);
    pufbound_options_free(options);
    return status;
}
