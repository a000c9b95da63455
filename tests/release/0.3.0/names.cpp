// Uses each name that release 0.3.0 added to the C++ headers. It only compiles.
#include <ahzeta.hpp>

using namespace ahzeta;
using strings = std::vector<std::string>;

template <class T> void is(const T &) {}

void values(complex s, const options &o) {
    using namespace relatives;
    is<std::vector<estimate<complex>>>({polylog(2, s), polylog(s, s, o), lerch(s, 2, 1, o),
                                        polygamma(1, s, o), harmonic(10), harmonic(s, s, o),
                                        generalized_stieltjes(1, s, o), zeta_high("1e17", o),
                                        zeta({0.5L, 9.5L})});
    is<std::vector<estimate<double>>>({fermi_dirac(0.5, 1, o), log_hurwitz(2, 3, o),
                                       hardy_z_fine(9, 1e-20, o), hardy_z_high("1e17", o)});
    is<std::vector<estimates<double>>>(
        {hardy_z_batch({9, 10}, o), hardy_z_grid_exact("9", "0.1", 2, o),
         fermi_dirac_batch(0.5, {1, 2}, o), polygamma_real_batch(0, {1, 2}, o)});
    is<std::vector<estimates<complex>>>(
        {polylog_batch(2, {s}, o), stieltjes_all(s, 2, o), dirichlet_all(5, s, o)});
    is<std::vector<decimal>>(
        {polygamma_decimal(1, "2", 0, 9, o), generalized_stieltjes_decimal(1, "2", 0, 9, o)});
    is<strings>({hardy_z_derivative_decimal("9", 1, 9, o), zeros_high_share("1e11", 2, 0, 1, o)});
    is<std::vector<fine_zeros>>({zeros_high("1e17", 2, o), zeros_high_join("1e11", 2, {""}, o)});
}

void handles(const dirichlet_character &chi, const zeta_function &l, const options &o) {
    is<complex>(chi(2));
    is<std::vector<zeta_function>>(
        {zeta_function::polylog("1/2"), zeta_function::polylog(1, "2"),
         zeta_function::lerch("1/2", 0, 2, 0), zeta_function::fermi_dirac("1"),
         zeta_function::harmonic(10), zeta_function::harmonic(1, 1), zeta_function::log_hurwitz(2),
         zeta_function::kronecker(-4)});
    is<estimate<complex>>(l.fine({0.5, 9}, {0, 1e-20}, o));
    is<estimates<complex>>(l.grid_exact("1/2", 9, "0.1", 2, o));
    is<estimate<double>>(dirichlet_z(l, 9, o));
    is<std::vector<estimates<double>>>({dirichlet_z_batch(l, {9, 10}, o),
                                        dirichlet_z_grid(l, 9, 1, 2, o),
                                        dirichlet_z_grid_exact(l, "9", "0.1", 2, o)});
    is<strings>({dirichlet_z_decimal(l, "9", 9, o), dirichlet_zero_decimal(l, 1, 9, o)});
    is<fine_zeros>(dirichlet_zeros(l, 1, 2, o));
    dirichlet_verify_zeros(l, 1, 2, o);
    is<std::uint64_t>(dirichlet_count_zeros(l, 9, o));
}
