/* Timing loops for compare.py, so that no Python overhead counts for or against anyone. */
#define _POSIX_C_SOURCE 200809L
#include <ahzeta.h>
#include <complex.h>
#include <time.h>

typedef ahz_status (*our_zeta)(ahz_complex, const ahz_options *, ahz_result *);
typedef int (*flint_zeta)(ahz_complex *, ahz_complex, int flags);

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

double time_ours(our_zeta zeta, const ahz_options *options, const ahz_complex *s, size_t n,
                 ahz_complex *values) {
    double start = now();
    for (size_t i = 0; i < n; i++) {
        ahz_result result;
        zeta(s[i], options, &result);
        values[i] = result.value;
    }
    return now() - start;
}

double time_flint(flint_zeta zeta, int flags, const ahz_complex *s, size_t n, ahz_complex *values) {
    double start = now();
    for (size_t i = 0; i < n; i++) zeta(&values[i], s[i], flags);
    return now() - start;
}

/* The series as the paper writes it. */
double time_cpow(const double *b, size_t m, size_t blocks, ahz_complex s, ahz_complex *sum) {
    double start = now();
    double complex total = 0;
    for (size_t n = 0; n < blocks; n++)
        for (size_t k = 1; k <= m; k++)
            total += b[k - 1] * cpow((double)(m * n + k), -s.re - s.im * I);
    sum->re = creal(total);
    sum->im = cimag(total);
    return now() - start;
}
