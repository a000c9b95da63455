# What is special to the polylogarithm's kin: their batches for reals, and the signs of their poles.

is_downward(::typeof(polygamma), n, z) = iszero(z) && !signbit(real(z)) && iseven(n)
is_downward(::typeof(digamma), z) = is_downward(polygamma, 0, z)
is_downward(::typeof(lerch_phi), z, s, a) = is_downward(hurwitz_zeta, s + 2, a)

function bounded(::typeof(fermi_dirac), j::Union{Int,Float64}, x::AbstractArray{Float64}; options...)
    order, points = double("j", j), convert(Array{Float64}, x)
    return array_call(Float64, size(x)...; options...) do o, values, errors
        @long LIB.ahz_fermi_dirac_batch(
            order::Float64, points::Ptr{Float64}, length(points)::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

function bounded(::typeof(polygamma), n::Integer, x::AbstractArray{Float64}; options...)
    order, points = whole(UInt32, "n", n), convert(Array{Float64}, x)
    return array_call(Float64, size(x)...; options...) do o, values, errors
        @long LIB.ahz_polygamma_real_batch(
            order::UInt32, points::Ptr{Float64}, length(points)::Csize_t, o::Handle, values::Ptr{Float64},
            errors::Ptr{Float64},
        )::Int32
    end
end

bounded(::typeof(digamma), x::AbstractArray{Float64}; options...) = bounded(polygamma, 0, x; options...)
