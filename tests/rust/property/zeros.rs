//! Zeros and counts of ζ and of Dirichlet L-functions, against each other and against the definition.

use ahzeta::{Character, Function};

use super::dice::Dice;
use super::oracle;
use crate::common::*;

#[test]
fn a_zero_is_one_of_the_definition_and_the_count_steps_there() {
    let mut judged = 0;
    for number in 0..multiplied(60) {
        let dice = &mut Dice::new(number.into());
        let (modulus, label) = dice.pick(&[(1, 1), (1, 1), (4, 3), (5, 2), (12, 11), (101, 7)]);
        let chi = Character::new(modulus, label).unwrap();
        let l = Function::dirichlet(&chi).unwrap();
        let index = dice.decades(0.0, if number % 3 == 0 { 7.0 } else { 1.4 }) as u128;
        let options = &defaults().threads(1 + dice.below(2)).correct_rounding(dice.one_in(4));
        let (mut height, mut correction, mut error) = ([0.0], [0.0], [0.0]);
        l.zeros(index, &mut height, &mut correction, Some(&mut error), options).unwrap();
        let (t, error) = (rational(height[0]) + rational(correction[0]), rational(error[0]));

        let sides = [t.clone() - &error, t + &error];
        let counts = l.count_zeros_batch(&sides, options).unwrap();
        assert_eq!(counts, [index - 1, index], "{chi:?}");
        l.verify_zeros(index, 3, options).unwrap();
        // Across a zero on the line, L turns into nearly its negative.
        let definition = oracle::dirichlet(&chi);
        let on_line = |t| definition(&oracle::exactly(&ahzeta::precise::Point::new((1, 2), t)));
        if let [Some(below), Some(above)] = sides.map(on_line) {
            assert!(*(below / above).real() < 0, "zero {index} of {chi:?}");
            judged += 1;
        }
    }
    assert!(judged >= 20, "only {judged} zeros were held to the definition");
}
