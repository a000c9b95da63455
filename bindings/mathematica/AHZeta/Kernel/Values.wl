(* Functions of one point, in machine or arbitrary precision. *)

(* A task is {the library's name for it, a set or None, a count or an index or an order, parameters}. *)
task[name_, set_ : None, n_ : 0] := {name, set, n, {}};

(* Pi and the like have no exact text. They are rounded to `digits` digits, on the `side` 1 or -1. *)
exactText[Infinity, _, _] := "inf";
exactText[-Infinity, _, _] := "-inf";
exactText[x_, digits_, side_] := ToString[If[NumberQ[x], exact[x],
    With[{near = exact[N[x, digits + 5]]}, near + side Abs[near] 10^-digits]], InputForm];

described[{name_, _, _, parameters_}, text_] :=
    StringJoin[name, {"\n", text[Re[#]], "\n", text[Im[#]]} & /@ parameters];

inMachinePrecision[job : {_, set_, n_, _}, s_, rules_] := With[
    {pair = Flatten[call["ahzw_value", described[job, exactText[#, 0, 0] &], setID[set], s, machineInteger[n], encoded[rules]]]},
    realIfSo[s, pair]];

realIfSo[s_, pair_] := If[Im[s] == 0 && Im[First[pair]] == 0, Re[pair], pair];

digitsText[job : {_, set_, n_, _}, s_, digits_, rules_, text_] := call["ahzw_digits", described[job, text], setID[set],
    text[Re[s]], text[Im[s]], machineInteger[n], machineInteger[digits], encoded[rules]];

infiniteQ[x_] := x === Infinity || x === -Infinity;

$mostGuardDigits = 20000;

(* An argument that has to be rounded is taken from both sides, ever more closely, until the digits agree. *)
refinedText[job_, s_, digits_, rules_, guard_] := With[
    {texts = Function[side, digitsText[job, s, digits, rules, exactText[#, digits + guard, side] &]] /@ {-1, 1}},
    Which[
        SameQ @@ texts, First[texts],
        guard < $mostGuardDigits, refinedText[job, s, digits, rules, 2 guard],
        True, fail["ToleranceNotReached", "20000 more digits of the arguments leave the result open"]]];

toDigits[job_, s_, digits_, rules_] := With[
    {parts = ToExpression[If[And @@ (NumberQ[#] || infiniteQ[#] & /@ Append[Last[job], s]),
        digitsText[job, s, digits, rules, exactText[#, 0, 0] &], refinedText[job, s, digits, rules, 20]]]},
    {parts[[1]] + I parts[[2]], (Abs[parts[[1]]] + Abs[parts[[2]]]) 10^(1 - digits)}];

(* As for the kernel's own functions, a value that overflows becomes a big number. *)
orBigNumber[job_, s_, rules_] := With[{result = Catch[inMachinePrecision[job, s, rules], failureTag]},
    Which[
        Head[result] =!= Failure, result,
        result[[1]] === "Overflow", toDigits[job, s, 16, rules],
        True, Throw[result, failureTag]]];

fitsMachineQ[s_] := MachineNumberQ[s] || NumberQ[s] && MachineNumberQ[Quiet[N[s]]] && exact[N[s]] === exact[s];

(* Above t = 10^16 there are no digits. One value there is a grid of one point. *)
highQ[{name_, _, order_, _}, s_] := order === 0 && NumberQ[s] &&
    (name === "hardy_z 0" && Abs[s] > 10^16 || name === "zeta 0" && Abs[Im[s]] > 10^16);
highValue[{name_, __}, s_, rules_] := realIfSo[s,
    Flatten[call["ahzw_exact_grid", name, exactText[Re[s], 0, 0], exactText[Im[s], 0, 0], "0", 1, encoded[rules]]]];

(* {value, bound}. A number that no machine number equals is never rounded to one. *)
pointValue[job_, s_, rules_] := With[
    {precision = Replace[setting[rules, WorkingPrecision], Automatic -> precisionOf[Append[Last[job], s]]]},
    Which[
        precision === MachinePrecision && fitsMachineQ[s] && And @@ (NumberQ /@ Last[job]), orBigNumber[job, N[s], rules],
        precision === MachinePrecision && highQ[job, s], highValue[job, s, rules],
        precision === MachinePrecision, N[# + {0, Abs[First[#]] $MachineEpsilon}] &[toDigits[job, s, 20, rules]],
        NumberQ[precision] && TrueQ[precision > 0], toDigits[job, s, Ceiling[precision], rules],
        True, refuse[precision, "is no precision; pass a number with digits, or WorkingPrecision"]
    ]];

precisionOf[numbers_] := If[Or @@ (MachineNumberQ /@ numbers), MachinePrecision, Min[Append[DeleteCases[Precision /@ numbers, Infinity], Infinity]]];

(* Exact and symbolic arguments wait for N or WorkingPrecision, unless an option is bad. *)
readyQ[f_, s_, parameters_, given_] := ListQ[s] || Head[Catch[settings[f, given], failureTag]] === Failure ||
    And @@ (NumericQ[#] || infiniteQ[#] & /@ Append[parameters, s]) && (precisionOf[Append[parameters, s]] =!= Infinity || !automaticQ[f, given]);
automaticQ[f_, given_] := setting[named[{given, Options[f]}], WorkingPrecision] === Automatic;

(* f[before, s, after, given] does this job. *)
evaluate[f_, _, {before___}, s_List, {after___}, {given___}] := f[before, #, after, given] & /@ s;
evaluate[f_, job_, _, s_, _, given_] := guarded[With[{rules = settings[f, given]}, presented[rules, pointValue[job, s, rules]]]];

AHSeriesZeta[set_AHCoefficientSetObject, s_, given___?OptionQ] /; readyQ[AHSeriesZeta, s, {}, {given}] :=
    evaluate[AHSeriesZeta, task["SeriesZeta", set], {set}, s, {}, {given}];
AHSeriesDenominator[set_AHCoefficientSetObject, s_, given___?OptionQ] /; readyQ[AHSeriesDenominator, s, {}, {given}] :=
    evaluate[AHSeriesDenominator, task["SeriesDenominator", set], {set}, s, {}, {given}];
AHSeriesPartial[set_AHCoefficientSetObject, s_, n_Integer, given___?OptionQ] /; readyQ[AHSeriesPartial, s, {}, {given}] :=
    evaluate[AHSeriesPartial, task["SeriesPartial", set, n], {set}, s, {n}, {given}];

asOption[precision_] := WorkingPrecision -> First[Flatten[{precision}]];
definiteQ[x_List] := And @@ (definiteQ /@ x);
definiteQ[x_] := NumericQ[x] || infiniteQ[x] || MatchQ[x, _Rule | _RuleDelayed | _AHCoefficientSetObject];

(* N hands over its precision and leaves the arguments exact. *)
waitsForN[f_] := (
    Options[f] = Append[$options, WorkingPrecision -> Automatic];
    SetAttributes[f, {NHoldAll, NumericFunction}];
    f /: N[f[arguments__], precision_] := f[arguments, asOption[precision]] /;
        FreeQ[{arguments}, WorkingPrecision] && And @@ (definiteQ /@ {arguments}));

Scan[waitsForN, {AHSeriesZeta, AHSeriesDenominator, AHSeriesPartial}];
