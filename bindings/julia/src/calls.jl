# One call's options, its progress and its interruption.

"""
    with_bound(f, arguments...; options...)

`f(arguments...)` as `(value, error)`, with `abs(value - exact) <= error`. Here `f` is any function
of this package that returns floating-point values, or a [`ZetaFunction`](@ref).

Functions that can take long share these keywords:

- `threads = 0`: at most this many; 0 means all cores.
- `tolerance = 0`: an absolute error that the result must meet.
- `correct_rounding = false`: make each part of the result the nearest to the exact value.
- `strict = true`: if `false`, a pole or an overflow gives `Inf` and a point with no value `NaN`,
  where they would throw. This is for functions of a point or of an array of points.
- `method = :auto`: or `:euler_maclaurin`, `:riemann_siegel`, `:reflection`, or a `CoefficientSet`.
- `progress = nothing`: a function of the fraction done, called about ten times a second. If it
  throws, or on Ctrl-C, the call stops and the exception goes on to the caller.

```julia
value, error = with_bound(riemann_zeta, 0.5 + 1e7im; threads = 1)
```
"""
@inline function with_bound(f, arguments...; strict::Bool=true, options...)
    return strict ? bounded(f, arguments...; options...) : lenient(f, arguments...; options...)
end

function lenient(f, arguments...; options...)
    try
        return bounded(f, arguments...; options...)
    catch failure
        failure isa ZetaError && failure.kind in POINT_FAILURES || rethrow()
        # Bad options throw here.
        perform(_ -> Int32(0); options...)
        return stand_in(failure, f, arguments...; options...)
    end
end

const POINT_FAILURES =
    (:pole, :overflow, :invalid_argument, :limit, :outside_half_plane, :zero_denominator)

"What a failed call gives if it is not strict. A set among the arguments is no point."
function stand_in(failure::ZetaError, f, arguments...; options...)
    points = map(x -> x isa Union{Number,AbstractArray} ? x : false, arguments)
    T = result_type(f, map(x -> zero(x isa AbstractArray ? eltype(x) : x), points)...)
    each(x...) = lenient(f, x...; options...)
    any(x -> x isa AbstractArray, points) && return unzip(T, each.(arguments...))
    value = failure.kind in (:pole, :overflow) ? Inf : NaN
    if failure.kind == :overflow && failure.result !== nothing
        value = failure.result.value
    end
    return (value=convert(T, T <: Real ? real(value) : value)::T, error=bound_type(T)(abs(value)))
end

mutable struct Watch
    progress::Any
    thrown::Union{Some,Nothing}
end

# Interrupts are held off during a call and let through only here, where they are caught, so that
# no exception unwinds the library's frames.
function report(done::Float64, watch::Watch)::Int32
    try
        reenable_sigint() do
            watch.progress === nothing || watch.progress(done)
        end
        return 0
    catch thrown
        watch.thrown = Some(thrown)
        return 1
    end
end

# In the order of the AHZ_METHOD_ constants; the series comes next.
const METHODS = (:auto, :euler_maclaurin, :riemann_siegel, :reflection)

function set_method(options::Handle, method::Union{Symbol,CoefficientSet})::Nothing
    code = method isa CoefficientSet ? length(METHODS) + 1 : findfirst(==(method), METHODS)
    code === nothing && refuse(":$method names no method; pass one of $METHODS or a set")
    set = method isa CoefficientSet ? method : C_NULL
    check(@ccall LIB.ahz_options_set_method(options::Handle, (code - 1)::Int32, set::Handle)::Int32)
end

"Runs `call(options)`, which returns a status, and then returns `result()` or throws."
function perform(
    call,
    result=() -> nothing;
    threads::Integer=0,
    tolerance::Real=0,
    correct_rounding::Bool=false,
    method::Union{Symbol,CoefficientSet}=:auto,
    progress=nothing,
)
    watch, callback = Watch(progress, nothing), @cfunction(report, Int32, (Float64, Ref{Watch}))
    count = whole(UInt32, "threads", threads)
    o = output(out -> (@ccall LIB.ahz_options_new(out::Ref{Handle})::Int32), Handle)
    try
        check(@ccall LIB.ahz_options_set_threads(o::Handle, count::UInt32)::Int32)
        check(@ccall LIB.ahz_options_set_tolerance(o::Handle, tolerance::Float64)::Int32)
        check(@ccall LIB.ahz_options_set_correct_rounding(o::Handle, correct_rounding::Bool)::Int32)
        check(@ccall LIB.ahz_options_set_progress(o::Handle, callback::Handle, watch::Any)::Int32)
        set_method(o, method)
        status = GC.@preserve watch disable_sigint(() -> call(o))
        watch.thrown === nothing || throw(something(watch.thrown))
        left = result()
        check(status, left)
        return left
    finally
        @ccall LIB.ahz_options_free(o::Handle)::Cvoid
    end
end

struct Result
    value::ComplexF64
    error::Float64
end

"For `call(options, result)`."
function complex_call(call; options...)
    out = Ref(Result(NaN, NaN))
    return perform(o -> call(o, out), () -> (value=out[].value, error=out[].error); options...)
end

"For `call(options, value, error)`."
function real_call(call; options...)
    value, error = Ref(NaN), Ref(NaN)
    return perform(o -> call(o, value, error), () -> (value=value[], error=error[]); options...)
end

"For `call(options, values, errors)`."
function array_call(call, ::Type{T}, size::Integer...; options...) where {T}
    all(>=(0), size) || refuse("the length $(size[1]) is negative")
    values, errors = Array{T}(undef, size), Array{Float64}(undef, size)
    return perform(o -> call(o, values, errors), () -> (value=values, error=errors); options...)
end
