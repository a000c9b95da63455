/* ahzeta_mpfr.h beside the system's own GMP and MPFR. */
#include "check.h"

#include <ahzeta_mpfr.h>

int passed, failed;

static int allocations;

static void *counting_malloc(size_t size) {
    allocations++;
    return malloc(size);
}

static bool is_near(mpfr_srcptr x, double expected) {
    return fabs(mpfr_get_d(x, MPFR_RNDN) - expected) < 1e-15 * fabs(expected);
}

static void every_rounding_agrees_with_mpfr(mpfr_ptr re, mpfr_ptr im, mpfr_ptr x, mpfr_ptr y) {
    const double points[] = {3, 0.1, -7.25, -2, 0, 1e-40};
    const mpfr_rnd_t roundings[] = {MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ};
    mpfr_t expected;
    mpfr_init2(expected, mpfr_get_prec(re));
    mpfr_set_zero(y, 1);
    for (int i = 0; i < 24; i++) {
        mpfr_set_d(x, points[i / 4], MPFR_RNDN);
        mpfr_zeta(expected, x, roundings[i % 4]);
        OK(ahz_mpfr_zeta(re, im, x, y, roundings[i % 4], NULL));
        CHECK(mpfr_equal_p(re, expected) && mpfr_zero_p(im));
    }
    mpfr_clear(expected);
}

static void the_other_functions(mpfr_ptr re, mpfr_ptr im, mpfr_ptr x, mpfr_ptr y) {
    ahz_coeffs *six;
    OK(ahz_coeffs_new(6, &six));
    mpfr_set_ui(x, 2, MPFR_RNDN);
    CHECK(!ahz_mpfr_series_zeta(re, im, six, x, y, MPFR_RNDN, NULL) && is_near(re, ZETA_TWO));
    CHECK(!ahz_mpfr_series_partial(re, im, six, x, y, 1, MPFR_RNDN, NULL) && is_near(re, 1.644));
    CHECK(!ahz_mpfr_series_denominator(re, im, six, x, y, MPFR_RNDN, NULL) &&
          is_near(re, 5 / 18.0));
    ahz_coeffs_free(six);
    CHECK(!ahz_mpfr_zero(re, 1, MPFR_RNDN, NULL) && is_near(re, FIRST_ZERO));
    CHECK(!ahz_mpfr_hardy_z(re, re, MPFR_RNDN, NULL) && mpfr_get_exp(re) < -190);
    mpfr_set_nan(x);
    FAILS(ahz_mpfr_zeta(re, im, x, y, MPFR_RNDN, NULL), INVALID_ARGUMENT, "finite");
    CHECK(mpfr_nan_p(re) && mpfr_nan_p(im));
}

int main(void) {
    mp_set_memory_functions(counting_malloc, NULL, NULL);
    mpfr_t re, im, x, y;
    mpfr_inits2(200, re, im, x, y, (mpfr_ptr)NULL);
    every_rounding_agrees_with_mpfr(re, im, x, y);
    the_other_functions(re, im, x, y);
    mpfr_clears(re, im, x, y, (mpfr_ptr)NULL);

    /* Neither the program's allocator nor its exponent range reaches the library. */
    char *text;
    int before = allocations;
    mpfr_set_emax(2);
    CHECK(ahz_zero_decimal(1, 20, NULL, &text) == AHZ_OK && was(text, "14.134725141734693790"));
    CHECK(before > 0 && allocations == before && mpfr_get_emax() == 2);
    mpfr_free_cache();
    return summary();
}
