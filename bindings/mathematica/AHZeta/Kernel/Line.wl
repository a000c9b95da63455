(* Grids, theta, Gram points and zeros. *)

Scan[(Options[#] = $options) &, {AHZetaGrid, AHHardyZGrid, AHTheta, AHZeros, AHZerosBetween}];
Options[AHGramPoint] = {"ErrorBound" -> False};
Options[AHCountZeros] = {"Threads" -> Automatic};
Options[AHZeroHeight] = Append[$options, WorkingPrecision -> MachinePrecision];
SetAttributes[{AHTheta, AHGramPoint, AHZeroHeight, AHCountZeros}, Listable];

(* An empty tensor never crosses the link. *)
array[f_, given_, name_, arguments___, n_] := With[{rules = settings[f, given]},
    presented[rules, If[n === 0, {{}, {}}, call[name, arguments, machineInteger[n], encoded[rules]]]]];

AHZetaGrid[s0_?NumericQ, dt_?NumericQ, n_Integer, given___?OptionQ] :=
    guarded[array[AHZetaGrid, {given}, "ahzw_zeta_grid", unrounded[s0], machineReal[unrounded[dt]], n]];

AHHardyZGrid[t0_?NumericQ, dt_?NumericQ, n_Integer, given___?OptionQ] :=
    guarded[array[AHHardyZGrid, {given}, "ahzw_hardy_z_grid", machineReal[unrounded[t0]], machineReal[unrounded[dt]], n]];

AHTheta[t_?NumericQ, given___?OptionQ] := guarded[With[{rules = settings[AHTheta, {given}]},
    presented[rules, inMachinePrecision[taskOf[AHTheta], machineReal[unrounded[t]], rules]]]];

AHGramPoint[n_Integer, given___?OptionQ] :=
    guarded[presented[settings[AHGramPoint, {given}], Flatten[call["ahzw_gram_point", machineInteger[n]]]]];

AHZeros[first_Integer, n_Integer, given___?OptionQ] :=
    guarded[array[AHZeros, {given}, "ahzw_zeros", machineInteger[first], n]];

AHZeroHeight[n_Integer, given___?OptionQ] := guarded[With[{rules = settings[AHZeroHeight, {given}]},
    presented[rules, If[setting[rules, WorkingPrecision] === MachinePrecision,
        Flatten[call["ahzw_zeros", machineInteger[n], 1, encoded[rules]]],
        pointValue[{"Zero", None, n}, 0, rules]]]]];

(* Whether zero number n lies below t, from as many digits as that takes. *)
belowQ[n_, t_, digits_, rules_] := With[{zero = exact[toDigits[{"Zero", None, n}, 0, digits, rules]]},
    With[{gap = exact[If[NumberQ[t], t, N[t, digits + $guardDigits]]] - zero[[1]]},
        If[Abs[gap] > 2 zero[[2]], gap > 0, belowQ[n, t, 2 digits, rules]]]];

(* Zeros between the machine numbers on either side of t are compared with it one by one. *)
zeroCount[t_, rules_] := With[{x = machineReal[t], at = call["ahzw_count_zeros", #, encoded[rules]] &},
    If[exact[x] === exact[t], at[x],
        With[{low = at[x (1 - 2 $MachineEpsilon)], high = at[x (1 + 2 $MachineEpsilon)]},
            low + Length[Select[Range[low + 1, high], belowQ[#, t, 40, rules] &]]]]];

AHCountZeros[t_?NumericQ, given___?OptionQ] := guarded[zeroCount[t, settings[AHCountZeros, {given}]]];

AHZerosBetween[low_?NumericQ, high_?NumericQ, given___?OptionQ] := guarded[
    With[{counts = zeroCount[#, settings[AHZerosBetween, {given}]] & /@ {low, high}},
        If[low > high, refuse[low, "is above the upper end; swap them"]];
        AHZeros[counts[[1]] + 1, counts[[2]] - counts[[1]], given]]];
