# What a scalar call costs over the bare C call.
using AHZeta

function bare(s::Float64)
    value = Ref(NaN)
    @ccall AHZeta.LIB.ahz_zeta_real(s::Float64, C_NULL::Ptr{Cvoid}, value::Ref{Float64}, C_NULL::Ptr{Float64})::Int32
    return value[]
end

nanoseconds(f, points) = minimum(@elapsed(sum(f, points)) for _ in 1:20) / length(points) * 1e9
points = collect(range(1.5, 9; length=100_000))
println("Julia: ", round(nanoseconds(riemann_zeta, points) - nanoseconds(bare, points); digits=1), " ns over C")
