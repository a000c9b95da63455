// ahzeta for C++17, header only. Link with -lahzeta.
//
// Functions are named as in ahzeta.h, which documents them. Every failure is an ahzeta::error.

#ifndef AHZETA_HPP
#define AHZETA_HPP

#include "ahzeta_base.hpp"

namespace ahzeta {

inline std::string version() { return ahz_version(); }
inline std::string simd_path() { return ahz_simd_path(); }

inline estimate<complex> zeta(complex s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_zeta, detail::to_c(s));
}
inline estimate<double> zeta(double s, const options &o = {}) {
    return detail::call(o).to_real(ahz_zeta_real, s);
}
inline estimates<complex> zeta_batch(const std::vector<complex> &s, const options &o = {}) {
    const auto *points = reinterpret_cast<const ahz_complex *>(s.data());
    return detail::call(o).to_array<complex>(s.size(), ahz_zeta_batch, points);
}
inline estimates<complex> zeta_grid(complex s0, double dt, std::size_t n, const options &o = {}) {
    return detail::call(o).to_array<complex>(n, ahz_zeta_grid, detail::to_c(s0), dt);
}
inline decimal zeta_decimal(const std::string &re, const std::string &im, std::uint32_t digits,
                            const options &o = {}) {
    return detail::call(o).to_decimal(ahz_zeta_decimal, detail::text(re), detail::text(im), digits);
}

inline estimate<double> hardy_z(double t, const options &o = {}) {
    return detail::call(o).to_real(ahz_hardy_z, t);
}
inline estimates<double> hardy_z_grid(double t0, double dt, std::size_t n, const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_hardy_z_grid, t0, dt);
}
inline std::string hardy_z_decimal(const std::string &t, std::uint32_t digits,
                                   const options &o = {}) {
    return detail::call(o).to_text(ahz_hardy_z_decimal, detail::text(t), digits);
}
inline estimate<double> theta(double t, const options &o = {}) {
    return detail::call(o).to_real(ahz_theta, t);
}
inline estimate<double> gram_point(std::int64_t n) {
    estimate<double> point;
    detail::check(ahz_gram_point(n, &point.value, &point.error));
    return point;
}

inline estimates<double> zeros(std::uint64_t first, std::size_t n, const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_zeros, first);
}
inline zero_run zeros_between(double low, double high, const options &o = {}) {
    std::uint64_t first, count;
    detail::call call(o);
    call.finish(ahz_zeros_between(low, high, 0, call.handle(), nullptr, nullptr, &first, &count));
    return {first, zeros(first, count, o)};
}
inline std::uint64_t count_zeros(double t, const options &o = {}) {
    std::uint64_t count;
    detail::call call(o);
    call.finish(ahz_count_zeros(t, call.handle(), &count));
    return count;
}
inline std::string zero_decimal(std::uint64_t index, std::uint32_t digits, const options &o = {}) {
    return detail::call(o).to_text(ahz_zero_decimal, index, digits);
}

namespace series {

struct block_counts {
    std::uint64_t first, settled;
};

inline estimate<complex> zeta(const coefficient_set &set, complex s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_zeta, set.get(), detail::to_c(s));
}
inline estimate<complex> partial(const coefficient_set &set, complex s, std::uint64_t blocks,
                                 const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_partial, set.get(), detail::to_c(s), blocks);
}
inline estimate<complex> denominator(const coefficient_set &set, complex s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_denominator, set.get(), detail::to_c(s));
}

inline decimal zeta_decimal(const coefficient_set &set, const std::string &re,
                            const std::string &im, std::uint32_t digits, const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_zeta_decimal, set.get(), detail::text(re),
                                      detail::text(im), digits);
}
inline decimal partial_decimal(const coefficient_set &set, const std::string &re,
                               const std::string &im, std::uint64_t blocks, std::uint32_t digits,
                               const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_partial_decimal, set.get(), detail::text(re),
                                      detail::text(im), blocks, digits);
}
inline decimal denominator_decimal(const coefficient_set &set, const std::string &re,
                                   const std::string &im, std::uint32_t digits,
                                   const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_denominator_decimal, set.get(), detail::text(re),
                                      detail::text(im), digits);
}

inline block_counts min_blocks(const coefficient_set &set, complex s, double accuracy,
                               const options &o = {}) {
    block_counts blocks;
    detail::call call(o);
    call.finish(ahz_series_min_blocks(set.get(), detail::to_c(s), accuracy, call.handle(),
                                      &blocks.first, &blocks.settled));
    return blocks;
}
inline estimates<double> truncation_errors(const coefficient_set &set, complex s,
                                           std::uint64_t first, std::uint64_t stride, std::size_t n,
                                           const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_series_truncation_errors, set.get(),
                                            detail::to_c(s), first, stride);
}
inline ahz_error_estimates error_estimates(const coefficient_set &set, complex s,
                                           std::uint64_t blocks) {
    return detail::get<ahz_error_estimates>(ahz_series_error_estimates, set.get(), detail::to_c(s),
                                            blocks);
}
inline double paper_growth_factor(const coefficient_set &set, double eta) {
    return detail::get<double>(ahz_series_paper_growth_factor, set.get(), eta);
}
inline std::vector<double> steps(const coefficient_set &set, double t) {
    std::vector<double> all(set.divisors().size());
    all.resize(detail::get<std::size_t>(ahz_series_steps, set.get(), t, all.size(), all.data()));
    return all;
}

} // namespace series
} // namespace ahzeta

#endif // AHZETA_HPP
