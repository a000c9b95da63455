use ahzeta::ErrorKind::{InvalidArgument, Limit};
use ahzeta::parse_number;
use ahzeta::rug::Rational;
use proptest::prelude::*;

use crate::common::*;

#[test]
fn every_way_of_writing_a_number_is_read() {
    let halves = [
        "-0.5",
        " -.5\r\n",
        "\u{feff}−0.5\u{a0}",
        "–5e-1",
        "-5.E−1",
        "-0.05d+1",
        "-5D-01",
        "-5*^-1",
        "-0.5`",
        "-0.5`20",
        "-5.``19.3*^-1",
        "-5`*^-1",
        "-1/2",
        "1 / -2",
        "-1//2",
        "-0.1/0.2",
        "-0x1p-1",
        "-0X.8",
        "-0x0.1P+3",
        "-0.\\\n50",
    ];
    for text in halves {
        assert_eq!(parse_number(text), Ok(Rational::from((-1, 2))), "{text:?}");
    }
    for text in ["+100000", "100000.", "1e5", "1E+5", "1d5", "1*^5", "0x186a0"] {
        assert_eq!(parse_number(text).unwrap(), 100_000);
    }
}

#[test]
fn malformed_text_is_refused_with_its_cause() {
    let causes = [
        ("", "empty"),
        (" \t", "empty"),
        ("0,5", "comma"),
        ("1,000.5", "comma"),
        ("1 000", "space"),
        ("1/0", "zero"),
        ("1/", "one side"),
        ("1/2/3", "'/'"),
        ("1e", "exponent"),
        ("-", "digits"),
        (".", "digits"),
        ("--1", "'-'"),
        ("NaN", "finite"),
        ("-inf", "finite"),
        ("1.2.3", "'.'"),
        ("1_0", "'_'"),
        ("2i", "'i'"),
        ("0x", "digits"),
        ("1`x", "'x'"),
    ];
    for (text, cause) in causes {
        assert_fails(parse_number(text), InvalidArgument, cause);
    }
    assert_fails(parse_number("1e99999999999999999999"), Limit, "exponent");
    assert_fails(parse_number("1e-1000001"), Limit, "exponent");
    assert_fails(parse_number(&"1".repeat((1 << 20) + 1)), Limit, "1 MB");
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_double_written_in_full_reads_back_exactly(
        x in proptest::num::f64::NORMAL | proptest::num::f64::SUBNORMAL | proptest::num::f64::NEGATIVE | proptest::num::f64::POSITIVE,
        marker in prop::sample::select(vec!["e", "E", "d", "*^", "`16.*^"]),
        minus in prop::sample::select(vec!["-", "−"]),
    ) {
        let text = format!(" {x:.770e}\t").replace('e', marker).replace('-', minus);
        prop_assert_eq!(parse_number(&text).ok(), Rational::from_f64(x));
    }

    #[test]
    fn any_text_is_read_as_rust_reads_it_or_refused(text in "[-+.0-9e/`*^x −,]{0,6}|\\PC{0,6}") {
        match (parse_number(&text), text.parse::<f64>()) {
            (Ok(exact), Ok(rounded)) => prop_assert_eq!(ahzeta::rug::Float::with_val(200, exact).to_f64(), rounded),
            (Err(error), Ok(rounded)) => prop_assert!(!rounded.is_finite(), "{error}"),
            (Err(error), Err(_)) => prop_assert!(error.to_string().starts_with('"')),
            (Ok(_), Err(_)) => prop_assert!(text.contains(|c: char| c.is_ascii_digit())),
        }
    }
}

#[test]
fn complex_numbers_are_read_as_each_language_prints_them() {
    use ahzeta::precise::Point;
    let forms = [
        "0.5-0.75i",
        "0.5 + -0.75*I",
        "(0.5,-0.75)",
        "CMPLX(0.5, -0.75)",
        "0.5 - I*0.75",
        "(0.5-0.75j)",
        "np.complex128(0.5-0.75j)",
        "5e-1-7.5e-1j",
        "0.5 - 0.75im",
        "1//2 - 3//4*im",
        "0.5f0 - 0.75f0im",
        "1/2 - (3*I)/4",
        "0.5`20. - 7.5`20.*^-1*I",
        "Complex[1/2, -3/4]",
        "−0.75 i + 2^-1",
        "0x1p-1-0x3p-2i",
        "5*10^-1 - 75×10**-2 I",
    ];
    for text in forms {
        assert_eq!(text.parse::<Point>().unwrap(), Point::new((1, 2), (-3, 4)), "{text}");
    }
    for (text, re, im) in [("I", 0, 1), ("-im", 0, -1), ("-10^2", -100, 0), ("1 + 10^3 i", 1, 1000)]
    {
        assert_eq!(text.parse::<Point>().unwrap(), Point::new(re, im), "{text}");
    }
    for text in [
        "1+2",
        "i+i",
        "1+2i+3",
        "",
        "1 2i",
        "1+2ii",
        "2i3",
        "10^0.5",
        "2^3^4",
        "1,5",
        "nan+i",
        "10^9999999",
        "1+infi",
    ] {
        assert!(text.parse::<Point>().is_err(), "{text}");
    }
    assert_fails(parse_number("0.5+14i"), InvalidArgument, "parts apart");
}

#[test]
fn results_print_with_a_bound_that_covers_their_decimals() {
    let zeta = ahzeta::zeta(at(0.5, 100.0), &defaults().correct_rounding(true)).unwrap();
    assert_eq!(format!("{zeta:.2}"), "2.69 - 0.02i ± 1.1e-2");
    assert!(zeta.to_string().starts_with("2.692619885681324 - 0.020386029602598162i ± "));
    assert_eq!(ahzeta::zeta_real(-2.0, &defaults()).unwrap().to_string(), "0 ± 0");
    assert_eq!(paper_set(6).to_string(), paper_set(6).formula());
    assert_eq!(ahzeta::Character::new(5, 2).unwrap().to_string(), "5.2");
    let pole = ahzeta::vec::zeta_real_batch(&[2.0, 1.0], &defaults()).unwrap_err();
    assert!(format!("{pole:?}").starts_with("Pole: element 1: s = 1 is the pole"));
    assert_fails(ahzeta::vec::zeros(1..u64::MAX, &defaults()), ahzeta::ErrorKind::Limit, "memory");
}
