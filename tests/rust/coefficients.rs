//! The paper's exact facts, and the closed forms against plain elimination.

use ahzeta::ErrorKind::{InvalidArgument, Limit, NoSeries};
use ahzeta::{BigRational, CoefficientSet, MatrixKind};
use num_traits::{One, Pow, Signed, Zero};

use crate::common::{assert_fails, paper_set};

type Rows = Vec<Vec<BigRational>>;

fn number(n: impl Into<i128>) -> BigRational {
    BigRational::from_integer(n.into().into())
}

fn rows(m: u32, kind: MatrixKind) -> Rows {
    let set = CoefficientSet::max_order(m).unwrap();
    let matrix = set.matrix(kind);
    let (height, width) = matrix.size();
    (0..height).map(|i| (0..width).map(|j| matrix.entry(i, j).unwrap()).collect()).collect()
}

fn text(row: &[BigRational]) -> String {
    row.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn weights(set: &CoefficientSet) -> Vec<BigRational> {
    (1..=set.period()).map(|k| set.b(k.into())).collect()
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Gauss–Jordan elimination: the echelon form, the rank and the product of the pivots.
fn eliminate(mut rows: Rows) -> (Rows, usize, BigRational) {
    let (mut rank, mut product) = (0, BigRational::one());
    for column in 0..rows[0].len() {
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].is_zero()) else {
            continue;
        };
        rows.swap(rank, found);
        let pivot = rows[rank][column].clone();
        let unit: Vec<BigRational> = rows[rank].iter().map(|x| x / &pivot).collect();
        for row in &mut rows {
            let factor = row[column].clone();
            row.iter_mut().zip(&unit).for_each(|(x, y)| *x -= &factor * y);
        }
        rows[rank] = unit;
        (rank, product) = (rank + 1, product * pivot);
    }
    (rows, rank, product)
}

fn order_by_moments(set: &CoefficientSet) -> u32 {
    let b = weights(set);
    let moment =
        |r: u32| dot(&b, &(1..=set.period()).map(|k| number(k).pow(r)).collect::<Vec<_>>());
    (0..).find(|&r| !moment(r).is_zero()).unwrap()
}

#[test]
fn b_has_the_published_kernel_for_6() {
    let kernel: Vec<String> = rows(6, MatrixKind::BKernel).iter().map(|row| text(row)).collect();
    assert_eq!(kernel, ["1 -4 6 -4 1 0", "4 -15 20 -10 0 1"]);
}

#[test]
fn a_and_its_echelon_form_for_24_are_the_papers_corrected() {
    let a = rows(24, MatrixKind::A);
    assert_eq!(
        [text(&a[0][..3]), text(&a[1][..3]), text(&a[2][..3])],
        ["24 12 8", "300 156 108", "4900 2600 1836"]
    );
    assert_eq!(a[7][7], number(24).pow(7));
    let echelon: Vec<String> = rows(24, MatrixKind::AEchelon).iter().map(|row| text(row)).collect();
    let expected = [
        "1 0 0 0 0 3 56 2761",
        "0 1 0 0 0 -91/4 -407 -78085/4",
        "0 0 1 0 0 47 792 36685",
        "0 0 0 1 0 -67/2 -517 -45793/2",
        "0 0 0 0 1 29/4 77 11891/4",
    ];
    assert_eq!(echelon, [&expected[..], &["0 0 0 0 0 0 0 0"; 3]].concat());
}

#[test]
fn the_published_vectors_come_out() {
    assert_eq!(text(paper_set(6).a()), "1 -5 5 -1");
    assert_eq!(text(paper_set(24).a()), "56 -407 792 -517 77 0 -1 0");
    assert_eq!(
        text(paper_set(60).a()),
        "61768 -567996 1595836 -2051621 1292980 -334789 4415 -593 0 0 0 0"
    );
    assert_eq!(text(CoefficientSet::from_basis(24, 0).unwrap().a()), "12 -91 188 -134 29 -4 0 0");
    assert_eq!(text(paper_set(2).a()), "1 -2");
    assert_eq!(
        text(CoefficientSet::max_order(24).unwrap().a()),
        "105415680 -834612408 1822053376 -1394355105 372709480 -73341411 2132123 -1735"
    );
}

#[test]
fn the_published_weights_come_out() {
    assert_eq!(text(&weights(&paper_set(6))), "1 -4 6 -4 1 0");
    assert_eq!(
        text(&weights(&paper_set(24))),
        "56 -351 848 -868 56 518 56 -868 848 -351 56 0 56 -351 848 -868 56 518 56 -868 848 -351 \
         56 0"
    );
    assert_eq!(
        text(&weights(&paper_set(60))),
        "61768 -506228 1657604 -2557849 1354748 754819 61768 -2557849 1657604 791167 61768 \
         -1297395 61768 -506228 2950584 -2557849 61768 754819 61768 -1260454 1657604 -506228 \
         61768 -1297395 1354748 -506228 1657604 -2557849 61768 2052214 61768 -2557849 1657604 \
         -506228 1354748 -1297395 61768 -506228 1657604 -1260454 61768 754819 61768 -2557849 \
         2950584 -506228 61768 -1297395 61768 791167 1657604 -2557849 61768 754819 1354748 \
         -2557849 1657604 -506228 61768 0"
    );
}

#[test]
fn the_left_kernel_vector_annihilates_a() {
    for m in [6, 8, 24, 60, 360] {
        let a = rows(m, MatrixKind::A);
        let c = [number(0), number(m * m), -number(3 * m), number(2)];
        for column in 0..a.len() {
            assert!(
                dot(&c, &a.iter().map(|row| row[column].clone()).collect::<Vec<_>>()).is_zero()
            );
        }
    }
}

#[test]
fn the_determinant_for_a_prime_square_is_as_published() {
    for p in [2u32, 3, 5, 7, 313] {
        let expected = number(p).pow(4) / number(12) * number(p * p - 1) * number(p - 1).pow(2);
        assert_eq!(eliminate(rows(p * p, MatrixKind::A)).2, expected);
    }
}

#[test]
fn ranks_echelon_forms_and_kernels_match_elimination() {
    for m in 2..=130 {
        let d = CoefficientSet::max_order(m).unwrap().divisors().len();
        let mut kinds =
            vec![(MatrixKind::A, MatrixKind::AEchelon, MatrixKind::AKernel, (d - 1) / 2 + 2)];
        kinds.extend((m <= 40).then_some((
            MatrixKind::B,
            MatrixKind::BEchelon,
            MatrixKind::BKernel,
            d,
        )));
        for (kind, echelon_kind, kernel_kind, expected_rank) in kinds {
            let (matrix, kernel) = (rows(m, kind), rows(m, kernel_kind));
            let (echelon, rank, _) = eliminate(matrix.clone());
            assert_eq!((rank, echelon), (expected_rank, rows(m, echelon_kind)), "m = {m}");
            assert_eq!(kernel.len(), matrix[0].len() - rank);
            for vector in &kernel {
                assert!(
                    vector[0].is_positive() && matrix.iter().all(|row| dot(row, vector).is_zero())
                );
            }
        }
    }
}

#[test]
fn orders_match_the_moments_and_their_formulas() {
    for m in 2..=130 {
        let maximal = CoefficientSet::max_order(m).unwrap();
        let d = maximal.divisors().len() as u32;
        assert_eq!(
            (maximal.order(), order_by_moments(&maximal)),
            ((2 * d - 4).max(1), maximal.order())
        );
        for index in 0..maximal.kernel_dimension() {
            let set = CoefficientSet::from_basis(m, index).unwrap();
            assert_eq!((set.order(), order_by_moments(&set)), (d.next_multiple_of(2), set.order()));
        }
    }
}

#[test]
fn the_largest_sets_build_and_survive_a_round_trip_through_text() {
    for (m, order) in [(5040, 116), (7560, 124), (99_330, 124)] {
        let set = CoefficientSet::max_order(m).unwrap();
        assert_eq!((set.order(), set.half_plane()), (order, 1 - order as i32));
        let entries: Vec<String> = set.a().iter().map(ToString::to_string).collect();
        assert_eq!(CoefficientSet::from_text(m, &entries).unwrap(), set);
    }
}

#[test]
fn a_callers_vector_keeps_its_fractions() {
    let set = CoefficientSet::from_text(6, &["1/2", "−2.5", " 5/2", "-.5"]).unwrap();
    assert_eq!((text(set.a()), set.order(), set.b(3)), ("1/2 -5/2 5/2 -1/2".into(), 4, number(3)));
    assert_eq!(CoefficientSet::from_text(6, &["0", "2", "-3", "0"]).unwrap().order(), 1);
}

#[test]
fn formulas_spell_out_short_blocks_and_summarise_long_ones() {
    let set = paper_set(6);
    assert_eq!(
        set.formula(),
        "zeta(s) * (1 - 5/2^s + 5/3^s - 1/6^s) = sum_{n>=0} (1/(6n+1)^s - 4/(6n+2)^s + \
         6/(6n+3)^s - 4/(6n+4)^s + 1/(6n+5)^s), for Re s > -3"
    );
    assert_eq!(
        paper_set(2).latex(),
        r"\zeta(s) \left(1 - \frac{2}{2^{s}}\right) = \sum_{n=0}^{\infty} \left(\frac{1}{(2n+1)^{s}} - \frac{1}{(2n+2)^{s}}\right), \quad \operatorname{Re} s > 0"
    );
    assert!(
        CoefficientSet::max_order(61).unwrap().formula().ends_with("where b(1) = 1, b(61) = -60")
    );
}

#[test]
fn bad_periods_and_vectors_are_refused_with_their_cause() {
    assert_fails(CoefficientSet::new(49), NoSeries, "nonsingular");
    assert_fails(CoefficientSet::new(2), NoSeries, "ahz_coeffs_max_order");
    assert_fails(CoefficientSet::max_order(1), NoSeries, "m = 1");
    assert_fails(CoefficientSet::new(0), InvalidArgument, "m = 0");
    assert_fails(CoefficientSet::new(100_001), Limit, "100000");
    assert_fails(CoefficientSet::new(10_080), Limit, "72 divisors");
    assert_fails(CoefficientSet::from_basis(24, 3), InvalidArgument, "dimension 3");
    assert_fails(
        CoefficientSet::from_text(6, &["1", "1", "1", "1"]),
        NoSeries,
        "moment 0, the sum of the b_k, is 12",
    );
    assert_fails(CoefficientSet::from_text(6, &["0"; 4]), InvalidArgument, "zero vector");
    assert_fails(CoefficientSet::from_text(6, &["1"; 3]), InvalidArgument, "3 entries");
    assert_fails(CoefficientSet::from_text(2, &["1", "2,5"]), InvalidArgument, "a[1]");
    assert_fails(CoefficientSet::from_text(2, &["1e99999", "1"]), Limit, "a[0]");
    assert_fails(paper_set(6).matrix(MatrixKind::A).entry(4, 0), InvalidArgument, "4 by 4");
}
