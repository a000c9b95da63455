(* The rows of the catalogue, and the L-functions. *)

(* Line.wl defines these, since they give a number at once. *)
$eager = {AHTheta, AHGramPoint, AHZeroHeight};

(* A mixed derivative has a list of orders, which go into the library's name for it. *)
rowTask[name_, order_Integer, parameters_] := {name, None, order, parameters};
rowTask[name_, orders_List, parameters_] := {StringJoin["orders ", ToString[#] <> " " & /@ orders, "of ", name], None, 0, parameters};

(* Every argument that is no variable is whole. *)
defineRow[{f_, name_, count_, places_, last_}] := (
    describe[f, count, places, last, Range[count]];
    jobOf[f, arguments_, v_, order_] /; And @@ (IntegerQ /@ arguments[[Complement[Range[count], places]]]) :=
        rowTask[name <> " " <> ToString[v - 1], order, Delete[arguments, v]];
    If[!MemberQ[$eager, f], define[f]]);

Scan[defineRow, $catalogue];

(* These come second, so that they cannot rewrite the patterns above. *)
AHHarmonicNumber[n_, given___Rule] := AHHarmonicNumber[n, 1, given];
AHPolyGamma[z_, given___Rule] := AHPolyGamma[0, z, given];

jobOf[AHDirichletL, {q_Integer, label_Integer, _}, _, order_] := {"dirichlet", None, order, {q, label}};
jobOf[AHKroneckerL, {d_Integer, _}, _, order_] := {"kronecker", None, order, {d}};
jobOf[AHPeriodicSeries, {b_List, _}, _, order_] := {"periodic", None, order, b};
jobOf[AHPeriodicSeries, {set_AHCoefficientSetObject, _}, _, order_] := {"periodic", None, order, set["Weights"]};
jobOf[AHDirichletZ, {chi_?characterQ, _}, _, order_] := lTask["Z of ", chi, order];
jobOf[AHL, {l_?characterQ, _}, _, order_] := lTask["", l, order];

(* Each varies in its last argument. *)
Scan[(describe[First[#], Last[#], {Last[#]}, {}, {Last[#]}]; define[First[#]]) &,
    {{AHDirichletL, 3}, {AHKroneckerL, 2}, {AHPeriodicSeries, 2}, {AHDirichletZ, 2}, {AHL, 2}}];

Options[AHStieltjesTable] = $options;
AHStieltjesTable[a_?NumericQ, n_Integer, given___?OptionQ] :=
    guarded[array[AHStieltjesTable, {given}, "ahzw_stieltjes_all", unrounded[a], n]];

AHDirichletCharacter[q_Integer, label_Integer] := guarded[
    With[{data = ToExpression[call["ahzw_character", machineInteger[q], machineInteger[label]]]},
        <|"Conductor" -> data[[1]], "Order" -> data[[2]], "Parity" -> (-1)^data[[3]], "RootNumber" -> data[[4]] + I data[[5]],
            "Primitive" -> {data[[1]], data[[7]]}, "Conjugate" -> {q, data[[8]]},
            "Values" -> If[data[[6]] === {}, Missing["TooLarge"], If[# < 0, 0, Exp[2 Pi I # / data[[2]]]] & /@ RotateLeft[data[[6]]]]|>]];
