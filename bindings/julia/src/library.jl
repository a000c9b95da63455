# Finding the C library, and turning its statuses into exceptions.

# Once `__init__` has opened the file, the system's loader knows it by this name.
const LIB = "libahzeta.so.0"

function candidates()::Vector{String}
    chosen = get(ENV, "AHZETA_LIBRARY", "")
    isempty(chosen) || return [isdir(chosen) ? joinpath(chosen, LIB) : chosen]
    checkout = normpath(@__DIR__, "..", "..", "..")
    prefixes = [joinpath(checkout, "build"), joinpath(homedir(), ".local"), "/usr/local"]
    return [joinpath(prefixes[1], "lib", LIB); LIB; joinpath.(prefixes[2:end], "lib", LIB)]
end

function __init__()
    for path in candidates()
        handle = Libdl.dlopen(path; throw_error=false)
        handle === nothing && continue
        Libdl.dlsym(handle, :ahz_version; throw_error=false) === nothing || return
    end
    error(
        "AHZeta found no libahzeta at $(join(candidates(), ", ")). Run `make` in the ahzeta " *
        "checkout, or `make install`, or set AHZETA_LIBRARY to the library's path.",
    )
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

function check(status::Int32, result=nothing)::Nothing
    status == 0 && return
    kind = status in eachindex(KINDS) ? KINDS[status] : :internal
    sentence = unsafe_string(@ccall LIB.ahz_last_error()::Cstring)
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
