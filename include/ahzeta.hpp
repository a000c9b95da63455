// ahzeta for C++17, header only. Link with -lahzeta.
//
// Functions are named as in ahzeta.h, which documents them. Every failure is an ahzeta::error.

#ifndef AHZETA_HPP
#define AHZETA_HPP

#include "ahzeta_base.hpp"
#include "ahzeta_function.hpp"
#include "ahzeta_series.hpp"

namespace ahzeta {

inline std::string version() { return ahz_version(); }
inline std::string simd_path() { return ahz_simd_path(); }

inline estimate<complex> zeta(complex s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_zeta, detail::point(s).value);
}
inline estimate<double> zeta(double s, const options &o = {}) {
    return detail::call(o).to_real(ahz_zeta_real, s);
}
inline estimates<double> zeta_real_batch(const std::vector<double> &s, const options &o = {}) {
    return detail::call(o).to_array<double>(s.size(), ahz_zeta_real_batch, s.data());
}
inline estimates<complex> zeta_batch(const std::vector<complex> &s, const options &o = {}) {
    const auto *points = reinterpret_cast<const ahz_complex *>(s.data());
    return detail::call(o).to_array<complex>(s.size(), ahz_zeta_batch, points);
}
inline estimates<complex> zeta_grid(detail::point s0, detail::real dt, detail::whole<std::size_t> n,
                                    const options &o = {}) {
    return detail::call(o).to_array<complex>(n, ahz_zeta_grid, s0.value, dt.value);
}
inline decimal zeta_decimal(const detail::text &re, const detail::text &im,
                            detail::whole<std::uint32_t> digits, const options &o = {}) {
    return detail::call(o).to_decimal(ahz_zeta_decimal, re.get(), im.get(), digits);
}

inline estimate<double> hardy_z(detail::real t, const options &o = {}) {
    return detail::call(o).to_real(ahz_hardy_z, t.value);
}
inline estimates<double> hardy_z_batch(const std::vector<double> &t, const options &o = {}) {
    return detail::call(o).to_array<double>(t.size(), ahz_hardy_z_batch, t.data());
}
inline estimates<double> hardy_z_grid(detail::real t0, detail::real dt,
                                      detail::whole<std::size_t> n, const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_hardy_z_grid, t0.value, dt.value);
}
// At the exact sum, such as a height and its correction from zeros_fine.
inline estimate<double> hardy_z_fine(detail::real t, detail::real t_low, const options &o = {}) {
    return detail::call(o).to_real(ahz_hardy_z_fine, t.value, t_low.value);
}
inline estimates<double> hardy_z_grid_exact(const detail::text &t0, const detail::text &dt,
                                            detail::whole<std::size_t> n, const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_hardy_z_grid_exact, t0.get(), dt.get());
}
inline std::string hardy_z_derivative_decimal(const detail::text &t,
                                              detail::whole<std::uint32_t> order,
                                              detail::whole<std::uint32_t> digits,
                                              const options &o = {}) {
    return detail::call(o).to_text(ahz_hardy_z_derivative_decimal, t.get(), order, digits);
}
inline std::string hardy_z_decimal(const detail::text &t, detail::whole<std::uint32_t> digits,
                                   const options &o = {}) {
    return detail::call(o).to_text(ahz_hardy_z_decimal, t.get(), digits);
}
inline estimate<double> theta(detail::real t, const options &o = {}) {
    return detail::call(o).to_real(ahz_theta, t.value);
}
// A long double or a long integer that is no double takes the exact path, to the nearest double.
template <class T, detail::if_wide<T> = 0> estimate<double> zeta(T s, const options &o = {}) {
    if (detail::is_double(s)) return zeta(static_cast<double>(s), o);
    const auto r = detail::call(o).to_nearest(ahz_zeta_hex, detail::exact_text(s).c_str(), "0");
    return {r.value.real(), r.error};
}
template <class T, detail::if_wide<T> = 0>
estimate<complex> zeta(const std::complex<T> &s, const options &o = {}) {
    if (detail::is_double(s.real()) && detail::is_double(s.imag())) return zeta(complex(s), o);
    return detail::call(o).to_nearest(ahz_zeta_hex, detail::exact_text(s.real()).c_str(),
                                      detail::exact_text(s.imag()).c_str());
}
// Two parts in braces come here, before a std::complex<double> could round them.
template <std::size_t N, std::enable_if_t<N == 2, int> = 0>
estimate<complex> zeta(const long double (&parts)[N], const options &o = {}) {
    return zeta(std::complex<long double>(parts[0], parts[1]), o);
}
template <class T, detail::if_wide<T> = 0> estimate<double> hardy_z(T t, const options &o = {}) {
    if (detail::is_double(t)) return hardy_z(static_cast<double>(t), o);
    return detail::call(o).to_nearest_real(ahz_hardy_z_hex, detail::exact_text(t).c_str());
}
template <class T, detail::if_wide<T> = 0> estimate<double> theta(T t, const options &o = {}) {
    if (detail::is_double(t)) return theta(static_cast<double>(t), o);
    return detail::call(o).to_nearest_real(ahz_theta_hex, detail::exact_text(t).c_str());
}

// Lists in braces, whose elements are checked.
inline estimates<complex> zeta_batch(std::initializer_list<detail::point> s,
                                     const options &o = {}) {
    return zeta_batch(detail::checked(s), o);
}
inline estimates<double> zeta_real_batch(std::initializer_list<detail::real> s,
                                         const options &o = {}) {
    return zeta_real_batch(detail::checked(s), o);
}
inline estimates<double> hardy_z_batch(std::initializer_list<detail::real> t,
                                       const options &o = {}) {
    return hardy_z_batch(detail::checked(t), o);
}

inline estimate<double> gram_point(detail::whole<std::int64_t> n) {
    estimate<double> point;
    detail::check(ahz_gram_point(n, &point.value, &point.error));
    return point;
}

inline estimates<double> zeros(detail::whole<std::uint64_t> first, detail::whole<std::size_t> n,
                               const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_zeros, first);
}
inline fine_zeros zeros_fine(detail::whole<std::uint64_t> first, detail::whole<std::size_t> n,
                             const options &o = {}) {
    return detail::call(o).to_fine_zeros(n, ahz_zeros_fine, first);
}
// The first index is text, such as "1e22".
inline fine_zeros zeros_high(const detail::text &first, detail::whole<std::size_t> n,
                             const options &o = {}) {
    return detail::call(o).to_fine_zeros(n, ahz_zeros_high, first.get());
}
inline std::string zeros_high_share(const detail::text &first, detail::whole<std::size_t> n,
                                    detail::whole<std::uint32_t> index,
                                    detail::whole<std::uint32_t> shares, const options &o = {}) {
    return detail::call(o).to_text(ahz_zeros_high_share, first.get(), n, index, shares);
}
inline fine_zeros zeros_high_join(const detail::text &first, detail::whole<std::size_t> n,
                                  const std::vector<std::string> &shares, const options &o = {}) {
    const auto texts = detail::pointers(shares);
    return detail::call(o).to_fine_zeros(n, ahz_zeros_high_join, first.get(), texts.data(),
                                         texts.size());
}
inline estimate<double> hardy_z_high(const detail::text &t, const options &o = {}) {
    return detail::call(o).to_real(ahz_hardy_z_high, t.get());
}
// zeta(1/2 + it).
inline estimate<complex> zeta_high(const detail::text &t, const options &o = {}) {
    return detail::call(o).to_complex(ahz_zeta_high, t.get());
}
// Returns once the zeros are proved simple and on the critical line.
inline void verify_zeros(detail::whole<std::uint64_t> first, detail::whole<std::uint64_t> n,
                         const options &o = {}) {
    detail::call call(o);
    call.finish(ahz_verify_zeros(first, n, call.handle()));
}
inline zero_run zeros_between(detail::real low, detail::real high, const options &o = {}) {
    std::uint64_t first, count;
    detail::call call(o);
    call.finish(ahz_zeros_between(low.value, high.value, 0, call.handle(), nullptr, nullptr, &first,
                                  &count));
    return {first, zeros(first, count, o)};
}
inline std::uint64_t count_zeros(detail::real t, const options &o = {}) {
    std::uint64_t count;
    detail::call call(o);
    call.finish(ahz_count_zeros(t.value, call.handle(), &count));
    return count;
}
inline std::string zero_decimal(detail::whole<std::uint64_t> index,
                                detail::whole<std::uint32_t> digits, const options &o = {}) {
    return detail::call(o).to_text(ahz_zero_decimal, index, digits);
}

inline estimate<complex> hurwitz(detail::point s, detail::point a, const options &o = {}) {
    return detail::call(o).to_complex(ahz_hurwitz, s.value, a.value);
}
inline estimates<double> hurwitz_real_batch(const std::vector<double> &s,
                                            const std::vector<double> &a, const options &o = {}) {
    if (s.size() != a.size()) throw error(AHZ_ERROR_INVALID_ARGUMENT, "s and a differ in length");
    return detail::call(o).to_array<double>(s.size(), ahz_hurwitz_real_batch, s.data(), a.data());
}
inline estimates<double> hurwitz_real_batch(std::initializer_list<detail::real> s,
                                            std::initializer_list<detail::real> a,
                                            const options &o = {}) {
    return hurwitz_real_batch(detail::checked(s), detail::checked(a), o);
}
inline estimates<complex> zeta_derivatives(detail::point s, detail::whole<std::size_t> n,
                                           const options &o = {}) {
    return detail::call(o).to_array<complex>(n, ahz_zeta_derivatives, s.value);
}
inline estimates<double> hardy_z_derivatives(detail::real t, detail::whole<std::size_t> n,
                                             const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_hardy_z_derivatives, t.value);
}
inline estimate<double> stieltjes(detail::whole<std::uint32_t> n, const options &o = {}) {
    return detail::call(o).to_real(ahz_stieltjes, n);
}
inline estimate<complex> generalized_stieltjes(detail::whole<std::uint32_t> n, detail::point a,
                                               const options &o = {}) {
    return detail::call(o).to_complex(ahz_generalized_stieltjes, n, a.value);
}
inline estimates<complex> stieltjes_all(detail::point a, detail::whole<std::size_t> n,
                                        const options &o = {}) {
    return detail::call(o).to_array<complex>(n, ahz_stieltjes_all, a.value);
}
inline decimal generalized_stieltjes_decimal(detail::whole<std::uint32_t> n,
                                             const detail::text &a_re, const detail::text &a_im,
                                             detail::whole<std::uint32_t> digits,
                                             const options &o = {}) {
    return detail::call(o).to_decimal(ahz_generalized_stieltjes_decimal, n, a_re.get(), a_im.get(),
                                      digits);
}
inline estimate<double> backlund_s(detail::real t, const options &o = {}) {
    return detail::call(o).to_real(ahz_backlund_s, t.value);
}
inline std::string stieltjes_decimal(detail::whole<std::uint32_t> n,
                                     detail::whole<std::uint32_t> digits, const options &o = {}) {
    return detail::call(o).to_text(ahz_stieltjes_decimal, n, digits);
}
inline std::string backlund_s_decimal(const detail::text &t, detail::whole<std::uint32_t> digits,
                                      const options &o = {}) {
    return detail::call(o).to_text(ahz_backlund_s_decimal, t.get(), digits);
}
inline std::string theta_decimal(const detail::text &t, detail::whole<std::uint32_t> digits,
                                 const options &o = {}) {
    return detail::call(o).to_text(ahz_theta_decimal, t.get(), digits);
}
inline std::string gram_point_decimal(detail::whole<std::int64_t> n,
                                      detail::whole<std::uint32_t> digits, const options &o = {}) {
    return detail::call(o).to_text(ahz_gram_point_decimal, n, digits);
}

namespace detail {

// The sets of arguments, one after another.
inline std::vector<complex> joined(const std::vector<std::vector<complex>> &sets) {
    std::vector<complex> all;
    for (const auto &set : sets) {
        if (set.size() != sets[0].size())
            throw error(AHZ_ERROR_INVALID_ARGUMENT, "the sets of arguments differ in length");
        all.insert(all.end(), set.begin(), set.end());
    }
    return all;
}

} // namespace detail

// A function of the catalogue at many sets of arguments, or its derivative in the argument with the
// name `variable`. That name may be empty for the plain one, such as s.
inline estimates<complex> call_batch(const std::string &name,
                                     const std::vector<std::vector<complex>> &sets,
                                     const std::string &variable = {},
                                     detail::whole<std::uint32_t> order = 0,
                                     const options &o = {}) {
    if (sets.empty()) return {};
    std::vector<complex> all = detail::joined(sets);
    return detail::call(o).to_array<complex>(sets.size(), ahz_call_batch, detail::text(name).get(),
                                             variable.empty() ? nullptr
                                                              : detail::text(variable).get(),
                                             order, detail::to_c(all.data()), sets[0].size());
}

// The same for a mixed derivative, which has one order for each argument.
inline estimates<complex> call_mixed_batch(const std::string &name,
                                           const std::vector<std::vector<complex>> &sets,
                                           const std::vector<detail::whole<std::uint32_t>> &orders,
                                           const options &o = {}) {
    if (sets.empty()) return {};
    if (orders.size() != sets[0].size())
        throw error(AHZ_ERROR_INVALID_ARGUMENT, "pass one order for each argument");
    std::vector<complex> all = detail::joined(sets);
    const std::vector<std::uint32_t> plain(orders.begin(), orders.end());
    return detail::call(o).to_array<complex>(sets.size(), ahz_call_mixed_batch,
                                             detail::text(name).get(), plain.data(),
                                             detail::to_c(all.data()), plain.size());
}

// These names are also those of variables in many programs, so they stay out of their way.
namespace relatives {
inline estimate<complex> eta(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_eta, s.value);
}
inline estimate<complex> zeta_minus_one(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_zeta_minus_one, s.value);
}
inline estimate<complex> zeta_minus_pole(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_zeta_minus_pole, s.value);
}
inline estimate<complex> xi(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_xi, s.value);
}
inline estimate<complex> log_zeta(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_log_zeta, s.value);
}
inline estimate<complex> log_derivative(detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_log_derivative, s.value);
}

inline estimate<complex> polylog(detail::point s, detail::point z, const options &o = {}) {
    return detail::call(o).to_complex(ahz_polylog, s.value, z.value);
}
inline estimates<complex> polylog_batch(detail::point s, const std::vector<complex> &z,
                                        const options &o = {}) {
    const auto *points = reinterpret_cast<const ahz_complex *>(z.data());
    return detail::call(o).to_array<complex>(z.size(), ahz_polylog_batch, s.value, points);
}
inline estimate<complex> lerch(detail::point z, detail::point s, detail::point a,
                               const options &o = {}) {
    return detail::call(o).to_complex(ahz_lerch, z.value, s.value, a.value);
}
inline estimate<double> fermi_dirac(detail::real j, detail::real x, const options &o = {}) {
    return detail::call(o).to_real(ahz_fermi_dirac, j.value, x.value);
}
inline estimates<double> fermi_dirac_batch(detail::real j, const std::vector<double> &x,
                                           const options &o = {}) {
    return detail::call(o).to_array<double>(x.size(), ahz_fermi_dirac_batch, j.value, x.data());
}
inline estimate<double> inverse_fermi_dirac(detail::real j, detail::real y,
                                            const options &o = {}) {
    return detail::call(o).to_real(ahz_inverse_fermi_dirac, j.value, y.value);
}
inline estimate<double> bose_einstein(detail::real j, detail::real x, const options &o = {}) {
    return detail::call(o).to_real(ahz_bose_einstein, j.value, x.value);
}
inline estimate<double> clausen_sin(detail::real s, detail::real theta, const options &o = {}) {
    return detail::call(o).to_real(ahz_clausen_sin, s.value, theta.value);
}
inline estimate<double> clausen_cos(detail::real s, detail::real theta, const options &o = {}) {
    return detail::call(o).to_real(ahz_clausen_cos, s.value, theta.value);
}
inline estimate<complex> polygamma(detail::whole<std::uint32_t> order, detail::point z,
                                   const options &o = {}) {
    return detail::call(o).to_complex(ahz_polygamma, order, z.value);
}
inline estimates<double> polygamma_real_batch(detail::whole<std::uint32_t> order,
                                              const std::vector<double> &x, const options &o = {}) {
    return detail::call(o).to_array<double>(x.size(), ahz_polygamma_real_batch, order, x.data());
}
inline decimal polygamma_decimal(detail::whole<std::uint32_t> order, const detail::text &re,
                                 const detail::text &im, detail::whole<std::uint32_t> digits,
                                 const options &o = {}) {
    return detail::call(o).to_decimal(ahz_polygamma_decimal, order, re.get(), im.get(), digits);
}
inline estimate<complex> harmonic(detail::point n, detail::point s = 1, const options &o = {}) {
    return detail::call(o).to_complex(ahz_harmonic, n.value, s.value);
}
inline estimate<double> log_hurwitz(detail::real s, detail::real a, const options &o = {}) {
    return detail::call(o).to_real(ahz_log_hurwitz, s.value, a.value);
}
} // namespace relatives

} // namespace ahzeta

#endif // AHZETA_HPP
