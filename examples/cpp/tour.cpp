// A tour of the C++ interface.
#include <ahzeta.hpp>
#include <iomanip>
#include <iostream>

int main() {
    std::cout << std::setprecision(15);
    auto [value, error] = ahzeta::zeta({0.5, 1e7});
    std::cout << "zeta(1/2 + 1e7 i) = " << value << " +- " << error << '\n';
    std::cout << "zeta(3) = " << ahzeta::zeta_decimal("3", "0", 50).re << '\n';

    for (double height : ahzeta::zeros(1'000'000, 3).values)
        std::cout << "a zero at t = " << height << '\n';

    ahzeta::coefficient_set set(6);
    auto options = ahzeta::options().progress(
        [](double done) { std::cout << "summed " << static_cast<int>(100 * done) << "%\n"; });
    auto sum = ahzeta::series::zeta(set, {0.5, 1e9}, options);
    std::cout << set.formula() << "\n  = " << sum.value << " at s = 1/2 + 1e9 i\n";

    try {
        ahzeta::zeta(1.0);
    } catch (const ahzeta::error &failure) {
        std::cout << failure.what() << '\n';
    }
}
