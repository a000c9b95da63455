/* Assertions for the C tests. A failure prints its line and the run goes on. */
#ifndef CHECK_H
#define CHECK_H

#define _POSIX_C_SOURCE 200809L
#include <ahzeta.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Reference values are FLINT's. */
#define FIRST_ZERO 14.134725141734693790
#define ZETA_TWO 1.6449340668482264365
#define AT(re, im) ((ahz_complex){re, im})

extern int passed, failed;

static inline void record(bool holds, const char *claim, const char *file, int line) {
    if (!holds)
        fprintf(stderr, "%s:%d: %s (last error: %s)\n", file, line, claim, ahz_last_error());
    ++*(holds ? &passed : &failed);
}

static inline int summary(void) {
    printf("%d passed, %d failed\n", passed, failed);
    return failed != 0 || passed == 0;
}

#define CHECK(claim) record(claim, #claim, __FILE__, __LINE__)
#define OK(call) CHECK((call) == AHZ_OK)
/* The call fails with this status, and its sentence holds these words. */
#define FAILS(call, status, words)                                                                 \
    CHECK((call) == AHZ_ERROR_##status && strstr(ahz_last_error(), words))

/* Compares a returned string, and frees it. */
static inline bool was(char *text, const char *expected) {
    bool same = text && strcmp(text, expected) == 0;
    if (!same) fprintf(stderr, "got %s\n", text ? text : "NULL");
    ahz_string_free(text);
    return same;
}

/* The bound is small and holds, up to the rounding of the reference. */
static inline bool encloses(ahz_result result, double re, double im) {
    double distance = hypot(result.value.re - re, result.value.im - im);
    return result.error < 1e-8 && distance <= result.error + 2e-16 * hypot(re, im);
}

static inline bool is_blank(ahz_result result) {
    return isnan(result.value.re) && isnan(result.value.im) && isnan(result.error);
}

void test_values(void), test_sets(void), test_failures(void), test_nulls(void), test_process(void);
void test_functions(void), test_catalogue(void), test_math(void), test_families(void);
void test_l_functions(void);

#endif
