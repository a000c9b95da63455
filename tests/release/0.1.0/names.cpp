// Uses each name that release 0.1.0's C++ and MPFR headers gave, with its types. It only compiles.
#include <ahzeta.hpp>
#include <ahzeta_mpfr.h>

using namespace ahzeta;
using strings = std::vector<std::string>;

template <class T> void is(const T &) {}

void sets(const coefficient_set &set) {
    is<coefficient_set>(coefficient_set(6));
    is<coefficient_set>(coefficient_set::from_vector(2, {"1", "-2"}));
    is<coefficient_set>(coefficient_set::from_basis(24, 1));
    is<coefficient_set>(coefficient_set::max_order(2));
    is<std::vector<std::int64_t>>({set.m(), set.order(), set.half_plane()});
    is<std::size_t>(set.kernel_dimension());
    is<std::vector<std::uint32_t>>(set.divisors());
    is<std::vector<strings>>({set.a(), set.b(), {set.formula(), set.latex()}});
    for (matrix which : {matrix::a, matrix::a_echelon, matrix::a_kernel, matrix::b,
                         matrix::b_echelon, matrix::b_kernel})
        is<std::vector<strings>>(set.rows(which));
    is<const ahz_coeffs *>(set.get());
}

void choices(options o, const coefficient_set &set) {
    options &same = o.threads(1).tolerance(1e-9).correct_rounding().correct_rounding(false);
    same.progress([](double) {}).progress([](double done) { return done < 1; }).method(set);
    for (method forced :
         {method::automatic, method::euler_maclaurin, method::riemann_siegel, method::reflection})
        is<options>(options().method(forced));
}

void values(complex s, const options &o) {
    is<std::vector<estimate<complex>>>({zeta(s), zeta(s, o), zeta({0.5, 14.0})});
    is<std::vector<estimate<double>>>({zeta(2), zeta(2.0, o), zeta(2.0f), hardy_z(1), hardy_z(1, o),
                                       theta(1), theta(1, o), gram_point(0)});
    is<std::vector<estimates<complex>>>(
        {zeta_batch({s}), zeta_batch({s}, o), zeta_grid(s, 1, 2), zeta_grid(s, 1, 2, o)});
    is<std::vector<estimates<double>>>(
        {hardy_z_grid(0, 1, 2), hardy_z_grid(0, 1, 2, o), zeros(1, 2), zeros(1, 2, o)});
    is<strings>({version(), simd_path(), zeta_decimal("2", "0", 9).re,
                 zeta_decimal("2", "0", 9, o).im, hardy_z_decimal("1", 9, o), zero_decimal(1, 9, o)});
    is<std::vector<double>>({zeta(s).value.real(), zeta(s).error, zeros(1, 2).values[0],
                             zeros(1, 2).errors[0], zeros_between(0, 99).heights.values[0]});
    is<zero_run>({zeros_between(0, 99, o).first + count_zeros(99) + count_zeros(99, o), {}});
}

void sums(const coefficient_set &set, complex s, const options &o) {
    is<std::vector<estimate<complex>>>(
        {series::zeta(set, s, o), series::partial(set, s, 1, o), series::denominator(set, s, o)});
    is<std::vector<decimal>>({series::zeta_decimal(set, "2", "0", 9, o),
                              series::partial_decimal(set, "2", "0", 1, 9, o),
                              series::denominator_decimal(set, "2", "0", 9, o)});
    is<series::block_counts>(
        {series::min_blocks(set, s, 1e-3).first, series::min_blocks(set, s, 1e-3, o).settled});
    is<estimates<double>>(series::truncation_errors(set, s, 1, 1, 9, o));
    is<ahz_error_estimates>(series::error_estimates(set, s, 1));
    is<double>(series::paper_growth_factor(set, 10));
    is<std::vector<double>>(series::steps(set, 1e3));
}

void failures(const error_with<estimate<complex>> &failure) {
    is<std::runtime_error>(failure);
    is<ahz_status>(static_cast<const error &>(failure).status());
    is<estimate<complex>>(failure.result());
}

void with_mpfr(mpfr_ptr x, const ahz_coeffs *c, const ahz_options *o) {
    is<std::vector<ahz_status>>({ahz_mpfr_zeta(x, x, x, x, MPFR_RNDN, o),
                                 ahz_mpfr_series_zeta(x, x, c, x, x, MPFR_RNDN, o),
                                 ahz_mpfr_series_partial(x, x, c, x, x, 1, MPFR_RNDN, o),
                                 ahz_mpfr_series_denominator(x, x, c, x, x, MPFR_RNDN, o),
                                 ahz_mpfr_hardy_z(x, x, MPFR_RNDN, o),
                                 ahz_mpfr_zero(x, 1, MPFR_RNDN, o)});
}
