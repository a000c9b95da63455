/*
 * ahzeta for programs that use MPFR. Link with -lahzeta -lmpfr -lgmp.
 *
 * Each output is correctly rounded to its own precision in the direction given, and is NaN after
 * a failure, except that zeta is infinite at its pole and overflows by MPFR's rules. Outputs may be
 * inputs too. Numbers cross as exact text, so your GMP and MPFR never meet the private copies in
 * the library.
 */

#ifndef AHZETA_MPFR_H
#define AHZETA_MPFR_H

#include <math.h>
#include <mpfr.h>

#include "ahzeta.h"

/* Private: x as an exact hex float, to pass to mpfr_free_str. */
static inline char *ahz_mpfr_text_(mpfr_srcptr x) {
    char *text = NULL;
    if (mpfr_regular_p(x)) {
        mpz_t mantissa;
        mpz_init(mantissa);
        long exponent = (long)mpfr_get_z_2exp(mantissa, x);
        mpfr_asprintf(&text, "%#Zxp%ld", mantissa, exponent);
        mpz_clear(mantissa);
    } else {
        mpfr_asprintf(&text, "%Rg", x);
    }
    return text;
}

/* Private: the larger precision. */
static inline uint32_t ahz_mpfr_bits_(mpfr_srcptr x, mpfr_srcptr y) {
    uint64_t first = (uint64_t)mpfr_get_prec(x), second = (uint64_t)mpfr_get_prec(y);
    uint64_t bits = first > second ? first : second;
    return bits > UINT32_MAX ? UINT32_MAX : (uint32_t)bits;
}

/* Private: rounds and frees a result, which is NULL after a failure. Gives the ternary value. */
static inline int ahz_mpfr_take_(mpfr_ptr out, char *text, mpfr_rnd_t rounding) {
    int ternary = mpfr_strtofr(out, text ? text : "nan", NULL, 0, rounding);
    ahz_string_free(text);
    return ternary;
}

/* Private: the sign of zeta(s) for a real s < 0, which is that of sin(pi s / 2). */
static inline int ahz_mpfr_left_sign_(mpfr_srcptr s) {
    mpfr_t quarter;
    mpfr_init2(quarter, mpfr_get_prec(s));
    mpfr_div_2ui(quarter, s, 2, MPFR_RNDN);
    mpfr_frac(quarter, quarter, MPFR_RNDN);
    int sign = mpfr_cmp_d(quarter, -0.5) < 0 ? 1 : -1;
    mpfr_clear(quarter);
    return sign;
}

/* Private: the body of a function whose `call` reads x, y and bits and writes u and v. */
#define AHZ_MPFR_COMPLEX_(call)                                                                    \
    char *x = ahz_mpfr_text_(re), *y = ahz_mpfr_text_(im), *u, *v;                                 \
    uint32_t bits = ahz_mpfr_bits_(out_re, out_im);                                                \
    ahz_status status = call;                                                                      \
    mpfr_free_str(x);                                                                              \
    mpfr_free_str(y);                                                                              \
    ahz_mpfr_take_(out_re, u, rounding);                                                           \
    ahz_mpfr_take_(out_im, v, rounding);                                                           \
    return status

/* Private: zeta(re + i im), or zeta(re) if im and out_im are NULL. */
static inline ahz_status ahz_mpfr_zeta_(mpfr_ptr out_re, mpfr_ptr out_im, int *ternary,
                                        mpfr_srcptr re, mpfr_srcptr im, mpfr_rnd_t rounding,
                                        const ahz_options *o) {
    char *x = ahz_mpfr_text_(re), *y = im ? ahz_mpfr_text_(im) : NULL, *u, *v;
    uint32_t bits = ahz_mpfr_bits_(out_re, out_im ? out_im : out_re);
    ahz_status status = ahz_zeta_hex(x, y ? y : "0", bits, o, &u, &v);
    mpfr_free_str(x);
    if (y) mpfr_free_str(y);
    bool overflows = status == AHZ_ERROR_OVERFLOW && mpfr_sgn(re) < 0;
    if (overflows || status == AHZ_ERROR_POLE) {
        bool is_real = !im || mpfr_zero_p(im);
        int sign = overflows && is_real ? ahz_mpfr_left_sign_(re) : 1;
        if (overflows) {
            /* 2^emax overflows too, so MPFR applies its own rules for the value and the flags. */
            *ternary = mpfr_set_si_2exp(out_re, sign, mpfr_get_emax(), rounding);
        } else {
            *ternary = 0;
            mpfr_set_inf(out_re, 1);
            mpfr_set_divby0();
        }
        if (out_im) mpfr_set_si_2exp(out_im, !is_real, mpfr_get_emax(), rounding);
        return status;
    }
    *ternary = ahz_mpfr_take_(out_re, u, rounding);
    if (out_im)
        ahz_mpfr_take_(out_im, v, rounding);
    else
        ahz_string_free(v);
    return status;
}

/* zeta(re + i im). If a value off the real axis overflows, both parts count as positive. */
static inline ahz_status ahz_mpfr_zeta(mpfr_ptr out_re, mpfr_ptr out_im, mpfr_srcptr re,
                                       mpfr_srcptr im, mpfr_rnd_t rounding, const ahz_options *o) {
    int ternary;
    return ahz_mpfr_zeta_(out_re, out_im, &ternary, re, im, rounding, o);
}

/* zeta(s) for a real s, as mpfr_zeta gives it. `ternary`, which may be NULL, gets the sign of
 * out - exact. */
static inline ahz_status ahz_mpfr_zeta_real(mpfr_ptr out, int *ternary, mpfr_srcptr s,
                                            mpfr_rnd_t rounding, const ahz_options *o) {
    int unused;
    return ahz_mpfr_zeta_(out, NULL, ternary ? ternary : &unused, s, NULL, rounding, o);
}

/* zeta(re + i im) by the set's series. */
static inline ahz_status ahz_mpfr_series_zeta(mpfr_ptr out_re, mpfr_ptr out_im, const ahz_coeffs *c,
                                              mpfr_srcptr re, mpfr_srcptr im, mpfr_rnd_t rounding,
                                              const ahz_options *o) {
    AHZ_MPFR_COMPLEX_(ahz_series_zeta_hex(c, x, y, bits, o, &u, &v));
}

/* S_N / P(s) for N = blocks. */
static inline ahz_status ahz_mpfr_series_partial(mpfr_ptr out_re, mpfr_ptr out_im,
                                                 const ahz_coeffs *c, mpfr_srcptr re,
                                                 mpfr_srcptr im, uint64_t blocks,
                                                 mpfr_rnd_t rounding, const ahz_options *o) {
    AHZ_MPFR_COMPLEX_(ahz_series_partial_hex(c, x, y, blocks, bits, o, &u, &v));
}

/* P(s). */
static inline ahz_status ahz_mpfr_series_denominator(mpfr_ptr out_re, mpfr_ptr out_im,
                                                     const ahz_coeffs *c, mpfr_srcptr re,
                                                     mpfr_srcptr im, mpfr_rnd_t rounding,
                                                     const ahz_options *o) {
    AHZ_MPFR_COMPLEX_(ahz_series_denominator_hex(c, x, y, bits, o, &u, &v));
}

/* f(re + i im), for any function handle: Hurwitz's zeta, an L-function, a derivative. */
static inline ahz_status ahz_mpfr_eval(mpfr_ptr out_re, mpfr_ptr out_im, const ahz_function *f,
                                       mpfr_srcptr re, mpfr_srcptr im, mpfr_rnd_t rounding,
                                       const ahz_options *o) {
    AHZ_MPFR_COMPLEX_(ahz_eval_hex(f, x, y, bits, o, &u, &v));
}

/* As ahz_function_hurwitz, for a = a_re + i a_im. A NULL a_im is 0. */
static inline ahz_status ahz_mpfr_function_hurwitz(mpfr_srcptr a_re, mpfr_srcptr a_im,
                                                   ahz_function **out) {
    char *x = ahz_mpfr_text_(a_re), *y = a_im ? ahz_mpfr_text_(a_im) : NULL;
    ahz_status status = ahz_function_hurwitz(x, y, out);
    mpfr_free_str(x);
    if (y) mpfr_free_str(y);
    return status;
}

/* Private: a real function of a height. */
static inline ahz_status
ahz_mpfr_of_height_(ahz_status (*hex)(const char *, uint32_t, const ahz_options *, char **),
                    mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rounding, const ahz_options *o) {
    char *height = ahz_mpfr_text_(t), *value;
    ahz_status status = hex(height, ahz_mpfr_bits_(out, out), o, &value);
    mpfr_free_str(height);
    ahz_mpfr_take_(out, value, rounding);
    return status;
}

/* Private: the body of a real function of an index. */
#define AHZ_MPFR_OF_INDEX_(hex, index)                                                             \
    char *value;                                                                                   \
    ahz_status status = hex(index, ahz_mpfr_bits_(out, out), o, &value);                           \
    ahz_mpfr_take_(out, value, rounding);                                                          \
    return status

/* Hardy's Z(t). */
static inline ahz_status ahz_mpfr_hardy_z(mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rounding,
                                          const ahz_options *o) {
    return ahz_mpfr_of_height_(ahz_hardy_z_hex, out, t, rounding, o);
}

/* The Riemann-Siegel theta(t). */
static inline ahz_status ahz_mpfr_theta(mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rounding,
                                        const ahz_options *o) {
    return ahz_mpfr_of_height_(ahz_theta_hex, out, t, rounding, o);
}

/* S(t). */
static inline ahz_status ahz_mpfr_backlund_s(mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rounding,
                                             const ahz_options *o) {
    return ahz_mpfr_of_height_(ahz_backlund_s_hex, out, t, rounding, o);
}

/* The height of the zero with this index, from 1. */
static inline ahz_status ahz_mpfr_zero(mpfr_ptr out, uint64_t index, mpfr_rnd_t rounding,
                                       const ahz_options *o) {
    AHZ_MPFR_OF_INDEX_(ahz_zero_hex, index);
}

/* The Gram point g_n. */
static inline ahz_status ahz_mpfr_gram_point(mpfr_ptr out, int64_t n, mpfr_rnd_t rounding,
                                             const ahz_options *o) {
    AHZ_MPFR_OF_INDEX_(ahz_gram_point_hex, n);
}

/* The Stieltjes constant gamma_n. */
static inline ahz_status ahz_mpfr_stieltjes(mpfr_ptr out, uint32_t n, mpfr_rnd_t rounding,
                                            const ahz_options *o) {
    AHZ_MPFR_OF_INDEX_(ahz_stieltjes_hex, n);
}

#undef AHZ_MPFR_OF_INDEX_
#undef AHZ_MPFR_COMPLEX_

#endif /* AHZETA_MPFR_H */
