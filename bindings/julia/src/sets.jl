# Coefficient sets and their exact data.

"""
    CoefficientSet(m)                  # the paper's set for the period m
    CoefficientSet(m; basis = 1)       # a basis vector of A's kernel, counted from 1
    CoefficientSet(m; max_order = true)
    CoefficientSet(m, a)               # your own integers, rationals or strings, one per divisor

The weights of one Akula–Hiary series. `set(s)` is `series_zeta(set, s)`, and `set(s, blocks)` is
`series_partial(set, s, blocks)`. Its properties are `m`, `divisors`, `a`, `b`, `order`,
`half_plane`, `kernel_dimension`, `formula` and `latex`. Exact entries are `BigInt`, or
`Rational{BigInt}` if there are fractions.
"""
mutable struct CoefficientSet <: Owner
    handle::Handle
    period::UInt32
    entries::Vector{String}

    function CoefficientSet(make::Function)
        set = adopt(new(C_NULL, 0, String[]), output(make, Handle))
        setfield!(set, :period, UInt32(set.m))
        setfield!(set, :entries, exact_text.(set.a))
        return set
    end
end

function from_vector(period::UInt32, entries::Vector{String}, out)::Int32
    return @ccall LIB.ahz_coeffs_from_vector(
        period::UInt32, entries::Ptr{Cstring}, length(entries)::Csize_t, out::Ref{Handle}
    )::Int32
end

make_handle(set::CoefficientSet) = output(out -> from_vector(set.period, set.entries, out), Handle)
free_handle(::CoefficientSet, handle::Handle) = @ccall LIB.ahz_coeffs_free(handle::Handle)::Cvoid

Base.:(==)(x::CoefficientSet, y::CoefficientSet) = x.m == y.m && x.a == y.a
Base.hash(set::CoefficientSet, seed::UInt) = hash((set.m, set.a), seed)

function CoefficientSet(m::Integer; basis::Union{Integer,Nothing}=nothing, max_order::Bool=false)
    period = whole(UInt32, "m", m)
    max_order && basis !== nothing && refuse("pass either basis or max_order, not both")
    basis === nothing || basis >= 1 || refuse("basis = $basis names no vector; count from 1")
    return CoefficientSet() do out
        if max_order
            @ccall LIB.ahz_coeffs_max_order(period::UInt32, out::Ref{Handle})::Int32
        elseif basis === nothing
            @ccall LIB.ahz_coeffs_new(period::UInt32, out::Ref{Handle})::Int32
        else
            index = whole(Csize_t, "basis", basis) - 1
            @ccall LIB.ahz_coeffs_from_basis(period::UInt32, index::Csize_t, out::Ref{Handle})::Int32
        end
    end
end

function CoefficientSet(m::Integer, a::AbstractVector)
    period, entries = whole(UInt32, "m", m), String[exact_text(entry) for entry in a]
    return CoefficientSet(out -> from_vector(period, entries, out))
end

"The entries whose text `read(index, out)` gives for each of `indices`."
function exact_entries(read, indices::AbstractArray)::Array
    entries = map(indices) do index
        parts = parse.(BigInt, split(take(output(out -> read(index, out), Cstring)), '/'))
        parts[1] // get(parts, 2, 1)
    end
    return all(isinteger, entries) ? BigInt[numerator(x) for x in entries] : entries
end

for (name, T) in (
    (:m, UInt32), (:order, UInt32), (:half_plane, Int32), (:kernel_dimension, Csize_t),
    (:divisor_count, Csize_t), (:formula, Cstring), (:latex, Cstring),
)
    symbol, finish = QuoteNode(Symbol(:ahz_coeffs_, name)), T == Cstring ? take : Int
    @eval function property(set::CoefficientSet, ::Val{$(QuoteNode(name))})
        return $finish(output(out -> ccall(($symbol, LIB), Int32, (Handle, Ref{$T}), set, out), $T))
    end
end

function property(set::CoefficientSet, ::Val{:divisors})::Vector{Int}
    return map(0:property(set, Val(:divisor_count))-1) do j
        output(UInt32) do out
            @ccall LIB.ahz_coeffs_divisor(set::Handle, j::Csize_t, out::Ref{UInt32})::Int32
        end
    end
end

function property(set::CoefficientSet, ::Val{:a})::Vector
    return exact_entries(0:property(set, Val(:divisor_count))-1) do j, out
        @ccall LIB.ahz_coeffs_a(set::Handle, j::Csize_t, out::Ref{Cstring})::Int32
    end
end

function property(set::CoefficientSet, ::Val{:b})::Vector
    return exact_entries(0:set.m-1) do k, out
        @ccall LIB.ahz_coeffs_b(set::Handle, k::Csize_t, out::Ref{Cstring})::Int32
    end
end

function Base.propertynames(::CoefficientSet, ::Bool=false)
    return (:m, :divisors, :a, :b, :order, :half_plane, :kernel_dimension, :formula, :latex)
end

function Base.getproperty(set::CoefficientSet, name::Symbol)
    return name in propertynames(set) ? property(set, Val(name)) : getfield(set, name)
end

# In the order of the AHZ_MATRIX_ constants.
const MATRICES = (:A, :A_echelon, :A_kernel, :B, :B_echelon, :B_kernel)

"""
    coefficient_matrix(set, which)

The exact matrix `:A`, `:A_echelon`, `:A_kernel`, `:B`, `:B_echelon` or `:B_kernel` for the set's
period. A kernel has one basis vector a row.
"""
function coefficient_matrix(set::CoefficientSet, which::Symbol)::Matrix
    which in MATRICES || refuse(":$which names no matrix; choose among $MATRICES")
    code, rows, columns = findfirst(==(which), MATRICES) - 1, Ref{Csize_t}(), Ref{Csize_t}()
    check(@ccall LIB.ahz_coeffs_matrix_size(
        set::Handle, code::Int32, rows::Ref{Csize_t}, columns::Ref{Csize_t}
    )::Int32)
    return exact_entries(CartesianIndices((Int(rows[]), Int(columns[])))) do index, out
        row, column = Tuple(index) .- 1
        @ccall LIB.ahz_coeffs_matrix_entry(
            set::Handle, code::Int32, row::Csize_t, column::Csize_t, out::Ref{Cstring}
        )::Int32
    end
end

function Base.show(io::IO, set::CoefficientSet)
    return print(io, "CoefficientSet(", set.m, ", [", join(set.a, ", "), "])")
end

function Base.show(io::IO, ::MIME"text/plain", set::CoefficientSet)
    return print(io, "CoefficientSet of period $(set.m) and order $(set.order):\n  ", set.formula)
end

Base.show(io::IO, ::MIME"text/latex", set::CoefficientSet) = print(io, "\$\$", set.latex, "\$\$")
