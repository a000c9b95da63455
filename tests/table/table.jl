# Julia's answers to the cases on standard input. compare.py describes the forms and the output.

using AHZeta

function number(kind, re, im)
    kind == "whole" && return parse(Int, re)
    z = complex(parse(Float64, re), parse(Float64, im))
    return isreal(z) ? real(z) : z
end

function answer(name, julia_name, _, variable, place, has_handle, count, words...)
    @nospecialize
    all = Any[number(words[3k-2:3k]...) for k in 1:parse(Int, count)]
    place = parse(Int, place) + 1
    x, f = all[place], getfield(AHZeta, Symbol(julia_name))
    having(y) = setindex!(copy(all), y, place)
    show(form, values) = println(join([name, variable, form, ("$(real(z)) $(imag(z))" for z in values)...], " "))

    show("value", f(all...))
    show("array", f(having(x .+ (0:2))...))
    has_handle == "1" || return show("digits", f(BigFloat, x))
    slope, g = Symbol(variable) => 1, ZetaFunction(Symbol(name), having(nothing)...)
    show("digits", f(having(big(x))...))
    show("derivative", f(having(x .+ (0:2))...; derivative=slope))
    show("derivative_digits", f(having(big(x))...; derivative=slope))
    show("handle", g(x))
    show("grid", zeta_grid(g, x, 1, 3))
    show("fine", zeta_fine(g, [x], [2.0^-50]))
    show("derivatives", zeta_derivatives(g, x, 3))
    show("derivatives_digits", zeta_derivatives(g, big(x), 3))
end

setprecision(140)
foreach(line -> answer(split(line)...), readlines()[2:end])
