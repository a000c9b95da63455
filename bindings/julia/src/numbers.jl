# Julia's number types to and from the library's doubles and exact text.

"The type of a result for an argument like `s`."
result_type(s::Real) = isconcretetype(float(typeof(s))) ? float(typeof(s)) : BigFloat
result_type(s::Complex) = Complex{result_type(real(s))}

"The type of `f`'s result for arguments like these."
result_type(f, s::Number) = result_type(s)

bound_type(::Type{T}) where {T} = real(T) == BigFloat ? BigFloat : Float64

function unzip(::Type{T}, results::AbstractArray) where {T}
    values, errors = Array{T}(undef, size(results)), Array{bound_type(T)}(undef, size(results))
    return (value=map!(first, values, results), error=map!(last, errors, results))
end

"""
`call` over the broadcast arguments of `f`. With elements of several types, the results have several
types too, so that none is rounded.
"""
function one_by_one(call, f, arguments...)
    # A broadcast would take the adjoint of each result in a row vector.
    plain = map(x -> x isa AbstractArray ? collect(x) : x, arguments)
    results = call.(plain...)
    results isa AbstractArray || return (value=fill(results.value), error=fill(results.error))
    examples = map(example, plain)
    any(isnothing, examples) || return unzip(result_type(f, examples...), results)
    return (value=map(first, results), error=map(last, results))
end

"A value like the elements of an array, or `nothing` if they may differ in type."
example(x) = x
example(::Missing) = nothing
example(::AbstractArray{S}) where {S} = S <: Number && isconcretetype(S) ? zero(S) : nothing

"Whether doubles hold the argument exactly and suffice for the result."
fits_doubles(::Base.IEEEFloat)::Bool = true
fits_doubles(x::Real)::Bool = result_type(x) <: Float64 && Float64(x) == x
fits_doubles(s::Complex)::Bool = fits_doubles(real(s)) && fits_doubles(imag(s))

is_machine_number(x::Real)::Bool = isnan(x) || Float64(x) == x

"A number that doubles must hold exactly."
function double(name::String, x::Real)::Float64
    is_machine_number(x) || refuse("$name = $x is no Float64; round it with Float64($name)")
    return x
end
double(name::String, s::Complex)::ComplexF64 = complex(double(name, real(s)), double(name, imag(s)))

"A ball, an interval or a measurement equals no number, unless its radius is 0."
not_one_number(x) = refuse("$x is not one number, so no bound would hold; pass its midpoint")

"A type that cannot be compared with a fraction is taken at its word."
function may_equal(x::AbstractFloat, fraction::Rational)::Bool
    try
        return x == fraction
    catch failure
        failure isa Union{MethodError,ErrorException} || rethrow()
        return true
    end
end

exact_text(x::AbstractString)::String = x
exact_text(x::Integer)::String = string(BigInt(x))
exact_text(x::Rational)::String = "$(BigInt(numerator(x)))/$(BigInt(denominator(x)))"

function exact_text(x::AbstractFloat)::String
    isfinite(x) || return string(Float64(x))
    mantissa, exponent, denominator = Base.decompose(x)
    x isa Union{Base.IEEEFloat,BigFloat} || may_equal(x, big(mantissa) // denominator * (big(2) // 1)^exponent) || not_one_number(x)
    iszero(mantissa) && return "0"
    sign = (mantissa < 0) == (denominator < 0) ? "" : "-"
    return "$(sign)0x$(string(abs(BigInt(mantissa)); base=16))p$exponent/$(abs(BigInt(denominator)))"
end

exact_text(x::Real)::String = refuse("$x has no exact form; pass an integer, a fraction or a float")

"The number that [`exact_text`](@ref) has written. Other text stays as it is."
function exact_number(text::String)
    found = match(r"^(-?(?:0x)?[0-9a-f]+)(?:p(-?\d+))?(?:/(\d+))?$", text)
    top = found === nothing ? nothing : tryparse(BigInt, found[1])
    top === nothing && return text
    return top // parse(BigInt, something(found[3], "1")) * (big(2) // 1)^parse(Int, something(found[2], "0"))
end

const Exact = Union{Integer,Rational,AbstractFloat,AbstractString}

"Writes numbers as text. One such as π, which has none, is rounded to `bits` bits on one side."
mutable struct Writer
    bits::Int
    is_above::Bool
    has_rounded::Bool
end

(::Writer)(x::Exact) = exact_text(x)

function (writer::Writer)(x::Real)::String
    writer.has_rounded = true
    near = setprecision(() -> BigFloat(x), BigFloat, writer.bits)
    x isa AbstractIrrational || prevfloat(near) <= x <= nextfloat(near) || not_one_number(x)
    return exact_text(writer.is_above ? nextfloat(near) : prevfloat(near))
end

"The result, if it meets the tolerance."
function within(result::NamedTuple, tolerance::Real)
    iszero(tolerance) || result.error <= tolerance || throw(ZetaError(
        :tolerance_not_reached,
        "tolerance = $tolerance is below $(Float32(result.error)), the error of the result as a " *
        "$(typeof(result.value)); raise it, or use more precision", result,
    ))
    return result
end

"A double result in the type `T`, with its bound widened by the conversion."
function convert_result(::Type{T}, result::NamedTuple, tolerance::Real=0) where {T<:Number}
    wide = T <: Real ? real(result.value) : complex(result.value)
    narrow = convert(T, wide)
    isfinite(narrow) || throw(ZetaError(:overflow, "the value $wide overflows $T", result))
    error = narrow == wide ? result.error : (result.error + abs(narrow - wide)) * (1 + 4eps())
    return within((value=narrow, error=error), tolerance)
end

"""
A result of type `T` at the `points`: from `quick(options, result)` if doubles hold them and
suffice, and otherwise from `exact`, as for [`exact_call`](@ref).
"""
function either_call(quick, exact, ::Type{T}, points...; options...) where {T<:Number}
    # Rounding to a double and then to a narrower type could go wrong.
    rounds_twice = real(T) != Float64 && get(options, :correct_rounding, false)
    if real(T) <: Base.IEEEFloat && all(fits_doubles, points) && !rounds_twice
        return convert_result(T, complex_call(quick; options...), get(options, :tolerance, 0))
    end
    return exact_call(exact, T; options...)
end

"""
A correctly rounded result of type `T` from `call(text, bits, options, re, im)`, which writes hex
floats that are rounded to odd. It may leave `im` alone. An argument that `text` has to round is
taken from both sides, ever more closely, until the two results agree.
"""
function exact_call(call, ::Type{T}; options...) where {T<:Number}
    R, bits = real(T), whole(UInt32, "the precision", precision(real(T)))
    function parts(text::Writer)::Union{Complex{BigFloat},Nothing}
        out = (Ref(Cstring(C_NULL)), Ref(Cstring(C_NULL)))
        try
            perform(o -> call(text, bits, o, out...); options...)
        catch failure
            # Rounding may have moved the argument on to a pole.
            text.has_rounded && failure isa ZetaError && failure.kind == :pole && return nothing
            rethrow()
        end
        read(part) = BigFloat(part[] == C_NULL ? "0" : take(part[]); precision=bits + 2)
        return complex(read(out[1]), read(out[2]))
    end
    for guard in 64 .<< (0:10)
        below = Writer(bits + guard, false, false)
        odd = parts(below)
        odd === nothing && continue
        below.has_rounded && odd != parts(Writer(bits + guard, true, false)) && continue
        return within(rounded(T, odd), get(options, :tolerance, 0))
    end
    throw(ZetaError(:tolerance_not_reached, "65536 more bits of the argument leave the result open", nothing))
end

"The result from parts that are rounded to odd: each is exact, or within its own last place."
function rounded(::Type{T}, odd::Complex{BigFloat}) where {T<:Number}
    R = real(T)
    narrow(x) = R == BigFloat ? BigFloat(x; precision=precision(BigFloat)) : R(x)
    miss(x) = narrow(x) == x ? zero(x) : abs(narrow(x) - x) + 2eps(x)
    value = T <: Real ? narrow(real(odd)) : complex(narrow(real(odd)), narrow(imag(odd)))
    error = bound_type(T)(miss(real(odd)) + miss(imag(odd)), RoundUp)
    result = (value=value::T, error=error::bound_type(T))
    isfinite(value) || throw(ZetaError(:overflow, "the value overflows $T; use BigFloat", result))
    return result
end
