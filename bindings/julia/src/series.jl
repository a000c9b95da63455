# The Akula–Hiary series and its truncation error.

"""
    series_zeta(set, s; options...)

ζ(s) by the set's series and its tail, for `real(s) > set.half_plane`. Types are as for
[`riemann_zeta`](@ref).
"""
function series_zeta end

"""
    series_denominator(set, s; options...)

P(s) = Σ aⱼ dⱼ⁻ˢ.
"""
function series_denominator end

for name in (:series_zeta, :series_denominator)
    @eval function bounded(::typeof($name), set::CoefficientSet, s::Argument; options...)
        quick(o, out) = @long LIB.$(Symbol(:ahz_, name))(set::Handle, s::ComplexF64, o::Handle, out::Ref{Result})::Int32
        exact(text, bits, o, re, im) = @long LIB.$(Symbol(:ahz_, name, :_hex))(
            set::Handle, text(real(s))::Cstring, text(imag(s))::Cstring, bits::UInt32, o::Handle,
            re::Ref{Cstring}, im::Ref{Cstring},
        )::Int32
        return either_call(quick, exact, result_type(s), s; options...)
    end
end

"""
    series_partial(set, s, blocks; options...)

The sum of `blocks * set.m` terms over P(s), and a bound on the distance from that.
A long sum takes √t work; `method = set` forces the literal one.
"""
function series_partial end

function bounded(
    ::typeof(series_partial), set::CoefficientSet, s::Argument, blocks::Integer; options...
)
    n = whole(UInt64, "blocks", blocks)
    quick(o, out) =
        @long LIB.ahz_series_partial(set::Handle, s::ComplexF64, n::UInt64, o::Handle, out::Ref{Result})::Int32
    exact(text, bits, o, re, im) = @long LIB.ahz_series_partial_hex(
        set::Handle, text(real(s))::Cstring, text(imag(s))::Cstring, n::UInt64, bits::UInt32,
        o::Handle, re::Ref{Cstring}, im::Ref{Cstring},
    )::Int32
    return either_call(quick, exact, result_type(s), s; options...)
end

const OfSet = Union{typeof(series_zeta),typeof(series_denominator),typeof(series_partial)}

function bounded(f::OfSet, set::CoefficientSet, points::AbstractArray, blocks::Integer...; options...)
    return one_by_one(s -> bounded(f, set, s, blocks...; options...), f, points)
end

(set::CoefficientSet)(s::Arguments; options...) = series_zeta(set, s; options...)

function (set::CoefficientSet)(s::Arguments, blocks::Integer; options...)
    return series_partial(set, s, blocks; options...)
end

"""
    min_blocks(set, s, accuracy; options...)

`(first, settled)`: the least number of blocks with a truncation error below `accuracy`, and the
least from which it stays below.
"""
function min_blocks(set::CoefficientSet, s::Argument, accuracy::Real; options...)
    point, least, settled = double("s", s), Ref{UInt64}(), Ref{UInt64}()
    perform(; options...) do o
        @long LIB.ahz_series_min_blocks(
            set::Handle, point::ComplexF64, accuracy::Float64, o::Handle, least::Ref{UInt64},
            settled::Ref{UInt64},
        )::Int32
    end
    return (first=Int(least[]), settled=Int(settled[]))
end

"""
    settled_blocks(set, s, accuracy; options...)

The `settled` of [`min_blocks`](@ref) alone, which needs no scan and so reaches any height.
"""
function settled_blocks(set::CoefficientSet, s::Argument, accuracy::Real; options...)::Int
    point, settled = double("s", s), Ref{UInt64}()
    perform(; options...) do o
        @long LIB.ahz_series_min_blocks(
            set::Handle, point::ComplexF64, accuracy::Float64, o::Handle, C_NULL::Ptr{UInt64},
            settled::Ref{UInt64},
        )::Int32
    end
    return settled[]
end

"""
    truncation_errors(set, s, blocks::AbstractRange; options...)

The true truncation error for each number of blocks in an increasing range, in one pass.
"""
function truncation_errors end

function bounded(
    ::typeof(truncation_errors), set::CoefficientSet, s::Argument,
    blocks::AbstractRange{<:Integer}; options...,
)
    start, stride = whole(UInt64, "first", first(blocks)), whole(UInt64, "stride", step(blocks))
    point, n = double("s", s), length(blocks)
    return array_call(Float64, n; options...) do o, values, errors
        @long LIB.ahz_series_truncation_errors(
            set::Handle, point::ComplexF64, start::UInt64, stride::UInt64, n::Csize_t, o::Handle,
            values::Ptr{Float64}, errors::Ptr{Float64},
        )::Int32
    end
end

"""
    error_estimates(set, s, blocks)

`(paper_error1, paper_error3, sharp, bound)`: the paper's two estimates of the truncation error as
printed, the first term of its expansion, and a rigorous bound.
"""
function error_estimates(set::CoefficientSet, s::Argument, blocks::Integer)
    point, n = double("s", s), whole(UInt64, "blocks", blocks)
    estimates = output(NTuple{4,Float64}) do out
        @ccall LIB.ahz_series_error_estimates(
            set::Handle, point::ComplexF64, n::UInt64, out::Ref{NTuple{4,Float64}}
        )::Int32
    end
    return NamedTuple{(:paper_error1, :paper_error3, :sharp, :bound)}(estimates)
end

"""
    paper_growth_factor(set, eta)

The paper's factor by which the number of blocks grows when the accuracy tightens `eta` times.
"""
function paper_growth_factor(set::CoefficientSet, eta::Real)::Float64
    return output(Float64) do out
        @ccall LIB.ahz_series_paper_growth_factor(set::Handle, eta::Float64, out::Ref{Float64})::Int32
    end
end

"""
    error_steps(set, t)

The numbers of blocks at which the truncation error steps down at height `t`.
"""
function error_steps(set::CoefficientSet, t::Real)::Vector{Float64}
    if !isnan(t) && Float64(t) != t
        # The steps are proportional to |t|, so an exact t only scales those of its nearest double.
        near = Float64(t)
        return error_steps(set, near) .* (iszero(near) ? 1 : big(t) / big(near))
    end
    steps = zeros(length(set.divisors))
    count = output(Csize_t) do out
        @ccall LIB.ahz_series_steps(
            set::Handle, t::Float64, length(steps)::Csize_t, steps::Ptr{Float64}, out::Ref{Csize_t}
        )::Int32
    end
    return resize!(steps, count)
end
