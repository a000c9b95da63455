# The critical line: Z, θ, Gram points and zeros.

"""
    hardy_z(t; options...)

Hardy's Z(t), which is real and has the modulus of ζ(1/2 + it). Types are as for
[`riemann_zeta`](@ref).
"""
function hardy_z end

function with_bound(::typeof(hardy_z), t::Real; options...)
    T = result_type(t)
    fits_doubles(t) || return exact_call(T; options...) do bits, o, out, _
        text = exact_text(t)
        @ccall LIB.ahz_hardy_z_hex(text::Cstring, bits::UInt32, o::Handle, out::Ref{Cstring})::Int32
    end
    result = real_call(; options...) do o, value, error
        @ccall LIB.ahz_hardy_z(t::Float64, o::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
    end
    return convert_result(T, result)
end

function with_bound(::typeof(hardy_z), heights::AbstractArray; options...)
    return unzip(map(t -> with_bound(hardy_z, t; options...), heights))
end

"""
    hardy_z_grid(t0, dt, n; options...)

Z(t0 + k dt) for k = 0, …, n - 1, as [`zeta_grid`](@ref) gives ζ.
"""
function hardy_z_grid end

function with_bound(::typeof(hardy_z_grid), t0::Real, dt::Real, n::Integer; options...)
    start, step = double("t0", t0), double("dt", dt)
    return array_call(Float64, n; options...) do o, values, errors
        @ccall LIB.ahz_hardy_z_grid(
            start::Float64, step::Float64, n::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

"""
    siegel_theta(t; options...)

The Riemann–Siegel θ(t), as a `Float64`.
"""
function siegel_theta end

function with_bound(::typeof(siegel_theta), t::Real; options...)
    x = double("t", t)
    return real_call(; options...) do o, value, error
        @ccall LIB.ahz_theta(x::Float64, o::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
    end
end

"""
    gram_point(n)

The height at which θ = nπ, for n ≥ -1, as a `Float64`.
"""
function gram_point end

function with_bound(::typeof(gram_point), n::Integer)
    index = whole(Int64, "n", n)
    return real_call() do _, value, error
        @ccall LIB.ahz_gram_point(index::Int64, value::Ref{Float64}, error::Ref{Float64})::Int32
    end
end

"""
    zeta_zeros(indices::UnitRange; options...)

The heights of the zeros with these indices, from 1, each within max(1e-12, 2 ulp). Turing's
method proves that none is missed or misnumbered.
"""
function zeta_zeros end

function with_bound(::typeof(zeta_zeros), indices::AbstractUnitRange{<:Integer}; options...)
    start, n = whole(UInt64, "the first index", first(indices)), length(indices)
    return array_call(Float64, n; options...) do o, heights, errors
        @ccall LIB.ahz_zeros(
            start::UInt64, n::Csize_t, o::Handle, heights::Ptr{Float64}, errors::Ptr{Float64}
        )::Int32
    end
end

"""
    zeta_zero([T = Float64,] n; options...)

The height of zero number `n`, from 1. `zeta_zero(BigFloat, n)` is correctly rounded.
"""
function zeta_zero end

function with_bound(::typeof(zeta_zero), n::Integer; options...)
    return map(first, with_bound(zeta_zeros, n:n; options...))
end

function with_bound(::typeof(zeta_zero), T::Type{<:AbstractFloat}, n::Integer; options...)
    T == Float64 && return with_bound(zeta_zero, n; options...)
    index = whole(UInt64, "n", n)
    return exact_call(T; options...) do bits, o, out, _
        @ccall LIB.ahz_zero_hex(index::UInt64, bits::UInt32, o::Handle, out::Ref{Cstring})::Int32
    end
end

"""
    count_zeta_zeros(t; options...)

The number of zeros with heights in (0, t], exact however close `t` is to one.
"""
function count_zeta_zeros(t::Float64; options...)::Int
    count = Ref{UInt64}()
    perform(; options...) do o
        @ccall LIB.ahz_count_zeros(t::Float64, o::Handle, count::Ref{UInt64})::Int32
    end
    return count[]
end

function count_zeta_zeros(t::Real; options...)::Int
    nearest = Float64(t)
    nearest == t && return count_zeta_zeros(nearest; options...)
    count = count_zeta_zeros(prevfloat(nearest); options...)
    for index in count+1:count_zeta_zeros(nextfloat(nearest); options...)
        count += is_below(index, t; options...)
    end
    return count
end

"Whether zero number `index` lies below t, from as many bits as that takes."
function is_below(index::Int, t::Real, bits::Int=128; options...)::Bool
    height = setprecision(() -> zeta_zero(BigFloat, index; options...), BigFloat, bits)
    nextfloat(height) <= t && return true
    return prevfloat(height) < t && is_below(index, t, 2bits; options...)
end

"""
    zeta_zeros_between(low, high; options...)

The zeros with heights in (low, high], as `(indices, heights, errors)`.
"""
function zeta_zeros_between(low::Real, high::Real; options...)
    low > high && refuse("low = $low is above high = $high; swap them")
    indices = count_zeta_zeros(low; options...)+1:count_zeta_zeros(high; options...)
    heights, errors = with_bound(zeta_zeros, indices; options...)
    return (indices=indices, heights=heights, errors=errors)
end
