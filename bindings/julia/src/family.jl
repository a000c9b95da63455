# The relatives of ζ. Types and options are as for `riemann_zeta`.

# These calls need no options and no allocations, and so are quicker than those of rows.jl.
for kind in (:eta, :zeta_minus_one, :zeta_minus_pole, :xi, :log_zeta, :log_derivative)
    name, f, symbol = CATALOGUE[find_row(kind)].julia_name, ZetaFunction(C_NULL, kind, [], [], 0), Symbol(:ahz_, kind)
    @eval begin
        @inline function bounded(::typeof($name), s::Argument; options...)
            T = result_type(s)
            check_real($name, s)
            if isempty(options) && real(T) == Float64 && fits_doubles(s)
                out = Ref(Result(NaN, NaN))
                status = @ccall LIB.$symbol(ComplexF64(s)::ComplexF64, C_NULL::Handle, out::Ref{Result})::Int32
                status == 0 && return (value=T <: Real ? real(out[].value) : out[].value, error=out[].error)
            end
            return evaluate($f, T, s; options...)
        end

        bounded(::typeof($name), s::AbstractArray; options...) = evaluate_all($name, $f, s; options...)
    end
end

check_real(f, s) = nothing

function check_real(::typeof(log_zeta), s::Real)
    s < 1 && !(s < 0 && mod(s, 4) <= 2) && refuse("ln ζ($s) is not real; pass complex(s)")
    return nothing
end

"""
    hurwitz_zeta(s, a; options...)

Σ (k + a)⁻ˢ over k ≥ 0, with principal powers. For `a < 0` it differs from SpecialFunctions' `zeta`,
and a real `s` must be an integer. Arrays are broadcast, and those of `Float64` are one threaded call.
"""
hurwitz_zeta(::Argument, ::Argument)

result_type(::typeof(hurwitz_zeta), s::Number, a::Number) = promote_type(result_type(s), result_type(a))

@inline function bounded(::typeof(hurwitz_zeta), s::Argument, a::Argument; options...)
    T = result_type(hurwitz_zeta, s, a)
    T <: Real && a < 0 && !isinteger(s) && refuse("ζ($s, $a) is not real; pass complex(s)")
    if isempty(options) && real(T) == Float64 && fits_doubles(s) && fits_doubles(a)
        out = Ref(Result(NaN, NaN))
        status = @ccall LIB.ahz_hurwitz(
            ComplexF64(s)::ComplexF64, ComplexF64(a)::ComplexF64, C_NULL::Handle, out::Ref{Result}
        )::Int32
        status == 0 && return (value=T <: Real ? real(out[].value) : out[].value, error=out[].error)
    end
    return general_hurwitz(T, s, a; options...)
end

function general_hurwitz(::Type{T}, s::Argument, a::Argument; options...) where {T}
    quick(o, out) = @long LIB.ahz_hurwitz(
        ComplexF64(s)::ComplexF64, ComplexF64(a)::ComplexF64, o::Handle, out::Ref{Result}
    )::Int32
    exact(text, rest...) = in_hex(made(:hurwitz, (a,), 0, text), s, text, rest...)
    return either_call(quick, exact, T, s, a; options...)
end

function bounded(::typeof(hurwitz_zeta), s::Arguments, a::Arguments; options...)
    examples = (example(s), example(a))
    T = any(isnothing, examples) ? Any : result_type(hurwitz_zeta, examples...)
    T == Float64 && all(fits_doubles, s) && all(fits_doubles, a) || return of_row(hurwitz_zeta, 0, s, a; options...)
    shape = map(length, Broadcast.combine_axes(s, a))
    points, shifts = (Array{Float64}(undef, shape) .= x for x in (s, a))
    return array_call(Float64, shape...; options...) do o, values, errors
        @long LIB.ahz_hurwitz_real_batch(
            points::Ptr{Float64}, shifts::Ptr{Float64}, length(points)::Csize_t, o::Handle,
            values::Ptr{Float64}, errors::Ptr{Float64},
        )::Int32
    end
end

"""
    dirichlet_l(s, χ::DirichletCharacter; options...)

L(s, χ), which is complex. For many calls, make `ZetaFunction(χ)` once.
"""
function dirichlet_l end

result_type(::typeof(dirichlet_l), s::Number, ::DirichletCharacter) = complex(result_type(s))
bounded(::typeof(dirichlet_l), s, χ::DirichletCharacter; options...) = bounded(ZetaFunction(χ), s; options...)
bounded_derivative(::typeof(dirichlet_l), order, s, χ::DirichletCharacter; options...) =
    bounded_derivative(ZetaFunction(χ), order, s; options...)

"""
    zeta_derivatives([f::ZetaFunction,] s, n; options...)

ζ(s) or f(s), and its first `n - 1` derivatives. They are `ComplexF64`, or correctly rounded for a
`BigFloat`. For an array of points, the orders run along a last dimension.
"""
function zeta_derivatives end

bounded(::typeof(zeta_derivatives), s::Arguments, n::Integer; options...) = bounded(zeta_derivatives, ZETA, s, n; options...)

is_big(x::Argument)::Bool = real(x) isa BigFloat

function bounded(::typeof(zeta_derivatives), f::ZetaFunction, s::Argument, n::Integer; options...)
    is_big(s) && return derivatives_to_precision(f, s, whole(UInt32, "n", n); options...)
    point = complex(double("s", s))
    return array_call(ComplexF64, n; options...) do o, values, errors
        @long LIB.ahz_eval_derivatives(
            f::Handle, point::ComplexF64, n::Csize_t, o::Handle, values::Ptr{ComplexF64}, errors::Ptr{Float64}
        )::Int32
    end
end

function bounded(::typeof(zeta_derivatives), f::ZetaFunction, s::AbstractArray, n::Integer; options...)
    runs = map(x -> bounded(zeta_derivatives, f, x, n; options...), s)
    return map(part -> [runs[i][part][k] for i in CartesianIndices(runs), k in 1:n], (value=1, error=2))
end

function derivatives_to_precision(f::ZetaFunction, s::Argument, n::UInt32; options...)
    bits, re, im = whole(UInt32, "the precision", precision(BigFloat)), exact_text(real(s)), exact_text(imag(s))
    out_re, out_im = (fill(Ptr{UInt8}(C_NULL), min(n, 2000)) for _ in 1:2)
    perform(; options...) do o
        @long LIB.ahz_eval_derivatives_hex(
            f::Handle, re::Cstring, im::Cstring, length(out_re)::Csize_t, bits::UInt32, o::Handle,
            out_re::Ptr{Ptr{UInt8}}, out_im::Ptr{Ptr{UInt8}},
        )::Int32
    end
    read(part) = BigFloat(take(Cstring(part)); precision=bits + 2)
    odd = complex.(read.(out_re), read.(out_im))
    return unzip(Complex{BigFloat}, [within(rounded(Complex{BigFloat}, x), get(options, :tolerance, 0)) for x in odd])
end

"""
    stieltjes([T = Float64,] n; options...)
    stieltjes(n, a; options...)

The Stieltjes constant γₙ, or γₙ(a) in the type `float(typeof(a))`, for n ≤ 10⁸.
"""
stieltjes(::Integer)

bounded(::typeof(stieltjes), n::Integer; options...) = bounded(stieltjes, Float64, n; options...)

function bounded(::typeof(stieltjes), ::Type{T}, n::Integer; options...) where {T<:AbstractFloat}
    order = whole(UInt32, "n", n)
    return exact_call(T; options...) do _, bits, o, out, _
        @long LIB.ahz_stieltjes_hex(order::UInt32, bits::UInt32, o::Handle, out::Ref{Cstring})::Int32
    end
end

result_type(::typeof(stieltjes), ::Integer, a::Number) = result_type(a)

function bounded(::typeof(stieltjes), n::Integer, a::Argument; options...)
    order = whole(UInt32, "n", n)
    a isa Real && a < 0 && n > 0 && !isinteger(a) && refuse("γ($n, $a) is not real; pass complex(a)")
    return exact_call(result_type(a); options...) do text, bits, o, re, im
        @long LIB.ahz_generalized_stieltjes_hex(
            order::UInt32, text(real(a))::Cstring, text(imag(a))::Cstring, bits::UInt32, o::Handle,
            re::Ref{Cstring}, im::Ref{Cstring},
        )::Int32
    end
end

"""
    stieltjes_all(a, n; options...)

γ₀(a), …, γₙ₋₁(a) as `ComplexF64`, from one pass. For a `BigFloat` they are correctly rounded.
"""
function stieltjes_all end

function bounded(::typeof(stieltjes_all), a::Argument, n::Integer; options...)
    is_big(a) && return unzip(Complex{BigFloat}, [bounded(stieltjes, k, complex(a); options...) for k in 0:n-1])
    shift = complex(double("a", a))
    return array_call(ComplexF64, n; options...) do o, values, errors
        @long LIB.ahz_stieltjes_all(
            shift::ComplexF64, n::Csize_t, o::Handle, values::Ptr{ComplexF64}, errors::Ptr{Float64}
        )::Int32
    end
end
