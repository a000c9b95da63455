/* Coefficient sets and their series, when all goes well. */
#include "check.h"

static void constructors(void) {
    ahz_coeffs *set;
    char *text;
    uint32_t order;
    OK(ahz_coeffs_new(24, &set));
    CHECK(ahz_coeffs_a(set, 1, &text) == AHZ_OK && was(text, "-407"));
    ahz_coeffs_free(set);
    OK(ahz_coeffs_from_basis(24, 0, &set));
    CHECK(ahz_coeffs_a(set, 1, &text) == AHZ_OK && was(text, "-91"));
    ahz_coeffs_free(set);
    OK(ahz_coeffs_max_order(24, &set));
    CHECK(ahz_coeffs_order(set, &order) == AHZ_OK && order == 12);
    ahz_coeffs_free(set);
    OK(ahz_coeffs_from_vector(6,
                              (const char *[]){"1/2",
                                               "\xe2\x88\x92"
                                               "2.5",
                                               " 5/2 ", "-.5"},
                              4, &set));
    CHECK(ahz_coeffs_order(set, &order) == AHZ_OK && order == 4);
    CHECK(ahz_coeffs_a(set, 1, &text) == AHZ_OK && was(text, "-5/2"));
    ahz_coeffs_free(set);
}

static void accessors(const ahz_coeffs *six) {
    uint32_t number;
    int32_t edge;
    size_t rows, columns;
    char *text;
    CHECK(ahz_coeffs_m(six, &number) == AHZ_OK && number == 6);
    CHECK(ahz_coeffs_divisor_count(six, &rows) == AHZ_OK && rows == 4);
    CHECK(ahz_coeffs_divisor(six, 2, &number) == AHZ_OK && number == 3);
    CHECK(ahz_coeffs_b(six, 2, &text) == AHZ_OK && was(text, "6"));
    CHECK(ahz_coeffs_half_plane(six, &edge) == AHZ_OK && edge == -3);
    CHECK(ahz_coeffs_kernel_dimension(six, &rows) == AHZ_OK && rows == 1);
    const size_t sizes[][2] = {{4, 4}, {4, 4}, {1, 4}, {4, 6}, {4, 6}, {2, 6}};
    for (ahz_matrix which = AHZ_MATRIX_A; which <= AHZ_MATRIX_B_KERNEL; which++) {
        OK(ahz_coeffs_matrix_size(six, which, &rows, &columns));
        CHECK(rows == sizes[which][0] && columns == sizes[which][1]);
    }
    CHECK(ahz_coeffs_matrix_entry(six, AHZ_MATRIX_A, 1, 0, &text) == AHZ_OK && was(text, "21"));
    CHECK(ahz_coeffs_matrix_entry(six, AHZ_MATRIX_B, 3, 5, &text) == AHZ_OK && was(text, "216"));
    CHECK(ahz_coeffs_formula(six, &text) == AHZ_OK && strstr(text, "- 4/(6n+2)^s"));
    ahz_string_free(text);
    CHECK(ahz_coeffs_latex(six, &text) == AHZ_OK && strstr(text, "\\frac{5}{2^{s}}"));
    ahz_string_free(text);
}

/* At s = 2, P = 1 - 5/4 + 5/9 - 1/36 = 5/18, and one block is 1 - 1 + 6/9 - 4/16 + 1/25 = 137/300.
 */
static void sums(const ahz_coeffs *six) {
    ahz_result r;
    char *re, *im;
    CHECK(ahz_series_denominator(six, AT(2, 0), NULL, &r) == AHZ_OK && encloses(r, 5 / 18.0, 0));
    CHECK(ahz_series_partial(six, AT(2, 0), 1, NULL, &r) == AHZ_OK && encloses(r, 1.644, 0));
    CHECK(ahz_series_zeta(six, AT(2, 0), NULL, &r) == AHZ_OK && encloses(r, ZETA_TWO, 0));
    CHECK(ahz_series_zeta(six, AT(-1, 0), NULL, &r) == AHZ_OK && encloses(r, -1 / 12.0, 0));
    OK(ahz_series_denominator_decimal(six, "2", "0", 5, NULL, &re, &im));
    CHECK(was(re, "0.27778") & was(im, "0"));
    OK(ahz_series_partial_decimal(six, "2", "0", 1, 4, NULL, &re, &im));
    CHECK(was(re, "1.644") & was(im, "0"));
    OK(ahz_series_zeta_decimal(six, "2", "0", 20, NULL, &re, &im));
    CHECK(was(re, "1.6449340668482264365") & was(im, "0"));
}

static void truncation(const ahz_coeffs *six) {
    const ahz_complex s = {0.5, 1e4};
    uint64_t first, settled;
    double values[2], errors[2], factor, steps[4];
    size_t count;
    ahz_error_estimates estimates;
    OK(ahz_series_min_blocks(six, s, 1e-5, NULL, &first, &settled));
    CHECK(first == 4973 && settled == 4973);
    OK(ahz_series_truncation_errors(six, s, 4972, 1, 2, NULL, values, errors));
    CHECK(values[0] - errors[0] > 1e-5 && values[1] + errors[1] < 1e-5);
    OK(ahz_series_error_estimates(six, s, 4973, &estimates));
    CHECK(estimates.sharp < values[1] && values[1] < estimates.bound);
    CHECK(estimates.bound < estimates.paper_error1 && estimates.paper_error3 > 0);
    CHECK(ahz_series_paper_growth_factor(six, 128, &factor) == AHZ_OK && fabs(factor - 4) < 1e-14);
    OK(ahz_series_steps(six, 1e4, 4, steps, &count));
    CHECK(count == 4 && fabs(steps[3] - 1591.549430918953) < 1e-9);
}

void test_sets(void) {
    ahz_coeffs *six;
    OK(ahz_coeffs_new(6, &six));
    constructors();
    accessors(six);
    sums(six);
    truncation(six);
    ahz_coeffs_free(six);
}
