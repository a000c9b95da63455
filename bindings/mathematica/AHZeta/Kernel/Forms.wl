(* The forms that every function has: values, lists, derivatives and grids.

   A function is described by its number of arguments, the places of its variables with the usual one first, the
   defaults of its last arguments, and the places in which a list is threaded over. jobOf gives the library's task
   for a choice of the variable. *)

optionLikeQ[x_] := MatchQ[x, _Rule | _RuleDelayed] || ListQ[x] && x =!= {} && optionLikeQ[First[x]];

beforeOptions[all_] := If[all === {} || optionLikeQ[First[all]], 0, 1 + beforeOptions[Rest[all]]];

(* {the arguments with their defaults, the options}, or None. *)
split[f_, all_] := With[{n = Min[arity[f], beforeOptions[all]]},
    If[arity[f] - n > Length[defaults[f]] || !And @@ (OptionQ /@ Drop[all, n]), None,
        {Join[Take[all, n], Take[defaults[f], n - arity[f]]], Drop[all, n]}]];

listsIn[f_, arguments_] := Select[threadedOver[f], ListQ[arguments[[#]]] &];

canEvaluateQ[f_, v_, {arguments_, given_}] := listsIn[f, arguments] =!= {} ||
    With[{job = jobOf[f, arguments, v, 0]}, ListQ[job] && readyQ[f, arguments[[v]], Last[job], given]];
canEvaluateQ[___] := False;

machineArrayQ[s_] := TrueQ[Developer`PackedArrayQ[s]] && Precision[s] === MachinePrecision ||
    ArrayQ[s, _, MachineNumberQ] && FreeQ[Dimensions[s], 0];

(* Whether one call serves the only list, which stands in the place p. *)
batchQ[f_, v_, order_, arguments_, given_, {p_}] := MemberQ[variables[f], p] && IntegerQ[order] && (order == 0 || p == v) &&
    machineArrayQ[arguments[[p]]] && automaticQ[f, given] &&
    With[{job = jobOf[f, arguments, p, 0]}, ListQ[job] && And @@ (NumberQ /@ Last[job])];
batchQ[___] := False;

describedExactly[job_] := described[job, exactText[#, 0, 0] &];

(* An element that fails in the batch is asked for again, for its Failure. *)
batch[job_, s_, rules_, again_] := Module[{points = Flatten[s], values, bounds, tolerance, failedQ},
    {values, bounds} = call["ahzw_batch", describedExactly[job], job[[3]], Developer`ToPackedArray[points, Complex], encoded[rules]];
    {bounds, tolerance} = {Re[bounds], setting[rules, Tolerance]};
    failedQ = Function[bound, bound < 0 || tolerance > 0 && bound > tolerance];
    If[Max[Abs[Im[points]]] == 0, values = If[Max[Abs[Im[values]]] == 0, Re[values], If[Im[#] == 0, Re[#], #] & /@ values]];
    If[flag[rules, "ErrorBound"], values = Transpose[{values, bounds}]];
    If[failedQ[Min[bounds]] || failedQ[Max[bounds]],
        values = MapThread[If[failedQ[#3], again[#1], #2] &, {points, values, bounds}]];
    Fold[Partition, values, Reverse[Rest[Dimensions[s]]]]];

(* The call for one element of a list. It stays unevaluated if it must wait for N. *)
element[f_, _, 0, arguments_, given_] := f @@ Join[arguments, given];
element[f_, v_, order_, arguments_, given_] := If[canEvaluateQ[f, v, {arguments, given}], valueOf[f, v, order, {arguments, given}],
    (Derivative @@ If[ListQ[order], order, ReplacePart[ConstantArray[0, arity[f]], v -> order]])[f] @@ arguments];

(* The attribute Listable would unpack an array before the batch call could see it. *)
valueOf[f_, v_, order_, {arguments_, given_}] := With[{lists = listsIn[f, arguments]},
    Which[
        lists === {},
            guarded[With[{rules = settings[f, given]}, presented[rules, pointValue[jobOf[f, arguments, v, order], arguments[[v]], rules]]]],
        batchQ[f, v, order, arguments, given, lists],
            With[{p = First[lists]}, guarded[batch[jobOf[f, arguments, p, order], arguments[[p]], settings[f, given],
                element[f, v, order, ReplacePart[arguments, p -> #], given] &]]],
        Length[Union[Length /@ arguments[[lists]]]] > 1,
            guarded[refuse[arguments[[First[lists]]], "and another list differ in length"]],
        True,
            Function[k, element[f, v, order, Function[p, If[MemberQ[lists, p], arguments[[p, k]], arguments[[p]]]] /@ Range[arity[f]], given]] /@
                Range[Length[arguments[[First[lists]]]]]]];

(* The places that Derivative[orders] differentiates in. *)
placesOf[orders_] := Select[Range[Length[orders]], Union[Flatten[{orders[[#]]}]] =!= {0} &];

derivativeQ[f_, orders_, arguments_, given_] := With[{places = placesOf[orders]},
    Length[arguments] == Length[orders] == arity[f] && places =!= {} && Complement[places, variables[f]] === {} &&
        MatchQ[orders[[places]], {__Integer?Positive}] && canEvaluateQ[f, First[places], {arguments, given}]];

derivativeValue[f_, orders_, arguments_, given_] := With[{places = placesOf[orders]},
    valueOf[f, First[places], If[Length[places] == 1, orders[[First[places]]], orders], {arguments, given}]];

describe[f_, count_, places_, last_, listed_] := (arity[f] = count; variables[f] = places; defaults[f] = last; threadedOver[f] = listed);

(* Gives a described function its values and derivatives. *)
define[f_] := (
    f[all__] /; canEvaluateQ[f, First[variables[f]], split[f, {all}]] := valueOf[f, First[variables[f]], 0, split[f, {all}]];
    waitsForN[f];
    Derivative[orders__][f][arguments__] /; derivativeQ[f, {orders}, {arguments}, {}] := derivativeValue[f, {orders}, {arguments}, {}];
    N[Derivative[orders__][f][arguments__], precision_] := derivativeValue[f, {orders}, {arguments}, {asOption[precision]}] /;
        derivativeQ[f, {orders}, {arguments}, {asOption[precision]}]);

(* The task for an expression such as AHPolyLog[2, z], whose variable is the symbol x. *)
jobIn[expression_, x_] := With[{f = Head[expression]},
    With[{arguments = If[IntegerQ[arity[f]], Replace[split[f, List @@ expression], {{given_, {}} :> given, _ -> {}}], {}]},
        With[{places = Select[Range[Length[arguments]], arguments[[#]] === x &]},
            With[{job = If[Length[places] == 1 && MemberQ[variables[f], First[places]], jobOf[f, arguments, First[places], 0]]},
                If[ListQ[job] && And @@ (NumberQ /@ Last[job]), job,
                    refuse[expression, "is no function of this package with one symbol and otherwise numbers for its arguments"]]]]]];

Options[AHGrid] = $options;
Options[AHDerivatives] = Append[$options, WorkingPrecision -> Automatic];

realWhereSo[rules_, {values_, bounds_}] := presented[rules, {If[values =!= {} && Max[Abs[Im[values]]] == 0, Re[values], values], bounds}];

AHGrid[expression_, {x_Symbol, start_?NumberQ, step_?NumberQ, n_Integer}, given___?OptionQ] := guarded[
    With[{rules = settings[AHGrid, {given}], job = jobIn[expression, x]},
        realWhereSo[rules, If[n === 0, {{}, {}}, call["ahzw_exact_grid", describedExactly[job],
            realText[Re[start]], realText[Im[start]], realText[step], machineInteger[n], encoded[rules]]]]]];

(* Machine numbers come from one pass. Digits are computed order by order. *)
AHDerivatives[expression_, {x_Symbol, s_?NumericQ}, n_Integer?Positive, given___?OptionQ] := guarded[
    With[{rules = settings[AHDerivatives, {given}], job = jobIn[expression, x]},
        With[{precision = Replace[setting[rules, WorkingPrecision], Automatic -> Replace[precisionOf[Append[Last[job], s]], Infinity -> MachinePrecision]]},
            If[precision === MachinePrecision && fitsMachineQ[s],
                realWhereSo[rules, call["ahzw_derivatives", describedExactly[job], N[s], machineInteger[n], encoded[rules]]],
                presented[rules, Transpose[pointValue[ReplacePart[job, 3 -> #], s, Prepend[rules, "WorkingPrecision" -> precision]] & /@ Range[0, n - 1]]]]]]];
