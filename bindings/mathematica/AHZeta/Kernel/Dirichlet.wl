(* Dirichlet L-functions on the critical line, and in families. *)

characterQ[chi_] := MatchQ[chi, {_Integer, _Integer} | _Integer | AHEllipticCurve[{__?NumberQ}] | AHNumberField[{__?NumberQ}] |
    AHLData[{__?NumberQ}, _Integer, {__?NumberQ}, _Integer, ___Rule]];

Scan[(Options[#] = $options) &, {AHDirichletZGrid, AHDirichletZeros, AHDirichletZerosBetween, AHDirichletLAll, AHKroneckerLAll, AHDirichletZerosAll}];
Options[AHDirichletCountZeros] = Options[AHDirichletVerifyZeros] = {"Threads" -> Automatic};
Options[AHDirichletZeroHeight] = Append[$options, WorkingPrecision -> MachinePrecision];

AHDirichletZGrid[chi_?characterQ, t0_?NumericQ, dt_?NumericQ, n_Integer, given___?OptionQ] := guarded[
    With[{text = realText[If[NumberQ[#], #, unrounded[#]]] &},
        array[AHDirichletZGrid, {given}, "ahzw_exact_hardy_z_grid", lText[chi], text[t0], text[dt], n]]];

AHDirichletZeros[chi_?characterQ, first_Integer, n_Integer, given___?OptionQ] := guarded[
    With[{rules = settings[AHDirichletZeros, {given}]}, presented[rules, withOwnDigits[fineZeros[chi, first, n, rules]]]]];

AHDirichletZerosBetween[chi_?characterQ, low_?NumericQ, high_?NumericQ, given___?OptionQ] := guarded[
    AHDirichletZeros[chi, Sequence @@ between[chi, low, high, settings[AHDirichletZerosBetween, {given}]], given]];

AHDirichletCountZeros[chi_?characterQ, t_List, given___?OptionQ] := AHDirichletCountZeros[chi, #, given] & /@ t;

AHDirichletZeroHeight[chi_?characterQ, n_Integer, given___?OptionQ] := guarded[
    With[{rules = eagerSettings[AHDirichletZeroHeight, n, {given}], job = lTask["zero of ", chi, n]},
        presented[rules, If[NumberQ[setting[rules, WorkingPrecision]],
            pointValue[job, 0, rules], N[# + {0, First[#] $MachineEpsilon}] &[toDigits[job, 0, 20, rules]]]]]];

AHDirichletCountZeros[chi_?characterQ, t_?NumericQ, given___?OptionQ] :=
    guarded[zeroCount[chi, t, settings[AHDirichletCountZeros, {given}]]];

AHDirichletVerifyZeros[chi_?characterQ, first_Integer, n_Integer, given___?OptionQ] :=
    guarded[verified[chi, first, n, settings[AHDirichletVerifyZeros, {given}]]];

(* The library's entries count from 0. Of those that name a character, only the pole has a negative bound. *)
AHDirichletLAll[q_Integer, s_?NumericQ, given___?OptionQ] := AHDirichletLAll[q, s, 0, given];
AHDirichletLAll[q_Integer, s_?NumericQ, order_Integer, given___?OptionQ] := guarded[With[{rules = settings[AHDirichletLAll, {given}]},
    With[{pairs = Transpose[call["ahzw_dirichlet_all", unrounded[s], machineInteger[q], machineInteger[order], encoded[rules]]]},
        Association @@ (labelled[#, pairs[[Mod[#, q] + 1]], rules] & /@ Select[Range[q], GCD[#, q] == 1 &])]]];

labelled[label_, pair_, rules_] := label -> presented[rules, If[Re[Last[pair]] < 0, {ComplexInfinity, Infinity}, pair]];

AHDirichletCharacters[q_Integer] := guarded[
    (call["ahzw_character", machineInteger[q], 1]; {q, #} & /@ Select[Range[q], GCD[#, q] == 1 &])];

AHFundamentalDiscriminants[low_Integer, high_Integer] :=
    guarded[ToExpression[call["ahzw_discriminants", machineInteger[low], machineInteger[high]]]];

AHKroneckerLAll[d : {___Integer}, s_?NumericQ, given___?OptionQ] := guarded[With[{rules = settings[AHKroneckerLAll, {given}]},
    presented[rules, If[d === {}, {{}, {}},
        call["ahzw_kronecker_batch", unrounded[s], StringRiffle[ToString /@ d, "\n"], encoded[rules]]]]]];

AHDirichletZerosAll[family : {___?characterQ}, first_Integer, n_Integer, given___?OptionQ] := guarded[
    With[{rules = settings[AHDirichletZerosAll, {given}], count = n Length[family]},
        presented[rules, If[count === 0, Table[{} & /@ family, {2}], Partition[#, n] & /@ withOwnDigits[
            summed[count, "ahzw_zeros_fine", StringRiffle[lText /@ family, ";"], machineInteger[first], machineInteger[n], encoded[rules]]]]]]];
