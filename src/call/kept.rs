//! What a handle keeps from call to call, and may replace.

use std::sync::{Mutex, MutexGuard};

#[derive(Default)]
pub struct Kept<T>(Mutex<T>);

impl<T> Kept<T> {
    /// It is absent if the lock stays taken. No thread waits for long, so a `fork` at any moment leaves the
    /// handle usable.
    pub fn lock(&self) -> Option<MutexGuard<'_, T>> {
        const TRIES: usize = 1000;
        (0..TRIES).find_map(|_| self.0.try_lock().inspect_err(|_| std::thread::yield_now()).ok())
    }
}
