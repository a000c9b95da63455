/* Curves, fields and given data. Reference values are PARI's. */
#include "check.h"

static void a_curve_shows_its_data(void) {
    const char *const model[] = {"0", "0", "0", "-16", "16"};
    ahz_function *l;
    ahz_result r;
    char *texts[5];
    int64_t a[5];
    uint32_t order;
    double radius, height, correction;
    OK(ahz_function_elliptic(model, &l));
    OK(ahz_function_conductor(l, texts));
    CHECK(was(texts[0], "37"));
    OK(ahz_function_minimal_model(l, texts));
    for (int k = 0; k < 5; k++) CHECK(was(texts[k], k == 2 ? "1" : k == 3 ? "-1" : "0"));
    OK(ahz_function_coefficients(l, 5, NULL, a));
    CHECK(a[0] == 1 && a[2] == -3 && a[4] == -2);
    FAILS(ahz_function_coefficients(l, SIZE_MAX, NULL, a), LIMIT, "coefficients");
    OK(ahz_function_root_number(l, NULL, &r));
    CHECK(r.value.re == -1 && r.error == 0);
    OK(ahz_function_central(l, NULL, &order, &r));
    CHECK(order == 1 && fabs(r.value.re - 0.30599977383405230) <= r.error);
    OK(ahz_function_central_radius(l, NULL, &radius));
    CHECK(radius > 0 && radius < 1e-9);
    OK(ahz_function_zeros(l, "1", 1, NULL, &height, &correction, NULL));
    CHECK(fabs(height - 5.0031700140066587) < 1e-10);
    ahz_function_free(l);
}

static void bad_data_are_refused(void) {
    const char *const zeros[] = {"0", "0", "0", "0", "0"}, *const ones[] = {"1", "1", "1"};
    ahz_function *l;
    ahz_result r;
    char *texts[5];
    FAILS(ahz_function_elliptic(zeros, &l), INVALID_ARGUMENT, "singular");
    FAILS(ahz_function_dedekind((const char *[]){"-5", "0", "1"}, 3, &l), INVALID_ARGUMENT,
          "prime 2");
    FAILS(ahz_function_dedekind((const char *[]){"1/2", "1"}, 2, &l), INVALID_ARGUMENT, "whole");
    FAILS(ahz_function_dedekind(NULL, 0, &l), INVALID_ARGUMENT, "constant");
    FAILS(ahz_function_l("1", ones, 1, 1, true, ones, NULL, 3, 0, &l), INVALID_ARGUMENT, "pole");
    OK(ahz_function_l("1", zeros, 1, 1, true, ones, NULL, 3, 0, &l));
    FAILS(ahz_eval(l, AT(2, 0), NULL, &r), INVALID_ARGUMENT, "there are 3");
    FAILS(ahz_function_minimal_model(l, texts), INVALID_ARGUMENT, "no curve");
    CHECK(texts[4] == NULL);
    ahz_function_free(l);
}

static void data_give_zeta(void) {
    const char *ones[99];
    ahz_function *l;
    ahz_result r;
    for (int k = 0; k < 99; k++) ones[k] = "1";
    OK(ahz_function_l("1", (const char *[]){"0"}, 1, 1, true, ones, NULL, 99, 0, &l));
    OK(ahz_eval(l, AT(2, 0), NULL, &r));
    CHECK(fabs(r.value.re - ZETA_TWO) <= r.error && r.error < 1e-11);
    ahz_function_free(l);
}

void test_l_functions(void) {
    a_curve_shows_its_data();
    bad_data_are_refused();
    data_give_zeta();
}
