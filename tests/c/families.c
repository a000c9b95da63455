/* Families of characters. */
#include "check.h"

static void lists_say_their_size(void) {
    uint64_t labels[3], primitive, conjugate;
    int64_t discriminants[9];
    size_t count;
    CHECK(!ahz_character_labels(9, 0, NULL, &count) && count == 6);
    CHECK(!ahz_character_labels(9, 3, labels, &count) && count == 6 && labels[2] == 4);
    CHECK(!ahz_character_labels(1, 3, labels, &count) && count == 1 && labels[0] == 1);
    FAILS(ahz_character_labels(0, 3, labels, &count), INVALID_ARGUMENT, "modulus = 0");
    FAILS(ahz_character_labels(9, 3, NULL, &count), NULL_POINTER, "labels");
    CHECK(!ahz_character_relatives(9, 8, &primitive, NULL) && primitive == 2);
    CHECK(!ahz_character_relatives(9, 2, NULL, &conjugate) && conjugate == 5);
    FAILS(ahz_character_relatives(9, 3, &primitive, &conjugate), INVALID_ARGUMENT, "coprime");
    OK(ahz_fundamental_discriminants(-8, 8, 9, discriminants, &count));
    CHECK(count == 6 && discriminants[0] == -8 && discriminants[5] == 8);
    FAILS(ahz_fundamental_discriminants(INT64_MIN, INT64_MAX, 0, NULL, &count), LIMIT, "range");
    FAILS(ahz_fundamental_discriminants(1, 9, 0, NULL, NULL), NULL_POINTER, "count");
}

static void a_member_that_fails_leaves_the_others(void) {
    const int64_t discriminants[] = {-4, 20, 5};
    ahz_complex values[4];
    double heights[4], corrections[4];
    ahz_function *l[2];
    FAILS(ahz_kronecker_batch(AT(1, 0), discriminants, 3, NULL, values, NULL), INVALID_ARGUMENT,
          "element 1");
    CHECK(fabs(values[0].re - atan(1)) < 1e-13 && isnan(values[1].re) && values[2].re > 0.43);
    FAILS(ahz_kronecker_batch(AT(1, 0), NULL, 3, NULL, values, NULL), NULL_POINTER, "discrim");
    FAILS(ahz_dirichlet_all_derivative(4, AT(1, 0), 1, NULL, values, NULL), POLE, "principal");
    CHECK(fabs(values[3].re - 0.19290131679691243) < 1e-13);
    FAILS(ahz_dirichlet_all_derivative(4, AT(2, 0), 1001, NULL, values, NULL), LIMIT, "1000");

    OK(ahz_function_named("eta", l));
    OK(ahz_function_named("zeta", l + 1));
    const ahz_function *const both[] = {l[0], l[1]}, *const one[] = {l[1], NULL};
    FAILS(ahz_function_zeros_batch(both, 2, "1", 2, NULL, heights, corrections, NULL),
          INVALID_ARGUMENT, "element 0");
    CHECK(isnan(heights[1]) && isnan(corrections[1]) && fabs(heights[2] - FIRST_ZERO) < 1e-9);
    FAILS(ahz_function_zeros_batch(one, 2, "1", 2, NULL, heights, corrections, NULL), NULL_POINTER,
          "entry of l");
    FAILS(ahz_function_zeros_batch(both, 2, "1", SIZE_MAX, NULL, heights, corrections, NULL),
          INVALID_ARGUMENT, "length");
    OK(ahz_function_zeros_batch(NULL, 0, "1", 2, NULL, NULL, NULL, NULL));
    ahz_function_free(l[0]);
    ahz_function_free(l[1]);
}

void test_families(void) {
    lists_say_their_size();
    a_member_that_fails_leaves_the_others();
}
