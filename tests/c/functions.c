/* Function handles. */
#include "check.h"

static void zeta_by_name_is_zeta(void) {
    ahz_function *f;
    ahz_result named, direct;
    ahz_complex points[2] = {{2, 0}, {0.5, 100}}, by_name[200], by_call[200];
    char *re, *im;
    OK(ahz_function_named("zeta", &f));
    OK(ahz_eval(f, AT(0.75, 1e6), NULL, &named));
    OK(ahz_zeta(AT(0.75, 1e6), NULL, &direct));
    CHECK(memcmp(&named, &direct, sizeof named) == 0);
    OK(ahz_eval_grid(f, AT(0.5, 1e6), 0.1, 200, NULL, by_name, NULL));
    OK(ahz_zeta_grid(AT(0.5, 1e6), 0.1, 200, NULL, by_call, NULL));
    CHECK(memcmp(by_name, by_call, sizeof by_name) == 0);
    OK(ahz_zeta_batch(points, 2, NULL, by_call, NULL));
    OK(ahz_eval_batch(f, points, 2, NULL, points, NULL));
    CHECK(memcmp(points, by_call, sizeof points) == 0);
    OK(ahz_eval_decimal(f, "3", "0", 20, NULL, &re, &im));
    CHECK(was(re, "1.2020569031595942854") && was(im, "0"));
    OK(ahz_eval_hex(f, "0", "0", 2, NULL, &re, &im));
    CHECK(was(re, "-0x8p-4") && was(im, "0x0p+0"));
    FAILS(ahz_eval(f, AT(1, 0), NULL, &named), POLE, "pole");
    ahz_function_free(f);
    FAILS(ahz_function_named("zêta", &f), INVALID_ARGUMENT, "names no function");
    CHECK(f == NULL);
    ahz_function_free(f);
}

void test_functions(void) { zeta_by_name_is_zeta(); }
