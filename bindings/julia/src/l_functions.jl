# The L-functions of curves, fields and given data, and what can be read from any L-function.

function ZetaFunction(name::Symbol, numbers::AbstractVector; order::Integer=0, data...)
    name == :l && return made(name, listed_data(numbers; data...), order)
    name in (:elliptic, :dedekind) && isempty(data) ||
        refuse("only :elliptic, :dedekind and :l take a vector, and only :l takes data")
    return made(name, numbers, order)
end

"One list holds the data: five numbers, the shifts, and the coefficients."
function listed_data(a; conductor::Integer, shifts, k::Integer, has_pole::Bool=false, accuracy::Real=0)
    isfinite(accuracy) || refuse("accuracy = $accuracy is not finite")
    return vcat(Any[conductor, whole(UInt32, "k", k), Int(has_pole), accuracy, length(shifts)], collect(shifts), a)
end

"The library's call for one of the three kinds. It returns a status."
function l_handle(kind::Symbol, re::Vector{String}, im::Vector{String}, out::Ref{Handle})::Int32
    first_a = kind == :l ? 6 + Int(exact_number(re[5])) : length(re) + 1
    all(iszero ∘ exact_number, im[1:first_a-1]) || refuse("only the coefficients of :l may be complex")
    if kind == :elliptic
        length(re) == 5 || refuse("a curve has the five coefficients a1, a2, a3, a4 and a6")
        return @ccall LIB.ahz_function_elliptic(re::Ptr{Cstring}, out::Ref{Handle})::Int32
    elseif kind == :dedekind
        return @ccall LIB.ahz_function_dedekind(re::Ptr{Cstring}, length(re)::Csize_t, out::Ref{Handle})::Int32
    end
    k, has_pole, accuracy = exact_number.(re[2:4])
    shifts, a_re, a_im = re[6:first_a-1], re[first_a:end], im[first_a:end]
    return @ccall LIB.ahz_function_l(
        re[1]::Cstring, shifts::Ptr{Cstring}, length(shifts)::Csize_t, UInt32(k)::UInt32, (has_pole != 0)::Bool,
        a_re::Ptr{Cstring}, a_im::Ptr{Cstring}, length(a_re)::Csize_t, Float64(accuracy, RoundUp)::Float64,
        out::Ref{Handle},
    )::Int32
end

"""
    central(l; options...)

`(order, leading, error, radius)` at the centre of an L-function. `order` is the least r whose derivative is
proved not to be 0, and so bounds the order of vanishing from above. `leading` is that derivative over r!, within
`error`. Exactly r zeros lie within `radius` of the centre.
"""
function central(χ::LFunction; options...)
    l, order, radius = l_function(χ), Ref{UInt32}(), Ref(NaN)
    leading, error = complex_call(; options...) do o, out
        @long LIB.ahz_function_central(l::Handle, o::Handle, order::Ref{UInt32}, out::Ref{Result})::Int32
    end
    perform(; options...) do o
        @long LIB.ahz_function_central_radius(l::Handle, o::Handle, radius::Ref{Float64})::Int32
    end
    return (order=Int(order[]), leading=leading, error=error, radius=radius[])
end

"""
    root_number(l; options...)

The ε of an L-function's functional equation. For a curve it is exactly 1 or -1.
"""
function root_number end

function bounded(::typeof(root_number), χ::LFunction; options...)
    l = l_function(χ)
    return complex_call(; options...) do o, out
        @long LIB.ahz_function_root_number(l::Handle, o::Handle, out::Ref{Result})::Int32
    end
end

stand_in(failure::ZetaError, ::typeof(root_number), arguments...; options...) = throw(failure)

"The conductor of an L-function."
function conductor(χ::LFunction)::BigInt
    l = l_function(χ)
    return parse(BigInt, take(output(out -> (@ccall LIB.ahz_function_conductor(l::Handle, out::Ref{Cstring})::Int32), Cstring)))
end

"[a1, a2, a3, a4, a6] for the L-function of a curve, as LMFDB has it."
function minimal_model(l::ZetaFunction)::Vector{BigInt}
    out = fill(Ptr{UInt8}(C_NULL), 5)
    check(@ccall LIB.ahz_function_minimal_model(l::Handle, out::Ptr{Ptr{UInt8}})::Int32)
    return [parse(BigInt, take(Cstring(a))) for a in out]
end

"""
    l_coefficients(l, n; options...)

a₁, …, aₙ of a curve or a field.
"""
function l_coefficients(l::ZetaFunction, n::Integer; options...)::Vector{Int64}
    0 <= n <= 10^8 || refuse("n = $n is out of range; pass at most 10^8")
    a = Vector{Int64}(undef, n)
    perform(; options...) do o
        @long LIB.ahz_function_coefficients(l::Handle, n::Csize_t, o::Handle, a::Ptr{Int64})::Int32
    end
    return a
end
