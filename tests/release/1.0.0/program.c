/* Calls every function of release 1.0.0, through that release's header. */
#include <stdio.h>

#include "pufbound.h"

int main(void)
{
    static const char *const methods[] = {NULL,       "exact", "sphere",       "attack",
                                          "grouping", "nk",    "nk-blockwise", "response"};
    double p[45];
    for (size_t i = 0; i < 45; i++) {
        p[i] = 0.3 + 0.01 * (double)i;
    }
    pufbound_error error;
    pufbound_result result;
    pufbound_code *code = pufbound_code_new("bch:15,5", &error);
    printf("n = %zu, k = %g\n", pufbound_code_length(code), pufbound_code_dimension(code));
    for (size_t m = 0; m < sizeof methods / sizeof *methods; m++) {
        if (pufbound_entropy(code, p, 45, methods[m], &result, &error)) {
            printf("%s %s %zu %.2f\n", result.method, result.kind, result.blocks,
                   result.entropy);
        }
    }
    double failure;
    if (pufbound_failure(code, 0.02, 3, &failure, NULL)) {
        printf("failure %.6g\n", failure);
    }
    pufbound_interval rank;
    if (pufbound_rank(p, (size_t[]){20, 25}, 2, (size_t[]){3, 7}, 0.1, &rank, NULL)) {
        printf("rank %.4f %.4f\n", rank.low, rank.high);
    }
    pufbound_code_free(code);
    if (!pufbound_code_new("bch:63,8", &error)) {
        puts(error.message);
    }
    return 0;
}
