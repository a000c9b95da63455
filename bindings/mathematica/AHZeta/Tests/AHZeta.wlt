(* After PacletDirectoryLoad["build/AHZeta"], run TestReport on this file. Reference values are FLINT's. *)

Needs["AHZeta`"];

s = 0.5 + 100. I;
zeta = 2.69261988568132409047609647`27 - 0.0203860296025981617707268533`27 I;
z = 2.69269705666446347499537983`27;
apery = 1.20205690315959428539973816151144999`36;
firstZero = 141347251417346937904572519835624702707842571/10^43;
near[x_, y_, distance_ : 10^-13] := Max[Abs[SetPrecision[x, Infinity] - SetPrecision[y, Infinity]]] < distance;
SetAttributes[failed, HoldFirst];
failed[call_, words_] := With[{result = Quiet[call]},
    If[Head[result] === Failure && !StringFreeQ[First[result[[2]]["MessageParameters"]], words], result[[1]], result]];
six = AHCoefficientSet[6];
eta = AHCoefficientSet[2, "MaxOrder"];

VerificationTest[near[AHZeta[s], zeta] && MachineNumberQ[AHZeta[s]], True, TestID -> "machine precision"]
VerificationTest[Head[AHZeta[3.]], Real, TestID -> "a real argument gives a real"]
VerificationTest[With[{pair = AHZeta[s, "ErrorBound" -> True]}, near[pair[[1]], zeta, pair[[2]]] && pair[[2]] < 10^-12], True, TestID -> "bound"]
VerificationTest[{Round[Precision[AHZeta[3`30]]], near[AHZeta[3`30], apery, 10^-29]}, {30, True}, TestID -> "precision follows the input"]
VerificationTest[Head /@ {AHZeta[3], AHZeta[x], N[AHZeta[x]]}, {AHZeta, AHZeta, AHZeta}, TestID -> "exact and symbolic input waits"]
VerificationTest[near[N[AHZeta[1/2 + 100 I], 30], zeta, 10^-25], True, TestID -> "N to digits"]
VerificationTest[MachineNumberQ[N[AHZeta[3]]] && near[N[AHZeta[3]], apery, 10^-15], True, TestID -> "N to machine precision"]
VerificationTest[near[AHZeta[-1, WorkingPrecision -> 50], -1/12, 10^-50], True, TestID -> "WorkingPrecision"]
VerificationTest[near[N[AHZeta[Pi], 20], AHZeta[N[Pi]]], True, TestID -> "a constant as the argument"]
VerificationTest[near[2^200 Im[AHZeta[200 + I, WorkingPrecision -> 20]], N[-Sin[Log[2]]]], True, TestID -> "a tiny part keeps its digits"]
VerificationTest[AHZeta[-2`20], 0, TestID -> "a trivial zero is exact"]

VerificationTest[near[AHZeta[{{s, 3.}, {3., s}}], {{zeta, apery}, {apery, zeta}}], True, TestID -> "arrays keep their shape"]
VerificationTest[Head /@ Quiet[AHZeta[{3., 1., -301., 2.}]], {Real, Failure, Real, Real}, TestID -> "an array's elements fail alone"]
VerificationTest[Head /@ Quiet[AHZeta[{0., 2.}, Tolerance -> 10^-30]], {Real, Failure}, TestID -> "a missed tolerance in an array"]
VerificationTest[Dimensions[AHZeta[{2., 3., 4.}, "ErrorBound" -> True]], {3, 2}, TestID -> "bounds in an array"]
VerificationTest[MachineNumberQ /@ AHZeta[{3., 3`30}], {True, False}, TestID -> "a mixed list"]
VerificationTest[AHZeta[{}] === AHZetaGrid[s, 1, 0] === AHZerosBetween[0, 14] === {}, True, TestID -> "empty lists"]
VerificationTest[near[Last[AHZetaGrid[s - I, 1/4, 5]], zeta] && near[Last[AHHardyZGrid[101, -1, 2]], z], True, TestID -> "grids"]

VerificationTest[near[AHHardyZ[{100., 100`20}], {z, z}], True, TestID -> "Z"]
VerificationTest[near[{AHTheta[100], AHGramPoint[0]}, {87.9721652317872196, 17.8455995404108608}], True, TestID -> "theta and Gram points"]
VerificationTest[near[AHZeroHeight[{1, 1000}], {firstZero, 1419.42248094599568647}, 10^-12], True, TestID -> "zeros by index"]
VerificationTest[near[AHZeroHeight[1, WorkingPrecision -> 40], firstZero, 10^-38], True, TestID -> "a zero to digits"]
VerificationTest[AHZerosBetween[20, 26], AHZeros[2, 2], TestID -> "zeros by height"]
VerificationTest[AHCountZeros[{100, firstZero - 10^-41, firstZero + 10^-41}], {29, 0, 1}, TestID -> "counts"]

VerificationTest[six /@ {"Period", "Divisors", "Vector", "Order", "HalfPlane", "KernelDimension"}, {6, {1, 2, 3, 6}, {1, -5, 5, -1}, 4, -3, 1}, TestID -> "a set's data"]
VerificationTest[Head[six[#]] & /@ six["Properties"] // Union, {Integer, List, String}, TestID -> "every property"]
VerificationTest[{six["MatrixA"] . six["Vector"], AHCoefficientSet[24]["EchelonA"][[2, 6]]}, {{0, 0, 0, 0}, -91/4}, TestID -> "matrices"]
VerificationTest[AHCoefficientSet[24, "Basis", 2]["Vector"], {56, -407, 792, -517, 77, 0, -1, 0}, TestID -> "a basis vector"]
VerificationTest[AHCoefficientSet[2, {1/2, -1}]["Weights"], {1/2, -1/2}, TestID -> "a vector of one's own"]
VerificationTest[near[six[s], zeta] && near[N[six[3], 30], apery, 10^-29], True, TestID -> "the series"]
VerificationTest[near[{eta[2., 1], eta[2`20, 1], AHSeriesDenominator[eta, 2.], AHSeriesDenominator[eta, 3`20]}, {3/2, 3/2, 1/2, 3/4}], True, TestID -> "partial sums and P"]
VerificationTest[AHMinBlocks[AHCoefficientSet[24], 1/2 + 10^4 I, 10^-3] /@ {"First", "Settled"}, {438, 464}, TestID -> "blocks"]
VerificationTest[near[Last[AHTruncationErrors[six, s, {100, 399, 200}]], Abs[six[s, 300] - zeta]], True, TestID -> "truncation errors"]
VerificationTest[near[AHErrorEstimates[six, s, 300]["Sharp"] / Abs[six[s, 300] - zeta], 1, 0.01], True, TestID -> "estimates"]
VerificationTest[near[AHPaperGrowthFactor[six, 128], 4] && near[AHErrorSteps[six, 12 Pi], {1, 2, 3, 6}], True, TestID -> "growth and steps"]

VerificationTest[near[AHZeta[s, "CorrectRounding" -> True, "Threads" -> 1], N[zeta], 10^-30], True, TestID -> "correct rounding"]
VerificationTest[Last[AHZeta[s, Method -> "RiemannSiegel", "ErrorBound" -> True]] > 10^-9, True, TestID -> "a forced method"]
VerificationTest[failed[AHZeta[-4.5, Method -> six], "-4.5"], "OutsideHalfPlane", TestID -> "a set as the method"]

VerificationTest[{failed[AHZeta[1.], "s = 1 is the pole"], failed[AHZeta[1`20], "pole"]}, {"Pole", "Pole"}, TestID -> "the pole"]
VerificationTest[failed[AHCoefficientSet[49], "at least 4"], "NoSeries", TestID -> "no series"]
VerificationTest[{AHCountZeros[10^17], failed[AHCountZeros[10^24], "2e23"]}, {577829042746896155, "Limit"}, TestID -> "a limit"]
VerificationTest[
    Union[{
        failed[AHZeta[2., "Thread" -> 1], "no option"], failed[AHZeta[2., Method -> "Fast"], "no method"],
        failed[AHZeta[2., "Threads" -> -1], "threads"], failed[AHZeta[2, WorkingPrecision -> -1], "no precision"],
        failed[AHHardyZ[1. + I], "not real"], failed[AHZetaGrid[s, Pi, 2], "rounded"], failed[AHZeros[1, -1], "negative"],
        failed[AHZeros[2^70, 1], "machine integer"], failed[AHZerosBetween[2, 1], "swap"], failed[six["Size"], "no property"],
        failed[AHCoefficientSet[2, {x, 1}], "no integer"], failed[AHCoefficientSetObject[999]["Order"], "make it again"]
    }],
    {"InvalidArgument"}, TestID -> "bad arguments"]
VerificationTest[
    Union[{
        failed[AHZeta[3, "Thread" -> 1], "no option"], failed[AHZeros[1, 0, "Threads" -> "all"], "threads"],
        failed[AHZeta[{2., 3.}, "ErrorBound" -> 1], "neither"], failed[AHZeta[2`20, Tolerance -> -1], "no tolerance"],
        failed[AHZeroHeight[1, WorkingPrecision -> "high"], "no precision"], failed[AHErrorSteps[six, 1, Method -> 1], "no option"],
        failed[AHDirichletL[12, 9, 2.], "coprime"]
    }],
    {"InvalidArgument"}, TestID -> "every bad option is caught"]
VerificationTest[Catch[Block[{Message = (Throw[#2] &)}, AHZeta[1.]]], "s = 1 is the pole of zeta; move s away from 1", TestID -> "a failure issues a message"]

VerificationTest[near[N[AHZeta[1 + E^-120], 20] / N[E^120, 30], 1, 10^-18], True, TestID -> "an irrational argument is refined"]
VerificationTest[N[AHZeta[1/2 + 10^12 I]], AHZeta[0.5 + 10.^12 I], TestID -> "N takes the quick path where it can"]
VerificationTest[{NumericQ[AHZeta[3]], NumericQ[AHXi[x]]}, {True, False}, TestID -> "numeric functions"]
VerificationTest[near[N[AHZeroHeight[1], 40], firstZero, 10^-37] && MachineNumberQ[AHZeroHeight[1]], True, TestID -> "N of a zero"]
VerificationTest[near[AHTheta[AHGramPoint[0, WorkingPrecision -> 30]], 0, 10^-27], True, TestID -> "theta and Gram points to digits"]
VerificationTest[near[{AHZeta'[0.], Derivative[1, 0][AHHurwitzZeta][0., 1], AHHardyZ'[N[firstZero]]},
    {-0.91893853320467274, -0.91893853320467274, 0.793160433356506116}], True, TestID -> "derivatives"]
VerificationTest[near[N[AHZeta'[0], 30], N[-Log[2 Pi]/2, 40], 10^-29] && D[AHEta[x], x] === AHEta'[x], True, TestID -> "exact and symbolic derivatives"]
VerificationTest[near[{N[AHHurwitzZeta[3, 1/2], 30] / 7, AHHurwitzZeta[3, 1.], AHZetaMinusOne[3.] + 1, AHZetaMinusPole[3.] + 1/2, Exp[AHLogZeta[3.]], AHEta[3.] 4/3}, apery], True, TestID -> "relatives"]
VerificationTest[near[{AHXi[1.], AHLogDerivative[0.], N[AHStieltjesGamma[1]], AHBacklundS[100.]}, {1/2, Log[2. Pi], -0.0728158454836767249, 28 - AHTheta[100] / N[Pi]}], True, TestID -> "more relatives"]
VerificationTest[near[{AHStieltjesGamma[0, 0.5], N[AHStieltjesGamma[0, 1/2], 20], First[AHStieltjesTable[1/2, 2]]}, ConstantArray[1.96351002602142348, 3]], True, TestID -> "Stieltjes constants with a"]
VerificationTest[near[{Last[AHZetaGrid[s - I, 1/10, 11]], Last[AHHardyZGrid[999/10, 1/10, 2]], AHHardyZ'[100`20]}, {zeta, z, AHHardyZ'[100.]}], True, TestID -> "exact steps, and Z' with digits"]
VerificationTest[near[{AHDirichletL[5, 2, s], AHPeriodicSeries[AHDirichletCharacter[5, 2]["Values"], s]}, 1.35804340044196711 + 1.12846934839615685 I], True, TestID -> "L-functions"]
VerificationTest[near[AHPeriodicSeries[eta, {0., 1.}], {1/2, Log[2.]}] && AHDirichletCharacter[12, 5]["Conductor"] == 3, True, TestID -> "a set's series, and a conductor"]
VerificationTest[near[AHZerosFine[10^12, 2][[1]], 26765339564862594824214 / 10^11, 10^-6] && AHVerifyZeros[1, 1000], True, TestID -> "fine and verified zeros"]
VerificationTest[AHSettledBlocks[AHCoefficientSet[24], 1/2 + 10^4 I, 10^-3], 464, TestID -> "settled blocks"]
VerificationTest[near[{N[AHHardyZ[AHGramPoint[10^6]], 4], N[AHZeroHeight[1001] - AHZeroHeight[1000], 3]}, {1.1056, 0.994}, 10^-3], True, TestID -> "a low outer precision spoils no inner value"]
VerificationTest[Module[{d = 30}, Round[Precision /@ {N[AHZeroHeight[1], d], N[AHGramPoint[0], 2 d], N[N[AHTheta[9], d], 20]}]], {30, 60, 20}, TestID -> "digits from a variable arrive"]
VerificationTest[MachineNumberQ /@ {N[AHTheta[100.], 30], N[AHZeroHeight[1], MachinePrecision]}, {True, True}, TestID -> "a machine number stays one"]
VerificationTest[near[{AHHurwitzZeta[3., {1., 2.}], AHHurwitzZeta[{3., 3.}, {1., 2.}], N[AHHurwitzZeta[3, {1, 2}], 20]} - ConstantArray[{0, -1}, 3], apery], True, TestID -> "lists for a"]
VerificationTest[{AHZeta'[{2., 3.}], Derivative[1, 0][AHHurwitzZeta][2., {1.}]}, {{AHZeta'[2.], AHZeta'[3.]}, {Derivative[1, 0][AHHurwitzZeta][2., 1.]}}, TestID -> "lists in derivatives"]
VerificationTest[near[{Derivative[1, 1][AHHurwitzZeta][0., {1., 2.}] - {0, 1}, N[Derivative[1, 1][AHHurwitzZeta][0, {1, 2}], 20] - {0, 1}}, -0.57721566490153286], True, TestID -> "mixed derivatives"]
VerificationTest[near[N[D[AHHurwitzZeta[x, y], x, y, y] /. {x -> 0, y -> 1}, 30], N[Pi^2/6, 40], 10^-28], True, TestID -> "a mixed derivative from D"]
VerificationTest[near[Derivative[1, 0, 1][AHHurwitzLerchPhi][0., 2, 1], -1/4], True, TestID -> "a mixed derivative in two of three arguments"]
VerificationTest[{failed[Derivative[1, 1][AHHurwitzZeta][0., 0.], "a"], Head[Derivative[1, 1][AHPolyGamma][1, 2.]]}, {"Pole", Derivative[1, 1][AHPolyGamma]}, TestID -> "mixed derivatives that do not exist"]
VerificationTest[near[{AHTheta'[100.], AHTheta''[100], N[AHTheta'[100], 25]}, {1.3836444764195793532, 0.0050000416681251153439, 1.3836444764195793532}, 10^-15], True, TestID -> "theta's derivatives"]
VerificationTest[near[{N[AHZeta[Infinity]], N[AHEta[Infinity], 20], N[AHHurwitzZeta[Infinity, 2]] + 1}, 1], True, TestID -> "limits at infinity"]
VerificationTest[near[{AHZeta[-301.], Last[AHZeta[{2., -301.}]]} / (-BernoulliB[302] / 302), 1, 10^-15], True, TestID -> "an overflow gives a big number"]
VerificationTest[failed[AHZeta[2., Tolerance -> 10^-30], "WorkingPrecision"], "ToleranceNotReached", TestID -> "advice is for this language"]
VerificationTest[Catch[Block[{Message = (Throw[{##3}] &)}, #[]]] & /@ {AHZeta[1, 2] &, AHHurwitzZeta[2., "Threads" -> 1] &, AHCoefficientSet[] &},
    {{"2 arguments", "1 argument"}, {"1 argument", "2 arguments"}, {"0 arguments", "1 to 3 arguments"}}, TestID -> "a wrong count of arguments gets a message"]
VerificationTest[near[{AHDirichletZeros[{4, 3}, 1, 2][[1]], AHDirichletZeroHeight[-4, 1]}, 6.0209489046975966549, 10^-9], True, TestID -> "zeros of L"]
VerificationTest[near[AHDirichletZeroHeight[-4, 1, WorkingPrecision -> 25], 60209489046975966549/10^19, 10^-19], True, TestID -> "digits of a zero of L"]
VerificationTest[{("Closest" /. AHExtremes[1, 10^4, 2])[[1, 1]], Length["Largest" /. AHExtremes[{5, 2}, 1, 4, 9]]}, {6709, 3}, TestID -> "extremes"]
VerificationTest[{AHDirichletCountZeros[{5, 2}, 10], AHDirichletVerifyZeros[-163, 1, 50]}, {2, True}, TestID -> "counts for L"]
VerificationTest[near[{AHDirichletZ[{4, 3}, 0.], N[AHDirichletZ[-4, 0], 20], AHDirichletZGrid[-4, -1/10, 1/10, 2][[2]]}, AHKroneckerL[-4, 0.5]], True, TestID -> "Z of a character"]
VerificationTest[{near[AHDirichletLAll[5, s][2], AHDirichletL[5, 2, s]], AHDirichletLAll[4, 1][1], Keys[AHDirichletLAll[4, 1]]}, {True, ComplexInfinity, {1, 3}}, TestID -> "all characters"]
VerificationTest[{AHDirichletCharacters[4], AHDirichletCharacter[9, 8]["Primitive"], AHDirichletCharacter[9, 2]["Conjugate"], AHFundamentalDiscriminants[-4, 5]}, {{{4, 1}, {4, 3}}, {3, 2}, {9, 5}, {-4, -3, 5}}, TestID -> "lists of characters"]
VerificationTest[near[{AHDirichletLAll[4, 2, 1][3], First[AHKroneckerLAll[{-4, 5}, 1]]}, {0.0815807361165928, N[Pi] / 4}], True, TestID -> "values of families"]
VerificationTest[near[AHDirichletZerosAll[{{5, 2}, -4}, 1, 2][[2, 1]], 6.020948904697597, 10^-9] && AHDirichletZerosAll[{-4}, 1, 0] === {{}}, True, TestID -> "zeros of a family"]
VerificationTest[{failed[AHKroneckerL[20, 0.5], "not fundamental"], failed[AHDirichletLAll[10^9, 2], "limit"]}, {"InvalidArgument", "Limit"}, TestID -> "bad characters"]
VerificationTest[near[{AHPolyLog[1, 0.5], AHHurwitzLerchPhi[-1, 1., 1], AHFermiDirac[0, 0.], N[AHPolyLog[1, 1/2], 20]}, 0.693147180559945309], True, TestID -> "the polylogarithm and its kin"]
VerificationTest[near[{AHPolyLog[3, {1.}], AHHurwitzLerchPhi[{1.}, 3, 1], -AHPolyGamma[2, {1.}] / 2}, apery], True, TestID -> "their lists"]
VerificationTest[near[{AHHarmonicNumber[2.], AHHarmonicNumber[{2.}, 1][[1]], AHPolyGamma[3.] - AHPolyGamma[1.]}, 3/2], True, TestID -> "default orders"]
VerificationTest[near[{AHLogHurwitzZeta[3., 1], Derivative[1, 0][AHPolyLog][0., -1]}, {Log[N[apery]], -Log[N[Pi] / 2] / 2}], True, TestID -> "a logarithm and a derivative in the order"]
VerificationTest[Select[Names["AHZeta`*"], !StringQ[ToExpression[# <> "::usage"]] &], {}, TestID -> "usage messages"]
VerificationTest[With[{t = First[AHZerosFine[10^17, 1]]}, t > 10^16 && Abs[AHHardyZHigh[t]] + Abs[AHZetaHigh[t]] < 10^-5], True, TestID -> "a high zero"]
VerificationTest[near[AHZerosJoin[10^12, 1, AHZerosShare[10^12, 1, #, 2] & /@ {2, 1}] - 26765339564862594824214 / 10^11, {0}, 10^-6], True, TestID -> "shares of a window"]
VerificationTest[failed[AHZerosFine[10^24 + 1, 1], "1e24"], "Limit", TestID -> "an index past the limit"]
VerificationTest[near[AHDirichletZerosBetween[-4, 6, 7], {6.020948904697597}, 10^-9], True, TestID -> "zeros of L between two heights"]
VerificationTest[failed[AHGrid[AHPolyLog[x, x], {x, 0, 1, 2}], "one symbol"], "InvalidArgument", TestID -> "a grid has one variable"]
VerificationTest[With[{e = AHEllipticCurve[{0, 0, 0, -16, 16}]}, {AHMinimalModel[e], AHConductor[e], AHLCoefficients[e, 3], AHCentral[e]["Order"]}], {AHEllipticCurve[{0, 0, 1, -1, 0}], 37, {1, -2, -3}, 1}, TestID -> "a curve's data"]
VerificationTest[near[AHDirichletZeros[AHEllipticCurve[{0, 0, 1, -1, 0}], 1, 1], {5.003170014006659}, 10^-9], True, TestID -> "a curve's zeros"]
VerificationTest[near[AHL[AHNumberField[x^3 - x - 1, x], 0.5], -0.25415473481348926, 10^-12], True, TestID -> "a field"]
VerificationTest[near[AHCentral[AHLData[ConstantArray[1, 99], 1, {0}, 1, "Pole" -> True]]["Leading"], -1.4603545088095868, 10^-12], True, TestID -> "given data"]
VerificationTest[failed[AHL[AHEllipticCurve[{0, 0, 0, 0, 0}], 2.], "singular"], "InvalidArgument", TestID -> "a singular curve"]
