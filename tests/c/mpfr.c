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
    const double points[] = {3, 0.1, -7.25, -2, 0, 1e-40, 1e9, INFINITY};
    const mpfr_rnd_t roundings[] = {MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ};
    mpfr_t expected;
    mpfr_init2(expected, mpfr_get_prec(re));
    mpfr_set_zero(y, 1);
    for (int i = 0; i < 32; i++) {
        mpfr_set_d(x, points[i / 4], MPFR_RNDN);
        int theirs = mpfr_zeta(expected, x, roundings[i % 4]), ours;
        OK(ahz_mpfr_zeta_real(re, &ours, x, roundings[i % 4], NULL));
        CHECK(mpfr_equal_p(re, expected) && (ours > 0) == (theirs > 0) && !ours == !theirs);
        OK(ahz_mpfr_zeta(re, im, x, y, roundings[i % 4], NULL));
        CHECK(mpfr_equal_p(re, expected) && mpfr_zero_p(im));
    }
    mpfr_clear(expected);
}

static void the_pole_and_overflows_are_infinite(mpfr_ptr re, mpfr_ptr im, mpfr_ptr x, mpfr_ptr y) {
    const double points[] = {1, -1e9 - 1, -1e9 - 3};
    for (int i = 0; i < 3; i++) {
        mpfr_set_d(x, points[i], MPFR_RNDN);
        mpfr_clear_flags();
        CHECK(ahz_mpfr_zeta_real(re, NULL, x, MPFR_RNDN, NULL) ==
              (i ? AHZ_ERROR_OVERFLOW : AHZ_ERROR_POLE));
        CHECK(mpfr_inf_p(re) && (i ? mpfr_overflow_p() : mpfr_divby0_p()) && !mpfr_nanflag_p());
        const mpfr_rnd_t roundings[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};
        for (int j = 0; j < 5; j++) {
            int ternary;
            CHECK(ahz_mpfr_zeta_real(re, &ternary, x, roundings[j], NULL) != AHZ_OK);
            const int expected = mpfr_zeta(im, x, roundings[j]);
            CHECK(mpfr_equal_p(re, im) && (ternary > 0) == (expected > 0) && !ternary == !expected);
        }
        CHECK(ahz_mpfr_zeta(re, im, x, y, MPFR_RNDN, NULL) && mpfr_inf_p(re) && mpfr_zero_p(im));
    }
    mpfr_set_inf(x, -1);
    FAILS(ahz_mpfr_zeta_real(re, NULL, x, MPFR_RNDN, NULL), INVALID_ARGUMENT, "finite");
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

static void the_family(mpfr_t re, mpfr_t im, mpfr_t x, mpfr_t y) {
    ahz_function *f;
    mpfr_set_ui(x, 1, MPFR_RNDN);
    OK(ahz_mpfr_function_hurwitz(x, NULL, &f));
    mpfr_set_ui(x, 3, MPFR_RNDN);
    mpfr_set_zero(y, 1);
    OK(ahz_mpfr_eval(re, im, f, x, y, MPFR_RNDU, NULL));
    ahz_function_free(f);
    mpfr_zeta_ui(x, 3, MPFR_RNDU);
    CHECK(mpfr_equal_p(re, x) && mpfr_zero_p(im));
    mpfr_const_euler(x, MPFR_RNDD);
    CHECK(!ahz_mpfr_stieltjes(re, 0, MPFR_RNDD, NULL) && mpfr_equal_p(re, x));
    OK(ahz_mpfr_gram_point(x, 0, MPFR_RNDN, NULL));
    CHECK(!ahz_mpfr_theta(re, x, MPFR_RNDN, NULL) && mpfr_get_exp(re) < -190);
    CHECK(!ahz_mpfr_backlund_s(re, x, MPFR_RNDN, NULL) && mpfr_get_exp(re) < -190);
}

int main(void) {
    mp_set_memory_functions(counting_malloc, NULL, NULL);
    mpfr_t re, im, x, y;
    mpfr_inits2(200, re, im, x, y, (mpfr_ptr)NULL);
    every_rounding_agrees_with_mpfr(re, im, x, y);
    the_pole_and_overflows_are_infinite(re, im, x, y);
    the_other_functions(re, im, x, y);
    the_family(re, im, x, y);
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
