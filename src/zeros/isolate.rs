//! Separating the zeros in a range: samples at the Gram points, then more wherever a Gram block
//! shows fewer sign changes than its length, until Turing's method is satisfied.
//!
//! The search is a heuristic. Only [`turing::certify`] decides that it is complete.

use std::f64::consts::PI;

use super::gram;
use super::hardy_function::Counting;
use super::line::Line;
use super::turing::{self, Sample, changes_sign, sign_changes};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::memory;
use crate::doubles::Dd;
use crate::{RealEstimate, Result};

/// Gram intervals added at each end, since zero n lies within |S| + 1 of Gram point n - 2.
pub const MARGIN: i64 = 3;
/// About the most that the padding of a first try reaches in t.
const REACH: f64 = 10.0;
/// Each try doubles the margins and searches more blocks.
const TRIES: u32 = 5;
/// Where Rosser's rule fails, the missing zeros lie within this many blocks.
const NEIGHBOURS: usize = 3;
/// The most samples in a Gram interval, and the most rounds of adding them.
const MAX_DENSITY: f64 = 1024.0;
const MAX_ROUNDS: usize = 64;

/// A sample this near a Gram point, in Gram intervals, stands for it.
pub const NEAR_GRAM: f64 = 1e-3;

/// The most zeros in one search.
pub const LONGEST_SEARCH: usize = 1024;
/// A search that succeeds needs a few thousand samples. One that follows a dip down to the noise of
/// its values finds more dips in every round, so it gives up at this many.
const MAX_SAMPLES: usize = 20_000;
/// Room for those.
const SAMPLE_BYTES: f64 = 1e6;

/// Samples whose sign changes are all the zeros between the first and the last.
pub struct Isolation {
    samples: Vec<Sample>,
    /// N(t) at the first sample.
    below: i64,
}

impl Isolation {
    /// Each zero's index, with two samples that enclose it alone.
    pub fn brackets(&self) -> impl Iterator<Item = (i64, &[Sample])> {
        (self.below + 1..).zip(self.samples.windows(2).filter(|pair| changes_sign(pair)))
    }

    /// N(t), if the samples reach that far.
    pub fn count(&self, t: Dd, signed: impl FnOnce() -> Result<f64>) -> Result<Option<i64>> {
        let after = self.samples.partition_point(|sample| sample.t <= t);
        if after == 0 || after == self.samples.len() {
            return Ok(None);
        }
        let pair = &self.samples[after - 1..=after];
        let passed = changes_sign(pair) && (signed()? > 0.0) == (pair[1].z > 0.0);
        Ok(Some(self.below + sign_changes(&self.samples[..after]) as i64 + i64::from(passed)))
    }
}

/// Isolates at least the zeros `first..=last`, and the stretch from g_(first-2) to g_(last-1).
pub fn isolate(first: i64, last: i64, line: &Line, job: Job) -> Result<Isolation> {
    let _claim = memory::claim(SAMPLE_BYTES)?;
    for attempt in 0..TRIES {
        let isolation =
            Search::new(first, last, attempt, line, job)?.run(line, job.part(1.0, 1.0))?;
        let covers = |found: &Isolation| {
            found.below < first && found.below + sign_changes(&found.samples) as i64 >= last
        };
        if let Some(isolation) = isolation.filter(covers) {
            return Ok(isolation);
        }
    }
    let height = line.counting.rough(first as f64);
    let place = line.hardy.map_or(String::new(), |_| format!(", from about t = {height:.6}"));
    let [first, last] = [first, last].map(|index| line.counting.skipped() + i128::from(index));
    Err(error!(
        NotCertified,
        "Turing's method could not certify the zeros {first} to {last}{place}: sign changes of Z are \
         missing nearby, so a zero may be multiple or off the line; please report this range"
    ))
}

/// The Gram intervals at each end of a first try that only pad it. Twice the integral's bound costs
/// the count ½, and the unknown positions of the zeros cost another ½.
pub fn padding(counting: &dyn Counting, t: f64) -> i64 {
    (2.0 * counting.integral_bound(t, t + REACH) * counting.slope(t + REACH) / PI) as i64 + 1
}

/// The most Gram intervals that any try looks beyond its zeros, near this height.
pub fn widest_margin(counting: &dyn Counting, t: f64) -> i64 {
    ((MARGIN + padding(counting, t)) << (TRIES - 1)) + MARGIN
}

struct Search {
    samples: Vec<Sample>,
    /// The index of the first Gram point.
    base: i64,
    /// The stretch to certify.
    low: Dd,
    high: Dd,
    /// A block is searched to this density even if its neighbours make up for it.
    least_density: f64,
}

impl Search {
    fn new(first: i64, last: i64, attempt: u32, line: &Line, job: Job) -> Result<Self> {
        let (hardy, lowest) =
            (line.counting, line.counting.lowest_gram_index().unwrap_or(i64::MIN));
        let (low, high) =
            (first - 2 - (MARGIN << attempt), (last + (MARGIN << attempt)).max(lowest));
        let top = hardy.rough(high as f64).abs().max(hardy.rough(low as f64).abs());
        let padding = padding(hardy, top) << attempt;
        let (base, low) = if low - padding < lowest { (-1, -1) } else { (low - padding, low) };
        let mut samples = Vec::with_capacity(2 * (high + padding - base) as usize);
        let mut t = Dd::from(hardy.rough(base as f64));
        let floor = hardy.floor().filter(|_| hardy.lowest_gram_index().is_some());
        let mut spacing = PI / hardy.slope(t.hi);
        for n in base..=high + padding {
            let share = job.item((n - base) as usize, (high + padding + 1 - base) as usize);
            let mut phase = gram::excess(hardy, t, base);
            if (phase - (n - base) as f64).abs() > NEAR_GRAM {
                let start = if floor.is_some() { hardy.rough(n as f64).into() } else { t };
                t = gram::refine(hardy, n, start, NEAR_GRAM);
                (phase, spacing) = (gram::excess(hardy, t, base), PI / hardy.slope(t.hi));
            }
            // N is 0 at the floor, which so stands for g_-1. No proof uses the phase of the first sample.
            match floor {
                Some(floor) if n == -1 => (t, phase) = (floor.into(), 0.0),
                Some(floor) if t.hi <= floor => {
                    t = (floor * (n + 2) as f64).into();
                    phase = gram::excess(hardy, t, base);
                }
                _ => {}
            }
            let (at, RealEstimate { value: z, error }) = line.signed(t, share)?;
            samples.push(Sample {
                t: at,
                z,
                error,
                phase: if at == t { phase } else { gram::excess(hardy, at, base) },
                is_good_gram: hardy.has_odd_count(z > 0.0) == (n % 2 == 0),
            });
            t = t + spacing * ((n + 1 - base) as f64 - phase);
        }
        let (low, high) = (samples[(low - base) as usize].t, samples[(high - base) as usize].t);
        // The proof needs them in order, whatever became of the Gram points where θ falls.
        samples.sort_by(|a, b| order(&a.t, &b.t));
        Ok(Self { samples, base, low, high, least_density: f64::from((1 << (2 * attempt)) - 1) })
    }

    fn run(&mut self, line: &Line, job: Job) -> Result<Option<Isolation>> {
        for _ in 0..MAX_ROUNDS {
            let position = |t: Dd| self.samples.partition_point(|sample| sample.t < t);
            let (low, high) = (position(self.low), position(self.high));
            let stretch = (
                &self.samples[..=low],
                sign_changes(&self.samples[low..=high]),
                &self.samples[high..],
            );
            if let Some(below) = turing::certify(line.counting, stretch, self.base) {
                return Ok(Some(Isolation { samples: self.samples[low..=high].to_vec(), below }));
            }
            let heights = self.promising_heights();
            if heights.is_empty() || self.samples.len() + heights.len() > MAX_SAMPLES {
                break;
            }
            self.samples.reserve_exact(heights.len());
            for t in heights {
                check_dip(line, t, job)?;
                let (t, RealEstimate { value: z, error }) = line.signed(t, job)?;
                let phase = gram::excess(line.counting, t, self.base);
                self.samples.push(Sample { t, z, error, phase, is_good_gram: false });
            }
            self.samples.sort_by(|a, b| order(&a.t, &b.t));
            self.samples.dedup_by_key(|sample| sample.t);
        }
        Ok(None)
    }

    /// Where to sample next.
    fn promising_heights(&self) -> Vec<Dd> {
        let good = (0..self.samples.len()).filter(|&index| self.samples[index].is_good_gram);
        let edges: Vec<usize> = good.collect();
        let length = |run: &[Sample]| (run[run.len() - 1].phase - run[0].phase).round();
        let is_short = |run: &[Sample]| (sign_changes(run) as f64) < length(run);
        let density = |run: &[Sample]| (run.len() - 1) as f64 / length(run);
        let mut heights = Vec::new();
        for block in 1..edges.len() {
            let around = |reach: usize| {
                &self.samples[edges[(block - 1).saturating_sub(reach)]
                    ..=edges[(block + reach).min(edges.len() - 1)]]
            };
            let own = around(0);
            if !is_short(own) || !is_short(around(NEIGHBOURS)) && density(own) > self.least_density
            {
                continue;
            }
            let region = around(match density(own) {
                ..8.0 => 0,
                ..32.0 => 1,
                _ => NEIGHBOURS,
            });
            let known = heights.len();
            heights.extend(region.windows(3).filter_map(probe_dip).flatten());
            if heights.len() == known && density(own) < MAX_DENSITY {
                heights.extend(region.windows(2).map(|pair| (pair[0].t + pair[1].t).scaled(0.5)));
            }
        }
        heights.sort_by(order);
        heights.dedup();
        heights
    }
}

/// Products and Dedekind's ζ may have multiple zeros, which no precision separates. So above degree 1 the search ends
/// where it has followed a dip of |Z| down to the error of doubles.
fn check_dip(line: &Line, t: Dd, job: Job) -> Result<()> {
    let Some(hardy) = line.hardy.filter(|hardy| hardy.degree() > 1.0) else { return Ok(()) };
    let has_sign = |z: RealEstimate| z.value.abs() > z.error;
    if has_sign(line.quick(t, job)?) || has_sign(hardy.quick(t, job)?.real_part()) {
        return Ok(());
    }
    Err(error!(
        NotCertified,
        "Z comes within its error of 0 near t = {:.4} and shows no change of sign, so the zero there is not certified; it may be multiple",
        t.hi
    ))
}

fn order(a: &Dd, b: &Dd) -> std::cmp::Ordering {
    a.hi.total_cmp(&b.hi).then(a.lo.total_cmp(&b.lo))
}

/// Where |Z| dips without a sign change, a pair of zeros hides. Tries the vertex of the parabola,
/// and the middle of the wider side in case the parabola misleads.
fn probe_dip(triple: &[Sample]) -> Option<[Dd; 2]> {
    let [left, middle, right] = triple else { return None };
    let (rise_left, rise_right) = (left.z / middle.z - 1.0, right.z / middle.z - 1.0);
    if rise_left <= 0.0 || rise_right <= 0.0 {
        return None;
    }
    let (before, after) = ((middle.t - left.t).hi, (right.t - middle.t).hi);
    let vertex = vertex([before, after], [rise_left, rise_right]);
    let wider = if before > after { -before } else { after };
    vertex.is_finite().then(|| [middle.t + vertex, middle.t + wider / 2.0])
}

/// The vertex of the parabola that rises by so much over these distances before and after 0.
pub fn vertex([before, after]: [f64; 2], [rise_left, rise_right]: [f64; 2]) -> f64 {
    (rise_left * after * after - rise_right * before * before)
        / (2.0 * (rise_left * after + rise_right * before))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::zeros::hardy_function::Riemann;
    use crate::zeros::line::Purpose;
    use crate::zeros::scan::tests::{MIDDLE, with_moved_pair};

    #[test]
    fn a_search_that_cannot_succeed_stays_within_its_memory() {
        const { assert!((MAX_SAMPLES * size_of::<Sample>()) as f64 <= SAMPLE_BYTES) };
        let line = with_moved_pair(1e-5);
        let mut search = Search::new(MIDDLE, MIDDLE + 1, 0, &line, Job::QUIET).unwrap();
        assert!(search.run(&line, Job::QUIET).unwrap().is_none());
        let (taken, wanted) = (search.samples.capacity(), search.promising_heights().len());
        assert!(taken <= MAX_SAMPLES && taken + wanted > MAX_SAMPLES, "{taken} and {wanted}");
    }

    /// The indices reach past t = 168π, where Trudgian's bound takes over.
    #[test]
    fn a_low_zero_takes_one_try_and_few_samples() {
        let line = Line::for_zeros(&Riemann, 1, 1, &Purpose::to_isolate(), Job::QUIET).unwrap();
        for index in 1..320 {
            let mut search = Search::new(index, index, 0, &line, Job::QUIET).unwrap();
            let isolation = search.run(&line, Job::QUIET).unwrap().unwrap();
            assert!(isolation.brackets().any(|(found, _)| found == index), "{index}");
            assert!(search.samples.len() < 40, "{index}");
        }
    }
}
