# The critical line above t = 10^16.

"For `call(options, first, n, heights, corrections, errors)`."
function high_call(call, indices::AbstractUnitRange{<:Integer}; options...)
    start, n = exact_text(first(indices)), whole(Int, "the number of zeros", length(indices))
    corrections = Vector{Float64}(undef, n)
    heights, errors = array_call((o, h, e) -> call(o, start, n, h, corrections, e), Float64, n; options...)
    return (heights=heights, corrections=corrections, errors=errors)
end

"""
    zeta_zeros_high(indices::UnitRange; options...)

The same as [`zeta_zeros_fine`](@ref), which takes an index up to 10^24. Write such an index as `big(10)^22` or
`Int128(10)^22`, since `10^22` overflows.
"""
zeta_zeros_high(indices::AbstractUnitRange{<:Integer}; options...) = zeta_zeros_fine(indices; options...)

"""
    zeta_zeros_high_share(indices::UnitRange, k, shares; options...)

Share `k` of `1:shares` of the work of [`zeta_zeros_high`](@ref), as text to store or send.
"""
function zeta_zeros_high_share(indices::AbstractUnitRange{<:Integer}, k::Integer, shares::Integer; options...)::String
    1 <= k <= shares || refuse("k = $k is outside 1:$shares")
    start, n = exact_text(first(indices)), whole(Int, "the number of zeros", length(indices))
    count, index, out = whole(UInt32, "shares", shares), UInt32(k - 1), Ref(Cstring(C_NULL))
    perform(; options...) do o
        @long LIB.ahz_zeros_high_share(
            start::Cstring, n::Csize_t, index::UInt32, count::UInt32, o::Handle, out::Ref{Cstring}
        )::Int32
    end
    return take(out[])
end

"""
    zeta_zeros_high_join(indices::UnitRange, shares; options...)

As [`zeta_zeros_high`](@ref), from all the texts of [`zeta_zeros_high_share`](@ref), in any order.
"""
function zeta_zeros_high_join(indices::AbstractUnitRange{<:Integer}, shares::AbstractVector{<:AbstractString}; options...)
    texts = collect(String, shares)
    return high_call(indices; options...) do o, start, n, heights, corrections, errors
        @long LIB.ahz_zeros_high_join(
            start::Cstring, texts::Ptr{Cstring}, length(texts)::Csize_t, n::Csize_t, o::Handle,
            heights::Ptr{Float64}, corrections::Ptr{Float64}, errors::Ptr{Float64},
        )::Int32
    end
end

"""
    hardy_z_high(t; options...)

Z at one exact height with |t| up to 2e23, as a `Float64`. Above 1e16 it is within 1e-7. The height
may be text, such as `"1370919909931995308226.68"`.
"""
function hardy_z_high end

"""
    zeta_high(t; options...)

ζ(1/2 + it), as [`hardy_z_high`](@ref) gives Z.
"""
function zeta_high end

result_type(::typeof(hardy_z_high), ::Number) = Float64
result_type(::typeof(zeta_high), ::Number) = ComplexF64

function bounded(::typeof(hardy_z_high), t::Exact; options...)
    height = exact_text(t)
    return real_call(; options...) do o, value, error
        @long LIB.ahz_hardy_z_high(height::Cstring, o::Handle, value::Ref{Float64}, error::Ref{Float64})::Int32
    end
end

function bounded(::typeof(zeta_high), t::Exact; options...)
    height = exact_text(t)
    return complex_call(; options...) do o, out
        @long LIB.ahz_zeta_high(height::Cstring, o::Handle, out::Ref{Result})::Int32
    end
end
