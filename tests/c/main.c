/* The C harness: the library as a C program sees it. */
#include "check.h"

int passed, failed;

int main(void) {
    CHECK(strcmp(ahz_last_error(), "") == 0);
    test_values();
    test_sets();
    test_functions();
    test_catalogue();
    test_math();
    test_families();
    test_l_functions();
    test_failures();
    test_nulls();
    test_process();
    return summary();
}
