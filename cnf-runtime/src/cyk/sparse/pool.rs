//! Keeps a grammar's caches between calls, so that short inputs find their steps known too.

use alloc::boxed::Box;
#[cfg(feature = "std")]
use {alloc::vec::Vec, std::sync::Mutex};

use super::cache::Cache;

/// A cache that a very deep input has stretched past this many entries is not worth keeping.
const MOST_WORKING_SPACE: u64 = 1 << 18;

/// The caches that no thread is using. Without `std` there is no lock, and it keeps none.
pub(in crate::cyk) struct Pool {
    #[cfg(feature = "std")]
    #[allow(
        clippy::vec_box,
        reason = "a cache is large, and moves twice in every call"
    )]
    idle: Mutex<Vec<Box<Cache>>>,
}

impl Pool {
    pub(in crate::cyk) const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            idle: Mutex::new(Vec::new()),
        }
    }

    /// The cache that was used last, or a new one.
    pub(super) fn take(&self) -> Box<Cache> {
        #[cfg(feature = "std")]
        if let Some(cache) = self.idle.lock().ok().and_then(|mut idle| idle.pop()) {
            return cache;
        }
        Box::default()
    }

    /// Keeps the cache for a later call, or gives it back where that cannot be done.
    pub(super) fn put(&self, mut cache: Box<Cache>) -> Option<Box<Cache>> {
        if cache.working_space() as u64 > MOST_WORKING_SPACE {
            *cache = Cache::default();
        }
        #[cfg(feature = "std")]
        if let Ok(mut idle) = self.idle.lock() {
            idle.push(cache);
            return None;
        }
        Some(cache)
    }
}
