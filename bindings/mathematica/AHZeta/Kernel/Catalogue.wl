(* The rows of the catalogue. Generated from src/catalogue by `make generated`; do not edit. *)

AHZeta::usage = "AHZeta[s]: Riemann's zeta(s), the sum of n^-s over n >= 1, continued.";
AHHurwitzZeta::usage = "AHHurwitzZeta[s, a]: Hurwitz's zeta(s, a), the sum of (k + a)^-s over k >= 0, continued, with principal powers.";
AHEta::usage = "AHEta[s]: Dirichlet's eta(s) = (1 - 2^(1-s)) zeta(s).";
AHZetaMinusOne::usage = "AHZetaMinusOne[s]: zeta(s) - 1, accurate far to the right.";
AHZetaMinusPole::usage = "AHZetaMinusPole[s]: zeta(s) - 1/(s - 1), which is entire.";
AHXi::usage = "AHXi[s]: Riemann's xi(s) = s (s - 1) pi^(-s/2) Gamma(s/2) zeta(s) / 2.";
AHLogZeta::usage = "AHLogZeta[s]: The principal logarithm of zeta(s).";
AHLogDerivative::usage = "AHLogDerivative[s]: The logarithmic derivative zeta'(s) / zeta(s).";
AHPolyLog::usage = "AHPolyLog[s, z]: The polylogarithm Li_s(z), the sum of z^k k^-s over k >= 1, continued. On the cut z > 1 it is the limit from below.";
AHHurwitzLerchPhi::usage = "AHHurwitzLerchPhi[z, s, a]: Lerch's Phi(z, s, a), the sum of z^k (k + a)^-s over k >= 0, continued, with principal powers and the cut of the polylogarithm.";
AHFermiDirac::usage = "AHFermiDirac[j, x]: The complete Fermi-Dirac integral F_j(x) = -Li_(j+1)(-e^x), normalised as in GSL.";
AHInverseFermiDirac::usage = "AHInverseFermiDirac[j, y]: The x with F_j(x) = y, for j >= -1 and y > 0. For j = -1, y must be below 1.";
AHBoseEinstein::usage = "AHBoseEinstein[j, x]: The Bose-Einstein integral Li_(j+1)(e^x) for x <= 0, accurate also next to x = 0.";
AHClausenSin::usage = "AHClausenSin[s, theta]: Clausen's sum of sin(k theta) / k^s over k >= 1, continued in s. At s = 2 it is Cl_2(theta).";
AHClausenCos::usage = "AHClausenCos[s, theta]: Clausen's sum of cos(k theta) / k^s over k >= 1, continued in s. At theta = 0 it is zeta(s).";
AHPolyGamma::usage = "AHPolyGamma[n, z]: The polygamma function psi^(n)(z), derivative n + 1 of ln Gamma(z).";
AHDigamma::usage = "AHDigamma[z]: The digamma function psi(z) = Gamma'(z) / Gamma(z), good relative to itself also next to its zeros.";
AHHarmonicNumber::usage = "AHHarmonicNumber[n, s]: The harmonic number H(n, s) = zeta(s) - zeta(s, n + 1), which for a whole n is the sum of k^-s up to n.";
AHLogHurwitzZeta::usage = "AHLogHurwitzZeta[s, a]: ln zeta(s, a) for s > 1 and a > 0, also where zeta(s, a) underflows.";
AHStieltjesGamma::usage = "AHStieltjesGamma[n, a]: The Stieltjes constant gamma_n(a): zeta(s, a) is 1/(s - 1) plus the sum of gamma_n(a) (1 - s)^n / n!.";
AHHardyZ::usage = "AHHardyZ[t]: Hardy's Z(t), which is real and has the modulus of zeta(1/2 + it).";
AHTheta::usage = "AHTheta[t]: The Riemann-Siegel theta(t), for which Z(t) = exp(i theta(t)) zeta(1/2 + it).";
AHBacklundS::usage = "AHBacklundS[t]: Backlund's S(t) = N(t) - theta(t)/pi - 1, with a certified count N(t) of zeros.";
AHGramPoint::usage = "AHGramPoint[n]: The Gram point g_n for n >= -1, the height at which theta is n pi.";
AHZeroHeight::usage = "AHZeroHeight[n]: The height of zero number n of zeta, from 1.";

(* The symbol, the library's name, the number of arguments, the variables and the defaults. *)
AHZeta`Private`$catalogue = {
    {AHZeta, "zeta", 1, {1}, {}},
    {AHHurwitzZeta, "hurwitz", 2, {1, 2}, {}},
    {AHEta, "eta", 1, {1}, {}},
    {AHZetaMinusOne, "zeta_minus_one", 1, {1}, {}},
    {AHZetaMinusPole, "zeta_minus_pole", 1, {1}, {}},
    {AHXi, "xi", 1, {1}, {}},
    {AHLogZeta, "log_zeta", 1, {1}, {}},
    {AHLogDerivative, "log_derivative", 1, {1}, {}},
    {AHPolyLog, "polylog", 2, {1, 2}, {}},
    {AHHurwitzLerchPhi, "lerch", 3, {2, 1, 3}, {}},
    {AHFermiDirac, "fermi_dirac", 2, {1, 2}, {}},
    {AHInverseFermiDirac, "inverse_fermi_dirac", 2, {1, 2}, {}},
    {AHBoseEinstein, "bose_einstein", 2, {1, 2}, {}},
    {AHClausenSin, "clausen_sin", 2, {1, 2}, {}},
    {AHClausenCos, "clausen_cos", 2, {1, 2}, {}},
    {AHPolyGamma, "polygamma", 2, {2}, {}},
    {AHDigamma, "digamma", 1, {1}, {}},
    {AHHarmonicNumber, "harmonic", 2, {2, 1}, {1}},
    {AHLogHurwitzZeta, "log_hurwitz", 2, {1, 2}, {}},
    {AHStieltjesGamma, "stieltjes", 2, {2}, {1}},
    {AHHardyZ, "hardy_z", 1, {1}, {}},
    {AHTheta, "theta", 1, {1}, {}},
    {AHBacklundS, "backlund_s", 1, {1}, {}},
    {AHGramPoint, "gram_point", 1, {}, {}},
    {AHZeroHeight, "zero", 1, {}, {}}
};
