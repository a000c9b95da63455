// Uses each name that release 0.2.0 added to the C++ and MPFR headers. It only compiles.
#include <ahzeta.hpp>
#include <ahzeta_mpfr.h>

using namespace ahzeta;
using strings = std::vector<std::string>;

template <class T> void is(const T &) {}

void values(complex s, const options &o) {
    using namespace relatives;
    is<std::vector<estimate<complex>>>({hurwitz(s, 0.5), hurwitz({2, 1}, s, o), eta(s), xi(s, o),
                                        zeta_minus_one(2), zeta_minus_pole(1.0, o), log_zeta(s, o),
                                        log_derivative({0.5, 14}, o)});
    is<std::vector<estimate<double>>>({zeta(2.5L), hardy_z(9.5L, o), theta(9.5L), stieltjes(1),
                                       stieltjes(1, o), backlund_s(99), backlund_s(99.5, o)});
    is<std::vector<estimates<double>>>({zeta_real_batch({2, 3}), zeta_real_batch({2}, o),
                                        hurwitz_real_batch({2}, {3}, o),
                                        hardy_z_derivatives(9, 2, o)});
    is<estimates<complex>>(zeta_derivatives(s, 2, o));
    is<strings>({stieltjes_decimal(1, 9, o), backlund_s_decimal("99", 9, o), theta_decimal(99, 9, o),
                 gram_point_decimal(0, 9, o), zeta_decimal(2, 0, 9).re});
    const fine_zeros fine = zeros_fine(1, 2, o);
    is<std::vector<std::vector<double>>>({fine.heights, fine.corrections, fine.errors});
    verify_zeros(1, 2, o);
    is<std::uint64_t>(series::settled_blocks(coefficient_set(6), s, 1e-3, o));
    is<options>(options().threads(1).tolerance(0).correct_rounding().progress([](double) {}));
}

void handles(const dirichlet_character &chi, const zeta_function &f, const options &o) {
    is<dirichlet_character>({5, 2});
    is<std::vector<std::uint64_t>>({chi.modulus(), chi.label(), chi.conductor(), chi.order()});
    is<bool>(chi.is_odd());
    is<std::vector<complex>>(chi.values());
    is<std::vector<zeta_function>>(
        {zeta_function::named("eta"), zeta_function::hurwitz("1/3"), zeta_function::hurwitz(1, "2"),
         zeta_function::dirichlet(chi), zeta_function::periodic({"1", "-1"}),
         zeta_function::periodic({"1"}, {"2"}), zeta_function::from_set(coefficient_set(6)),
         f.derivative(), f.derivative(2)});
    is<std::vector<estimate<complex>>>({chi.root_number(), f(2), f({0.5, 14}, o)});
    is<std::vector<estimates<complex>>>({f.batch({{2, 0}}, o), f.grid({2, 0}, 1, 2, o)});
    is<decimal>(f.decimal("2", 0, 9, o));
    is<const ahz_function *>(f.get());
}

void with_mpfr(mpfr_ptr x, int *ternary, ahz_function *f, const ahz_options *o) {
    is<std::vector<ahz_status>>(
        {ahz_mpfr_zeta_real(x, ternary, x, MPFR_RNDN, o), ahz_mpfr_function_hurwitz(x, x, &f),
         ahz_mpfr_eval(x, x, f, x, x, MPFR_RNDN, o), ahz_mpfr_theta(x, x, MPFR_RNDN, o),
         ahz_mpfr_backlund_s(x, x, MPFR_RNDN, o), ahz_mpfr_gram_point(x, 0, MPFR_RNDN, o),
         ahz_mpfr_stieltjes(x, 1, MPFR_RNDN, o)});
}
