(* Functions of one point, in machine or arbitrary precision. *)

(* A task is {the library's name for it, a set or None, a number of blocks or an index}. *)
taskOf[f_, set_ : None, n_ : 0] := {StringDrop[SymbolName[f], 2], set, n};

(* Pi and the like have no exact text. This many more digits outweigh any height. *)
$guardDigits = 40;

exactText[x_, digits_] := ToString[exact[If[NumberQ[x], x, N[x, digits + $guardDigits]]], InputForm];

inMachinePrecision[{name_, set_, n_}, s_, rules_] := With[
    {pair = Flatten[call["ahzw_value", name, setID[set], s, machineInteger[n], encoded[rules]]]},
    If[Im[s] == 0, Re[pair], pair]];

toDigits[{name_, set_, n_}, s_, digits_, rules_] := With[
    {parts = ToExpression[call["ahzw_digits", name, setID[set], exactText[Re[s], digits], exactText[Im[s], digits],
        machineInteger[n], machineInteger[digits], encoded[rules]]]},
    {parts[[1]] + I parts[[2]], (Abs[parts[[1]]] + Abs[parts[[2]]]) 10^(1 - digits)}];

(* {value, bound}. A number that is no machine number is never rounded to one. *)
pointValue[task_, s_, rules_] := With[
    {precision = Replace[setting[rules, WorkingPrecision], Automatic -> Precision[s]]},
    If[First[task] === "HardyZ" && Im[s] != 0, refuse[s, "is not real"]];
    Which[
        precision === MachinePrecision && MachineNumberQ[s], inMachinePrecision[task, s, rules],
        precision === MachinePrecision, N[# + {0, Abs[First[#]] $MachineEpsilon}] &[toDigits[task, s, 20, rules]],
        NumberQ[precision] && TrueQ[precision > 0], toDigits[task, s, Ceiling[precision], rules],
        True, refuse[precision, "is no precision; pass a number with digits, or WorkingPrecision"]
    ]];

(* Exact and symbolic arguments wait for N or WorkingPrecision. *)
readyQ[f_, s_, given_] := ListQ[s] || NumericQ[s] && (Precision[s] =!= Infinity || !automaticQ[f, given]);
automaticQ[f_, given_] := setting[named[{given, Options[f]}], WorkingPrecision] === Automatic;

machineArrayQ[s_] := TrueQ[Developer`PackedArrayQ[s]] && Precision[s] === MachinePrecision ||
    ArrayQ[s, _, MachineNumberQ] && FreeQ[Dimensions[s], 0];

(* One call for the whole array. An element that fails there is asked for again, for its Failure. *)
batch[s_, given_] := Module[{rules = settings[AHZeta, given], points = Flatten[s], values, bounds, tolerance, failedQ},
    {values, bounds} = call["ahzw_batch", Developer`ToPackedArray[points, Complex], encoded[rules]];
    {bounds, tolerance} = {Re[bounds], setting[rules, Tolerance]};
    failedQ = Function[bound, bound < 0 || tolerance > 0 && bound > tolerance];
    If[Max[Abs[Im[points]]] == 0, values = Re[values]];
    If[flag[rules, "ErrorBound"], values = Transpose[{values, bounds}]];
    If[failedQ[Min[bounds]] || failedQ[Max[bounds]],
        values = MapThread[If[failedQ[#3], AHZeta[#1, Sequence @@ given], #2] &, {points, values, bounds}]];
    Fold[Partition, values, Reverse[Rest[Dimensions[s]]]]];

(* The attribute Listable would unpack an array before the batch call could see it. *)
evaluate[AHZeta, {}, s_List, {}, given_] /; machineArrayQ[s] && automaticQ[AHZeta, given] := guarded[batch[s, given]];
evaluate[f_, {before___}, s_List, {after___}, {given___}] := f[before, #, after, given] & /@ s;
evaluate[f_, {before___}, s_, {after___}, given_] := guarded[With[{rules = settings[f, given]},
    presented[rules, pointValue[taskOf[f, before, after], s, rules]]]];

AHZeta[s_, given___?OptionQ] /; readyQ[AHZeta, s, {given}] := evaluate[AHZeta, {}, s, {}, {given}];
AHHardyZ[t_, given___?OptionQ] /; readyQ[AHHardyZ, t, {given}] := evaluate[AHHardyZ, {}, t, {}, {given}];
AHSeriesZeta[set_AHCoefficientSetObject, s_, given___?OptionQ] /; readyQ[AHSeriesZeta, s, {given}] :=
    evaluate[AHSeriesZeta, {set}, s, {}, {given}];
AHSeriesDenominator[set_AHCoefficientSetObject, s_, given___?OptionQ] /; readyQ[AHSeriesDenominator, s, {given}] :=
    evaluate[AHSeriesDenominator, {set}, s, {}, {given}];
AHSeriesPartial[set_AHCoefficientSetObject, s_, n_Integer, given___?OptionQ] /; readyQ[AHSeriesPartial, s, {given}] :=
    evaluate[AHSeriesPartial, {set}, s, {n}, {given}];

(* N hands over its precision and leaves the argument exact. *)
Scan[
    Function[f,
        Options[f] = Append[$options, WorkingPrecision -> Automatic];
        SetAttributes[f, NHoldAll];
        f /: N[f[arguments__], precision_] := f[arguments, WorkingPrecision -> First[Flatten[{precision}]]] /;
            FreeQ[{arguments}, WorkingPrecision] && MemberQ[{arguments}, _?NumericQ]
    ],
    {AHZeta, AHHardyZ, AHSeriesZeta, AHSeriesDenominator, AHSeriesPartial}];
