(* What Mathics3 lacks of LibraryLink, paclets and the test framework. *)

Link`$passed = Link`$failed = 0;
Link`$loaded = Link`$live = {};

Unprotect[$SystemID, Needs];
$SystemID = Link`$systemID;
System`PacletDirectoryLoad[_] := Null;
Needs["AHZeta`"] := If[Link`$loaded === {}, Get[FileNameJoin[{Link`$paclet, "Kernel", "AHZeta.wl"}]]];

System`LibraryFunctionLoad[_?FileExistsQ, name_, kinds_, result_] := (
    AppendTo[Link`$loaded, {name, kinds, result}];
    Link`Forward[name, kinds, result, {##}] &);

System`CreateManagedLibraryExpression[manager_, head_] := Last[AppendTo[Link`$live, head[Link`Forward[manager]]]];
System`ManagedLibraryExpressionQ[expression_, _] := MemberQ[Link`$live, expression];
System`ManagedLibraryExpressionID[_[id_], _] := id;
Developer`ToPackedArray[list_, Complex] := list;
{System`TestID, System`Tolerance, System`WorkingPrecision};

System`SetPrecision[list_List, Infinity] := System`SetPrecision[#, Infinity] & /@ list;
System`SetPrecision[z_Complex, Infinity] := {1, I} . System`SetPrecision[{Re[z], Im[z]}, Infinity];
System`SetPrecision[x_Real, Infinity] := Link`Forward[x];
System`SetPrecision[x_?NumericQ, Infinity] := x;

Unprotect[System`Stack];
System`Stack[pattern_] := Cases[Link`Forward[], HoldForm[pattern]];

System`VerificationTest[actual_, expected_, TestID -> name_] := If[actual === expected,
    Link`$passed++,
    Link`$failed++; Print["FAILED ", name, ": ", InputForm[actual]]];

(* The package loaded every function but this one, each with the signature that it expects. *)
Link`checkSignatures[] := VerificationTest[
    Sort[Append[Link`$loaded, {"ahzw_signatures", {}, "UTF8String"}]],
    Sort[ToExpression[Link`Forward["ahzw_signatures", {}, "UTF8String", {}]]],
    TestID -> "signatures"];
