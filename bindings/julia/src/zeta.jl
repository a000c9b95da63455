# ζ itself.

"""
    riemann_zeta(s; options...)
    riemann_zeta(points::AbstractArray; options...)

ζ(s) for a real or complex `s`, which is taken as exact. The result has the type `float(typeof(s))`;
a `BigFloat` is correctly rounded to the current precision. An array of machine numbers is one
threaded call. See [`with_bound`](@ref) for the options.
"""
function riemann_zeta end

function with_bound(::typeof(riemann_zeta), s::Union{Real,Complex}; options...)
    T = result_type(s)
    fits_doubles(s) || return exact_call(T; options...) do bits, o, re, im
        @ccall LIB.ahz_zeta_hex(
            exact_text(real(s))::Cstring, exact_text(imag(s))::Cstring, bits::UInt32, o::Handle,
            re::Ref{Cstring}, im::Ref{Cstring},
        )::Int32
    end
    result = complex_call(; options...) do o, out
        @ccall LIB.ahz_zeta(ComplexF64(s)::ComplexF64, o::Handle, out::Ref{Result})::Int32
    end
    return convert_result(T, result)
end

unzip(results::AbstractArray) = (value=map(first, results), error=map(last, results))

function with_bound(::typeof(riemann_zeta), s::AbstractArray; options...)
    if isempty(s) || !isconcretetype(eltype(s)) || !all(fits_doubles, s)
        return unzip(map(point -> with_bound(riemann_zeta, point; options...), s))
    end
    T, points = result_type(first(s)), convert(Array{ComplexF64}, s)
    batch = array_call(ComplexF64, size(s)...; options...) do o, values, errors
        @ccall LIB.ahz_zeta_batch(
            points::Ptr{ComplexF64}, length(points)::Csize_t, o::Handle, values::Ptr{ComplexF64},
            errors::Ptr{Float64},
        )::Int32
    end
    T == ComplexF64 && return batch
    return unzip(map((value, error) -> convert_result(T, (value=value, error=error)), batch...))
end

"""
    zeta_grid(s0, dt, n; options...)

ζ(s0 + i k dt) for k = 0, …, n - 1, as `ComplexF64`. Each point is taken exactly, not rounded.
Long grids use a non-uniform FFT.
"""
function zeta_grid end

function with_bound(::typeof(zeta_grid), s0::Union{Real,Complex}, dt::Real, n::Integer; options...)
    start, step = complex(double("s0", s0)), double("dt", dt)
    return array_call(ComplexF64, n; options...) do o, values, errors
        @ccall LIB.ahz_zeta_grid(
            start::ComplexF64, step::Float64, n::Csize_t, o::Handle, values::Ptr{ComplexF64},
            errors::Ptr{Float64},
        )::Int32
    end
end
