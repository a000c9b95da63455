# Calls with `strict = false`, in which a value stands in for the failure at a point.

const POINT_FAILURES =
    (:pole, :overflow, :invalid_argument, :limit, :outside_half_plane, :zero_denominator)

function lenient(f, arguments...; derivative=0, options...)
    try
        return bounded_derivative(f, derivative, arguments...; options...)
    catch failure
        failure isa ZetaError && failure.kind in POINT_FAILURES || rethrow()
        # Bad options throw here.
        perform(_ -> Int32(0); options...)
        derivative === 0 && return stand_in(failure, f, arguments...; options...)
        # So does a bad derivative.
        row_of(f) === nothing || variable_and_order(row_of(f), derivative)
        any(x -> x isa AbstractArray, arguments) &&
            return one_by_one((x...) -> lenient(f, x...; derivative, options...), f, arguments...)
        occursin(r"takes no arguments|no keyword", failure.msg) && rethrow()
        return marked(result_type(f, arguments...), failure.kind in (:pole, :overflow) ? Inf : NaN)
    end
end

"The mark in both parts of a `T`, with its bound."
function marked(::Type{T}, mark::Float64) where {T<:Number}
    return (value=T(T <: Real ? mark : complex(mark, mark)), error=bound_type(T)(abs(mark)))
end

"The mark for a failure at these points."
function mark(failure::ZetaError, f, points...)::Float64
    failure.kind in (:pole, :overflow) || return NaN
    return failure.kind == :pole && is_downward(f, points...) ? -Inf : Inf
end

"Whether a pole is -∞: that of a logarithm at a zero of ζ, or one that is met at a signed zero."
is_downward(f, points...) = false
is_downward(::typeof(log_zeta), s) = s != 1
is_downward(f::ZetaFunction, s) = f.kind == :log_zeta && f.order == 0 && s != 1
is_downward(::typeof(hurwitz_zeta), s, a) = iszero(a) && signbit(real(a)) && isreal(s) && mod(real(s), 2) == 1 && s != 1
is_downward(::typeof(stieltjes), n, a) = iszero(a) && (signbit(real(a)) ? n == 0 : isodd(n))

"What a failed call of a function of one point, or of Hurwitz's two, gives."
function stand_in(failure::ZetaError, f, arguments...; options...)
    first(arguments) isa CoefficientSet && return stand_in_series(failure, f, arguments...; options...)
    points = filter(x -> x isa Union{Number,AbstractArray}, arguments)
    (isempty(points) || occursin("takes no arguments", failure.msg)) && throw(failure)
    if any(x -> x isa AbstractArray, points)
        return one_by_one((x...) -> lenient(f, x...; options...), f, arguments...)
    end
    T = first(arguments) isa Type ? first(arguments) : result_type(f, arguments...)
    failure.kind == :overflow || return marked(T, mark(failure, f, points...))
    left = failure.result
    if left === nothing
        # Beyond even a BigFloat's range, the call in doubles knows the signs.
        left = all(fits_doubles, points) ? marked(T, Inf) : lenient(f, map(in_doubles, arguments)...)
    end
    value = T(T <: Real ? real(left.value) : left.value)
    return (value=value, error=bound_type(T)(isfinite(value) ? left.error + abs(value) : Inf))
end

in_doubles(x) = x
in_doubles(s::Complex) = complex(in_doubles(real(s)), Float64(imag(s)))

"Far to the left the signs repeat with the period 4, which a double could not keep."
in_doubles(x::Real) = x < -2^40 ? Float64(mod(x, 4) - 2^20) : Float64(x)

function stand_in_series(failure::ZetaError, f, set::CoefficientSet, s, blocks...; options...)
    (s isa Union{Number,AbstractArray} && all(n -> n isa Integer && n > 0, blocks)) || throw(failure)
    s isa AbstractArray && return one_by_one(x -> lenient(f, set, x, blocks...; options...), f, s)
    return marked(result_type(s), mark(failure, f, s))
end

const FromOnePoint = Union{
    typeof(zeta_grid),typeof(hardy_z_grid),typeof(zeta_derivatives),typeof(hardy_z_derivatives),
    typeof(stieltjes_all),
}

"A grid or a list of derivatives keeps the elements that have values."
function stand_in(failure::ZetaError, f::FromOnePoint, arguments...; options...)
    leading = first(arguments) isa ZetaFunction ? arguments[1:1] : ()
    start, rest = arguments[length(leading)+1], arguments[length(leading)+2:end]
    (failure.result === nothing || !(start isa Number)) && throw(failure)
    values, errors = failure.result
    if !startswith(failure.msg, "element")
        # The whole call has failed. If it does so from a good point too, it throws here.
        bounded(f, leading..., 2, rest...)
        left = marked(eltype(values), mark(failure, f, start))
        return (value=fill!(values, left.value), error=fill!(errors, left.error))
    end
    # The library marks a pole with NaN, and every pole is on the real axis.
    for k in eachindex(values)
        if f === zeta_grid && isnan(values[k]) && (k - 1) * Rational{BigInt}(rest[1]) == -imag(start)
            values[k], errors[k] = lenient(something(leading..., ZETA), complex(Float64(real(start))))
        end
    end
    return failure.result
end

"These have no points, and so nothing stands in for their failures."
stand_in(failure::ZetaError, ::Union{typeof(zeta_zeros),typeof(truncation_errors)}, arguments...; options...) =
    throw(failure)
