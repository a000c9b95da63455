//! The work for high zeros, in shares for separate jobs.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use crate::print::Screen;
use crate::zeros::{HEADER, Run};
use crate::{Outcome, input};

/// No window holds this many zeros, so no memory is set aside for more.
const MOST: u64 = 1 << 20;

fn length(count: u64) -> Outcome<usize> {
    if count > MOST {
        return Err(
            format!("{count} zeros do not fit one window; share out 80000 at a time").into()
        );
    }
    Ok(count as usize)
}

/// Prints share `number`, from 1.
pub fn share(
    first: u128,
    count: u64,
    (number, shares): (u32, u32),
    screen: &mut Screen,
) -> Outcome {
    let text =
        ahzeta::zeros_high_share(first, length(count)?, number - 1, shares, &screen.options)?;
    Ok(screen.line(text.trim_end().into())?)
}

pub fn join(first: u128, count: u64, files: &[PathBuf], screen: &mut Screen) -> Outcome {
    let read = |file: &PathBuf| {
        let mut text = String::new();
        let read =
            File::open(file).and_then(|source| input::decoded(source).read_to_string(&mut text));
        read.map(|_| text).map_err(|error| format!("cannot read {}: {error}", file.display()))
    };
    let shares = files.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let run = Run::new(first, length(count)?, |heights, corrections, errors| {
        ahzeta::zeros_high_join(first, &shares, heights, corrections, errors, &screen.options)
    })?;
    screen.header(HEADER)?;
    Ok(screen.rows(run.rows())?)
}
