//! The words of the command line, before they are parsed.

use std::ffi::OsString;

use ahzeta::precise::Point;

/// Gives a negative number the true minus sign, so that it does not look like an option.
pub fn protect_sign(word: OsString) -> OsString {
    let is_number =
        |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit() || ".(iIjJ∞ ".contains(c));
    let protected = word
        .to_str()
        .and_then(|text| text.strip_prefix('-'))
        .filter(is_number)
        .map(|rest| format!("−{rest}"));
    protected.map_or(word, Into::into)
}

/// Refuses a sum that the shell has cut into words.
pub fn check_quotes(words: &[OsString]) -> Result<(), String> {
    let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    let is_imaginary = |word: &str| {
        word.parse::<Point>().is_ok_and(|z| z.re().is_some_and(|re| *re == 0) && *z.im() != 0)
    };
    // Among the three arguments of Lerch's Φ, a minus sign stands for standard input.
    let is_lerch = words.iter().any(|word| word.starts_with("lerch"));
    let is_sum = |place: &usize| {
        let [before, first, sign, last] = &words[place - 1..place + 3] else { return false };
        let is_argument = !before.starts_with('-') && first.parse::<Point>().is_ok();
        sign == "+" || sign == "-" && !is_lerch && is_argument && is_imaginary(last)
    };
    match (1..words.len().saturating_sub(2)).find(is_sum).map(|place| &words[place..place + 3]) {
        Some(sum) => Err(format!(
            "the shell has cut {0} into three arguments; put it in quotes, as \"{0}\"",
            sum.join(" ")
        )),
        None => Ok(()),
    }
}

/// Writes `--character 5 2` as `--character 5.2`.
pub fn join_character(words: &mut Vec<OsString>) {
    let is_whole = |word: &OsString| word.to_str().is_some_and(|word| word.parse::<u64>().is_ok());
    let is_split =
        |three: &[OsString]| three[0] == "--character" && three[1..].iter().all(is_whole);
    if let Some(place) = words.windows(3).position(is_split) {
        let label = words.remove(place + 2);
        words[place + 1].extend([".".into(), label]);
    }
}
