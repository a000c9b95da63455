(* What can be read from any L-function, and from a curve or a field. *)

AHNumberField[polynomial_, x_Symbol] := AHNumberField[CoefficientList[polynomial, x]] /; PolynomialQ[polynomial, x];

Options[AHCentral] = $options;
Options[AHLCoefficients] = {"Threads" -> Automatic};

AHCentral[l_?characterQ, given___?OptionQ] := guarded[With[{rules = settings[AHCentral, {given}]},
    With[{data = ToExpression[call["ahzw_central", lText[l], encoded[rules]]]},
        With[{number = presented[rules, {If[data[[# + 1]] == 0, data[[#]], data[[#]] + I data[[# + 1]]], data[[# + 2]]}] &},
            <|"Order" -> data[[1]], "Radius" -> data[[2]], "Leading" -> number[3], "RootNumber" -> number[6]|>]]]];

AHConductor[l_?characterQ] := guarded[First[ToExpression[call["ahzw_conductor", lText[l]]]]];

AHMinimalModel[curve_AHEllipticCurve?characterQ] := guarded[AHEllipticCurve[Rest[ToExpression[call["ahzw_conductor", lText[curve]]]]]];

AHLCoefficients[l_?characterQ, n_Integer, given___?OptionQ] := guarded[
    ToExpression[call["ahzw_l_coefficients", lText[l], machineInteger[n], encoded[settings[AHLCoefficients, {given}]]]]];
