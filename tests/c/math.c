/* The calls in the manner of math.h: their bits, their failures and their hosts. */
#include "check.h"

#include <fenv.h>

static bool same(double x, double y) { return x == y || (isnan(x) && isnan(y)); }

/* The value that the catalogue's call gives for these arguments. */
static ahz_complex by_name(const char *name, const ahz_complex *x, size_t count) {
    ahz_complex value;
    OK(ahz_call_batch(name, NULL, 0, x, count, 1, NULL, &value, NULL));
    return value;
}

static bool is_near(ahz_complex found, ahz_complex wanted) {
    const double distance = hypot(found.re - wanted.re, found.im - wanted.im);
    return distance <= 2e-13 * fmax(1, hypot(wanted.re, wanted.im));
}

#define NAMED(name, ...)                                                                           \
    by_name(#name, (ahz_complex[]){__VA_ARGS__},                                                   \
            sizeof((ahz_complex[]){__VA_ARGS__}) / sizeof(ahz_complex))
#define REAL(name, given, ...) CHECK(is_near(AT(ahz_math_##name given, 0), NAMED(name, __VA_ARGS__)))
#define COMPLEX(name, given, ...) CHECK(is_near(ahz_math_c##name given, NAMED(name, __VA_ARGS__)))
#define OF_S(name) REAL(name, (2.5), {2.5, 0}), COMPLEX(name, (s), s)
#define OF_TWO(name, x, y) REAL(name, (x, y), {x, 0}, {y, 0})

static void each_call_computes_its_own_row(void) {
    const ahz_complex s = {1.5, 2}, z = {0.3, -4}, a = {0.7, 0.1};
    OF_S(zeta), OF_S(eta), OF_S(zeta_minus_one), OF_S(zeta_minus_pole), OF_S(xi);
    OF_S(log_zeta), OF_S(log_derivative), OF_S(digamma);
    OF_TWO(hurwitz, 2.5, 0.3), COMPLEX(hurwitz, (s, a), s, a);
    OF_TWO(polylog, 3, -7), COMPLEX(polylog, (s, z), s, z);
    OF_TWO(harmonic, 7, 1.5), COMPLEX(harmonic, (a, s), a, s);
    OF_TWO(fermi_dirac, 0.5, 3), COMPLEX(fermi_dirac, (s, 3), s, {3, 0});
    OF_TWO(bose_einstein, 0.5, -3), COMPLEX(bose_einstein, (s, -3), s, {-3, 0});
    OF_TWO(clausen_sin, 2, 1), COMPLEX(clausen_sin, (s, 1), s, {1, 0});
    OF_TWO(clausen_cos, 3, 1), COMPLEX(clausen_cos, (s, 1), s, {1, 0});
    OF_TWO(polygamma, 2, 0.3), COMPLEX(polygamma, (2, z), {2, 0}, z);
    OF_TWO(stieltjes, 1, 0.3), COMPLEX(stieltjes, (1, a), {1, 0}, a);
    OF_TWO(inverse_fermi_dirac, 0.5, 3), OF_TWO(log_hurwitz, 2.5, 0.3);
    REAL(lerch, (-3, 1.5, 0.7), {-3, 0}, {1.5, 0}, {0.7, 0}), COMPLEX(lerch, (z, s, a), z, s, a);
    REAL(hardy_z, (20), {20, 0}), REAL(theta, (20), {20, 0}), REAL(backlund_s, (20), {20, 0});
    REAL(gram_point, (3), {3, 0}), CHECK(fabs(ahz_math_zero(1) - FIRST_ZERO) < 1e-12);
}

static void a_failure_is_an_infinity_or_nan(void) {
    CHECK(ahz_math_zeta(1) == INFINITY && ahz_math_polylog(1, 1) == INFINITY);
    CHECK(ahz_math_digamma(0.0) == -INFINITY && ahz_math_digamma(-0.0) == INFINITY);
    CHECK(ahz_math_fermi_dirac(3, 1e300) == INFINITY && ahz_math_fermi_dirac(0.5, -INFINITY) == 0);
    CHECK(ahz_math_inverse_fermi_dirac(0.5, 0) == -INFINITY);
    CHECK(isnan(ahz_math_polylog(2, 3)) && ahz_math_cpolylog(AT(2, 0), AT(3, 0)).im < -3);
    CHECK(isnan(ahz_math_polylog(NAN, 0.5)) && isnan(ahz_math_polylog(2, NAN)));
    CHECK(isnan(ahz_math_clausen_sin(2, INFINITY)) && isnan(ahz_math_bose_einstein(0.5, 1)));
    CHECK(isnan(ahz_math_inverse_fermi_dirac(0.5, -1)) && isnan(ahz_math_polygamma(-1, 1)));
    CHECK(isnan(ahz_math_zero(0)) && isnan(ahz_math_gram_point(INT64_MAX)));
    CHECK(isnan(ahz_math_czeta(AT(0.5, 1e300)).re));
}

/* A kernel that runs in the host's state must give the bits of the call with a bound, in every
 * rounding mode, and raise no flag but that for an inexact result. */
static void the_quick_kernels_suit_every_host(void) {
    typedef ahz_status (*bounded)(double, double, const ahz_options *, double *, double *);
    const struct {
        double (*plain)(double, double);
        bounded with_bound;
        double order;
    } kernels[] = {{ahz_math_fermi_dirac, ahz_fermi_dirac, 0.5},
                   {ahz_math_fermi_dirac, ahz_fermi_dirac, -2},
                   {ahz_math_clausen_sin, ahz_clausen_sin, 2},
                   {ahz_math_clausen_cos, ahz_clausen_cos, 5},
                   {ahz_math_inverse_fermi_dirac, ahz_inverse_fermi_dirac, 1.5}};
    const double points[] = {0, 5e-324, 1e-300, 1e-18, 0.3, 1, 3.141592653589793, 77, 740, 1e9, 1e99};
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < 2 * sizeof points / sizeof *points; i++) {
        const double x = i % 2 ? -points[i / 2] : points[i / 2];
        for (size_t k = 0; k < sizeof kernels / sizeof *kernels + 2; k++) {
            const bool is_polylog = k >= sizeof kernels / sizeof *kernels;
            const double order = is_polylog ? (k % 2 ? 2 : 4) : kernels[k].order;
            double wanted = NAN;
            ahz_result li;
            if (is_polylog && !ahz_polylog(AT(order, 0), AT(x, 0), NULL, &li) && x <= 1)
                wanted = li.value.re;
            else if (!is_polylog && kernels[k].with_bound(order, x, NULL, &wanted, NULL))
                wanted = x == 0 ? -INFINITY : NAN;
            for (size_t mode = 0; mode < sizeof modes / sizeof *modes; mode++) {
                fesetround(modes[mode]);
                feclearexcept(FE_ALL_EXCEPT);
                const double found = (is_polylog ? ahz_math_polylog : kernels[k].plain)(order, x);
                const int raised = fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
                fesetround(FE_TONEAREST);
                if (!same(found, wanted) || raised) fprintf(stderr, "kernel %d at %g\n", (int)k, x);
                CHECK(same(found, wanted) && !raised);
            }
        }
    }
}

void test_math(void) {
    each_call_computes_its_own_row();
    a_failure_is_an_infinity_or_nan();
    the_quick_kernels_suit_every_host();
}
