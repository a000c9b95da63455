# One call's options, its progress and its interruption.

"""
    with_bound(f, arguments...; options...)

`f(arguments...)` as `(value, error)`, with `abs(value - exact) <= error`. Here `f` is any function
of this package that returns floating-point values, or a [`ZetaFunction`](@ref).

Functions that can take long share these keywords:

- `derivative = 0`: an order in s or t, or one with its argument, as in `(z = 2,)`.
- `threads = 0`: at most this many; 0 means all cores.
- `tolerance = 0`: an absolute error that the result must meet.
- `correct_rounding = false`: make each part of the result the nearest to the exact value.
- `strict = true`: if `false`, a pole or an overflow gives an infinity and a point with no value
  `NaN`, in both parts of a complex result, where they would throw. In an array only those elements
  are marked. A bad option, step or count still throws.
- `method = :auto`: or `:euler_maclaurin`, `:riemann_siegel`, `:reflection`, or a `CoefficientSet`.
- `progress = nothing`: a function of the fraction done, called about ten times a second. If it
  throws, or on Ctrl-C, the call stops and the exception goes on to the caller.

```julia
value, error = with_bound(riemann_zeta, 0.5 + 1e7im; threads = 1)
```
"""
@inline function with_bound(f, arguments...; strict::Bool=true, derivative=0, options...)
    strict && derivative === 0 && return bounded(f, arguments...; options...)
    return strict ? bounded_derivative(f, derivative, arguments...; options...) : lenient(f, arguments...; derivative, options...)
end

"A function of the catalogue needs no method of its own."
function bounded(f, arguments...; options...)
    row = row_of(f)
    return row !== nothing && fits_row(row, arguments) ? of_row(f, 0, arguments...; options...) : unsuitable(f, arguments...)
end

"Arguments that no method takes. As in Base, a missing point gives a missing value."
function unsuitable(f, arguments...)
    any(ismissing, arguments) && return (value=missing, error=missing)
    name, types = f isa Function ? nameof(f) : :ZetaFunction, join(map(typeof, arguments), ", ")
    return refuse("$name takes no arguments of the types ($types); see ?$name")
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
    unknown...,
)
    isempty(unknown) || refuse("`$(first(keys(unknown)))` is no keyword of this function; see ?with_bound")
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
