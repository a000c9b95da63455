// The C++ header: values, exceptions and ownership. Reference values are FLINT's.
#include <ahzeta.hpp>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <thread>

using namespace ahzeta;
using strings = std::vector<std::string>;

static int passed, failed;

static void record(bool holds, const char *claim, int line) {
    if (!holds) std::fprintf(stderr, "line %d: %s\n", line, claim);
    ++(holds ? passed : failed);
}

template <class Error = error, class F> static std::optional<Error> caught(F call) {
    try {
        call();
    } catch (const Error &failure) {
        return failure;
    }
    return std::nullopt;
}

#define CHECK(...) record(__VA_ARGS__, #__VA_ARGS__, __LINE__)
#define THROWS(code, words, ...)                                                                   \
    do {                                                                                           \
        auto failure = caught([&] { __VA_ARGS__; });                                               \
        record(failure && failure->status() == AHZ_ERROR_##code &&                                 \
                   std::strstr(failure->what(), words),                                            \
               #__VA_ARGS__, __LINE__);                                                            \
    } while (false)

static const complex S(0.5, 100), ZETA(2.6926198856813240905, -0.020386029602598161771);
static const double Z = 2.6926970566644634750;

template <class T> static bool encloses(estimate<T> result, T exact) {
    return result.error < 1e-9 &&
           std::abs(result.value - exact) <= result.error + 2e-16 * std::abs(exact);
}

template <class T> static bool encloses(const estimates<T> &results, std::size_t k, T exact) {
    return encloses(estimate<T>{results.values.at(k), results.errors.at(k)}, exact);
}

static void values() {
    CHECK(encloses(zeta(S), ZETA) && encloses(zeta(3), 1.2020569031595942854));
    CHECK(encloses(zeta_batch({2, S}), 1, ZETA) && zeta_batch({}).values.empty());
    CHECK(encloses(zeta_grid({0.5, 99}, 0.25, 5), 4, ZETA));
    CHECK(encloses(hardy_z_batch({7, -100}), 1, Z));
    CHECK(encloses(hardy_z(100), Z) && encloses(hardy_z_grid(101, -1, 2), 1, Z));
    CHECK(encloses(theta(100), 87.972165231787219625));
    CHECK(encloses(gram_point(0), 17.845599540410860817));
    CHECK(zeta_decimal("1/2", "100", 12).im == "-0.0203860296026");
    CHECK(hardy_z_decimal("100", 20) == "2.6926970566644634750");
    CHECK(encloses(zeros(999, 2), 1, 1419.4224809459956865) && count_zeros(100) == 29);
    CHECK(zero_decimal(1, 20) == "14.134725141734693790");
    zero_run run = zeros_between(20, 26);
    CHECK(run.first == 2 && run.heights.values.size() == 2);
    CHECK(encloses(run.heights, 1, 25.010857580145688763));
    CHECK(zeros_between(0, 14).heights.values.empty());
    CHECK(version().rfind(std::to_string(AHZ_VERSION_MAJOR), 0) == 0 && !simd_path().empty());
}

static void sets() {
    coefficient_set six(6), moved = coefficient_set::max_order(2);
    coefficient_set eta = std::move(moved);
    CHECK(moved.a() == strings{"1", "-2"} && eta.b() == strings{"1", "-1"});
    CHECK(six.m() == 6 && six.order() == 4 && six.half_plane() == -3);
    CHECK(six.divisors() == std::vector<std::uint32_t>{1, 2, 3, 6} && six.kernel_dimension() == 1);
    CHECK(six.rows(matrix::a_kernel) == std::vector<strings>{six.a()});
    CHECK(six.rows(matrix::b).at(2).at(4) == "25");
    CHECK(coefficient_set::from_basis(24, 0).a().at(0) == "12");
    CHECK(coefficient_set::from_vector(2, {"1/2", "-1"}).a().at(0) == "1/2");
    CHECK(six.formula().find("zeta") != std::string::npos);
    CHECK(six.latex().find("\\zeta") != std::string::npos);

    CHECK(encloses(series::zeta(six, S), ZETA));
    CHECK(encloses(series::partial(eta, 2, 1), complex(1.5)));
    CHECK(encloses(series::denominator(eta, 2), complex(0.5)));
    CHECK(series::zeta_decimal(six, "3", "0", 20).re == "1.2020569031595942854");
    CHECK(series::partial_decimal(eta, "2", "0", 1, 3).re == "1.50");
    CHECK(series::denominator_decimal(eta, "3", "0", 3).re == "0.750");
    auto [first, settled] = series::min_blocks(coefficient_set(24), {0.5, 1e4}, 1e-3);
    CHECK(first == 438 && settled == 464);
    double miss = std::abs(series::partial(six, S, 300).value - ZETA);
    CHECK(std::abs(series::truncation_errors(six, S, 100, 200, 2).values.at(1) - miss) < 1e-13);
    CHECK(series::error_estimates(six, S, 300).bound >= miss);
    CHECK(std::abs(series::paper_growth_factor(six, 128) - 4) < 1e-14);
    CHECK(series::steps(coefficient_set(24), 1e4).size() == 6);
}

static void choices() {
    CHECK(zeta(S, options().correct_rounding()).value == ZETA);
    CHECK(zeta(S, options().tolerance(1e-15).threads(1)).error <= 1e-15);
    CHECK(zeta(S, options().method(method::riemann_siegel)).error > 1e-9);
    options by_series = options().method(coefficient_set(6));
    THROWS(OUTSIDE_HALF_PLANE, "-4", zeta(-4.5, by_series));
    CHECK(zeta(-4, by_series.method(method::automatic)).value == 0);
}

static void failures() {
    THROWS(POLE, "s = 1", zeta(1));
    THROWS(NO_SERIES, "49", coefficient_set(49));
    THROWS(INVALID_ARGUMENT, "tolerance", zeta(2, options().tolerance(-1)));
    THROWS(INVALID_ARGUMENT, "comma", zeta_decimal("0,5", "0", 9));
    THROWS(INVALID_ARGUMENT, "NUL", hardy_z_decimal(std::string("1\0 0", 4), 9));
    THROWS(LIMIT, "limit", count_zeros(1e24));

    auto batch = caught<error_with<estimates<complex>>>([] { zeta_batch({1, S}); });
    CHECK(batch && std::isnan(batch->result().errors[0]) && encloses(batch->result(), 1, ZETA));
    auto huge = caught<error_with<estimate<double>>>([] { zeta(-301); });
    CHECK(huge && huge->status() == AHZ_ERROR_OVERFLOW && std::isinf(huge->result().value));
    auto best = caught<error_with<estimate<complex>>>([] { zeta(S, options().tolerance(1e-30)); });
    CHECK(best && best->result().value == ZETA);
}

static void progress() {
    const coefficient_set six(6);
    const auto for_hours = [&](const options &o) { series::zeta(six, {0.5, 1e12}, o); };
    THROWS(CANCELLED, "cancelled", for_hours(options().progress([](double) { return false; })));

    const auto caller = std::this_thread::get_id();
    int reports = 0;
    auto throwing = options().threads(2).progress([&](double) {
        if (++reports % 2 == 0) throw std::this_thread::get_id();
    });
    CHECK(caught<std::thread::id>([&] { for_hours(throwing); }) == caller && reports == 2);
    CHECK(caught<std::thread::id>([&] { zeta_decimal("0.5", "9e15", 300, throwing); }) == caller);
    CHECK(caught<std::thread::id>([&] { zeros(1LL << 50, 999'999, throwing); }) == caller);
    CHECK(encloses(zeta(S, throwing), ZETA));
}

static void awkward_arguments() {
    CHECK(zeta(2.5L).value == zeta(2.5).value);
    const long long odd = (1LL << 53) + 1;
    CHECK(theta(odd).value == std::stod(theta_decimal(odd, 25)) && theta(-odd).value < 0);
    CHECK(theta(odd).value != theta(odd - 1).value && zeta(~0ULL).value == 1);
    CHECK(encloses(relatives::eta(std::complex<long double>(0)), complex(0.5)));
    THROWS(INVALID_ARGUMENT, "rounded", count_zeros(odd));
    THROWS(INVALID_ARGUMENT, "rounded", hurwitz(2, ~0ULL));
    CHECK(zeros(1e3, 2.0).values == zeros(1000, 2).values);
    THROWS(INVALID_ARGUMENT, "whole", zeros(1.5, 2));
    THROWS(INVALID_ARGUMENT, "whole", zeros(1, -2));
    THROWS(INVALID_ARGUMENT, "whole", stieltjes(1LL << 32));
    THROWS(INVALID_ARGUMENT, "whole", gram_point(1e19));
    // Under valgrind a long double is only a double.
    if (volatile long double tiny = 0x1p-60L; 1 + tiny != 1) {
        CHECK(zeta(1 + tiny).value == 0x1p60);
        CHECK(hardy_z(1e7L + 0x1p-35L).value != hardy_z(1e7, options().correct_rounding()).value);
        THROWS(INVALID_ARGUMENT, "long double", series::zeta(coefficient_set(6), {0.5, 0.1L}));
        const long double t = 1000000000000.1L;
        const auto exact = zeta(std::complex<long double>(0.5, t));
        CHECK(exact.value == zeta({0.5, 1000000000000.1L}).value && exact.error < 1e-15);
        CHECK(std::abs(std::abs(exact.value) - std::abs(hardy_z(t).value)) < 1e-15);
        CHECK(std::abs(exact.value - zeta({0.5, double(t)}).value) > 1e-6);
        THROWS(INVALID_ARGUMENT, "rounded", zeta_batch({{0.5, 0.1L}}));
        THROWS(INVALID_ARGUMENT, "rounded", zeta_real_batch({2, 0.1L}));
        THROWS(INVALID_ARGUMENT, "rounded", relatives::eta(std::complex<long double>(2, t)));
        THROWS(TOLERANCE_NOT_REACHED, "last place", zeta(2 + 4 * tiny, options().tolerance(1e-20)));
    }
    auto &&kept = options().threads(1).tolerance(1e-15);
    CHECK(zeta(S, kept).error <= 1e-15);
    CHECK(zeta_decimal(3, 0, 5).re == "1.2021" && hardy_z_decimal(0, 3) == "-1.46");
    THROWS(INVALID_ARGUMENT, "null pointer", zeta_decimal("3", nullptr, 5));
    THROWS(LIMIT, "memory", zeros(1, SIZE_MAX));
    THROWS(LIMIT, "memory", zeta_grid(S, 1, SIZE_MAX / 8));
}

static void family() {
    const dirichlet_character chi(5, 2);
    CHECK(chi.values()[2] == complex(0, 1) && chi.is_odd() && chi.conductor() == 5);
    CHECK(std::abs(chi.root_number().value.real() - 0.85065080835204) < 1e-14);
    const complex L(1.358043400441967110567, 1.128469348396156848036);
    CHECK(encloses(zeta_function::dirichlet(chi)(S), L));
    CHECK(encloses(
        zeta_function::periodic({"1", "0", "0", "-1", "0"}, {"0", "1", "-1", "0", "0"})(S), L));
    CHECK(encloses(hurwitz(S, 1), ZETA) && encloses(relatives::eta(0), complex(0.5)));
    CHECK(zeta_function::hurwitz("1/2").decimal(2, 0, 9).re == "4.93480220");
    const auto slope = zeta_function::named("zeta").derivative();
    CHECK(std::abs(slope.batch({S}).values[0] - zeta_derivatives(S, 2).values[1]) < 1e-13);
    CHECK(slope.grid(S, 1, 1).values == slope.batch({S}).values);
    CHECK(encloses(zeta_function::from_set(coefficient_set::max_order(2))(0), complex(0.5)));
    CHECK(std::abs(hurwitz_real_batch({3}, {1}).values[0] - zeta_real_batch({3}).values[0]) <
          1e-15);
    CHECK(std::abs(hardy_z_derivatives(100, 1).values[0] - Z) < 1e-13);
    CHECK(encloses(hardy_z_fine(99, 1), 2.6926970566644635));
    CHECK(std::abs(hardy_z_grid_exact("99.9", "0.1", 2).values[1] - 2.6926970566644635) < 1e-13);
    CHECK(hardy_z_derivative_decimal("100", 0, 5) == "2.6927");
    const auto riemann = zeta_function::named("zeta");
    CHECK(riemann.fine(3, -1).value == riemann.grid_exact("2", "0", "0.1", 2).values[0]);
    CHECK(generalized_stieltjes_decimal(1, "1", "0", 4).re == "-0.07282");
    CHECK(std::abs(stieltjes_all(2, 2).values[1] - generalized_stieltjes(1, 2).value) < 1e-14);
    CHECK(stieltjes_decimal(1, 4) == "-0.07282" && encloses(stieltjes(0), 0.57721566490153286));
    CHECK(theta_decimal(100, 4) == "87.97" && gram_point_decimal(0, 4) == "17.85");
    CHECK(backlund_s_decimal(100, 2) == "-0.0024" && backlund_s(100).value < 0);
    CHECK(std::abs(zeros_fine(1'000'000'000, 1).corrections[0]) > 0);
    CHECK(zeros_high_join("1e11", 1, {zeros_high_share("1e11", 1, 0, 1)}).heights ==
          zeros_high(100'000'000'000, 1).heights);
    CHECK(std::abs(std::abs(zeta_high("100.1").value / hardy_z_high("100.1").value) - 1) < 1e-13);
    THROWS(LIMIT, "1e24", zeros_high("1e25", 1));
    THROWS(INVALID_ARGUMENT, "index 0", verify_zeros(0, 9));
    CHECK(series::settled_blocks(coefficient_set(24), {0.5, 1e4}, 1e-3) == 464);
}

static void dirichlet() {
    const auto l = zeta_function::kronecker(-4);
    const double first = 6.0209489046975966549;
    CHECK(std::abs(dirichlet_zeros(l, 1, 2).heights[0] - first) < 1e-9);
    CHECK(dirichlet_zero_decimal(l, 1, 5) == "6.0209" && dirichlet_count_zeros(l, 7) == 1);
    CHECK(std::abs(dirichlet_z(l, first).value) < 1e-14 && dirichlet_z_decimal(l, 0, 3) == "0.668");
    CHECK(dirichlet_z_batch(l, {1, 2}).values == dirichlet_z_grid(l, 1, 1, 2).values);
    CHECK(dirichlet_z_grid_exact(l, "1", "1", 2).values[1] == dirichlet_z(l, 2).value);
    CHECK(std::abs(dirichlet_all(4, S).values[3] - l(S).value) < 1e-13);
    CHECK(dirichlet_character(5, 2)(7) == complex(0, 1));
    THROWS(INVALID_ARGUMENT, "index 0", dirichlet_verify_zeros(l, 0, 9));
    THROWS(LIMIT, "modulus", dirichlet_all(4'000'000'000, S));
}

static void l_functions() {
    const auto curve = zeta_function::elliptic({0, 0, 0, -16, 16});
    CHECK(curve.conductor() == "37" && curve.minimal_model()[3] == "-1");
    CHECK(curve.central().order == 1 && curve.root_number().value == -1.0);
    std::vector<std::string> a;
    for (const auto x : curve.coefficients(500)) a.push_back(std::to_string(x));
    const auto given = zeta_function::l(37, {0, 1}, 2, false, a);
    CHECK(std::abs(given.central().leading.value - 0.30599977383405230) < 1e-13);
    CHECK(std::abs(zeta_function::dedekind({1, 0, 1})(0).value + 0.25) < 1e-13);
    THROWS(INVALID_ARGUMENT, "five", zeta_function::elliptic({-1, 0}));
}

static void families() {
    const auto all = dirichlet_character::all(9);
    CHECK(all.size() == 6 && all[1].conjugate().label() == 5 && all[5].primitive().modulus() == 3);
    CHECK(std::abs(dirichlet_all_derivative(4, 2, 1).values[3] - 0.08158073611659280) < 1e-13);
    const auto discriminants = fundamental_discriminants(-4, 5);
    CHECK((discriminants == std::vector<std::int64_t>{-4, -3, 5}));
    CHECK(std::abs(kronecker_batch(1, discriminants).values[0] - std::atan(1.0)) < 1e-13);
    const auto zeros = zeros_batch({zeta_function::kronecker(-4), zeta_function::named("zeta")}, 1, 2);
    CHECK(std::abs(zeros.heights[2] - 14.134725141734694) < 1e-9);
    THROWS(INVALID_ARGUMENT, "swap", fundamental_discriminants(5, -4));
}

static void kin() {
    using namespace relatives;
    const double ln_2 = std::log(2.0);
    CHECK(encloses(polylog(1, 0.5), complex(ln_2)) && encloses(lerch(-1, 1, 1), complex(ln_2)));
    CHECK(std::abs(polylog_batch(1, {0.5, -1.0}).values[1] + ln_2) < 1e-14);
    CHECK(encloses(fermi_dirac(0, 0), ln_2) && fermi_dirac_batch(-1, {0.0}).values[0] == 0.5);
    CHECK(encloses(bose_einstein(1, 0), 1.6449340668482264) && encloses(clausen_cos(0, 1), -0.5));
    CHECK(encloses(clausen_sin(1, 1), 1.0707963267948966) && encloses(inverse_fermi_dirac(-1, 0.5), 0.0));
    CHECK(polygamma(1, 2).value == polygamma_real_batch(1, {2.0}).values[0]);
    CHECK(polygamma_decimal(0, 1, 0, 4).re == "-0.5772" && encloses(harmonic(2), complex(1.5)));
    CHECK(zeta_function::log_hurwitz(100)(200).value == log_hurwitz(200, 100).value);
    CHECK(zeta_function::polylog("1/2").decimal(1, 0, 4).re == "0.6931");
    CHECK(zeta_function::lerch(-1, 0, 1, 0).decimal(1, 0, 4).re == "0.6931");
    CHECK(zeta_function::fermi_dirac(0).decimal(0, 0, 4).re == "0.6931");
    CHECK(zeta_function::harmonic(2).decimal(2, 0, 3).re == "1.25");
    THROWS(POLE, "pole", polygamma(0, 0));
}

static void catalogue() {
    const auto l = zeta_function::kronecker(-4);
    const auto zeros = l.zeros_between(6, "10.3");
    CHECK(zeros.heights.size() == 2 && l.count_zeros("10.3") == "2");
    CHECK(std::abs(l.hardy().fine(zeros.heights[0], zeros.corrections[0]).value) < 1e-9);
    l.verify_zeros(1, 2);
    CHECK(l.extremes(1, 4).closest.size() == 3 && l.extremes(1, 2).largest[0].index == 1);
    THROWS(INVALID_ARGUMENT, "swap", l.zeros_between(20, 10));
    THROWS(INVALID_ARGUMENT, "no L-function", l.hardy().zeros(1, 1));
    THROWS(INVALID_ARGUMENT, "choose s or z", zeta_function::of("polylog", {2, 3}));
    THROWS(INVALID_ARGUMENT, "length", call_batch("polylog", {{2, 3}, {2}}));
    // The derivative in s at 0 is ln Gamma(a) and a constant, so these are psi(1) and psi(2).
    const auto psi = call_mixed_batch("hurwitz", {{0, 1}, {0, 2}}, {1, 1}).values;
    CHECK(std::abs(psi[0] + 0.57721566490153286) + std::abs(psi[1] - 0.42278433509846714) < 1e-14);
    THROWS(INVALID_ARGUMENT, "one order for each", call_mixed_batch("hurwitz", {{0, 1}}, {1}));
    THROWS(INVALID_ARGUMENT, "whole", call_mixed_batch("hurwitz", {{0, 1}}, {1, -1}));
    THROWS(POLE, "z = 1", zeta_function::of("polylog", {2, {}}).derivatives_decimal(1, 0, 2, 9));
}

int main() {
    catalogue();
    families();
    l_functions();
    kin();
    dirichlet();
    awkward_arguments();
    family();
    values();
    sets();
    choices();
    failures();
    progress();
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed != 0;
}
