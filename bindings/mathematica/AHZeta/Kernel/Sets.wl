(* Coefficient sets as managed library expressions, and their truncation error. *)

$manager = "AHCoefficientSet";

setID[None] := 0;
setID[AHCoefficientSetObject[held_]] := If[ManagedLibraryExpressionQ[held, $manager], ManagedLibraryExpressionID[held, $manager],
    fail["InvalidArgument", "the coefficient set belongs to another kernel session; make it again"]];

(* The function is looked up first: only a loaded library has registered the manager. *)
makeSet[kind_, m_, index_, vector_] := With[
    {set = (function["ahzw_make_set"]; AHCoefficientSetObject[CreateManagedLibraryExpression[$manager, handle]])},
    call["ahzw_make_set", setID[set], kind, machineInteger[m], machineInteger[index], vector];
    set];

entryText[x : (_Integer | _Rational | _Real)] := ToString[exact[x], InputForm];
entryText[other_] := refuse[other, "is no integer or fraction"];

AHCoefficientSet[m_Integer] := guarded[makeSet["Paper", m, 0, ""]];
AHCoefficientSet[m_Integer, "MaxOrder"] := guarded[makeSet["MaxOrder", m, 0, ""]];
AHCoefficientSet[m_Integer, "Basis", i_Integer] :=
    guarded[If[i < 1, refuse[i, "names no basis vector; count from 1"], makeSet["Basis", m, i - 1, ""]]];
AHCoefficientSet[m_Integer, a_List] := guarded[makeSet["Vector", m, 0, StringJoin[entryText[#] <> "\n" & /@ a]]];

(* N must leave the ID an integer. *)
SetAttributes[AHCoefficientSetObject, NHoldAll];

AHCoefficientSetObject[_]["Properties"] := {
    "Period", "Divisors", "Vector", "Weights", "Order", "HalfPlane", "KernelDimension", "Formula", "LaTeX",
    "MatrixA", "EchelonA", "KernelA", "MatrixB", "EchelonB", "KernelB"};
AHCoefficientSetObject[held_][name_String] := guarded[If[MemberQ[{"Formula", "LaTeX"}, name], Identity, ToExpression][
    call["ahzw_property", setID[AHCoefficientSetObject[held]], name]]];
AHCoefficientSetObject[held_][s : Except[_String], n_Integer, given___?OptionQ] :=
    AHSeriesPartial[AHCoefficientSetObject[held], s, n, given];
AHCoefficientSetObject[held_][s : Except[_String], given___?OptionQ] :=
    AHSeriesZeta[AHCoefficientSetObject[held], s, given];

Options[AHMinBlocks] = Options[AHSettledBlocks] = {"Threads" -> Automatic};
Options[AHTruncationErrors] = {"Threads" -> Automatic, "ErrorBound" -> False};

labelled[labels_, text_] := Association @@ Thread[labels -> ToExpression[text]];

AHMinBlocks[set_AHCoefficientSetObject, s_?NumericQ, accuracy_?NumericQ, given___?OptionQ] := guarded[
    labelled[{"First", "Settled"},
        call["ahzw_min_blocks", setID[set], unrounded[s], machineReal[accuracy], encoded[settings[AHMinBlocks, {given}]]]]];

AHSettledBlocks[set_AHCoefficientSetObject, s_?NumericQ, accuracy_?NumericQ, given___?OptionQ] := guarded[
    call["ahzw_settled_blocks", setID[set], unrounded[s], machineReal[accuracy], encoded[settings[AHSettledBlocks, {given}]]]];

AHTruncationErrors[set_AHCoefficientSetObject, s_?NumericQ, {first_Integer, last_Integer, stride_Integer : 1}, given___?OptionQ] := guarded[
    If[stride < 1, refuse[stride, "is no stride; pass at least 1"]];
    array[AHTruncationErrors, {given}, "ahzw_truncation_errors", setID[set], unrounded[s], machineInteger[first],
        machineInteger[stride], Max[0, Quotient[last - first, stride] + 1]]];

(* The functions that take no options say so. *)
Scan[Function[f, f[__, given__Rule] := guarded[settings[f, {given}]]],
    {AHCoefficientSet, AHErrorEstimates, AHPaperGrowthFactor, AHErrorSteps, AHDirichletCharacter}];

AHErrorEstimates[set_AHCoefficientSetObject, s_?NumericQ, n_Integer] := guarded[
    labelled[{"PaperError1", "PaperError3", "Sharp", "Bound"},
        call["ahzw_error_estimates", setID[set], unrounded[s], machineInteger[n]]]];

AHPaperGrowthFactor[set_AHCoefficientSetObject, eta_?NumericQ] :=
    guarded[ToExpression[call["ahzw_growth_factor", setID[set], machineReal[eta]]]];

AHErrorSteps[set_AHCoefficientSetObject, t_?NumericQ] :=
    guarded[ToExpression[call["ahzw_steps", setID[set], machineReal[t]]]];
