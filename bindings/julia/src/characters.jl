# Families of Dirichlet characters, and their L-functions.

"A list from a call that first says how long it is."
function listed(call, ::Type{T})::Vector{T} where {T}
    count = Ref{Csize_t}()
    check(call(T[], count))
    all = Vector{T}(undef, count[])
    check(call(all, count))
    return all
end

"""
    dirichlet_characters(modulus)

Every character of a modulus, by rising label. Each is made when the iterator reaches it.
"""
function dirichlet_characters(modulus::Integer)
    q = whole(UInt64, "modulus", modulus)
    labels = listed(UInt64) do all, count
        @ccall LIB.ahz_character_labels(q::UInt64, length(all)::Csize_t, all::Ptr{UInt64}, count::Ref{Csize_t})::Int32
    end
    return (DirichletCharacter(q, label) for label in labels)
end

function relatives(χ::DirichletCharacter)::Tuple{UInt64,UInt64}
    inducing, conjugate = Ref{UInt64}(), Ref{UInt64}()
    check(@ccall LIB.ahz_character_relatives(
        χ.modulus::UInt64, χ.label::UInt64, inducing::Ref{UInt64}, conjugate::Ref{UInt64}
    )::Int32)
    return inducing[], conjugate[]
end

"""
    primitive_character(χ)

The primitive character that induces `χ`. The conjugate character is `conj(χ)`.
"""
primitive_character(χ::DirichletCharacter)::DirichletCharacter = DirichletCharacter(χ.conductor, relatives(χ)[1])

Base.conj(χ::DirichletCharacter)::DirichletCharacter = DirichletCharacter(χ.modulus, relatives(χ)[2])

"""
    fundamental_discriminants(range)

The fundamental discriminants in a range such as `-100:100`. 1 is not among them.
"""
function fundamental_discriminants(range::AbstractUnitRange{<:Integer})::Vector{Int64}
    isempty(range) && return Int64[]
    low, high = whole(Int64, "the range's start", first(range)), whole(Int64, "the range's end", last(range))
    return listed(Int64) do all, count
        @ccall LIB.ahz_fundamental_discriminants(
            low::Int64, high::Int64, length(all)::Csize_t, all::Ptr{Int64}, count::Ref{Csize_t}
        )::Int32
    end
end

"""
    dirichlet_all(s, modulus; order = 0, options...)

L(s, χ), or its derivative of this order, for every character of a modulus up to 10⁷, as `ComplexF64`, or correctly rounded for a
`BigFloat`. Entry `k` is for the Conrey
label `k`, and is `NaN` if `k` is not coprime to the modulus. At `s = 1`, pass `strict = false`.
"""
function dirichlet_all end

function bounded(::typeof(dirichlet_all), s::Argument, modulus::Integer; order::Integer=0, options...)
    if is_big(s) && 1 <= modulus <= 10^7
        absent = marked(Complex{BigFloat}, NaN)
        of_label(k) = gcd(k, modulus) == 1 ? bounded(made(:dirichlet, (modulus, k), order), s; options...) : absent
        return unzip(Complex{BigFloat}, map(of_label, 1:modulus))
    end
    point, q = complex(double("s", s)), whole(UInt64, "modulus", modulus)
    # The library refuses a larger modulus before it looks at the arrays. Its entries count from 0.
    return array_call(ComplexF64, q <= 10^7 ? Int(q) : 0; options...) do o, values, errors
        status = @long LIB.ahz_dirichlet_all_derivative(
            q::UInt64, point::ComplexF64, whole(UInt32, "order", order)::UInt32, o::Handle, values::Ptr{ComplexF64},
            errors::Ptr{Float64}
        )::Int32
        isempty(values) || foreach(array -> push!(array, popfirst!(array)), (values, errors))
        return status
    end
end

"The principal character's pole is marked, and the other values stay."
function stand_in(failure::ZetaError, ::typeof(dirichlet_all), arguments...; options...)
    failure.kind in (:pole, :overflow) || throw(failure)
    values, errors = failure.result
    failure.kind == :pole && ((values[1], errors[1]) = marked(ComplexF64, Inf))
    return failure.result
end

"""
    kronecker_batch(s, discriminants; options...)

L(s, χ_D) at one point for each fundamental discriminant, with types as for [`dirichlet_all`](@ref).
Neighbours share their work.
"""
function kronecker_batch end

function bounded(::typeof(kronecker_batch), s::Argument, discriminants::AbstractVector{<:Integer}; options...)
    each = Int64[whole(Int64, "a discriminant", d) for d in discriminants]
    is_big(s) && return unzip(Complex{BigFloat}, [bounded(ZetaFunction(:kronecker, d), s; options...) for d in each])
    point = complex(double("s", s))
    return array_call(ComplexF64, length(each); options...) do o, values, errors
        @long LIB.ahz_kronecker_batch(
            point::ComplexF64, each::Ptr{Int64}, length(each)::Csize_t, o::Handle, values::Ptr{ComplexF64},
            errors::Ptr{Float64},
        )::Int32
    end
end

"A discriminant that fails is `NaN`, and the others stay."
function stand_in(failure::ZetaError, ::typeof(kronecker_batch), arguments...; options...)
    startswith(failure.msg, "element") || throw(failure)
    return failure.result
end

"A vector of characters gives a column for each, from one call on all threads."
function dirichlet_zeros_fine(indices::AbstractUnitRange{<:Integer}, family::AbstractVector{<:LFunction}; options...)
    functions, start = map(l_function, family), exact_text(first(indices))
    n, handles = whole(Int, "the number of zeros", length(indices)), Handle[Base.unsafe_convert(Handle, l) for l in functions]
    corrections = Matrix{Float64}(undef, n, length(functions))
    heights, errors = array_call(Float64, n, length(functions); options...) do o, heights, errors
        GC.@preserve functions @long LIB.ahz_function_zeros_batch(
            handles::Ptr{Handle}, length(handles)::Csize_t, start::Cstring, n::Csize_t, o::Handle,
            heights::Ptr{Float64}, corrections::Ptr{Float64}, errors::Ptr{Float64},
        )::Int32
    end
    return (heights=heights, corrections=corrections, errors=errors)
end
