// C++'s answers to the cases on standard input. compare.py describes the forms and the output.
#include <ahzeta.hpp>

#include <iostream>
#include <sstream>

using ahzeta::complex;

static std::string text(double x) {
    std::ostringstream out;
    out.precision(17);
    out << x;
    return out.str();
}

static void answer(std::istream &line) {
    std::string name, other, variable;
    std::size_t place, count;
    bool has_handle;
    line >> name >> other >> other >> variable >> place >> has_handle >> count;
    std::vector<complex> all;
    std::vector<std::optional<ahzeta::detail::text>> fixed(count);
    for (double re, im; line >> other >> re >> im;) {
        if (all.size() != place) fixed[all.size()].emplace(text(re) + "+" + text(im) + "i");
        all.emplace_back(re, im);
    }
    const auto show = [&](const char *form, const std::vector<complex> &values) {
        std::cout << name << ' ' << variable << ' ' << form;
        for (complex z : values) std::cout << ' ' << text(z.real()) << ' ' << text(z.imag());
        std::cout << '\n';
    };
    const auto show_text = [&](const char *form, const std::vector<ahzeta::decimal> &values) {
        std::cout << name << ' ' << variable << ' ' << form;
        for (const auto &z : values) std::cout << ' ' << z.re << ' ' << z.im;
        std::cout << '\n';
    };
    std::vector<std::vector<complex>> sets(3, all);
    for (int k = 0; k < 3; k++) sets[k][place] += k;
    show("value", ahzeta::call_batch(name, {all}).values);
    show("array", ahzeta::call_batch(name, sets).values);
    if (!has_handle) {
        const int n = int(all[0].real());
        if (name == "zero") show_text("digits", {{ahzeta::zero_decimal(n, 40), "0"}});
        if (name == "gram_point") show_text("digits", {{ahzeta::gram_point_decimal(n, 40), "0"}});
        return;
    }
    const auto f = ahzeta::zeta_function::of(name, fixed);
    const complex x = all[place];
    const std::string re = text(x.real()), im = text(x.imag());
    show("derivative", ahzeta::call_batch(name, sets, variable, 1).values);
    show("handle", {f(x).value});
    show("grid", f.grid(x, 1, 3).values);
    show("fine", f.fine_batch({x}, {0x1p-50}).values);
    show("derivatives", f.derivatives(x, 3).values);
    show_text("digits", {f.decimal(re, im, 40)});
    show_text("derivative_digits", {f.derivative().decimal(re, im, 40)});
    show_text("derivatives_digits", f.derivatives_decimal(re, im, 3, 40));
}

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        if (line[0] != '#') answer(words);
    }
}
