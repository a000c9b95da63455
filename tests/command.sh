#!/usr/bin/env bash
# The ahzeta command as a user meets it: command.sh PROGRAM. Reference values are FLINT's.
set -euo pipefail
ahzeta=$(realpath "$1")
# RUN names a program that starts it, such as wine.
if [ -n "${RUN:-}" ]; then
  program=$ahzeta ahzeta=started
  started() { "$RUN" "$program" "$@"; }
fi
passed=0

complain() { echo "FAILED: $*" >&2 && exit 1; }

# says PATTERN ARGUMENTS...: it succeeds quietly, and its output, joined by |, matches.
says() {
  local output
  output=$("$ahzeta" "${@:2}" 2>&1 | tr '\n\t' '| ') || complain "${*:2}: $output"
  [[ $output =~ $1 ]] || complain "${*:2} gave $output"
  passed=$((passed + 1))
}

# refuses WORDS ARGUMENTS...: it fails, with the words on standard error.
refuses() {
  local message
  ! message=$("$ahzeta" "${@:2}" 2>&1 >/dev/null) || complain "${*:2} succeeded"
  [[ $message == *"$1"* ]] || complain "${*:2} said $message"
  passed=$((passed + 1))
}

says '^2.692619885681324090 - 0.02038602960259816177i\|$' zeta 0.5+100i --digits 19
says '^2.6926198856813[0-9]* - 0.0203860296025[0-9]*i ± [0-9.]*e-1[34]\|$' zeta '1/2 + 10^2 I'
says '^-0.5 ± 0\|' zeta 0
says '^-0.083333333333333333\|' zeta -1 -d 17
says '^-0.91894\|' zeta 0 --derivative 1 --digits 5
says '^-1.[0-9]{16}e\+376\|' zeta -301
says '^10.09559712542709[0-9]* ± [0-9.]*e-1[45]\|' hurwitz 2 1/3
says '^2.49154238551193[0-9]* - 32.5724334022399' hurwitz 2.5 -1.25
says '^-1.46747190364[0-9]* - 5.6841985973' dirichlet 5 2 '1/2 + 1e10 i'
says '^0.91597\|' kronecker -4 2 -d 5
says '^label value_re value_im error\|1 [^|]*\|2 1.3580434004419[0-9]* 1.1284693483961' dirichlet-all 5 0.5+100i
says '^label value_re value_im error\|1 1.23 0 [^|]*\|3 0.916 ' dirichlet-all 4 2 -d 3
says '^index height error\|1 0.00000064962' zeros 1 --character 971.870
says '^index height error\|2 2.3685339467881044546 ' zeros 2 --discriminant -163 -d 20
says '^list index height value error\|closest 6709 7005.06286617492[0-9]* 0.0420[^|]*\|widest [^|]*\|largest [^|]*\|$' extremes 1 1e4 --keep 1
says '^list index height value error\|closest 1 6.0209489' extremes 1 2 --character 4.3
refuses 'past the limit' extremes 1e20 10

pictures=$(mktemp -d)
# draws PATTERN ARGUMENTS...: the picture's texts, joined by |, and then its numbers of curves and of dots.
draws() {
  local file=$pictures/picture.svg found
  says '^Wrote ' plot "${@:2}" -o "$file"
  found=$(grep -v '^<' "$file" | tr '\n' '|')
  found+="$(grep -c '<polyline.*#\(0072B2\|D55E00\)' "$file" || true) $(grep -c '<circle' "$file" || true)"
  [[ $found =~ $1 ]] || complain "plot ${*:2} drew $found"
}
draws '^zeta\(s\)\|value\|s\|.*\|2 0$' zeta
draws '\|2 0$' zeta --from 0.0001 --to 3 --derivative 1
draws '\|14 0$' backlund-s
draws 'Im s, where Re s = 0.5\|.*real part\|imaginary part\|4 0$' zeta --from 1/2 --to 1/2+50i
draws '^Z\(t\), with the zeros 6704 to 6714\|.*\|1 11$' z --from 7000 --to 7010
draws '\|t − 1000000000000\|' z --from 1e12
draws '^Z\(t\) for the curve 0,0,1,.1,0, with zero 1\|' z --curve 0,0,1,-1,0 --to 6
draws '^polylog\(2, z\)\|Im z\|Re z\|.*phase\|π\|' polylog 2 z --portrait --size 300x300
grep -q '<image .*base64,iVBOR' "$pictures/picture.svg" || complain "the portrait has no raster"
draws '\|0 51$' zero
for row in eta xi log-zeta 'hurwitz s 1/3' 'lerch 1/2 2 a' 'fermi-dirac 1/2 x' 'inverse-fermi-dirac 1/2 y' \
  'bose-einstein j -1' 'clausen-sin 2 theta' 'polygamma 1 z' 'harmonic n' 'stieltjes n' theta gram 'l --character 5.2'; do
  read -ra words <<<"$row"
  says '^Wrote ' plot "${words[@]}" --size 300x300 -o "$pictures/picture.PNG"
done
[ "$(head -c 4 "$pictures/picture.PNG" | tail -c 3)" = PNG ] || complain "the picture is no PNG"
refuses 'as in polylog 2 z' plot polylog 2 3
refuses 'neither .svg nor .png' plot zeta -o zeta.pdf
refuses 'no folder' plot zeta -o "$pictures/none/zeta.svg"
refuses 'not complex' plot z --portrait
refuses 'the same point' plot zeta --from 2 --to 2
refuses 'must be finite' plot zeta --to inf
refuses 'too thin' plot zeta --portrait --from 2 --to 3
refuses 'no value to draw' plot log-hurwitz s 1 --from -3 --to -2
says 'points are left out: [^|]*overflow[^|]*\|Wrote ' plot zeta --from -400 --to -300 -o "$pictures/left.svg"
refuses 'takes no L-function' plot eta --character 5.2
refuses '900x540' plot zeta --size 9x9
rm -r "$pictures"
says 'complete .*_ahzeta' completions bash
says '\.SH "AHZETA POLYLOG".*\.SH "AHZETA PLOT"' man
says '^0\|$' count 6.020948904697596654 --character 4.3
says '^1\|$' count 6.020948904697596655 --character 4.3
says '^The 100 zeros' verify 1 100 --character 5.2
says '^0.668\|' z 0 --character 4.3 -d 3
says '^index height error\|1 2.0524728584' zeros 1 10 --curve 0,0,1,-7,6
says '5077\|root number  -1.0 ± 0\|order +at most 3;.*leading +1.73184990011' central --curve '[0, 0, 1, -7, 6]'
says '^\[0, 0, 1, -1, 0\] has the conductor 37\|$' curve -16,16
says '^n a\|1 1\|2 -2\|3 -3\|$' coefficients 3 --curve 0,0,1,-1,0
says '^0.125232291407 \+ 0.0968797508525i' l 10 --heights --curve 0,0,1,-1,0 -d 12
says '^0.6199422575 - 0.9212395731i' l 0.5+10i --field 'x^3 - x - 1' -d 10
says '^2\|$' count 8 --field -1,-1,0,1
says '^0.254\|' z 0 --curve 0,-1,1,-10,-20 -d 3
l_file=$(dirname "$0")/data/files/l-function-1.json
says '^0.91597\|' l 2 --l-function "$l_file" -d 5
refuses 'singular' central --curve 0,0
refuses 'a4,a6' central --curve 11a
refuses 'at the prime 2' central --field 'x**2-5'
refuses 'no polynomial' central --field 'x^2-y'
refuses 'cannot be used' zeros 1 --share 1/2 --curve -1,0
refuses 'there are 100' l 0.5+1e6i --l-function "$l_file"
changed=$(mktemp)
trap 'rm -f "$changed"' EXIT
while IFS='|' read -r change words; do
  sed "$change" "$l_file" >"$changed"
  refuses "$words" central --l-function "$changed"
done <<'END'
s/"version": 1/"version": 2/|reads version 1
s/"conductor": 4/"conductor": 5/|do not fit
s/"pole"/"poles"/|"poles" is unknown
s/\[\[1\]/[[2]/|factor at 2
s/"accuracy": 0/"accuracy": 1e-9/|must be exact
/"k"/d|"k" is missing
$d|no JSON object
END
python3 -c 'print(r"""{"version": 1, "conductor": "5", "shifts": [1], "k": 1, "coefficients": [%s]}""" %
  ",".join(["1", "\"i\"", "[0, -1]", "-1.0", "0"] * 30))' >"$changed"
says '^0.763748 \+ 0.216965i' l 1/2 --l-function "$changed" -d 6
refuses 'coprime' zeros 1 --character 12.9
refuses 'as in 5.2' zeros 1 --character 5,2
refuses 'cannot be used' count 9 --character 5.2 --discriminant 5
refuses 'not fundamental' kronecker 20 2
says '^0.39751\|' z 1 --character 5.2 --derivative 1 -d 5
says '^0.668\|' hardy-z 0 --character 4 3 -d 3
says '^0.959 \+ 0.146i\|' dirichlet 5.2 2 -d 3
refuses 'principal character' dirichlet-all 7 1
refuses 'character 4.1' dirichlet-all 4 1
says '^label value_re value_im error\|1 [^|]*\|3 0.0815807361[0-9]* 0' dirichlet-all 4 2 --derivative 1
says '\|3 0.08158 ' dirichlet-all 4 2 --derivative 1 -d 4
says '^label order parity conductor primitive_label conjugate_label\|1 1 0 1 1 1\|2 6 1 9 2 5\|.*\|8 2 1 3 2 8\|$' characters 9
says '^discriminant\|-8\|-7\|-4\|-3\|5\|8\|$' discriminants -8 8
says '^discriminant value_re value_im error\|-4 0.78539816339744[0-9]* 0 [^|]*\|-3 0.6045997880780' kronecker-all -4 4 1
says '\|-4 0.785 0 ' kronecker-all -4 -4 1 -d 3
says '^label index height error\|2 1 6.18357819545[^|]*\|2 2 8.4572291744[^|]*\|3 1 4.1329037052' zeros-all 1 2 --modulus 5
says '^discriminant index height error\|-4 2 10.2437703041[^|]*\|-3 2 11.249206207' zeros-all 2 --discriminants -4 -3
refuses 'swap them' discriminants 9 -9
refuses 'past the limit' kronecker-all 1 1e9 0.5
refuses 'required' zeros-all 1 2
refuses 'no --digits' zeros-all 1 --modulus 5 -d 20
refuses 'outside' dirichlet-all 1e12 2
says '^2.3202 - 3.4514i\|' polylog 2 3 -d 5
says '^ahzeta: note: the derivative is in s; pass --in z[^|]*\|-0.22579135264472' polylog 0 -1 --derivative 1
says '^1.57079632679489' lerch -1 1 1/2
says '^67283.554672475' fermi-dirac 1/2 2000
says '^2.92896825396825' harmonic 10
says '^1.25\|' harmonic 2 2 -d 3
says '^-920.886' log-hurwitz 200 100
says '^9.7696874450302' polygamma 1 -9.5
refuses 'pole' polygamma 0 -3
refuses 'a > 0' log-hurwitz 2 -1
says '^0.915965594177' periodic 1,0,-1,0 2
says '^0.693147180559' eta 1
says '^0.57722\|' zeta-minus-pole 1 -d 5
says '^8.673617380119' zeta-minus-one 60
says '^0.50\|' xi 1 -d 2
says '^-0.693 \+ 3.14i' log-zeta 0 -d 3
says '^1.84\|' log-derivative 0 -d 3
says '^t value error\|99.75 [^|]*\|100 2.6926970566644' z 99.75 --step 1/4 --count 2
says '^re im value_re value_im error\|0.5 99.9 [^|]*\|0.5 100 2.6926198856813' zeta .5+99.9i --step 0.1 --count 2
says '^t value error\|100 87.97 1e-2\|-100 -87.97' theta 100 -100 -d 4
says '^17.8456\|' gram 0 -d 6
says '^-0.0728\|' stieltjes 1 -d 3
says '^-1.5710e\+486\|' stieltjes 1000 -d 5
says '^1.9635\|' stieltjes 0 1/2 -d 5
says '^n value_re value_im error\|0 0.5772156649015[^|]*\|1 -0.072815845483' stieltjes 1 --all
refuses 'pole' stieltjes 1 -3
says '^0.79316043\|' z 14.134725141734693790457 --derivative 1 -d 8
says '^t value error\|0.1 -1.43[0-9]* [0-9.]*e-1[345]\|' z 0.1 0.2
says '^-0.0024\|' backlund-s 100 -d 2
says '^index height error\|1000000000000 267653395648.625948[0-9]* [0-9.]*e-(9|10)\|1000000000001 ' zeros 1e12 2
says '\|1 14.134725141734693790 1e-18\|$' zeros 1 --digits 20
says '^0\|$' count 14.13472514173469379045
says '^1\|$' count 14.13472514173469379046
says 'simple and on the critical line' verify 10^6 1000
says '^direct 11.4580406105[^|]*(\|m = (6|24|60) 11.4580406105[0-9]* - 8.6434372268[^|]*){3}\|$' series
says '\|m = 6 1.64493406684822' series 4/2 0 6
says '\|m = 2 1.50\|' series 2 --period 2 --max-order --blocks 1 -d 3
says '^divisor a\|1 1\|2 -5\|3 5\|6 -1\|$' set 6
says '^1 -5 5 -1\|$' set 6 a-kernel
says '5/2\^s' set 6 formula
says 'Examples:' --help

refuses pole zeta 1
refuses coprime dirichlet 12 9 2
refuses comma series 0,5 0
refuses --max-order set 49
refuses 'not a whole number' zeros 1.5
refuses 'past the limit' zeros 1e24 1e18
refuses 'past the limit' zeros 1000000000000000000000001
refuses 'past the limit' zeros 1e22 --digits 30
refuses 'past the limit' zeros 1e22 --character 5.2
refuses '2e23' z 1e24
refuses '1e16' zeta 0.6+1e20i
says '\|100000000000000000 18159447720050928.21898[0-9]* [0-9.]*e-(9|10)\|$' zeros 1e17
says 'simple' verify 1e17 100
says '^-?[0-9.]*e-0?[5-7] . [0-9.]*e-(9|10)\|$' z 18159447720050928.218984
refuses 'write it like 0.5+14i' zeta 1+2
refuses real z 1+i
refuses 'constants and functions' zeta pi
refuses 'uses sqrt' zeta 'sqrt(2)'
refuses 'put it in quotes' zeta 0.5 + 14i
refuses 'can ever finish' zeros 1 1e18
refuses 'Up to 2e23 there are' zeta 0.5+1e17i -d 20
refuses 'do not decide the rounding' periodic 1,-3,1,1 1 -d 30
says '^577829042746896155\|$' count 1e17

# Parts that are exactly 0, or far below the other.
says '^0 \+ 1.5707963267948966192i\|$' polylog 1 1+i -d 20
says '^0 - 1.5707963267948966192i\|$' lerch 2 1 1 -d 20
says '^0 - 1.41421356237309504880168872421i\|$' lerch 0 0.5 -0.5 -d 30
says '^-0.00515058283020577[0-9]* ± ' polygamma 5000 -1839.5
says '^3.1287987789592252e-27287 - 9.9999000093330734e-5i\|$' polygamma 1 0.5+10000.1i
says '^-2.05782930709631[0-9]*e\+63896146\|$' polygamma 1e7 -0.5
says '^10.584448464950810\|$' harmonic inf 1.1

# Any argument can be the variable.
says '^z_re z_im value_re value_im error\|0.5 0 0.582 0 [^|]*\|-1 0 -0.822 ' polylog 2 - -d 3 < <(printf '0.5\n-1\n')
says '^z_re [^|]*\|0.1 0 0.103 [^|]*\|0.2 0 0.211 ' polylog 2 0.1 --step z=0.1 --count 2 -d 3
says '^1.027\|$' fermi-dirac 0.5 1 --derivative 1 --in x -d 4
says '^order [^|]*\|0 0.0417 [^|]*\|1 0 0 0\|2 -1.00 ' hurwitz -1 0.5 --derivatives 3 --in a -d 3
says '^n value error\|1 14.1 [^|]*\|2 21.0 ' zero - -d 3 < <(printf '1\n2\n')
refuses 'only one argument' polylog - -
refuses 'no argument "q"' polylog 2 0.5 --derivative 1 --in q
refuses 'choose z' polygamma 2 0.5 --derivative 1 --in n
# The derivative of zeta(s, a) in s at 0 is ln Gamma(a) and a constant, so the mixed ones are psi and psi'.
says '^-0.57721566490153286061\|$' hurwitz 0 1 --derivative s=1,a=1 -d 20
says '^1.64493406684822[0-9]* ± ' hurwitz 0 1 --derivative 'a = 2, s = 1'
says '^a_re [^|]*\|1 0 -0.5772 [^|]*\|2 0 0.4228 ' hurwitz 0 1 --derivative s=1,a=1 --step a=1 --count 2 -d 4
says '^1.027\|$' fermi-dirac 0.5 1 --derivative x=1 -d 4
says '^-0.91894\|$' zeta 0 --derivative s=1 -d 5
refuses 'no argument "a"' zeta 0 --derivative s=1,a=1
refuses 'no argument "q"' hurwitz 0 1 --derivative q=0
refuses 'two orders' hurwitz 0 1 --derivative s=1,s=1
refuses 'name every order' hurwitz 0 1 --derivative s=1,2
refuses 'choose z' polygamma 2 0.5 --derivative n=1,z=1
refuses 'limit' hurwitz 0 1 --derivative s=4294967295,a=4294967295
refuses 'no other argument' hurwitz 0 1 --derivative a=1 --derivatives 3

table='^re im value_re value_im error\|0.5 100 2.69 -0.0204 1e-2\|2 0 1.64 0 1e-2\|$'
for file in '0.5+100j\n2' '\xef\xbb\xbfre,im\r\n0.5,100\r\n\r\n2,0\r\n' '# points\n0.5\t100 # high\n2\t0\n' \
  't;sigma\r100;0,5\r0;2\r' '"re","im",\n"0.5","100",\n"2","0",\n' '5e-1 1e2\n2.0 0.0\n' '(0.5,100)\n(2,0)\n' \
  't sigma\n100 0.5\n0 2.0\n'; do
  says "$table" zeta -d 3 < <(printf "$file")
done
says "$table" hurwitz - 1 -d 3 < <(printf 'σ\tt\n0.5\t100\n2\t0\n' | iconv -f UTF-8 -t UTF-16)
refuses 'line 2: "0,5" may be one number or two' zeta < <(printf '\n0,5\n')
refuses 'line 2: "2" has 1 columns' zeta < <(printf '0.5,100\n2\n')
refuses 'line 1: the imaginary part' zeta < <(printf '0.5+14.l3i\n')
refuses 'line 3: s = 1 is the pole' zeta < <(printf 's\n2\n1\n')
refuses 'line 2: it has the spreadsheet error' zeta < <(printf '2.5,1\n#N/A,1\n')
refuses "unexpected '%'" zeta < <(printf '50%%\n')
refuses 'decimals or thousands' zeta < <(printf '2;1,000\n')

# The files that people have. Each of these holds the first two zeros, or points near them.
files=$(dirname "$0")/data/files
zeros='error\|0.5 14.134725142 -3.3e-11 2.1e-10 1e-11\|0.5 21.022039639 5.7e-11 2.5e-10 1e-11\|$'
says "$zeros" zeta -d 2 <"$files/heights-with-header.txt"
says "$zeros" zeta -d 2 <"$files/index-and-height.csv"
says "$zeros" zeta -d 2 --heights <"$files/heights-bare.txt"
says '--heights\|14.134725142 0 1.0 0 ' zeta -d 2 <"$files/heights-bare.txt"
says 'error\|0.5 14.13472514173469379 5.7e-20 ' zeta -d 2 --heights <"$files/index-and-height.txt"
says 'warning[^|]*--heights\|1 14.13472514173469379 0.32 [^|]*\|2 ' zeta -d 2 <"$files/index-and-height.txt"
says 'error\|0.5 14.5 -0.0022 0.30 1e-2\|0.5 21 ' zeta -d 2 <"$files/one-column-im.txt"
says 'error\|0.75 14.5 [^|]*\|0.75 21 0.24 -0.069 ' zeta -d 2 --sigma 3/4 <"$files/one-column-im.txt"
says 'error\|0.5 14.25 -0.010 0.092 1e-3\|0.5 21.5 ' zeta -d 2 <"$files/decimal-commas.txt"
says 'error\|0.5 14.25 -0.010 0.092 1e-3\|0.75 21 0.24 ' zeta -d 2 <"$files/three-columns.csv"
says 'error\|14.25 0.5 [^|]*\|21 0.75 ' zeta -d 2 --columns T,2 <"$files/three-columns.csv"
says 'error\|0.5 14.25 [^|]*\|0.5 21 ' zeta -d 2 --columns t <"$files/three-columns.csv"
for file in label-and-height height-and-gap bare-heights pari-vector; do
  says 'warning: [^|]*pass --heights' zeta -d 2 <"$files/$file.txt"
done
says '^t value error\|14.1347251417346937904572519835625 2.4e-32 ' z -d 2 <"$files/index-and-long-height.txt"
says '^t value error\|14.13472514173469379 -3.6e-19 .*\|25.010857580145688763 ' z -d 2 <"$files/pari-vector.txt"
says '^re [^|]*\|0.5 14.134725141734693 [^|]*\|0.5 21.022039638771555 ' zeta -d 2 <"$files/wolfram-list.txt"
says '^t value error\|14 [^|]*\|21 [^|]*\|$' z -d 2 < <(printf '{14,\n 21\n}\n')
says 'midpoint.*\|14.13472514173469379 -3.6e-19 ' z -d 2 <"$files/balls.txt"
says 'prose down to line 2 is skipped.*--offset X' z -d 2 <"$files/offset-heights.txt"
says '\|1000000.5840977 3.3e-8 ' z -d 2 --offset 1e6 <"$files/offset-heights.txt"
prose='Heights of the zeros, less 1,000\n\n  1/2 + i * 1,000,5.5...\n\nValues are rough, and good to 10^(-2).\n\n  1.35\n'
says 'prose down to line 5 is skipped\|1001.35 ' z -d 2 --offset 1000 < <(printf "$prose")
refuses 'line 2: "n/a"' zeta <"$files/bad-first-row.txt"
refuses 'line 1: the real part: "O.5"' zeta <"$files/typo-in-first-row.txt"
refuses 'the names label, sigma, t' zeta --columns re,im <"$files/three-columns.csv"
refuses 'real parts of its own' zeta --sigma 1 <"$files/three-columns.csv"
for file in '# n t\n7 100' 'Zeros, 2nd run\n\nIm(s);Note\n"100,0";"a;b\nc # d"' ',Height\n0,100' \
  'Re s  Im s\n0.5 100' 'value_re,im,RE\n9,100,.5' 'γ_n\n1e2' 's\n0.5,100' 's,t\n.5,100'; do
  says '^re [^|]*\|0.5 100 2.69 -0.0204 1e-2\|$' zeta -d 3 < <(printf "$file")
done
says 'line 1: "results" is no number.*\|2 0 1.64 ' zeta -d 3 < <(printf 'results\n2\n')
says '"weight" is ignored.*\|0.5 100 2.69 ' zeta -d 3 < <(printf 't,weight\n100,2\n')
says 'the input has no points' zeta </dev/null
says '^2.69 - 0.0204i\|$' zeta --heights 100 -d 3
for row in 'n/a' 'l4.13' '1O' 'nan'; do refuses 'line 1: ' zeta < <(printf '%s\n2\n' "$row"); done
refuses 'line 3: "Total,3" sums up' zeta < <(printf 'n,t\n1,3\nTotal,3\n')
refuses 'line 2: "1," has nothing in column 2' zeta < <(printf 'n,t\n1,\n')
refuses 'may both hold the same' zeta < <(printf 't,gamma\n1,2\n')
refuses 'not clear which of its 3 columns' zeta < <(printf '1.5 2 3\n')
refuses 'looks like JSON' zeta < <("$ahzeta" zeta 2 --format json)

# It reads its own tables, and a pole in one gets its row.
for format in tsv csv; do
  says '^t value error\|14.1347251417346[0-9]* -?[0-9.]*e-1[4-9] [^|]*\|21.02' z < <("$ahzeta" zeros 1 2 --format $format)
  says '^t value error\|100 2.69 ' z -d 3 < <("$ahzeta" zeta 0.5+100i --format $format)
  says "$table" zeta -d 3 < <("$ahzeta" eta 0.5+100i 2 --format $format)
done
with_poles=$("$ahzeta" log-zeta 1 -2 2 -d 3 2>/dev/null | tr '\n\t' '| ' || true)
[[ $with_poles == *'|1 0 inf 0 inf|-2 0 -inf 0 inf|2 0 0.498 0 1e-3|' ]] || complain "poles gave $with_poles"
says '^re,im,value_re,value_im,error\|2,0,1.64,0,1e-2\|$' zeta 2 -d 3 --format csv
says '^\[\|\{"t": "1/3", "value": -0.816, "error": 1e-3\},\|\{"t": 0, [^|]*\}\|\]\|$' theta 1/3 0 -d 3 --format json
for words in 'zeta 1 2 inf' 'zeros 1 2' 'gram 0' 'count 100' 'verify 1' 'series 2' 'set 6' 'set 6 a' 'set 6 latex' 'zeta 2 2e20i'; do
  { "$ahzeta" $words --format json 2>/dev/null || true; } | python3 -c 'import json, sys; assert json.load(sys.stdin)' || complain "$words in JSON"
done

# A closed pipe ends a run of days quietly, and so does Ctrl-C.
[ "$({ "$ahzeta" zeros 1 1e12 | head -2 | wc -l; } 2>&1)" = 2 ] || complain 'a closed pipe'
passed=$((passed + 1))
# The rest needs the signals and the terminal of Linux.
[ -z "${RUN:-}" ] && [ "$(uname -s)" = Linux ] || { echo "$passed passed, 0 failed" && exit; }
status=0
timeout --preserve-status --signal=INT 0.3 "$ahzeta" verify 1 1e12 || status=$?
[ $status = 130 ] || complain "Ctrl-C gave $status"
shown=$(TERM=xterm script -qec "timeout --foreground 1.5 '$ahzeta' verify 1 1e8" /dev/null </dev/null || true)
[[ $shown == *'%'* ]] || complain 'no progress bar on a terminal'
echo "$((passed + 2)) passed, 0 failed"
