@testset "the family" begin
    χ = DirichletCharacter(5, 2)
    @test (χ(2), χ(-1), χ.conductor, χ.order, χ.is_odd) == (im, -1, 5, 4, true)
    @test χ.root_number ≈ 0.85065080835204 + 0.52573111211913im
    @test dirichlet_l(S, χ) ≈ 1.358043400441967110567 + 1.128469348396156848036im rtol = 1e-13
    @test abs(dirichlet_l(big(1), DirichletCharacter(4, 3)) - big(π) / 4) < 1e-70
    @test hurwitz_zeta(3, 0.5) ≈ 7APERY rtol = 1e-15
    @test abs(hurwitz_zeta(big(3), 1 // 2) - 7APERY) < 1e-33
    @test hurwitz_zeta([3.0, 2.0], [1.0, -9.5]) ≈ [APERY, 9.769687445030231885] rtol = 1e-14
    @test fails(() -> hurwitz_zeta(2.5, -1.25), :invalid_argument, "complex(s)")
    @test dirichlet_eta([1, 0]) ≈ [log(2), 0.5] && riemann_xi(big(1)) == 0.5
    @test zeta_minus_one(60) ≈ 8.673617380119933728e-19 ≈ log_zeta(60.0)
    @test zeta_minus_pole(1) ≈ stieltjes(0) == Float64(MathConstants.γ)
    @test zeta_log_derivative(0) ≈ log(2π) && log_zeta(0im) ≈ π * im - log(2)
    @test fails(() -> log_zeta(0.5), :invalid_argument, "not real")
    @test fails(() -> log_zeta([0.5]), :invalid_argument, "not real")
    slope = ZetaFunction(:zeta; order=1)
    @test abs(slope(big(0)) + log(2big(π)) / 2) < 1e-70
    @test zeta_derivatives(S, 2) ≈ [ZETA, slope(S)] ≈ [ZetaFunction([1])(S), zeta_grid(slope, S, 1, 1)[1]]
    @test ZetaFunction(CoefficientSet(2; max_order=true))([1.0]) ≈ [log(2)]
    @test fails(() -> ZetaFunction(:hurwitz), :invalid_argument, "takes (s, a)")
    @test hardy_z_derivatives(100, 2)[1] ≈ Z
    @test abs(siegel_theta(gram_point(BigFloat, 1)) - π) < 1e-70 && siegel_theta(1.0f0) isa Float64
    @test backlund_s(100) ≈ 28 - siegel_theta(100) / π
    fine = zeta_zeros_fine(10^12:10^12)
    @test abs(big(fine.heights[1]) + fine.corrections[1] - big"267653395648.62594824214") < 1e-9
    @test abs(hardy_z_fine(fine.heights[1], fine.corrections[1])) < 1e-7
    @test zeta_fine(S - im, im) ≈ ZETA ≈ zeta_grid(S - im, 1 // 10, 11)[11]
    @test hardy_z_grid(999 // 10, 1 // 10, 2)[2] ≈ Z
    @test hardy_z_derivative(big(100), 2) ≈ hardy_z_derivatives(100, 3)[3]
    @test abs(stieltjes(0, big(0.5)) - MathConstants.γ - 2log(big(2))) < 1e-70
    @test stieltjes_all(1 + 2im, 3)[3] ≈ stieltjes(2, 1 + 2im)
    @test verify_zeta_zeros(1:10^4) && settled_blocks(CoefficientSet(24), 0.5 + 1e4im, 1e-3) == 464
end

@testset "Dirichlet L in full" begin
    χ, l, first_zero = DirichletCharacter(4, 3), ZetaFunction(:kronecker, -4), big"6.0209489046975966549"
    @test dirichlet_zeros(2, χ)[1] ≈ first_zero ≈ dirichlet_zeros_fine(1:1, l).heights[1]
    @test abs(dirichlet_zero(BigFloat, 1, l) - first_zero) < 1e-19 && dirichlet_zero(1, χ) == Float64(first_zero)
    @test [count_dirichlet_zeros(first_zero + gap, l) for gap in (-1e-18, 1e-18)] == [0, 1]
    @test verify_dirichlet_zeros(100, χ) && abs(dirichlet_z(first_zero, χ)) < 1e-18
    @test dirichlet_z([0.0, 0.1], l) ≈ dirichlet_z_grid(0, 1 // 10, 2, χ) ≈ dirichlet_z([0, 1 // 10], χ)
    @test dirichlet_z(0.0, χ) ≈ l(0.5) && isnan(dirichlet_z(Inf, χ; strict=false))
    @test dirichlet_all(S, 5)[2] ≈ dirichlet_l(S, DirichletCharacter(5, 2)) && isnan(dirichlet_all(S, 5)[5])
    @test isinf(dirichlet_all(1, 4; strict=false)[1]) && dirichlet_all(1, 4; strict=false)[3] ≈ π / 4
    @test dirichlet_all(2, 1) ≈ [π^2 / 6] && DirichletCharacter(99999989, 99999988)(2) == -1
    @test fails(() -> dirichlet_all(2, 10^12), :limit, "modulus")
    @test fails(() -> ZetaFunction(:kronecker, 20), :invalid_argument, "not fundamental")
    @test fails(() -> ZetaFunction(:kronecker, 0.5), :invalid_argument, "whole number")
    @test fails(() -> dirichlet_zeros(1, ZetaFunction(:eta)), :invalid_argument, "no L-function")
end

@testset "the polylogarithm and its kin" begin
    @test polylog(1, 0.5) ≈ lerch_phi(-1, 1, 1) ≈ fermi_dirac(0, 0) ≈ log(2)
    @test polylog(1, [0.5, -1.0]) ≈ [log(2), -log(2)] ≈ polylog([1], [1 // 2, -1])
    @test abs(polylog(big(3), 1) - APERY) < 1e-33 && abs(lerch_phi(-1, big(1), 1 // 2) - big(π) / 2) < 1e-70
    @test polylog(2, 3 + 0im) ≈ 2.320180423313098396 - 3.451392295223202661im
    @test fails(() -> polylog(2, 3), :invalid_argument, "not real") && isinf(polylog(1, 1; strict=false))
    @test fermi_dirac(0.5, [2000.0])[1] ≈ fermi_dirac(1 // 2, big(2000)) ≈ 67283.5546724752848
    @test harmonic_number(10) ≈ 7381 / 2520 && harmonic_number([2], 2) ≈ [1.25]
    @test log_hurwitz_zeta(200, 100) ≈ log(hurwitz_zeta(big(200), 100))
    @test AHZeta.digamma([1.0])[1] ≈ AHZeta.digamma(big(1)) ≈ -MathConstants.γ
    @test AHZeta.polygamma(1, -9.5) ≈ 9.769687445030231885 && isinf(AHZeta.digamma([0.0, 1.0]; strict=false)[1])
    @test ZetaFunction(:polylog, -1; order=1)(0) ≈ -log(π / 2) / 2
end

"A number with a radius, which like Arblib's equals no number."
struct Ball <: AbstractFloat
    radius::Float64
end
Base.isfinite(::Ball) = true
Base.imag(::Ball) = 0
Base.decompose(::Ball) = (3, 0, 1)
Base.:(==)(x::Ball, y::Rational) = x.radius == 0 && y == 3

@testset "edges" begin
    @test ZetaFunction(:hurwitz, Ball(0)) == ZetaFunction(:hurwitz, 3)
    @test fails(() -> ZetaFunction(:hurwitz, Ball(0.5)), :invalid_argument, "not one number")
    @test AHZeta.digamma([0.0, -0.0, Inf]; strict=false) == [-Inf, Inf, Inf]
    @test AHZeta.polygamma(1, Inf) == fermi_dirac(0.5, -Inf) == 0 && polylog(2, -Inf; strict=false) == -Inf
    @test harmonic_number(Inf, 1.1) ≈ riemann_zeta(1.1)
    @test fails(() -> fermi_dirac(0.5, 1; derivative=1), :invalid_argument, "(x = 1,)")
end

@testset "forms of the zeros of any L-function" begin
    χ = DirichletCharacter("5.2")
    heights, corrections, _ = dirichlet_zeros_fine(1:2, χ)
    @test dirichlet_zeros_between(6, 9, χ).heights == heights
    @test count_dirichlet_zeros([6, 9], χ) == [0, 2]
    @test all(abs.(zeta_fine(ZetaFunction(:hardy, χ), heights, corrections)) .< 1e-9)
    @test dirichlet_z(1.0, χ; derivative=1) ≈ 0.3975060354798235
    @test count_zeta_zeros(1e17) == 577829042746896155
    @test abs(stieltjes_all(big(1.0), 2)[1] - MathConstants.γ) < 1e-70
    @test abs(dirichlet_all(big(2.0), 4)[3] - MathConstants.catalan) < 1e-70
end

@testset "high zeros" begin
    zeros = zeta_zeros_high(big(10)^17:big(10)^17+1)
    t = big(zeros.heights[1]) + zeros.corrections[1]
    value, error = with_bound(hardy_z_high, t)
    @test t > 1e16 && abs(value) <= error < 1e-7
    @test abs(zeta_high("2e16")) ≈ abs(hardy_z_grid(2e16, 0.5, 2)[1]) atol = 1e-7
    indices = Int128(10)^12:Int128(10)^12+2
    shares = [zeta_zeros_high_share(indices, k, 2) for k in 1:2]
    @test zeta_zeros_high_join(indices, shares).corrections ≈ zeta_zeros_fine(indices).corrections atol = 1e-9
    @test fails(() -> zeta_zeros_high_join(indices, shares[1:1]), :invalid_argument, "missing")
    @test fails(() -> zeta_zeros_high(big(10)^25:big(10)^25), :limit, "1e24")
end

@testset "families of characters" begin
    all = collect(dirichlet_characters(9))
    @test [χ.label for χ in all] == [1, 2, 4, 5, 7, 8] && conj(all[2]) == all[4]
    @test primitive_character(all[6]) == DirichletCharacter(3, 2)
    @test dirichlet_all(2, 4; order=1)[3] ≈ dirichlet_all(big(2.0), 4; order=1)[3] ≈ 0.0815807361165928
    @test fundamental_discriminants(-4:5) == [-4, -3, 5] && isempty(fundamental_discriminants(5:4))
    @test kronecker_batch(1, [-4, 5])[1] ≈ π / 4 && abs(kronecker_batch(big(1.0), [-4])[1] - big(π) / 4) < 1e-70
    @test fails(() -> kronecker_batch(1, [5, 20]), :invalid_argument, "element 2")
    @test isnan(kronecker_batch(1, [5, 20]; strict=false)[2])
    @test dirichlet_zeros(2:4, all[2:3]) ≈ hcat(dirichlet_zeros(2:4, all[2]), dirichlet_zeros(2:4, all[3]))
end
