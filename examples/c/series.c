/* zeta(s) to 15 digits by the Akula-Hiary series, with a progress bar: series [RE IM [M ...]] */
#include <ahzeta.h>
#include <stdlib.h>

#include "progress_bar.h"

static void check(ahz_status status) {
    if (status == AHZ_OK) return;
    fprintf(stderr, "series: %s\n", ahz_last_error());
    exit(1);
}

/* The library reads the text of s exactly. */
static void evaluate(const char *re, const char *im, const char *period) {
    char *end, *value_re, *value_im;
    const double m = strtod(period, &end);
    if (*end || !(m >= 1 && m <= UINT32_MAX) || m != (uint32_t)m) {
        fprintf(stderr, "series: the period \"%s\" is not a whole number such as 24\n", period);
        exit(2);
    }
    ahz_coeffs *set;
    ahz_options *options;
    int reports = 0;
    check(ahz_coeffs_new((uint32_t)m, &set));
    check(ahz_options_new(&options));
    check(ahz_options_set_progress(options, draw_progress, &reports));
    ahz_status status = ahz_series_zeta_decimal(set, re, im, 15, options, &value_re, &value_im);
    clear_progress(&reports);
    check(status);
    printf("m = %s: zeta(%s + %s i) = %s + %s i\n", period, re, im, value_re, value_im);

    ahz_string_free(value_re);
    ahz_string_free(value_im);
    ahz_options_free(options);
    ahz_coeffs_free(set);
}

int main(int argc, char **argv) {
    if (argc == 2) return fputs("usage: series [RE IM [M ...]]\n", stderr), 2;
    const char *re = argc > 2 ? argv[1] : "1/2", *im = argc > 2 ? argv[2] : "100";
    const char *const periods[] = {"6", "24", "60"};
    for (int i = 3; i < argc; i++) evaluate(re, im, argv[i]);
    for (int i = 0; i < 3 && argc <= 3; i++) evaluate(re, im, periods[i]);
    return 0;
}
