# Julia's number types to and from the library's doubles and exact text.

"The type of a result for an argument like `s`."
result_type(s::Real)::Type = isconcretetype(float(typeof(s))) ? float(typeof(s)) : BigFloat
result_type(s::Complex)::Type = Complex{result_type(real(s))}

"Whether doubles hold the argument exactly and suffice for the result."
fits_doubles(::Union{Float16,Float32,Float64})::Bool = true
fits_doubles(x::Real)::Bool = result_type(x) <: Float64 && Float64(x) == x
fits_doubles(s::Complex)::Bool = fits_doubles(real(s)) && fits_doubles(imag(s))

"A number that doubles must hold exactly."
function double(name::String, x::Real)::Float64
    isnan(x) || Float64(x) == x || refuse("$name = $x is no Float64; round it with Float64($name)")
    return x
end
double(name::String, s::Complex)::ComplexF64 = complex(double(name, real(s)), double(name, imag(s)))

exact_text(x::AbstractString)::String = x
exact_text(x::Integer)::String = string(BigInt(x))
exact_text(x::Rational)::String = "$(BigInt(numerator(x)))/$(BigInt(denominator(x)))"

function exact_text(x::AbstractFloat)::String
    isfinite(x) || return string(Float64(x))
    mantissa, exponent, sign = Base.decompose(x)
    iszero(mantissa) && return "0"
    return "$(mantissa * sign < 0 ? "-" : "")0x$(string(abs(mantissa); base=16))p$exponent"
end

# A constant such as π has no exact text. 128 more bits outweigh any height.
exact_text(x::Real)::String = exact_text(BigFloat(x; precision=precision(BigFloat) + 128))

"A double result in the type `T`, with its bound widened by the conversion."
function convert_result(::Type{T}, (value, error)::NamedTuple) where {T<:Number}
    wide = T <: Real ? real(value) : complex(value)
    narrow = convert(T, wide)
    isfinite(narrow) || throw(ZetaError(:overflow, "the value $wide overflows $T", nothing))
    return (value=narrow, error=narrow == wide ? error : (error + abs(narrow - wide)) * (1 + 4eps()))
end

"""
A correctly rounded result of type `T` from `call(bits, options, re, im)`, which writes hex floats
that are rounded to odd. It may leave `im` alone.
"""
function exact_call(call, ::Type{T}; options...) where {T<:Number}
    R, texts = real(T), (Ref(Cstring(C_NULL)), Ref(Cstring(C_NULL)))
    bits = whole(UInt32, "the precision", precision(R))
    perform(o -> call(bits, o, texts...); options...)
    re, im = (text[] == C_NULL ? "0" : take(text[]) for text in texts)
    read(text) = R == BigFloat ? BigFloat(text) : R(BigFloat(text; precision=bits + 2))
    value = T <: Real ? read(re) : complex(read(re), read(im))
    isfinite(value) || throw(ZetaError(:overflow, "the value overflows $T; use BigFloat", nothing))
    error = eps(real(value)) + (T <: Real ? zero(R) : eps(imag(value)))
    return (value=value::T, error=error::real(T))
end
