#include <ahzeta.hpp>
#include <iostream>

int main() { std::cout << ahzeta::zeta_decimal("3", "0", 20).re << '\n'; }
