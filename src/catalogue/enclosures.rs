//! Every route to digits against FLINT. The enclosures themselves must hold the value, which is a
//! stricter test than that of their roundings.

use num_complex::Complex64;
use rug::{Complex, Float};

use crate::balls::enclosure::Enclosure;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::{Method, Options};

/// Double-doubles, short and long limbs, and balls on both sides of their thresholds.
const PRECISIONS: [u32; 8] = [60, 76, 84, 130, 260, 430, 600, 1080];

#[test]
fn enclosures_hold_flints_values_and_round_to_them() {
    for line in include_str!("../../tests/data/digits.tsv").lines().skip(2) {
        let [name, arguments, order, re, im] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let parts: Vec<f64> = arguments.split(' ').map(|x| x.parse().unwrap()).collect();
        let point = |x: &[f64]| Point::of_doubles("x", Complex64::new(x[0], x[1])).unwrap();
        let call = super::row(name).unwrap().derivative(None, order.parse().unwrap()).unwrap();
        let value = call.value(&parts.chunks(2).map(point).collect::<Vec<_>>()).unwrap();
        let exact = [re, im].map(|text| Float::with_val(1300, Float::parse(text).unwrap()));
        for bits in PRECISIONS {
            let case = format!("{name}({arguments}), order {order}, at {bits} bits");
            let parts = value.0.enclose(bits, &Method::Auto, Job::QUIET).expect(&case);
            for (part, exact) in parts.iter().zip(&exact) {
                // The references have 350 digits.
                let slack = exact.clone().abs() >> 1155u32;
                let holds = match part {
                    Enclosure::Exact(x) => (exact.clone() - x).abs() <= slack,
                    Enclosure::Between(low, high) => {
                        *low <= exact.clone() + &slack && exact.clone() - &slack <= *high
                    }
                };
                assert!(holds, "{case}: {part:?}");
            }
            let rounded = value.to_complex(bits, &Options::DEFAULT).expect(&case);
            assert_eq!(rounded, Complex::with_val(bits, (&exact[0], &exact[1])), "{case}");
        }
    }
}
