//! Families of characters, each against its members one by one.

use ahzeta::ErrorKind::{InvalidArgument, Limit};
use ahzeta::{Character, Complex64, Estimate, Function, fundamental_discriminants};
use proptest::prelude::*;

use crate::common::*;
use crate::dirichlet::{function, zeros};

fn filled(
    n: usize,
    call: impl FnOnce(&mut [Complex64], Option<&mut [f64]>) -> ahzeta::Result<()>,
) -> Vec<Estimate> {
    let (mut values, mut errors) = (vec![Complex64::ZERO; n], vec![0.0; n]);
    call(&mut values, Some(&mut errors)).unwrap();
    values.into_iter().zip(errors).map(|(value, error)| Estimate { value, error }).collect()
}

#[test]
fn primitive_and_conjugate_characters_have_the_labels_of_their_values() {
    for modulus in (1..100).chain([128, 243, 360, 1001, 1024]) {
        for chi in Character::all(modulus).unwrap() {
            let named = |other: &Character| Character::new(other.modulus(), other.label()).unwrap();
            let (primitive, conjugate) = (chi.primitive(), chi.conjugate());
            let others =
                [named(&primitive), named(&conjugate), named(&primitive.conjugate()), conjugate];
            assert_eq!([primitive.modulus(), others[0].conductor()], [chi.conductor(); 2], "{chi}");
            for n in (1..=modulus.min(60)).filter(|&n| chi.exponent(n).is_some()) {
                let (own, opposite) = (
                    chi.exponent(n),
                    chi.exponent(n).map(|k| (chi.order() as u32 - k) % chi.order() as u32),
                );
                assert_eq!(
                    others.each_ref().map(|other| other.exponent(n)),
                    [own, opposite, opposite, opposite],
                    "{chi}"
                );
            }
        }
    }
}

#[test]
fn the_sieve_finds_the_discriminants_that_have_a_character() {
    for range in [-300..=300, 999_999_999_980..=1_000_000_000_000, -1_000_050..=-1_000_000, 1..=1] {
        let one_by_one = range.clone().filter(|&d| d != 1 && Character::kronecker(d).is_ok());
        assert!(one_by_one.eq(fundamental_discriminants(range).unwrap()));
    }
    assert_fails(fundamental_discriminants(i64::MIN..=0), Limit, "range");
    assert_fails(fundamental_discriminants(0..=100_000_001), Limit, "range");
}

#[test]
fn neighbouring_discriminants_share_their_weights_and_hold_their_bounds() {
    let options = &defaults();
    for (low, s) in [
        (1_000_000, at(0.5, 0.0)),
        (-1_000_000, at(1.0, 0.0)),
        (-60_000, at(0.5, -7.0)),
        (90_000, at(-0.2, 3.0)),
        (70_000_000, at(2.5, 1.0)),
    ] {
        let mut all = fundamental_discriminants(low..=low + 600).unwrap();
        all.reverse();
        let values = filled(all.len(), |values, errors| {
            ahzeta::kronecker_batch(s, &all, values, errors, options)
        });
        let on_one = filled(all.len(), |values, errors| {
            ahzeta::kronecker_batch(s, &all, values, errors, &defaults().threads(1))
        });
        assert_eq!(values, on_one);
        for k in [all.len() / 3, all.len() / 2] {
            let (l, shared) = (function(all[k], 0), values[k]);
            let exact = l.value(point(s)).to_complex(90, options).unwrap();
            let scale = size(&exact).max((all[k].abs() as f64).powf(0.5 - s.re)).max(1.0);
            assert!(true_error(shared, &exact, (all[k], s)) <= 1e-13 * scale, "{} {s}", all[k]);
            assert_ne!(shared, l.eval(s, options).unwrap(), "{} {s}", all[k]);
        }
    }
}

#[test]
fn many_functions_have_the_zeros_of_each() {
    let functions: Vec<_> =
        Character::all(21).unwrap().map(|chi| Function::dirichlet(&chi).unwrap()).collect();
    let [mut heights, mut corrections] = [(); 2].map(|()| vec![0.0; 3 * functions.len()]);
    Function::zeros_batch(
        &functions,
        5,
        &mut heights,
        &mut corrections,
        None,
        &defaults().threads(3),
    )
    .unwrap();
    for (l, run) in functions.iter().zip(heights.chunks(3)) {
        assert!(
            zeros(l, 5, 3, &defaults())
                .unwrap()
                .iter()
                .map(|zero| zero.0.to_f64())
                .eq(run.iter().copied())
        );
    }
    let uneven = Function::zeros_batch(
        &functions,
        1,
        &mut heights[1..],
        &mut corrections[1..],
        None,
        &defaults(),
    );
    assert_fails(uneven, InvalidArgument, "give each as many");
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn derivatives_and_the_left_side_come_from_the_transforms(
        q in prop_oneof![3..400u64, Just(1024), Just(720), Just(1155), Just(2003)],
        sigma in prop_oneof![-6.0..-0.5, -0.5..12.0],
        t in prop_oneof![Just(0.0), -30.0..30.0],
        order in 0..4u32,
    ) {
        let (s, options) = (at(sigma, t), &defaults());
        let all = filled(q as usize, |values, errors| ahzeta::dirichlet_all_derivative(s, order, values, errors, options));
        let characters: Vec<_> = Character::all(q).unwrap().skip(1).collect();
        for chi in characters.iter().step_by(1 + characters.len() / 6) {
            let f = Function::dirichlet(chi).unwrap().derivative(order).unwrap();
            let (shared, alone) = (all[chi.label() as usize], f.eval(s, options).unwrap());
            prop_assert!(overlap(shared, alone) && shared != alone, "{chi}: {shared:?} {alone:?}");
        }
    }
}
