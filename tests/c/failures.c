/* Each status, each limit, and what a failure leaves in the outputs. */
#include "check.h"

static ahz_coeffs *six;

static void sets_that_do_not_exist(void) {
    ahz_coeffs *set = six;
    char *text;
    uint32_t divisor;
    size_t size;
    FAILS(ahz_coeffs_new(49, &set), NO_SERIES, "max_order");
    CHECK(set == NULL);
    FAILS(ahz_coeffs_new(0, &set), INVALID_ARGUMENT, "m = 0");
    FAILS(ahz_coeffs_from_basis(6, 1, &set), INVALID_ARGUMENT, "index");
    FAILS(ahz_coeffs_from_vector(2, (const char *[]){"1", "1"}, 2, &set), NO_SERIES, "moment");
    FAILS(ahz_coeffs_from_vector(2, (const char *[]){"1"}, 1, &set), INVALID_ARGUMENT, "divisors");
    FAILS(ahz_coeffs_from_vector(2, (const char *[]){"1", "2,5"}, 2, &set), INVALID_ARGUMENT,
          "comma");
    FAILS(ahz_coeffs_a(six, 4, &text), INVALID_ARGUMENT, "4");
    FAILS(ahz_coeffs_b(six, 6, &text), INVALID_ARGUMENT, "6");
    FAILS(ahz_coeffs_divisor(six, SIZE_MAX, &divisor), INVALID_ARGUMENT, "index");
    FAILS(ahz_coeffs_matrix_size(six, 6, &size, &size), INVALID_ARGUMENT, "AHZ_MATRIX_");
    FAILS(ahz_coeffs_matrix_entry(six, AHZ_MATRIX_A, 4, 0, &text), INVALID_ARGUMENT, "(4, 0)");
    CHECK(text == NULL);
}

static void points_without_a_value(void) {
    ahz_result r;
    ahz_coeffs *set;
    FAILS(ahz_zeta(AT(1, 0), NULL, &r), POLE, "s = 1");
    CHECK(is_blank(r));
    FAILS(ahz_zeta(AT(-301, 0), NULL, &r), OVERFLOW, "decimal");
    CHECK(isinf(r.value.re) && r.value.im == 0);
    FAILS(ahz_series_zeta(six, AT(1, 0), NULL, &r), POLE, "s = 1");
    FAILS(ahz_series_zeta(six, AT(-3, 1), NULL, &r), OUTSIDE_HALF_PLANE, "-3");
    FAILS(ahz_series_partial(six, AT(0, 0), 9, NULL, &r), ZERO_DENOMINATOR, "P(s)");
    FAILS(ahz_series_partial(six, AT(2, 0), 0, NULL, &r), INVALID_ARGUMENT, "blocks");
    OK(ahz_coeffs_new(24, &set));
    FAILS(ahz_series_partial(set, AT(-3, 0), 9, NULL, &r), ZERO_DENOMINATOR, "P(s)");
    ahz_coeffs_free(set);

    ahz_complex s[] = {{1, 0}, {2, 0}, {NAN, 0}}, values[3];
    FAILS(ahz_zeta_batch(s, 3, NULL, values, NULL), POLE, "element 0");
    CHECK(isnan(values[0].re) && fabs(values[1].re - ZETA_TWO) < 1e-15 && isnan(values[2].im));
}

static void unreachable_accuracy(void) {
    ahz_options *o;
    ahz_result r;
    uint64_t first, settled;
    OK(ahz_options_new(&o));
    OK(ahz_options_set_tolerance(o, 1e-30));
    FAILS(ahz_options_set_tolerance(o, -1), INVALID_ARGUMENT, "-1");
    FAILS(ahz_options_set_tolerance(o, NAN), INVALID_ARGUMENT, "NaN");
    FAILS(ahz_options_set_method(o, 99, NULL), INVALID_ARGUMENT, "99");
    FAILS(ahz_zeta(AT(2, 0), o, &r), TOLERANCE_NOT_REACHED, "1e-30");
    CHECK(r.value.re == ZETA_TWO && r.error < 2e-16);
    FAILS(ahz_series_min_blocks(six, AT(0.5, 1e3), 1e-30, NULL, &first, &settled),
          TOLERANCE_NOT_REACHED, "rounding");
    CHECK(first == 0 && settled == 0);
    ahz_options_free(o);
}

/* Every function that takes a double refuses x. */
static void refuses(double x, ahz_status status) {
    ahz_result r;
    ahz_complex z;
    ahz_error_estimates estimates;
    double value;
    uint64_t first, count;
    size_t steps;
    const ahz_complex s = {0.5, x};
    const ahz_status statuses[] = {
        ahz_zeta(s, NULL, &r),
        ahz_zeta_batch(&s, 1, NULL, &z, NULL),
        ahz_zeta_grid(s, 1, 1, NULL, &z, NULL),
        ahz_hardy_z(x, NULL, &value, NULL),
        ahz_hardy_z_grid(x, 1, 1, NULL, &value, NULL),
        /* Theta has a limit at infinity, which is infinite. */
        isinf(x) ? status : ahz_theta(x, NULL, &value, NULL),
        ahz_count_zeros(x, NULL, &count),
        ahz_zeros_between(0, x, 0, NULL, NULL, NULL, &first, &count),
        ahz_series_denominator(six, s, NULL, &r),
        ahz_series_partial(six, s, 1, NULL, &r),
        ahz_series_zeta(six, s, NULL, &r),
        ahz_series_min_blocks(six, s, 1e-3, NULL, &first, &count),
        ahz_series_truncation_errors(six, s, 1, 1, 1, NULL, &value, NULL),
        ahz_series_error_estimates(six, s, 1, &estimates),
        ahz_series_steps(six, x, 0, NULL, &steps),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        if (statuses[i] != status) fprintf(stderr, "call %zu at %g: %d\n", i, x, statuses[i]);
        CHECK(statuses[i] == status);
    }
    CHECK(is_blank(r) && isnan(z.re) && isnan(value) && isnan(estimates.bound) && count == 0);
}

static void numbers_that_are_not_finite(void) {
    ahz_result r;
    ahz_complex z[2];
    double value;
    uint64_t blocks;
    refuses(NAN, AHZ_ERROR_INVALID_ARGUMENT);
    refuses(INFINITY, AHZ_ERROR_INVALID_ARGUMENT);
    refuses(-INFINITY, AHZ_ERROR_INVALID_ARGUMENT);
    CHECK(ahz_theta(INFINITY, NULL, &value, NULL) == AHZ_ERROR_OVERFLOW && value == INFINITY);
    FAILS(ahz_zeta(AT(-INFINITY, 0), NULL, &r), INVALID_ARGUMENT, "finite");
    FAILS(ahz_zeta_real(NAN, NULL, &value, NULL), INVALID_ARGUMENT, "finite");
    FAILS(ahz_series_zeta(six, AT(INFINITY, 0), NULL, &r), INVALID_ARGUMENT, "finite");
    FAILS(ahz_zeta_grid(AT(2, 0), NAN, 2, NULL, z, NULL), INVALID_ARGUMENT, "dt");
    FAILS(ahz_series_min_blocks(six, AT(2, 0), NAN, NULL, &blocks, &blocks), INVALID_ARGUMENT,
          "accuracy");
    FAILS(ahz_series_paper_growth_factor(six, NAN, &value), INVALID_ARGUMENT, "eta");
}

static void text_that_is_no_number(void) {
    char *re, *im;
    FAILS(ahz_zeta_decimal("0,5", "0", 9, NULL, &re, &im), INVALID_ARGUMENT, "comma");
    FAILS(ahz_zeta_decimal("2", "", 9, NULL, &re, &im), INVALID_ARGUMENT, "empty");
    FAILS(ahz_zeta_decimal("2\xff", "0", 9, NULL, &re, &im), INVALID_ARGUMENT, "UTF-8");
    FAILS(ahz_zeta_decimal("2", "0", 0, NULL, &re, &im), INVALID_ARGUMENT, "digits");
    FAILS(ahz_zeta_decimal("1.0", "0", 9, NULL, &re, &im), POLE, "s = 1");
    FAILS(ahz_zeta_decimal("-1e30", "1", 9, NULL, &re, &im), OVERFLOW, "range");
    CHECK(re == NULL && im == NULL);
}

static void limits(void) {
    ahz_coeffs *set;
    ahz_result r;
    ahz_complex z[2];
    double value;
    char *re, *im, *long_text = calloc((1 << 20) + 2, 1);
    memset(long_text, '1', (1 << 20) + 1);
    refuses(3e23, AHZ_ERROR_LIMIT);
    FAILS(ahz_zeta(AT(0.6, 1.1e16), NULL, &r), LIMIT, "Up to 2e23 there are");
    FAILS(ahz_coeffs_new(100002, &set), LIMIT, "100000");
    FAILS(ahz_coeffs_max_order(10080, &set), LIMIT, "64");
    FAILS(ahz_series_partial(six, AT(2, 0), UINT64_MAX, NULL, &r), LIMIT, "terms");
    FAILS(ahz_series_zeta(six, AT(0.5, 1e15), NULL, &r), LIMIT, "terms");
    FAILS(ahz_zeta_grid(AT(2, 0), 1e17, 2, NULL, z, NULL), LIMIT, "1e16");
    FAILS(ahz_zeta_batch(z, SIZE_MAX, NULL, z, NULL), INVALID_ARGUMENT, "negative");
    FAILS(ahz_zeros(0, 1, NULL, &value, NULL), INVALID_ARGUMENT, "1");
    FAILS(ahz_zero_decimal(UINT64_MAX, 9, NULL, &re), LIMIT, "limit");
    FAILS(ahz_gram_point(-2, &value, NULL), INVALID_ARGUMENT, "-2");
    FAILS(ahz_zeta_decimal("2", "0", 100001, NULL, &re, &im), LIMIT, "100000");
    FAILS(ahz_zeta_hex("2", "0", UINT32_MAX, NULL, &re, &im), LIMIT, "bits");
    FAILS(ahz_zeta_decimal(long_text, "0", 9, NULL, &re, &im), LIMIT, "1 MB");
    FAILS(ahz_zeta_decimal("1e99999999999", "0", 9, NULL, &re, &im), LIMIT, "exponent");
    double high[2];
    FAILS(ahz_zeros_high("1000000000000000000000001", 1, NULL, high, high + 1, NULL), LIMIT,
          "1e24");
    FAILS(ahz_zeros_high("1e999", 1, NULL, high, high + 1, NULL), LIMIT, "1e24");
    FAILS(ahz_zeros_high("2.5", 1, NULL, high, high + 1, NULL), INVALID_ARGUMENT, "whole number");
    FAILS(ahz_zeros_high("-1e22", 1, NULL, high, high + 1, NULL), INVALID_ARGUMENT, "no zero");
    FAILS(ahz_hardy_z_high("1e24", NULL, high, NULL), LIMIT, "2e23");
    FAILS(ahz_zeta_decimal("0.5", "1e17", 9, NULL, &re, &im), LIMIT, "1e16");
    ahz_function *l;
    OK(ahz_function_dirichlet(4, 3, &l));
    FAILS(ahz_eval_decimal(l, "0.5", "1e16", 100000, NULL, &re, &im), LIMIT, "2 GB");
    ahz_function_free(l);
    free(long_text);
}

void test_failures(void) {
    OK(ahz_coeffs_new(6, &six));
    sets_that_do_not_exist();
    points_without_a_value();
    unreachable_accuracy();
    numbers_that_are_not_finite();
    text_that_is_no_number();
    limits();
    ahz_coeffs_free(six);
}
