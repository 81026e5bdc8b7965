/* Tangled from chapters/library/api.nw. GPL-3.0-or-later. */
#ifndef PUFBOUND_H
#define PUFBOUND_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PUFBOUND_VERSION "1.1.0"

/* A function that fails returns false or NULL, and explains why here. NULL is allowed. */
typedef struct {
    char message[768];
} pufbound_error;

typedef struct pufbound_options pufbound_options;
pufbound_options *pufbound_options_new(void);
void pufbound_options_free(pufbound_options *options);

/* As `--name value`, such as "confidence" and "0.95". A flag has the value NULL. "code" and
   "method" add to a list, and any other value replaces the one before. */
bool pufbound_set(pufbound_options *options, const char *name, const char *value,
                  pufbound_error *error);
bool pufbound_unset(pufbound_options *options, const char *name, pufbound_error *error);
typedef enum {
    PUFBOUND_ALIAS = 1,
    PUFBOUND_ASSESS = 2,
    PUFBOUND_RANK = 4,
    PUFBOUND_INSPECT = 8,
    PUFBOUND_FAILURE = 16,
    PUFBOUND_DESIGN = 32
} pufbound_job;

typedef struct {
    const char *name, *argument, *help; /* a flag has no argument */
    unsigned jobs;                      /* those that read it */
    bool repeats;
} pufbound_option;

/* NULL past the last option. */
const pufbound_option *pufbound_option_at(size_t index);
/* Finds what a job would refuse in the options alone, before any data is read. */
bool pufbound_check(pufbound_job job, const pufbound_options *options, pufbound_error *error);
typedef enum {
    PUFBOUND_NOTE,       /* what was understood */
    PUFBOUND_WARNING,    /* what may be wrong with the data */
    PUFBOUND_CONCLUSION, /* the result in words */
    PUFBOUND_ADVICE,     /* how to read the result */
    PUFBOUND_RIVAL /* options for another reading of the files, and after a # what it gives */
} pufbound_voice;

/* Is told each note, warning and rival, on the thread that called the library. The rivals of a
   refused file come before the error; without a listener the error names the best. */
typedef void pufbound_listener(void *context, pufbound_voice voice, const char *message);
void pufbound_listen(pufbound_options *options, pufbound_listener *listener, void *context);
/* Of the current step. May be called from another thread or from a signal handler. */
unsigned pufbound_percent_done(const pufbound_options *options);
/* Writes control characters and invalid UTF-8 as \xNN, and returns `clean`. The texts of a
   report are escaped already; the message of an error is not. */
char *pufbound_escape(const char *text, char *clean, size_t size);
typedef struct pufbound_source pufbound_source;

/* Reads the readouts at `paths`, or with none of them the option "alias" or "bias". */
pufbound_source *pufbound_read(const char *const *paths, size_t count,
                               const pufbound_options *options, pufbound_error *error);
/* Names the jobs that will use the sources read with these options. Without a failure rate
   among them a source needs less memory. */
void pufbound_expect(pufbound_options *options, unsigned jobs);
void pufbound_source_free(pufbound_source *source);
/* One position of the Bit-Alias; false past the last. `devices` is 0 if only p is known. */
bool pufbound_position(const pufbound_source *source, size_t index, double *p, size_t *ones,
                       size_t *devices);
typedef struct pufbound_report pufbound_report;

/* The source may be NULL where the command needs none. */
typedef pufbound_report *pufbound_work(const pufbound_source *source,
                                       const pufbound_options *options, pufbound_error *error);
pufbound_work pufbound_assess;        /* pufbound entropy */
pufbound_work pufbound_design;        /* pufbound design */
pufbound_work pufbound_inspect;       /* pufbound inspect */
pufbound_work pufbound_rank_keys;     /* pufbound rank */
pufbound_work pufbound_failure_rates; /* pufbound failure */
pufbound_work pufbound_alias;         /* pufbound alias: its warnings and its picture */
void pufbound_report_free(pufbound_report *report);
/* The bits that are left with the code of that index, or NaN if the verdict is withheld. */
double pufbound_verdict(const pufbound_report *report, size_t code);
/* False if "require" is not met, or if no design fits. */
bool pufbound_met(const pufbound_report *report);

/* These two give NULL past the last. All that they give lives as long as the report. */
typedef enum { PUFBOUND_RESULTS, PUFBOUND_VERDICTS, PUFBOUND_INPUT } pufbound_table;
typedef struct pufbound_row pufbound_row;
const char *pufbound_message(const pufbound_report *report, pufbound_voice voice, size_t index);
const pufbound_row *pufbound_row_at(const pufbound_report *report, pufbound_table table,
                                    size_t index);
/* The rows of blocks then exist only while they are visited, and pufbound_row_at gives only the
   first block of each method. */
void pufbound_stream_blocks(pufbound_options *options);
/* Visits all results in order, until `visit` returns false. Returns whether it never did. */
typedef bool pufbound_visitor(void *context, const pufbound_row *row);
bool pufbound_each_result(const pufbound_report *report, pufbound_visitor *visit,
                          void *context);
typedef enum {
    PUFBOUND_NULL,
    PUFBOUND_NUMBER,
    PUFBOUND_FLAG,
    PUFBOUND_TEXT,
    PUFBOUND_LIST
} pufbound_type;

typedef struct {
    const char *name;
    pufbound_type type;
    double number; /* 0 or 1 for a flag, and NaN for the other types */
    const char *text;
    const char *const *list; /* ends with NULL */
} pufbound_field;

/* A missing row or field gives NULL or NaN. */
const pufbound_field *pufbound_field_at(const pufbound_row *row, size_t index);
const pufbound_field *pufbound_field_named(const pufbound_row *row, const char *name);
double pufbound_number(const pufbound_row *row, const char *name);
const char *pufbound_text(const pufbound_row *row, const char *name);
typedef struct pufbound_code pufbound_code;

/* `spec` is as for --code, such as "bch:127,64". A code may be shared between threads. */
pufbound_code *pufbound_code_new(const char *spec, pufbound_error *error);
void pufbound_code_free(pufbound_code *code);
size_t pufbound_code_length(const pufbound_code *code);
double pufbound_code_dimension(const pufbound_code *code);
typedef struct {
    double entropy;     /* bits, over all blocks */
    size_t blocks;      /* whole blocks that fit */
    const char *method; /* static strings; kind is "lower", "exact", "upper" or "estimate" */
    const char *kind;
} pufbound_result;

/* p[i] is the probability of a 1 at position i. `method` is as for --method, with default
   options; NULL gives the exact value if that is quick, and else a lower bound. */
bool pufbound_entropy(const pufbound_code *code, const double *p, size_t bits,
                      const char *method, pufbound_result *result, pufbound_error *error);
typedef struct {
    double low, high; /* log2 of the rank, counted from 1 */
} pufbound_interval;

/* `scores` holds the rows one after another, and row i has sizes[i] log2 scores. The interval
   is wider than `precision` bits only where ties or near ties forbid less. */
bool pufbound_rank(const double *scores, const size_t *sizes, size_t rows, const size_t *key,
                   double precision, pufbound_interval *rank, pufbound_error *error);

/* The chance that a key of `blocks` blocks is lost, with independent errors at rate `ber`. */
bool pufbound_failure(const pufbound_code *code, double ber, size_t blocks, double *failure,
                      pufbound_error *error);

#ifdef __cplusplus
}

#endif

#endif
