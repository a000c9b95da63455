#include <ahzeta.h>
#include <stdio.h>

int main(void) {
    char *re, *im;
    if (ahz_zeta_decimal("3", "0", 20, NULL, &re, &im) != AHZ_OK) return 1;
    puts(re);
    ahz_string_free(re);
    ahz_string_free(im);
    return 0;
}
