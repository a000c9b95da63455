//! The series kernel beside libm's `cpow`, in terms of the series per second.

use std::hint::black_box;

use ahzeta::{CoefficientSet, Complex64, Method, Options, series};
use criterion::{Criterion, SamplingMode, Throughput};
use num_traits::ToPrimitive;

const PERIOD: u64 = 60;
const BLOCKS: u64 = 3_200_000;
const S: Complex64 = Complex64::new(0.5, 1e7);
/// The whole `cpow` loop takes 20 s a sample, so it visits blocks this far apart.
const STRIDE: u64 = 100;

unsafe extern "C" {
    safe fn cpow(base: Complex64, exponent: Complex64) -> Complex64;
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let set = CoefficientSet::new(PERIOD as u32).unwrap();
    let mut group = criterion.benchmark_group("series");
    group.sampling_mode(SamplingMode::Flat);

    let weights: Vec<f64> = (1..=PERIOD).map(|k| set.b(k).to_f64().unwrap()).collect();
    let block = |n: u64| -> Complex64 {
        (PERIOD * n + 1..)
            .zip(&weights)
            .map(|(k, b)| cpow((k as f64).into(), -black_box(S)) * b)
            .sum()
    };
    group.throughput(Throughput::Elements(PERIOD * BLOCKS / STRIDE));
    group.bench_function("cpow", |bencher| {
        bencher.iter(|| (0..BLOCKS).step_by(STRIDE as usize).map(block).sum::<Complex64>());
    });

    for (name, threads, blocks) in
        [("1 thread", 1, BLOCKS), ("2 threads", 2, BLOCKS), ("10 N", 1, 10 * BLOCKS)]
    {
        let options = Options::default().threads(threads).method(Method::Series(set.clone()));
        group.throughput(Throughput::Elements(PERIOD * blocks));
        group.bench_function(name, |bencher| {
            bencher.iter(|| series::partial(&set, black_box(S), blocks, &options).unwrap())
        });
    }
    group.finish();
    criterion.final_summary();
}
