# Reference values are FLINT's.
using AHZeta
using Test

const S = 0.5 + 100im
const ZETA = complex(big"2.69261988568132409047609647", big"-0.0203860296025981617707268533")
const Z = big"2.69269705666446347499537983"
const APERY = big"1.20205690315959428539973816151144999"
const FIRST_ZERO = big"14.1347251417346937904572519835624702707842571"

encloses(result, exact, limit=1e-11) = abs(result.value - exact) <= result.error < limit
element(results, k) = map(array -> array[k], results)

function failure(call)
    try
        call()
    catch thrown
        return thrown
    end
end

fails(call, kind, words) = (e = failure(call); e.kind == kind && occursin(words, e.msg))

function in_new_julia(code, variables...)
    project = dirname(@__DIR__)
    command = `$(Base.julia_cmd()) --startup-file=no --project=$project -e $code`
    output = IOBuffer()
    withenv(() -> run(pipeline(ignorestatus(command); stdout=output, stderr=output)), variables...)
    return String(take!(output))
end

@testset "AHZeta" begin
    @testset "results follow the argument's type" begin
        for (s, T) in (
            (3, Float64), (3.0f0, Float32), (Float16(3), Float16), (3 // 1, Float64),
            (big(3), BigFloat), (big(3.0), BigFloat), (3 + 0im, ComplexF64),
            (3.0f0 + 0im, ComplexF32), (big(3.0) + 0im, Complex{BigFloat}),
        )
            @test riemann_zeta(s) isa T
            @test abs(riemann_zeta(s) - APERY) <= max(with_bound(riemann_zeta, s).error, 1e-35)
            @test riemann_zeta([s, s]) == fill(riemann_zeta(s), 2)
            @test eltype(riemann_zeta([s])) == T
        end
        @test @inferred(riemann_zeta(S)) isa ComplexF64
        @test @inferred(riemann_zeta(2)) isa Float64
        @test encloses(with_bound(riemann_zeta, S), ZETA)
        @test riemann_zeta(Inf) === 1.0 && riemann_zeta(-2) === 0.0
        @test riemann_zeta(π) == Float64(riemann_zeta(big(π)))
    end

    @testset "arguments are exact" begin
        s = 1 // 2 + (10^10 + 1 // 3)im
        @test riemann_zeta(s) == ComplexF64(riemann_zeta(big(s))) != riemann_zeta(ComplexF64(s))
        @test abs(riemann_zeta(big(S)) - ZETA) < 1e-26
        @test riemann_zeta(big(conj(S))) == conj(riemann_zeta(big(S)))
        @test riemann_zeta(big(-1.0)) == -1 / big(12.0)
        @test iszero(riemann_zeta(big(-2.0))) && riemann_zeta(big(0.0)) == -0.5
        setprecision(2000) do
            @test precision(riemann_zeta(big(2.0))) == 2000
            @test abs(riemann_zeta(big(2.0)) - big(π)^2 / 6) <= 4eps(BigFloat)
        end
        down, up = (setrounding(() -> riemann_zeta(big(3)), BigFloat, r) for r in (RoundDown, RoundUp))
        @test nextfloat(down) == up
    end

    @testset "arrays and grids" begin
        points = [S 2; 3 conj(S)]
        @test riemann_zeta(points) == riemann_zeta.(points)
        @test riemann_zeta(view(points, 1, :)) == riemann_zeta.(points[1, :])
        @test riemann_zeta(2:4) == riemann_zeta.(2:4) && isempty(riemann_zeta(Float64[]))
        @test encloses(element(with_bound(zeta_grid, S - im, 0.25, 5), 5), ZETA)
        @test encloses(element(with_bound(hardy_z_grid, 101, -1, 2), 2), Z)
    end

    @testset "the critical line" begin
        @test encloses(with_bound(hardy_z, 100), Z) && hardy_z([100.0]) == [hardy_z(100)]
        @test abs(hardy_z(big(100)) - Z) < 1e-26
        @test siegel_theta(100) ≈ 87.9721652317872196 rtol = 1e-15
        @test gram_point(0) ≈ 17.8455995404108608 rtol = 1e-15
        @test encloses(with_bound(zeta_zero, 1), FIRST_ZERO)
        @test abs(zeta_zero(BigFloat, 1) - FIRST_ZERO) < 1e-42
        @test zeta_zeros(999:1000)[2] ≈ 1419.42248094599568647 atol = 1e-12
        @test count_zeta_zeros(100) == 29
        @test count_zeta_zeros.(FIRST_ZERO .+ [-1e-41, 1e-41]) == [0, 1]
        @test zeta_zeros_between(20, 26).indices == 2:3
        @test zeta_zeros_between(20, 26).heights ≈ [21.022039638771555, 25.010857580145689]
        @test isempty(zeta_zeros_between(0, 14).heights)
    end

    @testset "sets" begin
        six, eta = CoefficientSet(6), CoefficientSet(2; max_order=true)
        @test six.a == [1, -5, 5, -1] && six.a isa Vector{BigInt} && eta.b == [1, -1]
        @test (six.m, six.order, six.half_plane, six.kernel_dimension) == (6, 4, -3, 1)
        @test six.divisors == [1, 2, 3, 6] && deepcopy(six) == CoefficientSet(6, six.a)
        @test CoefficientSet(24; basis=2) == CoefficientSet(24)
        @test CoefficientSet(2, Any[1 // 2, " −1 "]).a == CoefficientSet(2, [0.5, -1]).a == [1 // 2, -1]
        @test maximum(CoefficientSet(60; max_order=true).a) > typemax(Int64)
        @test iszero(coefficient_matrix(six, :A) * six.a)
        @test coefficient_matrix(CoefficientSet(24), :A_echelon)[2, 6] == -91 // 4
        @test size(coefficient_matrix(eta, :A_kernel)) == (0, 2)
        @test repr(six) == "CoefficientSet(6, [1, -5, 5, -1])"
        @test occursin("5/2^s", repr("text/plain", six))
        @test occursin(r"^\$\$.*\\zeta.*\$\$$"s, repr("text/latex", six))

        @test encloses(with_bound(series_zeta, six, S), ZETA) && six(S) == series_zeta(six, S)
        @test abs(six(big(3)) - APERY) < 1e-34
        @test eta(2, 1) ≈ 1.5 && eta(big(2), 1) == 1.5
        @test series_denominator.(eta, [2, 3]) ≈ [0.5, 0.75] && series_denominator(eta, big(2)) == 0.5
        @test min_blocks(CoefficientSet(24), 0.5 + 1e4im, 1e-3) == (first=438, settled=464)
        miss = abs(six(S, 300) - ZETA)
        @test truncation_errors(six, S, 100:200:300)[2] ≈ miss atol = 1e-13
        @test error_estimates(six, S, 300).sharp ≈ miss rtol = 0.01
        @test paper_growth_factor(six, 128) ≈ 4
        @test error_steps(six, 12π) ≈ [1, 2, 3, 6]
    end

    @testset "options" begin
        @test riemann_zeta(S; correct_rounding=true) == ComplexF64(ZETA)
        @test with_bound(riemann_zeta, S; tolerance=1e-15, threads=1).error <= 1e-15
        @test with_bound(riemann_zeta, S; method=:riemann_siegel).error > 1e-9
        @test fails(() -> riemann_zeta(-4.5; method=CoefficientSet(6)), :outside_half_plane, "-4.5")
    end

    @testset "failures" begin
        @test sprint(showerror, failure(() -> riemann_zeta(1))) ==
            "ZetaError: s = 1 is the pole of zeta; move s away from 1"
        @test fails(() -> riemann_zeta(big(1)), :pole, "s = 1")
        @test fails(() -> riemann_zeta(NaN), :invalid_argument, "finite")
        @test fails(() -> riemann_zeta(big(NaN)), :invalid_argument, "NaN")
        @test fails(() -> riemann_zeta(-101.0f0), :overflow, "Float32")
        @test fails(() -> riemann_zeta(-1000 // 3), :overflow, "BigFloat")
        @test fails(() -> riemann_zeta(2; method=:fast), :invalid_argument, ":fast")
        @test fails(() -> riemann_zeta(2; threads=-1), :invalid_argument, "threads = -1")
        @test fails(() -> zeta_fine(S, 1 // 3), :invalid_argument, "Float64(s_low)")
        @test fails(() -> zeta_grid(S, 1, -2), :invalid_argument, "negative")
        @test fails(() -> zeta_zero(0), :invalid_argument, "index 0")
        @test fails(() -> count_zeta_zeros(1e24), :limit, "2e23")
        @test fails(() -> CoefficientSet(49), :no_series, "49")
        @test fails(() -> CoefficientSet(2, ["1,5", "3"]), :invalid_argument, "comma")
        @test failure(() -> riemann_zeta(S; tolerance=1e-30)).result.value == ComplexF64(ZETA)
        batch = failure(() -> riemann_zeta([1, S])).result
        @test isnan(batch.value[1]) && encloses(element(batch, 2), ZETA)
    end

    @testset "progress and interruption" begin
        seen = Float64[]
        stop = done -> (GC.gc(false); length(push!(seen, done)) == 3 && throw(:enough))
        @test failure(() -> CoefficientSet(6)(0.5 + 1e12im; progress=stop)) === :enough
        @test length(seen) == 3 && issorted(seen)
        @test in_new_julia("""
            using AHZeta
            Base.exit_on_sigint(false)
            set = CoefficientSet(6)
            set(2.0)
            run(`sh -c "sleep 1; kill -INT \$(getpid())"`; wait=false)
            try set(0.5 + 1e12im) catch thrown print(typeof(thrown)) end
            print(" ", riemann_zeta(0))
            """) == "InterruptException -0.5"
    end

    @testset "another thread collects garbage during a long call" begin
        @test in_new_julia("""
            using AHZeta
            collections = Threads.Atomic{Int}(0)
            collect_often() = for _ in 1:20
                GC.gc(false)
                collections[] += 1
            end
            started = Ref(false)
            function watch(done)
                started[] || (started[] = true; Threads.@spawn collect_often())
                collections[] == 20 && throw(:collected)
            end
            try CoefficientSet(6)(0.5 + 1e12im; progress=watch) catch thrown print(thrown) end
            """, "JULIA_NUM_THREADS" => "2") == "collected"
    end

    include("family.jl")
    include("curves.jl")
    include("habits.jl")

    @testset "loading" begin
        @test isempty(intersect(names(AHZeta), [names(Base); :zeta; :eta]))
        @test all(name -> haskey(Docs.meta(AHZeta), Docs.Binding(AHZeta, name)), names(AHZeta))
        broken = cp(@__FILE__, joinpath(mktempdir(), "broken.so"))
        complaint = in_new_julia("using AHZeta", "AHZETA_LIBRARY" => broken)
        @test occursin("Run `make`", complaint) && occursin("invalid ELF header", complaint)
        mktempdir() do folder
            cp(realpath(AHZeta.Libdl.dlpath(AHZeta.LIB)), joinpath(folder, "renamed.so"))
            code = "using AHZeta; riemann_zeta(2); print(AHZeta.Libdl.dlpath(AHZeta.LIB))"
            path = joinpath(folder, "renamed.so")
            @test in_new_julia(code, "AHZETA_LIBRARY" => path) == path
        end
    end
end

@testset "every exported name is defined" begin
    @test all(name -> isdefined(AHZeta, name), names(AHZeta))
end
