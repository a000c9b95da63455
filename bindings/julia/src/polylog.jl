# The polylogarithm and its kin. Types and options are as for `riemann_zeta`, and arrays are broadcast.

"""
    polylog(s, z; options...)

Li_s(z). On the cut z > 1 it is the limit from below, and an argument must be complex. An array of
machine numbers z at one order is one threaded call.
"""
function polylog end

"""
    lerch_phi(z, s, a; options...)

Lerch's Φ(z, s, a), with principal powers and the cut of [`polylog`](@ref).
"""
function lerch_phi end

"""
    fermi_dirac(j, x; options...)

The Fermi–Dirac integral F_j(x) = -Li_(j+1)(-eˣ). An array of `Float64` x is one threaded call.
"""
function fermi_dirac end

"""
    harmonic_number(n, s = 1; options...)

H(n, s) = ζ(s) - ζ(s, n + 1), which for a whole `n` is the sum of k⁻ˢ up to `n`.
"""
function harmonic_number end

"""
    log_hurwitz_zeta(s, a; options...)

ln ζ(s, a) for s > 1 and a > 0, also where ζ(s, a) underflows.
"""
function log_hurwitz_zeta end

"""
    AHZeta.polygamma(n, z; options...)

Derivative n + 1 of ln Γ. It is not exported, since SpecialFunctions exports this name.
An array of `Float64` is one threaded call.
"""
function polygamma end

"""
    AHZeta.digamma(z; options...)

`AHZeta.polygamma(0, z)`, which is good relative to itself also next to its zeros.
"""
function digamma end

const Kin = Union{typeof(polylog),typeof(lerch_phi),typeof(fermi_dirac),typeof(harmonic_number),typeof(log_hurwitz_zeta)}

result_type(::Kin, x::Number, y::Number...) = promote_type(result_type(x), map(result_type, y)...)
result_type(::typeof(polygamma), ::Integer, z::Number) = result_type(z)

"The function of s that the arguments stand for: its kind, its parameters and s."
form(::typeof(polylog), s, z) = (:polylog, (z,), s)
form(::typeof(lerch_phi), z, s, a) = (:lerch, (z, a), s)
form(::typeof(fermi_dirac), j, x) = (:fermi_dirac, (x,), j)
form(::typeof(harmonic_number), n, s) = (:harmonic, (n,), s)
form(::typeof(log_hurwitz_zeta), s, a) = (:log_hurwitz, (a,), s)

const Out = Ref{Result}

in_c(::typeof(polylog), o, out, s, z) = @long LIB.ahz_polylog(s::ComplexF64, z::ComplexF64, o::Handle, out::Out)::Int32
in_c(::typeof(lerch_phi), o, out, z, s, a) =
    @long LIB.ahz_lerch(z::ComplexF64, s::ComplexF64, a::ComplexF64, o::Handle, out::Out)::Int32
in_c(::typeof(harmonic_number), o, out, n, s) =
    @long LIB.ahz_harmonic(n::ComplexF64, s::ComplexF64, o::Handle, out::Out)::Int32

"The real functions take their handles, which cost little beside their values."
function in_c(f::Kin, o, out, x...)
    kind, parameters, s = form(f, x...)
    handle = made(kind, parameters, 0)
    return @long LIB.ahz_eval(handle::Handle, s::ComplexF64, o::Handle, out::Out)::Int32
end

"Refuses real arguments whose value is not real."
function check_real(f::Kin, x::Real, y::Real, rest::Real...)
    kind, parameters, s = form(f, x, y, rest...)
    is_on_cut = kind in (:polylog, :lerch) && first(parameters) > 1 && !(isinteger(s) && s <= 0)
    has_negative_base = kind == :lerch && last(parameters) < 0 || kind == :harmonic && first(parameters) < -1
    (is_on_cut || has_negative_base && !isinteger(s)) && refuse("the value is not real; pass a complex argument")
    return nothing
end

function of_numbers(f::Kin, x::Argument...; options...)
    T, (kind, parameters, s) = result_type(f, x...), form(f, x...)
    T <: Real && check_real(f, x...)
    quick(o, out) = in_c(f, o, out, map(ComplexF64, x)...)
    exact(text, rest...) = in_hex(made(kind, parameters, 0, text), s, text, rest...)
    return either_call(quick, exact, T, x...; options...)
end

function of_numbers(::typeof(polygamma), n::Integer, z::Argument; options...)
    order = whole(UInt32, "n", n)
    quick(o, out) = @long LIB.ahz_polygamma(order::UInt32, ComplexF64(z)::ComplexF64, o::Handle, out::Out)::Int32
    exact(text, bits, o, re, im) = @long LIB.ahz_polygamma_hex(
        order::UInt32, text(real(z))::Cstring, text(imag(z))::Cstring, bits::UInt32, o::Handle,
        re::Ref{Cstring}, im::Ref{Cstring},
    )::Int32
    return either_call(quick, exact, result_type(z), z; options...)
end

function broadcasted(f, x::Arguments...; options...)
    all(y -> y isa Argument, x) && return of_numbers(f, x...; options...)
    return one_by_one((y...) -> bounded(f, y...; options...), f, x...)
end

for f in (:polylog, :fermi_dirac, :harmonic_number, :log_hurwitz_zeta)
    @eval bounded(::typeof($f), x::Arguments, y::Arguments; options...) = broadcasted($f, x, y; options...)
end
bounded(::typeof(lerch_phi), z::Arguments, s::Arguments, a::Arguments; options...) =
    broadcasted(lerch_phi, z, s, a; options...)
bounded(::typeof(polygamma), n::Union{Integer,AbstractArray{<:Integer}}, z::Arguments; options...) =
    broadcasted(polygamma, n, z; options...)
bounded(::typeof(harmonic_number), n::Arguments; options...) = bounded(harmonic_number, n, 1; options...)
bounded(::typeof(digamma), z::Arguments; options...) = bounded(polygamma, 0, z; options...)
is_downward(::typeof(polygamma), n, z) = iszero(z) && !signbit(real(z)) && iseven(n)
is_downward(::typeof(digamma), z) = is_downward(polygamma, 0, z)
is_downward(::typeof(lerch_phi), z, s, a) = is_downward(hurwitz_zeta, s + 2, a)
result_type(::typeof(digamma), z::Number) = result_type(z)

function bounded(::typeof(polylog), s::Union{Int,Float64,ComplexF64}, z::AbstractArray{<:Union{Float64,ComplexF64}}; options...)
    T, points = result_type(polylog, s, zero(eltype(z))), convert(Array{ComplexF64}, z)
    T <: Real && foreach(x -> check_real(polylog, s, x), z)
    batch = array_call(ComplexF64, size(z)...; options...) do o, values, errors
        @long LIB.ahz_polylog_batch(
            complex(double("s", s))::ComplexF64, points::Ptr{ComplexF64}, length(points)::Csize_t, o::Handle,
            values::Ptr{ComplexF64}, errors::Ptr{Float64},
        )::Int32
    end
    return convert_all(T, batch, get(options, :tolerance, 0))
end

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
