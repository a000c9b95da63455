/* Under any cap on the address space, each kind of call gives its usual bits or a status. */
#include "check.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int passed, failed;

enum { LONG = 200000, REFUSED = 255 };
static ahz_complex values[LONG];
static double reals[LONG];
static char *re, *im;
static ahz_options *many;
static ahz_coeffs *set;

static ahz_status batch_in_place(void) {
    for (int i = 0; i < LONG; i++) values[i] = AT(20, i);
    return ahz_zeta_batch(values, LONG, many, values, reals);
}
static ahz_status high(void) { return ahz_hardy_z(1e14, many, reals, NULL); }
static ahz_status grid(void) { return ahz_zeta_grid(AT(0.7, 1e9), 1, 9000, many, values, NULL); }
static ahz_status zeros(void) { return ahz_zeros(1000000, 2000, many, reals, NULL); }
static ahz_status digits(void) { return ahz_zeta_decimal("0.5", "1e9", 60, many, &re, &im); }
static ahz_status long_digits(void) { return ahz_zeta_decimal("3", "9", 1500, many, &re, &im); }
static ahz_status long_text(void) { return ahz_zeta_decimal("1e-999999", "0", 9, many, &re, &im); }
static ahz_status one_zero(void) { return ahz_zero_decimal(100, 99, many, &re); }
static ahz_status new_set(void) {
    ahz_coeffs *made;
    ahz_status status = ahz_coeffs_max_order(360, &made);
    return status ? status : ahz_coeffs_formula(made, &re);
}
static ahz_status scan(void) {
    return ahz_series_truncation_errors(set, AT(0.5, 1e6), 1, 1, LONG, many, reals, NULL);
}

static ahz_status imprimitive(void) {
    ahz_function *f;
    ahz_status status = ahz_function_dirichlet(10000, 51, &f);
    return status ? status : ahz_eval_batch(f, &AT(0.5, 1e4), 1, many, values, NULL);
}
static ahz_status jet(void) { return ahz_zeta_derivatives(AT(2, 1e5), 60, many, values, NULL); }

static ahz_status (*const CALLS[])(void) = {batch_in_place, high,        grid,        zeros,
                                            digits,         long_digits, long_text,   one_zero,
                                            new_set,        scan,        imprimitive, jet};

static unsigned mix(unsigned digest, const void *data, size_t bytes) {
    while (bytes--) digest = digest * 31 + ((const unsigned char *)data)[bytes];
    return digest;
}

/* Makes the call in a child with this much to spare. Gives a digest, REFUSED, or -1 for a crash. */
static int under_cap(ahz_status (*call)(void), double spare_bytes) {
    long pages = 0;
    FILE *statm = fopen("/proc/self/statm", "r");
    if (!statm || fscanf(statm, "%ld", &pages) != 1 || fclose(statm)) return -1;
    if (fork() == 0) {
        rlim_t cap = (rlim_t)(pages * sysconf(_SC_PAGESIZE) + spare_bytes);
        if (setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap})) abort();
        ahz_status status = call();
        if (status == AHZ_ERROR_LIMIT && strstr(ahz_last_error(), "memory")) _exit(REFUSED);
        if (status) abort();
        unsigned digest = mix(mix(0, values, sizeof values), reals, sizeof reals);
        _exit((int)(mix(digest, re, re ? strlen(re) : 0) % REFUSED));
    }
    int status;
    return wait(&status) > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int main(void) {
    OK(ahz_options_new(&many));
    OK(ahz_options_set_threads(many, 64));
    OK(ahz_coeffs_new(24, &set));
    for (size_t i = 0; i < sizeof CALLS / sizeof *CALLS; i++) {
        const int usual = under_cap(CALLS[i], 1e11);
        CHECK(usual >= 0 && usual != REFUSED);
        for (double spare = 1e5; spare < 2e9; spare *= spare < 4e7 ? 1.4 : 3) {
            const int outcome = under_cap(CALLS[i], spare);
            const bool is_right = outcome == usual || (outcome == REFUSED && spare < 1e8);
            if (!is_right) fprintf(stderr, "call %zu with %.3g bytes: %d\n", i, spare, outcome);
            CHECK(is_right);
        }
    }
    return summary();
}
