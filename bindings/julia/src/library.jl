# Finding the C library, and turning its statuses into exceptions.

include("system.jl")

function candidates()::Vector{String}
    chosen = get(ENV, "AHZETA_LIBRARY", "")
    isempty(chosen) || return [isdir(chosen) ? joinpath(chosen, FILE) : chosen]
    checkout = normpath(@__DIR__, "..", "..", "..")
    folders = [joinpath(dirname(@__DIR__), "deps"), joinpath(checkout, "build", FOLDER)]
    installed = [joinpath(homedir(), ".local", FOLDER), "/usr/local/$FOLDER"]
    return [joinpath.(folders, FILE); FILE; joinpath.(installed, FILE)]
end

function __init__()
    reasons = String[]
    for path in candidates()
        try
            Libdl.dlsym(Libdl.dlopen(path), :ahz_function_new)
            return
        catch failure
            failure isa ErrorException || rethrow()
            push!(reasons, replace(failure.msg, '\n' => ": "))
        end
    end
    error(
        "AHZeta could load no libahzeta that is as new as this package:\n  $(join(reasons, "\n  "))\n" *
        "Run `make` in the ahzeta checkout, or `make install`, or `Pkg.build(\"AHZeta\")`, " *
        "or set AHZETA_LIBRARY to the library's path.",
    )
end

"As `@ccall`, but where Julia allows it other threads can collect garbage meanwhile."
macro long(call)
    settings = VERSION >= v"1.12" ? [:(gc_safe = true)] : []
    return esc(Expr(:macrocall, GlobalRef(Base, Symbol("@ccall")), __source__, settings..., call))
end

"""
    ZetaError

A failure of the library. `msg` is its sentence, and `kind` one of `:invalid_argument`,
`:no_series`, `:outside_half_plane`, `:zero_denominator`, `:pole`, `:overflow`,
`:tolerance_not_reached`, `:limit`, `:not_certified` and `:internal`.

`result` is `nothing`, or the `(value, error)` that the call left: infinities after an overflow,
the best value for a tolerance not reached, or arrays with NaN where an element failed.
"""
struct ZetaError <: Exception
    kind::Symbol
    msg::String
    result::Any
end

Base.showerror(io::IO, failure::ZetaError) = print(io, "ZetaError: ", failure.msg)

# In the order of the AHZ_ERROR_ constants.
const KINDS = (
    :null_pointer, :invalid_argument, :no_series, :outside_half_plane, :zero_denominator, :pole,
    :overflow, :tolerance_not_reached, :limit, :cancelled, :internal, :not_certified,
)

"The library's sentence, with Julia's names and its counting from 1."
function translated(sentence::String)::String
    from_one(words) = replace(words, r"\d+" => digits -> string(parse(BigInt, digits) + 1))
    sentence = replace(sentence, r"^element \d+" => from_one)
    sentence = replace(sentence, r"^index = \d+ is out" => words -> "basis" * from_one(words)[6:end])
    for pair in (
        "pass an index below that" => "pass at most that", "ahz_coeffs_max_order" => "max_order = true",
        "the decimal call" => "BigFloat", "the complex call" => "a complex argument",
    )
        sentence = replace(sentence, pair)
    end
    return sentence
end

function check(status::Int32, result=nothing)::Nothing
    status == 0 && return
    kind = status in eachindex(KINDS) ? KINDS[status] : :internal
    sentence = translated(unsafe_string(@ccall LIB.ahz_last_error()::Cstring))
    is_left = kind in (:overflow, :tolerance_not_reached) ||
        result !== nothing && result.value isa AbstractArray
    throw(ZetaError(kind, sentence, is_left ? result : nothing))
end

refuse(sentence::String) = throw(ZetaError(:invalid_argument, sentence, nothing))

"The integer as a `T`, or an error that names it."
function whole(::Type{T}, name::String, n::Integer)::T where {T<:Integer}
    typemin(T) <= n <= typemax(T) || refuse("$name = $n is outside $(typemin(T)):$(typemax(T))")
    return n
end

"The `T` that `call` writes through the reference that it is given."
function output(call, ::Type{T})::T where {T}
    out = Ref{T}()
    check(call(out))
    return out[]
end

"Copies and frees a string from the library."
function take(text::Cstring)::String
    copy = unsafe_string(text)
    @ccall LIB.ahz_string_free(text::Cstring)::Cvoid
    return copy
end
