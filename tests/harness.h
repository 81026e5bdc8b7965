/* Runs Check tests in one process and prints TAP. */
#ifndef HARNESS_H
#define HARNESS_H

#include <check.h>

#include "code.h"
#include "code-name.h"
#include "method-interface.h"
#include "reference.h"
#include "run-method.h"
#include "support.h"

#define NEAR(a, b, tolerance) ck_assert_double_eq_tol(a, b, tolerance)
#define CODE(name, spec) PB_AUTO(pb_code_free) pb_code *(name) = pb_parse_code(spec, NULL)

static void same_seed(void)
{
    reseed(2019);
}

/* The arguments are the tests, and then NULL. */
static int run_tests(const TTest *test, ...)
{
    Suite *suite = suite_create("pufbound");
    TCase *all = tcase_create("unit");
    va_list rest;
    va_start(rest, test);
    for (; test; test = va_arg(rest, const TTest *)) {
        tcase_add_test(all, test);
    }
    va_end(rest);
    tcase_add_checked_fixture(all, same_seed, NULL);
    suite_add_tcase(suite, all);
    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, CK_NOFORK);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static inline pb_method_result solve(const pb_method *method, const pb_task *task)
{
    pb_method_result value = {0};
    pb_error error = {""};
    ck_assert_msg(pb_run_method(method, task, &value, NULL, &error), "%s", error.message);
    /* A caller that takes the fmin or fmax of results would not see a NaN. */
    ck_assert(!isnan(value.entropy) && !isnan(value.low) && !isnan(value.high));
    return value;
}

static inline pb_store plain_store(const pb_code *code, size_t blocks)
{
    return (pb_store){.code = code, .blocks = blocks, .stride = code->n};
}

/* A chain has its bases by position, so the blocks may have gaps between them. */
static inline pb_task chain_task(const pb_code *code, const double *base, size_t blocks,
                                 size_t stride, const pb_chain *chain)
{
    return (pb_task){.store = {.code = code, .blocks = blocks, .stride = stride},
                     .p = base,
                     .settings = PB_USUAL_SETTINGS,
                     .chain = chain};
}

static inline double one_block(const pb_method *method, const pb_code *code, const double *p)
{
    const pb_task task = pb_make_task(code, p, 1);
    return solve(method, &task).entropy;
}

#endif
