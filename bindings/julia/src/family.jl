# The relatives of ζ. Types and options are as for `riemann_zeta`.

for (name, kind, meaning) in (
    (:dirichlet_eta, :eta, "η(s) = (1 - 2¹⁻ˢ) ζ(s)."),
    (:zeta_minus_one, :zeta_minus_one, "ζ(s) - 1, accurate far to the right."),
    (:zeta_minus_pole, :zeta_minus_pole, "ζ(s) - 1/(s - 1), which is entire."),
    (:riemann_xi, :xi, "ξ(s) = s (s - 1) π^(-s/2) Γ(s/2) ζ(s) / 2."),
    (:log_zeta, :log_zeta, "The principal ln ζ(s). Where that is not real, `s` must be complex."),
    (:zeta_log_derivative, :log_derivative, "ζ'(s) / ζ(s)."),
)
    f, symbol = ZetaFunction(C_NULL, kind, [], [], 0), Symbol(:ahz_, kind)
    @eval begin
        @doc $("    $name(s; options...)\n\n$meaning") function $name end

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
function hurwitz_zeta end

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

const Arguments = Union{Argument,AbstractArray}

function bounded(::typeof(hurwitz_zeta), s::Arguments, a::Arguments; options...)
    examples = (example(s), example(a))
    T = any(isnothing, examples) ? Any : result_type(hurwitz_zeta, examples...)
    if T == ComplexF64 && a isa Argument && fits_doubles(a) && isfinite(a) && all(fits_doubles, s)
        return bounded(ZetaFunction(:hurwitz, a), convert(Array{ComplexF64}, s); options...)
    elseif T != Float64 || !all(fits_doubles, s) || !all(fits_doubles, a)
        return one_by_one((s, a) -> bounded(hurwitz_zeta, s, a; options...), hurwitz_zeta, s, a)
    end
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

"""
    zeta_derivatives(s, n; options...)

ζ(s) and its first `n - 1` derivatives, as `ComplexF64`. For other types, see [`ZetaFunction`](@ref).
"""
function zeta_derivatives end

function bounded(::typeof(zeta_derivatives), s::Argument, n::Integer; options...)
    point = complex(double("s", s))
    return array_call(ComplexF64, n; options...) do o, values, errors
        @long LIB.ahz_zeta_derivatives(
            point::ComplexF64, n::Csize_t, o::Handle, values::Ptr{ComplexF64}, errors::Ptr{Float64}
        )::Int32
    end
end

"""
    stieltjes([T = Float64,] n; options...)
    stieltjes(n, a; options...)

The Stieltjes constant γₙ, or γₙ(a) in the type `float(typeof(a))`, for n ≤ 10⁸.
"""
function stieltjes end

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

γ₀(a), …, γₙ₋₁(a) as `ComplexF64`, from one pass.
"""
function stieltjes_all end

function bounded(::typeof(stieltjes_all), a::Argument, n::Integer; options...)
    shift = complex(double("a", a))
    return array_call(ComplexF64, n; options...) do o, values, errors
        @long LIB.ahz_stieltjes_all(
            shift::ComplexF64, n::Csize_t, o::Handle, values::Ptr{ComplexF64}, errors::Ptr{Float64}
        )::Int32
    end
end
