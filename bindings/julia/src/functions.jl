# Dirichlet characters, and functions of one variable as objects.

"""
    DirichletCharacter(modulus, label)
    DirichletCharacter("5.2")

The character with this Conrey label, as in LMFDB. `χ(n)` is its value. Its fields are `modulus`,
`label`, `conductor`, `order`, `is_odd` and `root_number`, the last for the primitive character that
induces it. Up to the modulus 10⁵, `values` holds χ(0), …, χ(q - 1); above that it is empty.
"""
struct DirichletCharacter
    modulus::Int
    label::Int
    conductor::Int
    order::Int
    is_odd::Bool
    root_number::ComplexF64
    values::Vector{ComplexF64}

    function DirichletCharacter(modulus::Integer, label::Integer)
        q, n = whole(UInt64, "modulus", modulus), whole(UInt64, "label", label)
        conductor, order, parity = Ref{UInt64}(), Ref{UInt64}(), Ref{UInt32}()
        check(@ccall LIB.ahz_character_properties(
            q::UInt64, n::UInt64, conductor::Ref{UInt64}, order::Ref{UInt64}, parity::Ref{UInt32}
        )::Int32)
        values = Vector{ComplexF64}(undef, q <= 10^5 ? q : 0)
        check(@ccall LIB.ahz_character_values(
            q::UInt64, n::UInt64, length(values)::Csize_t, values::Ptr{ComplexF64}
        )::Int32)
        root = output(Result) do out
            @ccall LIB.ahz_character_root_number(q::UInt64, n::UInt64, out::Ref{Result})::Int32
        end
        return new(q, n, conductor[], order[], parity[] == 1, root.value, values)
    end
end

function DirichletCharacter(name::AbstractString)
    parts = match(r"^\s*(\d+)\.(\d+)\s*$", name)
    parts === nothing && refuse("$(repr(name)) is no character; write its modulus and label as in \"5.2\"")
    return DirichletCharacter(parse(BigInt, parts[1]), parse(BigInt, parts[2]))
end

function (χ::DirichletCharacter)(n::Integer)::ComplexF64
    residue = mod(n, χ.modulus)
    isempty(χ.values) || return χ.values[residue+1]
    return output(ComplexF64) do out
        @ccall LIB.ahz_character_value(χ.modulus::UInt64, χ.label::UInt64, residue::UInt64, out::Ref{ComplexF64})::Int32
    end
end

Base.:(==)(χ::DirichletCharacter, ψ::DirichletCharacter) = (χ.modulus, χ.label) == (ψ.modulus, ψ.label)
Base.hash(χ::DirichletCharacter, seed::UInt) = hash((DirichletCharacter, χ.modulus, χ.label), seed)
Base.broadcastable(χ::DirichletCharacter) = Ref(χ)
Base.show(io::IO, χ::DirichletCharacter) = print(io, "DirichletCharacter($(χ.modulus), $(χ.label))")

"""
    ZetaFunction(name::Symbol, arguments...; order = 0)
    ZetaFunction(χ::DirichletCharacter; order = 0)
    ZetaFunction(:hardy, l; order = 0)                  # Z(t) for a character or an L-function
    ZetaFunction(:kronecker, D; order = 0)              # L for a fundamental discriminant
    ZetaFunction(:elliptic, [a1, a2, a3, a4, a6])       # L for an elliptic curve
    ZetaFunction(:dedekind, [c0, c1, …, 1])             # ζ for the field of a monic polynomial
    ZetaFunction(:l, a; conductor, shifts, k, has_pole = false, accuracy = 0)    # L from its data
    ZetaFunction(weights::AbstractVector; order = 0)    # Σ bₙ n⁻ˢ, where b₁, b₂, … repeat
    ZetaFunction(set::CoefficientSet; order = 0)

A function of one variable, or its derivative of this order. The name is that of any function of the
catalogue, and the arguments are exact. The variable is the one that is `nothing`, so that
`ZetaFunction(:polylog, 2, nothing)` is Li₂(z). If one argument is left out, the variable is s, j or t.

`f(x)` and `f(points)` are as for [`riemann_zeta`](@ref), but always complex. [`zeta_grid`](@ref),
[`zeta_fine`](@ref) and [`zeta_derivatives`](@ref) give its other forms.
"""
mutable struct ZetaFunction <: Owner
    handle::Handle
    kind::Symbol
    # The parts of the arguments. Those of the variable are empty, or left out.
    re::Vector{String}
    im::Vector{String}
    order::UInt32
end

"The handle is made at once, so that bad parameters are refused here."
function made(kind::Symbol, parameters, order::Integer, text=exact_text)::ZetaFunction
    re, im = (String[x === nothing ? "" : text(part(x)) for x in parameters] for part in (real, imag))
    f = ZetaFunction(C_NULL, kind, re, im, whole(UInt32, "order", order))
    return adopt(f, make_handle(f))
end

ZetaFunction(name::Symbol, a::Union{Argument,Nothing}...; order::Integer=0) = made(name, a, order)
ZetaFunction(χ::DirichletCharacter; order::Integer=0) = made(:dirichlet, (χ.modulus, χ.label), order)
ZetaFunction(weights::AbstractVector; order::Integer=0) = made(:periodic, weights, order)
ZetaFunction(set::CoefficientSet; order::Integer=0) = made(:periodic, set.b, order)

function ZetaFunction(name::Symbol, l::Union{DirichletCharacter,ZetaFunction}; order::Integer=0)
    name == :hardy || refuse(":$name takes numbers; only :hardy takes a character or an L-function")
    l = l isa ZetaFunction ? l : ZetaFunction(l)
    l.order == 0 || refuse("a derivative is no L-function")
    f = ZetaFunction(C_NULL, Symbol(HARDY, l.kind), l.re, l.im, whole(UInt32, "order", order))
    return adopt(f, make_handle(f))
end

"Before the kind of an L-function, this stands for its Z."
const HARDY = "hardy of "

"The handle that `change(handle, out)` makes of one that is then freed."
function changed(change, handle::Handle)::Handle
    try
        return output(out -> change(handle, out), Handle)
    finally
        @ccall LIB.ahz_function_free(handle::Handle)::Cvoid
    end
end

function make_handle(f::ZetaFunction)::Handle
    return changed(plain_handle(f.kind, f.re, f.im)) do plain, out
        @ccall LIB.ahz_function_derivative(plain::Handle, f.order::UInt32, out::Ref{Handle})::Int32
    end
end

function plain_handle(kind::Symbol, re::Vector{String}, im::Vector{String})::Handle
    if startswith(string(kind), HARDY)
        l = plain_handle(Symbol(string(kind)[length(HARDY)+1:end]), re, im)
        return changed((l, out) -> (@ccall LIB.ahz_function_hardy(l::Handle, out::Ref{Handle})::Int32), l)
    end
    expected = get((dirichlet=2, kronecker=1), kind, length(re))
    length(re) == expected || refuse(":$kind takes $expected parameters, not $(length(re))")
    return output(Handle) do out
        if kind == :dirichlet
            modulus, label = parse.(UInt64, re)
            @ccall LIB.ahz_function_dirichlet(modulus::UInt64, label::UInt64, out::Ref{Handle})::Int32
        elseif kind == :kronecker
            number = exact_number(re[1])
            isinteger(number) && iszero(exact_number(im[1])) || refuse("the discriminant must be a whole number")
            D = whole(Int64, "the discriminant", BigInt(number))
            @ccall LIB.ahz_function_kronecker(D::Int64, out::Ref{Handle})::Int32
        elseif kind == :periodic
            @ccall LIB.ahz_function_periodic(
                re::Ptr{Cstring}, im::Ptr{Cstring}, length(re)::Csize_t, out::Ref{Handle}
            )::Int32
        elseif kind in (:elliptic, :dedekind, :l)
            l_handle(kind, re, im, out)
        else
            row_handle(kind, [isempty(x) ? "" : "($x, $y)" for (x, y) in zip(re, im)], out)
        end
    end
end

"The library's call for a row, where an empty text stands for the variable. It returns a status."
function row_handle(kind::Symbol, texts::Vector{String}, out::Ref{Handle})::Int32
    place = find_row(kind)
    row = place === nothing ? nothing : CATALOGUE[place]
    if row !== nothing && row.first > 0 && !("" in texts) && length(texts) == length(row.arguments) - 1
        insert!(texts, row.first, "")
    end
    name = string(row === nothing ? kind : row.name)
    GC.@preserve texts begin
        pointers = Ptr{UInt8}[isempty(text) ? C_NULL : pointer(text) for text in texts]
        return @ccall LIB.ahz_function_new(name::Cstring, pointers::Ptr{Ptr{UInt8}}, length(texts)::Csize_t, out::Ref{Handle})::Int32
    end
end

free_handle(::ZetaFunction, handle::Handle) = @ccall LIB.ahz_function_free(handle::Handle)::Cvoid

"What makes a function, with each parameter as an exact number, however it was written."
definition(f::ZetaFunction) = (f.kind, map(exact_number, f.re), map(exact_number, f.im), f.order)

Base.:(==)(f::ZetaFunction, g::ZetaFunction) = definition(f) == definition(g)
Base.hash(f::ZetaFunction, seed::UInt) = hash(definition(f), seed)
Base.show(io::IO, f::ZetaFunction) = print(io, "ZetaFunction(:$(f.kind), order = $(f.order))")

(f::ZetaFunction)(s; options...) = with_bound(f, s; options...).value

result_type(::ZetaFunction, s::Number) = complex(result_type(s))
bounded(f::ZetaFunction, s::Argument; options...) = evaluate(f, result_type(f, s), s; options...)
bounded(f::ZetaFunction, s::AbstractArray; options...) = evaluate_all(f, f, s; options...)

function bounded_derivative(f::ZetaFunction, order, s; options...)
    order === 0 && return bounded(f, s; options...)
    order isa Integer || refuse("a ZetaFunction has one variable; pass just the order")
    total = whole(UInt32, "the order", big(f.order) + whole(UInt32, "the order", order))
    g = ZetaFunction(C_NULL, f.kind, f.re, f.im, total)
    return bounded(adopt(g, make_handle(g)), s; options...)
end

function in_hex(f::ZetaFunction, s::Argument, text, bits, o, re, im)::Int32
    return @long LIB.ahz_eval_hex(
        f::Handle, text(real(s))::Cstring, text(imag(s))::Cstring, bits::UInt32, o::Handle,
        re::Ref{Cstring}, im::Ref{Cstring},
    )::Int32
end

function evaluate(f::ZetaFunction, ::Type{T}, s::Argument; options...) where {T}
    quick(o, out) =
        @long LIB.ahz_eval(f::Handle, ComplexF64(s)::ComplexF64, o::Handle, out::Ref{Result})::Int32
    return either_call(quick, (rest...) -> in_hex(f, s, rest...), T, s; options...)
end

"The values of `caller`, which `f` computes: in one call, if doubles serve every point."
function evaluate_all(caller, f::ZetaFunction, s::AbstractArray{S}; options...) where {S}
    each() = one_by_one(point -> bounded(caller, point; options...), caller, s)
    S <: Number && isconcretetype(S) || return each()
    T = result_type(caller, zero(S))
    is_narrow = real(T) != Float64 && get(options, :correct_rounding, false)
    real(T) <: Base.IEEEFloat && all(fits_doubles, s) && !is_narrow || return each()
    points = convert(Array{ComplexF64}, s)
    batch = array_call(ComplexF64, size(s)...; options...) do o, values, errors
        @long LIB.ahz_eval_batch(
            f::Handle, points::Ptr{ComplexF64}, length(points)::Csize_t, o::Handle,
            values::Ptr{ComplexF64}, errors::Ptr{Float64},
        )::Int32
    end
    T <: Real && any(!isreal, batch.value) && refuse("a value is not real; pass complex points")
    return convert_all(T, batch, get(options, :tolerance, 0))
end

function convert_all(::Type{T}, batch::NamedTuple, tolerance::Real) where {T}
    eltype(batch.value) == T && return batch
    return unzip(T, map((x, error) -> convert_result(T, (value=x, error=error), tolerance), batch...))
end
