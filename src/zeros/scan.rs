//! A quick first pass over a stretch that has samples: the signs of Z at every half step, which is about
//! 4.5 times a zero, and a probe wherever |Z| dips without crossing.
//!
//! Only [`turing::certify`] decides that it is complete. A stretch that it cannot certify goes to the
//! search of `isolate.rs`.

use std::ops::RangeInclusive;

use super::gram;
use super::isolate::{MARGIN, NEAR_GRAM, padding, vertex};
use super::line::Line;
use super::turing::{self, Sample};
use crate::Result;
use crate::call::job::Job;
use crate::doubles::Dd;
use crate::doubles::lanes::{LANES, Lanes};
use crate::doubles::simd::vectorized;
use crate::grid::interpolation::{Samples, largest_modulus};

/// The values that are looked at together. About one such strip in thirty has a dip.
const STRIP: usize = 64;
/// The parabolic steps into one dip. The first nearly always crosses.
const MOST_PROBES: usize = 8;
/// A guess at a zero takes this many values about it. It then errs by about 0.34^28 of a half step.
const NODES: usize = 28;

/// A position in half steps from the scan's first value, and a number near Z there that certainly has its sign.
type Probe = (f64, f64);

/// It gets a zero's index, two samples that enclose it alone, and perhaps a good guess at its distance from
/// the first of them.
pub type VisitZero<'a> = dyn FnMut(i64, &[Sample], Option<f64>) -> Result<()> + 'a;

/// Signs whose changes are all the zeros in a stretch.
pub struct Scan<'a> {
    samples: &'a Samples,
    /// The half steps before the first value.
    offset: usize,
    /// Each is near Z, and certainly of its sign.
    values: Vec<f64>,
    /// In order. Each has the other sign than the values on both its sides.
    probes: Vec<Probe>,
    /// The places of the values that are certified, and N(t) at the first of them.
    places: RangeInclusive<usize>,
    below: i64,
}

/// Isolates at least the zeros `first..=last`, unless that takes a search.
pub fn scan<'a>(first: i64, last: i64, line: &'a Line, job: Job) -> Result<Option<Scan<'a>>> {
    let (Some(samples), counting) = (line.samples(), line.counting) else { return Ok(None) };
    let (low, high) = (first - 2 - MARGIN, last + MARGIN);
    // Only the search can begin at N = 0, without padding below.
    let lowest = counting.lowest_gram_index().unwrap_or(i64::MIN);
    let padding = (low >= lowest).then(|| padding(counting, counting.rough(high as f64)));
    let Some(padding) = padding.filter(|padding| low - padding >= lowest) else { return Ok(None) };
    let [start, low, high, end] = [low - padding, low, high, high + padding].map(|n| {
        samples.half_steps(gram::refine(counting, n, counting.rough(n as f64).into(), NEAR_GRAM))
            as usize
    });
    let offset = start - start % 2;
    let is_in_order = start + NODES < low && low < high && high + NODES < end;
    let Some(values) = is_in_order.then(|| samples.doubled(offset / 2..end / 2 + 1)).flatten()
    else {
        return Ok(None);
    };
    let (low, high, end) = (low - offset, high - offset, end - offset);
    let mut scan =
        Scan { samples, offset, values, probes: Vec::new(), places: low..=high, below: 0 };
    if !scan.settle_signs(line, job)? {
        return Ok(None);
    }
    scan.probe_dips(line, job)?;
    let (base, changes) = (first, scan.sign_changes());
    let [below, above] = [0..=low, high..=end].map(|places| scan.padding(places, line, base));
    let below = turing::certify(counting, (&below, changes, &above), base);
    let covers = |&below: &i64| below < first && below + changes as i64 >= last;
    Ok(below.filter(covers).map(|below| Scan { below, ..scan }))
}

/// Whether three values have one sign, and the middle one is the least in size.
#[inline(always)]
fn is_dip(left: f64, middle: f64, right: f64) -> bool {
    (middle * (left - middle) > 0.0) & (middle * (right - middle) > 0.0)
}

impl Scan<'_> {
    #[inline(always)]
    fn height(&self, position: f64) -> Dd {
        self.samples.height(self.offset as f64 + position)
    }

    /// Replaces each value that has no certain sign by a sharper one, and says whether all now have one.
    ///
    /// A sign must also hold at the rounded height. That moves Z by less than the rounding of its terms'
    /// phases does, so twice the error is enough.
    fn settle_signs(&mut self, line: &Line, job: Job) -> Result<bool> {
        let least = 2.0 * self.samples.error;
        let has_sign = |z: f64| z.abs() > least;
        if vectorized! { self.values.iter().fold(true, |all, &z| all & has_sign(z)) } {
            return Ok(true);
        }
        for place in 0..self.values.len() {
            if !has_sign(self.values[place]) {
                let Some(z) = line.sharper(self.height(place as f64), job)? else {
                    return Ok(false);
                };
                self.values[place] = z;
            }
        }
        Ok(true)
    }

    fn probe_dips(&mut self, line: &Line, job: Job) -> Result<()> {
        let mut dips = Vec::new();
        vectorized! {
            for start in (0..self.values.len() - 2).step_by(STRIP) {
                let strip = &self.values[start..self.values.len().min(start + STRIP + 2)];
                let dips_at = |i: usize| is_dip(strip[i], strip[i + 1], strip[i + 2]);
                if strip.len() < STRIP + 2 || (0..STRIP).map(|i| u64::from(dips_at(i))).sum::<u64>() > 0 {
                    dips.extend((0..strip.len() - 2).filter(|&i| dips_at(i)).map(|i| start + i));
                }
            }
        }
        for left in dips {
            let triple = [left, left + 1, left + 2].map(|place| (place as f64, self.values[place]));
            self.probes.extend(self.probe(triple, line, job)?);
        }
        Ok(())
    }

    /// Follows a dip down by the vertices of parabolas, until Z certainly has the other sign.
    fn probe(&self, mut triple: [Probe; 3], line: &Line, job: Job) -> Result<Option<Probe>> {
        for _ in 0..MOST_PROBES {
            let [left, middle, right] = triple;
            let rises = [left.1 / middle.1 - 1.0, right.1 / middle.1 - 1.0];
            let x = middle.0 + vertex([middle.0 - left.0, right.0 - middle.0], rises);
            // The sum with the offset is rounded, and a probe must keep its place among the values.
            let x = (x + self.offset as f64) - self.offset as f64;
            if !(left.0 < x && x < right.0) || x == middle.0 {
                break;
            }
            let z = line.quick(self.height(x), job)?;
            // Only a certain sign may enter the triple, since the next probe is held against its middle.
            if z.value.abs() <= z.error || z.value.is_nan() {
                break;
            } else if (z.value > 0.0) != (middle.1 > 0.0) {
                return Ok(Some((x, z.value)));
            }
            triple = match (x < middle.0, z.value.abs() < middle.1.abs()) {
                (true, true) => [left, (x, z.value), middle],
                (true, false) => [(x, z.value), middle, right],
                (false, true) => [middle, (x, z.value), right],
                (false, false) => [left, middle, (x, z.value)],
            };
        }
        Ok(None)
    }

    fn probes_within(&self, places: &RangeInclusive<usize>) -> &[Probe] {
        let before = |place: usize| self.probes.partition_point(|probe| probe.0 < place as f64);
        &self.probes[before(*places.start())..before(*places.end())]
    }

    /// In the stretch that is to be certified.
    fn sign_changes(&self) -> usize {
        let values = &self.values[self.places.clone()];
        let changes = |(a, b): (&f64, &f64)| usize::from((*a > 0.0) != (*b > 0.0));
        let plain: usize = vectorized! { values.iter().zip(&values[1..]).map(changes).sum() };
        plain + 2 * self.probes_within(&self.places).len()
    }

    /// The two ends of each sign change among these places, in order.
    fn crossings(&self, places: RangeInclusive<usize>) -> Vec<[Probe; 2]> {
        let (first, values) = (*places.start(), &self.values[places.clone()]);
        // Every place is written, and only one with a change is kept, since a branch would be mispredicted.
        let (mut cells, mut count) = (vec![0u32; values.len()], 0);
        for (i, pair) in values.windows(2).enumerate() {
            cells[count] = i as u32;
            count += usize::from((pair[0] > 0.0) != (pair[1] > 0.0));
        }
        let ends =
            |place: usize| [place, place + 1].map(|place| (place as f64, self.values[place]));
        let probes = self.probes_within(&places);
        let (mut crossings, mut cells) =
            (Vec::with_capacity(count + 2 * probes.len()), &cells[..count]);
        for &probe in probes {
            let before;
            (before, cells) =
                cells.split_at(cells.partition_point(|&i| first + (i as usize) < probe.0 as usize));
            let [left, right] = ends(probe.0 as usize);
            crossings.extend(before.iter().map(|&i| ends(first + i as usize)));
            crossings.extend([[left, probe], [probe, right]]);
        }
        crossings.extend(cells.iter().map(|&i| ends(first + i as usize)));
        crossings
    }

    /// A sample without its phase.
    #[inline(always)]
    fn sample(&self, (position, z): Probe) -> Sample {
        Sample {
            t: self.height(position),
            z,
            error: self.samples.error,
            phase: f64::NAN,
            is_good_gram: false,
        }
    }

    /// What Turing's method needs of these places: their ends, and both sides of each sign change.
    fn padding(&self, places: RangeInclusive<usize>, line: &Line, base: i64) -> Vec<Sample> {
        let [first, last] =
            [*places.start(), *places.end()].map(|place| (place as f64, self.values[place]));
        let mut probes = [&[first], self.crossings(places).as_flattened(), &[last]].concat();
        probes.dedup_by_key(|probe| probe.0);
        let with_phase = |sample: Sample| Sample {
            phase: gram::excess(line.counting, sample.t, base),
            ..sample
        };
        probes.into_iter().map(|probe| with_phase(self.sample(probe))).collect()
    }

    /// Hands `visit` each of these zeros, in order.
    #[inline]
    pub fn each_zero(&self, indices: std::ops::Range<i64>, visit: &mut VisitZero) -> Result<()> {
        let crossings = self.crossings(self.places.clone());
        let own = &crossings
            [(indices.start - self.below - 1) as usize..(indices.end - self.below - 1) as usize];
        let half_step = (self.height(1.0) - self.height(0.0)).hi;
        for (row, first) in own.chunks(LANES).zip(indices.step_by(LANES)) {
            let (distances, pairs) = vectorized! {
                let mut pairs = [[self.sample(row[0][0]); 2]; LANES];
                for (pair, ends) in pairs.iter_mut().zip(row) {
                    *pair = [self.sample(ends[0]), self.sample(ends[1])];
                }
                (self.guesses(row) * half_step, pairs)
            };
            for (i, pair) in pairs[..row.len()].iter().enumerate() {
                visit(first + i as i64, pair, Some(distances.0[i]).filter(|x| x.is_finite()))?;
            }
        }
        Ok(())
    }

    /// How far each zero lies beyond its bracket's start, by Newton's method on the polynomial through the
    /// values about it. A lane that has not settled is NaN. No proof rests on these.
    #[inline(always)]
    fn guesses(&self, row: &[[Probe; 2]]) -> Lanes<LANES> {
        const STEPS: usize = 4;
        const SETTLED: f64 = 1e-6;
        let (mut table, mut start) = ([Lanes([0.0; LANES]); NODES], Lanes([0.0; LANES]));
        let mut x = start;
        for (i, &[(low, z_low), (high, z_high)]) in row.iter().enumerate() {
            let near = &self.values[low as usize + 1 - NODES / 2..][..NODES];
            table.iter_mut().zip(near).for_each(|(lanes, &z)| lanes.0[i] = z);
            start.0[i] = low - low.floor();
            x.0[i] = start.0[i] + (high - low) * z_low / (z_low - z_high);
        }
        // Gauss's formula takes the nodes 0, 1, -1, 2, … in turn. Its coefficients are central differences.
        let (mut coefficients, mut factorial) = (table, 1.0);
        for order in 0..std::hint::black_box(NODES).min(NODES) {
            coefficients[order] = table[NODES / 2 - 1 - order / 2] * (1.0 / factorial);
            factorial *= (order + 1) as f64;
            for j in 0..NODES - 1 - order {
                table[j] = table[j + 1] - table[j];
                std::hint::black_box(());
            }
        }
        let mut step = x;
        for _ in 0..STEPS {
            let (mut value, mut slope) = (Lanes([0.0; LANES]), Lanes([0.0; LANES]));
            for (order, &coefficient) in
                std::hint::black_box(&coefficients[..]).iter().enumerate().rev()
            {
                let node =
                    if order % 2 == 1 { (order / 2 + 1) as i32 } else { -((order / 2) as i32) };
                let factor = x - f64::from(node);
                (value, slope) = (value.mul_add(factor, coefficient), slope.mul_add(factor, value));
            }
            step = value / slope;
            x = x - step;
        }
        Lanes::from_fn(|i| if step.0[i].abs() < SETTLED { x.0[i] - start.0[i] } else { f64::NAN })
    }

    /// The largest |Z| among the values between two heights of the stretch.
    pub fn largest(&self, low: Dd, high: Dd) -> f64 {
        let [low, high] =
            [low, high].map(|t| (self.samples.half_steps(t) as usize).saturating_sub(self.offset));
        largest_modulus(&self.values[low..=high])
    }
}

#[cfg(test)]
pub mod tests;
