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

/* Evaluates a new function, and frees it. */
static ahz_result once(ahz_function *f, ahz_complex s) {
    ahz_result result;
    OK(ahz_eval(f, s, NULL, &result));
    ahz_function_free(f);
    return result;
}

static void handles_take_exact_parameters(void) {
    ahz_function *f, *slope;
    ahz_coeffs *set;
    OK(ahz_function_hurwitz("1/2", NULL, &f));
    CHECK(encloses(once(f, AT(2, 0)), 3 * ZETA_TWO, 0));
    OK(ahz_function_dirichlet(5, 2, &f));
    CHECK(encloses(once(f, AT(0.5, 100)), 1.358043400441967110567, 1.128469348396156848036));
    OK(ahz_function_periodic((const char *[]){"0", "0"}, (const char *[]){NULL, "4"}, 2, &f));
    CHECK(encloses(once(f, AT(2, 0)), 0, ZETA_TWO));
    OK(ahz_coeffs_max_order(2, &set));
    OK(ahz_function_from_coeffs(set, &f));
    ahz_coeffs_free(set);
    CHECK(encloses(once(f, AT(1, 0)), log(2), 0));
    OK(ahz_function_named("zeta", &f));
    OK(ahz_function_derivative(f, 1, &slope));
    ahz_function_free(f);
    CHECK(encloses(once(slope, AT(0, 0)), -0.9189385332046727417803, 0));
    FAILS(ahz_function_dirichlet(12, 9, &f), INVALID_ARGUMENT, "coprime");
    FAILS(ahz_function_hurwitz("1", "x", &f), INVALID_ARGUMENT, "a_im");
    FAILS(ahz_function_periodic((const char *[]){"1"}, NULL, 100001, &f), LIMIT, "period");
}

static void one_line_calls_give_the_relatives(void) {
    const double euler = 0.5772156649015328606065;
    ahz_result r;
    ahz_complex jet[2];
    double x[3] = {2, 2, 0}, a[2] = {1, 0.5}, errors[2];
    CHECK(!ahz_hurwitz(AT(2, 0), AT(1, 0), NULL, &r) && encloses(r, ZETA_TWO, 0));
    CHECK(!ahz_eta(AT(2, 0), NULL, &r) && encloses(r, ZETA_TWO / 2, 0));
    CHECK(!ahz_zeta_minus_one(AT(60, 0), NULL, &r) && encloses(r, 8.673617380119933728e-19, 0));
    CHECK(!ahz_zeta_minus_pole(AT(1, 0), NULL, &r) && encloses(r, euler, 0));
    CHECK(!ahz_xi(AT(-2, 0), NULL, &r) && encloses(r, 0.5739398940467555133752, 0));
    CHECK(!ahz_log_zeta(AT(80, 0), NULL, &r) && encloses(r, 8.271806125530344403671e-25, 0));
    CHECK(!ahz_log_derivative(AT(2, 0), NULL, &r) && encloses(r, -0.5699609930945328064, 0));
    OK(ahz_hurwitz_real_batch(x, a, 2, NULL, x, errors));
    CHECK(fabs(x[0] - ZETA_TWO) <= errors[0] && fabs(x[1] - 3 * ZETA_TWO) < 4e-15);
    FAILS(ahz_hurwitz_real_batch(x, a, 2, NULL, x + 1, NULL), INVALID_ARGUMENT, "overlaps");
    OK(ahz_zeta_derivatives(AT(0, 0), 2, NULL, jet, errors));
    CHECK(jet[0].re == -0.5 && fabs(jet[1].re + 0.9189385332046727418) <= errors[1]);
    OK(ahz_hardy_z_derivatives(FIRST_ZERO, 2, NULL, x, NULL));
    CHECK(fabs(x[0]) < 1e-14 && fabs(x[1] - 0.793160433356506116) < 1e-13);
    CHECK(!ahz_stieltjes(0, NULL, x, errors) && fabs(x[0] - euler) <= errors[0]);
    CHECK(!ahz_generalized_stieltjes(0, AT(2, 0), NULL, &r) &&
          fabs(r.value.re - euler + 1) < 1e-14);
    CHECK(!ahz_stieltjes_all(AT(1, 0), 2, NULL, jet, errors) && fabs(jet[0].re - euler) < 1e-14);
    FAILS(ahz_stieltjes_all(AT(-2, 0), 2, NULL, jet, errors), POLE, "a = -2");
    CHECK(isnan(jet[1].re) && isnan(errors[1]));
    CHECK(!ahz_hardy_z_fine(14, FIRST_ZERO - 14, NULL, x, NULL) && fabs(x[0]) < 1e-14);
    FAILS(ahz_hardy_z_grid_exact("14", "0,1", 2, NULL, x, NULL), INVALID_ARGUMENT, "dt");
    CHECK(!ahz_backlund_s(15, NULL, x, NULL) && !ahz_theta(15, NULL, x + 1, NULL));
    CHECK(fabs(x[0] + x[1] / acos(-1)) < 1e-15);
}

static void characters_can_be_read(void) {
    uint64_t conductor, order;
    uint32_t parity;
    ahz_complex chi[7];
    ahz_result root;
    OK(ahz_character_properties(12, 5, &conductor, &order, &parity));
    CHECK(conductor == 3 && order == 2 && parity == 1);
    OK(ahz_character_properties(12, 5, NULL, NULL, NULL));
    OK(ahz_character_values(5, 2, 7, chi));
    CHECK(chi[0].re == 0 && chi[2].im == 1 && chi[4].re == -1 && chi[6].re == 1);
    OK(ahz_character_root_number(5, 2, &root));
    CHECK(encloses(root, 0.85065080835203993218, 0.52573111211913360603));
}

static void an_l_function_has_zeros_and_a_family(void) {
    ahz_function *l;
    ahz_complex all[5];
    double height, correction, errors[5], z;
    uint64_t count;
    char *text;
    OK(ahz_function_kronecker(-4, &l));
    OK(ahz_dirichlet_zeros(l, 1, 1, NULL, &height, &correction, errors));
    CHECK(fabs(height - 6.0209489046975966549) <= errors[0] && errors[0] < 1e-9);
    CHECK(!ahz_dirichlet_z(l, height, NULL, &z, NULL) && fabs(z) < 1e-12);
    CHECK(!ahz_dirichlet_zero_decimal(l, 1, 19, NULL, &text) && was(text, "6.020948904697596655"));
    CHECK(!ahz_dirichlet_count_zeros(l, 6.03, NULL, &count) && count == 1);
    ahz_function_free(l);
    OK(ahz_dirichlet_all(5, AT(0.5, 100), NULL, all, errors));
    CHECK(encloses((ahz_result){all[2], errors[2]}, 1.358043400441967110567,
                   1.128469348396156848036));
    CHECK(isnan(all[0].re) && !ahz_character_value(5, 2, 7, all) && all[0].im == 1);
    FAILS(ahz_dirichlet_all(UINT64_MAX, AT(2, 0), NULL, all, NULL), LIMIT, "modulus");
    FAILS(ahz_function_kronecker(INT64_MIN, &l), LIMIT, "discriminant");
    OK(ahz_function_named("eta", &l));
    FAILS(ahz_dirichlet_z_batch(l, &height, 1, NULL, &z, NULL), INVALID_ARGUMENT, "L-function");
    CHECK(isnan(z));
    ahz_function_free(l);
}

static void the_polylogarithm_and_its_kin_take_their_arguments_in_order(void) {
    ahz_result r;
    ahz_complex z[2] = {{3, 0}, {1, 0}};
    double x[2] = {2000, NAN}, errors[2];
    CHECK(!ahz_polylog(AT(1.5, 0), AT(-48.9, 0), NULL, &r) &&
          encloses(r, -6.272513245137981568, 0));
    CHECK(!ahz_lerch(AT(0.5, 0), AT(0, 1), AT(-1, 1), NULL, &r) &&
          encloses(r, 13.01593234729116432, -4.067165545829873260));
    CHECK(!ahz_harmonic(AT(10, 0), AT(1, 0), NULL, &r) && encloses(r, 7381.0 / 2520, 0));
    CHECK(!ahz_polygamma(1, AT(1, 0), NULL, &r) && encloses(r, ZETA_TWO, 0));
    FAILS(ahz_polylog_batch(AT(1, 0), z, 2, NULL, z, errors), POLE, "element 1");
    CHECK(encloses((ahz_result){z[0], errors[0]}, -log(2), -acos(-1)) && isnan(z[1].re));
    FAILS(ahz_fermi_dirac_batch(0.5, x, 2, NULL, x, errors), INVALID_ARGUMENT, "element 1");
    CHECK(fabs(x[0] - 67283.5546724752848) <= errors[0] && isnan(x[1]));
}

static void constants_come_as_text(void) {
    char *text;
    CHECK(!ahz_stieltjes_decimal(1, 9, NULL, &text) && was(text, "-0.0728158455"));
    CHECK(!ahz_gram_point_decimal(0, 9, NULL, &text) && was(text, "17.8455995"));
    CHECK(!ahz_theta_decimal("100", 9, NULL, &text) && was(text, "87.9721652"));
    CHECK(!ahz_backlund_s_decimal("100", 5, NULL, &text) && was(text, "-0.0024099"));
}

void test_functions(void) {
    zeta_by_name_is_zeta();
    handles_take_exact_parameters();
    one_line_calls_give_the_relatives();
    characters_can_be_read();
    an_l_function_has_zeros_and_a_family();
    the_polylogarithm_and_its_kin_take_their_arguments_in_order();
    constants_come_as_text();
}
