(* A tour of the paclet. After `make paclet`: wolframscript -file examples/mathematica/tour.wl *)

PacletDirectoryLoad["build/AHZeta"];
Needs["AHZeta`"];

Print["zeta(1/2 + 10^7 I) and its bound: ", AHZeta[0.5 + 10.^7 I, "ErrorBound" -> True]];
Print["zeta(3) = ", N[AHZeta[3], 50]];
Print["Zeros from the millionth: ", AHZeros[10^6, 3]];

set = AHCoefficientSet[6];
blocks = AHMinBlocks[set, 1/2 + 10^4 I, 10^-5]["Settled"];
Print[set["Formula"]];
Print["For five places at t = 10^4 it needs ", blocks, " blocks: ", set[0.5 + 10.^4 I, blocks]];
