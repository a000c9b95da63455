# ζ itself.

"""
    riemann_zeta(s; options...)
    riemann_zeta(points::AbstractArray; options...)

ζ(s) for a real or complex `s`, which is taken as exact. The result has the type `float(typeof(s))`;
a `BigFloat` is correctly rounded to the current precision. An array of machine numbers is one
threaded call. `derivative = 2` gives the second derivative, and `derivative = (z = 2,)` names the
argument of a function that has several. See [`with_bound`](@ref) for the options.
"""
riemann_zeta(::Argument)

const ZETA = ZetaFunction(C_NULL, :zeta, [], [], 0)

"The value without options or allocations. A failure is left to the general call, which explains it."
@inline function plain_zeta(s::Float64)
    value, error = Ref(NaN), Ref(NaN)
    status = @ccall LIB.ahz_zeta_real(s::Float64, C_NULL::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
    return status == 0 ? (value=value[], error=error[]) : evaluate(ZETA, Float64, s)
end

@inline function plain_zeta(s::ComplexF64)
    out = Ref(Result(NaN, NaN))
    status = @ccall LIB.ahz_zeta(s::ComplexF64, C_NULL::Handle, out::Ref{Result})::Int32
    return status == 0 ? (value=out[].value, error=out[].error) : evaluate(ZETA, ComplexF64, s)
end

@inline function bounded(::typeof(riemann_zeta), s::Argument; options...)
    T = result_type(s)
    isempty(options) && real(T) == Float64 && fits_doubles(s) && return plain_zeta(T(s))
    return evaluate(ZETA, T, s; options...)
end

function bounded(::typeof(riemann_zeta), s::AbstractArray; options...)
    return evaluate_all(riemann_zeta, ZETA, s; options...)
end

function bounded(::typeof(riemann_zeta), s::AbstractArray{Float64}; options...)
    points = convert(Array{Float64}, s)
    return array_call(Float64, size(s)...; options...) do o, values, errors
        @long LIB.ahz_zeta_real_batch(
            points::Ptr{Float64}, length(points)::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

"""
    zeta_grid([f::ZetaFunction,] s0, dt, n; options...)

ζ(s0 + i k dt) for k = 0, …, n - 1, as `ComplexF64`. Each point is taken exactly, not rounded.
Long grids use a non-uniform FFT. If the variable of `f` is not s or j, the points are s0 + k dt.
"""
function zeta_grid end

function bounded(::typeof(zeta_grid), s0::Argument, dt::Real, n::Integer; options...)
    return bounded(zeta_grid, ZETA, s0, dt, n; options...)
end

function bounded(::typeof(zeta_grid), f::ZetaFunction, s0::Argument, dt::Real, n::Integer; options...)
    if !all(is_machine_number, (real(s0), imag(s0), dt))
        re, im, spacing = map(exact_text, (real(s0), imag(s0), dt))
        return array_call(ComplexF64, n; options...) do o, values, errors
            @long LIB.ahz_eval_grid_exact(
                f::Handle, re::Cstring, im::Cstring, spacing::Cstring, n::Csize_t, o::Handle,
                values::Ptr{ComplexF64}, errors::Ptr{Float64},
            )::Int32
        end
    end
    start, step = ComplexF64(s0), Float64(dt)
    return array_call(ComplexF64, n; options...) do o, values, errors
        @long LIB.ahz_eval_grid(
            f::Handle, start::ComplexF64, step::Float64, n::Csize_t, o::Handle, values::Ptr{ComplexF64},
            errors::Ptr{Float64},
        )::Int32
    end
end

"""
    zeta_fine([f::ZetaFunction,] s, s_low; options...)

ζ at the exact sum of two machine numbers, or of two arrays of them, as `ComplexF64`, at about the speed of one.
"""
function zeta_fine end

result_type(::typeof(zeta_fine), ::Any, ::Any, ::Any...) = ComplexF64

bounded(::typeof(zeta_fine), s::Arguments, low::Arguments; options...) = bounded(zeta_fine, ZETA, s, low; options...)

function bounded(::typeof(zeta_fine), f::ZetaFunction, s::Argument, s_low::Argument; options...)
    high, low = complex(double("s", s)), complex(double("s_low", s_low))
    return complex_call(; options...) do o, out
        @long LIB.ahz_eval_fine(f::Handle, high::ComplexF64, low::ComplexF64, o::Handle, out::Ref{Result})::Int32
    end
end

function bounded(::typeof(zeta_fine), f::ZetaFunction, s::Arguments, s_low::Arguments; options...)
    shape = map(length, Broadcast.combine_axes(s, s_low))
    high, low = (Array{ComplexF64}(undef, shape) .= double.(name, x) for (name, x) in (("s", s), ("s_low", s_low)))
    return array_call(ComplexF64, shape...; options...) do o, values, errors
        @long LIB.ahz_eval_fine_batch(
            f::Handle, high::Ptr{ComplexF64}, low::Ptr{ComplexF64}, length(high)::Csize_t, o::Handle,
            values::Ptr{ComplexF64}, errors::Ptr{Float64},
        )::Int32
    end
end
