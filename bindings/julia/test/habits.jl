using Serialization

"A float that is a third of an integer, so that it has a denominator."
struct Thirds <: AbstractFloat
    top::Int
end
Base.decompose(x::Thirds) = (x.top, 0, 3)
Base.isfinite(::Thirds) = true

Base.@irrational beside_one 1.0 1 + exp(big(-300))

allocated(f, x) = (f(x); @allocated f(x))

@testset "objects make their handles again" begin
    for object in (CoefficientSet(24), ZetaFunction(:hurwitz, 1 // 3; order=1))
        value, buffer = object(S), IOBuffer()
        serialize(buffer, object)
        finalize(object)
        @test object(S) == deserialize(seekstart(buffer))(S) == value
    end
    mktempdir() do folder
        write(joinpath(folder, "Holder.jl"), "module Holder; using AHZeta; const SIX = CoefficientSet(6); end")
        code = "push!(LOAD_PATH, \"$folder\"); pushfirst!(DEPOT_PATH, \"$folder\"); using Holder; print(Holder.SIX.a)"
        @test endswith(in_new_julia(code), "[1, -5, 5, -1]")
    end
end

@testset "every argument is read exactly" begin
    @test CoefficientSet(2, Any[Thirds(1), Thirds(-2)]).a == [1 // 3, -2 // 3]
    @test riemann_zeta(beside_one) == Float64(exp(big(300)))
end

@testset "a tolerance holds for every type" begin
    for s in (3.0f0, 10 // 3, big(3), [3.0f0])
        @test fails(() -> riemann_zeta(s; tolerance=1e-99), :tolerance_not_reached, "tolerance")
    end
    @test fails(() -> riemann_zeta(3.0f0; tolerance=1e-12), :tolerance_not_reached, "Float32")
    @test riemann_zeta(big(0); tolerance=1e-99) == -0.5
    @test riemann_zeta(3.0f0; correct_rounding=true) === Float32(APERY)
end

@testset "calls are type-stable, and scalar ones allocate nothing" begin
    for s in (2.0, S, 2.0f0, 7 // 3, big(2)), f in (riemann_zeta, dirichlet_eta, ZetaFunction(:xi))
        @test @inferred(f([s])) == [@inferred(f(s))]
    end
    @test @inferred(hardy_z([1.0 2.0])) isa Matrix{Float64}
    @test allocated(riemann_zeta, 2.5) == allocated(riemann_zeta, S) == allocated(riemann_zeta, 2) == 0
    @test allocated(hardy_z, 9.0) == allocated(dirichlet_eta, S) == 0
end

@testset "failures can be values" begin
    points, expected = [0.0, 1.0, NaN, -301.0], [-0.5, Inf, NaN, -Inf]
    @test isequal(riemann_zeta.(points; strict=false), expected)
    @test isequal(riemann_zeta(points; strict=false), expected)
    @test riemann_zeta(big(1); strict=false) == hurwitz_zeta(2, 0; strict=false) == Inf
    @test fails(() -> riemann_zeta(1; strict=false, method=:fast), :invalid_argument, ":fast")
end

@testset "messages speak Julia" begin
    @test fails(() -> riemann_zeta([2.0, 1.0]), :pole, "element 2")
    @test fails(() -> CoefficientSet(6; basis=2), :invalid_argument, "basis = 2")
    @test fails(() -> CoefficientSet(49), :no_series, "max_order = true")
end
