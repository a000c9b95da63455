/* zeta, the critical line and any precision, when all goes well. */
#include "check.h"

#include <locale.h>

#define ZETA_100 2.6926198856813240905, -0.020386029602598161771
#define Z_100 2.6926970566644634750

static void every_method_gives_zeta(void) {
    ahz_options *o;
    ahz_coeffs *set;
    ahz_result r;
    OK(ahz_options_new(&o));
    for (ahz_method method = AHZ_METHOD_AUTO; method <= AHZ_METHOD_SERIES; method++) {
        OK(ahz_coeffs_new(6, &set));
        OK(ahz_options_set_method(o, method, set));
        ahz_coeffs_free(set);
        OK(ahz_zeta(AT(0.5, 1000), o, &r));
        CHECK(encloses(r, 0.35633436719439605507, 0.93199783123299366512));
    }
    ahz_options_free(o);
    OK(ahz_zeta(AT(0.5, 1e7), NULL, &r));
    CHECK(encloses(r, 11.458040610577092545, -8.6434372268360217238));
    OK(ahz_zeta(AT(-2.5, -3), NULL, &r));
    CHECK(encloses(r, 0.068763679033646481628, -0.13398028393783442697));
}

static void real_arguments(void) {
    double value, error;
    OK(ahz_zeta_real(2, NULL, &value, &error));
    CHECK(fabs(value - ZETA_TWO) <= error && error < 1e-14);
    CHECK(ahz_zeta_real(-4, NULL, &value, NULL) == AHZ_OK && value == 0);
    CHECK(ahz_zeta_real(INFINITY, NULL, &value, NULL) == AHZ_OK && value == 1);
}

static void tolerance_and_correct_rounding(void) {
    ahz_options *o;
    ahz_result r;
    OK(ahz_options_new(&o));
    OK(ahz_options_set_tolerance(o, 1e-28));
    CHECK(ahz_zeta(AT(0.5, FIRST_ZERO), o, &r) == AHZ_OK && r.error <= 1e-28);
    OK(ahz_options_set_tolerance(o, 0));
    OK(ahz_options_set_correct_rounding(o, true));
    OK(ahz_zeta(AT(0.5, 100), o, &r));
    CHECK(memcmp(&r.value, &(ahz_complex){ZETA_100}, sizeof r.value) == 0);
    ahz_options_free(o);
}

static void batches_and_grids(void) {
    ahz_complex z[2] = {{2, 0}, {0.5, 100}}, grid[401];
    double errors[401], hardy[401];
    OK(ahz_zeta_batch(z, 2, NULL, z, errors));
    CHECK(encloses((ahz_result){z[0], errors[0]}, ZETA_TWO, 0));
    CHECK(encloses((ahz_result){z[1], errors[1]}, ZETA_100));
    OK(ahz_zeta_batch(NULL, 0, NULL, NULL, NULL));
    OK(ahz_zeta_grid(AT(0.5, 50), 0.125, 401, NULL, grid, errors));
    CHECK(encloses((ahz_result){grid[400], errors[400]}, ZETA_100));
    OK(ahz_hardy_z_grid(150, -0.125, 401, NULL, hardy, NULL));
    CHECK(fabs(hardy[400] - Z_100) < 1e-12);
}

static void the_critical_line(void) {
    double value, error, heights[4], errors[4];
    uint64_t first, count;
    CHECK(ahz_hardy_z(100, NULL, &value, &error) == AHZ_OK && fabs(value - Z_100) <= error);
    CHECK(ahz_theta(100, NULL, &value, NULL) == AHZ_OK && fabs(value - 87.97216523178722) < 1e-13);
    CHECK(ahz_gram_point(0, &value, NULL) == AHZ_OK && fabs(value - 17.84559954041086) < 1e-13);
    CHECK(ahz_count_zeros(100, NULL, &count) == AHZ_OK && count == 29);
    OK(ahz_zeros(1, 2, NULL, heights, errors));
    CHECK(fabs(heights[0] - FIRST_ZERO) <= errors[0] && errors[0] <= 1e-12);
    OK(ahz_zeros_between(20, 31, 4, NULL, heights, NULL, &first, &count));
    CHECK(first == 2 && count == 3 && fabs(heights[2] - 30.424876125859513) < 1e-12);
    CHECK(isnan(heights[3]));
    CHECK(ahz_zeros_between(0, 100, 0, NULL, NULL, NULL, &first, &count) == AHZ_OK && count == 29);
}

static void any_precision(void) {
    char *re, *im;
    setlocale(LC_ALL, "");
    OK(ahz_zeta_decimal(" 1/2", "+1*^2", 25, NULL, &re, &im));
    CHECK(was(re, "2.692619885681324090476096") & was(im, "-0.02038602960259816177072685"));
    OK(ahz_hardy_z_decimal("100", 22, NULL, &re));
    CHECK(was(re, "2.692697056664463474995"));
    OK(ahz_zero_decimal(1, 30, NULL, &re));
    CHECK(was(re, "14.1347251417346937904572519836"));
    setlocale(LC_ALL, "C");

    OK(ahz_zeta_hex("2", "0", 53, NULL, &re, &im));
    CHECK(strtod(re, NULL) == ZETA_TWO && strtod(im, NULL) == 0);
    ahz_string_free(re);
    ahz_string_free(im);
}

void test_values(void) {
    char version[32];
    sprintf(version, "%d.%d.%d", AHZ_VERSION_MAJOR, AHZ_VERSION_MINOR, AHZ_VERSION_PATCH);
    CHECK(strcmp(ahz_version(), version) == 0);
    const char *wanted = getenv("AHZETA_SIMD");
    const char *allowed = !wanted                       ? "portable neon avx2 avx512"
                          : strcmp(wanted, "avx2") == 0 ? "portable neon avx2"
                                                        : "portable neon";
    CHECK(strstr(allowed, ahz_simd_path()));
    every_method_gives_zeta();
    real_arguments();
    tolerance_and_correct_rounding();
    batches_and_grids();
    the_critical_line();
    any_precision();
}
