// The series of Akula and Hiary, a part of ahzeta.hpp, which is the header to include.

#ifndef AHZETA_SERIES_HPP
#define AHZETA_SERIES_HPP

#include "ahzeta_base.hpp"

namespace ahzeta {

namespace series {

struct block_counts {
    std::uint64_t first, settled;
};

inline estimate<complex> zeta(const coefficient_set &set, detail::point s, const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_zeta, set.get(), s.value);
}
inline estimate<complex> partial(const coefficient_set &set, detail::point s,
                                 detail::whole<std::uint64_t> blocks, const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_partial, set.get(), s.value, blocks);
}
inline estimate<complex> denominator(const coefficient_set &set, detail::point s,
                                     const options &o = {}) {
    return detail::call(o).to_complex(ahz_series_denominator, set.get(), s.value);
}

inline decimal zeta_decimal(const coefficient_set &set, const detail::text &re,
                            const detail::text &im, detail::whole<std::uint32_t> digits,
                            const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_zeta_decimal, set.get(), re.get(), im.get(),
                                      digits);
}
inline decimal partial_decimal(const coefficient_set &set, const detail::text &re,
                               const detail::text &im, detail::whole<std::uint64_t> blocks,
                               detail::whole<std::uint32_t> digits, const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_partial_decimal, set.get(), re.get(), im.get(),
                                      blocks, digits);
}
inline decimal denominator_decimal(const coefficient_set &set, const detail::text &re,
                                   const detail::text &im, detail::whole<std::uint32_t> digits,
                                   const options &o = {}) {
    return detail::call(o).to_decimal(ahz_series_denominator_decimal, set.get(), re.get(), im.get(),
                                      digits);
}

inline block_counts min_blocks(const coefficient_set &set, detail::point s, double accuracy,
                               const options &o = {}) {
    block_counts blocks;
    detail::call call(o);
    call.finish(ahz_series_min_blocks(set.get(), s.value, accuracy, call.handle(), &blocks.first,
                                      &blocks.settled));
    return blocks;
}
inline std::uint64_t settled_blocks(const coefficient_set &set, detail::point s, double accuracy,
                                    const options &o = {}) {
    std::uint64_t settled;
    detail::call call(o);
    call.finish(
        ahz_series_min_blocks(set.get(), s.value, accuracy, call.handle(), nullptr, &settled));
    return settled;
}
inline estimates<double> truncation_errors(const coefficient_set &set, detail::point s,
                                           detail::whole<std::uint64_t> first,
                                           detail::whole<std::uint64_t> stride,
                                           detail::whole<std::size_t> n, const options &o = {}) {
    return detail::call(o).to_array<double>(n, ahz_series_truncation_errors, set.get(), s.value,
                                            first, stride);
}
inline ahz_error_estimates error_estimates(const coefficient_set &set, detail::point s,
                                           detail::whole<std::uint64_t> blocks) {
    return detail::get<ahz_error_estimates>(ahz_series_error_estimates, set.get(), s.value, blocks);
}
inline double paper_growth_factor(const coefficient_set &set, double eta) {
    return detail::get<double>(ahz_series_paper_growth_factor, set.get(), eta);
}
inline std::vector<double> steps(const coefficient_set &set, detail::real t) {
    std::vector<double> all(set.divisors().size());
    all.resize(
        detail::get<std::size_t>(ahz_series_steps, set.get(), t.value, all.size(), all.data()));
    return all;
}

} // namespace series
} // namespace ahzeta

#endif // AHZETA_SERIES_HPP
