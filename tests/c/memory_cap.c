/* Under a cap on its address space, a job at the limits runs, is refused or is cancelled. */
#include "check.h"

#include <sys/resource.h>

int passed, failed;

static void cap(rlim_t megabytes) {
    struct rlimit limit = {megabytes << 20, megabytes << 20};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static int32_t cancel_after_a_second(double done, void *reports) {
    (void)done;
    return ++*(int *)reports % 10 == 0;
}

static void try_the_largest_jobs(const ahz_options *o) {
    const char *heights[] = {"10", "1e5", "1e9", "1e16"};
    for (uint32_t digits = 10000; digits <= 100000; digits *= 10) {
        for (int i = 0; i < 4; i++) {
            char *re, *im;
            ahz_status status = ahz_zeta_decimal("0.5", heights[i], digits, o, &re, &im);
            CHECK(status == AHZ_OK || status == AHZ_ERROR_LIMIT || status == AHZ_ERROR_CANCELLED);
            ahz_string_free(re);
            ahz_string_free(im);
        }
    }
}

int main(void) {
    ahz_options *o;
    ahz_coeffs *set;
    ahz_result r;
    char *re, *im;
    int reports = 0;
    OK(ahz_options_new(&o));
    OK(ahz_options_set_threads(o, 2));
    OK(ahz_options_set_progress(o, cancel_after_a_second, &reports));

    cap(256);
    try_the_largest_jobs(o);
    FAILS(ahz_zeta_decimal("0.5", "10", 100000, o, &re, &im), LIMIT, "memory");
    OK(ahz_options_set_progress(o, NULL, NULL));

    OK(ahz_zeta_decimal("1e5", "3", 100000, o, &re, &im));
    /* 1 + 2^-s, and cos(3 ln 2) < 0. */
    CHECK(re && strlen(re) == 100002 && strncmp(re, "0.999", 5) == 0);
    ahz_string_free(re);
    ahz_string_free(im);
    OK(ahz_zeta(AT(0.5, 1e16), o, &r));
    OK(ahz_coeffs_max_order(7560, &set));
    ahz_coeffs_free(set);
    OK(ahz_coeffs_new(60, &set));
    OK(ahz_series_partial(set, AT(0.5, 1e7), 32000000, o, &r));
    ahz_coeffs_free(set);
    ahz_options_free(o);
    return summary();
}
