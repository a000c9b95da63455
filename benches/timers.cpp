// Timing loops for compare.py, so that no Python overhead counts for or against anyone.
#include <ahzeta.h>
#include <gsl/gsl_sf_fermi_dirac.h>
#include <gsl/gsl_sf_zeta.h>

#include <algorithm>
#include <boost/math/special_functions/zeta.hpp>
#include <chrono>
#include <complex>
#include <string>

namespace {

template <class Number, class Function>
double timed(const Number *s, size_t n, Number *values, Function function) {
    auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < n; i++) values[i] = function(s[i]);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

using points = const ahz_complex *;

// Calls a function that is known only by its address.
template <class Result, class... Arguments>
Result through(void *address, Arguments... arguments) {
    return reinterpret_cast<Result (*)(Arguments...)>(address)(arguments...);
}

// The time of each single call, whose arguments are three numbers. A short call is repeated.
template <class Call>
void each(points arguments, size_t n, double *times, Call call) {
    using clock = std::chrono::steady_clock;
    for (size_t i = 0; i < n; i++) {
        double least = 1e9;
        for (int round = 0, repeats = 1; round < 4 && (round < 2 || least < 1e-4); round++) {
            const auto start = clock::now();
            for (int k = 0; k < repeats; k++) call(arguments + 3 * i);
            const double time = std::chrono::duration<double>(clock::now() - start).count();
            least = std::min(least, time / repeats);
            repeats = 1 + static_cast<int>(2e-6 / least);
        }
        times[i] = least;
    }
}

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

// `shape` has a letter for each argument: complex, real, whole, or the handle. A call that ends in b
// has options and a bound, and any other is one of ahz_math_.
bool time_each(const char *shape, void *f, const ahz_function *handle, const ahz_options *o,
               points arguments, size_t n, double *times) {
    using pair = ahz_complex;
    ahz_result r;
    bool is_known = false;
    const auto offer = [&](const std::string &own, auto call) {
        if (own == shape) each(arguments, n, times, call), is_known = true;
    };
    const auto whole = [](points x) { return static_cast<int64_t>(x->re); };
    offer("hcb", [&](points x) { through<int>(f, handle, x[0], o, &r); });
    offer("ccb", [&](points x) { through<int>(f, x[0], x[1], o, &r); });
    offer("cccb", [&](points x) { through<int>(f, x[0], x[1], x[2], o, &r); });
    offer("rrb", [&](points x) { through<int>(f, x[0].re, x[1].re, o, &r.value.re, &r.error); });
    offer("wcb", [&](points x) { through<int>(f, uint32_t(whole(x)), x[1], o, &r); });
    offer("c", [&](points x) { through<pair>(f, x[0]); });
    offer("cc", [&](points x) { through<pair>(f, x[0], x[1]); });
    offer("ccc", [&](points x) { through<pair>(f, x[0], x[1], x[2]); });
    offer("cr", [&](points x) { through<pair>(f, x[0], x[1].re); });
    offer("wc", [&](points x) { through<pair>(f, whole(x), x[1]); });
    offer("r", [&](points x) { through<double>(f, x[0].re); });
    offer("rr", [&](points x) { through<double>(f, x[0].re, x[1].re); });
    offer("w", [&](points x) { through<double>(f, whole(x)); });
    return is_known;
}

// A specialist's function of one number, and ours with an order before that.
double time_plain(double (*f)(double), const double *x, size_t n, double *values) {
    return timed(x, n, values, f);
}

double time_of_order(double (*f)(double, double), double s, const double *x, size_t n,
                     double *values) {
    return timed(x, n, values, [=](double z) { return f(s, z); });
}

double time_complex_plain(ahz_complex (*f)(ahz_complex), points z, size_t n, ahz_complex *values) {
    return timed(z, n, values, f);
}

double time_complex_polylog(double s, points z, size_t n, ahz_complex *values) {
    return timed(z, n, values, [=](ahz_complex x) { return ahz_math_cpolylog({s, 0}, x); });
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
