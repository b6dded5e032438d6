//! What the measuring programs share.

use std::time::Instant;

use overplace_field::Error;

/// Returns the median time of `run(true)` over that of `run(false)`, taken alternately.
pub fn ratio(mut run: impl FnMut(bool) -> Result<(), Error>) -> f64 {
    let mut time = |which: bool, calls: usize| {
        let start = Instant::now();
        (0..calls).for_each(|_| run(which).expect("the input is valid"));
        start.elapsed().as_secs_f64()
    };
    time(false, 1);
    let calls = (5e-4 / time(false, 1)).ceil() as usize;
    let mut ratios: Vec<f64> = (0..21).map(|_| time(true, calls) / time(false, calls)).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}
