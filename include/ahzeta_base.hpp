// The types of ahzeta.hpp, which is the header to include.

#ifndef AHZETA_BASE_HPP
#define AHZETA_BASE_HPP

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "ahzeta.h"

namespace ahzeta {

using complex = std::complex<double>;

// |value - exact| <= error.
template <class T> struct estimate {
    T value;
    double error;
};

// |values[k] - exact| <= errors[k].
template <class T> struct estimates {
    std::vector<T> values;
    std::vector<double> errors;
};

// The correctly rounded parts of a complex number.
struct decimal {
    std::string re, im;
};

// The zeros in an interval: heights.values[k] is zero number first + k.
struct zero_run {
    std::uint64_t first;
    estimates<double> heights;
};

// Zero number k of a run is at heights[k] + corrections[k], within errors[k].
struct fine_zeros {
    std::vector<double> heights, corrections, errors;
};

class error : public std::runtime_error {
public:
    error(ahz_status status, const char *sentence) : runtime_error(sentence), status_(status) {}
    // One of the AHZ_ERROR_ constants.
    ahz_status status() const noexcept { return status_; }

private:
    ahz_status status_;
};

// A failure that leaves a result of the call's own type: infinities after an overflow, the best
// value for a tolerance that was not reached, or an array with NaN where an element failed.
template <class Result> class error_with : public error {
public:
    error_with(const error &cause, Result result)
        : error(cause), result_(std::make_shared<const Result>(std::move(result))) {}
    const Result &result() const noexcept { return *result_; }

private:
    std::shared_ptr<const Result> result_;
};

enum class method : ahz_method {
    automatic = AHZ_METHOD_AUTO,
    euler_maclaurin = AHZ_METHOD_EULER_MACLAURIN,
    riemann_siegel = AHZ_METHOD_RIEMANN_SIEGEL,
    reflection = AHZ_METHOD_REFLECTION,
};

enum class matrix : ahz_matrix {
    a = AHZ_MATRIX_A,
    a_echelon = AHZ_MATRIX_A_ECHELON,
    a_kernel = AHZ_MATRIX_A_KERNEL,
    b = AHZ_MATRIX_B,
    b_echelon = AHZ_MATRIX_B_ECHELON,
    b_kernel = AHZ_MATRIX_B_KERNEL,
};

// Nothing in here is part of the interface.
namespace detail {

class call;

inline void check(ahz_status status) {
    if (status != AHZ_OK) throw error(status, ahz_last_error());
}

// Calls f with its last argument as the result.
template <class T, class F, class... Args> T get(F f, Args... args) {
    T out;
    check(f(args..., &out));
    return out;
}

using string_handle = std::unique_ptr<char, void (*)(char *)>;

template <class F, class... Args> std::string get_text(F f, Args... args) {
    return string_handle(get<char *>(f, args...), ahz_string_free).get();
}

// An exact number as an argument: any kind of string, or an integer such as the literal 0.
class text {
public:
    text(std::string number) : number_(std::move(number)) {
        // C would read only up to an embedded NUL, and so a different number.
        if (number_.find('\0') != std::string::npos) refuse("holds a NUL character; remove it");
    }
    text(const char *number) : number_(number ? number : refuse("is a null pointer; pass \"0\"")) {}
    template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
    text(T number) : number_(std::to_string(number)) {}
    template <class T, std::enable_if_t<std::is_class_v<T> && std::is_convertible_v<T, std::string>,
                                        int> = 0>
    text(const T &number) : text(static_cast<std::string>(number)) {}

    const char *get() const noexcept { return number_.c_str(); }

private:
    [[noreturn]] static const char *refuse(const char *why) {
        throw error(AHZ_ERROR_INVALID_ARGUMENT, (std::string("a number's text ") + why).c_str());
    }
    std::string number_;
};

inline std::vector<const char *> pointers(const std::vector<std::string> &numbers) {
    std::vector<const char *> all;
    for (const std::string &number : numbers) all.push_back((text{number}, number.c_str()));
    return all;
}

// Whether a built-in number type has values that are no doubles.
template <class T>
constexpr bool is_wide = !std::is_class_v<T> && std::is_convertible_v<T, double> &&
                         sizeof(T) >= sizeof(double) && !std::is_same_v<T, double>;

template <class T> bool is_double(const T &x) {
    if constexpr (!is_wide<T> || std::is_enum_v<T>) {
        return true;
    } else if constexpr (T(1) / 2 == 0) {
        // An integer's nearest double may lie just outside its type, and half of it does not.
        const double near = static_cast<double>(x);
        return std::abs(near) < 0x1p53 || (x % 2 == 0 && static_cast<T>(near / 2) == x / 2);
    } else {
        return static_cast<double>(x) == x || x != x;
    }
}

// A double as an argument. A number of a wider type must be one exactly.
struct real {
    template <class T, std::enable_if_t<std::is_convertible_v<T, double>, int> = 0>
    real(const T &x) : value(static_cast<double>(x)) {
        if (!is_double(x))
            throw error(AHZ_ERROR_INVALID_ARGUMENT,
                        "a long double or a long integer would be rounded; cast it to double, or "
                        "pass its text to a decimal call");
    }
    double value;
};

// A complex double as an argument, likewise.
struct point {
    template <class T, std::enable_if_t<std::is_convertible_v<T, double>, int> = 0>
    point(const T &re) : point(re, 0) {}
    template <class T,
              std::enable_if_t<
                  !std::is_convertible_v<T, double> && std::is_convertible_v<T, complex>, int> = 0>
    point(const T &s) : value{complex(s).real(), complex(s).imag()} {}
    point(const std::complex<long double> &s) : point(s.real(), s.imag()) {}
    point(real re, real im) : value{re.value, im.value} {}
    point() : value{0, 0} {}
    ahz_complex value;
};

// An index or a count as an argument. It may be written as 1e12, but is never cut or wrapped.
template <class Integer> struct whole {
    template <class T, std::enable_if_t<std::is_convertible_v<T, Integer>, int> = 0>
    whole(const T &n) {
        using limits = std::numeric_limits<Integer>;
        bool fits = true;
        if constexpr (std::is_floating_point_v<T>)
            fits = n == std::floor(n) && n >= limits::min() && n < std::ldexp(T(1), limits::digits);
        value = fits ? static_cast<Integer>(n) : 0;
        if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>)
            fits = static_cast<T>(value) == n && (n > 0) == (value > 0);
        if (!fits)
            throw error(AHZ_ERROR_INVALID_ARGUMENT,
                        "an index or a count is no whole number, or is out of its range");
    }
    whole() : value(0) {}
    operator Integer() const noexcept { return value; }
    Integer value;
};

// The elements of a list in braces, each checked as a single argument is.
inline std::vector<complex> checked(std::initializer_list<point> points) {
    std::vector<complex> all;
    for (const point &s : points) all.emplace_back(s.value.re, s.value.im);
    return all;
}
inline std::vector<double> checked(std::initializer_list<real> numbers) {
    std::vector<double> all;
    for (const real &x : numbers) all.push_back(x.value);
    return all;
}

// The types for which zeta, hardy_z and theta have an exact path.
template <class T> using if_wide = std::enable_if_t<is_wide<T> && std::is_arithmetic_v<T>, int>;

// x exactly, in a form that needs no locale.
template <class T> std::string exact_text(T x) {
    if constexpr (std::is_integral_v<T>) {
        std::string digits;
        for (T rest = x; rest != 0; rest /= 10)
            digits.insert(0, 1, static_cast<char>('0' + std::abs(static_cast<int>(rest % 10))));
        return (x > 0 ? "0" : "-0") + digits;
    } else {
        if (!std::isfinite(x)) return std::to_string(x);
        int exponent;
        T rest = std::abs(std::frexp(x, &exponent));
        std::string digits = x < 0 ? "-0x0" : "0x0";
        for (; rest != 0; exponent -= 4) {
            const int digit = static_cast<int>(rest *= 16);
            digits += "0123456789abcdef"[digit];
            rest -= digit;
        }
        return digits + "p" + std::to_string(exponent);
    }
}

// The nearest double to a hex result.
inline estimate<double> nearest(const std::string &hex) {
    const double value = std::strtod(hex.c_str(), nullptr);
    if (std::isinf(value)) throw error(AHZ_ERROR_OVERFLOW, "the value overflows a double");
    return {value, std::nextafter(std::abs(value), HUGE_VAL) - std::abs(value)};
}

template <class T> std::vector<T> array(std::size_t n) {
    try {
        return std::vector<T>(n);
    } catch (const std::length_error &) {
    } catch (const std::bad_alloc &) {
    }
    const std::string sentence = "there is no memory for " + std::to_string(n) + " values";
    throw error(AHZ_ERROR_LIMIT, (sentence + "; ask for fewer").c_str());
}

inline ahz_complex *to_c(complex *array) { return reinterpret_cast<ahz_complex *>(array); }
inline const ahz_complex *to_c(const complex *array) {
    return reinterpret_cast<const ahz_complex *>(array);
}
inline double *to_c(double *array) { return array; }

// An array for strings from the library, which it frees.
struct strings {
    explicit strings(std::size_t n) : all(array<char *>(n)) {}
    strings(const strings &) = delete;
    strings &operator=(const strings &) = delete;
    ~strings() {
        for (char *text : all) ahz_string_free(text);
    }
    std::vector<char *> all;
};

} // namespace detail

// An immutable coefficient set. Copies share it, also between threads.
class coefficient_set {
public:
    // The paper's set for the period m.
    explicit coefficient_set(detail::whole<std::uint32_t> m) : coefficient_set(ahz_coeffs_new, m) {}
    // The set with this vector: one integer, fraction or decimal per divisor of m.
    static coefficient_set from_vector(detail::whole<std::uint32_t> m,
                                       const std::vector<std::string> &a) {
        return {ahz_coeffs_from_vector, m, detail::pointers(a).data(), a.size()};
    }
    static coefficient_set from_basis(detail::whole<std::uint32_t> m,
                                      detail::whole<std::size_t> index) {
        return {ahz_coeffs_from_basis, m, index};
    }
    static coefficient_set max_order(detail::whole<std::uint32_t> m) {
        return {ahz_coeffs_max_order, m};
    }

    // Declaring the copies makes a move one too, so that no set is ever empty.
    coefficient_set(const coefficient_set &) = default;
    coefficient_set &operator=(const coefficient_set &) = default;

    std::uint32_t m() const { return detail::get<std::uint32_t>(ahz_coeffs_m, get()); }
    std::uint32_t order() const { return detail::get<std::uint32_t>(ahz_coeffs_order, get()); }
    std::int32_t half_plane() const {
        return detail::get<std::int32_t>(ahz_coeffs_half_plane, get());
    }
    std::size_t kernel_dimension() const {
        return detail::get<std::size_t>(ahz_coeffs_kernel_dimension, get());
    }
    std::vector<std::uint32_t> divisors() const {
        std::vector<std::uint32_t> all(detail::get<std::size_t>(ahz_coeffs_divisor_count, get()));
        for (std::size_t j = 0; j < all.size(); j++)
            all[j] = detail::get<std::uint32_t>(ahz_coeffs_divisor, get(), j);
        return all;
    }
    // Exact entries, such as "-5" or "5/2".
    std::vector<std::string> a() const { return entries(divisors().size(), ahz_coeffs_a); }
    std::vector<std::string> b() const { return entries(m(), ahz_coeffs_b); }
    std::vector<std::vector<std::string>> rows(matrix which) const {
        const auto code = static_cast<ahz_matrix>(which);
        std::size_t height, width;
        detail::check(ahz_coeffs_matrix_size(get(), code, &height, &width));
        std::vector<std::vector<std::string>> all;
        for (std::size_t row = 0; row < height; row++)
            all.push_back(entries(width, ahz_coeffs_matrix_entry, code, row));
        return all;
    }
    std::string formula() const { return detail::get_text(ahz_coeffs_formula, get()); }
    std::string latex() const { return detail::get_text(ahz_coeffs_latex, get()); }

    // The handle for the C functions, valid while a copy of the set lives.
    const ahz_coeffs *get() const noexcept { return handle_.get(); }

private:
    template <class... Parameters, class... Args>
    coefficient_set(ahz_status (*make)(Parameters...), Args... args)
        : handle_(detail::get<ahz_coeffs *>(make, args...), ahz_coeffs_free) {}

    template <class F, class... Args>
    std::vector<std::string> entries(std::size_t count, F f, Args... args) const {
        std::vector<std::string> all;
        for (std::size_t k = 0; k < count; k++)
            all.push_back(detail::get_text(f, get(), args..., k));
        return all;
    }

    std::shared_ptr<ahz_coeffs> handle_;
};

// A value type, as in options().threads(1).tolerance(1e-15). The call that uses it checks it.
class options {
public:
    options &threads(std::uint32_t n) & { return set(threads_, n); }
    options &tolerance(double absolute) & { return set(tolerance_, absolute); }
    options &correct_rounding(bool on = true) & { return set(correct_rounding_, on); }
    options &method(ahzeta::method forced) & {
        series_.reset();
        return set(method_, static_cast<ahz_method>(forced));
    }
    options &method(const coefficient_set &series) & {
        series_ = series;
        return set(method_, AHZ_METHOD_SERIES);
    }
    // Long calls run report(fraction done) on the calling thread. To cancel, it returns false or
    // throws; its exception is thrown again from the call. It may also return nothing.
    template <class F> options &progress(F report) & {
        return set(progress_, [report = std::move(report)](double done) mutable -> bool {
            if constexpr (std::is_void_v<decltype(report(done))>)
                return report(done), true;
            else
                return report(done);
        });
    }

    // On a temporary the same calls give a value, so that a reference to it cannot dangle.
    options threads(std::uint32_t n) && { return std::move(threads(n)); }
    options tolerance(double absolute) && { return std::move(tolerance(absolute)); }
    options correct_rounding(bool on = true) && { return std::move(correct_rounding(on)); }
    options method(ahzeta::method forced) && { return std::move(method(forced)); }
    options method(const coefficient_set &series) && { return std::move(method(series)); }
    template <class F> options progress(F report) && {
        return std::move(progress(std::move(report)));
    }

private:
    friend class detail::call;
    template <class T, class V> options &set(T &field, V value) {
        field = std::move(value);
        is_default_ = false;
        return *this;
    }

    bool is_default_ = true, correct_rounding_ = false;
    std::uint32_t threads_ = 0;
    double tolerance_ = 0;
    ahz_method method_ = AHZ_METHOD_AUTO;
    std::optional<coefficient_set> series_;
    std::function<bool(double)> progress_;
};

namespace detail {

// One call's C options, and the exception that its progress function threw.
class call {
public:
    explicit call(const options &o) : options_(o) {
        if (o.is_default_) return;
        ahz_options *c = get<ahz_options *>(ahz_options_new);
        handle_.reset(c);
        check(ahz_options_set_threads(c, o.threads_));
        check(ahz_options_set_tolerance(c, o.tolerance_));
        check(ahz_options_set_correct_rounding(c, o.correct_rounding_));
        check(ahz_options_set_method(c, o.method_, o.series_ ? o.series_->get() : nullptr));
        if (o.progress_) check(ahz_options_set_progress(c, report, this));
    }
    call(const call &) = delete;
    call &operator=(const call &) = delete;

    const ahz_options *handle() const { return handle_.get(); }

    void finish(ahz_status status) const {
        if (thrown_) std::rethrow_exception(thrown_);
        check(status);
    }

    // Each of these runs f(args..., options, outputs...).
    template <class F, class... Args> estimate<complex> to_complex(F f, Args... args) {
        ahz_result r;
        ahz_status status = f(args..., handle(), &r);
        return keep(status, estimate<complex>{{r.value.re, r.value.im}, r.error}, false);
    }
    template <class F, class... Args> estimate<double> to_real(F f, Args... args) {
        estimate<double> r;
        ahz_status status = f(args..., handle(), &r.value, &r.error);
        return keep(status, r, false);
    }
    template <class T, class F, class... Args>
    estimates<T> to_array(std::size_t n, F f, Args... args) {
        estimates<T> r{array<T>(n), array<double>(n)};
        ahz_status status = f(args..., n, handle(), to_c(r.values.data()), r.errors.data());
        return keep(status, std::move(r), true);
    }
    template <class F, class... Args> fine_zeros to_fine_zeros(std::size_t n, F f, Args... args) {
        fine_zeros r{array<double>(n), array<double>(n), array<double>(n)};
        finish(f(args..., n, handle(), r.heights.data(), r.corrections.data(), r.errors.data()));
        return r;
    }
    template <class F, class... Args> std::string to_text(F f, Args... args) {
        char *out;
        finish_owning(f(args..., handle(), &out), &out, nullptr);
        return first_.get();
    }
    // The nearest doubles to the result of a hex call, which must meet the tolerance.
    template <class F, class... Args> estimate<double> to_nearest_real(F f, Args... args) {
        return tolerated(nearest(to_text(f, args..., 53u)));
    }
    template <class F, class... Args> estimate<complex> to_nearest(F f, Args... args) {
        const decimal parts = to_decimal(f, args..., 53u);
        const estimate<double> re = nearest(parts.re), im = nearest(parts.im);
        return tolerated(estimate<complex>{{re.value, im.value}, re.error + im.error});
    }
    template <class F, class... Args> decimal to_decimal(F f, Args... args) {
        char *re, *im;
        finish_owning(f(args..., handle(), &re, &im), &re, &im);
        return {first_.get(), second_.get()};
    }

private:
    static std::int32_t report(double done, void *user) noexcept {
        call &self = *static_cast<call *>(user);
        try {
            return !self.options_.progress_(done);
        } catch (...) {
            self.thrown_ = std::current_exception();
            return 1;
        }
    }

    template <class Result> Result tolerated(Result result) const {
        if (options_.tolerance_ == 0 || result.error <= options_.tolerance_) return result;
        const char *sentence = "the tolerance is below the last place of a double; raise it";
        throw error_with<Result>(error(AHZ_ERROR_TOLERANCE_NOT_REACHED, sentence), result);
    }

    void finish_owning(ahz_status status, char **first, char **second) {
        first_.reset(*first);
        if (second) second_.reset(*second);
        finish(status);
    }

    template <class Result> Result keep(ahz_status status, Result result, bool is_array) const {
        bool has_value = status == AHZ_ERROR_OVERFLOW || status == AHZ_ERROR_TOLERANCE_NOT_REACHED;
        if (status != AHZ_OK && !thrown_ && (is_array || has_value))
            throw error_with<Result>(error(status, ahz_last_error()), std::move(result));
        finish(status);
        return result;
    }

    const options &options_;
    std::unique_ptr<ahz_options, void (*)(ahz_options *)> handle_{nullptr, ahz_options_free};
    string_handle first_{nullptr, ahz_string_free}, second_{nullptr, ahz_string_free};
    std::exception_ptr thrown_;
};

} // namespace detail

} // namespace ahzeta

#endif // AHZETA_BASE_HPP
