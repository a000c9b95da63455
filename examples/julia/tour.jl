# A tour of the Julia package: julia --project=bindings/julia examples/julia/tour.jl
using AHZeta

value, bound = with_bound(riemann_zeta, 0.5 + 1e7im)
println("ζ(1/2 + 1e7 i) = $value ± $bound")
println("ζ(3) = ", riemann_zeta(big(3)))
println("ζ at 2, 3, 4 = ", riemann_zeta(2:4))
println("Zeros from the millionth: ", zeta_zeros(10^6:10^6+2))

set = CoefficientSet(6)
display(set)
blocks = min_blocks(set, 0.5 + 1e4im, 1e-5).settled
println("\nFor five places at t = 1e4 it needs $blocks blocks: ", set(0.5 + 1e4im, blocks))
