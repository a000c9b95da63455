# Curves, fields and given data. Reference values are PARI's.

@testset "curves, fields and data" begin
    curve = ZetaFunction(:elliptic, [0, 0, 0, -16, 16])
    finalize(curve)
    @test (minimal_model(curve), conductor(curve), root_number(curve)) == ([0, 0, 1, -1, 0], 37, -1)
    @test dirichlet_zeros(1, curve)[1] ≈ 5.0031700140066587
    @test abs(ZetaFunction(:hardy, curve)(5.0031700140066587)) < 1e-12
    given = ZetaFunction(:l, l_coefficients(curve, 500); conductor=37, shifts=[0, 1], k=2, accuracy=1e-10)
    found = central(given)
    @test found.order == 1 && abs(found.leading - 0.3059997738340523) <= found.error
    @test 1e-11 < found.error < found.radius * 1e3 < 1
    @test ZetaFunction(:dedekind, [-1, -1, 0, 1])(0.5) ≈ -0.25415473481348926
    @test_throws ZetaError ZetaFunction(:elliptic, [-1, 0])
    @test_throws ZetaError ZetaFunction(:dedekind, [im, 1])
    @test_throws ZetaError l_coefficients(given, 3)
end
