//! A process-wide cache that never waits, so that a `fork` cannot leave it deadlocked.

use std::sync::{Arc, RwLock};

/// Three caches of this size and the tables of logarithms stay within 64 MB.
const MAX_BYTES: f64 = 16e6;

/// Holds the last value stored. A busy cache behaves as an empty one.
pub struct Cache<T>(RwLock<Option<Arc<T>>>);

impl<T> Cache<T> {
    pub const fn new() -> Self {
        Self(RwLock::new(None))
    }

    pub fn fits(bytes: f64) -> bool {
        bytes <= MAX_BYTES
    }

    pub fn get(&self) -> Option<Arc<T>> {
        self.0.try_read().ok()?.clone()
    }

    /// Keeps the value, if it is small enough, and returns it.
    pub fn store(&self, value: T, bytes: f64) -> Arc<T> {
        let value = Arc::new(value);
        if let Some(mut slot) = self.0.try_write().ok().filter(|_| Self::fits(bytes)) {
            *slot = Some(value.clone());
        }
        value
    }
}

/// The memory of one real number at this precision, with its header.
pub fn float_bytes(precision: u32) -> f64 {
    f64::from(precision) / 8.0 + 64.0
}
