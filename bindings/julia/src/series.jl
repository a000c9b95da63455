# The Akula–Hiary series and its truncation error.

const Argument = Union{Real,Complex}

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
    in_doubles, in_hex = QuoteNode(Symbol(:ahz_, name)), QuoteNode(Symbol(:ahz_, name, :_hex))
    @eval function with_bound(::typeof($name), set::CoefficientSet, s::Argument; options...)
        T = result_type(s)
        fits_doubles(s) || return exact_call(T; options...) do bits, o, re, im
            ccall(
                ($in_hex, LIB), Int32,
                (Handle, Cstring, Cstring, UInt32, Handle, Ref{Cstring}, Ref{Cstring}),
                set, exact_text(real(s)), exact_text(imag(s)), bits, o, re, im,
            )
        end
        result = complex_call(; options...) do o, out
            ccall(($in_doubles, LIB), Int32, (Handle, ComplexF64, Handle, Ref{Result}), set, s, o, out)
        end
        return convert_result(T, result)
    end
end

"""
    series_partial(set, s, blocks; options...)

The sum of `blocks * set.m` terms over P(s), as the paper computes it. Its bound covers rounding
alone.
"""
function series_partial end

function with_bound(
    ::typeof(series_partial), set::CoefficientSet, s::Argument, blocks::Integer; options...
)
    T, n = result_type(s), whole(UInt64, "blocks", blocks)
    fits_doubles(s) || return exact_call(T; options...) do bits, o, re, im
        @ccall LIB.ahz_series_partial_hex(
            set::Handle, exact_text(real(s))::Cstring, exact_text(imag(s))::Cstring, n::UInt64,
            bits::UInt32, o::Handle, re::Ref{Cstring}, im::Ref{Cstring},
        )::Int32
    end
    result = complex_call(; options...) do o, out
        @ccall LIB.ahz_series_partial(
            set::Handle, s::ComplexF64, n::UInt64, o::Handle, out::Ref{Result}
        )::Int32
    end
    return convert_result(T, result)
end

(set::CoefficientSet)(s::Argument; options...) = series_zeta(set, s; options...)

function (set::CoefficientSet)(s::Argument, blocks::Integer; options...)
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
        @ccall LIB.ahz_series_min_blocks(
            set::Handle, point::ComplexF64, accuracy::Float64, o::Handle, least::Ref{UInt64},
            settled::Ref{UInt64},
        )::Int32
    end
    return (first=Int(least[]), settled=Int(settled[]))
end

"""
    truncation_errors(set, s, blocks::AbstractRange; options...)

The true truncation error for each number of blocks in an increasing range, in one pass.
"""
function truncation_errors end

function with_bound(
    ::typeof(truncation_errors), set::CoefficientSet, s::Argument,
    blocks::AbstractRange{<:Integer}; options...,
)
    start, stride = whole(UInt64, "first", first(blocks)), whole(UInt64, "stride", step(blocks))
    point, n = double("s", s), length(blocks)
    return array_call(Float64, n; options...) do o, values, errors
        @ccall LIB.ahz_series_truncation_errors(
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
    steps = zeros(length(set.divisors))
    count = output(Csize_t) do out
        @ccall LIB.ahz_series_steps(
            set::Handle, t::Float64, length(steps)::Csize_t, steps::Ptr{Float64}, out::Ref{Csize_t}
        )::Int32
    end
    return resize!(steps, count)
end
