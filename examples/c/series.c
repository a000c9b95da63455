/* zeta(s) by the Akula-Hiary series: series [RE IM [M ...]] */
#define _POSIX_C_SOURCE 200809L
#include <ahzeta.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "progress_bar.h"

static void usage(void) {
    fputs("usage: series [RE IM [M ...]]\n"
          "Sums zeta(RE + i IM) with the set of each period M. Default: 0.5 1e7 6 24 60\n",
          stderr);
    exit(2);
}

static void check(ahz_status status) {
    if (status == AHZ_OK) return;
    fprintf(stderr, "series: %s\n", ahz_last_error());
    exit(1);
}

static double number(const char *text) {
    char *end;
    double value = strtod(text, &end);
    if (end != text && *end == '/') value /= strtod(end + 1, &end);
    if (end == text || *end) {
        fprintf(stderr, "series: \"%s\" is not a number such as 0.5, 1/2 or 1e7\n", text);
        usage();
    }
    return value;
}

static uint32_t period(const char *text) {
    double m = number(text);
    if (!(m >= 1 && m <= UINT32_MAX && m == floor(m))) {
        fprintf(stderr, "series: the period \"%s\" is not a whole number such as 24\n", text);
        usage();
    }
    return (uint32_t)m;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void evaluate(ahz_complex s, uint32_t m) {
    ahz_coeffs *set;
    ahz_options *options;
    ahz_result zeta;
    char *formula;
    int reports = 0;
    check(ahz_coeffs_new(m, &set));
    check(ahz_coeffs_formula(set, &formula));
    check(ahz_options_new(&options));
    if (isatty(STDERR_FILENO)) check(ahz_options_set_progress(options, draw_progress, &reports));
    printf("m = %u: %s\n", m, formula);
    fflush(stdout);

    double start = now();
    ahz_status status = ahz_series_zeta(set, s, options, &zeta);
    double seconds = now() - start;
    clear_progress(&reports);
    check(status);
    printf("  zeta(%.15g %+.15gi) = %.16g %+.16gi\n", s.re, s.im, zeta.value.re, zeta.value.im);
    printf("  error <= %.2e, in %.3g ms on %s\n\n", zeta.error, 1e3 * seconds, ahz_simd_path());

    ahz_string_free(formula);
    ahz_options_free(options);
    ahz_coeffs_free(set);
}

int main(int argc, char **argv) {
    ahz_complex s = {0.5, 1e7};
    if (argc == 2) usage();
    if (argc > 2) s = (ahz_complex){number(argv[1]), number(argv[2])};
    for (int i = 3; i < argc; i++) evaluate(s, period(argv[i]));
    if (argc <= 3) {
        evaluate(s, 6);
        evaluate(s, 24);
        evaluate(s, 60);
    }
    return 0;
}
