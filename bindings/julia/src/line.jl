# The critical line: Z, θ, Gram points and zeros.

"""
    siegel_theta(t; options...)

The Riemann–Siegel θ(t). Types are as for [`riemann_zeta`](@ref), but never narrower than `Float64`.
"""
siegel_theta(::Real)

result_type(::typeof(siegel_theta), t::Number) = promote_type(Float64, result_type(t))

for (name, symbol) in ((:hardy_z, :ahz_hardy_z), (:siegel_theta, :ahz_theta), (:backlund_s, :ahz_backlund_s))
    @eval @inline function bounded(::typeof($name), t::Real; options...)
        T = result_type($name, t)
        if $(name != :backlund_s) && isempty(options) && T == Float64 && fits_doubles(t)
            value, error = Ref(NaN), Ref(NaN)
            status = @ccall LIB.$symbol(t::Float64, C_NULL::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
            status == 0 && return (value=value[], error=error[])
        end
        return of_height($name, T, t; options...)
    end

    @eval function of_height(::typeof($name), ::Type{T}, t::Real; options...) where {T}
        function quick(o, out)
            value, error = Ref(NaN), Ref(NaN)
            status = @long LIB.$symbol(t::Float64, o::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
            out[] = Result(value[], error[])
            return status
        end
        exact(text, bits, o, out, _) = @long LIB.$(Symbol(symbol, :_hex))(
            text(t)::Cstring, bits::UInt32, o::Handle, out::Ref{Cstring}
        )::Int32
        return either_call(quick, exact, T, t; options...)
    end
end

function bounded(::typeof(hardy_z), t::AbstractArray{Float64}; options...)
    heights = convert(Array{Float64}, t)
    return array_call(Float64, size(t)...; options...) do o, values, errors
        @long LIB.ahz_hardy_z_batch(
            heights::Ptr{Float64}, length(heights)::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

const HARDY_Z = ZetaFunction(C_NULL, :hardy_z, [], [], 0)

real_parts(result::NamedTuple) = (value=real.(result.value), error=result.error)

"""
    hardy_z_derivatives(t, n; options...)

Z(t) and its first `n - 1` derivatives, as [`zeta_derivatives`](@ref) gives those of ζ, but real.
"""
function hardy_z_derivatives end

for T in (BigFloat, AbstractArray)
    @eval bounded(::typeof(hardy_z_derivatives), t::$T, n::Integer; options...) =
        real_parts(bounded(zeta_derivatives, HARDY_Z, t, n; options...))
end

function bounded(::typeof(hardy_z_derivatives), t::Real, n::Integer; options...)
    height = double("t", t)
    return array_call(Float64, n; options...) do o, values, errors
        @long LIB.ahz_hardy_z_derivatives(
            height::Float64, n::Csize_t, o::Handle, values::Ptr{Float64}, errors::Ptr{Float64}
        )::Int32
    end
end

"""
    hardy_z_derivative(t, order; options...)

One derivative of Z, correctly rounded. Types are as for [`riemann_zeta`](@ref).
"""
function hardy_z_derivative end

result_type(::typeof(hardy_z_derivative), t::Number, ::Integer) = result_type(t)

function bounded(::typeof(hardy_z_derivative), t::AbstractArray, order::Integer; options...)
    return of_row(hardy_z, order, t; correct_rounding=true, options...)
end

function bounded(::typeof(hardy_z_derivative), t::Real, order::Integer; options...)
    k = whole(UInt32, "order", order)
    return exact_call(result_type(t); options...) do text, bits, o, out, _
        @long LIB.ahz_hardy_z_derivative_hex(
            text(t)::Cstring, k::UInt32, bits::UInt32, o::Handle, out::Ref{Cstring}
        )::Int32
    end
end

"""
    hardy_z_fine(t, t_low; options...)

Z at the exact sum, such as a height and its correction from [`zeta_zeros_fine`](@ref).
"""
function hardy_z_fine end

result_type(::typeof(hardy_z_fine), ::Number, ::Number) = Float64

bounded(::typeof(hardy_z_fine), t::AbstractArray, t_low::Arguments; options...) =
    real_parts(bounded(zeta_fine, HARDY_Z, t, t_low; options...))

function bounded(::typeof(hardy_z_fine), t::Real, t_low::Real; options...)
    high, low = double("t", t), double("t_low", t_low)
    return real_call(; options...) do o, value, error
        @long LIB.ahz_hardy_z_fine(
            high::Float64, low::Float64, o::Handle, value::Ref{Float64}, error::Ref{Float64}
        )::Int32
    end
end

"""
    hardy_z_grid(t0, dt, n; options...)

Z(t0 + k dt) for k = 0, …, n - 1, as [`zeta_grid`](@ref) gives ζ.
"""
function hardy_z_grid end

function bounded(::typeof(hardy_z_grid), t0::Real, dt::Real, n::Integer; options...)
    if !all(is_machine_number, (t0, dt))
        height, spacing = exact_text(t0), exact_text(dt)
        return array_call(Float64, n; options...) do o, values, errors
            @long LIB.ahz_hardy_z_grid_exact(
                height::Cstring, spacing::Cstring, n::Csize_t, o::Handle, values::Ptr{Float64}, errors::Ptr{Float64}
            )::Int32
        end
    end
    start, step = Float64(t0), Float64(dt)
    return array_call(Float64, n; options...) do o, values, errors
        @long LIB.ahz_hardy_z_grid(
            start::Float64, step::Float64, n::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

"""
    gram_point([T = Float64,] n; options...)

The height at which θ = nπ, for n ≥ -1.
"""
gram_point(::Integer)

result_type(::Union{typeof(gram_point),typeof(stieltjes),typeof(zeta_zero)}, ::Integer) = Float64

function bounded(::typeof(gram_point), n::Integer; options...)
    isempty(options) || return bounded(gram_point, Float64, n; options...)
    index = whole(Int64, "n", n)
    return real_call() do _, value, error
        @ccall LIB.ahz_gram_point(index::Int64, value::Ref{Float64}, error::Ref{Float64})::Int32
    end
end

function bounded(::typeof(gram_point), ::Type{T}, n::Integer; options...) where {T<:AbstractFloat}
    index = whole(Int64, "n", n)
    return exact_call(T; options...) do _, bits, o, out, _
        @long LIB.ahz_gram_point_hex(index::Int64, bits::UInt32, o::Handle, out::Ref{Cstring})::Int32
    end
end

"""
    zeta_zeros_fine(indices::UnitRange; options...)

`(heights, corrections, errors)`: each zero is at `height + correction`, within its error.
"""
zeta_zeros_fine(indices::AbstractUnitRange{<:Integer}; options...) = dirichlet_zeros_fine(indices, ZETA; options...)
zeta_zeros_fine(n::Integer; options...) = zeta_zeros_fine(1:n; options...)

"""
    verify_zeta_zeros(indices::UnitRange; options...)

`true`, once these zeros are proved simple and on the critical line. Otherwise it throws.
"""
verify_zeta_zeros(indices::AbstractUnitRange{<:Integer}; options...)::Bool = verify_dirichlet_zeros(indices, ZETA; options...)
verify_zeta_zeros(n::Integer; options...) = verify_zeta_zeros(1:n; options...)

"""
    zeta_zeros(indices::UnitRange; options...)
    zeta_zeros(n::Integer; options...)

The heights of the zeros with these indices, from 1, or of the first `n`. Each is within
max(1e-12, 2 ulp). Turing's method proves that none is missed or misnumbered.
"""
function zeta_zeros end

bounded(::typeof(zeta_zeros), n::Integer; options...) = bounded(zeta_zeros, 1:n; options...)

function bounded(::typeof(zeta_zeros), indices::AbstractUnitRange{<:Integer}; options...)
    first(indices) > typemax(UInt64) && return bounded(dirichlet_zeros, indices, ZETA; options...)
    start, n = whole(UInt64, "the first index", first(indices)), length(indices)
    return array_call(Float64, n; options...) do o, heights, errors
        @long LIB.ahz_zeros(
            start::UInt64, n::Csize_t, o::Handle, heights::Ptr{Float64}, errors::Ptr{Float64}
        )::Int32
    end
end

"""
    zeta_zero([T = Float64,] n; options...)

The height of zero number `n`, from 1. `zeta_zero(BigFloat, n)` is correctly rounded.
"""
zeta_zero(::Integer)

function bounded(::typeof(zeta_zero), n::Integer; options...)
    return map(first, bounded(zeta_zeros, n:n; options...))
end

function bounded(::typeof(zeta_zero), ::Type{T}, n::Integer; options...) where {T<:AbstractFloat}
    T == Float64 && return bounded(zeta_zero, n; options...)
    index = whole(UInt64, "n", n)
    return exact_call(T; options...) do _, bits, o, out, _
        @long LIB.ahz_zero_hex(index::UInt64, bits::UInt32, o::Handle, out::Ref{Cstring})::Int32
    end
end

"""
    count_zeta_zeros(t; options...)

The number of zeros with heights in (0, t], exact however close `t` is to one. It is an `Int` if that
holds it. An array of heights is one threaded call.
"""
count_zeta_zeros(t::Union{Real,AbstractArray{<:Real}}; options...) = count_dirichlet_zeros(t, ZETA; options...)

"""
    zeta_zeros_between(low, high; options...)

The zeros with heights in (low, high], as `(indices, heights, errors)`.
"""
function zeta_zeros_between(low::Real, high::Real; options...)
    indices = indices_between(low, high, ZETA; options...)
    heights, errors = bounded(zeta_zeros, indices; options...)
    return (indices=indices, heights=heights, errors=errors)
end
