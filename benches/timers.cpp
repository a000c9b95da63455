// Timing loops for compare.py, so that no Python overhead counts for or against anyone.
#include <ahzeta.h>
#include <gsl/gsl_sf_fermi_dirac.h>
#include <gsl/gsl_sf_zeta.h>

#include <boost/math/special_functions/zeta.hpp>
#include <chrono>
#include <complex>

namespace {

template <class Number, class Function>
double timed(const Number *s, size_t n, Number *values, Function function) {
    auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < n; i++) values[i] = function(s[i]);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

using points = const ahz_complex *;

}  // namespace

extern "C" {

double time_zeta(const ahz_options *options, points s, size_t n, ahz_complex *values) {
    return timed(s, n, values, [=](ahz_complex x) {
        ahz_result result;
        ahz_zeta(x, options, &result);
        return result.value;
    });
}

double time_eval(const ahz_function *f, const ahz_options *options, points s, size_t n,
                 ahz_complex *values) {
    return timed(s, n, values, [=](ahz_complex x) {
        ahz_result result;
        ahz_eval(f, x, options, &result);
        return result.value;
    });
}

// ζ and its next count - 1 derivatives, for a count of at most 32.
double time_derivatives(int count, const ahz_options *options, points s, size_t n,
                        ahz_complex *values) {
    return timed(s, n, values, [=](ahz_complex x) {
        ahz_complex jet[32];
        ahz_zeta_derivatives(x, count, options, jet, nullptr);
        return jet[count - 1];
    });
}

double time_hardy_z(const ahz_options *options, const double *t, size_t n, double *values) {
    return timed(t, n, values, [=](double x) { return ahz_hardy_z(x, options, &x, nullptr), x; });
}

// With a low part in both, as a decimal point has.
double time_fine(const ahz_function *f, const ahz_options *options, points s, size_t n,
                 ahz_complex *values) {
    return timed(s, n, values, [=](ahz_complex x) {
        ahz_result result;
        ahz_eval_fine(f, x, {x.re == 0.5 ? 0 : 1e-18, 1e-17 * x.im}, options, &result);
        return result.value;
    });
}

double time_hardy_z_fine(const ahz_options *options, const double *t, size_t n, double *values) {
    return timed(t, n, values,
                 [=](double x) { return ahz_hardy_z_fine(x, 1e-17 * x, options, &x, nullptr), x; });
}

double time_real(const ahz_options *options, const double *s, size_t n, double *values) {
    return timed(s, n, values, [=](double x) { return ahz_zeta_real(x, options, &x, nullptr), x; });
}

double time_flint(int (*zeta)(ahz_complex *, ahz_complex, int), int flags, points s, size_t n,
                  ahz_complex *values) {
    return timed(s, n, values, [=](ahz_complex x) { return zeta(&x, x, flags), x; });
}

double time_boost(const double *s, size_t n, double *values) {
    return timed(s, n, values, [](double x) { return boost::math::zeta(x); });
}

double time_boost_doubles(const double *s, size_t n, double *values) {
    using doubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    return timed(s, n, values, [](double x) { return boost::math::zeta(x, doubles()); });
}

double time_gsl(const double *s, size_t n, double *values) {
    return timed(s, n, values, gsl_sf_zeta);
}

// For j = -1/2, 1/2 and 3/2.
double time_gsl_fermi_dirac(double j, const double *x, size_t n, double *values) {
    const auto positive = j < 1 ? gsl_sf_fermi_dirac_half : gsl_sf_fermi_dirac_3half;
    return timed(x, n, values, j < 0 ? gsl_sf_fermi_dirac_mhalf : positive);
}

// Each z has its own s and a. Without an a it is the polylogarithm.
double time_lerch(const ahz_options *options, points s, points a, points z, size_t n,
                  ahz_complex *values) {
    return timed(z, n, values, [=](ahz_complex x) mutable {
        ahz_result result;
        a ? ahz_lerch(x, *s++, *a++, options, &result) : ahz_polylog(*s++, x, options, &result);
        return result.value;
    });
}

// One call that writes two texts, such as ahz_eval_hex. Without a handle it is ahz_zeta_decimal.
double time_digits(const ahz_function *f, const char *re, const char *im, uint32_t size,
                   const ahz_options *options) {
    char *parts[2];
    double zero = 0, status;
    const double time = timed(&zero, 1, &status, [&](double) {
        const ahz_status outcome = f ? ahz_eval_hex(f, re, im, size, options, parts, parts + 1)
                                     : ahz_zeta_decimal(re, im, size, options, parts, parts + 1);
        for (char *part : parts) ahz_string_free(part);
        return outcome;
    });
    return status == AHZ_OK ? time : -1;
}

// The series as the paper writes it.
double time_cpow(const double *b, int m, int blocks, points s, size_t n, ahz_complex *sums) {
    return timed(s, n, sums, [=](ahz_complex x) {
        std::complex<double> total, exponent(-x.re, -x.im);
        for (long k = 0; k < static_cast<long>(m) * blocks; k++)
            total += b[k % m] * std::pow(std::complex<double>(k + 1), exponent);
        return ahz_complex{total.real(), total.imag()};
    });
}
}
